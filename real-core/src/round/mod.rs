//! From enclosures to floats, whole numbers and text.

mod decimal;
mod digits;
mod float;
mod grid;
mod short;

use std::cmp::Ordering;

pub(crate) use short::Notation;
pub use short::Short;

use crate::Rounding;
use crate::ball::Ball;
use crate::error::Result;
use crate::eval::{self, Goal};
use crate::graph::Value;
use crate::limits::Limits;

/// A value, with how to round it and how hard to try.
#[derive(Clone, Copy)]
pub(crate) struct Rounder<'a> {
    pub value: &'a Value,
    pub rounding: Rounding,
    pub limits: Limits,
}

impl Rounder<'_> {
    #[inline]
    pub fn enclose(&self, goal: Goal) -> Result<Ball> {
        eval::evaluate(self.value, goal, &self.limits)
    }

    /// An enclosure of radius at most 2^-`bits`, for a value whose whole part may be written out.
    #[inline]
    pub fn enclose_absolutely(&self, bits: u64) -> Result<Ball> {
        let goal = Goal::absolute(bits as i64, self.limits.output_bits());
        let ball = self.enclose(goal)?;
        if goal.is_exceeded_by(&ball) { Err(self.limits.too_long()) } else { Ok(ball) }
    }

    pub fn compare(&self, other: &Value) -> Result<Ordering> {
        eval::compare(self.value, other, &self.limits)
    }
}
