//! Real variables, and the analyses of formulas in them.
//!
//! A variable is a node that holds only its range. The interpreter runs a block once on it, and
//! the graph that comes out is the formula as a function of that node.

use std::cell::{Cell, RefCell};

use super::carrier::{Graphs, Setting};
use crate::ball::{Ball, Mag, Precision};
use crate::calculus::{self, Context, Enclose, MOST_ORDER};
use crate::error::{Error, Result, check_interrupt};
use crate::eval::Goal;
use crate::eval::attempts::{self, Attempt, Stop};
use crate::exact::Rational;
use crate::functions::primitive::Unary;
use crate::functions::{Function, Wholeness};
use crate::graph::{Aim, Head, Level, Peak, Primitive, Value};
use crate::ir::{Analysis, Carrier};
use crate::limits::Limits;

/// The precision of a variable's range, and of the brief questions while a formula is unfolded.
const RANGE_PRECISION: Precision = Precision(128);
/// A derivative's variable stays within 2 to this power of its point.
const NEIGHBOURHOOD_EXPONENT: i64 = -64;

/// The first where a condition holds, and elsewhere the second.
pub(super) fn select(condition: &Value, [x, y]: [&Value; 2]) -> Result<Value> {
    let either =
        |(x, y)| Value::primitive(Primitive::Select, Function::NotEqual, &[condition, x, y]);
    let is_list = |side: &Value| matches!(side.head(), Some(Head::List));
    match (x.elements(), y.elements()) {
        _ if !is_list(x) && !is_list(y) => Ok(either((x, y))),
        (Ok(x), Ok(y)) if x.len() == y.len() => {
            Ok(Value::node(Head::List, x.iter().zip(y).map(either).collect()))
        }
        _ => Err(Error::limit("the length of a list cannot depend on a real variable")),
    }
}

/// The index is compared with the halves between places, so that where it steps from one place to
/// the next, only those two elements are in question.
pub(super) fn element(elements: &[Value], index: &Value) -> Value {
    let cause = "an element has no value: its index is outside the list";
    let outside = &Value::failed(Error::undefined(cause));
    let index =
        Value::primitive(Primitive::Unary(Unary::Whole(Wholeness::Any)), Function::Floor, &[index]);
    let lower = [outside].into_iter().chain(elements).enumerate().collect::<Vec<_>>();
    lower.into_iter().rfold(outside.clone(), |higher, (place, element)| {
        let half = Value::Rational(Rational::small(2 * place as i64 - 1, 2));
        let is_below = Value::apply(Function::Less, [index.clone(), half]);
        Value::primitive(Primitive::Select, Function::Less, &[&is_below, element, &higher])
    })
}

/// Runs calculus with what it needs of the evaluator. A question that the next attempt can answer
/// ends this one.
pub(super) fn with_context<T>(
    setting: Setting,
    limits: &Limits,
    ask: impl Fn(&Value) -> Attempt<Ball>,
    work: impl FnOnce(Enclose, Context) -> Result<T>,
) -> Attempt<T> {
    let retry = RefCell::new(None);
    let noted = |stop: Stop| match stop {
        Stop::Failed(error) => error,
        stop => {
            retry.borrow_mut().get_or_insert(stop);
            Error::limit("a part has yet to be unfolded")
        }
    };
    let enclose = |value: &Value, precision: Precision| {
        Ok(setting.enclose(value, Goal::either(precision.0), limits).map_err(noted)?)
    };
    let ask = |value: &Value| ask(value).map_err(noted);
    let outcome =
        work(&enclose, Context { ask: &ask, terms: limits.terms, operations: &Cell::new(0) });
    retry.take().map_or(Ok(outcome?), Err)
}

/// A brief question, which tells nothing if the enclosures in its value are too coarse.
pub(super) fn brief(setting: Setting, limits: &Limits, value: &Value) -> Attempt<Ball> {
    setting.attempt(limits, |unfolded| {
        match attempts::briefly(value, RANGE_PRECISION, unfolded, limits) {
            Err(coarse @ Stop::Coarse(_)) => Err(coarse.into_error().into()),
            ball => ball,
        }
    })
}

impl Graphs<'_, '_> {
    /// Encloses a value for all values of the variables in it.
    pub(super) fn throughout(&mut self, value: &Value) -> Attempt<Ball> {
        let (limits, goal) = (self.limits, Goal::either(RANGE_PRECISION.0));
        let question =
            |unfolded: &_| match attempts::enclose(value, goal, goal.bits(), unfolded, limits) {
                Err(Stop::Coarse(shortfall)) => Ok(shortfall.ball.unwrap_or_else(Ball::unbounded)),
                // The search meets this failure again if it needs the value, and then knows its place.
                Err(Stop::Failed(_)) => Ok(check_interrupt().map(|()| Ball::unbounded())?),
                ball => ball,
            };
        self.deciding(|setting| setting.attempt(limits, question))
    }

    pub(super) fn new_variable(
        &mut self,
        analysis: Analysis,
        [first, second]: [&Value; 2],
        outer: u32,
    ) -> Attempt<Value> {
        let too_deep =
            |_| Error::limit(format!("real variables are nested past the limit of {}", Level::MAX));
        let level = Level::try_from(outer + 1).map_err(too_deep)?;
        let first = self.throughout(first)?;
        let range = match analysis {
            Analysis::Derivative => first.widened(Mag::pow2(NEIGHBOURHOOD_EXPONENT)),
            _ => first.hull(&self.throughout(second)?, RANGE_PRECISION),
        };
        Ok(Value::variable(level, range))
    }

    pub(super) fn conclude(
        &mut self,
        analysis: Analysis,
        [first, second]: [&Value; 2],
        variable: &Value,
        formula: &Value,
    ) -> Attempt<Value> {
        let mut operands = vec![first.clone(), second.clone()];
        let curve = calculus::curve_of(formula, variable.level(), &mut operands)?;
        let (setting, limits) = (self.setting, self.limits);
        let aim = match analysis {
            Analysis::Solve => Aim::LeastRoot,
            Analysis::Integral => Aim::Integral,
            Analysis::Maximum => Aim::Peak(Peak::Highest),
            Analysis::Minimum => Aim::Peak(Peak::Lowest),
            Analysis::Derivative => {
                let order = self.order_of_derivative(second)?;
                let ask = |value: &Value| setting.enclose(value, Goal::either(1), limits);
                return with_context(setting, limits, ask, |enclose, context| {
                    calculus::derivative(curve, &operands, order, enclose, context)
                });
            }
        };
        let order = match operands.iter().any(Self::varies) {
            true => None,
            false => {
                Some(attempts::order_by(first, second, |sign| self.enclose(sign, Goal::DECISION))?)
            }
        };
        let ask = |value: &Value| brief(setting, limits, value);
        with_context(setting, limits, ask, |enclose, context| {
            calculus::analyse((aim, curve), operands, order, enclose, context)
        })
    }

    fn order_of_derivative(&mut self, order: &Value) -> Attempt<usize> {
        let order = self.whole(order)?.filter(|order| order.sign().is_ge()).ok_or_else(|| {
            Error::undefined(
                "derivative has no value: its order is negative, or not a whole number",
            )
        })?;
        let order = order.to_i64().and_then(|own| usize::try_from(own).ok());
        Ok(order.filter(|&own| own <= MOST_ORDER).ok_or_else(|| {
            Error::limit(format!("the order of a derivative is past the limit of {MOST_ORDER}"))
        })?)
    }
}

/// Runs calculus outside any question.
pub(crate) fn with_calculus<T>(
    limits: &Limits,
    work: impl FnOnce(Enclose, Context) -> Result<T>,
) -> Result<T> {
    let ask = |value: &Value| brief(Setting::Alone, limits, value);
    with_context(Setting::Alone, limits, ask, work).map_err(Stop::into_error)
}
