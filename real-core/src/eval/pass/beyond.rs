//! Steps whose values are past the exponent range, and decisions that are too close for any ball.
//!
//! Such a step's outcome is `Stall::PastRange`, and its enclosure is kept beside its slot. A step
//! that reads it has its domain checked as usual, and comes here when it asks for the ball.

use std::cmp::Ordering;

use super::{Pass, Slot};
use crate::asymptotic::{Expander, Scaled, Sum};
use crate::ball::{Ball, Mag};
use crate::error::Error;
use crate::eval::expansion::{self, Adjust};
use crate::eval::precision::Finding;
use crate::eval::tape::{Step, StepId};
use crate::exact::{Nearby, Rational};
use crate::functions::primitive::Binary;
use crate::functions::{Outcome, Stall};
use crate::kernels::constants;
use crate::limits::{MAX_EXPONENT, past_exponent_limit};

/// What such a value leaves open at this many bits past those asked for is refused.
const PATIENCE_BITS: u64 = 1 << 12;
/// A pass tries no more series after this many have failed, since later ones tend to contain those.
const MAX_FAILED_SERIES: u32 = 8;

impl Pass<'_, '_> {
    /// The error for a value that is needed in full, where `first` is the step that left the range.
    #[cold]
    pub(super) fn out_of_range(&self, first: StepId) -> Error {
        let what = match self.tape.step(first) {
            Step::Unary(.., origin) | Step::Binary(.., origin) => origin.title(),
            _ => "a value",
        };
        past_exponent_limit(what)
    }

    /// The enclosure of a step that is past the range.
    pub(super) fn far(&self, id: StepId) -> Option<&Scaled> {
        let is_far = matches!(self.outcome(id), Err(Stall::PastRange(_)));
        is_far.then(|| self.far.get(&self.states[id.index()].slot)).flatten()
    }

    pub(super) fn scaled(&self, id: StepId) -> Option<Scaled> {
        match self.outcome(id) {
            Ok(ball) => Some(Scaled::of(ball.clone(), self.precision(id) + 64)),
            Err(_) => self.far(id).cloned(),
        }
    }

    /// Asks for more precision while that may help.
    fn give_up(&self, id: StepId, first: StepId) -> Stall {
        let most = (self.goal.bits() + PATIENCE_BITS).min(self.limits.working_bits);
        match self.precision(id).0 < most {
            true => Stall::TooWide,
            false => self.out_of_range(first).into(),
        }
    }

    /// Gives a step a new enclosure, as a ball if that loses nothing.
    fn store(&mut self, id: StepId, value: Scaled, first: StepId) {
        let (slot, ball) = (self.states[id.index()].slot, value.ball(self.precision(id) + 64));
        let is_in_range = ball.is_zero() || ball.upper_abs().exponent().abs() <= MAX_EXPONENT;
        if is_in_range && ball.sign() == value.sign() {
            let accuracy = ball.accuracy();
            if let Some(finding) = self.findings.get_mut(id.index()) {
                *finding = Finding::of(&ball, accuracy);
            }
            let agreement = if accuracy > 0 { accuracy } else { -ball.radius().exponent() };
            self.slots[slot as usize] = Slot { outcome: Ok(ball), agreement };
        } else {
            self.has_stalled = true;
            self.far.insert(slot, value);
            self.slots[slot as usize] =
                Slot { outcome: Err(Stall::PastRange(first)), agreement: 0 };
        }
    }

    /// Completes a step that has just stalled, if the exponent range is the only cause.
    #[cold]
    #[inline(never)]
    pub(super) fn go_beyond(&mut self, id: StepId) {
        self.has_stalled = true;
        let Err(Stall::PastRange(first)) = *self.outcome(id) else { return };
        let slot = self.states[id.index()].slot as usize;
        let operands = self.tape.step(id).operands();
        let Some(value) = self.far_value(id).filter(Scaled::is_finite) else {
            if self.order_by_series(id, &Rational::ZERO).is_none() {
                self.slots[slot].outcome = Err(self.give_up(id, first));
            }
            return;
        };
        let (is_signed, may_be_moderate) = (
            value.sign().is_some(),
            value.lower_abs() <= Mag::ONE && value.upper_abs() >= Mag::ONE,
        );
        self.store(id, value, first);
        // Terms have cancelled in it or in its logarithm. The order can only fail for being open.
        match (may_be_moderate, self.far(id).is_some(), is_signed) {
            (false, ..) => return,
            (_, true, false) => drop(self.order(id, 0, "a sign")),
            (_, true, true) => drop(self.order_by_series(id, &Rational::ZERO)),
            (_, false, _) => {}
        }
        // A ball such as that of sin(huge) stays as wide at every precision.
        let is_open = |id: StepId| self.ball(id).is_ok_and(|ball| ball.sign().is_none());
        if is_open(id) && !operands.iter().any(|&operand| is_open(operand)) {
            if let failure @ Stall::Failed(_) = self.give_up(id, first) {
                self.slots[slot].outcome = Err(failure);
            }
        }
    }

    fn far_value(&mut self, id: StepId) -> Option<Scaled> {
        let (mut step, precision) = (self.tape.step(id).clone(), self.precision(id));
        let mut is_negated = false;
        match step {
            Step::Binary(op @ (Binary::Min | Binary::Max), x, y, _) => {
                if let Some(order) = self.scaled(x)?.sub(&self.scaled(y)?, precision).sign() {
                    step = Step::Same(if order.is_lt() == (op == Binary::Min) { x } else { y });
                    self.tape.steps[id.index()] = step.clone();
                }
            }
            Step::Binary(Binary::Pow, x, y, origin) if self.scaled(x)?.sign()?.is_lt() => {
                is_negated = self.is_odd_power(y, origin).ok()?;
            }
            _ => {}
        }
        let (mut expander, operands) = (Expander::new(precision), step.operands());
        let mut read = |id: &StepId| match self.tape.rational(*id) {
            Some(value) => expander.number(value),
            None => expander.unknown(self.scaled(*id)?),
        };
        let sums: Vec<Sum> = operands.iter().map(&mut read).collect::<Option<_>>()?;
        let value = match step {
            Step::Binary(Binary::Pow, ..) => {
                let size = expander.abs(&sums[0])?;
                expander.real_power(&size, &sums[1])?
            }
            _ => expansion::of_step(&mut expander, &step, |id| {
                &sums[usize::from(id != operands[0])]
            })?,
        };
        Some(expander.enclose(&if is_negated { value.neg() } else { value }))
    }

    /// How a step with no ball compares with a whole number.
    #[cold]
    pub(super) fn order_beyond(&mut self, x: StepId, edge: i64, what: &str) -> Outcome<Ordering> {
        let precision = self.precision(x);
        let first = match *self.outcome(x) {
            Err(Stall::PastRange(first)) => first,
            ref outcome => return Err(outcome.clone().err().unwrap_or(Stall::TooWide)),
        };
        let edge_ball = Scaled::of(edge.into(), precision);
        if let Some(order) = self.far(x).and_then(|far| far.sub(&edge_ball, precision).sign()) {
            return Ok(order);
        }
        // No agreement can be measured, so an open order is refused, and never `Undecided`.
        let shortfall = self.report.shortfall;
        let order = self.prove_order(x, &edge.into(), precision.0 as i64, what);
        self.report.shortfall = shortfall;
        order.map_err(|_| self.give_up(x, first))
    }

    /// The sign and an enclosure of what `adjust` makes of a step's value.
    pub(super) fn expanded(&mut self, x: StepId, adjust: Adjust) -> Option<(Ordering, Scaled)> {
        if self.failed_series >= MAX_FAILED_SERIES {
            return None;
        }
        let value = expansion::signed(self.tape, x, adjust, self.precision(x));
        self.failed_series += u32::from(value.is_none());
        value
    }

    /// The value of a kernel whose argument is proved to miss an edge or a pole, but by so little
    /// that its ball would need far more bits than were `wanted` before.
    #[cold]
    pub(super) fn at_edge(&mut self, id: StepId, ball: Ball, wanted: u64) -> Outcome {
        let is_close = self.report.wanted > PATIENCE_BITS;
        if !is_close || self.order_by_series(id, &Rational::ZERO).is_none() {
            return Ok(ball);
        }
        self.report.wanted = wanted;
        self.outcome(id).clone()
    }

    /// How a step compares with a boundary, by the largest term that does not cancel. Against zero,
    /// that also gives the step a narrower enclosure.
    pub(super) fn order_by_series(&mut self, x: StepId, boundary: &Rational) -> Option<Ordering> {
        let (order, distance) = self.expanded(x, &|expander, x| expander.less(x, boundary))?;
        if order.is_eq() {
            self.replace_by_boundary(x, boundary);
        } else if boundary.is_zero() {
            self.store(x, distance, x);
        } else {
            self.want(distance.upper_abs().exponent(), x);
        }
        Some(order)
    }

    /// Places a step with no ball against zero, if it is tiny.
    #[cold]
    pub(super) fn nearby_beyond(&self, x: StepId) -> Option<Nearby> {
        let tiny = self.far(x).filter(|far| far.upper_abs() < Mag::pow2(-3))?;
        Some(Nearby { halves: 0_i64.into(), side: tiny.sign() })
    }

    /// ⌊log₂ m⌋ for an m that is within 2^-`bits`·m of the size of a step that is past the range.
    #[cold]
    pub(super) fn exponent_beyond(&self, x: StepId, bits: i64) -> Option<Rational> {
        let precision = self.precision(x) + 128;
        let log = self.far(x)?.ln(precision).ball(precision);
        let log = log.div(&constants::ln2(precision), precision);
        // For m = 2^midpoint and a radius r ≤ 1, the size is within (2^r − 1)·m ≤ r·m of m.
        let is_narrow = log.radius() <= Mag::pow2(-bits);
        let fits = log.upper_abs().exponent() <= precision.0 as i64;
        (is_narrow && fits).then(|| Rational::from(&log.floor_midpoint()))
    }

    /// What meets the goal for a root that is past the range.
    #[cold]
    pub(super) fn conclude_beyond(&mut self, root: StepId, first: StepId) -> Outcome {
        let far = self.far(root).ok_or(Stall::TooWide)?;
        let (low, high) = (far.lower_abs(), far.upper_abs());
        let around_zero = Ball::around_zero(high);
        let size = Ball::from(low);
        if self.goal.is_met_by(&around_zero) {
            Ok(around_zero)
        } else if self.goal.is_exceeded_by(&size) {
            Ok(if far.sign() == Some(Ordering::Less) { size.neg() } else { size })
        } else if far.sign().is_some() && (low > Mag::ONE || high < Mag::ONE) {
            Err(self.out_of_range(first).into())
        } else {
            Err(self.give_up(root, first))
        }
    }
}
