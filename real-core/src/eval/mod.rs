//! Turns a graph into an enclosure.
//!
//! A question flattens the graph onto a tape, then runs passes of ball arithmetic over the tape at
//! rising precision. A decision that balls cannot make goes to the exact layer. A formula with
//! calls, loops or lists is first unfolded into a graph by the interpreter.

mod attempts;
mod expansion;
mod filter;
mod goal;
mod instruments;
mod pass;
mod precision;
mod prover;
mod residue;
mod rewrite;
mod tape;
mod unfold;

pub(crate) use attempts::{compare, evaluate, exact_fraction};
pub(crate) use filter::{closer_estimate, filter};
pub(crate) use goal::Goal;
pub use instruments::{steps_evaluated, without_filter, without_rewrites};
pub(crate) use unfold::{unfold_register, with_calculus};
