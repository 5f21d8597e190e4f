//! The function of a fit or its error, as a curve that can be evaluated on the fit's interval.

use super::{FIRST_PRECISION, FitTask};
use crate::ball::{Ball, Precision};
use crate::calculus::analysis::{in_root_of_variable, polynomial, subject};
use crate::calculus::search::Subject;
use crate::calculus::{Context, Enclose, curve_of};
use crate::error::{Error, ErrorKind, Result};
use crate::functions::Stall;
use crate::graph::{Aim, Ends, Peak, Problem, Value};

/// The most bits that it may take to tell the ends of an interval apart.
const MOST_END_BITS: u64 = 1 << 13;
const AIM: Aim = Aim::Peak(Peak::Farthest);

pub(crate) struct Trace {
    problem: Problem,
    operands: Vec<Value>,
}

impl Trace {
    pub(super) fn new(formula: &Value, task: &FitTask) -> Result<Trace> {
        let mut operands = task.ends.to_vec();
        let curve = curve_of(formula, task.variable.level(), &mut operands)?;
        Ok(Trace { problem: Problem { aim: AIM, curve, ends: Ends::InOrder }, operands })
    }

    pub(super) fn subject<'a>(
        &self,
        precision: Precision,
        enclose: Enclose,
        context: Context<'a>,
    ) -> Result<Subject<'a>> {
        subject(&self.problem, &self.operands, precision, (enclose, context))
            .map_err(|own| own.error(AIM))
    }

    /// One with the same values, whose greatest size is easier to find.
    pub(super) fn for_bounds(&self, enclose: Enclose, context: Context) -> Result<Trace> {
        let easier = in_root_of_variable(&self.problem, &self.operands, enclose, context)?;
        let (problem, operands) =
            easier.unwrap_or_else(|| (self.problem.clone(), self.operands.clone()));
        Ok(Trace { problem, operands })
    }

    pub(super) fn is_polynomial(&self) -> bool {
        let curve = &self.problem.curve;
        curve.entry(curve.result).degree.is_some()
    }

    /// Whether it is a polynomial whose coefficients are all proved to be zero.
    pub(super) fn is_zero(&self, context: Context) -> Result<bool> {
        let coefficients = polynomial(&self.problem.curve, &self.operands, context)?;
        // However a brief proof fails, it has not shown this.
        let is_zero = |own: &Value| context.sign(own).is_ok_and(|sign| sign.is_eq());
        Ok(coefficients.is_some_and(|all| all.iter().all(is_zero)))
    }

    /// Enclosures of the ends that are far narrower than the interval is wide.
    pub(super) fn fine_ends(&self, enclose: Enclose) -> Result<[Ball; 2]> {
        let mut precision = FIRST_PRECISION + 64;
        while precision.0 <= MOST_END_BITS {
            match [0, 1].map(|at| enclose(&self.operands[at], precision)) {
                [Ok(low), Ok(high)]
                    if high.sub(&low, precision).accuracy() >= FIRST_PRECISION.0 as i64 =>
                {
                    return Ok([low, high]);
                }
                [Err(Stall::Failed(error)), _] | [_, Err(Stall::Failed(error))] => {
                    return Err(error);
                }
                _ => precision.0 *= 2,
            }
        }
        Err(Error::limit(format!(
            "the interval is too narrow for the limit of {MOST_END_BITS} bits"
        ))
        .with_help("shift and scale the variable"))
    }

    /// Its values in the middles of so many equal parts, to this precision. Where it has no value,
    /// that is (−∞, ∞).
    pub fn values(
        &self,
        count: u64,
        precision: Precision,
        enclose: Enclose,
        context: Context,
    ) -> Result<Vec<Ball>> {
        let [low, high] = self.fine_ends(enclose)?;
        let long = precision + low.stored_bits().max(high.stored_bits());
        let (width, mut subject) =
            (high.sub(&low, long), self.subject(precision, enclose, context)?);
        let value = |part: u64| {
            let x = low.add(&width.mul_u64(2 * part + 1, long).div_u64(2 * count, long), long);
            match subject.coefficient(&x.midpoint(), 0, precision) {
                Err(error) if error.kind() == ErrorKind::Undefined => Ok(Ball::unbounded()),
                value => value,
            }
        };
        (0..count).map(value).collect()
    }

    /// A precision that gives its values a few dozen bits, or none if it seems to be zero.
    pub fn enough_precision(
        &self,
        enclose: Enclose,
        context: Context,
    ) -> Result<Option<Precision>> {
        const POINTS: u64 = 7;
        const WANTED_BITS: i64 = 56;
        const MOST_BITS: u64 = 1 << 13;
        let mut precision = FIRST_PRECISION;
        while precision.0 <= MOST_BITS {
            let values = self.values(POINTS, precision, enclose, context)?;
            let size = values.iter().map(Ball::lower_abs).max().filter(|size| !size.is_zero());
            let noise = values.iter().map(Ball::radius).filter(|own| own.is_finite()).max();
            if let Some((size, noise)) = size.zip(noise) {
                let missing = WANTED_BITS - size.exponent().saturating_sub(noise.exponent());
                let bits = (precision.0 as i64).saturating_add(missing).max(128);
                return Ok(Some(Precision((bits as u64).next_multiple_of(64))));
            }
            precision.0 *= 3;
        }
        Ok(None)
    }
}
