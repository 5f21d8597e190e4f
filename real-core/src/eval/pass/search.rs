//! Steps that are roots, integrals or extrema.

use std::cell::Cell;

use super::Pass;
use crate::ball::{Ball, Precision};
use crate::calculus::{self, Context, MOST_STUCK_BITS, Operand, Setback};
use crate::eval::attempts::{self, Stop};
use crate::eval::tape::{SearchStep, Step, StepId};
use crate::exact::Rational;
use crate::functions::primitive::Binary;
use crate::functions::{Outcome, Stall};
use crate::graph::{Primitive, Value};

/// An earlier enclosure serves if it is at most this many bits short of the precision.
const LOST_BITS: i64 = 12;
/// The most steps in a number that is tested for being a root.
const MOST_NAMING_STEPS: usize = 1 << 12;

impl Pass<'_, '_> {
    fn with_context<T>(
        &self,
        step: &SearchStep,
        precision: Precision,
        work: impl FnOnce(Context) -> T,
    ) -> T {
        let ask = |value: &Value| {
            attempts::briefly(value, precision, step.unfolded, self.limits)
                .map_err(Stop::into_error)
        };
        work(Context { ask: &ask, terms: self.limits.terms, operations: &Cell::new(0) })
    }

    #[cold]
    pub(super) fn search(&mut self, id: StepId, precision: Precision) -> Outcome {
        let Step::Search(step) = self.tape.step(id).clone() else { return Err(Stall::TooWide) };
        match step.search.latest() {
            Some((_, ball)) if ball.accuracy() >= precision.0 as i64 - LOST_BITS => {
                return Ok(ball);
            }
            // A search that will be stuck is found out where that is cheap.
            None if precision.0 > 2 * MOST_STUCK_BITS => {
                self.searched(&step, Precision(MOST_STUCK_BITS / 16))
                    .or_else(|_| self.searched(&step, Precision(MOST_STUCK_BITS)))?;
            }
            _ => {}
        }
        self.searched(&step, precision)
    }

    fn searched(&mut self, step: &SearchStep, precision: Precision) -> Outcome {
        let operand = |(&id, value): (&StepId, &Value)| {
            let ball = self.outcome(id).clone().map_err(|stall| match stall {
                Stall::PastRange(first) => self.out_of_range(first).into(),
                stall => stall,
            });
            Operand { value: value.clone(), ball }
        };
        let operands = Vec::from_iter(step.operands.iter().zip(step.values).map(operand));
        let (problem, earlier) = (&step.search.problem, step.search.latest());
        let found = self.with_context(step, precision, |context| {
            let earlier = earlier.as_ref().map(|own| &own.1);
            calculus::search(problem, problem.ends, operands, precision, earlier, context)
        });
        let last = self.cap().min(MOST_STUCK_BITS as i64);
        let is_last = precision.0 as i64 >= last && !self.is_cut();
        match (found.map(|found| found.ball), earlier) {
            // More precision has gained nothing.
            (Ok(ball), Some((before, earlier)))
                if is_last
                    && before + 64 <= precision
                    && ball.radius().mul_2exp(1) > earlier.radius() =>
            {
                Err(Setback::Stuck(Ball::unbounded()).error(problem.aim).into())
            }
            (Ok(ball), _) => {
                step.search.keep(precision, &ball);
                Ok(ball)
            }
            (Err(Setback::Stuck(_)), _) if !is_last => {
                let shortfall = (last - precision.0 as i64).max(0) as u64;
                self.report.shortfall = self.report.shortfall.max(Some(shortfall));
                self.report.hides_proof |= self.is_cut();
                Err(Stall::TooWide)
            }
            (Err(setback), _) => Err(setback.error(problem.aim).into()),
        }
    }

    /// Whether a step is proved to equal a boundary, as an isolated root or as its difference from
    /// a number.
    pub(super) fn names_a_root(&self, x: StepId, boundary: &Rational) -> bool {
        let original = |id: StepId| self.tape.step(self.tape.original(id));
        let is_root = |root: StepId, number: &dyn Fn() -> Option<Value>| {
            let Step::Search(step) = original(root) else { return false };
            number().is_some_and(|number| {
                self.with_context(step, self.precision(x), |context| {
                    calculus::is_the_root(&step.search.problem, step.values, &number, context)
                })
            })
        };
        match *original(x) {
            Step::Binary(Binary::Sub, a, b, _) if boundary.is_zero() => {
                is_root(a, &|| self.graph(b)) || is_root(b, &|| self.graph(a))
            }
            _ => is_root(x, &|| Some(Value::Rational(boundary.clone()))),
        }
    }

    /// A step as a number of its own.
    fn graph(&self, id: StepId) -> Option<Value> {
        graph(&self.tape.extract(id, MOST_NAMING_STEPS)?)
    }
}

fn graph(steps: &[Step]) -> Option<Value> {
    let mut values: Vec<Value> = Vec::new();
    for step in steps {
        let operands = Vec::from_iter(step.operands().iter().map(|id| &values[id.index()]));
        values.push(match *step {
            Step::Rational(ref x) => Value::Rational(x.clone()),
            Step::Float(x) => Value::Float(x),
            Step::Constant(function) => Value::apply(function, []),
            Step::Cut(ref known) => Value::enclosed(known.ball.clone()),
            Step::Simplified(ref own) => graph(&own.original)?,
            Step::Same(_) => operands[0].clone(),
            Step::Unary(op, _, origin) => Value::primitive(Primitive::Unary(op), origin, &operands),
            Step::Binary(op, .., origin) => {
                Value::primitive(Primitive::Binary(op), origin, &operands)
            }
            _ => return None,
        });
    }
    values.pop()
}
