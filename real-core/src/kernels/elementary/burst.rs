//! The bit-burst method: binary splitting of a Taylor series at the leading bits of an argument.

use super::taylor::Coefficients;
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::splitting::POLL_TERMS;
use crate::kernels::{GUARD_BITS, ROUGH};
use crate::{interrupt, limbs};

/// Runs of at most this many terms are summed one term at a time.
const LEAF_TERMS: u64 = 8;

/// Cuts `x` into an exact head, rounded down to as many bits as `x` has leading zeros, and a rest
/// that takes the radius and has twice as many leading zeros.
pub fn split(x: &Ball, precision: Precision) -> (Ball, Ball) {
    let places = 2 * x.leading_zeros() as i64;
    let head = Ball::from_int(&x.midpoint().mul_2exp(places).floor_midpoint()).mul_2exp(-places);
    let rest = x.sub(&head, precision);
    (head, rest)
}

/// The sum of `c(k) y^k` as a numerator and a denominator, for a short exact `y` up to 1/4 in size
/// and coefficients with whole ratios.
pub fn sum(coefficients: Coefficients, y: &Ball, precision: Precision) -> (Ball, Ball) {
    let zeros = y.leading_zeros();
    let needed = coefficients.decay(zeros).take_while(|&decay| decay < precision.0 + 2).count();
    // With a power of two of equal leaves, the runs of one level all need the same power of y.
    let levels = (needed as u64).div_ceil(LEAF_TERMS).next_power_of_two().ilog2() as usize;
    let leaf_terms = (needed as u64).div_ceil(1 << levels);
    let working = precision + GUARD_BITS;
    let mut powers = vec![y.pow(&leaf_terms.into(), working)];
    for level in 1..levels {
        let bits = working.0.saturating_sub(zeros * (leaf_terms << level));
        powers.push(powers[level - 1].sqr(Precision(bits) + ROUGH.0));
    }
    let tree = Tree { coefficients, y, zeros, leaf_terms, powers, needed: needed as u64 };
    let Some((sum, denominator)) = tree.run(0, levels, working) else {
        return (Ball::unbounded(), Ball::one());
    };
    // The terms left off start below 2^-(precision + 2) and shrink by 4 or more each.
    let tail = denominator.upper_abs() * Mag::pow2(-1 - precision.0 as i64);
    (sum.widened(tail), denominator)
}

struct Tree<'a> {
    coefficients: Coefficients,
    y: &'a Ball,
    zeros: u64,
    leaf_terms: u64,
    /// `y^(leaf_terms * 2^level)`.
    powers: Vec<Ball>,
    needed: u64,
}

impl Tree<'_> {
    /// For the `leaf_terms * 2^level` terms from `first` on, or as many as are needed: the product
    /// `q` of their ratios, and `q` times the sum of `y^(k - first) c(k)/c(first - 1)`.
    /// Returns the latter first, or nothing after an interrupt.
    fn run(&self, first: u64, level: usize, precision: Precision) -> Option<(Ball, Ball)> {
        let Some(below) = level.checked_sub(1) else {
            return Some(self.leaf(first, precision));
        };
        let half = self.leaf_terms << below;
        if first + half >= self.needed {
            return self.run(first, below, precision);
        }
        if half >= POLL_TERMS || precision.0.min(half * self.zeros) >= 64 * POLL_TERMS {
            interrupt::check().ok()?;
        }
        let late_precision = Precision(precision.0.saturating_sub(half * self.zeros)).max(ROUGH);
        let (early, late) = limbs::join(
            (half * self.zeros / 32) as usize,
            || self.run(first, below, precision),
            || self.run(first + half, below, late_precision),
        );
        let ((early_sum, early_product), (late_sum, late_product)) = (early?, late?);
        let tail = late_sum.mul(&self.powers[below], late_precision);
        let sum = early_sum.mul(&late_product, precision).add(&tail, precision);
        Some((sum, early_product.mul(&late_product, Precision::EXACT)))
    }

    fn leaf(&self, first: u64, precision: Precision) -> (Ball, Ball) {
        let (mut sum, mut product) = (Ball::zero(), Ball::one());
        for k in (first..self.needed.min(first + self.leaf_terms)).rev() {
            let bits = precision.0.saturating_sub((k - first) * self.zeros);
            let precision = Precision(bits).max(ROUGH);
            sum = sum.mul(self.y, precision).add(&product, precision);
            if k > 0 {
                product = product.mul_u64(self.coefficients.ratio(k), Precision::EXACT);
            }
        }
        (sum, product)
    }
}
