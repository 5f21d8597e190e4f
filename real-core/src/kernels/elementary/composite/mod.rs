//! Functions built from `exp`, `ln`, `sin`, `atan` and arithmetic, by formulas that do not cancel.
//!
//! Most are evaluated at the exact midpoint and then widened by the radius times a bound on the
//! slope, because a formula that uses its argument twice would count the radius twice. A ball too
//! wide for that is enclosed by the values at its ends.

mod agm;
mod binomial;
mod factorial;
mod hyperbolic;
mod inverse_hyperbolic;
mod inverse_trigonometric;
mod narrow;
mod tangent;
#[cfg(test)]
mod tests;
mod times_pi;

pub use agm::agm;
pub use binomial::{BinomialFactors, binomial, binomial_factors};
pub use factorial::{MAX_FACTORIAL, factorial};
pub use hyperbolic::{cosh, sinh, tanh};
pub use inverse_hyperbolic::{acosh, asinh, atanh};
pub use inverse_trigonometric::{acos, asin, atan2};
pub use tangent::{cot, tan};
pub(in crate::kernels) use times_pi::sin_cos_pi;
pub use times_pi::sincpi;

/// Covers the rounding errors of a formula with a handful of operations.
const GUARD_BITS: u64 = 6;
