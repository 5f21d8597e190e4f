//! Different methods for one value agree where both apply.

use fastrand::Rng;

use super::{assert_agree, random_size};
use crate::ball::{Ball, Precision};
use crate::kernels::constants::{apery, catalan, euler_gamma, half_pi, pi};
use crate::kernels::elementary::{MAX_FACTORIAL, exp, factorial, ln};
use crate::kernels::hypergeometric::Point;
use crate::kernels::special::bessel::{BesselKind, hankel, recurrence, series};
use crate::kernels::special::erf::{erf_by_series, erfc_by_expansion};
use crate::kernels::special::gamma::{
    gamma_of_fraction, lower_by_series, stirling, taylor, upper_by_expansion,
};
use crate::kernels::special::integrals::{self, Side};
use crate::kernels::special::zeta::{
    by_acceleration, by_bernoulli, by_euler_maclaurin, by_reflection,
};
use crate::kernels::special::*;
use crate::limbs::Int;

/// Runs `check` at random precisions.
fn repeat(times: usize, mut check: impl FnMut(&mut Rng, Precision)) {
    let mut rng = Rng::with_seed(14);
    for _ in 0..times {
        let precision = Precision(rng.u64(40..500));
        check(&mut rng, precision);
    }
}

/// A fraction or a long number, between `least` and twice that.
fn point_from(rng: &mut Rng, least: f64) -> Point {
    if rng.bool() {
        return Point::Fraction((7.0 * least * (1.0 + rng.f64())) as u64 + 1, 7);
    }
    Point::Binary(random_size(rng, least.log2(), least.log2() + 1.0))
}

#[test]
fn erf_series_meets_its_expansion() {
    repeat(60, |rng, p| {
        let x = point_from(rng, (p.0 as f64).sqrt());
        let long = Precision(8 * p.0);
        let tail = Ball::one().sub(&erf_by_series(&x, long).unwrap().value, long);
        assert_agree(&erfc_by_expansion(&x, p).unwrap().unwrap().value, &tail, p);
    });
}

#[test]
fn integral_series_meet_their_expansions() {
    repeat(40, |rng, p| {
        let x = point_from(rng, p.0 as f64);
        for side in [Side::Negative, Side::Positive] {
            let far = integrals::ei_by_expansion(side, &x, p).unwrap().unwrap();
            assert_agree(&far, &integrals::ei_by_series(side, &x, p + 64).unwrap(), p);
        }
        let (rest, ci) = integrals::by_expansion(&x, p).unwrap().unwrap();
        let si = integrals::si_by_series(&x, p + 64).unwrap();
        assert_agree(&rest, &si.sub(&half_pi(p + 64), p + 64), p);
        assert_agree(&ci, &integrals::ci_by_series(&x, p + 64).unwrap(), p);
    });
}

#[test]
fn bessel_series_expansions_and_recurrences_meet() {
    repeat(30, |rng, p| {
        for kind in [BesselKind::J, BesselKind::Y, BesselKind::I, BesselKind::K] {
            let n = if rng.bool() { rng.u64(..2) } else { rng.u64(2..20) };
            let x = point_from(rng, (p.0 as f64 / 2.0 + 10.0).max((n * n) as f64 / 2.0 + 1.0));
            let near = match kind {
                BesselKind::J | BesselKind::I => series::first_kind(kind, n, &x, p + 64),
                _ if n <= 1 => series::second_kind(kind, n, &x, p + 64),
                _ => recurrence::climb(kind, n, &x, p + 64),
            };
            assert_agree(&hankel::expansion(kind, n, &x, p).unwrap().unwrap(), &near.unwrap(), p);
        }
        let (n, x) = (rng.u64(2..400), point_from(rng, 100.0));
        for kind in [BesselKind::J, BesselKind::I] {
            let climbed = recurrence::climb(kind, n, &x, p).unwrap();
            assert_agree(&climbed, &series::first_kind(kind, n, &x, p + 64).unwrap(), p);
        }
    });
}

/// DLMF 10.5.2, on both sides of the turning point of a large order.
#[test]
fn large_orders_keep_the_wronskian() {
    repeat(12, |rng, p| {
        let order = rng.u64(3000..4000);
        let (n, next) = (Ball::from(order), Ball::from(order + 1));
        let x = random_size(rng, -3.0, 8.0);
        let x = n.add(&if rng.bool() { x.neg() } else { x }, Precision::EXACT);
        let product = |j, y| bessel_j(j, &x, p).unwrap().mul(&bessel_y(y, &x, p).unwrap(), p);
        let wronskian = product(&next, &n).sub(&product(&n, &next), p);
        assert_agree(&wronskian, &Ball::one().div(&half_pi(p).mul(&x, p), p), p);
    });
}

#[test]
fn gamma_of_a_fraction_meets_the_general_methods() {
    repeat(60, |rng, p| {
        let (a, b) = (rng.u64(1..2000), rng.u64(1..30));
        let x = Ball::from(a).div_u64(b, p + 64);
        let by_series = gamma_of_fraction(a, b, p + 64).unwrap();
        assert_agree(&gamma(&x, p).unwrap(), &by_series, p);
        assert_agree(&gamma(&x.midpoint(), p).unwrap(), &gamma(&x, p).unwrap(), p);
        assert!(ln_gamma(&x, p).unwrap().overlaps(&ln(&by_series, p + 64)));
    });
}

#[test]
fn the_taylor_table_meets_stirlings_series() {
    repeat(300, |rng, _| {
        let (p, long) = (Precision(rng.u64(40..=1142)), Precision(1300));
        let half = Ball::from(2 * rng.u64(..5) + 1).mul_2exp(-1);
        let x = if rng.u8(..4) == 0 { half } else { random_size(rng, -6.0, 6.5) };
        let (logarithm, factor) = stirling::gamma_parts(&Point::Binary(x.clone()), long).unwrap();
        assert_agree(&taylor::gamma(&x, p).unwrap(), &exp(&logarithm, long).mul(&factor, long), p);
    });
}

/// One step joins negative, shifted and large arguments (DLMF 5.5.1 and 5.5.2).
#[test]
fn the_gamma_family_keeps_its_recurrences() {
    repeat(100, |rng, p| {
        let size = random_size(rng, -4.0, 10.0);
        let x = if rng.bool() { size.neg() } else { size };
        let (next, long) = (x.add(&Ball::one(), Precision::EXACT), p + 200);
        let stepped = gamma(&x, long).unwrap().mul(&x, long);
        assert_agree(&gamma(&next, p).unwrap(), &stepped, p);
        assert_agree(&ln_gamma(&next, p).unwrap(), &ln(&stepped.abs(), long), p);
        let inverse = Ball::one().div(&x, long);
        let stepped = digamma(&x, long).unwrap().add(&inverse, long);
        assert_agree(&digamma(&next, p).unwrap(), &stepped, p);
        assert_agree(&beta(&x, &Ball::one(), p).unwrap(), &inverse, p);
    });
}

#[test]
fn the_incomplete_gamma_series_meets_its_expansion() {
    repeat(30, |rng, p| {
        let (a, long) = (random_size(rng, -5.0, 7.0), Precision(4 * p.0 + 600));
        let x = point_from(rng, p.0 as f64 + 130.0).ball(p).midpoint();
        let upper = Ball::one().sub(&lower_by_series(&a, &x, long).unwrap(), long);
        assert_agree(&upper_by_expansion(&a, &x, p).unwrap().unwrap(), &upper, p);
    });
}

#[test]
fn the_methods_for_zeta_meet() {
    repeat(40, |rng, p| {
        let n = rng.u64(2..40);
        let summed = by_euler_maclaurin(&Ball::from(n), p).unwrap();
        assert_agree(&summed, &by_acceleration(n, p + 64).unwrap(), p);
        let (even, odd) = (2 * n as i64, 1 - 2 * n as i64);
        assert_agree(&by_bernoulli(even, p).unwrap(), &by_acceleration(2 * n, p).unwrap(), p);
        assert_agree(&by_bernoulli(odd, p).unwrap(), &by_reflection(&odd.into(), p).unwrap(), p);
        let s = random_size(rng, -3.0, -0.1).neg();
        assert_agree(&by_euler_maclaurin(&s, p).unwrap(), &by_reflection(&s, p + 64).unwrap(), p);
        // The ball holds a fraction, whose powers are roots, and its midpoint is no short one.
        let s = Ball::from_ratio(3 * rng.i64(0..90) + 1, 3, p + 300);
        let s = s.add(&Ball::from_ratio(1, 7, p + 300), p + 300);
        assert_agree(&zeta(&s, p + 256).unwrap(), &zeta(&s.midpoint(), p).unwrap(), p);
    });
}

#[test]
fn inverses_undo_their_functions() {
    repeat(100, |rng, p| {
        let (w, long) = (random_size(rng, -8.0, 4.0), p + 900);
        assert_agree(&erf_inverse(&erf(&w, long).unwrap(), p).unwrap(), &w, p);
        let w = random_size(rng, -3.0, 28.0);
        assert_agree(&erfc_inverse(&erfc(&w, long).unwrap(), p).unwrap(), &w, p);
        let product = |w: &Ball| exp(w, long).mul(w, long);
        let height = random_size(rng, -200.0, 50.0);
        for offset in [height, random_size(rng, -3.0, 10.0)] {
            let w = offset.sub(&Ball::one(), Precision::EXACT);
            assert_agree(&lambert_w(&product(&w), p).unwrap(), &w, p);
            let w = offset.add(&Ball::one(), Precision::EXACT).neg();
            assert_agree(&lambert_w_lower(&product(&w), p).unwrap(), &w, p);
        }
    });
}

/// DLMF 19.7.1.
#[test]
fn elliptic_integrals_keep_legendres_relation() {
    repeat(60, |rng, p| {
        let m = random_size(rng, -100.0, -0.1);
        let other = Ball::one().sub(&m, Precision::EXACT);
        let [(k, e), (other_k, other_e)] =
            [m, other].map(|m| (elliptic_k(&m, p).unwrap(), elliptic_e(&m, p).unwrap()));
        let sum = e.mul(&other_k, p).add(&other_e.sub(&other_k, p).mul(&k, p), p);
        assert_agree(&sum, &half_pi(p + 64), p);
    });
}

/// The sum of `C(n + 1, k) B(k)` up to `k = n` is zero (DLMF 24.5.3).
#[test]
fn bernoulli_numbers_keep_their_recurrence() {
    use num_rational::BigRational;
    let fraction =
        |n| bernoulli(n).unwrap().map(|(a, b)| BigRational::new(a.to_bigint(), b.to_bigint()));
    let numbers: Vec<BigRational> = (0..=150).map(|n| fraction(n).unwrap()).collect();
    for n in [1, 2, 3, 12, 61, 150] {
        let binomial = |k: usize| num_integer::binomial(num_bigint::BigInt::from(n + 1), k.into());
        let sum: BigRational = (0..=n).map(|k| &numbers[k] * binomial(k)).sum();
        assert!(num_traits::Zero::is_zero(&sum), "{n}");
    }
    let precision = Precision(2000);
    let cached = super::super::bernoulli::coefficients(75, precision).unwrap();
    for k in 1..=75 {
        let (above, below) =
            (numbers[2 * k].numer(), numbers[2 * k].denom() * (2 * k * (2 * k - 1)));
        let exact = Ball::from_bigint(above).div(&Ball::from_bigint(&below), precision + 999);
        assert_agree(&cached[k - 1], &exact, precision);
    }
}

#[test]
fn constants_meet_other_formulas() {
    for p in [64, 700, 17_000].map(Precision) {
        assert_agree(&euler_gamma(p).unwrap().neg(), &digamma(&Ball::one(), p).unwrap(), p);
        assert_agree(&apery(p).unwrap(), &by_acceleration(3, p).unwrap(), p);
    }
    // Ramanujan: `8G = π ln(2 + sqrt 3)` plus 3 times the sum of `k!^2 / ((2k)! (2k + 1)^2)`.
    let p = Precision(1500);
    let (mut sum, mut term) = (Ball::zero(), Ball::one());
    for k in 0..p.0 / 2 + 10 {
        sum = sum.add(&term.div(&Ball::from_int(&Int::from(2 * k + 1).pow(2)), p), p);
        term = term.mul_u64(k + 1, p).div_u64(4 * k + 2, p);
    }
    let logarithm = ln(&Ball::from(3u64).sqrt(p).add(&Ball::from(2u64), p), p);
    let eight = pi(p).mul(&logarithm, p).add(&sum.widened(term.upper_abs()).mul_u64(3, p), p);
    assert_agree(&catalan(p).unwrap(), &eight.mul_2exp(-3), p);
}

/// DLMF 5.15.2 and 5.15.3, and the steps of 5.15.5 from there.
#[test]
fn polygamma_meets_zeta() {
    repeat(40, |rng, p| {
        let (n, long) = (rng.u64(1..30), p + 400);
        let scale = factorial(n, long).negated_if(n % 2 == 0);
        let mut sum = by_acceleration(n + 1, long).unwrap();
        let mut x = Ball::one();
        if rng.bool() {
            (x, sum) = (x.mul_2exp(-1), sum.mul_u64((2 << n) - 1, long));
        }
        for _ in 0..rng.u64(..300) {
            sum = sum.sub(&x.pow(&-Int::from(n + 1), long), long);
            x = x.add(&Ball::one(), long);
        }
        assert_agree(&polygamma(&n.into(), &x, p).unwrap(), &sum.mul(&scale, long), p);
    });
}

/// DLMF 5.15.9: for a large `x`, the size is near `(n - 1)! / x^n` times `1 + n / (2x)`.
#[test]
fn polygamma_takes_orders_past_the_largest_factorial() {
    let (n, p) = (MAX_FACTORIAL + 1, Precision(100));
    let value = polygamma(&n.into(), &Ball::one().mul_2exp(200), p).unwrap();
    assert_agree(&value, &factorial(n - 1, p).mul_2exp(-200 * n as i64), p);
}
