//! The gamma, log-gamma, digamma and beta functions. Negative arguments are reflected (DLMF 5.5.3
//! and 5.5.4).

mod incomplete;
mod polygamma;
mod rising;
pub(super) mod stirling;
pub(super) mod taylor;

pub use incomplete::{gamma_p, gamma_q};
#[cfg(test)]
pub(super) use incomplete::{lower_by_series, upper_by_expansion};
pub use polygamma::polygamma;

use super::GUARD_BITS;
use super::enclose::{NARROW_BITS, grown};
use super::integers::bit_length;
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::constants::pi;
use crate::kernels::elementary::{MAX_FACTORIAL, exp, factorial, ln, sin_cos_pi};
use crate::kernels::ends::by_ends;
use crate::kernels::hypergeometric::{Goal, Point, Ratio, Series, Tail};
use crate::kernels::{Outcome, cost};

/// Γ leaves the exponent range before its argument has this many bits.
const MAX_WHOLE_BITS: u64 = 58;
/// From this precision on, Γ of a fraction does without Bernoulli numbers.
const MIN_SERIES_PRECISION: Precision = Precision(16_000);

/// The gamma function.
pub fn gamma(x: &Ball, precision: Precision) -> Outcome {
    let working = precision + GUARD_BITS;
    if !x.is_positive() {
        let Some((mirror, sine, _)) = reflected(x, working) else { return Ok(Ball::unbounded()) };
        let inverse = if x.whole_bits() < MAX_WHOLE_BITS / 2 && x.radius() < Mag::pow2(-8) {
            Ball::one().div(&gamma(&mirror, working)?, working)
        } else {
            exp(&ln_gamma(&mirror, working + 64)?.neg(), working)
        };
        return Ok(pi(working).div(&sine, working).mul(&inverse, precision));
    }
    if x.whole_bits() > MAX_WHOLE_BITS {
        return Ok(Ball::unbounded());
    }
    let is_short = |&n: &i64| n as u64 <= precision.0.min(MAX_FACTORIAL);
    if let Some(n) = x.small_integer().filter(is_short) {
        return Ok(factorial(n as u64 - 1, precision));
    }
    let slope = digamma_bound(x);
    if x.radius() * slope > Mag::ONE {
        return Ok(exp(&ln_gamma(x, working + 64)?, precision));
    }
    if let Some(value) = taylor::gamma(x, working) {
        return Ok(grown(value, x.radius() * slope).rounded(precision));
    }
    let (point, reach) = Point::within(x, precision);
    let value = match suits_series(&point, precision) {
        Some((a, b)) => gamma_of_fraction(a, b, working)?,
        None => {
            let working = working + logarithm_bits(point.whole_bits(), precision);
            let (logarithm, factor) = stirling::gamma_parts(&point, working)?;
            exp(&logarithm, working).mul(&factor, working)
        }
    };
    Ok(grown(value, reach * slope).rounded(precision))
}

/// `ln |Γ(x)|`.
pub fn ln_gamma(x: &Ball, precision: Precision) -> Outcome {
    let working = precision + GUARD_BITS;
    if !x.is_positive() {
        let Some((mirror, sine, _)) = reflected(x, working) else { return Ok(Ball::unbounded()) };
        let rest = ln_gamma(&mirror, working)?;
        return Ok(ln(&pi(working).div(&sine.abs(), working), working).sub(&rest, precision));
    }
    if matches!(x.small_integer(), Some(1 | 2)) {
        return Ok(Ball::zero());
    }
    if let Some(value) = taylor::gamma(x, working) {
        return Ok(ln(&value, precision).widened(x.radius() * digamma_bound(x)));
    }
    let (point, reach) = Point::within(x, precision);
    if let Some((a, b)) = suits_series(&point, precision) {
        let value = gamma_of_fraction(a, b, working)?;
        return Ok(ln(&value, precision).widened(reach * digamma_bound(x)));
    }
    let working = working + logarithm_bits(0, precision);
    let (logarithm, factor) = stirling::gamma_parts(&point, working)?;
    Ok(logarithm.add(&ln(&factor, working), precision).widened(reach * digamma_bound(x)))
}

/// The derivative of `ln |Γ(x)|`.
pub fn digamma(x: &Ball, precision: Precision) -> Outcome {
    let working = precision + GUARD_BITS;
    if !x.is_positive() {
        let Some((mirror, sine, cosine)) = reflected(x, working) else {
            return Ok(Ball::unbounded());
        };
        let pole = pi(working).mul(&cosine, working).div(&sine, working);
        return Ok(digamma(&mirror, working)?.sub(&pole, precision));
    }
    if x.accuracy() < NARROW_BITS {
        return by_ends(x, precision, digamma);
    }
    let (point, reach) = Point::within(x, precision);
    // By DLMF 5.15.1, `0 < ψ'(x) < 1/x^2 + 1/x`: the terms past the first are below an integral.
    let relative = reach.div_up(x.lower_abs());
    let value = stirling::digamma(&point, working + bit_length(precision.0))?;
    Ok(value.widened(relative + relative.div_up(x.lower_abs())).rounded(precision))
}

/// `Γ(a) Γ(b) / Γ(a + b)`, which is zero where only the last has a pole.
pub fn beta(a: &Ball, b: &Ball, precision: Precision) -> Outcome {
    // The logarithms may be far larger than their sum, which has to be right after the point.
    let size = a.whole_bits().max(b.whole_bits());
    let working = precision + GUARD_BITS + size + bit_length(size + 64);
    cost::afford(3.0 * cost::elementary(working))?;
    // `Γ(x) = exp(logarithm) / divisor`.
    let parts = |x: &Ball| -> Outcome<(Ball, Ball)> {
        if x.is_positive() {
            return Ok((ln_gamma(x, working)?, Ball::one()));
        }
        let mirror = Ball::one().sub(x, working);
        if !mirror.is_positive() {
            return Ok((Ball::unbounded(), Ball::unbounded()));
        }
        let divisor = sin_cos_pi(x, working).0.div(&pi(working), working);
        Ok((ln_gamma(&mirror, working)?.neg(), divisor))
    };
    let (first, second, both) = (parts(a)?, parts(b)?, parts(&a.add(b, working))?);
    let divisor = first.1.mul(&second.1, working);
    let logarithm = first.0.add(&second.0, working).sub(&both.0, working);
    let working = precision + GUARD_BITS;
    Ok(exp(&logarithm, working).mul(&both.1, working).div(&divisor, precision))
}

/// `1 - x`, `sin(πx)` and `cos(πx)`, if `x` is shown to be negative and to hold no pole.
fn reflected(x: &Ball, precision: Precision) -> Option<(Ball, Ball, Ball)> {
    x.sign()?;
    let (sine, cosine) = sin_cos_pi(x, precision);
    let mirror = || Ball::one().sub(x, precision + x.whole_bits() + 8);
    (!sine.lower_abs().is_zero()).then(|| (mirror(), sine, cosine))
}

/// The bits before the point of `ln Γ`, once an argument of this many bits has been shifted.
fn logarithm_bits(whole_bits: u64, precision: Precision) -> u64 {
    let bits = whole_bits.max(bit_length(precision.0));
    bits + bit_length(bits)
}

/// A bound on `|ψ|` over a positive ball, from `ln x - 1/x < ψ(x) < ln x` (DLMF 5.9.13, where the
/// bracket in the integral lies between -1 and 0).
fn digamma_bound(x: &Ball) -> Mag {
    // Below 1, `|ln x| < 1/x`. Above, `ln x` is less than the bits before the point.
    let logarithm = Mag::from_u64(x.upper_abs().exponent().max(0) as u64);
    logarithm + Mag::pow2(1).div_up(x.lower_abs())
}

/// The point as a fraction, if [`gamma_of_fraction`] is the quicker method for it.
fn suits_series(x: &Point, precision: Precision) -> Option<(u64, u64)> {
    let Point::Fraction(a, b) = *x else { return None };
    (precision >= MIN_SERIES_PRECISION && a / b < precision.0).then_some((a, b))
}

/// `Γ(a/b)` from `Γ(x) = γ(x, T) + Γ(x, T)` at the `x` in `(0, 1]` that differs by a whole number.
pub(super) fn gamma_of_fraction(a: u64, b: u64, precision: Precision) -> Outcome {
    let (steps, a) = ((a - 1) / b, (a - 1) % b + 1);
    let (cut, working) = (precision.0 * 7 / 10 + 1, precision + 32);
    cost::afford(4.0 * cost::elementary(working))?;
    // DLMF 8.7.1: `γ(x, T) = T^x e^-T / x` times the sum of `T^k / ((x + 1) ... (x + k))`.
    let (end, ratio) = (Point::Fraction(cut, 1), &|k| Ratio([b as i64, 1], [a + k * b, 1]));
    let series = Series { z: end.monomial(1, 0), ratio, tail: Tail::Convergent };
    let sum = series.sum(Goal::Relative(working))?;
    let (x, end) = (Point::Fraction(a, b), Ball::from(cut));
    let exponent = ln(&end, working).mul(&x.ball(working), working).sub(&end, working);
    let lower = exp(&exponent, working).mul(&sum, working).mul(&x.inverse(working), working);
    // For `t >= 1` and `x <= 1`, `t^(x-1) <= 1`. So `0 < Γ(x, T) <= e^-T`, and `0.7 > ln 2`.
    let value = lower.widened(Mag::pow2(-(precision.0 as i64)));
    Ok(value.mul(&rising::product(&x, steps, working), working))
}
