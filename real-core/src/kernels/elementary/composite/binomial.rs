//! Binomial coefficients of any real number.

use std::ops::Range;

use super::GUARD_BITS;
use super::factorial::{MAX_FACTORIAL, factorial};
use crate::ball::{Ball, Precision};
use crate::interrupt;

/// Runs of this many factors are multiplied between two looks at the deadline.
const FACTORS_PER_CHECK: u64 = 64;
/// A longer whole number is taken as any real number is.
const LONGEST_WHOLE_BITS: i64 = 1 << 20;

/// What the product x(x − 1)… of a binomial coefficient comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinomialFactors {
    /// The coefficient is zero.
    Zero,
    /// It equals the coefficient with this many factors.
    Count(u64),
    /// It has more than [`MAX_FACTORIAL`], or their number is not known.
    TooMany,
}

/// The factors of `x` over `k`, which is exact and whole.
pub fn binomial_factors(x: &Ball, k: &Ball) -> BinomialFactors {
    let whole = |ball: &Ball| {
        let is_short = ball.is_exact() && ball.upper_abs().exponent() <= LONGEST_WHOLE_BITS;
        let floor = is_short.then(|| ball.floor_midpoint())?;
        Ball::from_int(&floor).contains(ball).then_some(floor)
    };
    let count = match (whole(x).filter(|n| !n.is_negative()), whole(k)) {
        _ if k.is_negative() => return BinomialFactors::Zero,
        (_, None) => return BinomialFactors::TooMany,
        // Choosing k of n things is choosing the n − k others.
        (Some(n), Some(k)) => (&n - &k).min(k),
        (None, Some(k)) => k,
    };
    match *count.magnitude() {
        _ if count.is_negative() => BinomialFactors::Zero,
        [] => BinomialFactors::Count(0),
        [count @ ..=MAX_FACTORIAL] => BinomialFactors::Count(count),
        _ => BinomialFactors::TooMany,
    }
}

/// `x(x − 1)…(x − k + 1)/k!`; unbounded if it has too many factors.
pub fn binomial(x: &Ball, k: &Ball, precision: Precision) -> Ball {
    match binomial_factors(x, k) {
        BinomialFactors::Zero => Ball::zero(),
        BinomialFactors::TooMany => Ball::unbounded(),
        BinomialFactors::Count(count) => {
            // The relative errors of twice `count` operations add up.
            let longer = precision + GUARD_BITS + (count + 1).ilog2().into();
            falling(x, 0..count, longer).div(&factorial(count, longer), precision)
        }
    }
}

/// The product of x − j, as a balanced tree.
fn falling(x: &Ball, steps: Range<u64>, precision: Precision) -> Ball {
    match steps.end - steps.start {
        0 => Ball::one(),
        1 => x.sub(&steps.start.into(), precision),
        FACTORS_PER_CHECK.. if interrupt::check().is_err() => Ball::unbounded(),
        _ => {
            let middle = steps.start.midpoint(steps.end);
            let low = falling(x, steps.start..middle, precision);
            low.mul(&falling(x, middle..steps.end, precision), precision)
        }
    }
}
