//! Formulas as Rust splits them into tokens.

use real_dsl::{Real, real};

/// The macro must read each formula as the text parser does.
macro_rules! same_as_text {
    ($([$($formula:tt)*])*) => {$(
        let text = stringify!($($formula)*);
        let parsed: Real = text.parse().unwrap();
        assert_eq!(real!($($formula)*).to_decimal(150), parsed.to_decimal(150), "{text}");
    )*};
}

#[test]
fn the_language_is_that_of_text() {
    same_as_text! {
        [1_000 + 0x1f + 0o17 + 0b11 + 1E+2 + 2.5e-3]
        [123456789012345678901234567890123456789012345678901234567890.5 / 7]
        [sin(30_deg) + 1.5_rad + 1.23_r + "1e-30"_r + 7_integer + "15/4"_rational + 0.125_pow_half]
        [PI + E + TAU + PHI + champernowne(2)]
        [log(8, 3) + log(2) + atan2(1, -2) + root(5, 7) + agm(1, 2) + (-7.5 % pi)]
        [let r = sqrt(2); let r = r + 1; r^3 + r]
        [if pi < 3 { 1/0 } else if e < 3 { sqrt(2) } else { ln(0) }]
        [sum(j in 1..=4, sqrt(2) * prod(k in 0..j, sqrt(2) + k) + sqrt(2)) + sqrt(2)]
        [sum(k in 1..3, ln(k)) + sum(k in 1..3, ln(k)) + sum(k in 1..1, 1/0)]
    }
}

#[test]
#[rustfmt::skip]
fn glued_punctuation_splits_rightly() {
    let (a, b, n) = (1, -2, 4);
    assert_eq!([real!(<f64>.5 + 5.), real!(<f64> 2*.5e1-.25), real!(<f64> 2**-3)], [5.5, 9.75, 0.125]);
    assert_eq!([real!(<f64> 3 * *2), real!(<f64> 2 * *-3)], [9.0, 0.125]);
    assert_eq!([real!(<i32>-3^2), real!(<i32> 2^3^2), real!(<i32> 3!-2^3!)], [-9, 512, -58]);
    assert_eq!([real!(a<-b), real!(n!=24), real!(n! == 24), real!(a>=-b)], [true, true, true, false].map(Ok));
    assert_eq!(real!(<i32> sum(k in 1..=n, k) + sum(k in 0..n, k) + sum(k in b..-b, k)), Ok(14));
    assert_eq!(real!(<i32> if n! > {n} {{a}} else {-{b}}), Ok(1));
    assert_eq!(real!(<i32> if {a} < 3! {n!} else {0}), Ok(24));
}

#[test]
fn paths_and_fields_are_values() {
    struct Shape<T> {
        sides: (T, (T, T)),
    }
    impl<T> Shape<T> {
        const CORNERS: u8 = 3;
    }
    impl Shape<u8> {
        fn total(&self) -> Real {
            real!(self.sides.0 + self.sides.1.0 * self.sides.1.1 + Self::CORNERS)
        }
    }
    let (shape, r#pi, tau, sin) = (Shape { sides: (2, (3, 4)) }, 5, 6, 7);
    assert_eq!(shape.total(), 17);
    assert_eq!(real!(Shape::<Vec<u8>>::CORNERS * ::core::primitive::u8::MAX), 765);
    assert_eq!(real!(sum(k in shape.sides.0..shape.sides.1.1, k)), 5);
    assert_eq!(real!(r#pi + { pi } + tau + sin + sin(0)), 23);
}

#[test]
fn fragments_act_as_parentheses() {
    macro_rules! square {
        ($x:expr) => {
            real!(<i32> $x^2)
        };
    }
    macro_rules! assorted {
        ($type:ty, $function:path, $n:literal, $range:expr, $pair:expr, $body:block) => {
            real!(<$type> $function($n^2) + sum(k in $range, k) + $pair.1 + if $n < 0 $body else { $type::MAX })
        };
    }
    macro_rules! in_rust {
        ($x:expr) => {
            real!(<i32> { $x * 2 } + { let y = $x * 2; y })
        };
    }
    assert_eq!(in_rust!(1 + 2), Ok(12));
    let (values, pair) = (Vec::from([3, 4]), (0, 100));
    assert_eq!([square!(1 + 2), square!(-3), square!(sqrt(9))], [9; 3]);
    let rust = [square!(values[0]), square!(values.len() + 1), square!(*values.first().unwrap())];
    assert_eq!(rust, [9; 3].map(Ok));
    assert_eq!(assorted!(u16, sqrt, -3, 1..=4, pair, { 1000 }), Ok(1113));
}
