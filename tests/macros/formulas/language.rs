//! Functions, lists and logic in the macros.

use real_dsl::{ErrorKind, Real, real, real_table};

use crate::kind;

#[test]
fn functions_run_in_the_compiler_and_at_run_time() {
    const FIB: u64 =
        real!(<u64> let fib(n) = if n < 2 { n } else { fib(n - 1) + fib(n - 2) }; fib(90));
    let (n, x) = (90, 0.25);
    assert_eq!(FIB, (0..90).fold((0, 1), |(a, b), _| (b, a + b)).0);
    assert_eq!(
        real!(<u64> let fib(n) = if n < 2 { n } else { fib(n - 1) + fib(n - 2) }; fib(n)),
        Ok(FIB)
    );
    assert_eq!(real!(let scaled(y) = x * y * sqrt(2); scaled(scaled(8))), 1);
    assert_eq!(real!(let first(a, b) = a; first(x, 1 / 0) + [1 / 0, x][1]), Real::ONE / 2);
}

#[test]
fn a_constant_with_a_recursion_refines_past_its_stored_digits() {
    const ROOT: Real = real!(let r(n) = if n == 0 { 0 } else { sqrt(2 + r(n - 1)) }; r(9));
    let x = 1;
    let expected = real!(2 * cos(pi / 2 ^ 10)).to_decimal(300);
    assert_eq!(ROOT.to_decimal(300), expected);
    assert_eq!(
        real!(let half(y) = y / 2; half(x * ROOT) * sum(k in 0..4, sqrt(1 / 4))).to_decimal(300),
        expected
    );
}

#[test]
fn arrays_slices_and_vectors_are_lists() {
    let (array, vector, at) = ([1.5, 2.5], vec![Real::PI, Real::E, Real::ONE], 2_usize);
    let slice: &[u8] = &[12, 18];
    assert_eq!(real!(sum(x in array, x) + vector[at] + len(vector) + gcd(slice)), 14);
    assert_eq!(real!(let c = vector; max(c) - c[0] + { &array[1..] }[0] * 2), 5);
    assert_eq!(real!(let last(c) = c[len(c) - 1]; last(slice) + last([at, 7])), 25);
    assert_eq!(kind(real!(<f64> array[at])), Some(ErrorKind::Undefined));
    macro_rules! total {
        ($list:expr) => { real!(<i32> sum(x in $list, x)) };
    }
    assert_eq!([total!([7 / 2, 1]), total!(slice), total!(vec![1, 2])], [Ok(4), Ok(30), Ok(3)]);
}

#[test]
fn logic_shifts_and_hexadecimal_floats() {
    let (zero, x) = (0, 0.75);
    assert_eq!(real!(zero == 0 || 1 / zero > 2), Ok(true));
    assert_eq!([real!(x > 0 && x < 1), real!(!(x > 0) || x > 1)], [Ok(true), Ok(false)]);
    assert_eq!(
        [real!(<i32> 1 << 4 + 1), real!(<i32> -7 >> 1), real!(<i32> mod(-7, 5))],
        [32, -4, 3]
    );
    assert_eq!(real!(<f64> "0x1.8p-3"_r), 0.1875);
    assert_eq!(real!(<f64> f32(0.1) + f16(x)), Ok(f64::from(0.1_f32) + 0.75));
}

#[test]
fn a_fragment_in_a_later_form_stays_rust() {
    macro_rules! value {
        ($x:expr) => { real!(<f64> $x) };
    }
    let (gcd, len, max, round) = (|_, _| 7, |_| 8, |_, _, _| 9, |_, _| 10);
    let yes = true;
    let values = [value!(gcd(2, 4)), value!(len(yes)), value!(max(1, 2, 3)), value!(round(1.5, 1))];
    assert_eq!(values, [7.0, 8.0, 9.0, 10.0].map(Ok));
    assert_eq!([value!([7, 1][0] / 2), value!(if !yes { 1 } else { 7 / 2 })], [Ok(3.0), Ok(3.0)]);
}

#[test]
fn a_raw_name_is_the_plain_one() {
    let (x, r#e) = (5, 7);
    assert_eq!(
        [real!(let x = 1; r#x), real!(let r#x = 2; x), real!(r#x), real!(r#e)],
        [1, 2, 5, 7]
    );
}

#[test]
fn a_table_shares_what_its_entries_have_in_common() {
    static BELL: [f64; 2048] = real_table!(<f64>
        let total = sum(k in 0..2048, exp(-(k / 256)^2)); i in 0..2048 => exp(-(i / 256)^2) / total);
    assert!((BELL.iter().sum::<f64>() - 1.0).abs() < 1e-13);
    assert!((BELL[256] / BELL[0] - (-1.0_f64).exp()).abs() < 1e-15);
    static RUNNING: [f64; 3000] = real_table!(<f64>
        let s(n) = if n == 0 { 0 } else { s(n - 1) + sqrt(2) }; n in 0..3000 => s(n) / sqrt(8) + 1/3);
    assert!(RUNNING.iter().zip(0..).all(|(&entry, n)| entry == f64::from(3 * n + 2) / 6.0));
}
