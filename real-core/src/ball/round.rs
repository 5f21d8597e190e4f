//! Turns raw limbs into a ball, by cutting them to a precision and keeping the exponent in range.

use super::window::{Loss, Window, by_window};
use super::{Ball, MAX_EXPONENT, Mag, Precision, bits};
use crate::limbs::{self, Limbs, funnel};

/// `±magnitude * 2^exponent ± radius`, with any number of zero bits at either end.
pub(super) struct Unrounded<'a> {
    pub negative: bool,
    pub magnitude: &'a [u64],
    pub exponent: i64,
    pub radius: Mag,
}

impl Unrounded<'_> {
    /// Cuts the midpoint towards zero, and adds what was cut to the radius.
    #[inline]
    pub fn round(mut self, precision: Precision) -> Ball {
        self.magnitude = limbs::trimmed(self.magnitude);
        let len = self.kept_limbs(precision);
        by_window!(len, W => self.round_short::<W>(), self.round_long(precision))
    }

    /// How many limbs to keep of a trimmed magnitude.
    #[inline]
    fn kept_limbs(&self, precision: Precision) -> usize {
        let Some(top) = self.magnitude.last() else { return 0 };
        let exponent = self.top_exponent() - top.leading_zeros() as i64;
        let limbs = precision.useful_between(exponent, self.radius).limbs();
        if limbs < self.magnitude.len() { limbs } else { self.magnitude.len() }
    }

    fn round_short<const W: usize>(&self) -> Ball {
        let window = Window::<W>::load(self.magnitude, 0);
        let zeros = window.0[W - 1].leading_zeros();
        // The limbs below the window are less than a unit of it, and dropping them with the guard
        // limb is one cut towards zero.
        let loss =
            Loss::unless(!any_set(&self.magnitude[..self.magnitude.len().saturating_sub(W)]));
        window.shl(zeros, 0).finish(
            self.negative,
            self.top_exponent() - zeros as i64,
            self.radius,
            loss,
        )
    }

    /// Rounds a trimmed magnitude of any length.
    pub fn round_long(&self, precision: Precision) -> Ball {
        let &Unrounded { negative, magnitude, mut radius, .. } = self;
        let Some(top) = magnitude.last() else { return Ball::around_zero(radius) };
        let zeros = top.leading_zeros();
        let exponent = self.top_exponent() - zeros as i64;

        // Limb `i` of the magnitude once its top bit is moved to the top of a limb.
        let aligned =
            |i: usize| funnel(magnitude[i], if i > 0 { magnitude[i - 1] } else { 0 }, zeros);
        let mut first = magnitude.len() - self.kept_limbs(precision);
        if first > 0 && (aligned(first - 1) != 0 || any_set(&magnitude[..first - 1])) {
            // What is cut is less than one unit of the lowest limb kept.
            radius += Mag::pow2(exponent - bits(magnitude.len() - first));
        }
        while aligned(first) == 0 {
            first += 1;
        }
        let mut fraction = Limbs::from_slice(&magnitude[first..]);
        if zeros > 0 {
            limbs::shl_assign(&mut fraction, zeros);
            fraction[0] = aligned(first);
        }
        if is_well_in_range(exponent, radius) {
            return Ball { fraction, exponent, radius, negative };
        }
        Ball { fraction, exponent, radius, negative }.in_range()
    }

    #[inline]
    fn top_exponent(&self) -> i64 {
        self.exponent + bits(self.magnitude.len())
    }
}

impl Ball {
    /// The same value with a midpoint of about `precision` bits at most.
    pub fn rounded(&self, precision: Precision) -> Ball {
        self.unrounded().round(precision)
    }

    #[inline]
    pub(super) fn unrounded(&self) -> Unrounded<'_> {
        let (negative, radius) = (self.negative, self.radius);
        Unrounded { negative, magnitude: &self.fraction, exponent: self.unit_exponent(), radius }
    }

    /// Restores the invariants after the exponent or the radius has left its range.
    #[inline]
    pub(super) fn in_range(self) -> Ball {
        if self.exponent > MAX_EXPONENT || !self.is_finite() {
            Ball::unbounded()
        } else if self.exponent < -MAX_EXPONENT && !self.fraction.is_empty() {
            // The midpoint is below 2^(-MAX_EXPONENT - 1), which is `TINY`.
            Ball::around_zero(self.radius + Mag::TINY)
        } else {
            self
        }
    }
}

/// Whether a ball can be built in place, without the move that [`Ball::in_range`] costs.
#[inline]
pub(super) fn is_well_in_range(exponent: i64, radius: Mag) -> bool {
    -MAX_EXPONENT < exponent && exponent < MAX_EXPONENT && radius.is_finite()
}

#[inline]
fn any_set(limbs: &[u64]) -> bool {
    limbs.iter().any(|&limb| limb != 0)
}
