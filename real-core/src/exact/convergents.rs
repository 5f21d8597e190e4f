//! Finds the fraction that a ball seems to be, by the continued fraction of its midpoint.

use std::cmp::Ordering;
use std::mem;
use std::ops::Mul;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::Rational;
use crate::ball::{Ball, Mag, Precision};

/// Continued fractions take quadratic time, so longer denominators are not searched for.
pub(super) const MAX_DENOMINATOR_BITS: u64 = 1 << 15;

/// Euclid's algorithm on a fraction. Each pair is a numerator and a denominator.
struct ContinuedFraction<N> {
    /// The last two convergents.
    before: (N, N),
    latest: (N, N),
    /// Its whole part is the next partial quotient.
    rest: (N, N),
}

impl<N: Integer> ContinuedFraction<N>
where
    for<'n> &'n N: Mul<Output = N>,
{
    /// The denominator is positive.
    fn of(fraction: (N, N)) -> Self {
        let (before, latest) = ((N::zero(), N::one()), (N::one(), N::zero()));
        ContinuedFraction { before, latest, rest: fraction }
    }

    /// The next convergent. No part of it is longer than that part of the fraction itself.
    fn advance(&mut self) -> Option<&(N, N)> {
        let ContinuedFraction { before, latest, rest } = self;
        if rest.1.is_zero() {
            return None;
        }
        let (quotient, remainder) = rest.0.div_mod_floor(&rest.1);
        rest.0 = mem::replace(&mut rest.1, remainder);
        let (above, below) = mem::replace(before, (N::zero(), N::zero()));
        let next = (&quotient * &latest.0 + above, &quotient * &latest.1 + below);
        *before = mem::replace(latest, next);
        Some(latest)
    }
}

/// The convergents of the midpoint, cut to 126 bits after the point, as long as their numerators
/// fit. Each is in lowest terms, and its numerator is above `i64::MIN`.
pub(crate) fn short_convergents(x: &Ball) -> impl Iterator<Item = (i64, u64)> + use<> {
    const PLACES: u32 = 126;
    let mut fixed = [0; 3];
    x.write_fixed(&mut fixed, 128);
    let whole = (x.approximate().1 < 64).then_some(u128::from(fixed[2]));
    let after_point = (u128::from(fixed[1]) << 64 | u128::from(fixed[0])) >> (128 - PLACES);
    let sign = if x.has_negative_midpoint() { -1 } else { 1 };
    let mut expansion = ContinuedFraction::<u128>::of((after_point, 1 << PLACES));
    std::iter::from_fn(move || {
        let &(above, below) = expansion.advance()?;
        let short_below = u64::try_from(below).ok()?;
        Some((sign * i64::try_from(whole? * below + above).ok()?, short_below))
    })
}

/// The first convergent that lies in the ball, if both its parts are short.
pub(crate) fn short_fraction(x: &Ball) -> Option<Rational> {
    const MOST_BITS: i64 = 60;
    if x.sign().is_none_or(Ordering::is_eq) {
        return x.contains(&Ball::zero()).then_some(Rational::ZERO);
    } else if x.upper_abs().exponent() > MOST_BITS {
        return None;
    }
    let precision = Precision(x.stored_bits() + 128);
    short_convergents(x)
        .take_while(|&(above, below)| above.unsigned_abs().max(below) >> MOST_BITS == 0)
        .find(|&(above, below)| x.contains(&Ball::from_ratio(above, below, precision)))
        .map(|(above, below)| Rational::new(&above.into(), &below.into()))
}

/// The fraction in the ball whose denominator is at most 2^`bits`. If [`isolates`] holds, none means
/// that there is no such fraction. Any other ball gives none without a search.
pub(super) fn convergent(ball: &Ball, bits: u64) -> Option<Rational> {
    if !isolates(ball, bits) {
        return None;
    }
    let (places, most) = (2 * bits + 8, BigInt::one() << bits);
    let above = ball.clone().mul_2exp(places as i64).floor_midpoint().to_bigint();
    let mut expansion = ContinuedFraction::<BigInt>::of((above, BigInt::one() << places));
    let (above, below) = loop {
        match expansion.advance() {
            Some((_, below)) if *below <= most => {}
            Some(_) => break expansion.before,
            None => break expansion.latest,
        }
    };
    let candidate = Rational::new(&above, &below);
    ball.overlaps(&candidate.ball(Precision(candidate.bits() + places + 128))).then_some(candidate)
}

/// With l = 2^`bits`, the number expanded is within 1/(4l²) of any p/q in the ball. If q ≤ l, then
/// by Legendre's theorem p/q is a convergent, and the next one's denominator is above 3l.
pub(super) fn isolates(ball: &Ball, bits: u64) -> bool {
    ball.radius() <= Mag::pow2(-2 * bits as i64 - 4)
        && ball.upper_abs() <= Mag::pow2(MAX_DENOMINATOR_BITS as i64 * 32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernels::constants::pi;

    #[test]
    fn pi_has_its_known_convergents() {
        let known = [(3, 1), (22, 7), (333, 106), (355, 113), (103_993, 33_102)];
        let pi = pi(Precision(128));
        assert!(short_convergents(&pi).take(5).eq(known));
        assert!(short_convergents(&pi.clone().neg()).take(5).eq(known.map(|(p, q)| (-p, q))));
        assert_eq!(short_fraction(&pi), None);
        assert_eq!(convergent(&pi, 24), None);
        assert_eq!(short_fraction(&pi.widened(Mag::pow2(-20))), Some(Rational::small(355, 113)));
    }

    #[test]
    fn convergents_end_with_the_fraction_or_before_a_long_numerator() {
        assert!(short_convergents(&Ball::from_f64(-2.75)).eq([(-2, 1), (-3, 1), (-11, 4)]));
        assert!(short_convergents(&Ball::zero()).eq([(0, 1)]));
        assert!(short_convergents(&i64::MAX.into()).eq([(i64::MAX, 1)]));
        for long in [Ball::from(i64::MIN), Ball::one().mul_2exp(64), Ball::one().mul_2exp(500)] {
            assert_eq!(short_convergents(&long).next(), None);
        }
    }

    #[test]
    fn a_fraction_is_found_from_its_ball() {
        let mut rng = fastrand::Rng::with_seed(4);
        for _ in 0..1000 {
            let x = Rational::small(
                rng.i64(-1 << 30..1 << 30),
                rng.u32(1..=1 << 24) >> rng.u8(..24) | 1,
            );
            let ball = x.ball(Precision(128)).widened(Mag::pow2(-80));
            assert_eq!(convergent(&ball, 25).as_ref(), Some(&x));
            assert_eq!(short_fraction(&ball), Some(x));
        }
    }
}
