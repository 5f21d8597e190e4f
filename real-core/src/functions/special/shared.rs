//! What the descriptors of the special functions share.

use std::cmp::Ordering;

use crate::ball::{Ball, Mag};
use crate::functions::{Arguments, Outcome};
use crate::limits::past_exponent_limit;

/// The kernel on balls of a function that may decline long work. It then gives (−∞, ∞).
macro_rules! ball {
    ($kernel:expr) => {
        |x, precision| $kernel(x, precision).unwrap_or_else(|_| $crate::ball::Ball::unbounded())
    };
    (pair $kernel:expr) => {
        |x, y, precision| {
            $kernel(x, y, precision).unwrap_or_else(|_| $crate::ball::Ball::unbounded())
        }
    };
}

/// Whether that kernel declines, which it finds out before any long work.
macro_rules! declines {
    ($kernel:expr) => {
        Some(|x, precision| $kernel(x[0], precision).is_err())
    };
    (pair $kernel:expr) => {
        Some(|x, precision| $kernel(x[0], x[1], precision).is_err())
    };
}

pub(super) use {ball, declines};

/// Whether all of the ball is above 2^`bits`, or with the side `Less` below its negation.
pub(super) fn is_beyond(x: &Ball, side: Ordering, bits: i64) -> bool {
    x.sign() == Some(side) && x.lower_abs() >= Mag::pow2(bits)
}

/// Fails if a kernel could only overflow, so that no precision is spent on finding that out.
pub(super) fn within_range(name: &str, overflows: bool) -> Outcome<()> {
    if overflows { Err(past_exponent_limit(name).into()) } else { Ok(()) }
}

pub(super) fn positive(arguments: &mut dyn Arguments, argument: usize, cause: &str) -> Outcome<()> {
    if arguments.order(argument, 0)?.is_le() { arguments.no_value(cause) } else { Ok(()) }
}
