//! Makes every decision: by balls if they can, then by a proof, and otherwise it is `Undecided`.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use super::Pass;
use crate::ball::Precision;
use crate::error::{Error, ErrorKind, Obstacle};
use crate::eval::prover;
use crate::eval::tape::{Simplified, Step, StepId};
use crate::exact::{Budget, Rational, Verdict};
use crate::functions::{ExpansionRule, FormRule, Function, Outcome, Stall, SumRule};
use crate::limits::MAX_EXPONENT;

/// Two sides that agree to fewer bits than this are more cheaply told apart by another pass.
const CLOSE_BITS: i64 = 40;
/// From this agreement on, a pass costs about as much as reading the whole tape for a proof.
const WHOLE_TAPE_BITS: i64 = 1000;
/// From this agreement on, two sides are likely to differ by a term that no ball will show.
const SERIES_BITS: i64 = 900;
/// Simplified steps inside one another are read and dropped recursively.
const MAX_SIMPLIFIED_DEPTH: u32 = 8;

impl Pass<'_, '_> {
    /// How a step's value compares with a whole number. `what` names the decision in an error.
    #[inline]
    pub(super) fn order(&mut self, x: StepId, edge: i64, what: &str) -> Outcome<Ordering> {
        let Ok(ball) = self.outcome(x) else { return self.order_beyond(x, edge, what) };
        let sign = match edge {
            0 => ball.sign(),
            _ => ball.sub(&edge.into(), self.precision(x) + 64).sign(),
        };
        match sign {
            Some(sign) => Ok(sign),
            None if edge == 0 => self.prove_order(x, &Rational::ZERO, self.agreement(x), what),
            None => self.order_nearby(x, &edge.into(), what),
        }
    }

    /// The same, against a multiple of 1/2 that lies in the step's ball.
    pub(super) fn order_nearby(
        &mut self,
        x: StepId,
        boundary: &Rational,
        what: &str,
    ) -> Outcome<Ordering> {
        let agreement = match boundary.is_zero() {
            true if self.far(x).is_some() => return self.order_beyond(x, 0, what),
            true => self.agreement(x),
            false => -self.ball(x)?.radius().exponent(),
        };
        self.prove_order(x, boundary, agreement, what)
    }

    #[cold]
    pub(super) fn prove_order(
        &mut self,
        x: StepId,
        boundary: &Rational,
        agreement: i64,
        what: &str,
    ) -> Outcome<Ordering> {
        if let Some(value) = self.tape.rational(x).filter(|value| *value != boundary) {
            return Ok(value.cmp(boundary));
        }
        let agreement = self.tested(x, agreement);
        let budget = self.budget(agreement)?;
        let verdict = prover::sign(self.tape, x, budget, |algebra, form| {
            Ok(algebra.sub(form, boundary.clone().into()))
        });
        let verdict = verdict.or_else(|| self.names_a_root(x, boundary).then_some(Verdict::Zero));
        match verdict {
            Some(Verdict::Zero) => {
                self.replace_by_boundary(x, boundary);
                Ok(Ordering::Equal)
            }
            Some(Verdict::NonZero(mut difference)) => {
                let sign = difference.sign();
                let original = self.tape.extract(x, budget.steps()).unwrap_or_default();
                let depth = |step: &Step| {
                    if let Step::Simplified(inner) = step { inner.depth + 1 } else { 0 }
                };
                let depth = original.iter().map(depth).max().unwrap_or(0);
                if boundary.is_zero() && difference.is_refinable() && depth < MAX_SIMPLIFIED_DEPTH {
                    let ball = difference.enclose(self.precision(x));
                    self.replace(
                        x,
                        Step::Simplified(Rc::new(Simplified {
                            value: RefCell::new(*difference),
                            original,
                            depth,
                        })),
                        ball,
                    );
                } else {
                    // Where more bits will not show the value, its series may.
                    let is_hidden = self.far(x).is_some()
                        || boundary.is_zero() && difference.exponent() < -MAX_EXPONENT;
                    if !is_hidden || self.order_by_series(x, boundary).is_none() {
                        self.want(difference.exponent(), x);
                    }
                }
                Ok(sign)
            }
            None => {
                let is_close = agreement >= SERIES_BITS.min(self.cap()) || self.far(x).is_some();
                let order = is_close.then(|| self.order_by_series(x, boundary)).flatten();
                order.ok_or_else(|| self.unsettled(agreement, what))
            }
        }
    }

    /// Makes a step the multiple of 1/2 that it is proved to equal.
    pub(super) fn replace_by_boundary(&mut self, x: StepId, boundary: &Rational) {
        let ball = boundary.ball(Precision(boundary.bits() + 2));
        self.replace(x, Step::Rational(boundary.clone()), ball);
    }

    /// Notes that a ball must become narrower than 2^`exponent` to be of use.
    pub(super) fn want(&mut self, exponent: i64, x: StepId) {
        let Ok(ball) = self.outcome(x) else { return };
        // A ball's radius stops shrinking at the end of the exponent range.
        let radius =
            ball.radius().exponent().max(if exponent < -MAX_EXPONENT { 0 } else { i64::MIN });
        let missing = radius.saturating_sub(exponent).max(0);
        self.report.wanted = self.report.wanted.max(missing as u64);
    }

    /// Whether `function` of a step's value is zero, where its ball does not tell.
    pub(super) fn is_zero_of(
        &mut self,
        function: Function,
        x: StepId,
        what: &str,
    ) -> Outcome<bool> {
        let ball = self.ball(x)?;
        if ball.is_zero() {
            return Ok(function == Function::Sin);
        }
        let agreement =
            if ball.sign().is_some() { -ball.radius().exponent() } else { self.agreement(x) };
        let kernel = function.kernel().ok_or(Stall::TooWide)?;
        let ExpansionRule::Unary(series) = function.descriptor().expansion else {
            return Err(Stall::TooWide);
        };
        Ok(self.prove_sign_of((kernel.exact, series), x, agreement, what)?.is_eq())
    }

    /// The sign of a function of a step's value, given in both forms, where balls leave it open.
    pub(super) fn prove_sign_of(
        &mut self,
        (exact, series): (FormRule, SumRule),
        x: StepId,
        agreement: i64,
        what: &str,
    ) -> Outcome<Ordering> {
        let agreement = self.tested(x, agreement);
        let budget = self.budget(agreement)?;
        match prover::sign(self.tape, x, budget, exact) {
            Some(Verdict::Zero) => Ok(Ordering::Equal),
            Some(Verdict::NonZero(value)) => {
                self.want(value.exponent(), x);
                Ok(value.sign())
            }
            None => {
                let is_close = agreement >= SERIES_BITS.min(self.cap());
                let value = is_close.then(|| self.expanded(x, &series));
                let (sign, value) =
                    value.flatten().ok_or_else(|| self.unsettled(agreement, what))?;
                if sign.is_ne() {
                    self.want(value.upper_abs().exponent(), x);
                }
                Ok(sign)
            }
        }
    }

    /// A step's value as a fraction, or none if it is proved irrational.
    pub(super) fn fraction(&mut self, x: StepId, what: &str) -> Outcome<Option<Rational>> {
        if let Some(value) = self.tape.rational(x) {
            return Ok(Some(value.clone()));
        }
        let agreement = self.tested(x, self.agreement(x));
        let budget = self.budget(agreement)?;
        let Some(fraction) = prover::fraction(self.tape, x, budget) else {
            return Err(match self.unsettled(agreement, what) {
                Stall::Failed(_) => {
                    let message = format!(
                        "cannot decide {what}: its exponent is not known to be rational or irrational"
                    );
                    Error::new(ErrorKind::Undecided, message).into()
                }
                stall => stall,
            });
        };
        if let Some(value) = &fraction {
            let ball = value.ball(self.precision(x));
            self.replace(x, Step::Rational(value.clone()), ball);
        }
        Ok(fraction)
    }

    /// A ball such as 1 ± 2^-100000 can come from a short pass. It counts only for as many bits as
    /// were computed, since more precision or a rewrite may still separate it.
    fn tested(&self, x: StepId, agreement: i64) -> i64 {
        agreement.min(self.states[x.index()].precision.into())
    }

    /// A proof takes each cut for an unknown, so it gets only a brief try.
    pub(super) fn is_cut(&self) -> bool {
        self.tape.cuts.least_accuracy.is_some()
    }

    /// The agreement at which a decision is given up.
    pub(super) fn cap(&self) -> i64 {
        (self.goal.bits() + self.limits.undecided_bits) as i64
    }

    /// What a proof may spend. It grows with the agreement, so that it stays in proportion to what
    /// the balls have cost, and the last attempt gets all that the limits allow.
    fn budget(&mut self, agreement: i64) -> Outcome<Budget> {
        if agreement < CLOSE_BITS.min(self.cap()) {
            self.report.is_adrift = true;
            Err(Stall::TooWide)
        } else if self.is_cut() {
            Ok(Budget::in_proportion(CLOSE_BITS as u64, self.limits.proof_bits))
        } else if agreement >= self.cap() {
            Ok(Budget::full(self.limits.proof_bits))
        } else {
            // The n-th proof may read 1/n of the tape, which keeps all of them near one reading.
            self.proofs += 1;
            let share =
                if agreement >= WHOLE_TAPE_BITS { self.tape.steps.len() / self.proofs } else { 0 };
            Ok(Budget::in_proportion(agreement as u64, self.limits.proof_bits).reading_more(share))
        }
    }

    fn unsettled(&mut self, agreement: i64, what: &str) -> Stall {
        let cap = self.cap();
        self.report.hides_proof |= self.is_cut();
        if agreement >= cap && !self.is_cut() && self.report.wanted == 0 {
            let message = format!(
                "cannot decide {what}: two values agree to {cap} bits, but are not proved equal"
            );
            return Obstacle::CloseValues.error(message).into();
        }
        self.report.shortfall = self.report.shortfall.max(Some((cap - agreement).max(0) as u64));
        Stall::TooWide
    }
}
