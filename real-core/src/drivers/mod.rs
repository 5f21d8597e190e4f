//! Runs parsed formulas, tables and fits for the macros and the calculator. Not a stable interface.

mod fitter;
mod runner;
mod tabulator;
mod walk;
mod worksheet;

use std::sync::Arc;

pub use fitter::{Fit, FitFormulas, Fitter, MEASURE_NAMES, Powers};
pub use runner::Runner;
pub use tabulator::Tabulator;
pub use walk::{TableWalk, Visit};
pub use worksheet::{FitOption, FitOptions, Statement, TableStatement, Worksheet};

use crate::ball::{Ball, Precision};
pub use crate::calculus::fit::{Format, Measure};
pub use crate::error::Obstacle;
use crate::error::{ErrorKind, Result};
use crate::eval::Goal;
use crate::exact::short_convergents;
use crate::graph::Value;
use crate::ir::Program;
use crate::real::{Question, Real};
pub use crate::rounding::ROUNDING_NAMES;

/// The number that a program gives for these inputs.
pub fn number(program: Arc<Program>, inputs: impl IntoIterator<Item = Real>) -> Real {
    Real(Value::of_program(program, inputs.into_iter().map(|input| input.0).collect()))
}

/// An enclosure with this many accurate bits. For a value that may be zero, they are counted from
/// the point, and are at least 2,048.
pub fn enclosure(question: &Question, bits: u64) -> Result<Ball> {
    question.answer(|rounder| match rounder.enclose(Goal::relative(bits)) {
        // If the open decision is about anything but the value's sign, this fails in the same way.
        Err(error) if error.kind() == ErrorKind::Undecided => rounder.enclose(Goal {
            relative: None,
            absolute: Some(bits.max(2048) as i64),
            ceiling: None,
        }),
        ball => ball,
    })
}

/// The numerator and the denominator of a short fraction that the ball may stand for. It is a guess.
pub fn nearby_fraction(ball: &Ball) -> Option<(i64, u32)> {
    let short =
        short_convergents(ball).map_while(|(above, below)| Some((above, below.try_into().ok()?)));
    let (above, below): (i64, u32) = short.last()?;
    ball.overlaps(&Ball::from_ratio(above, below.into(), Precision(128))).then_some((above, below))
}
