//! The correction terms of the Euler-Maclaurin formula, for a sum of `t^-s` from `t = z` on.
//!
//! In units of `z^-s` they are `T(k) = B(2k) / (2k)! * s (s + 1) ... (s + 2k - 2) / z^(2k - 1)`.

use std::f64::consts::TAU;

use super::bernoulli;
use crate::ball::{Ball, Precision};
use crate::interrupt;
use crate::kernels::Outcome;

/// About how many terms it takes to fall by the precision, at ((s + 2k)/(2πz))² each.
pub fn terms(s: f64, z: f64, precision: Precision) -> usize {
    let (mut count, mut gained) = (1, 0.0);
    while gained < precision.0 as f64 && count < precision.0 as usize {
        gained += 2.0 * (TAU * z / (s + 2.0 * count as f64)).log2().max(0.5);
        count += 1;
    }
    count
}

/// `T(1) + ... + T(len - 1)` widened by `|T(len)|`, for `len >= 1`. The caller has shown that the
/// first term left off bounds the remainder.
///
/// `precision_of(k)` is the precision that `T(k)` needs, and `working` is that of the result.
pub fn corrections(
    s: &Ball,
    z: &Ball,
    len: usize,
    precision_of: &dyn Fn(u64) -> Precision,
    working: Precision,
) -> Outcome {
    bernoulli::afford_coefficients(len, working)?;
    let Some(coefficients) = bernoulli::coefficients(len, working) else {
        return Ok(Ball::unbounded());
    };
    // Horner's rule on the cached `B(2k) / (2k (2k - 1))`, which leave `1 / (2k - 2)!` to the steps.
    let (s_squared, z_squared) = (s.sqr(working), z.sqr(working));
    let mut sum = Ball::around_zero(coefficients[len - 1].upper_abs());
    for k in (1..len as u64).rev() {
        if k % 32 == 0 && interrupt::check().is_err() {
            return Ok(Ball::unbounded());
        }
        let (precision, pair) = (precision_of(k), 2 * k * (2 * k - 1));
        // `(s + 2k - 1)(s + 2k)`.
        let rising = s
            .mul_u64(4 * k - 1, precision)
            .add(&s_squared, precision)
            .add(&Ball::from(pair), precision);
        let below = z_squared.mul_u64(pair, Precision::EXACT);
        sum = sum.mul(&rising, precision).div(&below, precision);
        sum = sum.add(&coefficients[k as usize - 1], precision);
    }
    Ok(sum.mul(s, working).div(z, working))
}
