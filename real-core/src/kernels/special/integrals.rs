//! The exponential, sine and cosine integrals.

use std::f64::consts::LOG2_E;

use super::GUARD_BITS;
use super::enclose::{NARROW_BITS, narrower};
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::constants::{euler_gamma, half_pi};
use crate::kernels::elementary::{exp, ln, sin_cos};
use crate::kernels::ends::by_ends;
use crate::kernels::hypergeometric::{Goal, Point, Ratio, Series, Tail};
use crate::kernels::{Outcome, ROUGH};

/// The side of zero that an argument of `Ei` is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Negative,
    Positive,
}

/// The exponential integral `Ei`.
pub fn ei(x: &Ball, precision: Precision) -> Outcome {
    if x.lower_abs().is_zero() {
        return Ok(Ball::unbounded());
    }
    if x.accuracy() < NARROW_BITS || x.radius() > Mag::ONE {
        return by_ends(x, precision, ei);
    }
    let side = if x.is_positive() { Side::Positive } else { Side::Negative };
    let (point, reach) = Point::within(&x.clone().abs(), precision);
    let working = precision + GUARD_BITS;
    let value = match ei_by_expansion(side, &point, working)? {
        Some(value) => value,
        None => ei_by_series(side, &point, working)?,
    };
    // The slope is `e^x / x`.
    let height = if reach.is_zero() { Mag::ZERO } else { exp(x, ROUGH).upper_abs() };
    Ok(value.widened(reach.div_up(x.lower_abs()) * height).rounded(precision))
}

/// The sine integral `Si`.
pub fn si(x: &Ball, precision: Precision) -> Outcome {
    // The greatest value is `Si(π) < 2`.
    let range = Ball::around_zero(Mag::pow2(1));
    if !x.is_finite() {
        return Ok(range);
    }
    let (size, working) = (x.clone().abs(), precision + GUARD_BITS);
    // The distance from π/2 is at most `f + g < 1/x + 1/x^2` (see `auxiliary`). From 1 on that is
    // at most `2/x`.
    let distance = Mag::pow2(1).div_up(x.lower_abs());
    let is_wide = x.radius() > Mag::pow2(1) && x.lower_abs() >= Mag::ONE;
    let value = if is_wide || distance < Mag::pow2(-(working.0 as i64)) {
        half_pi(working).widened(distance)
    } else {
        let (point, reach) = Point::within(&size, precision);
        let value = match by_expansion(&point, working.less(point.whole_bits() as i64 - 1))? {
            Some((rest, _)) => half_pi(working).add(&rest, working),
            None => si_by_series(&point, working)?,
        };
        // The slope is `sin(x) / x`.
        value.widened(reach.div_up(x.lower_abs().max(Mag::ONE)))
    };
    Ok(narrower(value.negated_if(x.has_negative_midpoint()).rounded(precision), range))
}

/// The cosine integral `Ci`; unbounded unless all of `x` is positive.
pub fn ci(x: &Ball, precision: Precision) -> Outcome {
    if !x.is_positive() {
        return Ok(Ball::unbounded());
    }
    if x.radius() > Mag::pow2(1) && x.lower_abs() >= Mag::ONE {
        // The size is at most `f + g < 1/x + 1/x^2` (see `auxiliary`).
        return Ok(Ball::around_zero(Mag::pow2(1).div_up(x.lower_abs())));
    }
    let (point, reach) = Point::within(x, precision);
    let working = precision + GUARD_BITS;
    let value = match by_expansion(&point, working)? {
        Some((_, value)) => value,
        None => ci_by_series(&point, working)?,
    };
    // The slope is `cos(x) / x`.
    Ok(value.widened(reach.div_up(x.lower_abs())).rounded(precision))
}

/// DLMF 6.6.1 and 6.6.2: `Ei(x) = γ + ln |x|` plus the sum of `x^k / (k k!)` from `k = 1`.
pub fn ei_by_series(side: Side, size: &Point, precision: Precision) -> Outcome {
    let (working, goal) = match side {
        Side::Positive => (precision, Goal::Relative(precision)),
        Side::Negative => {
            // The value is near `e^x / x`.
            let places = precision + (size.estimate() * LOG2_E) as u64 + 2 * size.whole_bits();
            (places, Goal::Places(places))
        }
    };
    let z = size.monomial(1, 0).negated_if(side == Side::Negative);
    let ratio = &|k| Ratio([k as i64, 1], [k + 1, k + 1]);
    let sum = Series { z, ratio, tail: Tail::Convergent }.sum(goal)?;
    Ok(logarithmic_part(size, working)?.add(&sum.mul(&z.ball(working), working), precision))
}

/// DLMF 6.12.1 and 6.12.2: `Ei(x)` is `e^x / x` times the sum of `k! / x^k`.
///
/// By 6.12(i) the remainder after `n` terms is at most the next term for a negative `x`, and
/// `1 + χ(n + 1)` times it for a positive one. As `χ(m) <= m + 1`, that is below `4 (n + 1)`.
pub fn ei_by_expansion(side: Side, size: &Point, precision: Precision) -> Outcome<Option<Ball>> {
    if !is_far(size, precision) {
        return Ok(None);
    }
    let z = size.monomial(-1, 0).negated_if(side == Side::Negative);
    let ratio = &|k| Ratio([k as i64, 1], [1, 1]);
    let series = Series { z, ratio, tail: Tail::Asymptotic(4) };
    Ok(series.sum_if_reached(Goal::Relative(precision))?.map(|sum| {
        let x = size.ball(precision + 32).negated_if(side == Side::Negative);
        sum.div(&x, precision).mul(&exp(&x, precision), precision)
    }))
}

/// DLMF 6.6.5: `Si(x)` is the sum of `(-1)^k x^(2k+1) / ((2k + 1) (2k + 1)!)`.
pub fn si_by_series(x: &Point, precision: Precision) -> Outcome {
    let ratio = &|k| Ratio([2 * k as i64 - 1, 1], [2 * k * (2 * k + 1), 2 * k + 1]);
    let series = Series { z: x.monomial(2, 0).negated(), ratio, tail: Tail::Convergent };
    Ok(series.sum(Goal::Places(precision + x.whole_bits()))?.mul(&x.ball(precision), precision))
}

/// DLMF 6.6.6: `Ci(x) = γ + ln x` plus the sum of `(-x^2)^k / (2k (2k)!)` from `k = 1`.
pub fn ci_by_series(x: &Point, precision: Precision) -> Outcome {
    let working = precision + 3 * x.whole_bits();
    let ratio = &|k| Ratio([k as i64, 1], [(k + 1) * (k + 1), 2 * k + 1]);
    let series = Series { z: x.monomial(2, -1).negated(), ratio, tail: Tail::Convergent };
    let sum = series.sum(Goal::Places(working))?.mul(&x.monomial(2, -2).ball(working), working);
    Ok(logarithmic_part(x, working)?.sub(&sum, precision))
}

/// `Si(x) - π/2 = -f cos x - g sin x` and `Ci(x) = f sin x - g cos x` (DLMF 6.2.19 and 6.2.20).
pub fn by_expansion(x: &Point, precision: Precision) -> Outcome<Option<(Ball, Ball)>> {
    let precision = precision.max(Precision(GUARD_BITS));
    if !is_far(x, precision) {
        return Ok(None);
    }
    let (Some(f), Some(g)) = (auxiliary(x, 0, precision)?, auxiliary(x, 1, precision)?) else {
        return Ok(None);
    };
    let inverse = x.inverse(precision);
    let (f, g) = (f.mul(&inverse, precision), g.mul(&inverse.sqr(precision), precision));
    let (sine, cosine) = sin_cos(&x.ball(precision + 32), precision);
    let times = |a: &Ball, b: &Ball| a.mul(b, precision);
    let si = times(&f, &cosine).add(&times(&g, &sine), precision).neg();
    Ok(Some((si, times(&f, &sine).sub(&times(&g, &cosine), precision))))
}

/// The sum of `(2k + odd)! / (-x^2)^k`, which is `x f(x)` or `x^2 g(x)` (DLMF 6.12.3 and 6.12.4).
///
/// By 6.12(ii) a remainder has the sign of the first term left off and is no larger, so
/// `0 < f < 1/x` and `0 < g < 1/x^2`.
fn auxiliary(x: &Point, odd: i64, precision: Precision) -> Outcome<Option<Ball>> {
    let ratio = &|k| Ratio([2 * k as i64 + odd - 1, 2 * k as i64 + odd], [1, 1]);
    Series { z: x.monomial(-2, 0).negated(), ratio, tail: Tail::Asymptotic(1) }
        .sum_if_reached(Goal::Relative(precision))
}

/// Whether the smallest term of an expansion, which is near `e^-x`, may be small enough.
fn is_far(x: &Point, precision: Precision) -> bool {
    x.estimate() * LOG2_E > precision.0 as f64
}

/// `γ + ln x`.
pub fn logarithmic_part(x: &Point, precision: Precision) -> Outcome {
    Ok(euler_gamma(precision)?.add(&ln(&x.ball(precision), precision), precision))
}
