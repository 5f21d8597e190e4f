//! A ball in fixed point, which is multiplied and divided by single limbs in place.

use num_bigint::Sign;

use crate::ball::{Ball, Mag};
use crate::limbs::{self, Limbs};

/// `±magnitude * 2^(64 * unit) ± error`.
pub struct FixedBall {
    magnitude: Limbs,
    negative: bool,
    unit: i64,
    error: Mag,
}

impl FixedBall {
    pub fn one() -> FixedBall {
        FixedBall { magnitude: Limbs::from_slice(&[1]), negative: false, unit: 0, error: Mag::ZERO }
    }

    /// Zero, with room for bits down to `2^tolerance`.
    pub fn zero(tolerance: i64) -> FixedBall {
        FixedBall {
            magnitude: Limbs::new(),
            negative: false,
            unit: tolerance >> 6,
            error: Mag::ZERO,
        }
    }

    /// `x` with its bits down to `2^tolerance`.
    pub fn cut(x: &Ball, tolerance: i64) -> FixedBall {
        let (sign, fraction, lowest) = x.parts();
        let unit = tolerance >> 6;
        let top = lowest + 64 * fraction.len() as i64;
        let len = if fraction.is_empty() { 0 } else { ((top + 63) >> 6) - unit };
        // One spare limb takes the first carry.
        let mut magnitude = Limbs::zeroed(len.max(0) as usize + 1);
        x.write_fixed(&mut magnitude, -64 * unit);
        magnitude.trim();
        // What is cut off is less than one unit.
        let lost = if lowest < 64 * unit { Mag::pow2(64 * unit) } else { Mag::ZERO };
        FixedBall { magnitude, negative: sign == Sign::Minus, unit, error: x.radius() + lost }
    }

    /// `x` with all of its bits.
    pub fn of(x: &Ball) -> FixedBall {
        FixedBall::cut(x, x.parts().2)
    }

    pub fn ball(&self) -> Ball {
        if !self.error.is_finite() {
            return Ball::unbounded();
        }
        let sign = if self.negative { Sign::Minus } else { Sign::Plus };
        Ball::from_scaled(sign, &self.magnitude, 64 * self.unit, self.error)
    }

    pub fn multiply(&mut self, factor: i64) {
        self.negative ^= factor < 0;
        let factor = factor.unsigned_abs();
        if factor != 1 {
            let carry = limbs::mul_limb_assign(&mut self.magnitude, factor);
            if carry != 0 {
                self.magnitude.push(carry);
            }
            self.error = self.error * Mag::from_u64(factor);
        }
    }

    pub fn divide(&mut self, divisor: u64) {
        if divisor != 1 {
            limbs::div_limb_assign(&mut self.magnitude, divisor);
            self.magnitude.trim();
            // Cut to its top 32 bits the divisor is an exact `Mag`, and no larger than before. The
            // remainder is less than one unit.
            let cut = 32u32.saturating_sub(divisor.leading_zeros());
            let least = Mag::from_u64(divisor >> cut << cut);
            self.error = self.error.div_up(least) + Mag::pow2(64 * self.unit);
        }
    }

    /// Adds `other * factor * 2^(64 * shift)`.
    pub fn add_multiple(&mut self, other: &FixedBall, factor: u64, shift: i64) {
        let offset = other.unit + shift - self.unit;
        let mut error = if shift == 0 { other.error } else { other.error.mul_2exp(64 * shift) };
        let mut source: &[u64] = &other.magnitude;
        if offset < 0 {
            // The limbs that are dropped come to less than one unit.
            source = &source[offset.unsigned_abs().min(source.len() as u64) as usize..];
            error += Mag::pow2(64 * self.unit);
        }
        self.error += error * Mag::from_u64(factor);
        if source.is_empty() {
            return;
        }
        let start = if offset > 0 { offset as usize } else { 0 };
        if self.magnitude.len() < start + source.len() {
            self.magnitude.resize(start + source.len(), 0);
        }
        let target = &mut self.magnitude[start..];
        if self.negative == other.negative {
            let carry = limbs::add_mul_limb(target, source, factor);
            if carry != 0 {
                self.magnitude.push(carry);
            }
        } else {
            let borrow = limbs::sub_mul_limb(target, source, factor);
            if borrow != 0 {
                // With one more limb, the difference fits in two's complement.
                self.magnitude.push(borrow.wrapping_neg());
                limbs::negate(&mut self.magnitude);
                self.magnitude.trim();
                self.negative = other.negative;
            }
        }
    }
}
