//! What can be proved of a form: its sign, that it is zero, or that it is a fraction.

mod cyclotomic;
mod fraction;
pub(super) mod numeric;
mod sign;
mod vanishing;
pub(super) mod verdict;
mod zero_bound;
