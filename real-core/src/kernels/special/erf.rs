//! The error function and its complement.

use std::f64::consts::LOG2_E;

use super::GUARD_BITS;
use super::enclose::{narrower, underflow};
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::Outcome;
use crate::kernels::constants::pi;
use crate::kernels::elementary::exp;
use crate::kernels::ends::by_ends;
use crate::kernels::hypergeometric::{Goal, Point, Ratio, Series, Tail};

/// With more bits before the point than this, `exp(-x^2)` is below the exponent range.
const MAX_WHOLE_BITS: u64 = 32;

/// A value at a point, and the size of the slope there, which is `2 exp(-x^2) / sqrt(π)`.
pub struct Sample {
    pub value: Ball,
    pub slope: Ball,
}

/// The error function.
pub fn erf(x: &Ball, precision: Precision) -> Outcome {
    if !is_narrow(x) {
        return Ok(narrower(by_ends(x, precision, erf)?, Ball::around_zero(Mag::ONE)));
    }
    let size = over_ball(x, precision, erf_at)?;
    Ok(size.negated_if(x.has_negative_midpoint()))
}

/// `1 - erf(x)`, accurate where it is small.
pub fn erfc(x: &Ball, precision: Precision) -> Outcome {
    if !is_narrow(x) {
        return Ok(narrower(by_ends(x, precision, erfc)?, Ball::one().widened(Mag::ONE)));
    }
    if x.has_negative_midpoint() {
        return Ok(Ball::one().add(&over_ball(x, precision, erf_at)?, precision));
    }
    over_ball(x, precision, erfc_at)
}

fn is_narrow(x: &Ball) -> bool {
    x.radius() * x.upper_abs() <= Mag::pow2(-3)
}

/// Encloses the function at `±x`, whichever has the midpoint that is not negative.
fn over_ball(
    x: &Ball,
    precision: Precision,
    at: fn(&Point, Precision) -> Outcome<Sample>,
) -> Outcome {
    let (point, reach) = Point::within(&x.clone().abs(), precision);
    let Sample { value, slope } = at(&point, precision + GUARD_BITS)?;
    // Across a narrow ball `x^2` changes by at most 1/2, so the slope less than doubles.
    Ok(value.widened(reach * slope.upper_abs().mul_2exp(1)).rounded(precision))
}

pub fn erf_at(x: &Point, precision: Precision) -> Outcome<Sample> {
    let rest = precision.less(decay(x) as i64).max(Precision(GUARD_BITS));
    match erfc_by_expansion(x, rest)? {
        Some(tail) => Ok(Sample { value: Ball::one().sub(&tail.value, precision), ..tail }),
        None => erf_by_series(x, precision),
    }
}

pub fn erfc_at(x: &Point, precision: Precision) -> Outcome<Sample> {
    if let Some(sample) = erfc_by_expansion(x, precision)? {
        return Ok(sample);
    }
    let head = erf_by_series(x, precision + decay(x) + x.whole_bits())?;
    Ok(Sample { value: Ball::one().sub(&head.value, precision), ..head })
}

/// About `-log2 exp(-x^2)`.
fn decay(x: &Point) -> u64 {
    (x.estimate().powi(2) * LOG2_E).min(1e18) as u64
}

/// DLMF 7.6.2: `erf x` is the slope times `x` times the sum of `(2x^2)^k / (3 * 5 * ... * (2k + 1))`.
pub fn erf_by_series(x: &Point, precision: Precision) -> Outcome<Sample> {
    let ratio = &|k| Ratio([1, 1], [2 * k + 1, 1]);
    let series = Series { z: x.monomial(2, 1), ratio, tail: Tail::Convergent };
    let sum = series.sum(Goal::Relative(precision))?;
    let slope = slope(x, precision);
    Ok(Sample { value: sum.mul(&x.ball(precision), precision).mul(&slope, precision), slope })
}

/// DLMF 7.12.1: `erfc x` is the slope over `2x`, times the sum of `1 * 3 * ... * (2k - 1) / (-2x^2)^k`.
/// By 7.12(i) the remainder is at most the first term left off.
pub fn erfc_by_expansion(x: &Point, precision: Precision) -> Outcome<Option<Sample>> {
    if x.whole_bits() > MAX_WHOLE_BITS {
        return Ok(Some(Sample { value: underflow(), slope: underflow() }));
    }
    if decay(x) < precision.0 {
        return Ok(None);
    }
    let ratio = &|k| Ratio([2 * k as i64 - 1, 1], [1, 1]);
    let series = Series { z: x.monomial(-2, -1).negated(), ratio, tail: Tail::Asymptotic(1) };
    Ok(series.sum_if_reached(Goal::Relative(precision))?.map(|sum| {
        let slope = slope(x, precision);
        let value = sum.div(&x.ball(precision), precision).mul(&slope, precision).mul_2exp(-1);
        Sample { value, slope }
    }))
}

fn slope(x: &Point, precision: Precision) -> Ball {
    let exponent = x.monomial(2, 0).negated().ball(precision + 2 * x.whole_bits());
    exp(&exponent, precision).div(&pi(precision).sqrt(precision), precision).mul_2exp(1)
}
