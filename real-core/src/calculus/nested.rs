//! A search inside a curve, whose operands depend on that curve's variable.

use super::taylor::{Course, Expansion};
use super::{Context, Operand, Setback, search};
use crate::ball::{Ball, Precision};
use crate::error::ErrorKind;
use crate::functions::primitive::StepId;
use crate::functions::{Outcome, Stall};
use crate::graph::{Curve, Ends, Problem, Step, Value};

/// Its operands all over a ball, from the outer curve's series there and its own operands.
pub(super) fn operands(
    curve: &Curve,
    across: &Expansion<Ball>,
    steps: &[StepId],
    outer: &[Operand],
) -> Vec<Operand> {
    let operand = |&id: &StepId| {
        let ball = across.value(id).and_then(|value| value.cloned().ok_or(Stall::TooWide));
        let value = match &curve.entry(id).step {
            Step::Rational(x) => Value::Rational(x.clone()),
            &Step::Constant(function) => Value::apply(function, []),
            &Step::Parameter(at) => outer[at as usize].value.clone(),
            _ => Value::enclosed(ball.clone().unwrap_or_else(|_| Ball::unbounded())),
        };
        Operand { value, ball }
    };
    steps.iter().map(operand).collect()
}

/// Its value for all those operands, and its course.
pub(super) fn enclose(
    problem: &Problem,
    ends: Ends,
    operands: Vec<Operand>,
    precision: Precision,
    context: Context,
) -> Outcome<(Ball, Course)> {
    match search(problem, ends, operands, precision, None, context) {
        Ok(found) => {
            Ok((found.ball, if found.follows_slopes { Course::Chain } else { Course::Rough }))
        }
        Err(Setback::Stuck(_)) => Err(Stall::TooWide),
        // A derivative's rule has failed at one point, which narrower operands may miss.
        Err(Setback::Failed(error)) if error.kind() == ErrorKind::Undecided => Err(Stall::TooWide),
        Err(Setback::Failed(error)) => Err(error.into()),
    }
}
