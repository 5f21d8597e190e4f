//! Computes the constant parts of a formula, and finds the part at fault when that fails.

pub mod blame;
pub mod budget;
pub mod fold;
pub mod precompute;
pub mod whole;

use std::sync::Arc;

use real_core::ir::Program;
use real_core::{Real, drivers};

/// The number that a program without inputs stands for.
pub fn number(program: Program) -> Real {
    drivers::number(Arc::new(program), [])
}
