//! Midpoint and radius arithmetic: every result contains the true value.
//!
//! Midpoints are cut to whole limbs, and to no more limbs than the radius makes meaningful.
//! Results too large for the exponent range become [`Ball::unbounded`], and those too small become
//! zero with a tiny radius.

mod arithmetic;
mod compare;
mod convert;
mod ends;
mod mag;
mod precision;
mod roots;
mod round;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod window;

use std::cmp::Ordering;

pub use mag::Mag;
pub use precision::Precision;

use crate::limbs::Limbs;

/// Midpoints and radii lie between `2^-MAX_EXPONENT` and `2^MAX_EXPONENT`, or are zero.
pub const MAX_EXPONENT: i64 = 1 << 61;

/// What [`Ball::accuracy`] gives for an exact ball.
const EXACT_ACCURACY: i64 = 1 << 62;

/// The real numbers within a radius of a midpoint.
#[derive(Clone, Debug)]
pub struct Ball {
    /// The midpoint's bits after the point: none for zero; otherwise the top bit is set and the
    /// lowest limb is not zero.
    fraction: Limbs,
    /// The midpoint's size is `0.fraction * 2^exponent`. Zero has the exponent of [`Mag::ZERO`].
    exponent: i64,
    /// If this is infinite the midpoint is zero.
    radius: Mag,
    /// Never set for a zero midpoint.
    negative: bool,
}

impl Ball {
    /// Exactly 0.
    pub fn zero() -> Ball {
        Ball::around_zero(Mag::ZERO)
    }

    /// Exactly 1.
    pub fn one() -> Ball {
        Ball::from(1u64)
    }

    /// The entire real line, which is what an operation gives when it can bound nothing.
    pub fn unbounded() -> Ball {
        Ball::around_zero(Mag::INFINITE)
    }

    /// `0 ± radius`.
    pub fn around_zero(radius: Mag) -> Ball {
        Ball { fraction: Limbs::default(), exponent: Mag::ZERO.exponent(), radius, negative: false }
    }

    /// The most by which the true value differs from the midpoint.
    #[inline]
    pub fn radius(&self) -> Mag {
        self.radius
    }

    /// The midpoint, as an exact ball.
    pub fn midpoint(&self) -> Ball {
        Ball { radius: Mag::ZERO, ..self.clone() }
    }

    /// Whether the radius is finite.
    #[inline]
    pub fn is_finite(&self) -> bool {
        self.radius.is_finite()
    }

    /// Whether the radius is zero.
    #[inline]
    pub fn is_exact(&self) -> bool {
        self.radius.is_zero()
    }

    /// Whether this is exactly zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.has_zero_midpoint() && self.is_exact()
    }

    /// How every point compares with zero, or `None` if that is not shown.
    #[inline]
    pub fn sign(&self) -> Option<Ordering> {
        // |midpoint| >= 2^(exponent - 1), and the radius is below 2^radius.exponent().
        if self.exponent > self.radius.exponent() || !self.lower_abs().is_zero() {
            Some(if self.negative { Ordering::Less } else { Ordering::Greater })
        } else {
            self.is_zero().then_some(Ordering::Equal)
        }
    }

    /// Whether every point is shown to be above zero.
    #[inline]
    pub fn is_positive(&self) -> bool {
        self.sign() == Some(Ordering::Greater)
    }

    /// Whether every point is shown to be below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.sign() == Some(Ordering::Less)
    }

    /// Whether the midpoint is below zero, whatever the radius.
    #[inline]
    pub fn has_negative_midpoint(&self) -> bool {
        self.negative
    }

    /// The `e` with `2^(e-1) <= |midpoint| < 2^e`, and a very negative number for a zero midpoint.
    #[inline]
    pub fn midpoint_exponent(&self) -> i64 {
        self.exponent
    }

    /// The number of bits before the point of the midpoint.
    #[inline]
    pub fn whole_bits(&self) -> u64 {
        self.exponent.max(0) as u64
    }

    /// The largest `z >= 0` with `|midpoint| < 2^-z`, or zero if there is none.
    #[inline]
    pub fn leading_zeros(&self) -> u64 {
        (-self.exponent).max(0) as u64
    }

    /// The number of bits in which the midpoint is stored.
    #[inline]
    pub fn stored_bits(&self) -> u64 {
        bits(self.fraction.len()) as u64
    }

    /// An upper bound on the size of every point.
    #[inline]
    pub fn upper_abs(&self) -> Mag {
        self.midpoint_upper() + self.radius
    }

    /// A lower bound on the size of every point.
    #[inline]
    pub fn lower_abs(&self) -> Mag {
        match self.fraction.last() {
            Some(&top) => Mag::difference_down(top, self.exponent, self.radius),
            None => Mag::ZERO,
        }
    }

    /// A lower bound on `log2(|midpoint| / radius)`, within `±2^62`; the largest if exact.
    #[inline]
    pub fn accuracy(&self) -> i64 {
        if self.is_exact() {
            EXACT_ACCURACY
        } else if self.has_zero_midpoint() {
            -EXACT_ACCURACY
        } else {
            (self.exponent - 1 - self.radius.exponent()).max(-EXACT_ACCURACY)
        }
    }

    /// `-self`.
    #[expect(clippy::should_implement_trait, reason = "no other operation can be an operator")]
    #[inline]
    pub fn neg(mut self) -> Ball {
        self.negative = !self.negative && !self.has_zero_midpoint();
        self
    }

    /// `-self` if the condition holds, and otherwise `self`.
    #[inline]
    pub fn negated_if(self, condition: bool) -> Ball {
        if condition { self.neg() } else { self }
    }

    /// `|self|`.
    #[inline]
    pub fn abs(mut self) -> Ball {
        self.negative = false;
        self
    }

    /// `self * 2^shift`.
    #[inline]
    pub fn mul_2exp(mut self, shift: i64) -> Ball {
        self.radius = self.radius.mul_2exp(shift);
        if !self.has_zero_midpoint() {
            self.exponent = self.exponent.saturating_add(shift);
        }
        self.in_range()
    }

    /// The same midpoint with `extra` added to the radius.
    #[inline]
    pub fn widened(mut self, extra: Mag) -> Ball {
        self.radius += extra;
        if self.is_finite() { self } else { Ball::unbounded() }
    }

    #[inline]
    fn has_zero_midpoint(&self) -> bool {
        self.fraction.is_empty()
    }

    /// An upper bound on the midpoint's size.
    #[inline]
    fn midpoint_upper(&self) -> Mag {
        match *self.fraction {
            [] => Mag::ZERO,
            [top] => Mag::fraction_up(top, self.exponent),
            // The lowest bit stands for the lower limbs: it makes the rounding go up past them.
            [.., top] => Mag::fraction_up(top | 1, self.exponent),
        }
    }

    /// A lower bound on the midpoint's size.
    #[inline]
    fn midpoint_lower(&self) -> Mag {
        self.fraction
            .last()
            .map_or(Mag::ZERO, |&top| Mag::difference_down(top, self.exponent, Mag::ZERO))
    }

    /// The exponent of the lowest limb's lowest bit.
    #[inline]
    fn unit_exponent(&self) -> i64 {
        self.exponent - bits(self.fraction.len())
    }
}

/// The number of bits in `limbs` limbs.
#[inline]
fn bits(limbs: usize) -> i64 {
    64 * limbs as i64
}
