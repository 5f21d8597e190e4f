//! Tools for narrow balls, on which a function is its value at the midpoint widened by its slope.

use crate::ball::{Ball, Mag};
use crate::kernels::ROUGH;

/// A ball is narrow if its radius is this many bits below the distance over which a slope changes.
pub const NARROW_BITS: i64 = 10;

/// Whether a slope that changes over a distance of `scale` is nearly constant across `x`.
pub fn is_narrow(x: &Ball, scale: Mag) -> bool {
    x.radius().mul_2exp(NARROW_BITS) < scale
}

/// A lower bound on `a - b` if that is shown to be positive, or else zero.
pub fn excess(a: &Ball, b: &Ball) -> Mag {
    let difference = a.sub(b, ROUGH);
    if difference.is_positive() { difference.lower_abs() } else { Mag::ZERO }
}

/// An odd function at the midpoint of `x`, from its values at exact points that are not negative.
pub fn odd_at_midpoint(x: &Ball, function: impl FnOnce(&Ball) -> Ball) -> Ball {
    let value = function(&x.midpoint().abs());
    value.negated_if(x.has_negative_midpoint())
}
