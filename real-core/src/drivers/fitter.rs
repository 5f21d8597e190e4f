//! Evaluates the formulas of a minimax fit, runs the fit, and checks its error against `within`.

use super::Runner;
use crate::ball::{Ball, Precision};
use crate::calculus::fit::{self, FitTask, Fitted, Format, Measure, Trace};
use crate::error::{Error, Result};
use crate::eval::with_calculus;
use crate::graph::Value;
use crate::ir::{Draft, Operation, Register, Renumbering};
use crate::syntax::{FitDomain, Part};
use crate::{Limits, Real, Rounding};

/// The digits of an error in a message.
const SHOWN_DIGITS: usize = 4;
/// The highest power in a fit.
const MAX_POWER: u32 = 64;

/// Each measure of error under the name that users write. The default is first.
pub const MEASURE_NAMES: [(&str, Measure); 2] =
    [("absolute", Measure::Absolute), ("relative", Measure::Relative)];

/// Distinct powers of the variable, in the order of their coefficients. There is at least one.
pub struct Powers(Vec<u32>);

impl Powers {
    /// Those from 0 to the degree.
    pub fn up_to(degree: &Real, limits: Limits) -> Result<Powers> {
        Ok(Powers((0..=power(degree, "the degree", limits)?).collect()))
    }

    /// Those of a list.
    pub fn listed(list: &[Real], limits: Limits) -> Result<Powers> {
        let mut powers = Vec::new();
        for element in list {
            let power = power(element, "a power", limits)?;
            if powers.contains(&power) {
                return Err(Error::syntax(format!("the power {power} is given twice")));
            }
            powers.push(power);
        }
        match powers.is_empty() {
            true => Err(Error::syntax("a fit needs at least one power")),
            false => Ok(Powers(powers)),
        }
    }
}

fn power(value: &Real, what: &str, limits: Limits) -> Result<u32> {
    let fraction = value.ask().limits(limits).to_fraction()?;
    match fraction.filter(|own| own.is_integer() && *own.numer() >= 0.into()) {
        None => Err(Error::syntax(format!("{what} must be a whole number that is not negative"))),
        Some(whole) => {
            u32::try_from(whole.numer()).ok().filter(|&own| own <= MAX_POWER).ok_or_else(|| {
                Error::limit(format!("{what} is past the limit of {MAX_POWER}"))
                    .with_help("cut the interval into pieces, and fit each with fewer powers")
            })
        }
    }
}

/// The formulas of a fit. Only the function and `plus` see the variable.
#[derive(Clone)]
pub struct FitFormulas {
    /// The variable and its interval.
    pub domain: FitDomain,
    /// The function to approximate.
    pub function: Part,
    /// A fixed polynomial that is added to the fitted one.
    pub plus: Option<Part>,
    /// A coefficient c stands for c over this.
    pub scale: Option<Part>,
    /// The largest error that is accepted.
    pub within: Option<Part>,
}

/// A fit that is ready to be run.
pub struct Fitter {
    runner: Runner,
    copies: Renumbering,
    formulas: FitFormulas,
    limits: Limits,
}

/// A polynomial, and a proved bound on its error.
pub struct Fit {
    /// One for each power. The type holds each exactly.
    pub coefficients: Vec<Real>,
    /// The bound, rounded up.
    pub error: f64,
    ends: [Real; 2],
    trace: Trace,
    limits: Limits,
}

impl Fitter {
    /// `leaf` is as for [`Draft::excerpt`], and `inputs` is called after it.
    pub fn new(
        draft: &Draft,
        formulas: FitFormulas,
        leaf: impl Fn(Register) -> Option<Operation>,
        inputs: impl FnOnce() -> Vec<Real>,
        limits: Limits,
    ) -> Fitter {
        let FitFormulas { domain, function, plus, scale, within } = &formulas;
        let parts = domain.ends.iter().chain([function]).chain(plus).chain(scale).chain(within);
        let roots = Vec::from_iter(parts.map(|part| part.register));
        let (excerpt, copies) = draft.excerpt(&roots, &[domain.block], leaf);
        Fitter {
            runner: Runner::new(excerpt.hoisted(Register(0)), inputs(), limits),
            copies,
            formulas,
            limits,
        }
    }

    fn value(&mut self, part: &Part) -> Result<Real> {
        self.runner.value(self.copies.register(part.register))
    }

    /// Finds the polynomial, and proves its error.
    pub fn fit(mut self, powers: &Powers, format: Format, measure: Measure) -> Result<Fit> {
        const RANGE_BITS: u64 = 128;
        let (FitFormulas { domain, function, plus, scale, within }, limits) =
            (self.formulas.clone(), self.limits);
        let ends = [self.value(&domain.ends[0])?, self.value(&domain.ends[1])?];
        let scale = scale.map_or(Ok(Real::ONE), |scale| self.value(&scale))?;
        let within = within.map(|within| self.value(&within)).transpose()?;
        if ends[0].ask().limits(limits).try_cmp(&ends[1])?.is_ge() {
            return Err(Error::undefined("the interval is empty, or only one point")
                .with_help("the first end must be below the second"));
        } else if scale.ask().limits(limits).try_cmp(&Real::ZERO)?.is_le() {
            return Err(Error::undefined("the scale must be positive"));
        }
        let [low, high] =
            ends.each_ref().map(|end| super::enclosure(&end.ask().limits(limits), RANGE_BITS));
        let variable = Value::variable(1, low?.hull(&high?, Precision(RANGE_BITS)));
        self.runner.enter_with(self.copies.block(domain.block), variable.clone());
        let task = FitTask {
            ends: ends.clone().map(|end| end.0),
            variable,
            function: self.value(&function)?.0,
            plus: plus.map_or(Ok(Real::ZERO), |plus| self.value(&plus))?.0,
            scale: scale.0,
            within: within.clone().map(|within| within.0),
            powers: &powers.0,
            format,
            measure,
        };
        let Fitted { coefficients, bound, error: trace } =
            with_calculus(&limits, |enclose, context| fit::fit(&task, enclose, context))?;
        let bound = Real(Value::Rational(bound));
        let error = bound.ask().rounding(Rounding::Ceil).to_f64()?;
        let coefficients = coefficients.into_iter().map(|own| Real(Value::Rational(own))).collect();
        let fit = Fit { coefficients, error, ends, trace, limits };
        match within {
            _ if !error.is_finite() => Err(Error::limit("the error is too large for an `f64`")),
            Some(within) if bound.ask().limits(limits).try_cmp(&within)?.is_gt() => {
                let (reached, within) =
                    (fit.shown_error()?, within.ask().limits(limits).to_scientific(SHOWN_DIGITS)?);
                Err(Error::limit(format!(
                    "the error reached is {reached}, which is not within {within}"
                ))
                .with_help("take more powers, a narrower interval or a wider type"))
            }
            _ => Ok(fit),
        }
    }
}

impl Fit {
    /// The bound, rounded up to a few digits.
    pub fn shown_error(&self) -> Result<String> {
        match self.error {
            0.0 => Ok("0".into()),
            error => {
                Real::try_from(error)?.ask().rounding(Rounding::Ceil).to_scientific(SHOWN_DIGITS)
            }
        }
    }

    /// The ends of the interval, and the approximate error at so many points between them.
    pub fn curve(&self, points: usize) -> Result<([f64; 2], Vec<f64>)> {
        let values = with_calculus(&self.limits, |enclose, context| {
            let precision = self.trace.enough_precision(enclose, context)?;
            precision
                .map(|precision| self.trace.values(points as u64, precision, enclose, context))
                .transpose()
        })?;
        let height = |value: &Ball| match value.approximate() {
            (fraction, exponent) if value.sign().is_some() => fraction * (exponent as f64).exp2(),
            _ => 0.0,
        };
        let heights =
            values.map_or(vec![0.0; points], |values| values.iter().map(height).collect());
        Ok(([self.ends[0].to_f64()?, self.ends[1].to_f64()?], heights))
    }
}
