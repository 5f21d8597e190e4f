//! The form of each function's value, one file to a family.

pub(super) mod factorial;
mod inverse_trig;
mod logarithm;
mod special;
mod trig;
