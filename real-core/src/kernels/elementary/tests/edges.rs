//! Tests at inexact, extreme and trivial arguments, and under interrupts.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use fastrand::Rng;

use super::{FUNCTIONS, assert_encloses, random_argument};
use crate::ball::testing::random_mag;
use crate::ball::{Ball, MAX_EXPONENT, Mag, Precision};
use crate::interrupt::Watch;
use crate::kernels::clear_caches;
use crate::kernels::constants::{e, ln2, pi};
use crate::kernels::elementary::sin_cos::MAX_REDUCTION_BITS;
use crate::kernels::elementary::*;

const P: Precision = Precision(200);

fn power_of_two(exponent: i64) -> Ball {
    Ball::one().mul_2exp(exponent)
}

#[test]
fn a_radius_is_covered_and_not_overstated() {
    let rng = &mut Rng::with_seed(13);
    for function in &FUNCTIONS {
        for _ in 0..400 {
            let exponent = if rng.bool() { rng.i64(-2..4) } else { rng.i64(-150..6) };
            let accuracy = if rng.bool() { rng.i64(-2..16) } else { rng.i64(16..150) };
            let middle = (function.argument)(random_argument(rng, exponent, 200));
            let x = middle.widened(random_mag(rng, exponent - accuracy));
            let p = Precision(if rng.u8(..8) == 0 { 1500 } else { 600 });
            let at = |x: &Ball| (function.fast)(&Tuning::MEASURED, x, p);
            let (value, [low, high]) = (at(&x), x.ends(Precision::EXACT).map(|end| at(&end)));
            if !low.is_finite() {
                assert!(!value.is_finite(), "{}({x:?})", function.name);
                continue;
            }
            let centre = at(&x.midpoint());
            for point in [&low, &centre, &high] {
                assert_encloses(&value, point, &(function.name, &x));
            }
            if accuracy > 24 && function.name != "ln1p" {
                let reach = low.sub(&centre, p).upper_abs().max(high.sub(&centre, p).upper_abs());
                let allowed = reach + reach.mul_2exp(-4);
                assert!(value.radius() <= allowed, "{}({x:?}) = {value:?}", function.name);
            }
        }
    }
}

#[test]
fn trivial_values_are_exact() {
    let (zero, one) = (Ball::zero(), Ball::one());
    for p in [Precision(0), P, Precision(5000)] {
        for value in [expm1(&zero, p), ln(&one, p), ln1p(&zero, p), sin(&zero, p), atan(&zero, p)] {
            assert!(value.is_zero());
        }
        assert!(one.contains(&exp(&zero, p)) && one.contains(&cos(&zero, p)));
    }
}

#[test]
fn tiny_arguments_keep_their_relative_accuracy() {
    for exponent in [-1_000_000_000, 1000 - MAX_EXPONENT] {
        for (x, p) in
            [(power_of_two(exponent), P), (power_of_two(exponent).neg(), Precision(100_000))]
        {
            let wanted = (p.0 as i64).min(exponent + MAX_EXPONENT) - 8;
            for value in [expm1(&x, p), ln1p(&x, p), sin(&x, p), atan(&x, p)] {
                assert!(value.contains(&x) && !value.is_exact() && value.accuracy() >= wanted);
            }
            for value in [exp(&x, p), cos(&x, p)] {
                assert!(
                    value.contains(&Ball::one()) && !value.is_exact() && value.accuracy() >= wanted
                );
            }
        }
    }
}

#[test]
fn huge_arguments_are_answered_at_once() {
    let unit = Ball::around_zero(Mag::ONE);
    for p in [P, Precision(3000)] {
        for exponent in [MAX_REDUCTION_BITS as i64, 1 << 40, MAX_EXPONENT - 1] {
            let x = power_of_two(exponent);
            assert!(!exp(&x, p).is_finite());
            let vanishing = exp(&x.clone().neg(), p);
            assert!(!vanishing.is_exact() && vanishing.upper_abs().exponent() < 4 - MAX_EXPONENT);
            assert!(expm1(&x.clone().neg(), p).contains(&Ball::from(-1i64)));
            assert!(sin(&x, p).contains(&unit) && unit.contains(&cos(&x, p)));
            let logarithm = ln2(p + 64).mul(&Ball::from(exponent), p + 64);
            let cases = [
                (atan(&x, p), pi(p + 64).mul_2exp(-1)),
                (ln(&x, p), logarithm.clone()),
                (ln1p(&x, p), logarithm.clone()),
                (ln(&power_of_two(-exponent), p), logarithm.neg()),
            ];
            for (value, expected) in cases {
                assert!(value.overlaps(&expected) && value.accuracy() >= p.0 as i64 - 5);
            }
        }
        let largest = ln2(p + 128).mul(&Ball::from(MAX_EXPONENT - 10), p + 128);
        let value = exp(&largest, p);
        assert!(
            value.contains(&power_of_two(MAX_EXPONENT - 10)) && value.accuracy() >= p.0 as i64 - 5
        );
    }
    let rng = &mut Rng::with_seed(14);
    for function in FUNCTIONS.iter().filter(|function| !function.name.starts_with("exp")) {
        function.check(
            &Tuning::MEASURED,
            &(function.argument)(random_argument(rng, 3000, 3100)),
            100,
        );
    }
}

#[test]
fn very_wide_balls_give_what_is_known() {
    let unbounded = Ball::unbounded();
    for function in [exp, expm1, ln, ln1p] {
        assert!(!function(&unbounded, P).is_finite());
    }
    assert!(Ball::around_zero(Mag::ONE).contains(&sin(&unbounded, P)));
    assert!(atan(&unbounded, P).contains(&pi(P).mul_2exp(-1)) && atan(&unbounded, P).is_finite());
    assert!(!ln(&Ball::zero(), P).is_finite() && !ln1p(&Ball::from(-1i64), P).is_finite());
    for exponent in [10, 59, 61, 62, 100, 1 << 50] {
        let negative = power_of_two(exponent).neg().widened(Mag::pow2(exponent - 1));
        assert!(exp(&negative, P).upper_abs() < Mag::pow2(-500), "{exponent}");
        let up_to_zero = power_of_two(exponent).neg().widened(Mag::pow2(exponent));
        assert!(exp(&up_to_zero, P).contains(&Ball::one()));
    }
    // Negative throughout, and too wide to take by its ends, though the upper one is in range.
    let high = power_of_two(40).neg();
    let negative = high.sub(&power_of_two(62), P).widened(Mag::pow2(62));
    let value = exp(&negative, P);
    assert!(value.is_finite() && value.contains(&exp(&high, P)));
}

#[test]
fn a_cancelled_call_gives_up_and_leaves_the_caches_right() {
    let cancelled = Watch { deadline: None, cancel: Some(Arc::new(AtomicBool::new(true))) };
    let (x, p) = (Ball::from_ratio(7, 5, P).midpoint(), Precision(600_000));
    cancelled.during(|| {
        for function in &FUNCTIONS {
            for patience_scale in [0.0, f64::INFINITY] {
                let tuning = Tuning { patience_scale, ..Tuning::MEASURED };
                assert!(!(function.fast)(&tuning, &x, p).is_finite(), "{}", function.name);
            }
        }
        assert!([pi(p), e(p), ln2(p)].iter().all(|value| !value.is_finite()));
    });
    assert!([pi, e, ln2].iter().all(|constant| constant(Precision(20_000)).accuracy() > 19_990));
}

/// Wherever the deadline happens to fall, the result must still be an enclosure.
#[test]
fn an_interrupt_at_any_point_leaves_an_enclosure() {
    let rng = &mut Rng::with_seed(15);
    let tuning = Tuning { max_series_terms: 100, ..Tuning::MEASURED };
    for function in &FUNCTIONS {
        let (x, p) = ((function.argument)(random_argument(rng, 2, 30_000)), Precision(30_000));
        let reference = (function.fast)(&tuning, &x, p + 64);
        for _ in 0..10 {
            clear_caches();
            let deadline = Instant::now() + Duration::from_micros(rng.u64(..5_000));
            let watch = Watch { deadline: Some(deadline), cancel: None };
            assert_encloses(
                &watch.during(|| (function.fast)(&tuning, &x, p)),
                &reference,
                &function.name,
            );
        }
    }
}
