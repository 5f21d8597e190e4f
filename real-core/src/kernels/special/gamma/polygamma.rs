//! The derivatives of the digamma function, by the Euler-Maclaurin formula.

use super::{digamma, gamma};
use crate::ball::{Ball, Precision};
use crate::interrupt;
use crate::kernels::ends::by_ends;
use crate::kernels::special::enclose::NARROW_BITS;
use crate::kernels::special::integers::{bit_length, short_order};
use crate::kernels::special::{GUARD_BITS, euler_maclaurin};
use crate::kernels::{Outcome, cost};
use crate::limbs::Int;

/// The n-th derivative of the digamma function.
///
/// With s = n + 1 it is (−1)ˢ·n! times the sum of (x + k)⁻ˢ over k ≥ 0 (DLMF 5.15.1, differentiated).
/// From z = x + N > 0 on, that sum is z⁻ˢ·(z/n + 1/2 + the sum of T(k)), with the T of
/// `euler_maclaurin`. The even derivatives of t⁻ˢ are all positive, so the remainder is at most
/// the first term left off (as argued in DLMF 2.10.i).
pub fn polygamma(order: &Ball, x: &Ball, precision: Precision) -> Outcome {
    let n = short_order(order)?;
    if n == 0 {
        return digamma(x, precision);
    } else if x.is_positive() && x.accuracy() < NARROW_BITS {
        // Each term is monotonic, and in the same direction.
        return by_ends(x, precision, |x, precision| polygamma(order, x, precision));
    }
    let working = precision.useful_for(x.accuracy()) + 2 * GUARD_BITS + bit_length(n);
    let (s, exponent) = (n + 1, -Int::from(n + 1));
    // Then T falls by a factor of 4 or more for as many terms as are needed.
    let least = (s + working.0) as f64 / 3.0 + 2.0;
    let shift = (least - x.estimate()).max(0.0).ceil();
    cost::afford(shift * (2 + 2 * bit_length(s)) as f64 * cost::product(working))?;
    let (mut sum, mut z) = (Ball::zero(), x.clone());
    for k in 1..=shift as u64 {
        sum = sum.add(&z.pow(&exponent, working), working);
        z = x.add(&Ball::from(k), working + 64);
        if !sum.is_finite() || k % 64 == 0 && interrupt::check().is_err() {
            return Ok(Ball::unbounded());
        }
    }
    if !z.is_positive() {
        return Ok(Ball::unbounded());
    }
    let count = euler_maclaurin::terms(s as f64, z.estimate(), working);
    let tail = euler_maclaurin::corrections(&s.into(), &z, count, &|_| working, working)?;
    let tail = z.div_u64(n, working).add(&Ball::one().mul_2exp(-1), working).add(&tail, working);
    let sum = sum.add(&tail.mul(&z.pow(&exponent, working), working), working);
    Ok(sum.mul(&gamma(&s.into(), working)?, precision).negated_if(n % 2 == 0))
}
