//! Values that are too small, too large or too close for balls.
//!
//! A value is written as a short sum of products of atoms, each of which has an enclosure of
//! unbounded range. A function of a small argument becomes its series, whose remainder is one more
//! atom. So every sum equals its value exactly, what cancels in it is gone, and the largest term
//! that is left gives the sign.

mod circular;
mod expander;
mod exponential;
mod products;
mod scaled;
mod series;
mod sizes;
mod special;
mod sum;

pub(crate) use expander::Expander;
pub(crate) use scaled::Scaled;
pub(crate) use sum::Sum;
