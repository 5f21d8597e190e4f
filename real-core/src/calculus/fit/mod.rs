//! Minimax polynomials with machine coefficients. A heuristic search finds them, and only the bound
//! on their error is proved.

mod algebra;
mod descent;
mod exchange;
mod format;
mod grid;
mod lattice;
mod proof;
mod samples;
mod search;
mod shape;
mod trace;

pub use format::Format;
pub(crate) use trace::Trace;

use self::samples::Target;
use super::{Context, Enclose};
use crate::ball::{Ball, Precision};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::functions::Function;
use crate::graph::Value;
use crate::lean::sorted_by;

const FIRST_PRECISION: Precision = Precision(192);

/// The error that a fit makes least.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Measure {
    /// The polynomial less the function.
    #[default]
    Absolute,
    /// That, over the function.
    Relative,
}

/// What is to be fitted.
pub(crate) struct FitTask<'a> {
    /// The first is below the second.
    pub ends: [Value; 2],
    pub variable: Value,
    pub function: Value,
    /// The polynomial that is added as it stands.
    pub plus: Value,
    /// A coefficient c stands for c over this.
    pub scale: Value,
    /// A bound that the error is hoped to meet.
    pub within: Option<Value>,
    pub powers: &'a [u32],
    pub format: Format,
    pub measure: Measure,
}

pub(crate) struct Fitted {
    pub coefficients: Vec<Rational>,
    /// The size of the error is proved to be at most this.
    pub bound: Rational,
    pub error: Trace,
}

fn apply(function: Function, x: &Value, y: &Value) -> Value {
    Value::apply(function, [x.clone(), y.clone()])
}

fn fraction(exact: &Ball) -> Result<Rational> {
    Rational::of_midpoint(exact)
        .ok_or_else(|| Error::limit("the fit is too large or too small for its type"))
}

pub(crate) fn fit(task: &FitTask, enclose: Enclose, context: Context) -> Result<Fitted> {
    let trace = |formula: &Value| Trace::new(formula, task);
    let [function, plus] =
        [&task.function, &task.plus].map(|own| trace(&apply(Function::Mul, own, &task.scale)));
    let (function, plus) = (function?, plus?);
    if !plus.is_polynomial() {
        return Err(Error::syntax(
            "the `plus` option must be written as a polynomial in the variable",
        )
        .with_help("to add another function g(x), fit `f(x) - g(x)` instead"));
    }
    proof::require_bounded(
        &trace(&task.function)?.for_bounds(enclose, context)?,
        enclose,
        context,
    )?;
    let target = Target::new([&function, &plus], enclose, context);
    let found = search::search(task, &function.fine_ends(enclose)?, target)?;
    let coefficients = found.iter().map(fraction).collect::<Result<Vec<_>>>()?;
    let gap = apply(Function::Sub, &polynomial(task, &coefficients), &task.function);
    let error = match task.measure {
        Measure::Absolute => trace(&gap)?,
        Measure::Relative => trace(&apply(Function::Div, &gap, &task.function))?,
    };
    let bound = match trace(&gap)?.is_zero(context)? {
        true => Rational::ZERO,
        false => fraction(
            &proof::bound(&error.for_bounds(enclose, context)?, task, enclose, context)?.into(),
        )?,
    };
    Ok(Fitted { coefficients, bound, error })
}

/// The fitted polynomial and the task's `plus`, by Horner's rule.
fn polynomial(task: &FitTask, coefficients: &[Rational]) -> Value {
    let terms = Vec::from_iter(task.powers.iter().zip(coefficients).filter(|own| !own.1.is_zero()));
    let terms = sorted_by(terms, Ord::cmp);
    let mut sum: Option<Value> = None;
    for (at, &(power, coefficient)) in terms.iter().enumerate().rev() {
        let coefficient = apply(Function::Div, &Value::Rational(coefficient.clone()), &task.scale);
        let inner = sum.map_or(coefficient.clone(), |sum| apply(Function::Add, &sum, &coefficient));
        sum = Some(match power - at.checked_sub(1).map_or(0, |before| *terms[before].0) {
            0 => inner,
            gap => apply(
                Function::Mul,
                &inner,
                &apply(Function::Pow, &task.variable, &i64::from(gap).into()),
            ),
        });
    }
    sum.map_or(task.plus.clone(), |sum| apply(Function::Add, &task.plus, &sum))
}
