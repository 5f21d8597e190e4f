//! Stirling's series for `ln Γ` and `ψ`, after a shift that makes the argument large.

use std::f64::consts::TAU;

use super::rising;
use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;
use crate::kernels::constants::pi;
use crate::kernels::elementary::ln;
use crate::kernels::hypergeometric::Point;
use crate::kernels::special::bernoulli;
use crate::kernels::{Outcome, cost};

/// The series starts at the precision times this. It could not reach the precision below 0.111.
/// A longer shift saves terms, and costs little for a fraction.
fn start_per_bit(x: &Point) -> f64 {
    match x {
        Point::Binary(_) => 0.2,
        Point::Fraction(..) => 0.5,
    }
}

/// `L` and `F` with `Γ(x) = F exp(L)`, each to this relative precision, for a positive `x`.
pub fn gamma_parts(x: &Point, precision: Precision) -> Outcome<(Ball, Ball)> {
    let shifted = Shifted::new(x, precision)?;
    let z = &shifted.z;
    // DLMF 5.11.1: `ln Γ(z) = (z - 1/2) ln z - z + ln sqrt(2π) + the sum of c(k) / z^(2k - 1)`.
    let sum = shifted.sum(|_| 1).div(z, precision);
    let main = z.sub(&Ball::one().mul_2exp(-1), precision).mul(&ln(z, precision), precision);
    let root = pi(precision).mul_2exp(1).sqrt(precision);
    let factor = root.div(&rising::product(x, shifted.shift, precision), precision);
    Ok((main.sub(z, precision).add(&sum, precision), factor))
}

/// `ψ(x)` for a positive `x`.
pub fn digamma(x: &Point, precision: Precision) -> Outcome {
    let shifted = Shifted::new(x, precision)?;
    let z = &shifted.z;
    // DLMF 5.11.2: `ψ(z) = ln z - 1/(2z) - the sum of (2k - 1) c(k) / z^(2k)`.
    let sum = shifted.sum(|k| 2 * k - 1).div(z, precision);
    let rest = sum.add(&Ball::one().mul_2exp(-1), precision).div(z, precision);
    let steps = rising::inverse_sum(x, shifted.shift, precision);
    Ok(ln(z, precision).sub(&rest, precision).sub(&steps, precision))
}

/// `z = x + shift`, and the plan for its series.
struct Shifted {
    z: Ball,
    /// The numerator and the denominator of `z`, if they are short.
    fraction: Option<(u64, u64)>,
    shift: u64,
    /// The precision for each term, up to and including the first that is left off.
    precisions: Vec<Precision>,
    precision: Precision,
}

impl Shifted {
    fn new(x: &Point, precision: Precision) -> Outcome<Shifted> {
        let start = start_per_bit(x) * precision.0 as f64 + 4.0;
        let shift = ((start - x.estimate()).max(0.0) as u64).next_multiple_of(2);
        cost::afford(shift as f64 / 4.0 * cost::product(precision))?;
        cost::afford(2.0 * cost::elementary(precision))?;
        let fraction = match *x {
            Point::Fraction(a, b) => Some((a + shift * b, b)),
            Point::Binary(_) => None,
        };
        let z = x.ball(precision).add(&Ball::from(shift), precision);

        // Either series is needed to `precision` bits of `z` times `ln z`, or of `ln z` alone, and
        // then its k-th term counts about `(2k)! / (2πz)^(2k)`.
        let lower = z.lower_abs();
        let step = Mag::ONE.div_up(lower.mul_down(lower) * Mag::from_u64((TAU * TAU) as u64));
        let (mut term, mut precisions) = (step, Vec::with_capacity(32));
        for k in 1.. {
            let bits = precision.less(-term.exponent());
            precisions.push(bits + 8);
            if bits.0 == 0 {
                break;
            }
            term = term * step * Mag::from_u64(2 * k * (2 * k + 1));
        }
        bernoulli::afford_coefficients(precisions.len(), precision)?;
        cost::afford(precisions.len() as f64 / 2.0 * cost::product(precision))?;
        Ok(Shifted { z, fraction, shift, precisions, precision })
    }

    /// The sum of `weight(k) c(k) / z^(2k - 2)`, with `c(k) = B(2k) / (2k (2k - 1))`.
    ///
    /// By DLMF 5.11(ii), for a positive `z` the remainder of either series is at most the first
    /// term left off.
    fn sum(&self, weight: impl Fn(u64) -> u64) -> Ball {
        let len = self.precisions.len();
        let Some(coefficients) = bernoulli::coefficients(len, self.precision) else {
            return Ball::unbounded();
        };
        let square = |n: u64| Ball::from(n).sqr(Precision::EXACT);
        let (above, below) = match self.fraction {
            Some((a, b)) => (square(b), Some(square(a))),
            None => (Ball::one().div(&self.z, self.precision).sqr(self.precision), None),
        };
        let left_off = coefficients[len - 1].upper_abs() * Mag::from_u64(weight(len as u64));
        let mut sum = Ball::around_zero(left_off);
        for index in (0..len - 1).rev() {
            if index % 32 == 31 && interrupt::check().is_err() {
                return Ball::unbounded();
            }
            let precision = self.precisions[index];
            sum = sum.mul(&above, precision);
            if let Some(below) = &below {
                sum = sum.div(below, precision);
            }
            sum = match weight(index as u64 + 1) {
                1 => sum.add(&coefficients[index], precision),
                weight => sum.add(&coefficients[index].mul_u64(weight, precision), precision),
            };
        }
        sum
    }
}
