//! Ways to enclose a value that several of the special functions use.

use crate::ball::{Ball, Mag};
use crate::kernels::ROUGH;
use crate::kernels::elementary::{exp, expm1_bound};

/// A ball with this many accurate bits is narrow beside its distance from zero.
pub const NARROW_BITS: i64 = 6;

/// A result below the exponent range.
pub fn underflow() -> Ball {
    Ball::around_zero(Mag::pow2(i64::MIN))
}

/// Encloses `value * exp(h)` for every `|h| <= change`.
pub fn grown(value: Ball, change: Mag) -> Ball {
    let growth = if change <= Mag::ONE {
        expm1_bound(change)
    } else {
        exp(&Ball::from(change), ROUGH).upper_abs()
    };
    let error = value.upper_abs() * growth;
    value.widened(error)
}

/// The narrower of two enclosures of one value.
pub fn narrower(a: Ball, b: Ball) -> Ball {
    if a.radius() <= b.radius() { a } else { b }
}
