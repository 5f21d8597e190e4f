//! Tests of the composite functions against mpmath, their inverses and their values at ends.

use fastrand::Rng;
use num_bigint::BigInt;

use super::*;
use crate::ball::testing::{Exact, extreme_balls, random_mag, random_point};
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::constants::{ln2, pi};
use crate::kernels::elementary::{cos, exp, ln, sin};

type Function = fn(&Ball, Precision) -> Ball;

/// Where a function's arguments are drawn from, with many close to zero or to an edge.
#[derive(Clone, Copy)]
enum Domain {
    Line,
    Unit,
    FromOne,
    Positive,
}

/// Each function, with its domain and its inverse or another route back to the argument.
const FUNCTIONS: [(&str, Function, Domain, Option<Function>); 11] = [
    ("tan", tan, Domain::Line, None),
    ("cot", cot, Domain::Line, None),
    ("asin", asin, Domain::Unit, Some(sin)),
    ("acos", acos, Domain::Unit, Some(cos)),
    ("sinh", sinh, Domain::Line, Some(asinh)),
    ("cosh", cosh, Domain::Positive, Some(acosh)),
    ("tanh", tanh, Domain::Line, Some(atanh)),
    ("asinh", asinh, Domain::Line, Some(sinh)),
    ("acosh", acosh, Domain::FromOne, Some(cosh)),
    ("atanh", atanh, Domain::Unit, Some(tanh)),
    ("agm", agm_with_one, Domain::Positive, None),
];

fn agm_with_one(x: &Ball, precision: Precision) -> Ball {
    agm(&Ball::one(), x, precision)
}

impl Domain {
    fn point(self, rng: &mut Rng) -> Ball {
        let exponent = if rng.u8(..3) == 0 { rng.i64(-200..0) } else { rng.i64(-3..6) };
        let x = random_point(rng, exponent).rounded(Precision(256)).midpoint();
        if x.is_zero() {
            return self.point(rng);
        }
        match self {
            Domain::Line => x,
            Domain::Positive => x.abs(),
            Domain::FromOne => x.abs().add(&Ball::one(), Precision::EXACT),
            Domain::Unit if exponent > 0 => x.mul_2exp(-exponent),
            Domain::Unit => match rng.u8(..3) {
                0 => x,
                1 => Ball::one().sub(&x.abs(), Precision::EXACT),
                _ => x.abs().sub(&Ball::one(), Precision::EXACT),
            },
        }
    }

    /// The ends of the part of `x` in the domain.
    fn ends(self, x: &Ball) -> [Ball; 2] {
        let (p, one) = (Precision::EXACT, Ball::one());
        Exact::ends(x).map(|end| end.to_ball()).map(|end| match self {
            Domain::Line => end,
            Domain::Positive => end.max(&Ball::zero(), p),
            Domain::FromOne => end.max(&one, p),
            Domain::Unit => end.min(&one, p).max(&Ball::from(-1i64), p),
        })
    }
}

fn power_of_two(exponent: i64) -> Ball {
    Ball::one().mul_2exp(exponent)
}

/// Asserts that two enclosures of one value agree, and that the first has about `precision` bits.
#[track_caller]
fn assert_close(value: &Ball, expected: &Ball, precision: Precision) {
    assert!(value.overlaps(expected), "{value:?} is not {expected:?}");
    assert!(value.accuracy() >= precision.0 as i64 - 4, "{value:?} lacks {precision:?}");
}

#[test]
fn values_match_mpmath() {
    // The floor of 10^40 f(n / d).
    let cases: [(Function, i64, u64, &str); 13] = [
        (tan, 11, 7, "-15816660411069837079729290816982181588307068"),
        (cot, 22, 7, "7908327044311328950385320768793316826360738"),
        (asin, -9, 10, "-11197695149986341866866770558453996158952"),
        (acos, -1, 3, "19106332362490185563277142050315155084868"),
        (sinh, -7, 3, "-51076432667306799821028327246194631223649"),
        (cosh, -7, 3, "52046152345950850449127393839178338538455"),
        (tanh, -1, 3, "-3215127375316343447194062224252064660053"),
        (asinh, -1, 3, "-3274501502372584433225352599882581277006"),
        (asinh, 100, 3, "41999300019803733252866075707946207876036"),
        (acosh, 4, 3, "7953654612239056305278909331478063009765"),
        (acosh, 100, 3, "41994800019044357962234135704120484337884"),
        (atanh, -9, 10, "-14722194895832202300045137159439267686187"),
        (agm_with_one, 100, 3, "106993832531789127510595708863319262150258"),
    ];
    let (p, scale) = (Precision(200), Ball::from_bigint(&BigInt::from(10).pow(40)));
    for (function, n, d, digits) in cases {
        let scaled = function(&Ball::from_ratio(n, d, p), p).mul(&scale, p);
        assert_eq!(scaled.floor_midpoint().to_bigint().to_string(), digits);
    }
}

#[test]
fn points_are_accurate_and_inverses_return_to_them() {
    let rng = &mut Rng::with_seed(1);
    for (name, function, domain, inverse) in FUNCTIONS {
        for _ in 0..300 {
            let (x, p) = (domain.point(rng), Precision(rng.u64(..600)));
            let finer = function(&x, p + 500);
            assert_close(&function(&x, p), &finer, p);
            if let Some(inverse) = inverse {
                let back = inverse(&finer, p + 500);
                assert!(back.contains(&x) && back.accuracy() > 50, "{name} {x:?} at {p:?}");
            }
        }
    }
}

#[test]
fn balls_reach_the_values_at_their_ends_and_little_further() {
    let rng = &mut Rng::with_seed(2);
    for (name, function, domain, _) in FUNCTIONS {
        for _ in 0..500 {
            let depth = if rng.bool() { rng.i64(-3..24) } else { rng.i64(24..220) };
            let x = domain.point(rng).widened(random_mag(rng, -depth));
            let p = Precision(rng.u64(..500));
            let value = function(&x, p);
            let [low, high] = domain.ends(&x).map(|end| function(&end, p + 300));
            assert!(value.overlaps(&low) && value.overlaps(&high), "{name} {x:?} at {p:?}");
            if depth > 20 && value.is_finite() && x.accuracy() > 12 {
                let half_spread = high.sub(&low, p + 300).upper_abs().mul_2exp(-1);
                let rounding = value.upper_abs().mul_2exp(4 - p.0 as i64);
                let allowed = half_spread + half_spread.mul_2exp(-7) + rounding;
                assert!(value.radius() <= allowed, "{name} {x:?} at {p:?} gives {value:?}");
            }
        }
    }
}

#[test]
fn angles_point_back_at_their_points() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..500 {
        let [y, x] = [(); 2].map(|()| Domain::Line.point(rng));
        let (p, fine) = (Precision(rng.u64(..400)), Precision(800));
        let angle = atan2(&y, &x, fine);
        assert_close(&atan2(&y, &x, p), &angle, p);
        let length = x.sqr(fine).add(&y.sqr(fine), fine).sqrt(fine);
        assert!(sin(&angle, fine).mul(&length, fine).contains(&y) && angle.sign() == y.sign());
        assert!(cos(&angle, fine).mul(&length, fine).contains(&x));

        let [y, x] = [y, x]
            .map(|point| (point, rng.i64(-30..3)))
            .map(|(point, e)| point.widened(Mag::pow2(e)));
        let wide = atan2(&y, &x, p);
        for (y, x) in [(0, 0), (0, 1), (1, 0), (1, 1)]
            .map(|(i, j)| (Exact::ends(&y)[i].to_ball(), Exact::ends(&x)[j].to_ball()))
        {
            assert!(wide.overlaps(&atan2(&y, &x, fine)), "{y:?}, {x:?}");
        }
    }
}

#[test]
fn edges_poles_and_cuts() {
    let (p, one, zero) = (Precision(200), Ball::one(), Ball::zero());
    let (minus_one, blur) = (Ball::from(-1i64), Mag::pow2(-1000));
    for function in [tan, asin, sinh, tanh, asinh, atanh, agm_with_one] {
        assert!(function(&zero, p).is_zero());
    }
    assert!(acos(&one, p).is_zero() && acosh(&one, p).is_zero() && cosh(&zero, p).is_exact());
    assert_close(&acos(&minus_one, p), &pi(p), p);
    assert_close(&asin(&one.clone().widened(blur), p), &pi(p).mul_2exp(-1), p);
    assert!(acosh(&one.clone().widened(blur), p).upper_abs() < Mag::pow2(-498));
    assert!(!atanh(&one, p).is_finite() && !cot(&zero, p).is_finite());
    assert!(!tan(&pi(p).mul_2exp(-1), p).is_finite());
    assert_close(&atan2(&zero, &minus_one, p), &pi(p), p);
    let across_cut = atan2(&Ball::around_zero(blur), &minus_one, p);
    assert!(across_cut.contains(&pi(p)) && across_cut.contains(&pi(p).neg()));
    let along_axis = atan2(&zero, &Ball::around_zero(blur), p);
    assert!(along_axis.contains(&zero) && along_axis.contains(&pi(p)));
    assert!(tanh(&Ball::unbounded(), p).contains(&Ball::around_zero(Mag::ONE)));
    for (name, function, ..) in FUNCTIONS {
        let is_bounded = ["asin", "acos", "tanh"].contains(&name);
        assert_eq!(function(&Ball::unbounded(), p).is_finite(), is_bounded, "{name}");
    }
}

#[test]
fn huge_and_tiny_arguments_keep_their_accuracy() {
    let (p, fine) = (Precision(200), Precision(400));
    let (tiny, huge) = (power_of_two(-1_000_000_000), power_of_two(1 << 50));
    let nearly = |x: &Ball| x.clone().widened(x.upper_abs().mul_2exp(-400));
    for function in [tan, asin, sinh, tanh, asinh, atanh] {
        assert_close(&function(&tiny, p), &nearly(&tiny), p);
    }
    for large in [Ball::from_f64(1e30), Ball::from_f64(1e30).widened(Mag::pow2(50)), huge.clone()] {
        assert_close(&tanh(&large, p), &nearly(&Ball::one()), p);
        assert!(!sinh(&large, p).is_finite());
    }
    let ln_of_double = ln2(fine).mul_u64((1 << 50) + 1, fine);
    assert_close(&asinh(&huge, p), &ln_of_double, p);
    assert_close(&acosh(&huge, p), &ln_of_double, p);
    let large = Ball::from(1u64 << 40);
    assert_close(&cosh(&large, p), &exp(&large, fine).mul_2exp(-1), p);
    // acosh(1 + t) tends to sqrt(2t), and agm(1, t) to pi / (2 ln(4 / t)).
    let near_one = Ball::one().add(&power_of_two(-1001), Precision::EXACT);
    assert_close(&acosh(&near_one, p), &nearly(&power_of_two(-500)), p);
    let limit = pi(fine).div(&ln(&power_of_two((1 << 60) + 2), fine), fine).mul_2exp(-1);
    assert_close(&agm_with_one(&power_of_two(-1 << 60), p), &limit, p);
}

#[test]
fn extreme_balls_reach_the_values_at_their_midpoints() {
    let (p, balls) = (Precision(100), extreme_balls());
    for x in &balls {
        for (name, function, ..) in FUNCTIONS {
            assert!(function(x, p).overlaps(&function(&x.midpoint(), p + 100)), "{name} {x:?}");
        }
        for y in balls.iter().step_by(5) {
            for function in [agm, atan2] {
                let at_midpoints = function(&x.midpoint(), &y.midpoint(), p);
                assert!(function(x, y, p).overlaps(&at_midpoints), "{x:?}, {y:?}");
            }
        }
    }
}

#[test]
fn a_step_of_the_mean_leaves_it_unchanged() {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..300 {
        let [a, b] = [(); 2].map(|()| Domain::Positive.point(rng));
        let (p, fine) = (Precision(rng.u64(..2000)), Precision(2200));
        let (mean, root) = (a.add(&b, fine).mul_2exp(-1), a.mul(&b, fine).sqrt(fine));
        assert_close(&agm(&a, &b, p), &agm(&mean, &root, fine), p);
    }
}

#[test]
fn factorials_match_exact_products() {
    let mut product = BigInt::from(1);
    for n in 0..600u64 {
        product *= n.max(1);
        let (exact, p) = (Ball::from_bigint(&product), Precision(n));
        assert_close(&factorial(n, p), &exact, p);
        assert!(exact.contains(&factorial(n, Precision(product.bits()))));
    }
    let p = Precision(128);
    let largest = factorial(MAX_FACTORIAL - 1, p).mul_u64(MAX_FACTORIAL, p);
    assert_close(&factorial(MAX_FACTORIAL, p), &largest, p);
    // ln(1000000!) = 12815518.38...
    assert_eq!(ln(&largest, p).floor_midpoint().to_bigint(), BigInt::from(12_815_518));
    assert!(!factorial(u64::MAX, p).is_finite());
}
