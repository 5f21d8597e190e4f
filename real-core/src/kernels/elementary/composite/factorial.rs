//! Factorials, by a balanced tree of products.

use std::ops::Range;

use super::GUARD_BITS;
use crate::ball::{Ball, Precision};
use crate::interrupt;
use crate::limbs::{self, Limbs};

/// The greatest argument of [`factorial`], whose work grows with the argument itself.
pub const MAX_FACTORIAL: u64 = 1_000_000;

/// Runs of factors up to this length are multiplied exactly, a limb at a time.
const LEAF_FACTORS: u64 = 48;

/// Three factors fit a limb.
const FACTORS_PER_LIMB: u64 = (u64::BITS / (MAX_FACTORIAL.ilog2() + 1)) as u64;

/// `n!`, exact if the precision allows; unbounded past [`MAX_FACTORIAL`].
pub fn factorial(n: u64, precision: Precision) -> Ball {
    if n > MAX_FACTORIAL {
        return Ball::unbounded();
    }
    // The relative errors of fewer than n products add up.
    product(1..n + 1, precision + GUARD_BITS + (n + 1).ilog2().into()).rounded(precision)
}

fn product(factors: Range<u64>, precision: Precision) -> Ball {
    if factors.end - factors.start <= LEAF_FACTORS {
        return exact_product(factors);
    }
    let middle = factors.start.midpoint(factors.end);
    let low = product(factors.start..middle, precision);
    if !low.is_finite() {
        return low;
    }
    let high = product(middle..factors.end, precision);
    if interrupt::check().is_err() { Ball::unbounded() } else { low.mul(&high, precision) }
}

fn exact_product(factors: Range<u64>) -> Ball {
    let mut product = Limbs::from_slice(&[1]);
    for first in factors.clone().step_by(FACTORS_PER_LIMB as usize) {
        let limb = (first..factors.end.min(first + FACTORS_PER_LIMB)).product();
        let carry = limbs::mul_limb_assign(&mut product, limb);
        if carry != 0 {
            product.push(carry);
        }
    }
    Ball::from_int(&limbs::Int::from_magnitude(product))
}
