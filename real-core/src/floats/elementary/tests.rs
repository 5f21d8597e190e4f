//! Checks the tables, the constants and every error bound against the ball kernels.

use std::f64::consts::{FRAC_PI_2, LN_2 as FLOAT_LN_2};

use fastrand::Rng;

use super::tables::{BYTES, FRACTION_LIMBS, LOGARITHMS, STEPS, WHOLE_LIMBS};
use super::*;
use crate::ball::{Ball, Mag, Precision};
use crate::floats::Estimate;
use crate::kernels::{constants, elementary as balls, embedded};
use crate::{Ieee, Rounding};

const BITS: Precision = Precision(256);

fn nearest(value: &Ball) -> f64 {
    f64::from_bits(Ieee::F64.round(value, Rounding::Nearest).expect("a narrow ball"))
}

fn less(value: &Ball, floats: &[f64]) -> Ball {
    floats.iter().fold(value.clone(), |left, &x| left.sub(&Ball::from_f64(x), BITS))
}

fn pair(value: &Ball) -> [f64; 2] {
    let high = nearest(value);
    let left = less(value, &[high]);
    // Only the sine of a right angle is a float without being an exact ball.
    let low = if left.upper_abs() < Mag::pow2(-200) { 0.0 } else { nearest(&left) };
    assert!(less(&left, &[low]).upper_abs() <= value.upper_abs().mul_2exp(-106));
    [high, low]
}

fn is_multiple(x: f64, exponent: i32) -> bool {
    (x / power_of_two(exponent)).fract() == 0.0
}

fn fresh_tables() -> Vec<u64> {
    let share = |j: usize| Ball::from(j as u64).mul_2exp(-8);
    let mut floats = Vec::new();
    for j in 0..STEPS {
        floats.extend(pair(&balls::exp(&share(j).mul(&constants::ln2(BITS), BITS), BITS)));
    }
    for j in 0..STEPS {
        let c = (512.0 / (1.0 + j as f64 / 256.0)).round() / 512.0;
        let value = balls::ln(&Ball::from_f64(c), BITS).neg();
        let high = (nearest(&value) * power_of_two(42)).round() * power_of_two(-42);
        let low = nearest(&less(&value, &[high]));
        assert!(low.abs() <= power_of_two(-43));
        floats.extend([c, high, low]);
    }
    for j in 0..=STEPS {
        floats.extend(pair(&balls::sin(&share(j).mul(&constants::half_pi(BITS), BITS), BITS)));
    }
    for j in 0..=STEPS {
        floats.extend(pair(&balls::atan(&share(j), BITS)));
    }
    let long = Precision(64 * FRACTION_LIMBS as u64 + 128);
    let ends = Ball::one().div(&constants::pi(long).mul_2exp(1), long).ends(long).map(|end| {
        let mut limbs = [0; WHOLE_LIMBS + FRACTION_LIMBS];
        end.write_fixed(&mut limbs, 64 * FRACTION_LIMBS as i64);
        limbs
    });
    assert_eq!(ends[0], ends[1]);
    floats.into_iter().map(f64::to_bits).chain(ends[0].into_iter().rev()).collect()
}

#[test]
fn stored_tables_match_a_fresh_computation() {
    embedded::assert_current("floats/elementary/tables.bin", BYTES, &fresh_tables());
}

#[test]
fn constants_are_what_the_proofs_assume() {
    let (pi, ln2) = (constants::pi(BITS), constants::ln2(BITS));
    let inverse = |x: &Ball| Ball::one().div(x, BITS);
    for (constant, value) in [
        (PI, pi.clone()),
        (HALF_PI, constants::half_pi(BITS)),
        (LN_2, ln2.clone()),
        (LOG2_E, inverse(&ln2)),
        (LOG10_E, inverse(&balls::ln(&Ball::from(10_u64), BITS))),
        (THIRD, inverse(&Ball::from(3_u64))),
    ] {
        assert!(Ball::from(constant).contains(&value), "{constant:?}");
        assert_eq!(constant.high + constant.low, constant.high);
    }
    let is_within = |value: Ball, parts, bits| less(&value, parts).upper_abs() < Mag::pow2(bits);
    let is_below = |x: f64, exponent| x.abs() < power_of_two(exponent);
    let [first, rest] = exp::STEP;
    assert!(is_within(ln2.clone().mul_2exp(-8), &exp::STEP, -97));
    assert!(is_multiple(first, -42) && is_below(first, -8) && is_below(rest, -43));
    let [first, rest] = ln::DOUBLING;
    assert!(is_within(ln2, &ln::DOUBLING, -102) && is_multiple(first, -42) && is_below(rest, -44));
    let [first, second, rest] = sin_cos::STEP;
    assert!(is_within(pi.mul_2exp(-9), &sin_cos::STEP, -117));
    assert!(is_multiple(first, -34) && is_below(first, -7) && is_multiple(second, -61));
    assert!(is_below(second, -37) && is_below(rest, -62));
    for (j, &[c, entry, _]) in LOGARITHMS.iter().enumerate() {
        let left = |side: f64| (1.0 + (j as f64 + side) / 256.0) * c - 1.0;
        assert!(left(-0.5).abs().max(left(0.5).abs()) + 1e-9 < ln::NEAR_ZERO);
        assert!(j == 0 || entry.min(FLOAT_LN_2 - entry) > 0.0038);
    }
}

/// An argument: ordinary, of any size, or close to a point where a method or a function changes.
fn float(random: &mut Rng) -> f64 {
    let fraction = f64::from_bits(1_f64.to_bits() | random.u64(..1 << 52));
    let nudge = (fraction - 1.5) * power_of_two(-random.i32(0..60));
    let halves = f64::from(random.i32(0..1 << 20) >> random.u32(0..20)) / 2.0;
    let size = match random.u8(0..12) {
        0 => f64::from_bits(random.u64(..f64::INFINITY.to_bits())),
        1 => fraction * power_of_two(random.i32(-70..70)),
        2 => 1.0 + nudge,
        3 => halves * FRAC_PI_2,
        4 => (halves + nudge / 16.0) * FRAC_PI_2 / 256.0,
        5 => (halves + nudge / 16.0) * FLOAT_LN_2 / 256.0,
        6 => (halves + nudge / 16.0) / 256.0,
        7 => halves,
        _ => fraction * power_of_two(random.i32(-12..4)),
    };
    if random.u8(0..4) == 0 { -size } else { size }
}

/// An estimate, and an exact number at one end of it.
fn argument(random: &mut Rng) -> (Twofold, Ball) {
    let high = float(random);
    let low = if random.bool() { 0.0 } else { high * (random.f64() - 0.5) * 2.0 * UNIT };
    let error = match random.u8(0..8) {
        0 => high.abs() * power_of_two(-random.i32(0..80)),
        1 => power_of_two(-random.i32(0..80)),
        _ => 0.0,
    };
    let x = Twofold::near(high, low, error);
    let end = Ball::from_f64(if random.bool() { error } else { -error });
    (x, Ball::from(Twofold { error: 0.0, ..x }).add(&end, Precision::EXACT))
}

/// What a run of samples showed.
#[derive(Debug, Default)]
struct Record {
    /// The largest true error as a share of its bound, for exact arguments.
    closest: f64,
    /// The samples with exact arguments of ordinary size and a value that is well in range.
    ordinary: u32,
    /// Those of them whose bound leaves at least 62 bits.
    sharp: u32,
}

fn measure<const N: usize>(
    name: &str,
    estimate: impl Fn([Twofold; N]) -> Twofold,
    reference: impl Fn(&[Ball; N]) -> Option<Ball>,
) -> Record {
    let samples = std::env::var("REAL_DSL_SAMPLES").map_or(12_000, |count| count.parse().unwrap());
    let (mut random, mut record) = (Rng::with_seed(12), Record::default());
    for _ in 0..samples {
        let arguments = [(); N].map(|()| argument(&mut random));
        let estimates = arguments.each_ref().map(|(x, _)| *x);
        let (result, value) = (estimate(estimates), reference(&arguments.map(|(_, x)| x)));
        let Some(value) = value else {
            assert!(!result.is_known(), "{name} has no value at {estimates:?}: {result:?}");
            continue;
        };
        let is_exact = estimates.iter().all(|x| x.error == 0.0);
        let is_ordinary = estimates.iter().all(|x| (1e-20..1e20).contains(&x.high.abs()));
        if is_exact && is_ordinary && value.upper_abs().exponent().abs() < 800 {
            record.ordinary += 1;
            record.sharp += u32::from(result.error <= result.high.abs() * power_of_two(-62));
        }
        if !result.is_known() {
            continue;
        }
        assert_eq!(result.high + result.low, result.high);
        let miss = less(&value, &[result.high, result.low]);
        let bound = Ball::from_f64(result.error);
        // The reference's own radius is far below any bound but 0.
        let holds = value.is_finite() && miss.lower_abs() <= bound.upper_abs();
        assert!(holds, "{name} at {estimates:?} is {value:?}, not {result:?}");
        if is_exact && result.error > 0.0 {
            let share = miss.lower_abs().div_up(bound.upper_abs()).log2().exp2();
            record.closest = record.closest.max(share);
        }
    }
    println!("{name}: {record:?}");
    assert!(record.ordinary > samples / 10, "{name}: {record:?}");
    assert!(record.sharp > record.ordinary / 10 * 9, "{name}: {record:?}");
    record
}

fn unary(
    name: &str,
    estimate: fn(Twofold) -> Twofold,
    reference: fn(&Ball, Precision) -> Ball,
    is_defined: fn(&Ball) -> bool,
) -> Record {
    measure(name, |[x]| estimate(x), |[x]| is_defined(x).then(|| reference(x, BITS)))
}

fn always(_: &Ball) -> bool {
    true
}

fn is_above(x: &Ball, bound: i64) -> bool {
    x.sub(&Ball::from(bound), Precision::EXACT).sign().unwrap().is_gt()
}

fn is_at_least(x: &Ball, bound: i64) -> bool {
    !is_above(&x.clone().neg(), -bound)
}

#[test]
fn the_kernels_keep_within_their_bounds_and_come_close_to_them() {
    for record in [
        unary("exp", exp, balls::exp, always),
        unary("expm1", expm1, balls::expm1, always),
        unary("ln", ln, balls::ln, |x| is_above(x, 0)),
        unary("ln1p", ln1p, balls::ln1p, |x| is_above(x, -1)),
        unary("sin", sin, balls::sin, always),
        unary("cos", cos, balls::cos, always),
        unary("atan", atan, balls::atan, always),
    ] {
        assert!(record.closest > 0.15, "{record:?}");
    }
}

#[test]
fn the_other_functions_of_one_argument_enclose_their_values() {
    fn log(x: &Ball, base: u64) -> Ball {
        balls::ln(x, BITS).div(&balls::ln(&Ball::from(base), BITS), BITS)
    }
    let cube_root = |x: &Ball, bits| {
        let root = x.clone().abs().root(3, bits);
        if is_above(x, 0) { root } else { root.neg() }
    };
    let power_of_2 = |x: &Ball, bits| balls::exp(&x.mul(&constants::ln2(bits), bits), bits);
    unary("tan", tan, balls::tan, always);
    unary("cot", cot, balls::cot, |x| !x.is_zero());
    unary("exp2", exp2, power_of_2, always);
    unary("log2", log2, |x, _| log(x, 2), |x| is_above(x, 0));
    unary("log10", log10, |x, _| log(x, 10), |x| is_above(x, 0));
    unary("cbrt", cbrt, cube_root, always);
    unary("asin", asin, balls::asin, |x| !is_above(&x.clone().abs(), 1));
    unary("acos", acos, balls::acos, |x| !is_above(&x.clone().abs(), 1));
    unary("sinh", sinh, balls::sinh, always);
    unary("cosh", cosh, balls::cosh, always);
    unary("tanh", tanh, balls::tanh, always);
    unary("asinh", asinh, balls::asinh, always);
    unary("acosh", acosh, balls::acosh, |x| is_at_least(x, 1));
    unary("atanh", atanh, balls::atanh, |x| !is_at_least(&x.clone().abs(), 1));
}

#[test]
fn powers_and_angles_enclose_their_values() {
    let angle =
        |[y, x]: &[Ball; 2]| (!x.is_zero() || !y.is_zero()).then(|| balls::atan2(y, x, BITS));
    measure("atan2", |[y, x]| atan2(y, x), angle);
    let power = |[x, y]: &[Ball; 2]| {
        let whole = y.floor_midpoint();
        if x.is_zero() {
            is_at_least(y, 0).then(|| Ball::from(u64::from(y.is_zero())))
        } else if is_above(x, 0) {
            Some(balls::exp(&balls::ln(x, BITS).mul(y, BITS), BITS))
        } else {
            y.contains(&Ball::from_int(&whole)).then(|| x.pow(&whole, BITS))
        }
    };
    measure("pow", |[x, y]| pow(x, y), power);
}

#[test]
fn nothing_is_known_of_a_function_of_what_has_no_value() {
    let functions = [
        exp, expm1, exp2, ln, ln1p, log2, log10, sin, cos, tan, cot, asin, acos, atan, sinh, cosh,
        tanh, asinh, acosh, atanh, cbrt,
    ];
    for high in [-1e300, -800.0, -1.0, 0.0, 1e-9, 0.5, 1.0, 2.0, 1e300] {
        for lost in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            let x = Twofold::exact(high);
            for bad in [
                Twofold::exact(lost),
                Twofold { low: lost, ..x },
                Twofold { error: lost.abs(), ..x },
            ] {
                let others = [0.0, 1.0, -2.0, 7.0].map(Twofold::exact).into_iter();
                let binary =
                    others.flat_map(|y| [pow(bad, y), pow(y, bad), atan2(bad, y), atan2(y, bad)]);
                for (at, result) in functions.iter().map(|f| f(bad)).chain(binary).enumerate() {
                    assert!(!result.is_known(), "function {at} of {bad:?} is {result:?}");
                }
            }
        }
    }
}
