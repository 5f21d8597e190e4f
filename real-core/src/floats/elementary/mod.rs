//! The elementary functions on pairs of floats, to about 68 bits and with proved error bounds.
//!
//! Four kernels have bounds of their own: `exp`, `ln`, the sine and the arctangent. Each takes the
//! argument to a small r = h + l by a table, keeps the series' leading terms in two words, and sums
//! the rest in plain floats. Every other function is a formula in those four and in [`Twofold`]'s
//! arithmetic, which carries the bounds along.
//!
//! A function says nothing unless all of its argument is proved to be in the domain. None calls the
//! host's library, and FMA is used only for products that are exact either way.
//!
//! # Reading the bounds
//!
//! u is 2⁻⁵³. Both the rounding of an operation and a low word are at most u times the float that
//! they go with. So a step on a term of size t costs u·t, and each kernel counts these costs:
//! - Steps on the series' first term that has only one word. They are listed one by one, in units of
//!   u times that term's power of h, and must add up to less than `FIRST_ORDER`/u = 6. The list is
//!   rounded up enough to cover the higher terms, which are each at least 300 times smaller.
//! - Steps on low words, and the tables' own errors. There are at most 12, each of at most 4u² times
//!   the size of the leading terms, which `SECOND_ORDER` = 64u² covers.
//! - Underflows, which lose less than `TINY` together.
//!
//! Both constants leave more than 1% spare, which covers the roundings of the bound itself.

mod atan;
mod composite;
mod exp;
mod ln;
mod sin_cos;
mod tables;
#[cfg(test)]
mod tests;

pub use atan::{atan, atan2};
pub use composite::*;
pub use exp::{exp, expm1};
pub use ln::{ln, ln1p};
pub use sin_cos::{cos, cot, sin, tan};

use super::words::power_of_two;
use super::{Twofold, UNIT};

const FIRST_ORDER: f64 = 6.0 * UNIT;
const SECOND_ORDER: f64 = 64.0 * UNIT * UNIT;

/// The largest absolute error in the argument of `exp`, and relative error in that of `ln`.
const NARROW: f64 = power_of_two(-10);
/// Across such an error, and across a step of the tables, their slopes change by less than this.
const SLOPE_MARGIN: f64 = 1.01;

/// π.
pub const PI: Twofold = constant(std::f64::consts::PI, 1.2246467991473532e-16);
const HALF_PI: Twofold = constant(PI.high / 2.0, PI.low / 2.0);
const LN_2: Twofold = constant(std::f64::consts::LN_2, 2.3190468138462996e-17);
const LOG2_E: Twofold = constant(std::f64::consts::LOG2_E, 2.0355273740931033e-17);
const LOG10_E: Twofold = constant(std::f64::consts::LOG10_E, 1.098319650216765e-17);
const THIRD: Twofold = constant(1.0 / 3.0, 1.850371707708594e-17);

/// A positive number, from its nearest float and the float nearest to what that leaves.
const fn constant(high: f64, low: f64) -> Twofold {
    Twofold { high, low, error: UNIT * UNIT * high }
}
