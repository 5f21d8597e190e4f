//! The sizes at which one method takes over from another, and the means to measure them.

mod crossovers;
mod thresholds;

pub use crossovers::{Crossover, Method, crossovers};
pub(super) use thresholds::{SMALL_LIMBS, Thresholds};
