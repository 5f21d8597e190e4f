//! Bernoulli numbers: exact fractions from `ζ(2k)`, and the cache that Stirling's series and the
//! Euler-Maclaurin formula share.

use std::f64::consts::{E, PI};
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::integers::is_prime;
use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;
use crate::kernels::cache::ListCache;
use crate::kernels::constants::pi;
use crate::kernels::elementary::factorial;
use crate::kernels::{GUARD_BITS, Outcome, ROUGH, TooLong, cost};
use crate::limbs::Int;

/// The most limbs in the cache, which is 256 MB.
const MAX_CACHED_LIMBS: usize = 1 << 25;

static COEFFICIENTS: ListCache = ListCache::new();

pub fn clear() {
    COEFFICIENTS.clear();
}

/// The numerator and the denominator of `B(n)`, with `B(1) = -1/2`; `None` after an interrupt.
pub fn bernoulli(n: u64) -> Outcome<Option<(Int, Int)>> {
    let fraction = |above: i64, below: u64| Ok(Some((Int::from(above), Int::from(below))));
    match n {
        0 => fraction(1, 1),
        1 => fraction(-1, 2),
        _ if n % 2 == 1 => fraction(0, 1),
        _ => {
            let bits = Precision(log_size(n / 2).max(0.0) as u64);
            cost::afford(n as f64 / 4.0 * cost::product(bits))?;
            Ok(fractions(n / 2..=n / 2).and_then(|mut list| list.pop()))
        }
    }
}

/// Declines if [`coefficients`] would take too long from an empty cache.
pub fn afford_coefficients(len: usize, precision: Precision) -> Outcome<()> {
    if len.saturating_mul(precision.limbs()) > MAX_CACHED_LIMBS {
        return Err(TooLong);
    }
    let bits = Precision(log_size(len as u64).max(0.0) as u64);
    cost::afford((len as f64).powi(2) / 64.0 * cost::pass(bits))
}

/// `B(2k) / (2k (2k - 1))` for `k` from 1 to at least `len`; `None` after an interrupt.
pub fn coefficients(len: usize, precision: Precision) -> Option<Arc<[Ball]>> {
    COEFFICIENTS.get(len, precision, |len, precision| {
        let divided = |(k, (above, mut below)): (u64, (Int, Int))| {
            below *= 2 * k * (2 * k - 1);
            Ball::from_int(&above).div(&Ball::from_int(&below), precision)
        };
        Some((1..).zip(fractions(1..=len as u64)?).map(divided).collect())
    })
}

/// A little more than `log2 |B(2k)|`, by DLMF 24.11.2.
fn log_size(k: u64) -> f64 {
    let k = k as f64;
    2.0 * k * (k / (PI * E)).log2() + k.log2() / 2.0 + 4.0
}

/// The product of the primes `p` for which `p - 1` divides `2k` (DLMF 24.10.1).
fn denominator(k: u64) -> Int {
    let mut product = Int::from(1u64);
    for divisor in (1..=(2 * k).isqrt()).filter(|divisor| 2 * k % divisor == 0) {
        let other = Some(2 * k / divisor).filter(|&other| other != divisor);
        for prime in other.into_iter().chain([divisor]).map(|d| d + 1).filter(|&p| is_prime(p)) {
            product *= prime;
        }
    }
    product
}

/// `B(2k)` for each `k`, from `|B(2k)| = 2 (2k)! ζ(2k) / (2π)^(2k)` (DLMF 25.6.2). Times its
/// denominator that is a whole number, which a narrow enough ball singles out.
///
/// The work runs downwards, where each power in `ζ(2k)` follows from the last by a short product.
fn fractions(range: RangeInclusive<u64>) -> Option<Vec<(Int, Int)>> {
    let (first, last) = (*range.start(), *range.end());
    let denominators: Vec<Int> = range.clone().map(denominator).collect();
    let spare = denominators.iter().map(Int::bit_len).max()? + 2 * GUARD_BITS;
    let precision_at = |k| Precision(log_size(k).max(0.0) as u64 + spare);
    // The odd bases up to this one leave out less than 1/16 of a unit of the numerator.
    let last_base = |k: u64| {
        let bits = log_size(k) + denominators[(k - first) as usize].bit_len() as f64 + 4.0;
        (bits / (2 * k - 1) as f64).exp2() as u64 + 1
    };
    let power_precision = |k: u64, base: u64| {
        precision_at(k).less((2 * k * u64::from(base.ilog2())) as i64).max(ROUGH)
    };

    let top = precision_at(last);
    let mut powers = Vec::new();
    for base in (3..=range.clone().map(last_base).max()?).step_by(2) {
        interrupt::check().ok()?;
        let exponent = -Int::from(2 * last);
        powers.push((base, Ball::from(base).pow(&exponent, power_precision(last, base))));
    }
    let turn_squared = pi(top).mul_2exp(1).sqr(top);
    let mut scale =
        factorial(2 * last, top).mul_2exp(1).div(&turn_squared.pow(&Int::from(last), top), top);

    let mut fractions = Vec::new();
    for k in range.rev() {
        interrupt::check().ok()?;
        let (precision, bound) = (precision_at(k), last_base(k));
        // The terms past `bound` sum to less than the integral of `t^(-2k)` from there on.
        let tail = Ball::from(bound).pow(&Int::from(1 - 2 * k as i64), ROUGH).upper_abs();
        let mut odd = Ball::zero();
        for (base, power) in powers.iter_mut().rev() {
            let precision = power_precision(k, *base);
            if *base <= bound {
                odd = odd.add(power, precision);
            }
            *power = power.mul_u64(*base * *base, precision);
        }
        let odd = odd.add(&Ball::one(), precision);
        // ζ(2k) is the sum over odd bases, divided by `1 - 4^-k`.
        let mut size = scale.mul(&odd, precision).widened(scale.upper_abs() * tail);
        let mut step = 2 * k;
        while step < precision.0 {
            size = size.add(&size.clone().mul_2exp(-(step as i64)), precision);
            step *= 2;
        }
        // The factors left off multiply to `1 / (1 - 2^-step) <= 1 + 2^(1 - step)`.
        let left_off = size.upper_abs().mul_2exp(1 - step as i64);
        let below = &denominators[(k - first) as usize];
        let above = size.widened(left_off).mul(&Ball::from_int(below), precision);
        fractions.push((only_integer(&above.negated_if(k % 2 == 0))?, below.clone()));
        scale = scale.mul(&turn_squared, precision).div_u64(2 * k * (2 * k - 1), precision);
    }
    fractions.reverse();
    Some(fractions)
}

/// The whole number that `x` is known to hold, if `x` is narrow enough to tell.
fn only_integer(x: &Ball) -> Option<Int> {
    let half = Ball::one().mul_2exp(-1);
    (x.radius() < Mag::pow2(-1)).then(|| x.midpoint().add(&half, Precision::EXACT).floor_midpoint())
}
