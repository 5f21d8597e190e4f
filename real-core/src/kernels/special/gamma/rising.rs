//! The rising factorial `x (x + 1) ... (x + n - 1)`, and the sum of its factors' inverses.

use std::ops::Range;

use crate::ball::{Ball, Precision};
use crate::interrupt;
use crate::kernels::hypergeometric::{FixedBall, Point};
use crate::kernels::special::integers::bit_length;
use crate::limbs::Int;

/// Runs of at most this many whole factors are multiplied one at a time.
const LEAF_FACTORS: u64 = 64;
/// The most factors in a block, and the bits for its coefficients: times a degree they fit a `u128`.
const MAX_BLOCK: usize = 15;
const COEFFICIENT_BITS: u64 = 124;

/// The product, for a positive `x`. `n` must be even unless `x` is a fraction.
pub fn product(x: &Point, n: u64, precision: Precision) -> Ball {
    match *x {
        _ if n == 0 => Ball::one(),
        Point::Binary(ref x) => in_pairs(x, n, Wanted::Value, precision).value,
        Point::Fraction(a, b) => {
            let above = of_integers(a, b, 0..n, Wanted::Value, precision).value;
            above.div(&Ball::from(b).pow(&Int::from(n), precision), precision)
        }
    }
}

/// `1/x + ... + 1/(x + n - 1)`, on the same terms: the product's derivative over the product.
pub fn inverse_sum(x: &Point, n: u64, precision: Precision) -> Ball {
    // Each product is differentiated in another variable, whose own derivative is `inner`.
    let (product, inner) = match *x {
        _ if n == 0 => return Ball::zero(),
        Point::Binary(ref x) => {
            let inner = x.clone().mul_2exp(1).add(&Ball::from(n - 1), precision);
            (in_pairs(x, n, Wanted::Slope, precision), inner)
        }
        Point::Fraction(a, b) => (of_integers(a, b, 0..n, Wanted::Slope, precision), Ball::from(b)),
    };
    let slope = product.slope.unwrap_or_else(Ball::unbounded);
    slope.mul(&inner, precision).div(&product.value, precision)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Value,
    /// The value and its derivative.
    Slope,
}

struct Rising {
    value: Ball,
    slope: Option<Ball>,
}

impl Rising {
    const INTERRUPTED: fn() -> Rising = || Rising { value: Ball::unbounded(), slope: None };

    fn times(&self, other: &Rising, precision: Precision) -> Rising {
        let slope = self.slope.as_ref().zip(other.slope.as_ref()).map(|(mine, theirs)| {
            mine.mul(&other.value, precision).add(&theirs.mul(&self.value, precision), precision)
        });
        Rising { value: self.value.mul(&other.value, precision), slope }
    }
}

/// The product of `a + k b` by a balanced tree, as a function of `a`.
fn of_integers(a: u64, b: u64, range: Range<u64>, wanted: Wanted, precision: Precision) -> Rising {
    if range.end - range.start > LEAF_FACTORS {
        if interrupt::check().is_err() {
            return Rising::INTERRUPTED();
        }
        let middle = range.start.midpoint(range.end);
        let early = of_integers(a, b, range.start..middle, wanted, precision);
        return early.times(&of_integers(a, b, middle..range.end, wanted, precision), precision);
    }
    let (mut value, mut slope) = (Int::from(1u64), Int::default());
    let mut factors = range.map(|k| a + k * b).peekable();
    while let Some(mut limb) = factors.next() {
        // No factor is below 1, so the derivative of a few is at most their count times their product.
        let mut limb_slope = 1u128;
        while let Some(factor) = factors.next_if(|&factor| limb.checked_mul(factor).is_some()) {
            limb_slope = limb_slope * u128::from(factor) + u128::from(limb);
            limb *= factor;
        }
        if wanted == Wanted::Slope {
            slope *= limb;
            slope += &(&value * &Int::from(limb_slope));
        }
        value *= limb;
    }
    let slope = (wanted == Wanted::Slope).then(|| Ball::from_int(&slope));
    Rising { value: Ball::from_int(&value), slope }
}

/// The product as a function of `y = x (x + n - 1)`.
///
/// Factors from opposite ends pair up to `y + k (n - 1 - k)`. A block of pairs is a polynomial in
/// `y` with short coefficients, so that it costs one long product.
fn in_pairs(x: &Ball, n: u64, wanted: Wanted, precision: Precision) -> Rising {
    let pairs = n / 2;
    let y = x.add(&Ball::from(n - 1), precision).mul(x, precision);
    let block = (COEFFICIENT_BITS / bit_length(pairs * pairs)).min(pairs.isqrt()) as usize;
    let block = block.min(MAX_BLOCK);
    let mut balls = vec![Ball::one(), y.clone()];
    for j in 2..=block {
        balls.push(balls[j / 2].mul(&balls[j.div_ceil(2)], precision));
    }
    let powers: Vec<FixedBall> = balls.iter().map(FixedBall::of).collect();
    let evaluate = |coefficients: &[u128]| {
        // The value is at least the constant term, and no coefficient is much larger than that.
        let mut sum = FixedBall::zero(-(precision.0 as i64));
        for (power, &coefficient) in powers.iter().zip(coefficients) {
            if coefficient >> 64 != 0 {
                sum.add_multiple(power, (coefficient >> 64) as u64, 1);
            }
            sum.add_multiple(power, coefficient as u64, 0);
        }
        sum.ball()
    };

    let mut product = Rising { value: y, slope: (wanted == Wanted::Slope).then(Ball::one) };
    for (index, first) in (1..pairs).step_by(block).enumerate() {
        if index % 16 == 15 && interrupt::check().is_err() {
            return Rising::INTERRUPTED();
        }
        let degree = block.min((pairs - first) as usize);
        let mut coefficients = [0u128; MAX_BLOCK + 1];
        coefficients[0] = 1;
        for (done, k) in (first..).take(degree).enumerate() {
            let constant = u128::from(k * (n - 1 - k));
            for j in (0..=done).rev() {
                coefficients[j + 1] += coefficients[j];
                coefficients[j] *= constant;
            }
        }
        let value = evaluate(&coefficients[..=degree]);
        let slope = (wanted == Wanted::Slope).then(|| {
            (1..=degree).for_each(|j| coefficients[j] *= j as u128);
            evaluate(&coefficients[1..=degree])
        });
        product = product.times(&Rising { value, slope }, precision);
    }
    product
}
