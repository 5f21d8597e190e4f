//! Tests that sums, products, quotients and extremes contain the exact results.

use fastrand::Rng;

use super::{assert_accurate, for_pairs};
use crate::ball::testing::{Exact, random_point};
use crate::ball::{Ball, Mag, Precision};

/// Each operation here is monotonic in each argument, so the corners are its extremes.
fn corners(a: &Ball, b: &Ball) -> impl Iterator<Item = (Exact, Exact)> {
    let ys = Exact::ends(b);
    Exact::ends(a).into_iter().flat_map(move |x| ys.clone().map(|y| (x.clone(), y)))
}

#[test]
fn sums_contain_the_corners() {
    for_pairs(1, 10_000, |a, b, p| {
        let (sum, difference) = (a.add(b, p), a.sub(b, p));
        for (x, y) in corners(a, b) {
            assert!((&x + &y).is_in(&sum), "{a:?} + {b:?} at {p:?}");
            assert!((&x - &y).is_in(&difference), "{a:?} - {b:?} at {p:?}");
        }
        if a.is_exact() && b.is_exact() {
            assert_accurate(&sum, p, i64::MAX);
            assert_accurate(&difference, p, i64::MAX);
        }
    });
}

#[test]
fn products_contain_the_corners() {
    for_pairs(2, 10_000, |a, b, p| {
        let (product, square) = (a.mul(b, p), a.sqr(p));
        for (x, y) in corners(a, b) {
            assert!((&x * &y).is_in(&product), "{a:?} * {b:?} at {p:?}");
            assert!((&x * &x).is_in(&square), "{a:?} squared at {p:?}");
        }
        assert_accurate(&product, p, a.accuracy().min(b.accuracy()));
    });
}

#[test]
fn quotients_contain_the_corners() {
    for_pairs(3, 10_000, |a, b, p| {
        let quotient = a.div(b, p);
        if b.sign().is_none() || b.is_zero() {
            return assert!(!quotient.is_finite());
        }
        for (x, y) in corners(a, b) {
            assert!(x.ratio_is_in(&y, &quotient), "{a:?} / {b:?} at {p:?}");
        }
        assert_accurate(&quotient, p, a.accuracy().min(b.accuracy()));
    });
}

#[test]
fn choices_contain_the_corners() {
    for_pairs(4, 4000, |a, b, p| {
        let (least, most, hull, rounded) = (a.min(b, p), a.max(b, p), a.hull(b, p), a.rounded(p));
        for (x, y) in corners(a, b) {
            assert!(x.is_in(&hull) && y.is_in(&hull) && x.is_in(&rounded), "{a:?}, {b:?} at {p:?}");
            let (low, high) = if x < y { (x, y) } else { (y, x) };
            assert!(low.is_in(&least) && high.is_in(&most), "{a:?}, {b:?} at {p:?}");
        }
    });
}

#[test]
fn results_that_fit_are_exact() {
    let rng = &mut Rng::with_seed(5);
    let length = |x: &Exact| Precision(x.0.bits() - x.0.trailing_zeros().unwrap_or(0));
    for _ in 0..3000 {
        let exponent = rng.i64(-200..200);
        let (a, b) = (random_point(rng, 0), random_point(rng, exponent));
        let (x, y) = (Exact::midpoint(&a), Exact::midpoint(&b));
        assert!(a.add(&b, length(&(&x + &y)).max(length(&x)).max(length(&y))).is_exact());
        let product = a.mul(&b, length(&(&x * &y)));
        assert!(product.is_exact(), "{a:?} * {b:?}");
        assert!(b.is_zero() || product.div(&b, length(&(&x * &y)) + length(&y).0).is_exact());
        let square = b.sqr(Precision::EXACT);
        assert!(square.sqrt(length(&y) + 3 * length(&y).0).is_exact(), "{b:?}");
    }
}

#[test]
fn the_logistic_map_loses_only_what_it_must() {
    // A radius r becomes 3.75 (|x| + |1 - x|) r = 3.75 r at each step.
    let (steps, p) = (2000, Precision(4096));
    let first = Mag::pow2(-4000);
    let (rate, mut x) = (Ball::from_f64(3.75), Ball::from_f64(0.5).widened(first));
    for _ in 0..steps {
        x = rate.mul(&Ball::one().sub(&x, p), p).mul(&x, p);
    }
    let slack = x.radius().log2() - first.log2() - f64::from(steps) * 3.75f64.log2();
    assert!((0.0..0.01).contains(&slack), "{slack}");
    assert!(64 * x.parts().1.len() as i64 <= x.accuracy() + 128);
}

#[test]
fn a_bit_pushed_out_by_a_carry_widens_the_sum() {
    let [x, y] = [(1u128 << 127) + 1, 1 << 127].map(Exact::whole);
    assert!((&x + &y).is_in(&x.to_ball().add(&y.to_ball(), Precision(64))));
}
