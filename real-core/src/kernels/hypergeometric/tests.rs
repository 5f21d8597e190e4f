//! Tests of both ways to sum a series, against a sum of one term at a time.

use fastrand::Rng;

use super::*;
use crate::ball::testing::{random_ball, random_limb};

/// The first terms of both sums, one ball operation at a time.
fn naive(series: &Series, terms: u64, precision: Precision) -> (Ball, Ball) {
    let z = series.z.ball(precision);
    let (mut term, mut weight) = (Ball::one(), Ball::zero());
    let (mut plain, mut harmonic) = (Ball::one(), Ball::zero());
    for k in 1..terms {
        let Ratio(above, below) = (series.ratio)(k);
        term = term.mul(&z, precision);
        for (factor, divisor) in above.into_iter().zip(below) {
            term = term.mul(&Ball::from(factor), precision).div_u64(divisor, precision);
            weight = weight.add(&Ball::from_ratio(1, divisor, precision), precision);
        }
        plain = plain.add(&term, precision);
        harmonic = harmonic.add(&term.mul(&weight, precision), precision);
    }
    (plain, harmonic)
}

#[test]
fn both_methods_enclose_a_naive_sum_and_reach_their_goal() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let (a, b) = (rng.u64(1..200), rng.u64(4..60));
        let binary = Point::Binary(Ball::from(a).div_u64(b, Precision(300)).midpoint());
        let x = if rng.bool() { Point::Fraction(a, b) } else { binary };
        let (order, large) = (rng.u64(..50), [1i64, -3, 1 << 40][rng.usize(..3)]);
        let ratio = &|k| Ratio([large, 2], [k, (k + order) * large.unsigned_abs().min(1 << 39)]);
        let power = [1, 2, -1, -2][rng.usize(..4)];
        let z = x.monomial(power, rng.i32(-2..=2)).negated_if(rng.bool());
        let (series, places) = (Series { z, ratio, tail: Tail::Convergent }, rng.u64(1..600));
        let plan = Plan::new(&series, Goal::Places(Precision(places))).unwrap().unwrap();
        let truth = naive(&series, 2 * plan.terms() as u64 + 100, plan.precision + 300);
        let mut results = vec![rectangular::sums(&series, &plan, Weights::Harmonic)];
        results.push(rectangular::sums(&series, &plan, Weights::Plain));
        results.extend(z.fraction().map(|z| binary::sums(&series, z, &plan, Weights::Harmonic)));
        for (plain, harmonic) in results.into_iter().map(|sums| sums.unwrap().unwrap()) {
            for (sum, truth) in [(Some(plain), &truth.0), (harmonic, &truth.1)] {
                let Some(sum) = sum else { continue };
                assert!(sum.overlaps(truth), "{x:?} {places}");
                assert!(sum.radius() < Mag::pow2(8 - places as i64), "{x:?} {places}");
            }
        }
    }
}

#[test]
fn fixed_point_operations_enclose_exact_ones() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..3000 {
        let (x, y) = (random_ball(&mut rng), random_ball(&mut rng));
        let (factor, weight) = (random_limb(&mut rng) as i64, random_limb(&mut rng));
        let (divisor, shift) = (random_limb(&mut rng).max(1), rng.i64(0..2));
        let mut fixed = FixedBall::cut(&x, rng.i64(-700..200));
        fixed.multiply(factor);
        fixed.add_multiple(&FixedBall::of(&y), weight, shift);
        fixed.divide(divisor);
        let exact = Precision::EXACT;
        let [x, y] = [x, y].map(|ball| ball.ends(exact)[rng.usize(..2)].clone());
        let added = y.mul_u64(weight, exact).mul_2exp(64 * shift);
        let sum = x.mul(&Ball::from(factor), exact).add(&added, exact);
        assert!(fixed.ball().overlaps(&sum.div_u64(divisor, Precision(8000))));
    }
}

#[test]
fn a_fraction_is_taken_only_from_inside_the_ball() {
    let precision = Precision(400);
    let third = Ball::from_ratio(22, 3, precision);
    assert!(matches!(Point::within(&third, precision).0, Point::Fraction(22, 3)));
    let beside = third.add(&Ball::one().mul_2exp(-390), precision);
    assert!(matches!(Point::within(&beside, precision).0, Point::Binary(_)));
    assert!(matches!(Point::within(&third.midpoint(), precision).0, Point::Binary(_)));
}
