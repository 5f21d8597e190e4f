//! How narrow an enclosure has to be.

use crate::ball::{Ball, Mag};

/// Bits on top of a goal's, for the errors of a few operations and a value of moderate size.
pub(super) const GUARD_BITS: u64 = 14;

/// An enclosure meets the goal if it has either accuracy, or is exact.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    /// The midpoint is at least 2^this times the radius.
    pub relative: Option<i64>,
    /// The radius is at most 2^-this.
    pub absolute: Option<i64>,
    /// A value found to be above 2^this needs no refining, since the caller will refuse it. For
    /// one past the exponent range, the ball is only a bound: of the same sign, and no larger.
    pub ceiling: Option<i64>,
}

impl Goal {
    /// For a value that is exact once a decision has been made.
    pub const DECISION: Goal = Goal { relative: Some(0), absolute: None, ceiling: None };

    pub fn relative(bits: u64) -> Goal {
        Goal { relative: Some(bits as i64), absolute: None, ceiling: None }
    }

    /// Met by this many bits of either kind, so also by a value that may be zero.
    pub fn either(bits: u64) -> Goal {
        Goal { absolute: Some(bits as i64), ..Goal::relative(bits) }
    }

    pub fn absolute(bits: i64, ceiling: i64) -> Goal {
        Goal { relative: None, absolute: Some(bits), ceiling: Some(ceiling) }
    }

    /// The precision that a value near 1 needs.
    pub(super) fn bits(self) -> u64 {
        self.relative.or(self.absolute).unwrap_or(0).max(0) as u64
    }

    #[inline]
    pub fn is_exceeded_by(self, ball: &Ball) -> bool {
        self.ceiling.is_some_and(|ceiling| {
            let ceiling = Mag::pow2(ceiling);
            ball.upper_abs() > ceiling && ball.lower_abs() > ceiling
        })
    }

    #[inline]
    pub(super) fn is_met_by(self, ball: &Ball) -> bool {
        self.absolute.is_some_and(|bits| ball.radius() <= Mag::pow2(-bits))
            || ball.is_exact()
            || self.relative.is_some_and(|bits| ball.accuracy() >= bits)
            || self.is_exceeded_by(ball)
    }

    /// How many more bits a finite ball needs, if that can be told from it.
    pub(super) fn deficit(self, ball: &Ball) -> Option<u64> {
        let absolute = self.absolute.map(|bits| ball.radius().exponent() + bits);
        let relative =
            self.relative.filter(|_| ball.sign().is_some()).map(|bits| bits - ball.accuracy());
        absolute.into_iter().chain(relative).min().map(|bits| bits.max(0) as u64)
    }
}
