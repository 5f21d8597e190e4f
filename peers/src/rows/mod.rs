//! How each kind of row is checked and timed.

pub mod doubles;
pub mod formulas;
pub mod multiply;
pub mod orientation;
pub mod root;
