//! Tests at arguments that are short fractions, or only look like them.

use fastrand::Rng;

use super::{FUNCTIONS, TOLERATED_LOSS, assert_encloses, naive};
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::constants::Smooth;
use crate::kernels::elementary::Tuning;
use crate::kernels::elementary::fraction::Fraction;

#[test]
fn every_short_fraction_is_found() {
    let p = Precision(4096);
    for numerator in -40..=40_i64 {
        for denominator in (1..40).chain([255, 256]) {
            let found = Fraction::near(&Ball::from_ratio(numerator, denominator, p), p);
            assert_eq!(found.is_some(), numerator != 0, "{numerator}/{denominator}");
        }
    }
}

#[test]
fn functions_hold_at_and_beside_short_fractions() {
    let rng = &mut Rng::with_seed(21);
    for _ in 0..60 {
        let bits = rng.u64(1200..2600);
        let (p, fine) = (Precision(bits), Precision(bits + 400));
        let numerator = if rng.bool() { 1 } else { rng.i64(1..70) } * [1, -1][rng.usize(..2)];
        let fraction = Ball::from_ratio(numerator, 1 + (rng.u64(..70) >> rng.u32(..6)), fine);
        // A midpoint a full radius from the fraction, with a true value on its far side.
        let radius = Mag::pow2(-rng.i64(600..bits as i64 + 20));
        let shifted = |radii| fraction.add(&Ball::from(radius).mul_u64(radii, p), fine).midpoint();
        for function in &FUNCTIONS {
            let at = |x: Ball| (function.argument)(x);
            let context = (function.name, bits, &fraction);
            let value = (function.fast)(&Tuning::MEASURED, &at(fraction.rounded(p + 32)), p);
            assert_encloses(&value, &(function.naive)(&at(shifted(0)), fine), &context);
            assert!(value.accuracy() >= bits as i64 - TOLERATED_LOSS, "{context:?}");
            let value = (function.fast)(&Tuning::MEASURED, &at(shifted(1).widened(radius)), p);
            assert_encloses(&value, &(function.naive)(&at(shifted(2)), fine), &context);
            assert_encloses(
                &(function.fast)(&Tuning::MEASURED, &at(shifted(1)), p),
                &(function.naive)(&at(shifted(1)), fine),
                &context,
            );
        }
    }
}

#[test]
fn long_fractions_agree_with_the_general_methods() {
    let p = Precision(70_000);
    for (numerator, denominator) in [(1, 4001), (355, 113), (-3999, 4000), (7, 4096), (-20, 1)] {
        let x = Ball::from_ratio(numerator, denominator, p + 64);
        assert!(Fraction::near(&x, p).is_some());
        let beside = x.midpoint().add(&Ball::one().mul_2exp(-70_200), Precision::EXACT);
        for function in FUNCTIONS.iter().filter(|f| ["exp", "sin", "cos"].contains(&f.name)) {
            let [value, general] = [&x, &beside].map(|x| (function.fast)(&Tuning::MEASURED, x, p));
            assert_encloses(&value, &general, &(function.name, numerator));
            assert!(value.accuracy() >= p.0 as i64 - TOLERATED_LOSS);
        }
    }
}

#[test]
fn logarithms_of_small_whole_numbers_hold() {
    for n in 2..=130_u64 {
        let reference = naive::ln(&n.into(), Precision(900));
        for bits in [52, 116, 400, 700] {
            let value = Tuning::MEASURED.ln(&n.into(), Precision(bits));
            assert_encloses(&value, &reference, &n);
            assert!(value.accuracy() >= bits as i64 - TOLERATED_LOSS);
        }
        assert!(n > 66 || Smooth::new(0, n, 1).is_some());
    }
}
