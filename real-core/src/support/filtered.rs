//! Answers a formula with variables in machine floats where their error bound allows it, and exactly
//! otherwise. The exact path is kept out of line.

use super::{Primitive, Variable, call, holds, rounded};
use crate::error::Result;
use crate::eval::{closer_estimate, without_filter};
use crate::floats::{Estimate, IS_SOUND, Rough, Twofold};
use crate::functions::Function;
use crate::graph::Emitted;
use crate::{Comparison, Real, Rounding};

/// A variable, with its value as a float if it has one.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    variable: &'a dyn Variable,
    machine: Option<f64>,
}

/// Reads a variable while its type is known, so that the optimiser sees through the call.
#[inline]
pub fn read(variable: &impl Variable) -> Reading<'_> {
    Reading { variable, machine: variable.to_machine() }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn floats<const N: usize>(readings: &[Reading; N]) -> Option<[f64; N]> {
    let mut floats = [0.0; N];
    for (float, reading) in floats.iter_mut().zip(readings) {
        *float = reading.machine?;
    }
    IS_SOUND.then_some(floats)
}

/// Whether the formula holds. It does if the estimated number is in this relation to zero.
///
/// The estimates are pointers, so that a debug build has one copy of this for all formulas.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn filtered_holds<const N: usize>(
    program: &'static Emitted,
    readings: [Reading; N],
    relation: Comparison,
    rough: fn([f64; N]) -> Rough,
    twofold: fn([f64; N]) -> Twofold,
) -> Result<bool> {
    let Some(floats) = floats(&readings) else {
        return holds(&exactly(program, readings.map(|reading| reading.variable)));
    };
    match rough(floats).sign() {
        Some(sign) => Ok(relation.holds(sign)),
        None => holds_when_close(program, copied(floats), relation, twofold),
    }
}

/// The formula's value, rounded once.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn filtered_rounded<T: Primitive, const N: usize>(
    program: &'static Emitted,
    readings: [Reading; N],
    rounding: Rounding,
    twofold: fn([f64; N]) -> Twofold,
) -> Result<T> {
    let Some(floats) = floats(&readings) else {
        return rounded(&exactly(program, readings.map(|reading| reading.variable)), rounding);
    };
    let estimate = twofold(floats);
    match T::from_estimate(estimate, rounding) {
        Some(answer) => Ok(answer),
        None => rounded_when_close(program, copied(floats), rounding, estimate),
    }
}

/// A function that is not one of [`Estimate`]'s own operations.
#[inline]
pub fn estimate<T: Estimate>(function: Function, arguments: &[T]) -> T {
    T::by_twofolds(arguments, |arguments| function.estimate(arguments))
}

/// A fresh array for a cold call, so that the hot path can keep its own in registers.
#[inline]
fn copied<const N: usize>(floats: [f64; N]) -> [f64; N] {
    std::array::from_fn(|at| floats[at])
}

#[cold]
#[inline(never)]
fn holds_when_close<const N: usize>(
    program: &'static Emitted,
    floats: [f64; N],
    relation: Comparison,
    twofold: fn([f64; N]) -> Twofold,
) -> Result<bool> {
    match twofold(floats).sign() {
        Some(sign) => Ok(relation.holds(sign)),
        None => holds(&exactly(program, floats)),
    }
}

#[cold]
#[inline(never)]
fn rounded_when_close<T: Primitive, const N: usize>(
    program: &'static Emitted,
    floats: [f64; N],
    rounding: Rounding,
    estimate: Twofold,
) -> Result<T> {
    let closer = estimate.is_known().then(|| closer_estimate(program, &floats));
    match closer.and_then(|closer| T::from_estimate(closer, rounding)) {
        Some(answer) => Ok(answer),
        None => without_filter(|| rounded(&exactly(program, floats), rounding)),
    }
}

#[cold]
#[inline(never)]
fn exactly<const N: usize>(program: &'static Emitted, variables: [impl Variable; N]) -> Real {
    call(program, variables.iter().map(Variable::to_real))
}
