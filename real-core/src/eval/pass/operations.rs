//! The ball of each kind of step.

use std::cmp::Ordering;

use super::Pass;
use super::domain::unless_declined;
use crate::ball::{Ball, Mag, Precision};
use crate::eval::tape::{Step, StepId};
use crate::exact::Rational;
use crate::functions::primitive::{Binary, Unary};
use crate::functions::{Function, Outcome, Stall, no_value};
use crate::limits::MAX_EXPONENT;

/// Above this, a short fraction multiplies faster as two short operations than as one long ball.
const SHORT_FACTOR_PRECISION: Precision = Precision(2048);

impl Pass<'_, '_> {
    /// The ball of a step whose operands have theirs, once its domain has been checked.
    #[inline]
    pub(super) fn checked(&mut self, id: StepId, precision: Precision) -> Outcome {
        match *self.tape.step(id) {
            Step::Rational(ref x) => Ok(x.ball(precision)),
            Step::Float(x) => Ok(Ball::from_f64(x)),
            Step::Constant(function) => {
                let ball = (function.constant_kernel().ok_or(Stall::TooWide)?.ball)(precision);
                unless_declined(ball, function, &[], precision)
            }
            Step::Source(source) => Ok(source.enclose(precision)?),
            Step::Cut(ref known) => Ok(known.ball.rounded(precision + 64)),
            Step::Fault(fault, origin) => Err(fault.error(origin).into()),
            Step::Search(_) => self.search(id, precision),
            Step::Simplified(ref simplified) => {
                Ok(simplified.value.borrow_mut().enclose(precision))
            }
            Step::Fail(ref error) => Err(error.clone().into()),
            Step::Same(x) => self.outcome(x).clone(),
            Step::Unary(op, x, origin) => self.unary(id, op, x, origin, precision),
            Step::Binary(op, x, y, origin) => self.binary(id, op, (x, y), origin, precision),
            Step::Select(condition, then, otherwise) => {
                let taken =
                    if self.order(condition, 0, "a condition")?.is_eq() { otherwise } else { then };
                self.tape.steps[id.index()] = Step::Same(taken);
                self.outcome(taken).clone()
            }
        }
    }

    /// Makes a decided step a literal, so that later passes skip all that led to it.
    pub(super) fn settle(&mut self, id: StepId, whole: Rational) -> Outcome {
        let ball = whole.ball(Precision(whole.bits() + 1));
        self.tape.steps[id.index()] = Step::Rational(whole);
        Ok(ball)
    }

    fn unary(
        &mut self,
        id: StepId,
        op: Unary,
        x: StepId,
        origin: Function,
        precision: Precision,
    ) -> Outcome {
        let title = origin.title();
        if matches!(op, Unary::Sign | Unary::Test(_) | Unary::Round(_) | Unary::Whole(_)) {
            // Only the side matters to these, not the distance from the boundary.
            let wanted = self.report.wanted;
            let whole = self.decide(id, op, x, origin);
            self.report.wanted = wanted;
            if let Some(whole) = whole? {
                return self.settle(id, whole);
            }
        }
        match op {
            Unary::Reciprocal | Unary::Power(..0) if self.order(x, 0, title)?.is_eq() => {
                return no_value(origin, origin.descriptor().pole);
            }
            Unary::Root(k)
                if k % 2 == 0
                    && self.ball(x).is_ok_and(|x| x.sign() == Some(Ordering::Greater)) => {}
            Unary::Root(k) if k % 2 == 0 && self.order(x, 0, title)?.is_lt() => {
                return Err(op.outside_domain(origin).into());
            }
            // Near zero these have values but lose most of their bits, so a proof of zero helps.
            Unary::Root(_) | Unary::RootOfSize => {
                if let Err(failure @ Stall::Failed(_)) = self.order(x, 0, title) {
                    return Err(failure);
                }
            }
            Unary::Kernel(function) => {
                let wanted = self.report.wanted;
                return match self.kernel(id, function, x, origin, precision) {
                    Ok(ball) if self.report.wanted > wanted => self.at_edge(id, ball, wanted),
                    outcome => outcome,
                };
            }
            _ => {}
        }
        let ball = op.enclose(self.ball(x)?, precision);
        match op {
            Unary::Power(n) => {
                self.within_range(id, ball, || self.logarithm_of_power(x, &i64::from(n).into()))
            }
            _ => Ok(ball),
        }
    }

    /// Tells a ball that is infinite because its value is out of range from one that is only too wide.
    pub(super) fn within_range(
        &self,
        id: StepId,
        ball: Ball,
        logarithm: impl FnOnce() -> Outcome,
    ) -> Outcome {
        let is_past =
            !ball.is_finite() && logarithm()?.lower_abs() > Mag::from_u64(MAX_EXPONENT as u64);
        if is_past { Err(Stall::PastRange(id)) } else { Ok(ball) }
    }

    #[inline]
    fn binary(
        &mut self,
        id: StepId,
        op: Binary,
        (x, y): (StepId, StepId),
        origin: Function,
        precision: Precision,
    ) -> Outcome {
        match op {
            Binary::Div if self.order(y, 0, origin.title())?.is_eq() => {
                return no_value(origin, origin.descriptor().pole);
            }
            Binary::Pow => {
                let ball = self.power(id, x, y, origin, precision)?;
                return self.within_range(id, ball, || self.logarithm_of_power(x, self.ball(y)?));
            }
            Binary::Kernel(function) => {
                return self.pair_kernel(id, function, [x, y], origin, precision);
            }
            Binary::Exponent => {
                let exponent = self.exponent(x, y, origin)?;
                return self.settle(id, exponent);
            }
            Binary::Scale => {
                let ball = op.enclose(self.ball(x)?, self.ball(y)?, precision);
                return self.within_range(id, ball, || self.ball(y).cloned());
            }
            // Once the order is known the other operand is dropped, also from any proof.
            Binary::Min | Binary::Max => {
                if let Some(order) = self.ball(x)?.sub(self.ball(y)?, precision).sign() {
                    let taken = if order.is_lt() == (op == Binary::Min) { x } else { y };
                    self.tape.steps[id.index()] = Step::Same(taken);
                    return self.outcome(taken).clone();
                }
            }
            Binary::Mul if precision > SHORT_FACTOR_PRECISION => {
                for (factor, other) in [(x, y), (y, x)] {
                    let Some(&Rational::Small(above, below)) = self.tape.rational(factor) else {
                        continue;
                    };
                    if !below.is_power_of_two() {
                        let longer = precision + 2;
                        return Ok(self
                            .ball(other)?
                            .mul(&above.into(), longer)
                            .div_u64(below.into(), longer));
                    }
                }
            }
            _ => {}
        }
        Ok(op.enclose(self.ball(x)?, self.ball(y)?, precision))
    }
}
