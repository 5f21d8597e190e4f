//! Rounds a [`Twofold`] to a float or an integer.
//!
//! The answer is `None` if its error leaves the result in doubt.

use std::cmp::Ordering;

use super::words::power_of_two;
use super::{Estimate, SLACK, TINY, Twofold, UNIT};
use crate::{Ieee, Rounding};

/// 2⁵¹. Whole numbers below this, and the halves between them, are floats.
const LARGEST_WHOLE: f64 = power_of_two(51);

/// A float that is not zero, between its neighbours towards zero and away from it.
fn in_order(inward: f64, x: f64, outward: f64) -> [f64; 3] {
    if x < 0.0 { [outward, x, inward] } else { [inward, x, outward] }
}

impl Twofold {
    /// The number rounded to an `f64`, if that is proved and it does not underflow or overflow.
    #[inline]
    pub fn to_f64(self, rounding: Rounding) -> Option<f64> {
        // The nearer neighbour of a finite `high` is at least 2u times this away: the power of two
        // at or below the float next inward.
        let inward = self.high.to_bits().wrapping_sub(1);
        let binade = f64::from_bits(inward & f64::INFINITY.to_bits());
        let is_plain = (2.0 * TINY / UNIT..=f64::MAX).contains(&self.high.abs());
        if rounding.is_to_nearest() && is_plain && self.doubt() < binade * UNIT {
            return Some(self.high);
        }
        self.to_f64_with_care(rounding)
    }

    fn to_f64_with_care(self, rounding: Rounding) -> Option<f64> {
        match self.high {
            0.0 => self.is(0.0).then_some(0.0),
            high if high.is_finite() => {
                let [inward, outward] =
                    [high.to_bits() - 1, high.to_bits() + 1].map(f64::from_bits);
                self.round_among(in_order(inward, high, outward), rounding)
            }
            _ => None,
        }
    }

    /// The number rounded to an `f32`, if that is proved and it does not overflow.
    #[inline]
    pub fn to_f32(self, rounding: Rounding) -> Option<f32> {
        // Rounding is monotonic, and `reach` is more than the doubt and the two ends' own rounding.
        // A tie is a float, so these ends also lie strictly on its two sides.
        let reach = 2.0 * self.doubt() + 4.0 * UNIT * self.high.abs() + TINY;
        let [least, most] = [(self.high - reach) as f32, (self.high + reach) as f32];
        if rounding.is_to_nearest() && least.to_bits() == most.to_bits() && least.is_finite() {
            return Some(least);
        }
        self.to_f32_with_care(rounding)
    }

    fn to_f32_with_care(self, rounding: Rounding) -> Option<f32> {
        let nearest = self.high as f32;
        if nearest == 0.0 {
            return self.is(0.0).then_some(0.0);
        } else if !nearest.is_finite() {
            return None;
        }
        let [inward, outward] = [nearest.to_bits() - 1, nearest.to_bits() + 1].map(f32::from_bits);
        let points = in_order(inward.into(), nearest.into(), outward.into());
        Some(self.round_among(points, rounding)? as f32)
    }

    /// The number rounded to a whole one, if that is proved and below 2⁵¹ in size.
    #[inline]
    pub fn to_whole(self, rounding: Rounding) -> Option<i64> {
        let is_short = self.high.abs() < LARGEST_WHOLE - 1.0;
        // The floats from 2⁵² to 2⁵³ are the whole numbers, and 3·2⁵¹ is even.
        let nearest = self.high + 3.0 * LARGEST_WHOLE - 3.0 * LARGEST_WHOLE;
        let points = is_short.then_some([nearest - 1.0, nearest, nearest + 1.0])?;
        Some(self.round_among(points, rounding)? as i64)
    }

    /// The number, if it is proved to be a whole one below 2⁵¹ in size.
    #[inline]
    pub fn as_whole(self) -> Option<i64> {
        let whole = self.high as i64;
        (self.is(whole as f64) && self.high.abs() < LARGEST_WHOLE).then_some(whole)
    }

    /// The bits of the number rounded to any format, if that is proved.
    #[inline]
    pub fn to_bits(self, format: Ieee, rounding: Rounding) -> Option<u64> {
        let quick = match format {
            Ieee::F64 => self.to_f64(rounding).map(f64::to_bits),
            Ieee::F32 => self.to_f32(rounding).map(|x| x.to_bits().into()),
            _ => None,
        };
        quick.or_else(|| format.round(&self.into(), rounding))
    }

    /// The number rounded to a grid, if that is proved. `nearest` is the point that `high` rounds
    /// to, with ties to even, and the others are next to it, each a power of two away.
    #[inline]
    fn round_among(self, points: [f64; 3], rounding: Rounding) -> Option<f64> {
        let [below, nearest, above] = points;
        let offset = self.sub(Twofold::exact(nearest));
        let least_gap = (above - nearest).min(nearest - below);
        let distance = (offset.high.abs() + offset.doubt()) * SLACK;
        if rounding.is_to_nearest() && 2.0 * distance < least_gap {
            return Some(nearest);
        }
        let neighbour = if offset.high < 0.0 { below } else { above };
        let gap = neighbour - nearest;
        // Then the number lies short of the neighbour, and less than an eighth of a gap on the
        // other side. The first test makes the fractions of a gap exact.
        let is_placed = least_gap >= TINY
            && 8.0 * offset.doubt() < least_gap
            && offset.high.abs() <= 0.75 * gap.abs();
        if !is_placed {
            return None;
        }
        let is_outward = |point: f64| point.abs() > nearest.abs();
        if rounding.is_to_nearest() {
            // A proved tie is a float, so it is `high`, and `nearest` is the even point.
            let moves = match offset.sub(Twofold::exact(gap / 2.0)).sign()? {
                Ordering::Equal => rounding == Rounding::Away && is_outward(neighbour),
                side => side.is_gt() == (gap > 0.0),
            };
            return Some(if moves { neighbour } else { nearest });
        }
        let moves = match (offset.sign()?, rounding) {
            (Ordering::Equal, _) => false,
            (side, Rounding::Floor) => side.is_lt(),
            (side, Rounding::Ceil) => side.is_gt(),
            _ => !is_outward(neighbour),
        };
        Some(if moves { neighbour } else { nearest })
    }
}
