//! π, e and ln 2 against methods that share nothing with their series.

use fastrand::Rng;

use super::{assert_encloses, naive};
use crate::ball::{Ball, Precision};
use crate::kernels::cache::grown_bits;
use crate::kernels::constants::{Base, Geometry, e, enclose_digits, ln2, pi, series, table_entry};

/// Salamin's bound on the error after n steps is π^2 2^(n+4) exp(-π 2^(n+1)) / agm^2, which is
/// below 2^-(8 * 2^n) once n >= 4.
fn gauss_legendre(bits: u64) -> Ball {
    let p = Precision(bits + 128);
    let (mut a, mut b) = (Ball::one(), Ball::one().mul_2exp(-1).sqrt(p));
    let mut t = Ball::one().mul_2exp(-2);
    let steps = i64::from(p.0.next_power_of_two().ilog2()) - 3;
    for step in 0..steps {
        t = t.sub(&a.sub(&b, p).sqr(p).mul_2exp(step - 2), p);
        (a, b) = (a.add(&b, p).mul_2exp(-1), a.mul(&b, p).sqrt(p));
    }
    a.add(&b, p).sqr(p).div(&t, p).mul_2exp(-2).widened(crate::ball::Mag::pow2(-(8 << steps)))
}

#[test]
fn pi_matches_gauss_legendre_to_100_000_digits() {
    let bits = 332_200;
    let (value, reference) = (pi(Precision(bits)), gauss_legendre(bits));
    assert_encloses(&value, &reference, &"pi");
    assert!(value.accuracy().min(reference.accuracy()) >= bits as i64 - 3);
}

#[test]
fn constants_hold_at_every_size() {
    let rng = &mut Rng::with_seed(11);
    let p = Precision(12_200);
    type Method = fn(Precision) -> Ball;
    let cases: [(Method, Method, Ball); 3] = [
        (pi, |p| series::half_pi(p).mul_2exp(1), gauss_legendre(p.0)),
        (e, series::e, naive::exp(&Ball::one(), p)),
        (ln2, series::ln2, naive::ln(&Ball::from(2u64), p)),
    ];
    for (cached, series, reference) in cases {
        for bits in (0..200).chain(4090..4100).chain((0..60).map(|_| rng.u64(..12_000))) {
            for value in [cached(Precision(bits)), series(Precision(bits))] {
                assert_encloses(&value, &reference, &bits);
                assert!(value.accuracy() >= bits as i64 - 3, "{bits}: {}", value.accuracy());
            }
        }
    }
}

#[test]
fn table_entries_match_the_naive_twins() {
    let rng = &mut Rng::with_seed(12);
    for _ in 0..100 {
        let (j, shift, bits) = (rng.u32(1..32), rng.u32(6..113), rng.u64(1..2000));
        let (x, p) = (Ball::from(u64::from(j)).mul_2exp(-i64::from(shift)), Precision(bits + 400));
        let entry = |geometry| table_entry(geometry, j, shift, Precision(bits));
        assert_encloses(&entry(Geometry::Circular), &naive::atan(&x, p), &(j, shift, bits));
        let logarithm = naive::ln(&x.add(&Ball::one(), p), p);
        assert_encloses(&entry(Geometry::Hyperbolic), &logarithm, &(j, shift, bits));
    }
}

#[test]
fn digits_enclose_every_number_that_starts_with_them() {
    let p = Precision(200);
    let value = enclose_digits(Base::TEN, &[3, 7, 4], p);
    for thousandths in [374, 375] {
        assert_encloses(&value, &Ball::from_ratio(thousandths, 1000, p), &thousandths);
    }
}

#[test]
fn rising_requests_compute_a_small_multiple_of_the_last() {
    let (mut held, mut computed) = (0, 0);
    for asked in (5_000..3_000_000).step_by(1_000) {
        if asked > held {
            held = grown_bits(held, asked);
            computed += held;
        }
        assert!(held >= asked && computed <= 9 * asked / 2);
    }
}
