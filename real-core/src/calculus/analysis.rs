//! Turns `solve`, `integral`, `maximum` and `minimum` into numbers. A result is exact where that is
//! possible, and otherwise a search that is run again whenever more digits are needed.

use std::cmp::Ordering;
use std::sync::Arc;

use super::graphs::graph_at;
use super::messages::{backwards, no_root};
use super::search::{
    MOST_STUCK_BITS, Root, Searched, Setback, Subject, Tolerance, least_root, summit,
};
use super::taylor::{AtPoint, Expansion, Side};
use super::{Context, Enclose, Gaps, Operand};
use crate::ball::Precision;
use crate::error::Result;
use crate::functions::Function;
use crate::functions::primitive::{Binary, Steps, Unary};
use crate::graph::{Aim, Curve, Ends, Peak, Problem, Search, Step, Value};
use crate::series::Coefficients;

/// The precision of a first look. Most questions need no more.
const FIRST_PRECISION: Precision = Precision(128);
/// A polynomial of a higher degree is integrated like any other curve.
const MOST_DEGREE: u32 = 512;

/// `order` is that of the ends, unless an operand depends on an outer variable.
pub(crate) fn analyse(
    (mut aim, mut curve): (Aim, Curve),
    mut operands: Vec<Value>,
    order: Option<Ordering>,
    enclose: Enclose,
    context: Context,
) -> Result<Value> {
    if let (Aim::Peak(Peak::Highest), &Step::Unary(Unary::Kernel(Function::Abs), inside)) =
        (aim, &curve.entry(curve.result).step)
    {
        (aim, curve.result) = (Aim::Peak(Peak::Farthest), inside);
    }
    if aim == Aim::Integral {
        if let Some(integral) = polynomial_integral(&curve, &operands, context)? {
            return Ok(integral);
        }
    }
    let ends = if order.is_some() { Ends::InOrder } else { Ends::Unknown };
    let mut problem = Problem { aim, curve, ends };
    if aim != Aim::LeastRoot && order == Some(Ordering::Less) {
        (problem, operands) = in_root_of_variable(&problem, &operands, enclose, context)?
            .unwrap_or((problem, operands));
    }
    match (aim, order) {
        (_, None) | (Aim::Integral, Some(Ordering::Less)) => {
            Ok(Search::value(problem.into(), operands, None))
        }
        (Aim::Integral, Some(Ordering::Equal)) => Ok(0.into()),
        (Aim::Integral, _) => {
            operands.swap(0, 1);
            Ok(Value::apply(Function::Neg, [Search::value(problem.into(), operands, None)]))
        }
        (_, Some(Ordering::Greater)) => Err(backwards(aim)),
        (Aim::Peak(peak), Some(order)) => {
            extremum(problem, peak, order, operands, enclose, context)
        }
        (_, Some(order)) => root(problem, order, operands, enclose, context),
    }
}

pub(super) fn subject<'a>(
    problem: &Problem,
    operands: &[Value],
    precision: Precision,
    (enclose, context): (Enclose, Context<'a>),
) -> Searched<Subject<'a>> {
    Subject::new(
        problem,
        Ends::InOrder,
        Operand::all(operands, precision, enclose),
        precision,
        context,
    )
}

/// The same integral or extremum over t = √x, if the range starts at 0, the curve reads √x, and it is
/// bounded. Then a root-like end is smooth, and a quotient such as sin(√x)/√x shows its limit.
pub(super) fn in_root_of_variable(
    problem: &Problem,
    operands: &[Value],
    enclose: Enclose,
    context: Context,
) -> Result<Option<(Problem, Vec<Value>)>> {
    const ROOT: Step = Step::Unary(Unary::Root(2), Curve::VARIABLE);
    if !AtPoint::is_zero(&operands[0]) || !problem.curve.steps().any(|step| *step == ROOT) {
        return Ok(None);
    }
    let (mut curve, t) = (Curve::new(), Curve::VARIABLE);
    let square = curve.binary(Binary::Mul, t, t);
    curve.equate(Step::Unary(Unary::Root(2), square), t);
    curve.result = curve.inline(&problem.curve, |curve, leaf| match leaf {
        Step::Variable => square,
        _ => curve.push(leaf.clone()),
    });
    let mut operands = operands.to_vec();
    operands[1] = Value::apply(Function::Sqrt, [operands[1].clone()]);
    let mut problem = Problem { curve, ..*problem };
    let bound = subject(&problem, &operands, FIRST_PRECISION, (enclose, context))
        .and_then(|mut subject| summit(&mut subject, Peak::Farthest, Tolerance::Finite));
    context.check()?;
    if problem.aim == Aim::Integral {
        let slope = problem.curve.binary(Binary::Add, t, t);
        problem.curve.result = problem.curve.binary(Binary::Mul, problem.curve.result, slope);
    }
    // A failure is left for the search over x, whose message has the right place.
    Ok(bound.is_ok().then_some((problem, operands)))
}

/// The root is isolated once, so that more digits cost only Newton's steps.
fn root(
    problem: Problem,
    order: Ordering,
    mut operands: Vec<Value>,
    enclose: Enclose,
    context: Context,
) -> Result<Value> {
    if order.is_eq() && context.sign(&graph_at(&problem.curve, &operands[0], &operands))?.is_ne() {
        return Err(no_root());
    }
    let mut precision = FIRST_PRECISION;
    let (mut subject, root) = loop {
        let found = subject(&problem, &operands, precision, (enclose, context))
            .and_then(|mut subject| least_root(&mut subject).map(|root| (subject, root)));
        match found {
            Err(Setback::Stuck(_)) if precision.0 < MOST_STUCK_BITS => precision.0 *= 4,
            found => break found.map_err(|setback| setback.error(Aim::LeastRoot))?,
        }
    };
    let root = match root {
        Root::Within(bracket) => bracket.settled(&mut subject)?,
        exact => exact,
    };
    let mut bracket = match root {
        Root::Exactly(point) => return Ok(subject.value_of(&point)),
        Root::Within(bracket) => bracket,
        Root::Among(ball) => {
            return Ok(Search::value(problem.into(), operands, Some((precision, ball))));
        }
    };
    let latest = Some((precision, bracket.narrowed(&mut subject)?));
    let Some(ends) = bracket.ends() else {
        return Ok(Search::value(problem.into(), operands, latest));
    };
    operands.splice(..2, ends.iter().map(|end| subject.value_of(end)));
    let crossing = Problem { aim: Aim::Crossing(bracket.direction()), ..problem };
    Ok(Search::value(crossing.into(), operands, latest))
}

/// Whether `x` is proved to be the answer of a search, which it can be only for an isolated root.
pub(crate) fn is_the_root(
    problem: &Problem,
    operands: &[Value],
    x: &Value,
    context: Context,
) -> bool {
    // However a brief proof fails, it has not shown this.
    let sign = |value: Value| context.sign(&value).ok();
    let is_in_order = |low: &Value, high: &Value| {
        sign(Value::apply(Function::Sub, [high.clone(), low.clone()])).is_some_and(Ordering::is_ge)
    };
    matches!(problem.aim, Aim::Crossing(_))
        && is_in_order(&operands[0], x)
        && is_in_order(x, &operands[1])
        && sign(graph_at(&problem.curve, x, operands)) == Some(Ordering::Equal)
}

fn extremum(
    problem: Problem,
    peak: Peak,
    order: Ordering,
    operands: Vec<Value>,
    enclose: Enclose,
    context: Context,
) -> Result<Value> {
    let height = |value: Value| match peak {
        Peak::Farthest => Value::apply(Function::Abs, [value]),
        _ => value,
    };
    if order.is_eq() {
        return Ok(height(graph_at(&problem.curve, &operands[0], &operands)));
    }
    let precision = FIRST_PRECISION + 16;
    let found = subject(&problem, &operands, precision, (enclose, context))
        .and_then(|mut subject| Ok((summit(&mut subject, peak, Tolerance::Precision)?, subject)));
    let (summit, mut subject) = match found {
        Ok(found) => found,
        Err(Setback::Stuck(_)) => return Ok(Search::value(problem.into(), operands, None)),
        Err(Setback::Failed(error)) => return Err(error),
    };
    // Where a brief proof finds no value at a point, the search stays.
    let mut at = |point| subject.exact_coefficient(point, problem.curve.result, 0).ok().flatten();
    let values = summit
        .points
        .as_ref()
        .and_then(|points| points.iter().map(&mut at).collect::<Option<Vec<_>>>());
    let best = if peak == Peak::Lowest { Function::Min } else { Function::Max };
    let exact = values.into_iter().flatten().map(height).reduce(|x, y| Value::apply(best, [x, y]));
    context.check()?;
    Ok(exact.unwrap_or_else(|| {
        Search::value(Arc::new(problem), operands, Some((precision, summit.ball)))
    }))
}

/// The coefficients from the constant one up, if the curve is written as a polynomial.
pub(super) fn polynomial(
    curve: &Curve,
    operands: &[Value],
    context: Context,
) -> Result<Option<Vec<Value>>> {
    let Some(degree) = curve.entry(curve.result).degree.filter(|&own| own <= MOST_DEGREE) else {
        return Ok(None);
    };
    let mut site =
        AtPoint { x: &0.into(), operands, side: Side::Both, gaps: Gaps::Undefined, context };
    let (mut series, length) = (Expansion::new(), degree as usize + 1);
    series.fill(curve, length, &mut site)?;
    // Whatever keeps it from having all its coefficients is met again by the search.
    Ok(Some(series.of(curve.result).to_vec()).filter(|own| own.len() == length))
}

fn polynomial_integral(
    curve: &Curve,
    operands: &[Value],
    context: Context,
) -> Result<Option<Value>> {
    let Some(coefficients) = polynomial(curve, operands, context)? else { return Ok(None) };
    let apply = |function, x: Value, y: Value| Value::apply(function, [x, y]);
    let [start, end] = [0, 1].map(|at| {
        coefficients.iter().enumerate().rfold(Value::from(0), |sum, (k, coefficient)| {
            let term = apply(Function::Div, coefficient.clone(), (k as i64 + 1).into());
            let sum = if AtPoint::is_zero(&term) { sum } else { apply(Function::Add, sum, term) };
            apply(Function::Mul, sum, operands[at].clone())
        })
    });
    Ok(Some(apply(Function::Sub, end, start)))
}
