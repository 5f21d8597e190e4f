//! The exponential function.

use super::fraction::Fraction;
use super::taylor::Coefficients;
use super::{Tuning, burst, short};
use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;
use crate::kernels::constants::{Geometry, ln2};
use crate::kernels::ends::by_rough_ends;
use crate::kernels::{GUARD_BITS, ROUGH};

/// From `|x| = 2^this` on, `exp(x)` is outside the exponent range of a ball.
const MAX_ARGUMENT_BITS: i64 = 61;
/// Below `2^this`, halving an argument costs less than computing `ln 2` to reduce it.
const MAX_HALVED_BITS: i64 = 8;
/// A radius below `2^this` is carried by the derivative, and a larger one by the ends of the ball.
const NARROW_BITS: i64 = -8;
/// With at most this many terms, `expm1` sums its series without reducing the argument.
const DIRECT_TERMS: u64 = 8;

impl Tuning {
    /// [`exp`](super::exp) with these thresholds.
    pub fn exp(&self, x: &Ball, precision: Precision) -> Ball {
        if x.is_exact() {
            return self.exp_of_midpoint(x, precision);
        }
        let radius = x.radius();
        if radius.exponent() > NARROW_BITS {
            return self.exp_of_wide(x);
        }
        let value = self.exp_of_midpoint(x, precision.useful_for(-radius.exponent()));
        let error = value.upper_abs() * expm1_bound(radius);
        value.widened(error)
    }

    /// [`expm1`](super::expm1) with these thresholds.
    pub fn expm1(&self, x: &Ball, precision: Precision) -> Ball {
        if x.is_zero() {
            return Ball::zero();
        }
        let zeros = (-x.upper_abs().exponent()).max(0) as u64;
        if zeros > 2 + precision.0 / DIRECT_TERMS {
            let series = self.taylor(Coefficients::Exponential, x, precision + 4);
            return series.mul(x, precision);
        }
        self.exp(x, precision + (zeros + 4)).sub(&Ball::one(), precision)
    }

    fn exp_of_wide(&self, x: &Ball) -> Ball {
        if x.radius().exponent() <= MAX_ARGUMENT_BITS {
            return by_rough_ends(x, |end| match end.radius().exponent() {
                ..=NARROW_BITS => self.exp(end, ROUGH),
                // Only an end far outside the exponent range is rounded this coarsely.
                _ => out_of_range(end),
            });
        }
        match x.sign() {
            _ if x.lower_abs().exponent() > MAX_ARGUMENT_BITS => out_of_range(x),
            Some(std::cmp::Ordering::Less) => Ball::around_zero(Mag::ONE),
            _ => Ball::unbounded(),
        }
    }

    fn exp_of_midpoint(&self, x: &Ball, precision: Precision) -> Ball {
        let exponent = x.midpoint_exponent();
        if exponent > MAX_ARGUMENT_BITS {
            return out_of_range(x);
        }
        if exponent < -(precision.0 as i64) {
            return Ball::one().widened(expm1_bound(x.midpoint().upper_abs()));
        }
        let bits = precision.0 + short::GUARD_BITS;
        if bits <= self.short_limit() && exponent <= short::MAX_ARGUMENT_BITS {
            return short::exp(x, bits);
        }
        let working = precision + GUARD_BITS;
        Fraction::near(x, precision)
            .and_then(|fraction| fraction.exp(x, working))
            .unwrap_or_else(|| self.exp_long(&x.midpoint(), working))
            .rounded(precision)
    }

    /// For an exact `x` within range.
    fn exp_long(&self, x: &Ball, precision: Precision) -> Ball {
        let exponent = x.midpoint_exponent();
        let is_small = self.needs_no_reduction(x.leading_zeros(), precision.0);
        let ladder = if is_small { None } else { self.ladder(Geometry::Hyperbolic, precision.0) };
        let Some(ladder) = ladder else {
            if exponent <= MAX_HALVED_BITS {
                return self.exp_by_halving(x, precision);
            }
            let (doublings, rest) = reduce(x, precision);
            return self.exp_by_halving(&rest, precision).mul_2exp(doublings);
        };
        if x.leading_zeros() >= ladder.depth() {
            return self.exp_of_small(x, precision);
        }
        let (doublings, rest) = reduce(x, precision);
        let descent = ladder.descend(&rest, precision.0);
        let small = self.exp_of_small(&rest.sub(&descent.total, precision), precision);
        small.mul(&descent.exponential(), precision).mul_2exp(doublings)
    }

    fn exp_by_halving(&self, x: &Ball, precision: Precision) -> Ball {
        let halvings = self.halvings(x.midpoint_exponent(), precision.0);
        let working = precision + halvings;
        let mut value = self.exp_of_small(&x.clone().mul_2exp(-(halvings as i64)), working);
        for _ in 0..halvings {
            if interrupt::check().is_err() {
                return Ball::unbounded();
            }
            value = value.sqr(working);
        }
        value
    }

    /// For `|x| < 1/4`: bit-burst stages while the series would be long, and then the series.
    fn exp_of_small(&self, x: &Ball, precision: Precision) -> Ball {
        if !x.is_finite() {
            return Ball::unbounded();
        }
        let (mut numerator, mut denominator, mut rest) = (Ball::one(), Ball::one(), x.clone());
        while self.needs_burst(&rest, precision) && numerator.is_finite() {
            let head;
            (head, rest) = burst::split(&rest, precision);
            let (sum, scale) = burst::sum(Coefficients::Exponential, &head, precision);
            numerator = numerator.mul(&sum.mul(&head, precision).add(&scale, precision), precision);
            denominator = denominator.mul(&scale, precision);
        }
        let value = self.exp_by_series(&rest, precision);
        if self.needs_burst(x, precision) {
            return value.mul(&numerator, precision).div(&denominator, precision);
        }
        value
    }

    fn exp_by_series(&self, x: &Ball, precision: Precision) -> Ball {
        let (one, zeros) = (Ball::one(), x.leading_zeros());
        let relative = Precision(precision.0.saturating_sub(zeros)).max(ROUGH);
        if precision.0 / zeros.max(1) <= self.max_exp_terms {
            let series = self.taylor(Coefficients::Exponential, x, relative);
            return series.mul(x, relative).add(&one, precision);
        }
        let sinh = self.odd_series(Coefficients::Sine, Geometry::Hyperbolic, x, relative);
        sinh.sqr(relative).add(&one, precision).sqrt(precision).add(&sinh, precision)
    }
}

/// A bound on `|exp(h) - 1|` for `|h| <= size <= 1`, where `exp(h) <= 1 + h + h^2`.
pub fn expm1_bound(size: Mag) -> Mag {
    size + size * size
}

/// Encloses `exp(x)` when all of `x` is at least `2^(MAX_ARGUMENT_BITS) - 1` in size.
fn out_of_range(x: &Ball) -> Ball {
    // 1/ln 2 > 1.4, so exp(1 - 2^61) < 2^-(2^61).
    if x.has_negative_midpoint() {
        Ball::around_zero(Mag::pow2(-(1 << 61)))
    } else {
        Ball::unbounded()
    }
}

/// Returns `k` and `x - k ln 2`, which lies between 0 and `ln 2` or barely outside.
fn reduce(x: &Ball, precision: Precision) -> (i64, Ball) {
    let exponent = x.whole_bits();
    let rough = Precision(exponent + 128);
    let quotient = x.div(&ln2(rough), rough).floor_midpoint();
    let size = quotient.magnitude().first().map_or(0, |&limb| limb as i64);
    let doublings = if quotient.is_negative() { -size } else { size };
    if doublings == 0 {
        return (0, x.clone());
    }
    let working = precision + exponent;
    (doublings, x.sub(&ln2(working).mul(&Ball::from(doublings), working), precision))
}
