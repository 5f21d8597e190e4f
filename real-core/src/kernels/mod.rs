//! Functions and constants on balls.
//!
//! For an exact argument each function returns about the asked number of bits of relative
//! accuracy. The caller has proved that the true value lies in the domain. A call that is
//! interrupted still returns an enclosure, usually an unbounded one.

mod cache;
pub mod constants;
mod convergent;
mod cost;
pub mod elementary;
pub(crate) mod embedded;
mod ends;
mod hypergeometric;
pub mod special;
mod splitting;
mod tables;

pub use cost::{Outcome, TooLong};

use crate::ball::Precision;

/// Extra working bits that absorb the rounding errors of the methods built from ball operations.
const GUARD_BITS: u64 = 32;

/// The precision of values that only steer a method or scale a radius, or are wide anyway.
const ROUGH: Precision = Precision(64);

/// Forgets every computed constant and reduction table, so that a benchmark can start cold.
pub fn clear_caches() {
    constants::clear();
    elementary::clear_ladders();
    special::clear_tables();
}
