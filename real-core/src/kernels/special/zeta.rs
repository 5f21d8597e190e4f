//! Riemann's zeta function.

use std::f64::consts::TAU;

use super::enclose::{NARROW_BITS, grown};
use super::integers::{bit_length, is_prime, prime_factors};
use super::{GUARD_BITS, bernoulli, euler_maclaurin, gamma};
use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;
use crate::kernels::cache::ListCache;
use crate::kernels::constants::{apery, pi};
use crate::kernels::elementary::{exp, ln, sin_cos_pi};
use crate::kernels::ends::by_ends;
use crate::kernels::hypergeometric::Point;
use crate::kernels::{Outcome, ROUGH, cost};
use crate::limbs::Int;

/// The powers summed for each bit of precision. The formula could not reach it below 0.111.
const POWERS_PER_BIT: f64 = 0.16;
/// Up to this denominator, a root is quicker than an exponential.
const MAX_ROOT_DEGREE: u64 = 64;

/// The logarithms of the primes, in order.
static LOGARITHMS: ListCache = ListCache::new();

pub fn clear() {
    LOGARITHMS.clear();
}

/// The zeta function.
pub fn zeta(s: &Ball, precision: Precision) -> Outcome {
    let excess = s.sub(&Ball::one(), ROUGH);
    if excess.lower_abs().is_zero() {
        return Ok(Ball::unbounded());
    }
    // From 3 on, `0 < ζ(s) - 1 < 2^-s (1 + 2/(s - 1)) <= 2^(1 - s)`, by an integral.
    let least = Ball::from(excess.lower_abs()).estimate().min(1e18) as u64;
    if excess.is_positive() && least > precision.0 + 2 {
        return Ok(Ball::one().widened(Mag::pow2(-(least as i64))));
    }
    if s.radius() > Mag::pow2(-NARROW_BITS) && excess.is_positive() {
        // Each term of the defining series falls.
        return by_ends(s, precision, zeta);
    }
    let working = precision + GUARD_BITS;
    let value = match s.small_integer() {
        Some(0) => Ball::from(-1i64).mul_2exp(-1),
        Some(3) => apery(precision)?,
        Some(n) if (n > 0) == (n % 2 == 0) && has_short_bernoulli(n, precision) => {
            by_bernoulli(n, working)?
        }
        Some(n @ 2..) if (n as u64) < 2 * bit_length(precision.0) => {
            by_acceleration(n as u64, working)?
        }
        _ if s.estimate() < -0.5 || !s.add(&Ball::one(), ROUGH).is_positive() => {
            by_reflection(s, working)?
        }
        _ => by_euler_maclaurin(s, working)?,
    };
    Ok(value.rounded(precision))
}

/// Whether the exact Bernoulli number for this argument is no longer than the precision.
fn has_short_bernoulli(n: i64, precision: Precision) -> bool {
    n.unsigned_abs().saturating_mul(bit_length(n.unsigned_abs())) <= precision.0
}

/// DLMF 25.6.2 for a positive even `n`, and 25.6.3 for a negative odd one.
pub fn by_bernoulli(n: i64, precision: Precision) -> Outcome {
    let index = if n > 0 { n } else { 1 - n } as u64;
    let Some((above, below)) = bernoulli(index)? else { return Ok(Ball::unbounded()) };
    let number = Ball::from_int(&above).div(&Ball::from_int(&below), precision);
    if n < 0 {
        return Ok(number.div_u64(index, precision).neg());
    }
    let power = pi(precision + bit_length(index)).mul_2exp(1).pow(&Int::from(index), precision);
    let divisor = gamma(&Ball::from(index + 1), precision)?.mul_2exp(1);
    Ok(number.abs().mul(&power, precision).div(&divisor, precision))
}

/// DLMF 25.4.2: `ζ(s) = 2 (2π)^(s-1) sin(πs/2) Γ(1 - s) ζ(1 - s)`.
pub fn by_reflection(s: &Ball, precision: Precision) -> Outcome {
    let sine = sin_cos_pi(&s.clone().mul_2exp(-1), precision).0;
    if sine.is_zero() {
        return Ok(sine);
    }
    let working = precision + s.whole_bits().min(64) + GUARD_BITS;
    let mirror = Ball::one().sub(s, working);
    if !mirror.sub(&Ball::one(), ROUGH).is_positive() {
        return Ok(Ball::unbounded());
    }
    let product = zeta(&mirror, precision)?.mul(&gamma(&mirror, precision)?, precision);
    let exponent = ln(&pi(working).mul_2exp(1), working).mul(&mirror, working).neg();
    Ok(product.mul(&exp(&exponent, precision), precision).mul(&sine, precision).mul_2exp(1))
}

/// For a whole `s >= 2`: Algorithm 1 of Cohen, Rodriguez Villegas and Zagier, "Convergence
/// acceleration of alternating series", on the sum `η` of `(-1)^k / (k + 1)^s` (DLMF 25.2.3).
///
/// The terms are the moments of a positive measure on `[0, 1]`, so by their Proposition 1 the
/// error is at most `η / d < 1 / d`. Every step is a product or a quotient by a short number.
pub fn by_acceleration(s: u64, precision: Precision) -> Outcome {
    // `d` grows by `3 + sqrt(8) > 2^2.54` a term.
    let n = precision.0 * 100 / 254 + 2;
    let working = precision + 2 * bit_length(n) + GUARD_BITS;
    cost::afford(n as f64 * (6 + s / 2) as f64 * cost::pass(working))?;
    // `d` is the sum of the sizes `b(k)` of the coefficients of the Chebyshev polynomial
    // `T_n(1 - 2x)`, and the weight of term `k` is the sum of those past `k`.
    let mut b = Ball::one().mul_2exp(2 * n as i64 - 1);
    let (mut weight, mut sum) = (Ball::zero(), Ball::zero());
    for k in (1..=n).rev() {
        if k % 64 == 0 && interrupt::check().is_err() {
            return Ok(Ball::unbounded());
        }
        weight = weight.add(&b, working);
        let term = weight.div(&Ball::from_int(&Int::from(k).pow(s)), working);
        sum = term.sub(&sum, working);
        b = b.mul_u64(k * (2 * k - 1), working).div_u64(2 * (n + k - 1) * (n - k + 1), working);
    }
    let d = weight.add(&b, working);
    let eta = sum.widened(Mag::ONE).div(&d, working);
    Ok(eta.div(&Ball::one().sub(&Ball::one().mul_2exp(1 - s as i64), working), precision))
}

/// For `s > -1`, DLMF 25.2.9:
///
/// `ζ(s) = 1^-s + ... + N^-s + N^-s (N/(s - 1) - 1/2 + the sum of T(k))`, with the `T` of
/// [`euler_maclaurin`] at `z = N`.
///
/// For a real `s` the remainder is at most the first term left off (Edwards, "Riemann's Zeta
/// Function", section 6.4).
pub fn by_euler_maclaurin(s: &Ball, precision: Precision) -> Outcome {
    let working = precision + 2 * bit_length(precision.0);
    let (bits, rough) = (working.0 as f64, s.estimate().max(0.0));
    // For a large `s`, a few powers are enough alone.
    let n = (POWERS_PER_BIT * bits + 4.0).min(((bits + 8.0) / rough).exp2() + 2.0) as u64;
    cost::afford(n as f64 / (n as f64).ln() * 2.0 * cost::elementary(working))?;

    // Term `k` is about `2 s (s + 1) ... (s + 2k - 2) / (2πN)^(2k) N^(1 - s)`.
    let turn = TAU * n as f64;
    let mut size = (rough.max(1.0) / turn).log2() - rough * (n as f64).log2();
    let mut precisions = Vec::new();
    loop {
        precisions.push(Precision((bits + size).max(0.0) as u64 + GUARD_BITS));
        let ratio = (rough + 2.0 * precisions.len() as f64) / turn;
        if bits + size <= 0.0 || ratio >= 1.0 {
            break;
        }
        size += 2.0 * ratio.log2();
    }
    let precision_of = |k| precisions[k as usize - 1];
    let sum = euler_maclaurin::corrections(s, &n.into(), precisions.len(), &precision_of, working)?;
    if !sum.is_finite() {
        return Ok(sum);
    }
    let Some((powers, last)) = power_sum(s, n, working) else { return Ok(Ball::unbounded()) };
    let pole = Ball::from(n).div(&s.sub(&Ball::one(), working), working);
    let rest = sum.sub(&Ball::one().mul_2exp(-1), working);
    Ok(powers.add(&rest.add(&pole, working).mul(&last, working), precision))
}

/// `1^-s + ... + n^-s` and its last term, for `n >= 2`; `None` after an interrupt.
///
/// Only a prime's power is computed afresh, and that of an odd number takes one product. The even
/// numbers are the odd ones times powers of 2.
fn power_sum(s: &Ball, n: u64, precision: Precision) -> Option<(Ball, Ball)> {
    let (point, reach) = Point::within(&s.clone().abs(), precision);
    let fraction = match point {
        Point::Fraction(a, b) if b <= MAX_ROOT_DEGREE && !s.has_negative_midpoint() => Some((a, b)),
        _ => None,
    };
    let factors = prime_factors(n as usize);
    let logarithms = match fraction {
        Some(_) => None,
        None => Some(prime_logarithms(factors.iter().filter(|&&f| f == 0).count(), precision)?),
    };
    let rough = s.estimate().max(0.0);
    let precision_of = |k: u64| precision.less((rough * f64::from(k.ilog2())) as i64).max(ROUGH);
    let mut primes = 0;
    let mut prime_power = |prime: u64| {
        let precision = precision_of(prime);
        primes += 1;
        match (fraction, &logarithms) {
            (Some((a, b)), _) => {
                let root = Ball::from(prime).pow(&Int::from(a), precision).root(b, precision);
                // Across `s` the exponent moves by at most the reach times `ln p < 64`.
                grown(Ball::one().div(&root, precision), reach.mul_2exp(6))
            }
            (None, Some(logarithms)) => {
                exp(&logarithms[primes - 1].mul(s, precision + 32).neg(), precision)
            }
            (None, None) => Ball::unbounded(),
        }
    };

    let two = prime_power(2);
    // `powers[k / 2]` is `k^-s` for an odd `k`.
    let mut powers = vec![Ball::one()];
    let (mut odd_sum, mut sum, mut next) = (Ball::one(), Ball::zero(), 3);
    for halvings in (0..=n.ilog2()).rev() {
        while next <= n >> halvings {
            if next % 32 == 31 {
                interrupt::check().ok()?;
            }
            let power = match factors[next as usize] as usize {
                0 => prime_power(next),
                factor => {
                    powers[factor / 2].mul(&powers[next as usize / factor / 2], precision_of(next))
                }
            };
            odd_sum = odd_sum.add(&power, precision);
            powers.push(power);
            next += 2;
        }
        sum = sum.mul(&two, precision).add(&odd_sum, precision);
    }
    let twos = two.pow(&Int::from(u64::from(n.trailing_zeros())), precision);
    Some((sum, powers[(n >> n.trailing_zeros()) as usize / 2].mul(&twos, precision)))
}

fn prime_logarithms(count: usize, precision: Precision) -> Option<std::sync::Arc<[Ball]>> {
    LOGARITHMS.get(count, precision + 32, |count, precision| {
        let primes = (2u64..).filter(|&p| is_prime(p));
        let logarithm = |prime| Some(ln(&Ball::from(prime), precision)).filter(Ball::is_finite);
        primes.take(count).map(|prime: u64| interrupt::check().ok().and(logarithm(prime))).collect()
    })
}
