//! The two ends of a ball, and balls around the union and the intersection of two.

use super::{Ball, Precision};

impl Ball {
    /// Enclosures of the lower and the upper end.
    pub fn ends(&self, precision: Precision) -> [Ball; 2] {
        let (midpoint, radius) = (self.midpoint(), Ball::from(self.radius));
        [midpoint.sub(&radius, precision), midpoint.add(&radius, precision)]
    }

    /// Exact points at or just outside the lower and the upper end; unbounded if the ball is.
    pub fn outer_ends(&self, precision: Precision) -> [Ball; 2] {
        let [low, high] = self.ends(precision);
        // These radii are rounding errors, which lie next to the midpoints' last bits.
        let ([low, _], [_, high]) = (low.ends(Precision::EXACT), high.ends(Precision::EXACT));
        [low, high]
    }

    /// A ball that contains both.
    pub fn hull(&self, other: &Ball, precision: Precision) -> Ball {
        let ([a_low, a_high], [b_low, b_high]) = (self.ends(precision), other.ends(precision));
        let (low, high) = (a_low.min(&b_low, precision), a_high.max(&b_high, precision));
        let half_width = high.sub(&low, precision).upper_abs().mul_2exp(-1);
        low.add(&high, precision).mul_2exp(-1).widened(half_width).rounded(precision)
    }

    /// A ball around the points that lie in both.
    pub(crate) fn common_part(&self, other: &Ball, precision: Precision) -> Ball {
        if self.contains(other) {
            return other.clone();
        } else if other.contains(self) {
            return self.clone();
        }
        let ([a_low, a_high], [b_low, b_high]) = (self.ends(precision), other.ends(precision));
        a_low.max(&b_low, precision).hull(&a_high.min(&b_high, precision), precision)
    }
}
