//! Conversions between balls and other numbers.

use num_bigint::{BigInt, Sign};

use super::round::Unrounded;
use super::{Ball, MAX_EXPONENT, Mag, Precision};
use crate::limbs::{Int, Limbs, place_shifted};

impl Ball {
    /// Exactly `value`; unbounded if that is not finite.
    pub fn from_f64(value: f64) -> Ball {
        if !value.is_finite() {
            return Ball::unbounded();
        }
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        Ball::from_limb(sign < 0, mantissa, exponent.into())
    }

    /// Exactly `value`.
    pub fn from_int(value: &Int) -> Ball {
        let sign = if value.is_negative() { Sign::Minus } else { Sign::Plus };
        Ball::from_scaled(sign, value.magnitude(), 0, Mag::ZERO)
    }

    /// Exactly `value`.
    pub fn from_bigint(value: &BigInt) -> Ball {
        Ball::from_int(&Int::from(value))
    }

    /// `numerator / denominator`.
    pub fn from_ratio(numerator: i64, denominator: u64, precision: Precision) -> Ball {
        Ball::from(numerator).div_u64(denominator, precision)
    }

    /// `±magnitude * 2^exponent ± radius`. Limbs far below the radius are dropped.
    pub fn from_scaled(sign: Sign, magnitude: &[u64], exponent: i64, radius: Mag) -> Ball {
        // Past this the result is out of range whatever the magnitude, and stays so.
        let exponent = exponent.clamp(-2 * MAX_EXPONENT, 2 * MAX_EXPONENT);
        Unrounded { negative: sign == Sign::Minus, magnitude, exponent, radius }
            .round(Precision::EXACT)
    }

    /// The midpoint as `±magnitude * 2^exponent`. The magnitude is empty or has its top bit set.
    #[inline]
    pub fn parts(&self) -> (Sign, &[u64], i64) {
        if self.has_zero_midpoint() {
            return (Sign::NoSign, &[], 0);
        }
        (if self.negative { Sign::Minus } else { Sign::Plus }, &self.fraction, self.unit_exponent())
    }

    /// The midpoint cut to 53 bits, as `m * 2^e` with `0.5 <= |m| < 1`, or `(0.0, 0)`.
    pub fn approximate(&self) -> (f64, i64) {
        let Some(top) = self.fraction.last() else { return (0.0, 0) };
        let size = (top >> (64 - f64::MANTISSA_DIGITS)) as f64 * (f64::EPSILON / 2.0);
        (if self.negative { -size } else { size }, self.exponent)
    }

    /// Roughly the midpoint; infinite or zero outside the range of floats.
    pub(crate) fn estimate(&self) -> f64 {
        let (mantissa, exponent) = self.approximate();
        mantissa * 2f64.powi(exponent.clamp(-2000, 2000) as i32)
    }

    /// The value of an exact whole number of up to 9·10¹⁵ in size, which a float holds exactly.
    pub(crate) fn small_integer(&self) -> Option<i64> {
        let n = self.estimate().clamp(-9e15, 9e15) as i64;
        (self.is_exact() && self.sub(&Ball::from(n), Precision(64)).is_zero()).then_some(n)
    }

    /// The floor of the midpoint. The caller checks that it is small enough to store.
    pub fn floor_midpoint(&self) -> Int {
        let mut whole = Limbs::zeroed(Precision(self.whole_bits()).limbs());
        place_shifted(&mut whole, &self.fraction, self.unit_exponent());
        let whole = Int::from_magnitude(whole);
        if !self.negative {
            whole
        } else if self.lowest_bit() >= 0 {
            -whole
        } else {
            &Int::from(-1i64) - &whole
        }
    }

    /// Sets `out` to `floor(|midpoint| * 2^fraction_bits)` modulo its size.
    pub fn write_fixed(&self, out: &mut [u64], fraction_bits: i64) {
        out.fill(0);
        place_shifted(out, &self.fraction, self.unit_exponent().saturating_add(fraction_bits));
    }

    /// The exponent of the lowest set bit of a midpoint that is not zero.
    pub(super) fn lowest_bit(&self) -> i64 {
        self.unit_exponent() + i64::from(self.fraction[0].trailing_zeros())
    }

    /// Exactly `±limb * 2^exponent`, for a result within the exponent range.
    #[inline]
    pub(super) fn from_limb(negative: bool, limb: u64, exponent: i64) -> Ball {
        if limb == 0 {
            return Ball::zero();
        }
        let zeros = limb.leading_zeros();
        let fraction = Limbs::from_slice(&[limb << zeros]);
        Ball { fraction, exponent: exponent + 64 - i64::from(zeros), radius: Mag::ZERO, negative }
    }
}

impl From<u64> for Ball {
    #[inline]
    fn from(value: u64) -> Ball {
        Ball::from_limb(false, value, 0)
    }
}

impl From<i64> for Ball {
    #[inline]
    fn from(value: i64) -> Ball {
        Ball::from_limb(value < 0, value.unsigned_abs(), 0)
    }
}

impl From<Mag> for Ball {
    /// Exactly the bound; unbounded if that is infinite.
    fn from(value: Mag) -> Ball {
        if !value.is_finite() {
            return Ball::unbounded();
        }
        let (mantissa, exponent) = value.parts();
        Ball::from_limb(false, mantissa, exponent)
    }
}
