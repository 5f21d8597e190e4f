//! The workloads, as each library computes them.

pub mod arb;
#[cfg(feature = "hyperreal")]
pub mod hyper;
#[cfg(feature = "mpfr")]
pub mod mpfr;
pub mod ours;

use crate::workload::Row;

/// A library that evaluates the workloads.
pub trait Contender {
    fn name(&self) -> &'static str;

    /// Forgets every constant and table computed so far.
    fn clear_caches(&self);

    /// Evaluates the row and shows the text to `sink`. The point and leading zeros may be left out.
    fn run(&self, row: Row, k: u64, sink: &mut dyn FnMut(&[u8]));
}
