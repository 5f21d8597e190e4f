//! The machine types of a fit's coefficients, and rounding to them.

use crate::ball::{Ball, Precision};

/// A type of coefficient.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// `f32`.
    Single,
    /// `f64`.
    Double,
    /// The sum of two `f64`.
    DoubleDouble,
    /// The whole numbers from one to the other.
    Whole(i128, u128),
}

/// The greatest multiple of `2^exponent` that is not above the midpoint, and the next one.
pub(super) fn multiples_around(value: &Ball, exponent: i64) -> [Ball; 2] {
    let steps = value.midpoint().mul_2exp(-exponent);
    // A value this far above the step has no bits below it.
    if steps.parts().2 > 64 {
        return [value.midpoint(), value.midpoint()];
    }
    let below = Ball::from_int(&steps.floor_midpoint());
    let above = below.add(&Ball::one(), Precision::EXACT);
    [below.mul_2exp(exponent), above.mul_2exp(exponent)]
}

/// The multiple of `2^exponent` that is nearest to the midpoint.
pub(super) fn nearest_multiple(value: &Ball, exponent: i64) -> Ball {
    let [below, above] = multiples_around(value, exponent);
    let [.., first_dropped] = multiples_around(value, exponent - 1);
    if first_dropped.contains(&above) { above } else { below }
}

impl Format {
    /// The exponent of the gap between numbers of this size.
    pub(super) fn gap(self, value: &Ball) -> i64 {
        let (bits, least) = match self {
            Format::Single => (24, -149),
            Format::Double => (53, -1074),
            Format::DoubleDouble => (106, -1074),
            Format::Whole(..) => return 0,
        };
        match value.approximate() {
            (0.0, _) => least,
            (_, exponent) => least.max(exponent - bits),
        }
    }

    /// The nearest number, as if the range had no end.
    pub(super) fn nearest(self, value: &Ball) -> Ball {
        nearest_multiple(value, self.gap(value))
    }

    pub(super) fn is_in_range(self, value: &Ball) -> bool {
        let [least, greatest] = match self {
            Format::Single => [f32::MIN, f32::MAX].map(|end| Ball::from_f64(end.into())),
            Format::Double | Format::DoubleDouble => [f64::MIN, f64::MAX].map(Ball::from_f64),
            Format::Whole(least, greatest) => {
                [least.into(), greatest.into()].map(|end| Ball::from_bigint(&end))
            }
        };
        let is_ordered = |low: &Ball, high: &Ball| {
            high.sub(low, Precision(256)).sign().is_some_and(|sign| sign.is_ge())
        };
        is_ordered(&least, value) && is_ordered(value, &greatest)
    }

    /// Whether an exact ball is one of the type's numbers.
    pub(super) fn has(self, value: &Ball) -> bool {
        self.is_in_range(value) && self.nearest(value).contains(value)
    }
}
