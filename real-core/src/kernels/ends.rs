//! Encloses a monotonic function on a wide ball by its values at the two ends.

use super::{Outcome, ROUGH};
use crate::ball::{Ball, Precision};

/// The ends of a ball are not rounded if they are no longer than this, whatever the precision.
const CHEAP_END_BITS: u64 = 4096;

/// The outer ends of `x`, to enough bits for a function's values at this precision.
pub fn exact_ends(x: &Ball, precision: Precision) -> [Ball; 2] {
    // At the edge of a domain a square root halves the bits that are right.
    let depth = (precision + precision.0 + CHEAP_END_BITS).useful_for(x.accuracy());
    x.outer_ends(depth + ROUGH.0 + x.stored_bits())
}

/// The ends of the part of `x` that is at least the exact `floor`; unbounded if `x` is.
pub fn ends_from(x: &Ball, floor: &Ball, precision: Precision) -> [Ball; 2] {
    exact_ends(x, precision).map(|end| end.max(floor, Precision::EXACT))
}

/// The hull of a function's values at two points; unbounded unless both points are exact.
pub fn between(
    ends: [Ball; 2],
    precision: Precision,
    function: impl Fn(&Ball, Precision) -> Ball,
) -> Ball {
    hull_of_values(&ends, precision, &|end, precision| Ok(function(end, precision)))
        .unwrap_or_else(|_| Ball::unbounded())
}

/// [`between`] the ends of `x`, for a function that may decline.
pub fn by_ends(
    x: &Ball,
    precision: Precision,
    function: impl Fn(&Ball, Precision) -> Outcome,
) -> Outcome {
    // An exact `x` comes here only if its kernel has overflowed, and would come back for ever.
    if x.is_exact() {
        return Ok(Ball::unbounded());
    }
    hull_of_values(&exact_ends(x, precision), precision, &function)
}

fn hull_of_values(
    [low, high]: &[Ball; 2],
    precision: Precision,
    function: &dyn Fn(&Ball, Precision) -> Outcome,
) -> Outcome {
    if !low.is_exact() || !high.is_exact() {
        return Ok(Ball::unbounded());
    }
    let hull = |bits| Ok(function(low, bits)?.hull(&function(high, bits)?, bits));
    let rough = hull(precision.min(ROUGH))?;
    if precision.useful_for(rough.accuracy()) <= ROUGH { Ok(rough) } else { hull(precision) }
}

/// A quicker way for a finite `x` on which the function has only a few accurate bits.
///
/// An end that has to be rounded is a narrow ball, which the function must enclose in turn.
pub fn by_rough_ends(x: &Ball, function: impl Fn(&Ball) -> Ball) -> Ball {
    let [low, high] = x.ends(ROUGH + ROUGH.0);
    function(&low).hull(&function(&high), ROUGH)
}
