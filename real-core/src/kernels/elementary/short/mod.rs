//! Kernels for low precision: static tables and Horner's rule, in fixed point on the stack.
//!
//! Each takes the midpoint of its argument and a number of places, at most [`MAX_BITS`]. Errors
//! are counted in units of `2^-places`, which the last limb in use never exceeds.
//!
//! A table entry is the logarithm of `1 + j/2^k`, or the angle of `2^k + ij`. The product of one
//! such factor from each level fits in a limb, so undoing the reduction takes linear time.

mod circular;
mod exponential;
mod fixed;
mod polynomial;
#[cfg(test)]
mod tests;

use self::fixed::{ANY_WIDTH, Width};
use super::sin_cos::Wanted;
use crate::ball::Ball;
use crate::kernels::tables::{ENTRY_LIMBS, LEVEL_BITS, LEVEL_LEN, Level};

/// The most places that the tables serve.
pub const MAX_BITS: u64 = 64 * ENTRY_LIMBS as u64;
/// Places beyond the precision, for the errors that the kernels count.
pub const GUARD_BITS: u64 = 12;
/// [`exp`] and [`sin_cos`] take arguments below `2^this`.
pub const MAX_ARGUMENT_BITS: i64 = 32;
/// The places of a value from which a ladder finds its counts.
pub const STEERING_BITS: u64 = 128;

/// Calls a kernel with a width of its own at the commonest sizes, where unrolled loops pay most.
macro_rules! with_width {
    ($places:expr, $kernel:path, $($argument:expr),*) => {
        match $places.div_ceil(64) {
            ..=2 => $kernel($($argument,)* Width::<4>::new($places)),
            3 => $kernel($($argument,)* Width::<5>::new($places)),
            4 => $kernel($($argument,)* Width::<6>::new($places)),
            _ => $kernel($($argument,)* Width::<ANY_WIDTH>::new($places)),
        }
    };
}

pub fn exp(x: &Ball, places: u64) -> Ball {
    with_width!(places, exponential::exp, x)
}

/// For a positive midpoint.
pub fn ln(x: &Ball, places: u64) -> Ball {
    with_width!(places, exponential::ln, x)
}

/// A value that is not wanted is only bounded in size.
pub fn sin_cos(x: &Ball, wanted: Wanted, places: u64) -> (Ball, Ball) {
    with_width!(places, circular::sin_cos, x, wanted)
}

/// The arctangent of the size of the midpoint.
pub fn atan(x: &Ball, places: u64) -> Ball {
    with_width!(places, circular::atan, x)
}

/// The `k` of a level.
#[inline]
fn shift(level: usize) -> u32 {
    LEVEL_BITS * (level as u32 + 1)
}

/// Finds the largest entry that is certainly no larger than the fraction `left / 2^64`, and takes
/// an upper bound of it from `left`.
#[inline]
fn take_entry(entries: &Level, level: usize, left: &mut u64) -> usize {
    // Past the first level, entry j > 0 is below j/2^k by more than 2^-64 and by less than 2^-k,
    // so the answer is floor(left 2^(k-64)) or the next. Entry 0 is exactly zero, and always fits.
    let (mut index, mut step) = match level {
        0 => (0, LEVEL_LEN / 2),
        _ => (((*left >> (64 - shift(level))) as usize).min(LEVEL_LEN - 2), 1),
    };
    while step > 0 {
        index += step * usize::from(entries[index + step][ENTRY_LIMBS - 1] < *left);
        step /= 2;
    }
    *left -= entries[index][ENTRY_LIMBS - 1] + u64::from(index > 0);
    index
}
