//! Hypergeometric series, convergent or asymptotic, with a proved remainder.
//!
//! A [`Series`] has the terms `t(0) = 1` and `t(k) = t(k - 1) * z * ratio(k)`. Floats choose the
//! number of terms and the precisions. The error is carried through the sum itself, so a poor choice
//! can only make the result wide.

mod binary;
mod fixed;
mod plan;
mod point;
mod rectangular;
#[cfg(test)]
mod tests;

pub use fixed::FixedBall;
use plan::Plan;
pub use point::{Monomial, Point};

use super::{Outcome, ROUGH, TooLong};
use crate::ball::{Ball, Mag, Precision};

/// From this precision on, a series at a fraction is summed by binary splitting.
const MIN_BINARY_PRECISION: Precision = Precision(16_000);

/// The product of the first pair over the product of the second. No factor is zero.
#[derive(Clone, Copy)]
pub struct Ratio(pub [i64; 2], pub [u64; 2]);

/// What the author of a series has proved about the terms that are left off.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tail {
    /// The size of `ratio(k)` never increases, and tends to zero.
    Convergent,
    /// For each `n >= 1`, the value differs from the sum of `n` terms by at most this factor times
    /// `(n + 1) |t(n)|`.
    Asymptotic(u64),
}

/// How accurate a sum should be.
#[derive(Clone, Copy)]
pub enum Goal {
    /// Relative to the largest term, for a sum that does not cancel.
    Relative(Precision),
    /// To this many bits after the point.
    Places(Precision),
}

/// Which sums are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Weights {
    Plain,
    /// Also the sum of `t(k) (h(1) + ... + h(k))`, where `h(j) = 1/c + 1/d` for the two factors in
    /// the denominator of `ratio(j)`. Each of them must be at least `j`.
    Harmonic,
}

/// The plain sum, and the harmonic one if it was wanted.
type Sums = (Ball, Option<Ball>);

pub struct Series<'a> {
    pub z: Monomial<'a>,
    pub ratio: &'a (dyn Fn(u64) -> Ratio + Sync),
    pub tail: Tail,
}

impl Series<'_> {
    /// The sum of a convergent series.
    pub fn sum(&self, goal: Goal) -> Outcome {
        self.sum_if_reached(goal)?.ok_or(TooLong)
    }

    /// The sum, or `None` if the terms of an asymptotic series never get small enough.
    pub fn sum_if_reached(&self, goal: Goal) -> Outcome<Option<Ball>> {
        let Some(plan) = Plan::new(self, goal)? else { return Ok(None) };
        Ok(Some(self.sums(&plan, Weights::Plain)?.0))
    }

    /// The sum of a convergent series, and its [harmonic](Weights::Harmonic) sum.
    pub fn sum_with_harmonic(&self, goal: Goal) -> Outcome<(Ball, Ball)> {
        let plan = Plan::new(self, goal)?.ok_or(TooLong)?;
        let (plain, harmonic) = self.sums(&plan, Weights::Harmonic)?;
        Ok((plain, harmonic.unwrap_or_else(Ball::unbounded)))
    }

    fn sums(&self, plan: &Plan, weights: Weights) -> Outcome<Sums> {
        let sums = match self.z.fraction() {
            Some(z) if plan.precision >= MIN_BINARY_PRECISION => {
                binary::sums(self, z, plan, weights)?
            }
            _ => rectangular::sums(self, plan, weights)?,
        };
        Ok(sums.unwrap_or_else(|| (Ball::unbounded(), None)))
    }

    /// A bound on the remainder after `n` terms, in units of `|t(n)|`.
    fn remainder(&self, n: u64) -> Mag {
        match self.tail {
            Tail::Asymptotic(factor) => Mag::from_u64(factor) * Mag::from_u64(n + 1),
            Tail::Convergent => {
                let Ratio([a, b], [c, d]) = (self.ratio)(n + 1);
                let above = Mag::from_u64(a.unsigned_abs()) * Mag::from_u64(b.unsigned_abs());
                let below = Ball::from(c).mul_u64(d, Precision::EXACT).lower_abs();
                // If this term is at most half of the last, so is each later one.
                let halves = (above * self.z.ball(ROUGH).upper_abs()).mul_2exp(1) <= below;
                if halves { Mag::pow2(1) } else { Mag::INFINITE }
            }
        }
    }
}
