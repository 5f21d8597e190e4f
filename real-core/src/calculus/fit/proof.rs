//! The proved bound on a fit's error.

use super::samples::unshared_zero;
use super::{FIRST_PRECISION, FitTask, Measure, Trace};
use crate::ball::{Ball, Mag, Precision};
use crate::calculus::messages::shown;
use crate::calculus::search::{Setback, Tolerance, summit};
use crate::calculus::{Context, Enclose};
use crate::error::{Error, ErrorKind, Result};
use crate::graph::Peak;

/// The bound is sought to this many bits, and accepted with fewer, which are still within 0.4%.
const BITS: i64 = 11;
const LEAST_BITS: i64 = 9;
/// A bound that the user hopes for may be this close to the error.
const CLOSE_BITS: i64 = 40;
/// The precision is doubled at most this often.
const RETRIES: usize = 2;

fn unbounded(x: &Ball) -> Error {
    Error::new(
        ErrorKind::Undecided,
        format!("the function may have a pole, or no value, near x = {}", shown(x)),
    )
}

/// Fails unless the function has a bounded value everywhere.
pub(super) fn require_bounded(function: &Trace, enclose: Enclose, context: Context) -> Result<()> {
    let [low, high] = function.fine_ends(enclose)?;
    let offset =
        (low.upper_abs().exponent() - high.sub(&low, Precision(64)).upper_abs().exponent()).max(0);
    let mut subject = function.subject(FIRST_PRECISION + offset as u64, enclose, context)?;
    match summit(&mut subject, Peak::Farthest, Tolerance::Finite) {
        Ok(_) => Ok(()),
        Err(Setback::Stuck(x)) => Err(unbounded(&x)),
        Err(Setback::Failed(error)) => Err(error),
    }
}

/// At least the greatest size of the error.
pub(super) fn bound(
    error: &Trace,
    task: &FitTask,
    enclose: Enclose,
    context: Context,
) -> Result<Mag> {
    let greatest = |precision: Precision, bits: i64| {
        let mut subject = error.subject(precision, enclose, context)?;
        match (summit(&mut subject, Peak::Farthest, Tolerance::Bits(bits)), task.measure) {
            (Ok(summit), _) if summit.ball.is_finite() => Ok(summit.ball),
            (Ok(_), _) => Err(Error::limit("the fit's error is too large to be bounded")),
            (Err(Setback::Stuck(x)), Measure::Relative) => Err(unshared_zero(&x)),
            (Err(Setback::Stuck(x)), _) => Err(unbounded(&x)),
            (Err(Setback::Failed(error)), _) => Err(error),
        }
    };
    // An error that no precision shows gets a bound that is merely tiny.
    let Some(mut precision) = error.enough_precision(enclose, context)? else {
        return Ok(greatest(Precision(128), BITS)?.upper_abs());
    };
    let mut ball = greatest(precision, BITS)?;
    for _ in 0..RETRIES {
        if ball.accuracy() < LEAST_BITS {
            precision.0 *= 2;
            ball = greatest(precision, BITS)?;
        }
    }
    let hoped = task.within.as_ref().and_then(|within| enclose(within, precision).ok());
    if hoped.is_some_and(|hoped| hoped.overlaps(&ball)) {
        ball = greatest(precision + 64, CLOSE_BITS)?;
    }
    Ok(ball.upper_abs())
}
