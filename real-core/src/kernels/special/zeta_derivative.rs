//! The derivatives of Riemann's zeta function, by the Euler-Maclaurin formula on Taylor series.

use super::integers::{bit_length, short_order};
use super::{GUARD_BITS, bernoulli, euler_maclaurin, zeta};
use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;
use crate::kernels::elementary::{exp, ln};
use crate::kernels::{Outcome, ROUGH, cost};
use crate::limbs::Int;

/// The n-th derivative of the zeta function.
///
/// ζ(w) is the sum of k⁻ʷ for k < N, plus N⁻ʷ·(N/(w − 1) + 1/2 + T(1) + … + T(M)), with the T of
/// `euler_maclaurin` at z = N, plus a remainder R(w). Here w = s + t, and all but R is taken as a
/// series in t.
///
/// If σ = Re w has σ + 2M ≥ 2, then |R| ≤ 4·|w(w + 1)…(w + 2M − 1)|/(2π)²ᴹ·N^(1 − σ − 2M)
/// (Johansson, "Rigorous high-precision computation of the Hurwitz zeta function and its
/// derivatives", theorem 1). By Cauchy's estimate on |t| = 1, that bounds each coefficient of R.
pub fn zeta_derivative(order: &Ball, s: &Ball, precision: Precision) -> Outcome {
    let n = short_order(order)?;
    if n == 0 {
        return zeta(s, precision);
    }
    let (size, order) = (Ball::from(s.upper_abs()).estimate() + 2.0, n as usize);
    let accuracy = s.accuracy().max(-s.radius().exponent());
    // The coefficient can be as small as 2⁻ˢ·(ln 2)ⁿ/n!, and for s < 0 the powers cancel.
    let bits = precision.useful_for(accuracy).0 as f64 + (n * (1 + bit_length(n))) as f64;
    let bits = bits + size * if s.is_positive() { 1.0 } else { (bits + size).log2() + 4.0 };
    let cut = (size + bits) / 3.0 + 2.0;
    cost::afford(cut * bits)?;
    let (working, cut) = (Precision(bits as u64 + 2 * GUARD_BITS), cut as u64);
    let count = euler_maclaurin::terms(size, cut as f64, working)
        + if s.is_positive() { 1 } else { size as usize };
    let products = (count as f64 + n as f64) * (3 * n + 3) as f64;
    cost::afford(cut as f64 * 2.0 * cost::elementary(working) + products * cost::product(working))?;
    bernoulli::afford_coefficients(count, working)?;
    let Some(coefficients) = bernoulli::coefficients(count, working) else {
        return Ok(Ball::unbounded());
    };

    // `rising` is the series of w(w + 1)…(w + 2k − 2)/((2k − 2)!·N²ᵏ⁻¹).
    let (inverse, zero) = (Ball::one().div(&s.sub(&Ball::one(), working), working), Ball::zero());
    let poles = std::iter::successors(Some(inverse.mul_u64(cut, working)), |own| {
        Some(own.mul(&inverse, working).neg())
    });
    let mut bracket = Vec::from_iter(poles.take(order + 1));
    bracket[0] = bracket[0].add(&Ball::one().mul_2exp(-1), working);
    let mut rising = vec![zero.clone(); order + 1];
    (rising[0], rising[1]) = (s.div_u64(cut, working), Ball::one().div_u64(cut, working));
    let mut bound = Ball::from(4_u64).mul(&exp(&log_remainder(s, cut, count), ROUGH), ROUGH);
    for (k, coefficient) in (1..).zip(&coefficients[..count]) {
        if interrupt::check().is_err() {
            return Ok(Ball::unbounded());
        }
        for (total, own) in bracket.iter_mut().zip(&rising) {
            *total = total.add(&own.mul(coefficient, working), working);
        }
        for j in [2 * k - 1, 2 * k] {
            let factor = s.add(&Ball::from(j), working);
            for at in (0..=order).rev() {
                let lower = if at == 0 { &zero } else { &rising[at - 1] };
                rising[at] =
                    rising[at].mul(&factor, working).add(lower, working).div_u64(j * cut, working);
            }
            // |w + j − 1| ≤ |s| + j, and 2π > 6.25.
            bound = bound
                .mul(&Ball::from(s.upper_abs() + Mag::from_u64(j)), ROUGH)
                .mul_2exp(2)
                .div_u64(25, ROUGH);
        }
    }

    // The n-th derivative of k⁻ʷ·g(w) is k⁻ˢ times the sum of gⱼ·(−ln k)ⁿ⁻ʲ·n!/(n − j)!.
    let logarithm = |k: u64| ln(&Ball::from(k), working).neg();
    let last = logarithm(cut);
    let (mut sum, mut weight) = (Ball::zero(), Ball::one());
    for (j, own) in (0..).zip(&bracket) {
        sum = sum.mul(&last, working).add(&own.mul(&weight, working), working);
        weight = weight.mul_u64((n - j).max(1), working);
    }
    sum = sum
        .mul(&exp(&last.mul(s, working), working), working)
        .widened(bound.upper_abs() * weight.upper_abs());
    for own in (2..cut).map(logarithm) {
        if interrupt::check().is_err() {
            return Ok(Ball::unbounded());
        }
        let power = exp(&own.mul(s, working), working);
        sum = sum.add(&power.mul(&own.pow(&Int::from(n), working), working), working);
    }
    Ok(sum.rounded(precision))
}

/// The logarithm of N^(1 − σ − 2M) at the least σ, which is s − 1. It is unbounded unless σ + 2M ≥ 2.
fn log_remainder(s: &Ball, cut: u64, count: usize) -> Ball {
    let excess = s.add(&Ball::from(2 * count as i64 - 3), ROUGH);
    match excess.is_positive() {
        true => excess.add(&Ball::one(), ROUGH).mul(&ln(&Ball::from(cut), ROUGH), ROUGH).neg(),
        false => Ball::unbounded(),
    }
}
