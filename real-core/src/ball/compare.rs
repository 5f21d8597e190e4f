//! Comparisons of balls, and the operations that choose between them.

use std::cmp::{Ordering, Reverse};

use super::{Ball, Precision};

impl Ball {
    /// Whether every point of `other` is in this ball.
    pub fn contains(&self, other: &Ball) -> bool {
        if !self.is_finite() || !other.is_finite() {
            return !self.is_finite();
        }
        self.spare_reach(other, Ball::from(other.radius).neg()).is_some_and(Ordering::is_ge)
    }

    /// Whether the two balls share a point.
    pub fn overlaps(&self, other: &Ball) -> bool {
        !self.is_finite()
            || !other.is_finite()
            || self.spare_reach(other, Ball::from(other.radius)).is_none_or(Ordering::is_ge)
    }

    /// The greater of the two values.
    pub fn max(&self, other: &Ball, precision: Precision) -> Ball {
        self.extreme(other, Ordering::Greater, precision)
    }

    /// The lesser of the two values.
    pub fn min(&self, other: &Ball, precision: Precision) -> Ball {
        self.extreme(other, Ordering::Less, precision)
    }

    fn extreme(&self, other: &Ball, side: Ordering, precision: Precision) -> Ball {
        let mut chosen = if self.cmp_midpoints(other) == side { self } else { other }.unrounded();
        if self.sub(other, Precision(64)).sign().is_none() {
            // Moving each argument by at most r moves their maximum or minimum by at most r.
            chosen.radius = self.radius.max(other.radius);
        }
        chosen.round(precision)
    }

    fn cmp_midpoints(&self, other: &Ball) -> Ordering {
        let sizes = || {
            let fractions = || self.fraction.iter().rev().cmp(other.fraction.iter().rev());
            self.exponent.cmp(&other.exponent).then_with(fractions)
        };
        match (self.negative, other.negative) {
            (false, false) => sizes(),
            (true, true) => sizes().reverse(),
            (mine, theirs) => theirs.cmp(&mine),
        }
    }

    /// The sign of `radius + extra - distance between the midpoints`; `None` only on underflow.
    fn spare_reach(&self, other: &Ball, extra: Ball) -> Option<Ordering> {
        let (low, high) =
            if self.cmp_midpoints(other).is_lt() { (self, other) } else { (other, self) };
        let mut terms = [Ball::from(self.radius), extra, low.midpoint(), high.midpoint().neg()];
        terms.sort_unstable_by_key(|term| Reverse(term.exponent));
        let mut sum = Ball::zero();
        for term in &terms {
            // The three terms or fewer that are left cannot outweigh a sum over four times each.
            if sum.exponent > term.exponent + 2 {
                break;
            }
            sum = sum.add(term, Precision::EXACT);
        }
        sum.sign()
    }
}
