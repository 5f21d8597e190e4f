//! Rounds a ball to a machine float, from the leading bits of its midpoint.
//!
//! The answer is `None` if those bits and the radius leave the result in doubt.

use num_bigint::Sign;

use crate::ball::Ball;
use crate::{Ieee, Rounding};

/// The leading bits of a midpoint that are read. With the radius added they stay below 2¹²⁶.
const WINDOW_BITS: i64 = 125;

impl Ieee {
    /// The bits of the float that every point of the ball rounds to, if its leading bits show one.
    #[inline]
    pub fn round(self, ball: &Ball, rounding: Rounding) -> Option<u64> {
        let (sign, limbs, exponent) = ball.parts();
        let (top, next, has_more) = match *limbs {
            [] => return ball.is_exact().then_some(0),
            [top] => (top, 0, false),
            [ref more @ .., next, top] => (top, next, !more.is_empty()),
        };
        // The midpoint's size is from `window` to `window + cut` units, and the radius is at most
        // `reach` units, which is at most half of that.
        let unit = exponent + 64 * limbs.len() as i64 - WINDOW_BITS;
        let window = (u128::from(top) << 64 | u128::from(next)) >> (128 - WINDOW_BITS);
        let cut = u128::from(has_more || next << (WINDOW_BITS - 64) != 0);
        let reach = match ball.radius().exponent() - unit {
            _ if ball.is_exact() => 0,
            bits if bits < WINDOW_BITS - 1 => 1 << bits.max(0),
            _ => return None,
        };
        // Rounding is monotonic, so what holds for both ends holds between them.
        let is_negative = sign == Sign::Minus;
        let least = self.round_size(window - reach, unit, is_negative, rounding);
        let most = self.round_size(window + cut + reach, unit, is_negative, rounding);
        (least == most).then_some(least | u64::from(is_negative) << (self.width - 1))
    }

    /// The bits, without the sign, of a number of the size `size`·2^`unit`, for 2⁶⁴ ≤ `size` < 2¹²⁶.
    #[inline]
    fn round_size(self, size: u128, unit: i64, is_negative: bool, rounding: Rounding) -> u64 {
        let (digits, fields) = (i64::from(self.digits), 1_i64 << (self.width - self.digits));
        let lowest = 3 - fields / 2 - digits;
        let last_place = (unit + i64::from(size.ilog2()) + 1 - digits).max(lowest);
        // Any longer shift also leaves no unit, and a rest below one half.
        let shift = (last_place - unit).min(127);
        let half = 1_u128 << (shift - 1);
        let is_outward = match rounding {
            Rounding::Nearest | Rounding::Away => true,
            Rounding::Floor => is_negative,
            Rounding::Ceil => !is_negative,
            Rounding::Trunc => false,
        };
        let push = match rounding {
            Rounding::Nearest => half - 1 + (size >> shift & 1),
            Rounding::Away => half,
            _ if is_outward => 2 * half - 1,
            _ => 0,
        };
        // The hidden bit of a normal number adds the 1 by which its exponent field is higher.
        let field = (last_place - lowest).min(fields - 1) as u64;
        let bits = (field << (digits - 1)) + ((size + push) >> shift) as u64;
        let infinity = (fields as u64 - 1) << (digits - 1);
        bits.min(infinity - u64::from(!is_outward))
    }
}
