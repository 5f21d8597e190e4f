//! The regularised incomplete gamma functions `P(a, x)` and `Q(a, x) = 1 - P(a, x)`.

use std::f64::consts::{LN_2, LOG2_E};

use super::ln_gamma;
use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;
use crate::kernels::elementary::{exp, ln};
use crate::kernels::ends::exact_ends;
use crate::kernels::special::GUARD_BITS;
use crate::kernels::special::enclose::{NARROW_BITS, narrower};
use crate::kernels::special::integers::bit_length;
use crate::kernels::{Outcome, ROUGH, cost};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Incomplete {
    Lower,
    Upper,
}

/// `P(a, x)`, for `a > 0` and the part of `x` that is not negative.
pub fn gamma_p(a: &Ball, x: &Ball, precision: Precision) -> Outcome {
    incomplete(Incomplete::Lower, a, x, precision)
}

/// `Q(a, x)`, for `a > 0` and the part of `x` that is not negative.
pub fn gamma_q(a: &Ball, x: &Ball, precision: Precision) -> Outcome {
    incomplete(Incomplete::Upper, a, x, precision)
}

fn incomplete(part: Incomplete, a: &Ball, x: &Ball, precision: Precision) -> Outcome {
    let range = Ball::one().widened(Mag::ONE).mul_2exp(-1);
    if !a.is_positive() || !x.is_finite() {
        return Ok(range);
    }
    // The radii count about `sqrt(a)` times over in the sums, and `a ln x` times in their factor.
    let is_narrow = |y: &Ball| y.accuracy() > NARROW_BITS + a.whole_bits().min(1 << 20) as i64;
    if is_narrow(a) && is_narrow(x) {
        return Ok(narrower(of_narrow(part, a, x, precision)?, range));
    }
    // `P` rises with `x`, and falls as `a` rises: a gamma variate of shape `a + h` is the sum of one
    // of shape `a` and one of shape `h`.
    let ([a_low, a_high], [x_low, x_high]) = (exact_ends(a, precision), exact_ends(x, precision));
    if !a_low.is_positive() || ![&a_low, &a_high, &x_low, &x_high].iter().all(|y| y.is_exact()) {
        return Ok(range);
    }
    let (least, most) = (
        of_narrow(part, &a_high, &x_low, precision)?,
        of_narrow(part, &a_low, &x_high, precision)?,
    );
    Ok(narrower(least.hull(&most, precision), range))
}

/// For an `x` that is exact or has a sign.
fn of_narrow(part: Incomplete, a: &Ball, x: &Ball, precision: Precision) -> Outcome {
    let working = precision + GUARD_BITS;
    let as_wanted = |found: Incomplete, value: Ball| {
        if found == part { value.rounded(precision) } else { Ball::one().sub(&value, precision) }
    };
    if !x.is_positive() {
        return Ok(as_wanted(Incomplete::Lower, Ball::zero()));
    }
    let is_past_mean = x.sub(a, ROUGH).is_positive();
    if is_past_mean {
        if let Some(upper) = upper_by_expansion(a, x, working)? {
            return Ok(as_wanted(Incomplete::Upper, upper));
        }
    }
    // `Q` is not much below `min(a, 1) exp(-x)`, and near 1/2 or more if `1 <= a` and `x <= a`.
    let mut lost = 0;
    if part == Incomplete::Upper {
        lost = (-a.approximate().1).max(0) as u64 + GUARD_BITS;
        if is_past_mean {
            lost = lost.saturating_add((x.estimate() * LOG2_E) as u64);
        }
    }
    Ok(as_wanted(Incomplete::Lower, lower_by_series(a, x, working + lost)?))
}

/// DLMF 8.7.1: `P = x^a e^-x / Γ(a + 1)` times the sum of `x^k / ((a + 1) ... (a + k))`.
pub fn lower_by_series(a: &Ball, x: &Ball, precision: Precision) -> Outcome {
    let rising = x.sub(a, ROUGH).estimate().max(0.0);
    let terms = rising + terms_to_fall(x, a, precision);
    let working = afford_terms(terms, precision)?;
    let factor = leading_factor(a, x, precision)?.div(a, working);
    let (mut sum, mut term) = (Ball::zero(), Ball::one());
    for k in 1u64.. {
        let below = a.add(&Ball::from(k), working);
        if term.upper_abs() <= sum.upper_abs().mul_2exp(-(working.0 as i64)) {
            // The later ratios are at most `x / below`, so a geometric series bounds the rest.
            let room = below.sub(x, ROUGH);
            if room.is_positive() {
                sum = sum.widened(term.upper_abs() * below.upper_abs().div_up(room.lower_abs()));
                break;
            }
        }
        if !term.is_finite() || (k % 64 == 0 && interrupt::check().is_err()) {
            return Ok(Ball::unbounded());
        }
        sum = sum.add(&term, working);
        term = term.mul(x, working).div(&below, working);
    }
    Ok(sum.mul(&factor, precision))
}

/// DLMF 8.11.2: `Q = x^(a-1) e^-x / Γ(a)` times the sum of `(a - 1) ... (a - k) / x^k`, for `x > a`.
/// `None` if the terms grow again too soon.
pub fn upper_by_expansion(a: &Ball, x: &Ball, precision: Precision) -> Outcome<Option<Ball>> {
    // The smallest term is at most about `exp(-x)`.
    if x.estimate() < LN_2 * (precision.0 + 2 * bit_length(precision.0) + 16) as f64 {
        return Ok(None);
    }
    let working = afford_terms(terms_to_fall(a, x, precision), precision)?;
    let factor = leading_factor(a, x, precision)?.div(x, working);
    // By DLMF 8.8.2, the remainder after `n` terms is the next term times `Γ(b, x) e^x x^(1-b)`, with
    // `b = a - n`. That is the integral of `(1 + u/x)^(b-1) e^-u` over `u > 0`, and as
    // `(1 + u/x)^(b-1) <= exp(a u / x)`, it is at most `x / (x - a)`.
    let spread = x.upper_abs().div_up(x.sub(a, ROUGH).lower_abs());
    let turn = a.estimate() + x.estimate();
    let (mut sum, mut term) = (Ball::zero(), Ball::one());
    for k in 1u64.. {
        if term.upper_abs() <= Mag::pow2(-(working.0 as i64)) {
            break;
        }
        if !term.is_finite() || (k % 64 == 0 && interrupt::check().is_err()) {
            return Ok(Some(Ball::unbounded()));
        }
        let above = a.sub(&Ball::from(k), working);
        if k as f64 > turn {
            return Ok(None);
        }
        sum = sum.add(&term, working);
        term = term.mul(&above, working).div(x, working);
    }
    Ok(Some(sum.widened(term.upper_abs() * spread).mul(&factor, precision)))
}

/// About how many terms fall by the precision, if the ratios start at `above / below` and then
/// shrink by one part in `below` each.
fn terms_to_fall(above: &Ball, below: &Ball, precision: Precision) -> f64 {
    let bits = precision.0 as f64;
    let gap = below.sub(above, ROUGH).div(below, ROUGH).estimate().max(0.0);
    let geometric = if gap < 1.0 { bits / -(-gap).ln_1p() } else { bits };
    geometric.abs().min((2.0 * bits * above.estimate().max(below.estimate())).sqrt() + bits)
}

/// The precision at which to sum this many terms.
fn afford_terms(terms: f64, precision: Precision) -> Outcome<Precision> {
    cost::afford(terms * 6.0 * cost::product(precision + 64))?;
    Ok(precision + bit_length(terms as u64))
}

/// `x^a e^-x / Γ(a)`.
fn leading_factor(a: &Ball, x: &Ball, precision: Precision) -> Outcome {
    // The parts of the exponent may be far larger than their sum, but only `a` can make them cancel.
    let size = a.whole_bits().max(x.whole_bits().min(64));
    let logarithms = x.approximate().1.unsigned_abs().max(a.approximate().1.unsigned_abs());
    let working = precision + size + bit_length(logarithms) + GUARD_BITS;
    let divisor = ln_gamma(a, working)?;
    let exponent = ln(x, working).mul(a, working).sub(x, working).sub(&divisor, working);
    Ok(exp(&exponent, precision))
}
