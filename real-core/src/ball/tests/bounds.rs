//! Tests of `Mag`, of questions about a ball, and of conversions.

use std::cmp::Ordering;

use fastrand::Rng;

use super::for_pairs;
use crate::ball::testing::{Exact, random_mag, random_point};
use crate::ball::{Ball, Mag, Precision};

#[test]
fn bounds_round_the_right_way_and_only_just() {
    let rng = &mut Rng::with_seed(1);
    let slack = Exact(((1u64 << 29) + 1).into(), -29);
    let brackets = |low: &Exact, high: &Exact| low <= high && *high <= low * &slack;
    for _ in 0..10_000 {
        let [a, b] = [rng.i64(-40..40), rng.i64(-40..40)].map(|exponent| random_mag(rng, exponent));
        let (x, y) = (Exact::bound(a), Exact::bound(b));
        assert_eq!(a.partial_cmp(&b), x.partial_cmp(&y));
        assert!(brackets(&(&x + &y), &Exact::bound(a + b)));
        assert!(brackets(&(&x * &y), &Exact::bound(a * b)));
        assert!(brackets(&x, &(&Exact::bound(a.div_up(b)) * &y)));
        assert!(brackets(&Exact::bound(a.add_down(b)), &(&x + &y)));
        assert!(brackets(&Exact::bound(a.mul_down(b)), &(&x * &y)));
        assert!(brackets(&Exact::bound(a.sqrt_down()).pow(2), &x));
        assert!(Mag::pow2(a.exponent() - 1) <= a && a < Mag::pow2(a.exponent()));
    }
}

#[test]
fn questions_about_a_ball_match_its_ends() {
    for_pairs(2, 10_000, |a, b, _| {
        let ([low, high], [other_low, other_high]) = (Exact::ends(a), Exact::ends(b));
        assert_eq!(a.contains(b), low <= other_low && other_high <= high);
        assert_eq!(a.overlaps(b), low <= other_high && other_low <= high);
        let [near, far] = Exact::ends(&a.clone().abs());
        assert!(far <= Exact::bound(a.upper_abs()));
        assert!(a.lower_abs().is_zero() || Exact::bound(a.lower_abs()) <= near);
        let zero = Exact::whole(0);
        match a.sign() {
            Some(Ordering::Equal) => assert!(low == zero && high == zero),
            Some(Ordering::Greater) => assert!(low > zero),
            Some(Ordering::Less) => assert!(high < zero),
            None => assert!(Exact(near.0, near.1 + 60) < far),
        }
    });
}

#[test]
fn midpoints_convert_to_integers() {
    for_pairs(3, 5000, |a, _, p| {
        let floor = |x: Exact| if x.1 < 0 { x.0 >> -x.1 } else { x.0 << x.1 };
        assert_eq!(a.floor_midpoint().to_bigint(), floor(Exact::midpoint(a)));
        let (size, shift) = (Exact::midpoint(&a.clone().abs()), p.0 as i64 - 100);
        let mut expected = floor(Exact(size.0, size.1 + shift)).to_u64_digits().1;
        let mut fixed = vec![7; p.0 as usize % 11];
        expected.resize(fixed.len(), 0);
        a.write_fixed(&mut fixed, shift);
        assert_eq!(fixed, expected);
    });
}

#[test]
fn machine_numbers_convert_exactly() {
    assert!(Exact::midpoint(&Ball::from(i64::MIN)) == Exact::whole(i64::MIN));
    assert!(Exact::midpoint(&Ball::from(u64::MAX)) == Exact::whole(u64::MAX));
    assert!(Exact::midpoint(&Ball::from_f64(-5e-324)) == Exact((-1).into(), -1074));
    assert!(Ball::from_f64(-0.0).is_zero());
    assert_eq!(Ball::from_f64(-0.3).approximate(), (-0.6, -1));
}

#[test]
fn outer_ends_are_exact_and_outside_even_when_rounded() {
    let rng = &mut Rng::with_seed(5);
    for exponent in [-6000, -300, 0, 300, 6000] {
        for _ in 0..20 {
            let x = random_point(rng, 0).widened(random_mag(rng, exponent));
            let ([low, high], inner) = (x.outer_ends(Precision(64)), Exact::ends(&x));
            assert!(low.is_exact() && Exact::midpoint(&low) <= inner[0], "{x:?}");
            assert!(high.is_exact() && Exact::midpoint(&high) >= inner[1], "{x:?}");
        }
    }
}
