//! Whole powers.

use num_bigint::Sign;

use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;
use crate::limbs::{self, Int};

/// Covers the rounding errors of the products, beyond their growth by squaring.
const GUARD_BITS: u64 = 4;

/// Squaring a number that differs from 1 by a half this often leaves the exponent range.
const SQUARINGS_IN_RANGE: u64 = 64;

/// Shorter products than this are too quick to be worth asking whether to stop.
const MIN_POLLED_PRECISION: Precision = Precision(4096);

impl Ball {
    /// `self^exponent`, with `0^0 = 1`.
    pub fn pow(&self, exponent: &Int, precision: Precision) -> Ball {
        if exponent.is_zero() {
            return Ball::one();
        }
        let power = self.pow_magnitude(exponent.magnitude(), precision + GUARD_BITS);
        if !exponent.is_negative() {
            return power.rounded(precision);
        }
        if power.sign().is_some() {
            return Ball::one().div(&power, precision);
        }
        // The power overflowed or is too wide to invert, yet that of the inverse may be small.
        let inverse = Ball::one().div(self, precision + (self.stored_bits() + 64));
        inverse.pow_magnitude(exponent.magnitude(), precision)
    }

    /// `self^exponent` for a positive exponent of any size, with guard bits added.
    fn pow_magnitude(&self, exponent: &[u64], precision: Precision) -> Ball {
        let length = limbs::bit_len(exponent);
        if length <= SQUARINGS_IN_RANGE {
            return self.pow_limbs(exponent, precision + length);
        }
        // A base further than 2^-closeness from ±1 leaves the range within `closeness + 64`
        // squarings, and a closer one has a series that gains `closeness` bits a term.
        let closeness = precision.0.isqrt() + 1;
        let precision = precision + length.min(closeness + SQUARINGS_IN_RANGE) + GUARD_BITS;
        let offset = self.clone().abs().sub(&Ball::one(), precision);
        let spare = -offset.upper_abs().exponent() - closeness as i64;
        if spare <= 0 {
            return self.pow_limbs(exponent, precision);
        }
        let squarings = length.saturating_sub(spare as u64);
        let reduced = Ball::from_scaled(Sign::Plus, exponent, -(squarings as i64), Mag::ZERO);
        let mut power = binomial_series(&offset, &reduced.rounded(precision), precision);
        for _ in 0..squarings {
            if let Some(settled) = power.settled_power(precision) {
                return settled;
            }
            power = power.sqr(precision);
        }
        power.negated_if(self.negative && exponent[0] % 2 == 1)
    }

    /// `self^exponent` for a positive exponent, by squaring at just the precision given.
    pub(in crate::ball) fn pow_limbs(&self, exponent: &[u64], precision: Precision) -> Ball {
        let mut power = self.rounded(precision);
        for bit in (0..limbs::bit_len(exponent) - 1).rev() {
            if let Some(settled) = power.settled_power(precision) {
                return settled;
            }
            power = power.sqr(precision);
            if exponent[(bit / 64) as usize] >> (bit % 64) & 1 == 1 {
                power = power.mul(self, precision);
            }
        }
        power
    }

    /// An enclosure of every higher power of the base, if no more squaring should be done.
    fn settled_power(&self, precision: Precision) -> Option<Ball> {
        if !self.is_finite() || (precision >= MIN_POLLED_PRECISION && interrupt::check().is_err()) {
            return Some(Ball::unbounded());
        }
        // A power this small shows that the base is below 1 in size, so higher ones are smaller.
        let has_vanished = self.has_zero_midpoint() && self.radius <= Mag::TINY.mul_2exp(4);
        has_vanished.then(|| self.clone())
    }
}

/// `(1 + t)^m` for real `m >= 0`, given `max(m, 1) |t| <= 1/2`.
fn binomial_series(t: &Ball, m: &Ball, precision: Precision) -> Ball {
    let negligible = Mag::pow2(-(precision.0 as i64));
    let (mut sum, mut term) = (Ball::zero(), Ball::one());
    let mut index = 0u64;
    while term.upper_abs() > negligible {
        if interrupt::check().is_err() {
            return Ball::unbounded();
        }
        sum = sum.add(&term, precision);
        let ratio = m.sub(&Ball::from(index), precision).mul(t, precision);
        index += 1;
        term = term.mul(&ratio, precision).div_u64(index, precision);
    }
    // Each term is |m - j| |t| / (j + 1) <= 1/2 times the last, so the rest sum to at most twice
    // the first of them.
    sum.widened(term.upper_abs().mul_2exp(1))
}
