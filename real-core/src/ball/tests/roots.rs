//! Tests of roots and powers.

use fastrand::Rng;
use num_bigint::{BigInt, Sign};

use super::{assert_accurate, for_pairs};
use crate::ball::testing::{Exact, random_limb, random_point, random_precision};
use crate::ball::{Ball, Mag, Precision};
use crate::limbs::Int;

fn check_root(x: &Ball, degree: u32, p: Precision) {
    let root = x.root(degree.into(), p);
    let [low, high] = Exact::ends(&root);
    let [least, most] = Exact::ends(x);
    assert!(low.0.sign() != Sign::Plus || low.pow(degree) <= least, "{x:?}, {degree}, {p:?}");
    assert!(high.0.sign() != Sign::Minus && high.pow(degree) >= most, "{x:?}, {degree}, {p:?}");
    if x.parts().0 == Sign::Plus {
        assert_accurate(&root, p, x.accuracy());
    }
}

#[test]
fn square_roots_contain_the_ends() {
    for_pairs(1, 5000, |a, b, p| {
        check_root(&a.clone().abs(), 2, p);
        check_root(b, 2, p);
    });
}

#[test]
fn square_roots_of_short_numbers_hold_at_high_precision() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..300 {
        let x = Ball::from(random_limb(rng)).mul_2exp(rng.i64(-3..3));
        check_root(&x, 2, Precision(rng.u64(..20_000)));
    }
}

#[test]
fn higher_roots_contain_the_ends() {
    let rng = &mut Rng::with_seed(3);
    for_pairs(3, 2000, |a, b, p| {
        check_root(&a.clone().abs(), rng.u32(3..8), p);
        check_root(b, rng.u32(2..40), Precision(p.0 % 300));
    });
}

#[test]
fn roots_of_any_degree_undo_powers() {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..300 {
        let exponent = rng.i64(-1 << 60..1 << 60) >> rng.u32(..64);
        let (x, degree) = (random_point(rng, exponent).abs(), random_limb(rng).max(1));
        let p = random_precision(rng) + 80;
        let root = x.root(degree, p);
        assert_accurate(&root, p, i64::MAX);
        let [low, high] = root.ends(p + 128).map(|end| end.pow(&Int::from(degree), p + 128));
        assert!(low.hull(&high, p + 128).contains(&x) || root.is_exact(), "{x:?}, {degree}");
    }
}

#[test]
fn powers_contain_the_ends() {
    let rng = &mut Rng::with_seed(5);
    for_pairs(5, 2000, |a, _, p| {
        let n = rng.u32(..12);
        let [power, inverse] = [1, -1].map(|sign| a.pow(&Int::from(sign * i64::from(n)), p));
        for end in Exact::ends(a) {
            assert!(end.pow(n).is_in(&power), "{a:?}^{n} at {p:?}");
            assert!(!inverse.is_finite() || Exact::whole(1).ratio_is_in(&end.pow(n), &inverse));
        }
        if a.sign().is_some() && !a.is_zero() {
            assert_accurate(&power, p, a.accuracy() - 4);
            assert_accurate(&inverse, p, a.accuracy() - 4);
        }
    });
}

#[test]
fn huge_powers_near_one_match_plain_squaring() {
    let rng = &mut Rng::with_seed(6);
    for _ in 0..200 {
        let exponent = [rng.u64(..), rng.u64(..), rng.u64(1..) >> rng.u32(..60) | 1];
        let n = Int::from_magnitude(exponent.to_vec().into());
        let closeness = n.bit_len() as i64 + rng.i64(-50..50);
        let base = Ball::one().add(&random_point(rng, -closeness), Precision::EXACT);
        let base = if rng.bool() { base.neg() } else { base };
        let p = Precision(rng.u64(..400));
        let power = base.pow(&n, p);
        assert!(power.contains(&base.pow_limbs(&exponent, p + 600)) || power.is_exact());
        assert_accurate(&power, p, i64::MAX);
    }
}

#[test]
fn powers_with_a_million_bit_exponent_are_quick() {
    let (n, p) = (Int::from(&(BigInt::from(1) << 1_000_000)), Precision(128));
    let near_one = Ball::one().add(&Ball::one().mul_2exp(-1_000_000), Precision::EXACT);
    let e = Ball::from_f64(std::f64::consts::E).widened(Mag::pow2(-51));
    assert!(e.contains(&near_one.pow(&n, p)));
    assert!(!Ball::from(3u64).pow(&n, p).is_finite());
    assert!(Ball::from(3u64).pow(&-n.clone(), p).upper_abs() < Mag::pow2(-1 << 60));
    let one = Ball::from(-1i64).pow(&n, p);
    assert!(one.is_exact() && one.contains(&Ball::one()));
    assert!(Ball::zero().pow(&n, p).is_zero());
}
