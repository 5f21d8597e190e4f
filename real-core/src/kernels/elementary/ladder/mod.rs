//! Argument reduction by cached values of `ln(1 + 2^-k)` or `atan(2^-k)`, for `k = s, 2s, 3s, ...`
//!
//! Taking each rung from an argument as often as it fits leaves less than the last rung. What was
//! taken is the logarithm of a product of factors `1 + 2^-k`, or the angle of a product of factors
//! `2^k + i`, and such products cost a few squarings and shifted additions.

mod cache;

use num_bigint::Sign;

pub use cache::clear;

use crate::ball::{Ball, Mag, Precision};
use crate::kernels::constants::{Geometry, table_entry};
use crate::limbs::{self, Int};

/// The cached values for one step `s`. Each value is a *rung*.
pub struct Ladder {
    step: u32,
    /// The limbs of each rung: one more than the places it is good for, and at least two.
    width: usize,
    /// Fractions, each within two units of its true value.
    rungs: Vec<u64>,
}

/// How often each rung was taken from an argument.
pub struct Descent {
    step: u32,
    counts: Vec<u64>,
    /// The sum of the rungs taken.
    pub total: Ball,
}

impl Ladder {
    /// Returns nothing after an interrupt.
    fn build(geometry: Geometry, step: u32, count: u32, bits: u64) -> Option<Ladder> {
        let width = bits.div_ceil(64) as usize + 1;
        let places = 64 * width as i64;
        let mut rungs = vec![0; width * count as usize];
        for (rung, index) in rungs.chunks_mut(width).zip(1..) {
            let value = table_entry(geometry, 1, step * index, Precision(places as u64 + 8));
            // One unit for the radius and one for rounding down.
            if value.radius() > Mag::pow2(-places) {
                return None;
            }
            value.write_fixed(rung, places);
        }
        Some(Ladder { step, width, rungs })
    }

    fn bits(&self) -> u64 {
        64 * (self.width as u64 - 1)
    }

    /// A descent leaves less than about `2^-depth`.
    pub fn depth(&self) -> u64 {
        u64::from(self.step) * (self.rungs.len() / self.width) as u64
    }

    /// Takes rungs from the size of the midpoint of `x`, which is below 1, and sums them to `bits`
    /// places. Callers compute what is left, so the counts cannot affect correctness.
    pub fn descend(&self, x: &Ball, bits: u64) -> Descent {
        let leading = |limbs: &[u64]| u128::from(limbs[1]) << 64 | u128::from(limbs[0]);
        let mut top = [0; 2];
        x.write_fixed(&mut top, 128);
        let mut left = leading(&top);
        let width = bits.div_ceil(64) as usize + 1;
        let mut total = vec![0; width + 1];
        let mut counts = Vec::with_capacity(self.rungs.len() / self.width);
        for rung in self.rungs.chunks(self.width) {
            let size = leading(&rung[self.width - 2..]) + 2;
            let count = (left / size) as u64;
            left -= u128::from(count) * size;
            total[width] +=
                limbs::add_mul_limb(&mut total[..width], &rung[self.width - width..], count);
            counts.push(count);
        }
        // Each rung is off by two units, and by one more when it is cut short.
        let unit = -64 * width as i64;
        let error = Mag::from_u64(3 * counts.iter().sum::<u64>()).mul_2exp(unit);
        Descent {
            step: self.step,
            counts,
            total: Ball::from_scaled(Sign::Plus, &total, unit, error),
        }
    }
}

impl Descent {
    /// The `k` and the count of each rung.
    fn rungs(&self) -> impl Iterator<Item = (u64, u64)> {
        (1..).map(|index| index * u64::from(self.step)).zip(self.counts.iter().copied())
    }

    /// The product of the rungs' factors, each to the power of its count, by shared squarings.
    fn product<T>(&self, mut value: T, square: fn(&T) -> T, times_factor: fn(&mut T, u64)) -> T {
        let count_bits = self.counts.iter().fold(1, |all, count| all | count).ilog2() + 1;
        for bit in (0..count_bits).rev() {
            value = square(&value);
            for (k, _) in self.rungs().filter(|(_, count)| count >> bit & 1 == 1) {
                times_factor(&mut value, k);
            }
        }
        value
    }

    /// Exactly `exp(total)`, for a ladder of logarithms.
    pub fn exponential(&self) -> Ball {
        let times_factor = |value: &mut Int, k| match k {
            ..64 => *value *= (1 << k) + 1,
            _ => *value += &(&*value << k),
        };
        let product = self.product(Int::from(1u64), |value| value * value, times_factor);
        let places: u64 = self.rungs().map(|(k, count)| k * count).sum();
        Ball::from_int(&product).mul_2exp(-(places as i64))
    }

    /// The real and imaginary parts of a Gaussian integer whose angle is exactly `total`, for a
    /// ladder of arctangents.
    pub fn direction(&self) -> (Ball, Ball) {
        let square = |(re, im): &(Int, Int)| (&(re + im) * &(re - im), (re * im) << 1);
        let times_factor = |(re, im): &mut (Int, Int), k| {
            let mut new_re = &*re << k;
            new_re -= im;
            *im <<= k;
            *im += re;
            *re = new_re;
        };
        let (re, im) = self.product((Int::from(1u64), Int::from(0u64)), square, times_factor);
        (Ball::from_int(&re), Ball::from_int(&im))
    }
}
