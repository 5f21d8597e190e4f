//! `Mag`, a short float that is not negative and rounds in a chosen direction, for radii and bounds.

use std::ops::{Add, AddAssign, Mul};

use super::MAX_EXPONENT;

const MANTISSA_BITS: i64 = 32;
const HALF: u64 = 1 << (MANTISSA_BITS - 1);

/// The exponent of infinity, and negated that of zero. Two of them add without overflow.
const SPECIAL_EXPONENT: i64 = MAX_EXPONENT + MAX_EXPONENT / 2;

/// A bound on a size: zero, `mantissa * 2^(exponent - 32)`, or infinite.
///
/// The operators round up, and zero times infinity is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mag {
    /// Within `±MAX_EXPONENT` unless the value is zero or infinite. First, for the derived order.
    exponent: i64,
    /// In `2^31..2^32` unless the value is zero.
    mantissa: u64,
}

impl Mag {
    /// Zero.
    pub const ZERO: Mag = Mag { exponent: -SPECIAL_EXPONENT, mantissa: 0 };
    /// One.
    pub const ONE: Mag = Mag { exponent: 1, mantissa: HALF };
    /// No bound.
    pub const INFINITE: Mag = Mag { exponent: SPECIAL_EXPONENT, mantissa: HALF };
    /// The least value above zero.
    pub(super) const TINY: Mag = Mag { exponent: -MAX_EXPONENT, mantissa: HALF };

    /// At least `2^exponent`; exact within the exponent range.
    #[inline]
    pub fn pow2(exponent: i64) -> Mag {
        Mag::clamped_up(HALF, exponent.saturating_add(1))
    }

    /// At least `(1 + 2^-31) 2^exponent`.
    #[inline]
    pub(super) fn just_above_pow2(exponent: i64) -> Mag {
        Mag::clamped_up(HALF + 1, exponent + 1)
    }

    /// At least `value`.
    #[inline]
    pub fn from_u64(value: u64) -> Mag {
        Mag::scaled_up(value, 0)
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    /// Whether this bounds anything.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.exponent != SPECIAL_EXPONENT
    }

    /// The `e` with `self < 2^e <= 2 * self`; `∓3 * 2^60` for zero and infinity.
    #[inline]
    pub const fn exponent(self) -> i64 {
        self.exponent
    }

    /// Roughly the base-2 logarithm; infinite for zero and infinity.
    pub fn log2(self) -> f64 {
        if self.is_finite() {
            (self.mantissa as f64).log2() + (self.exponent - MANTISSA_BITS) as f64
        } else {
            f64::INFINITY
        }
    }

    /// At least `self * 2^shift`; exact within the exponent range.
    #[inline]
    pub fn mul_2exp(self, shift: i64) -> Mag {
        if self.is_special() {
            return self;
        }
        Mag::clamped_up(self.mantissa, self.exponent.saturating_add(shift))
    }

    /// At least `self / divisor`; infinite if the divisor is zero.
    #[inline]
    pub fn div_up(self, divisor: Mag) -> Mag {
        if divisor.is_zero() || !self.is_finite() {
            Mag::INFINITE
        } else if self.is_zero() || !divisor.is_finite() {
            Mag::ZERO
        } else {
            let quotient = (self.mantissa << MANTISSA_BITS).div_ceil(divisor.mantissa);
            Mag::scaled_up(quotient, self.exponent - divisor.exponent - MANTISSA_BITS)
        }
    }

    /// At most `self * other`.
    pub fn mul_down(self, other: Mag) -> Mag {
        if self.is_special() || other.is_special() {
            return self * other;
        }
        Mag::scaled_down(self.mantissa * other.mantissa, self.unit() + other.unit())
    }

    /// At most `self + other`.
    pub fn add_down(self, other: Mag) -> Mag {
        let (large, small) =
            if self.exponent < other.exponent { (other, self) } else { (self, other) };
        let gap = large.exponent - small.exponent;
        if large.is_special() || gap >= MANTISSA_BITS {
            return large;
        }
        Mag::scaled_down((large.mantissa << gap) + small.mantissa, small.unit())
    }

    /// At most the square root.
    pub fn sqrt_down(self) -> Mag {
        if self.is_special() {
            return self;
        }
        let shift = MANTISSA_BITS - (self.exponent & 1);
        // The square converts exactly and its root is correctly rounded, so the whole part is at
        // most one too large.
        let square = self.mantissa << shift;
        let root = (square as f64).sqrt() as u64;
        Mag::scaled_down(root - u64::from(root * root > square), (self.unit() - shift) / 2)
    }

    /// At least `value * 2^exponent`, for an exponent at least 64 from the ends of `i64`.
    #[inline]
    pub(super) fn scaled_up(value: u64, exponent: i64) -> Mag {
        if value == 0 {
            return Mag::ZERO;
        }
        let zeros = value.leading_zeros();
        Mag::fraction_up(value << zeros, exponent + 64 - zeros as i64)
    }

    /// At least `0.top * 2^exponent`, where the top bit of `top` is set.
    #[inline]
    pub(super) fn fraction_up(top: u64, exponent: i64) -> Mag {
        Mag::carried(((top - 1) >> MANTISSA_BITS) + 1, exponent)
    }

    /// At most `max(0, 0.top * 2^exponent - other)`, where the top bit of `top` is set.
    #[inline]
    pub(super) fn difference_down(top: u64, exponent: i64, other: Mag) -> Mag {
        let gap = exponent - other.exponent;
        let taken = match gap {
            ..0 => return Mag::ZERO,
            0..64 => (((other.mantissa << MANTISSA_BITS) - 1) >> gap) + 1,
            _ => u64::from(!other.is_zero()),
        };
        Mag::scaled_down(top.saturating_sub(taken), exponent - 64)
    }

    /// The `(m, e)` with `self = m * 2^e`, for a finite value.
    #[inline]
    pub(super) fn parts(self) -> (u64, i64) {
        (self.mantissa, self.unit())
    }

    #[inline]
    fn scaled_down(value: u64, exponent: i64) -> Mag {
        let zeros = value.leading_zeros();
        let exponent = exponent + 64 - zeros as i64;
        if value == 0 || exponent < -MAX_EXPONENT {
            return Mag::ZERO;
        }
        Mag { exponent: exponent.min(MAX_EXPONENT), mantissa: value << zeros >> MANTISSA_BITS }
    }

    /// Rounds up a mantissa in `2^31..=2^33 - 2`.
    #[inline]
    fn carried(mantissa: u64, exponent: i64) -> Mag {
        let carry = mantissa >> MANTISSA_BITS;
        Mag::clamped_up((mantissa + carry) >> carry, exponent + carry as i64)
    }

    #[inline]
    fn clamped_up(mantissa: u64, exponent: i64) -> Mag {
        if exponent > MAX_EXPONENT {
            Mag::INFINITE
        } else if exponent < -MAX_EXPONENT {
            Mag::TINY
        } else {
            Mag { exponent, mantissa }
        }
    }

    #[inline]
    fn is_special(self) -> bool {
        self.mantissa == 0 || self.exponent == SPECIAL_EXPONENT
    }

    #[inline]
    fn unit(self) -> i64 {
        self.exponent - MANTISSA_BITS
    }
}

impl Add for Mag {
    type Output = Mag;

    #[inline]
    fn add(self, other: Mag) -> Mag {
        let (large, small) =
            if self.exponent < other.exponent { (other, self) } else { (self, other) };
        if small.mantissa == 0 {
            return large;
        }
        let gap = large.exponent - small.exponent;
        let gap = if gap < MANTISSA_BITS { gap } else { MANTISSA_BITS };
        Mag::carried(large.mantissa + ((small.mantissa - 1) >> gap) + 1, large.exponent)
    }
}

impl AddAssign for Mag {
    #[inline]
    fn add_assign(&mut self, other: Mag) {
        *self = *self + other;
    }
}

impl Mul for Mag {
    type Output = Mag;

    #[inline]
    fn mul(self, other: Mag) -> Mag {
        let product = self.mantissa * other.mantissa;
        if product == 0 {
            Mag::ZERO
        } else if self.exponent == SPECIAL_EXPONENT || other.exponent == SPECIAL_EXPONENT {
            Mag::INFINITE
        } else {
            let zeros = !product >> 63;
            Mag::fraction_up(product << zeros, self.exponent + other.exponent - zeros as i64)
        }
    }
}
