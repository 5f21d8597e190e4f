//! Tests of the inner kernels without their callers' guard bits, so that each error term is needed.

use fastrand::Rng;

use super::{assert_encloses, naive, random_argument};
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::constants::{Geometry, pi, table_entry};
use crate::kernels::elementary::sin_cos::Wanted;
use crate::kernels::elementary::taylor::Coefficients;
use crate::kernels::elementary::{Tuning, burst, short};

/// Mostly whole limbs, which leave the kernels no spare bits.
fn random_places(rng: &mut Rng) -> u64 {
    let most = if rng.u8(..4) == 0 { short::MAX_BITS / 64 } else { 4 };
    64 * rng.u64(1..=most) - if rng.u8(..4) == 0 { rng.u64(..52) } else { 0 }
}

#[test]
fn short_kernels_count_their_errors() {
    let rng = &mut Rng::with_seed(5);
    for _ in 0..2500 {
        let places = random_places(rng);
        let exponent =
            if rng.bool() { rng.i64(-1..3) } else { rng.i64(-40..=short::MAX_ARGUMENT_BITS) };
        let x = random_argument(rng, exponent, places + 64);
        let (p, context, size) = (Precision(places + 128), (places, &x), x.clone().abs());
        assert_encloses(&short::exp(&x, places), &naive::exp(&x, p), &context);
        assert_encloses(&short::ln(&size, places), &naive::ln(&size, p), &context);
        assert_encloses(&short::atan(&x, places), &naive::atan(&size, p), &context);
        let (fast, reference) = (short::sin_cos(&x, Wanted::Both, places), naive::sin_cos(&x, p));
        assert_encloses(&fast.0, &reference.0, &context);
        assert_encloses(&fast.1, &reference.1, &context);
        assert_encloses(&short::sin_cos(&x, Wanted::Cosine, places).0, &reference.0, &context);
        assert_encloses(&short::sin_cos(&x, Wanted::Sine, places).1, &reference.1, &context);
    }
}

/// An argument at the very edge of a table entry leaves the largest and the smallest rests.
#[test]
fn short_kernels_hold_at_the_edges_of_table_entries() {
    let rng = &mut Rng::with_seed(6);
    for _ in 0..400 {
        let places = if rng.u8(..8) == 0 { short::MAX_BITS } else { random_places(rng) };
        let (j, shift, p) = (rng.u32(1..32), 5 * rng.u32(1..5), Precision(places + 128));
        let closeness = rng.i64(40..100);
        let nudge = random_argument(rng, -closeness, 64);
        let near = |centre: Ball| centre.add(&nudge, p).midpoint();
        let step = Ball::from(u64::from(j)).mul_2exp(-i64::from(shift));

        let x = near(table_entry(Geometry::Hyperbolic, j, shift, p));
        assert_encloses(&short::exp(&x, places), &naive::exp(&x, p), &x);
        let x = near(Ball::one().div(&step.add(&Ball::one(), p), p));
        assert_encloses(&short::ln(&x, places), &naive::ln(&x, p), &x);
        let x = near(table_entry(Geometry::Circular, j, shift, p).mul_2exp(1));
        assert_encloses(&short::sin_cos(&x, Wanted::Both, places).0, &naive::sin_cos(&x, p).0, &x);
        let x = near(step);
        assert_encloses(&short::atan(&x, places), &naive::atan(&x, p), &x);
    }
}

/// Near a zero, the bound on a value that is not wanted consists of rounding errors.
#[test]
fn short_kernels_bound_a_slope_near_its_zeros() {
    let rng = &mut Rng::with_seed(16);
    for _ in 0..300 {
        let places = random_places(rng);
        let p = Precision(places + 128);
        let corner = pi(p).mul_u64(2 * rng.u64(..1000) + 1, p).mul_2exp(-1);
        let closeness = places as i64 - rng.i64(0..8);
        let x = corner.add(&random_argument(rng, -closeness, 64), p).midpoint();
        assert_encloses(&short::sin_cos(&x, Wanted::Sine, places).1, &naive::sin_cos(&x, p).1, &x);
    }
}

fn naive_sum(coefficients: Coefficients, y: &Ball, p: Precision) -> Ball {
    let next = |term: &Ball, k: u64| {
        let (numerator, denominator) = match coefficients {
            Coefficients::Exponential => (1, k + 1),
            Coefficients::Sine => (1, 4 * k * k + 2 * k),
            Coefficients::Versine => (1, 4 * k * k + 6 * k + 2),
            Coefficients::Arc => (2 * k - 1, 2 * k + 1),
        };
        term.mul(y, p).mul_u64(numerator, p).div_u64(denominator, p)
    };
    naive::series(Ball::one(), next, p)
}

const SERIES: [Coefficients; 4] =
    [Coefficients::Exponential, Coefficients::Sine, Coefficients::Versine, Coefficients::Arc];

#[test]
fn rectangular_splitting_matches_a_plain_sum() {
    let rng = &mut Rng::with_seed(7);
    for _ in 0..1500 {
        let (coefficients, bits) = (SERIES[rng.usize(..4)], rng.u64(1..1500));
        let most_zeros = if rng.bool() { 20 } else { bits + 20 };
        let zeros = rng.u64(3..most_zeros) as i64;
        let y = random_argument(rng, -zeros, bits + 64);
        let radius = if rng.u8(..4) == 0 { Mag::pow2(-rng.i64(8..1500)) } else { Mag::ZERO };
        let tuning = Tuning { block_scale: 3.0 * rng.f64(), ..Tuning::MEASURED };
        let sum = tuning.taylor(coefficients, &y.clone().widened(radius), Precision(bits));
        let end = y.add(&Ball::from(radius), Precision::EXACT);
        assert_encloses(&sum, &naive_sum(coefficients, &end, Precision(bits + 128)), &(bits, &y));
        assert!(sum.radius() <= Mag::pow2(1 - bits as i64) + radius.mul_2exp(1));
    }
}

#[test]
fn a_burst_stage_matches_a_plain_sum() {
    let rng = &mut Rng::with_seed(8);
    for _ in 0..300 {
        let (coefficients, bits, zeros) =
            (SERIES[rng.usize(..3)], rng.u64(1..3000), rng.u64(2..200));
        let y = random_argument(rng, -(zeros as i64), zeros);
        let (sum, denominator) = burst::sum(coefficients, &y, Precision(bits));
        let p = Precision(bits + 128);
        let value = sum.div(&denominator, p);
        assert_encloses(&value, &naive_sum(coefficients, &y, p), &(bits, &y));
        assert!(value.accuracy() >= bits as i64 - 2);
    }
}

#[test]
fn a_descent_totals_the_logarithm_or_angle_of_its_product() {
    let rng = &mut Rng::with_seed(9);
    let tuning = Tuning { patience_scale: 0.0, ..Tuning::MEASURED };
    for _ in 0..100 {
        let bits = rng.u64(64..800);
        let (x, p) = (random_argument(rng, -1, bits).abs(), Precision(bits + 256));
        for geometry in [Geometry::Hyperbolic, Geometry::Circular] {
            let ladder = tuning.ladder(geometry, bits).unwrap();
            let descent = ladder.descend(&x, bits);
            let reference = match geometry {
                Geometry::Hyperbolic => naive::ln(&descent.exponential(), p),
                Geometry::Circular => {
                    let (re, im) = descent.direction();
                    naive::atan(&im.div(&re, p), p)
                }
            };
            assert_encloses(&descent.total, &reference, &(geometry, bits));
            assert!(x.sub(&descent.total, p).upper_abs() <= Mag::pow2(1 - ladder.depth() as i64));
        }
    }
}
