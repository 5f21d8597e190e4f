//! The examples, against their standards or another way to compute them.
//!
//! Where the oracle is `f64`, no entry is close enough to a tie for its error to matter.

mod constants;
mod exact;
mod libm;
mod signal;
