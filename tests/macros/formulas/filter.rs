//! Comparisons and typed results on machine numbers, against exact fractions.

use fastrand::Rng;
use num_traits::{Signed, ToPrimitive, Zero};
use real_core::eval::without_filter;
use real_dsl::{BigRational, Error, ErrorKind, Real, real};

use crate::{allocations, fraction, kind};

/// Inputs are multiplied by 2 to these powers, which reach overflow and the subnormals.
const SCALES: [i32; 12] = [0, 0, 0, 0, 0, 30, -70, 500, -500, -530, 1000, -1060];

fn scaled<const N: usize>(random: &mut Rng, floats: [f64; N]) -> [f64; N] {
    let scale = SCALES[random.usize(..SCALES.len())];
    floats.map(|x| x * 2_f64.powi(scale / 2) * 2_f64.powi(scale / 2))
}

/// Short numbers make exact results and ties, and long ones do not.
fn float(random: &mut Rng) -> f64 {
    match random.u8(0..4) {
        0 => f64::from(random.i8(-8..=8)) / 2.0,
        1 => 1.0 + f64::from(random.i8(-4..=4)) * f64::EPSILON / 2.0,
        2 => f64::from(random.f32()),
        _ => (random.f64() - 0.5) * 2_f64.powi(random.i32(-20..20)),
    }
}

fn turns([ax, ay, bx, by, cx, cy]: [f64; 6]) -> [Result<bool, Error>; 2] {
    [
        real!((bx - ax) * (cy - ay) > (by - ay) * (cx - ax)),
        real!((bx - ax) * (cy - ay) == (by - ay) * (cx - ax)),
    ]
}

#[test]
fn orientation_is_exact() {
    let (mut random, mut collinear) = (Rng::with_seed(1), 0);
    for round in 0..3000 {
        let [ax, ay, bx, by, t, y] = [(); 6].map(|()| float(&mut random));
        let points = match round % 3 {
            0 => [ax, ay, bx, by, t, y],
            1 => [ax, ay, bx, by, ax + t * (bx - ax), ay + t * (by - ay)],
            _ => [ax, 2.0 * ax, bx, 2.0 * bx, t, 2.0 * t],
        };
        let points = scaled(&mut random, points.map(|x| x.clamp(-1e6, 1e6)));
        let [ax, ay, bx, by, cx, cy] = &points.map(fraction);
        let area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
        assert_eq!(turns(points), [Ok(area.is_positive()), Ok(area.is_zero())], "{points:?}");
        collinear += i32::from(area.is_zero());
    }
    assert!(collinear > 500);
}

#[test]
fn ordinary_input_allocates_nothing() {
    let mut random = Rng::with_seed(2);
    let count = allocations(|| {
        for n in 1..2000_i64 {
            let points @ [a, b, c, d, ..] = [(); 6].map(|()| random.f64() + 0.01);
            assert!(turns(points).iter().all(Result::is_ok));
            assert_eq!(turns([0.0, 0.0, a, b, 2.0 * a, 2.0 * b]), [Ok(false), Ok(true)]);
            assert_eq!(real!(<f64> (a + b) / 2), Ok(a.midpoint(b)));
            assert_eq!(real!(<f64> a * b + c), Ok(a.mul_add(b, c)));
            assert_eq!(real!(<f64> sqrt(a)), Ok(a.sqrt()));
            assert_eq!(real!(<i64, round = floor> n * n / 2), Ok(n * n / 2));
            assert!(real!(<f32> hypot(a, pi * b) / (c + 0.1) - d^3).is_ok());
            assert!(real!(if a < b { min(c, d) } else { abs(c - d) } < sqrt(2) / 3).is_ok());
        }
    });
    assert_eq!(count, 0);
}

#[test]
fn elementary_functions_allocate_nothing() {
    let (mut random, two) = (Rng::with_seed(5), Real::from(2).sqrt().exp());
    let count = allocations(|| {
        for _ in 0..2000 {
            let [x, y] = [(); 2].map(|()| 10.0 * random.f64() + 0.01);
            assert!(real!(<f64> exp(-x * x / 2) / sqrt(2 * pi) + x ^ y * ln(y)).is_ok());
            assert!(real!(<f32, round = floor> sec(x) * atan2(y, x) - asinh(x % y)).is_ok());
            assert!(real!(<i16> 32767 * sin(1e15 * x)).is_ok());
            assert_eq!(real!(tanh(x) < x && cos(x) > -2), Ok(true));
            // Pairs of floats keep too few bits of this, so it takes the short balls.
            let small = x / 1e9;
            assert_eq!(real!(<f64> (1 - cos(small)) / small ^ 2), Ok(0.5));
        }
        assert_eq!(Real::PI.to_f64(), Ok(std::f64::consts::PI));
        assert_eq!(two.to_integer(), Ok(4));
    });
    assert_eq!(count, 0);
}

/// The roundings to `f64`, `f32` and `i64`, each in the order nearest, away, floor, ceil, trunc.
type Roundings = ([Option<f64>; 5], [Option<f32>; 5], [Option<i64>; 5]);

macro_rules! roundings {
    (<$type:ty> $formula:tt) => {
        [
            real!(<$type> $formula),
            real!(<$type, round = away> $formula),
            real!(<$type, round = floor> $formula),
            real!(<$type, round = ceil> $formula),
            real!(<$type, round = trunc> $formula),
        ]
        .map(Result::ok)
    };
    ($formula:tt) => {
        (roundings!(<f64> $formula), roundings!(<f32> $formula), roundings!(<i64> $formula))
    };
}

/// The five roundings of a value between two neighbours, each with its exact value.
fn choose<T: Copy>(
    value: &BigRational,
    [(below, low), (above, high)]: [(T, BigRational); 2],
    even: T,
) -> [T; 5] {
    let (inward, outward) = if value.is_negative() { (above, below) } else { (below, above) };
    let (under, over) = (value - low, high - value);
    let nearer = if under < over { below } else { above };
    match () {
        () if under.is_zero() => [below; 5],
        () if under == over => [even, outward, below, above, inward],
        () => [nearer, nearer, below, above, inward],
    }
}

macro_rules! expected_floats {
    ($type:ty, $value:expr) => {{
        let guess = $value.to_f64().unwrap() as $type;
        (guess.abs() < <$type>::MAX).then(|| {
            let below = if fraction(guess) > *$value { guess.next_down() } else { guess };
            let even = if below.to_bits() % 2 == 0 { below } else { below.next_up() };
            choose($value, [below, below.next_up()].map(|x| (x, fraction(x))), even).map(Some)
        })
    }};
}

#[track_caller]
fn check((doubles, singles, integers): Roundings, value: &BigRational) {
    assert_eq!(doubles, expected_floats!(f64, value).unwrap_or(doubles), "{value}");
    assert_eq!(singles, expected_floats!(f32, value).unwrap_or(singles), "{value}");
    let ends = [value.floor(), value.floor() + fraction(1)].map(|x| (x.to_i64(), x));
    let even = ends[usize::from(ends[0].1.numer().bit(0))].0;
    assert_eq!(integers, choose(value, ends, even), "{value}");
}

#[test]
fn rational_formulas_round_as_fractions_do() {
    let mut random = Rng::with_seed(3);
    for _ in 0..400 {
        let floats = [(); 3].map(|()| float(&mut random));
        let floats @ [a, b, c] = scaled(&mut random, floats);
        let [x, y, z] = &floats.map(fraction);
        check(roundings!((a + b - c)), &(x + y - z));
        check(roundings!(((a + b) * (a - b) + c * c)), &(x * x - y * y + z * z));
        let tenth = fraction(1) / fraction(10);
        check(
            roundings!((max(a, -b) * 0.1 + abs(c) / 2)),
            &(x.max(&-y) * tenth + z.abs() / fraction(2)),
        );
        match b == c {
            true => assert_eq!(roundings!((a / (b - c))), Roundings::default()),
            false => check(roundings!((a / (b - c))), &(x / (y - z))),
        }
    }
}

#[test]
fn functions_and_comparisons_agree_with_the_exact_path() {
    fn answers(a: &(impl real_core::support::Variable + ?Sized), b: f64) -> String {
        let comparisons = [
            real!(sqrt(a * a + b * b) <= abs(a) + abs(b)),
            real!(a / b * b != a),
            real!(a ^ -2 >= pi * b ^ 3),
            real!(if a < b { sqrt(b - a) > 1 } else { a ^ 0.5 < b }),
        ];
        let root = roundings!((sqrt(a) - hypot(b, 2 * b) / sqrt(5)));
        let mixed = real!(<f64> if a < b { ln(a) * atan2(a, b) } else { cbrt(b) + floor(a) });
        format!(
            "{root:?} {mixed:?} {:?}",
            comparisons.map(|answer| answer.map_err(|error| error.kind()))
        )
    }
    let mut random = Rng::with_seed(4);
    for _ in 0..400 {
        let floats = [(); 2].map(|()| float(&mut random));
        let [a, b] = scaled(&mut random, floats);
        let exact = without_filter(|| answers(&Real::try_from(a).unwrap(), b));
        assert_eq!(answers(&a, b), exact, "{a:e} {b:e}");
    }
}

#[test]
fn floats_hide_no_error_and_no_digit() {
    for x in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(kind(real!(x > 0)), Some(ErrorKind::Undefined));
        assert_eq!(kind(real!(<f64> 1 / x)), Some(ErrorKind::Undefined));
        assert_eq!(kind(real!(<f32> x)), Some(ErrorKind::Undefined));
        assert_eq!(kind(real!(<u8> min(x, 1))), Some(ErrorKind::Undefined));
    }
    let (odd, zero, tiny) = ((1_i64 << 53) + 1, -0.0_f64, 1e-200);
    assert_eq!(real!(odd > 2 ^ 53), Ok(true));
    assert_eq!(real!(<f64> zero).map(f64::to_bits), Ok(0));
    assert_eq!(real!(<f64> -tiny * tiny).map(f64::to_bits), Ok(1 << 63));
    assert_eq!(real!(tiny * tiny * 1e400 > 0.5), Ok(true));
    assert_eq!(real!(<f64> tiny + 1e-400 - tiny), Ok(0.0));
    assert_eq!(real!(tiny + 1e-400 > tiny), Ok(true));
}

#[test]
fn an_error_bound_that_overflows_proves_nothing() {
    // The sum is 1 as a float, but its 2^72nd power is about e^47000.
    let (one, tiny) = (1.0, 1e-17);
    let is_large = real! {
        let x = one + tiny;
        let x = (((((x^16)^16)^16)^16)^16)^16;
        let x = (((((x^16)^16)^16)^16)^16)^16;
        let x = (((((x^16)^16)^16)^16)^16)^16;
        x * one > 2
    };
    assert_eq!(is_large, Ok(true));
}

#[test]
fn a_long_chain_keeps_its_order() {
    // Horner's rule for the digits 1 to 9 and back, which nests deeper than one emitted expression.
    let x = 10_i64;
    let digits = real! { <i64>
        let high = (((((((x + 2) * x + 3) * x + 4) * x + 5) * x + 6) * x + 7) * x + 8) * x + 9;
        (((((high * x + 8) * x + 7) * x + 6) * x + 5) * x + 4) * x + 3
    };
    assert_eq!(digits, Ok(123_456_789_876_543));
}
