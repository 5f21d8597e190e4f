//! Samples the function that is to be fitted, at single points of its interval.

use std::f64::consts::FRAC_PI_2;

use super::algebra::{float, log2};
use super::{Measure, Trace};
use crate::ball::{Ball, Precision};
use crate::calculus::messages::shown;
use crate::calculus::search::Subject;
use crate::calculus::{Context, Enclose};
use crate::error::{Error, ErrorKind, Result, check_interrupt};

/// A point where the error is 0/0 gives way to one that is 2^-this of the interval away.
pub(super) const NUDGE_BITS: i64 = 96;
/// A value that so many times the precision cannot tell from zero is taken for zero.
const MOST_EFFORT: u64 = 16;

/// The error of a polynomial p at `x` is `weight * (p(x) - wanted)`.
pub(super) struct Sample {
    pub x: Ball,
    pub function: Ball,
    /// The function less the fixed part.
    pub wanted: Ball,
    pub weight: Ball,
}

/// The function and the fixed part, both times the scale.
pub(super) struct Target<'a> {
    traces: [&'a Trace; 2],
    enclose: Enclose<'a>,
    context: Context<'a>,
    /// For the highest precision so far.
    subjects: Option<(Precision, [Subject<'a>; 2])>,
}

impl<'a> Target<'a> {
    pub fn new(traces: [&'a Trace; 2], enclose: Enclose<'a>, context: Context<'a>) -> Target<'a> {
        Target { traces, enclose, context, subjects: None }
    }

    fn at(&mut self, x: &Ball, precision: Precision) -> Result<[Ball; 2]> {
        let [function, fixed] = match &mut self.subjects {
            Some((highest, subjects)) if *highest >= precision => subjects,
            subjects => {
                let [function, fixed] =
                    self.traces.map(|own| own.subject(precision, self.enclose, self.context));
                &mut subjects.insert((precision, [function?, fixed?])).1
            }
        };
        Ok([function.coefficient(x, 0, precision)?, fixed.coefficient(x, 0, precision)?])
    }
}

pub(super) struct Sampler<'a> {
    target: Target<'a>,
    pub measure: Measure,
    /// Each encloses an end far more narrowly than the interval is wide.
    pub ends: &'a [Ball; 2],
    pub width: Ball,
    /// Enough to tell all points apart.
    pub point_precision: Precision,
}

impl<'a> Sampler<'a> {
    pub fn new(target: Target<'a>, ends: &'a [Ball; 2], measure: Measure) -> Sampler<'a> {
        let width = ends[1].sub(&ends[0], Precision(64)).midpoint();
        let offset = (log2(&ends[0]) - log2(&width)).max(0.0) as u64;
        Sampler { target, measure, ends, width, point_precision: Precision(offset + 192) }
    }

    /// Chebyshev's points, with both ends. They mirror each other exactly if the ends do.
    pub fn points(&self, gaps: usize) -> Vec<Ball> {
        let precision = self.point_precision;
        let [_, low] = self.ends[0].ends(Precision::EXACT);
        let [high, _] = self.ends[1].ends(Precision::EXACT);
        let middle = low.add(&high, precision).mul_2exp(-1).midpoint();
        let inner = (1..gaps).map(|at| {
            let place = ((2.0 * at as f64 / gaps as f64 - 1.0) * FRAC_PI_2).sin();
            // Rounding also hides the last bits, in which platforms differ.
            let place = Ball::from((place * f64::from(1 << 24)).round() as i64).mul_2exp(-25);
            middle.add(&place.mul(&self.width, precision), precision).midpoint()
        });
        [low].into_iter().chain(inner).chain([high]).collect()
    }

    /// The function and the fixed part, or none if the function has no value. It may have a limit.
    pub fn values(&mut self, x: &Ball, precision: Precision) -> Result<Option<[Ball; 2]>> {
        match self.accurate_values(x, precision) {
            Err(error) if error.kind() == ErrorKind::Undefined => Ok(None),
            values => Ok(Some(values?).filter(|own| own.iter().all(Ball::is_finite))),
        }
    }

    fn accurate_values(&mut self, x: &Ball, precision: Precision) -> Result<[Ball; 2]> {
        let mut effort = 1;
        loop {
            check_interrupt()?;
            let values = self.target.at(x, Precision(effort * precision.0) + 64)?;
            let is_accurate = values.iter().all(|own| own.accuracy() >= precision.0 as i64);
            if is_accurate || effort == MOST_EFFORT || !x.is_exact() {
                return Ok(values);
            }
            effort *= 2;
        }
    }

    /// A point just beside this one, and inside the interval.
    pub fn beside(&self, x: &Ball, bits: i64) -> Ball {
        let (step, precision) = (self.width.clone().mul_2exp(-bits), self.point_precision);
        let room = self.ends[1].sub(x, precision);
        let step = if float(&room, self.width.approximate().1) > 0.1 { step } else { step.neg() };
        x.add(&step, precision).midpoint()
    }

    /// The sample at a point, or just beside it if the error has no value there.
    pub fn sample(&mut self, x: &Ball, precision: Precision) -> Result<Sample> {
        if let Some(sample) =
            self.values(x, precision)?.and_then(|own| self.weigh(x, own, precision))
        {
            return Ok(sample);
        }
        let beside = self.beside(x, NUDGE_BITS);
        let values = self.accurate_values(&beside, precision)?;
        match values.iter().all(Ball::is_finite) {
            true => self.weigh(&beside, values, precision).ok_or_else(|| unshared_zero(x)),
            false => {
                Err(Error::limit(format!("the function cannot be evaluated near {}", shown(x))))
            }
        }
    }

    fn weigh(
        &self,
        x: &Ball,
        [function, fixed]: [Ball; 2],
        precision: Precision,
    ) -> Option<Sample> {
        let weight = match self.measure {
            Measure::Absolute => Ball::one(),
            Measure::Relative => Ball::one().div(&function, precision).abs(),
        };
        let wanted = function.sub(&fixed, precision).midpoint();
        weight.is_finite().then(|| Sample {
            x: x.clone(),
            function,
            wanted,
            weight: weight.midpoint(),
        })
    }
}

pub(super) fn unshared_zero(x: &Ball) -> Error {
    Error::undefined(format!(
        "the relative error has no bound near {}: the function is zero there, but the polynomial \
         cannot be",
        shown(x)
    ))
    .with_help(match x.is_zero() {
        true => "fit the absolute error, or choose powers and a `plus` that vanish as fast at 0",
        false => "fit the absolute error, or shift the variable so that the zero is at 0",
    })
}
