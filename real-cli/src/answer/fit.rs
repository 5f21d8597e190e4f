//! Writes a minimax polynomial and its error.

use real_core::drivers::{Fit, FitOptions, Fitter, Measure, Powers};
use real_dsl::{ErrorKind, Limits, Real};

use super::plot::{self, Curve};
use super::style::{F64, Form, Style};
use super::writer::Writer;
use crate::failure::Failure;

/// So many points to a dot keep a steep curve joined.
const POINTS_PER_DOT: usize = 4;

/// What `--minimax` and its options ask for.
#[derive(Clone)]
pub struct Request {
    pub terms: PowerList,
    pub measure: Measure,
    pub options: FitOptions,
}

#[derive(Clone)]
pub enum PowerList {
    UpTo(usize),
    Listed(Vec<usize>),
}

/// The style of the coefficients, which are `f64` unless another machine type is asked for.
pub fn style(style: Style) -> Style {
    if matches!(style.form, Form::Machine(..)) { style } else { Style { form: F64, ..style } }
}

impl Request {
    /// A line for each coefficient, and one for the bound.
    pub fn answer(&self, fitter: Fitter, writer: &Writer) -> Result<(Vec<String>, Fit), Failure> {
        let Form::Machine(_, Some(format)) = writer.style.form else {
            return Err(Failure::new(ErrorKind::Syntax, "a coefficient cannot have this type")
                .with_help("`--to` takes `f64`, `f32` or an integer type for a fit"));
        };
        let powers = match &self.terms {
            PowerList::UpTo(degree) => Powers::up_to(&degree.into(), Limits::for_process()),
            PowerList::Listed(powers) => Powers::listed(
                &Vec::from_iter(powers.iter().map(Real::from)),
                Limits::for_process(),
            ),
        }?;
        let fit = writer.watch().during(|| fitter.fit(&powers, format, self.measure))?;
        let lines = fit.coefficients.iter().map(|coefficient| writer.write(coefficient));
        let mut lines = lines.collect::<Result<Vec<_>, _>>()?;
        lines.push(format!("error <= {}", fit.shown_error()?));
        Ok((lines, fit))
    }
}

/// The error across the interval.
pub fn curve(fit: Fit, writer: &Writer) -> Result<Curve, Failure> {
    let (ends, errors) = writer.watch().during(|| fit.curve(POINTS_PER_DOT * plot::WIDTH))?;
    Curve::new(errors, ends.map(plot::label))
}
