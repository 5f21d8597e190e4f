//! Every kernel on wide balls, poles, extreme sizes, long work and interrupts.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use fastrand::Rng;

use super::random_size;
use crate::ball::testing::extreme_balls;
use crate::ball::{Ball, Mag, Precision};
use crate::interrupt::Watch;
use crate::kernels::special::*;
use crate::kernels::{Outcome, TooLong};

type Kernel = fn(&Ball, Precision) -> Outcome;

fn ratio(numerator: i64, denominator: u64) -> Ball {
    Ball::from_ratio(numerator, denominator, Precision(128)).midpoint()
}

/// Each kernel in each of its real arguments, with the ends of its domain. `zeta_derivative` is
/// left out: it is too slow far from zero.
#[rustfmt::skip]
const KERNELS: &[(&str, Kernel, f64, f64)] = &[
    ("gamma", gamma, -FAR, FAR),
    ("ln_gamma", ln_gamma, -FAR, FAR),
    ("digamma", digamma, -FAR, FAR),
    ("polygamma", |x, p| polygamma(&ratio(3, 1), x, p), -FAR, FAR),
    ("beta", |x, p| beta(x, &ratio(-7, 3), p), -FAR, FAR),
    ("gamma_p in a", |a, p| gamma_p(a, &ratio(22, 7), p), 0.0, FAR),
    ("gamma_q in a", |a, p| gamma_q(a, &ratio(700, 3), p), 0.0, FAR),
    ("gamma_p in x", |x, p| gamma_p(&ratio(50, 3), x, p), 0.0, FAR),
    ("gamma_q in x", |x, p| gamma_q(&ratio(1, 3), x, p), 0.0, FAR),
    ("erf", erf, -FAR, FAR),
    ("erfc", erfc, -FAR, FAR),
    ("erf_inverse", erf_inverse, -1.0, 1.0),
    ("erfc_inverse", erfc_inverse, 0.0, 2.0),
    ("J_0", |x, p| bessel_j(&Ball::zero(), x, p), -FAR, FAR),
    ("J_-25", |x, p| bessel_j(&ratio(-25, 1), x, p), -FAR, FAR),
    ("Y_0", |x, p| bessel_y(&Ball::zero(), x, p), 0.0, FAR),
    ("Y_25", |x, p| bessel_y(&ratio(25, 1), x, p), 0.0, FAR),
    ("I_0", |x, p| bessel_i(&Ball::zero(), x, p), -FAR, FAR),
    ("I_4", |x, p| bessel_i(&ratio(4, 1), x, p), -FAR, FAR),
    ("I_25", |x, p| bessel_i(&ratio(25, 1), x, p), -FAR, FAR),
    ("K_0", |x, p| bessel_k(&Ball::zero(), x, p), 0.0, FAR),
    ("K_25", |x, p| bessel_k(&ratio(25, 1), x, p), 0.0, FAR),
    ("ei", ei, -FAR, FAR),
    ("si", si, -FAR, FAR),
    ("ci", ci, 0.0, FAR),
    ("elliptic_k", elliptic_k, -FAR, 1.0),
    ("elliptic_e", elliptic_e, -FAR, 1.0),
    ("zeta", zeta, -FAR, FAR),
    ("lambert_w", lambert_w, BRANCH_POINT, FAR),
    ("lambert_w_lower", lambert_w_lower, BRANCH_POINT, 0.0),
];

const FAR: f64 = 1e9;
/// Just above `-1/e`.
const BRANCH_POINT: f64 = -0.367_879_441_171_442_2;

#[test]
fn a_ball_gives_the_values_of_all_its_points() {
    let mut rng = Rng::with_seed(14);
    for &(name, kernel, low, high) in KERNELS {
        let (low, high) = (Ball::from_f64(low), Ball::from_f64(high));
        let exact = Precision::EXACT;
        let is_inside =
            |x: &Ball| x.sub(&low, exact).is_positive() && high.sub(x, exact).is_positive();
        let (mut tried, mut finite) = (0, 0);
        while tried < 120 {
            let offset = random_size(&mut rng, -12.0, 11.0);
            let origin = [&low, &high, &Ball::zero()][rng.usize(..3)].clone();
            let center =
                origin.add(&if rng.bool() { offset.clone() } else { offset.clone().neg() }, exact);
            if !is_inside(&center) || center.upper_abs() > Mag::pow2(20) {
                continue;
            }
            tried += 1;
            let narrowness = [1.0, 10.0, 40.0][rng.usize(..3)];
            let radius = random_size(&mut rng, -narrowness, 1.0).mul(&offset, exact).upper_abs();
            let precision = Precision(rng.u64(2..300));
            let enclosure = kernel(&center.clone().widened(radius), precision).unwrap();
            finite += usize::from(enclosure.is_finite());
            for place in [-1.0, 1.0, 2.0 * rng.f64() - 1.0] {
                let x = Ball::from(radius).mul(&Ball::from_f64(place), exact).add(&center, exact);
                if is_inside(&x) {
                    let value = kernel(&x, precision + 80).unwrap();
                    assert!(value.accuracy() > precision.0 as i64, "{name} at {x:?}");
                    assert!(enclosure.overlaps(&value), "{name} at {x:?} in ±{radius:?}");
                }
            }
        }
        assert!(finite >= 60, "{name} bounded only {finite} balls");
    }
}

#[test]
fn a_ball_with_a_pole_is_not_finite() {
    let poles: [(Kernel, i64); 14] = [
        (gamma, 0),
        (gamma, -7),
        (ln_gamma, -1),
        (digamma, -1 << 40),
        (|x, p| beta(x, &ratio(1, 3), p), -2),
        (zeta, 1),
        (ei, 0),
        (ci, 0),
        (elliptic_k, 1),
        (erf_inverse, -1),
        (erfc_inverse, 2),
        (lambert_w_lower, 0),
        (|x, p| bessel_y(&Ball::one(), x, p), 0),
        (|x, p| bessel_k(&Ball::zero(), x, p), 0),
    ];
    for (kernel, pole) in poles {
        for bits in [-3, 0, 2, 20, 300] {
            let beside = Ball::from(pole).add(&Ball::one().mul_2exp(-bits), Precision::EXACT);
            for x in [Ball::from(pole), beside.widened(Mag::pow2(-bits))] {
                assert!(!kernel(&x, Precision(100)).unwrap().is_finite(), "{x:?}");
            }
        }
    }
}

#[test]
fn extreme_balls_are_answered_or_declined() {
    for &(name, kernel, ..) in KERNELS {
        let at_one = kernel(&ratio(1, 4), Precision(100)).unwrap();
        for x in extreme_balls().into_iter().flat_map(|x| [x.clone().neg(), x]) {
            let outcome = kernel(&x, Precision(70));
            if let (Ok(value), true) = (outcome, x.contains(&ratio(1, 4))) {
                assert!(value.overlaps(&at_one), "{name} at {x:?}");
            }
        }
    }
}

#[test]
fn long_work_is_declined() {
    let x = Ball::from(2u64).sqrt(Precision(128)).midpoint().mul_2exp(-2);
    for kernel in [gamma as Kernel, ln_gamma, digamma, zeta, erf, ei, si, ci] {
        assert_eq!(kernel(&x, Precision(1 << 25)).err(), Some(TooLong));
    }
    let (large, precision) = (Ball::from(MAX_ORDER), Precision(100));
    assert_eq!(bessel_j(&large, &large, precision).err(), Some(TooLong));
    assert_eq!(bessel_k(&large.mul_2exp(1), &x, precision).err(), Some(TooLong));
    assert_eq!(bernoulli(1 << 40).err(), Some(TooLong));
}

#[test]
fn an_interrupted_kernel_still_encloses() {
    let watch = Watch { deadline: None, cancel: Some(Arc::new(AtomicBool::new(true))) };
    let root = Ball::from(2u64).sqrt(Precision(6000)).mul_2exp(-3);
    for &(name, kernel, _, high) in KERNELS {
        let x = if high == 0.0 { root.clone().neg() } else { root.clone() };
        let cut_short = watch.clone().during(|| kernel(&x, Precision(6000))).unwrap();
        assert!(cut_short.overlaps(&kernel(&x, Precision(200)).unwrap()), "{name}");
        assert!(cut_short.accuracy() < 5000, "{name} ran to its end");
    }
}
