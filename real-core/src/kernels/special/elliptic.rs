//! The complete elliptic integrals, in the parameter `m = k^2`.

use super::GUARD_BITS;
use super::enclose::NARROW_BITS;
use super::integers::bit_length;
use crate::ball::{Ball, Precision};
use crate::interrupt;
use crate::kernels::constants::half_pi;
use crate::kernels::elementary::agm;
use crate::kernels::ends::by_ends;
use crate::kernels::{Outcome, ROUGH};

/// `K(m) = π / (2 agm(1, sqrt(1 - m)))` (DLMF 19.8.5); unbounded unless all of `m` is below 1.
pub fn elliptic_k(m: &Ball, precision: Precision) -> Outcome {
    let working = precision + GUARD_BITS;
    let complement = Ball::one().sub(m, working);
    if !complement.is_positive() {
        return Ok(Ball::unbounded());
    }
    Ok(half_pi(working).div(&agm(&Ball::one(), &complement.sqrt(working), working), precision))
}

/// `E(m)`, for the part of `m` that is at most 1.
pub fn elliptic_e(m: &Ball, precision: Precision) -> Outcome {
    let complement = Ball::one().sub(m, ROUGH);
    // The sum cancels by about the logarithm of the complement, and each step adds its errors.
    let lost = 2 * bit_length(complement.approximate().1.unsigned_abs()) + GUARD_BITS;
    if !m.is_exact() && complement.accuracy() < NARROW_BITS + lost as i64 {
        // `E` falls as `m` rises.
        return by_ends(m, precision, elliptic_e);
    }
    if !complement.is_positive() {
        return Ok(Ball::one());
    }
    let working = precision + lost + GUARD_BITS;
    // DLMF 19.8.6: `E = K (1 - the sum of 2^(n-1) c(n)^2)`, where `c(0)^2 = m`, and `c(n + 1)` is
    // half the difference of the two means after `n` steps.
    let (mut a, mut b) = (Ball::one(), Ball::one().sub(m, working).sqrt(working));
    let mut rest = Ball::one().sub(&m.clone().mul_2exp(-1), working);
    let mut steps = 0;
    loop {
        let c = a.sub(&b, working).mul_2exp(-1);
        if !c.is_finite() || interrupt::check().is_err() {
            return Ok(Ball::unbounded());
        }
        let mean = a.add(&b, working).mul_2exp(-1);
        let gap = c.upper_abs();
        let term = gap * gap;
        if c.sign().is_none() || gap.div_up(mean.lower_abs()).exponent() < -(working.0 as i64) / 2 {
            // Each `|c|` is at most half of the last, so the terms from this one on sum to at most
            // twice it. The limit lies between the next two means, which differ by
            // `c^2 / (mean + sqrt(ab)) <= c^2 / mean`.
            let limit = mean.clone().widened(term.div_up(mean.lower_abs()));
            let rest = rest.widened(term.mul_2exp(steps + 1));
            return Ok(half_pi(working).mul(&rest, working).div(&limit, precision));
        }
        rest = rest.sub(&c.sqr(working).mul_2exp(steps), working);
        (a, b) = (mean, a.mul(&b, working).sqrt(working));
        steps += 1;
    }
}
