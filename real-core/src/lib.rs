//! The numeric engine behind `real-dsl`. Depend on that crate: nothing here is a stable interface.

mod asymptotic;
pub mod ball;
mod calculus;
mod comparison;
pub mod drivers;
mod error;
pub mod eval;
mod exact;
mod floats;
pub mod functions;
pub mod graph;
pub mod interrupt;
pub mod ir;
pub mod kernels;
mod lean;
pub mod limbs;
mod limits;
mod real;
mod round;
mod rounding;
mod series;
#[cfg(feature = "serde")]
mod stored;
pub mod support;
pub mod syntax;
pub mod work;

pub use comparison::Comparison;
pub use error::{Error, ErrorKind};
pub use limits::Limits;
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
pub use real::{Formula, Interval, Intervals, Question, Real, Short};
pub use rounding::{Ieee, Rounding};
#[cfg(feature = "serde")]
pub use stored::as_decimal;

/// Forgets every constant, table and quadrature rule, for benchmarks that start cold.
pub fn clear_caches() {
    kernels::clear_caches();
    calculus::clear_rules();
}
