//! The derivative at a point, as an exact number.

use std::cmp::Ordering::{Greater, Less};

use super::graphs::{MOST_STEPS, graph_at, too_long};
use super::messages::shown;
use super::search::Subject;
use super::taylor::{AtPoint, Course, Expansion, Side};
use super::{Context, Enclose, Gaps, Operand};
use crate::ball::{Mag, Precision};
use crate::error::{Error, ErrorKind, Result};
use crate::functions::Function;
use crate::functions::primitive::{StepId, Unary};
use crate::graph::{Aim, Curve, Ends, Problem, Step, Value};

/// The highest order of a derivative.
pub(crate) const MOST_ORDER: usize = 1000;
/// Beside a kink, a step or a 0/0, series are taken with this many more coefficients in turn.
const SPARE_COEFFICIENTS: [usize; 3] = [2, 8, 32];

/// The derivative of this order at the first operand.
pub(crate) fn derivative(
    mut curve: Curve,
    operands: &[Value],
    order: usize,
    enclose: Enclose,
    context: Context,
) -> Result<Value> {
    if order == 0 || operands.iter().any(|operand| operand.level() > 0) {
        for _ in 0..order {
            curve = curve.derived(&Step::Variable);
            context.count(curve.entries.len() as u64);
            context.check()?;
            if curve.entries.len() > MOST_STEPS {
                return Err(too_long());
            }
        }
        return Ok(graph_at(&curve, &operands[0], operands));
    }
    let mut at = Neighbourhood { curve, operands, order, context };
    let centre = at.series(Side::Both, order + 1)?;
    if let Some(error) = centre.failure(at.curve.result) {
        return Err(error.clone());
    } else if at.curve.inner().next().is_some() && !at.has_smooth_searches(enclose)? {
        return Err(at.undecided());
    }
    let failures = (0..centre.steps()).filter_map(|id| centre.failure(StepId(id as u32)));
    let limit = { failures }.find(|error| error.kind() == ErrorKind::Limit);
    if let Some(limit) = limit.filter(|_| centre.of(at.curve.result).len() <= order) {
        return Err(limit.clone());
    }
    // A step with only a value may jump, and then nothing that reads it can be trusted nearby.
    let may_jump = (0..=at.curve.result.0).any(|id| centre.of(StepId(id)).len() == 1);
    let centre = centre.of(at.curve.result);
    let coefficient = match centre.get(order).filter(|_| !may_jump) {
        Some(coefficient) => coefficient.clone(),
        None => at.by_both_sides(centre.first())?,
    };
    let factorial = Value::apply(Function::Factorial, [(order as i64).into()]);
    Ok(Value::apply(Function::Mul, [coefficient, factorial]))
}

struct Neighbourhood<'a> {
    curve: Curve,
    operands: &'a [Value],
    order: usize,
    context: Context<'a>,
}

impl Neighbourhood<'_> {
    fn series(&mut self, side: Side, length: usize) -> Result<Expansion<Value>> {
        let Neighbourhood { operands, context, .. } = *self;
        let gaps = if side == Side::Both { Gaps::Undefined } else { Gaps::Filled };
        let mut series = Expansion::new();
        self.curve.prepare(length);
        series.fill(
            &self.curve,
            length,
            &mut AtPoint { x: &operands[0], operands, side, gaps, context },
        )?;
        Ok(series)
    }

    /// Whether the curve has one derivative more than is asked for, all over a ball around the point.
    fn has_smooth_searches(&self, enclose: Enclose) -> Result<bool> {
        const PRECISION: Precision = Precision(128);
        let mut operands = Operand::all(self.operands, PRECISION, enclose);
        let Ok(x) = operands[0].ball.clone() else { return Ok(false) };
        let around = x.clone().widened(x.upper_abs().max(Mag::ONE).mul_2exp(-48));
        let ends = around
            .ends(PRECISION)
            .map(|end| Operand { value: Value::enclosed(end.clone()), ball: Ok(end) });
        operands.splice(..2, ends);
        let problem =
            Problem { aim: Aim::LeastRoot, curve: self.curve.clone(), ends: Ends::Unknown };
        let Ok(mut subject) =
            Subject::new(&problem, Ends::Unknown, operands, PRECISION, self.context)
        else {
            return Ok(false);
        };
        Ok(subject.expand(&around, self.order + 2)?.of(self.curve.result).len() >= self.order + 2)
    }

    /// The curve is smooth on each side of the point. So it has the derivative if its value and
    /// the two series agree up to that order, and otherwise it has none.
    fn by_both_sides(&mut self, value: Option<&Value>) -> Result<Value> {
        for spare in SPARE_COEFFICIENTS {
            let mut sides = Vec::new();
            for side in [Less, Greater] {
                let series = self.series(Side::One(side), self.order + spare)?;
                match series.failure(self.curve.result) {
                    Some(error) if error.kind() == ErrorKind::Undefined => {
                        return Err(
                            self.missing(&format!("next to that point, {}", error.message()))
                        );
                    }
                    Some(error) => return Err(error.clone()),
                    None if self.is_steep(&series)? => {
                        return Err(self.missing("the slope is infinite"));
                    }
                    None => sides.push(series.of(self.curve.result).to_vec()),
                }
            }
            let values = value.into_iter().flat_map(|value| {
                sides.iter().filter_map(move |side| Some((value, side.first()?)))
            });
            for (k, (x, y)) in values
                .map(|pair| (0, pair))
                .chain(sides[0].iter().zip(&sides[1]).enumerate().take(self.order + 1))
            {
                if self.context.sign(&Value::apply(Function::Sub, [x.clone(), y.clone()]))?.is_ne()
                {
                    return Err(self.missing(if k == 0 {
                        "the formula jumps there"
                    } else {
                        "the two sides differ"
                    }));
                }
            }
            if value.is_some() && sides.iter().all(|side| side.len() > self.order) {
                return Ok(sides[1][self.order].clone());
            }
        }
        Err(self.undecided())
    }

    /// Whether the result has the infinite slope of a root at zero, with nothing to cancel it.
    fn is_steep(&self, series: &Expansion<Value>) -> Result<bool> {
        let is_zero = |id: StepId, k: usize| -> Result<Option<bool>> {
            series.of(id).get(k).map(|own| Ok(self.context.sign(own)?.is_eq())).transpose()
        };
        let mut steep: Vec<bool> = Vec::new();
        for id in (0..=self.curve.result.0).map(StepId) {
            let entry = self.curve.entry(id);
            let beside = |x: StepId, y: StepId| {
                [(x, y), (y, x)]
                    .into_iter()
                    .find(|own| steep[own.0.index()] && series.of(own.1).len() > 1)
            };
            steep.push(match (series.course(id), &entry.step) {
                _ if series.of(id).len() != 1 => false,
                (Some(Course::Same(x) | Course::Negated(x)), _) => steep[x.index()],
                (Some(Course::Sum(x, y) | Course::Difference(x, y)), _) => beside(x, y).is_some(),
                (Some(Course::Product(x, y) | Course::Quotient(x, y, 0)), _) => {
                    match beside(x, y) {
                        Some((_, smooth)) => is_zero(smooth, 0)? == Some(false),
                        None => false,
                    }
                }
                (Some(Course::Chain), &Step::Unary(Unary::Root(_), x))
                    if is_zero(x, 0)? == Some(true) =>
                {
                    is_zero(x, 1)? == Some(false)
                }
                (Some(Course::Chain), &Step::Unary(_, x)) if steep[x.index()] => {
                    match entry.slopes[..] {
                        [Some(slope)] => is_zero(slope, 0)? == Some(false),
                        _ => false,
                    }
                }
                _ => false,
            });
        }
        Ok(steep[self.curve.result.index()])
    }

    fn place(&self) -> String {
        let x = Value::apply(Function::F64, [self.operands[0].clone()]);
        self.context.enclose(&x).map_or("this point".into(), |x| format!("x = {}", shown(&x)))
    }

    fn missing(&self, cause: &str) -> Error {
        Error::undefined(format!("there is no derivative at {}: {cause}", self.place()))
    }

    fn undecided(&self) -> Error {
        let message = format!("cannot decide the derivative at {}: no rule gives it", self.place());
        Error::new(ErrorKind::Undecided, message)
    }
}
