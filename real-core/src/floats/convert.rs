//! Conversions between a [`Twofold`] and a ball.

use num_bigint::Sign;

use super::words::power_of_two;
use super::{Estimate, SLACK, Twofold, UNIT};
use crate::ball::{Ball, Mag, Precision};

impl From<&Ball> for Twofold {
    /// An estimate that encloses the ball, and is exact for an exact ball of up to 106 bits.
    #[inline]
    fn from(ball: &Ball) -> Twofold {
        /// Sizes between 2 to the power of minus and plus this keep all their words normal.
        const RANGE: i64 = 900;
        let bound = |size: Mag| match size.exponent() {
            _ if size.is_zero() => 0.0,
            exponent @ ..1024 => power_of_two(exponent.max(-1022) as i32),
            _ => f64::NAN,
        };
        let (sign, limbs, unit) = ball.parts();
        let exponent = unit + 64 * limbs.len() as i64;
        let (top, next, has_more) = match *limbs {
            [top] if exponent.abs() < RANGE => (top, 0, false),
            [ref more @ .., next, top] if exponent.abs() < RANGE => (top, next, !more.is_empty()),
            _ => return Twofold { high: 0.0, low: 0.0, error: bound(ball.upper_abs()) },
        };
        // Two words of 53 bits, after which less than one unit of the second is left.
        let unit = power_of_two(exponent as i32 - 106);
        let high = (top >> 11) as i64 as f64 * (unit / UNIT);
        let low = ((top & 0x7ff) << 42 | next >> 22) as i64 as f64 * unit;
        let cut = if has_more || next << 42 != 0 { unit } else { 0.0 };
        let size = Twofold::ordered(high, low, (cut + bound(ball.radius())) * SLACK);
        if sign == Sign::Minus { size.neg() } else { size }
    }
}

impl From<Twofold> for Ball {
    /// The same enclosure; unbounded if nothing is known.
    fn from(x: Twofold) -> Ball {
        let sum = Ball::from_f64(x.high).add(&Ball::from_f64(x.low), Precision::EXACT);
        sum.widened(Ball::from_f64(x.error).upper_abs())
    }
}
