//! Rectangular splitting: with the powers up to `z^m` at hand, `m` terms cost one long product.
//!
//! Horner's rule runs from the last term back. With `A(k)` for the sum from `t(k)` on, divided by
//! `t(k)`, the running value at place `j` of a block is `z^j A(k)`, and one step back is
//! `z^(j-1) A(k-1) = z^(j-1) + ratio(k) z^j A(k)`. The remainder enters as the radius of the first
//! `A`. If `z` is a fraction it joins the ratio, and every power is 1.

use super::{FixedBall, Plan, Ratio, Series, Sums, Weights};
use crate::ball::Ball;
use crate::interrupt;
use crate::kernels::{Outcome, cost};

/// The terms between changes of precision, where a block costs no product.
const FRACTION_BLOCK: usize = 32;
/// Bounds the memory for the powers.
const MAX_BLOCK: usize = 256;

/// `None` after an interrupt.
pub fn sums(series: &Series, plan: &Plan, weights: Weights) -> Outcome<Option<Sums>> {
    let (terms, precision) = (plan.terms(), plan.precision + 8);
    let fraction = series.z.fraction();
    let block = if fraction.is_some() { FRACTION_BLOCK } else { terms.isqrt().min(MAX_BLOCK) };
    let products = if fraction.is_some() { 0 } else { block + terms / block };
    let passes = if weights == Weights::Harmonic { 3 * terms } else { terms };
    cost::afford(
        passes as f64 * cost::pass(precision) + products as f64 * cost::product(precision),
    )?;

    // `powers[j]` is `z^(j + 1)`.
    let mut powers = Vec::new();
    if fraction.is_none() {
        powers.reserve_exact(block);
        powers.push(series.z.ball(precision));
        for j in 1..block {
            if j % 8 == 0 && interrupt::check().is_err() {
                return Ok(None);
            }
            powers.push(powers[j / 2].mul(&powers[(j - 1) / 2], precision));
        }
    }
    let fixed: Vec<FixedBall> = powers.iter().take(block - 1).map(FixedBall::of).collect();
    let (one, log_z) = (FixedBall::one(), if fraction.is_some() { 0.0 } else { plan.log_z });
    let (z_above, z_below) = fraction.unwrap_or((1, 1));

    // The harmonic sum `D(k)` counts its weights from `h(k + 1)` on. Each is at most 1 there, so at
    // the start it is at most the sum of `i / 2^i`, which is the same bound of 2.
    let mut plain = Ball::around_zero(series.remainder(terms as u64));
    let mut harmonic = (weights == Weights::Harmonic).then(|| plain.clone());
    // `plain` holds `denominator * A(k)`, so that most steps need no division.
    let mut denominator = 1u64;
    for index in (0..terms.div_ceil(block)).rev() {
        if index % 8 == 7 && interrupt::check().is_err() {
            return Ok(None);
        }
        let first = index * block;
        let len = block.min(terms - first);
        // An error at place `j` reaches the sum multiplied by `t(first + j) / z^j`.
        let gains = (0..=len).map(|j| plan.sizes[first + j] - (j as f64 * log_z) as i64);
        let tolerance = plan.tolerance - gains.max().unwrap_or(0);
        let enter = |value: &Ball| match powers.get(len - 1) {
            Some(power) => FixedBall::cut(&value.mul(power, precision + 64), tolerance),
            None => FixedBall::cut(value, tolerance),
        };
        let (mut sum, mut weighted) = (enter(&plain), harmonic.as_ref().map(enter));
        for j in (0..len).rev() {
            let Ratio([a, b], [c, d]) = (series.ratio)((first + j + 1) as u64);
            multiply(&mut sum, [a, b, z_above]);
            defer(&mut sum, &mut denominator, [c, d, z_below]);
            if let Some(weighted) = &mut weighted {
                // D(k - 1) = z ratio(k) D(k) + (c + d)/(c d) * z ratio(k) A(k).
                sum.divide(std::mem::replace(&mut denominator, 1));
                multiply(weighted, [a, b, z_above]);
                weighted.divide(z_below);
                weighted.add_multiple(&sum, c + d, 0);
                let mut rest = 1;
                defer(weighted, &mut rest, [c, d, 1]);
                weighted.divide(rest);
            }
            let power = if j == 0 || fixed.is_empty() { &one } else { &fixed[j - 1] };
            sum.add_multiple(power, denominator, 0);
        }
        if index == 0 {
            sum.divide(denominator);
        }
        (plain, harmonic) = (sum.ball(), weighted.as_ref().map(FixedBall::ball));
    }
    Ok(Some((plain, harmonic)))
}

#[inline]
fn multiply(value: &mut FixedBall, [a, b, c]: [i64; 3]) {
    match a.checked_mul(b).and_then(|product| product.checked_mul(c)) {
        Some(product) => value.multiply(product),
        None => [a, b, c].into_iter().for_each(|factor| value.multiply(factor)),
    }
}

/// Divides `value / denominator` by the factors, and touches `value` only when a limb is full.
#[inline]
fn defer(value: &mut FixedBall, denominator: &mut u64, factors: [u64; 3]) {
    for factor in factors {
        *denominator = denominator.checked_mul(factor).unwrap_or_else(|| {
            value.divide(*denominator);
            factor
        });
    }
}
