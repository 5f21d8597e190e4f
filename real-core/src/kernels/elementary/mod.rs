//! The elementary functions. `docs/internals/elementary.md` gives the method at each size.

mod atan;
mod burst;
mod composite;
mod exp;
mod fraction;
mod ladder;
mod ln;
mod short;
mod sin_cos;
mod taylor;
#[cfg(test)]
mod tests;
mod tuning;

pub use composite::*;
pub(super) use exp::expm1_bound;
pub(super) use ladder::clear as clear_ladders;
pub use tuning::Tuning;

use crate::ball::{Ball, Precision};

/// The exponential function.
pub fn exp(x: &Ball, precision: Precision) -> Ball {
    Tuning::MEASURED.exp(x, precision)
}

/// `exp(x) - 1`, accurate near zero.
pub fn expm1(x: &Ball, precision: Precision) -> Ball {
    Tuning::MEASURED.expm1(x, precision)
}

/// The natural logarithm; unbounded unless all of `x` is positive.
pub fn ln(x: &Ball, precision: Precision) -> Ball {
    Tuning::MEASURED.ln(x, precision)
}

/// `ln(1 + x)`, accurate near zero; unbounded unless all of `x` is above -1.
pub fn ln1p(x: &Ball, precision: Precision) -> Ball {
    Tuning::MEASURED.ln1p(x, precision)
}

/// The sine.
pub fn sin(x: &Ball, precision: Precision) -> Ball {
    Tuning::MEASURED.sin(x, precision)
}

/// The cosine.
pub fn cos(x: &Ball, precision: Precision) -> Ball {
    Tuning::MEASURED.cos(x, precision)
}

/// The sine and the cosine, for little more than the cost of one.
pub fn sin_cos(x: &Ball, precision: Precision) -> (Ball, Ball) {
    Tuning::MEASURED.sin_cos(x, precision)
}

/// The arctangent.
pub fn atan(x: &Ball, precision: Precision) -> Ball {
    Tuning::MEASURED.atan(x, precision)
}
