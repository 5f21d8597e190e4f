//! Hankel's expansions of the Bessel functions, for a large argument.
//!
//! Their terms are `a(k) / x^k`, with `a(k) = a(k - 1) (4n^2 - (2k - 1)^2) / (8k)` (DLMF 10.17.1).
//! They are used only where `x >= 1` and `x >= n^2 / 2`, so that `|n^2 - 1/4| / x <= 2`.

use std::f64::consts::LOG2_E;

use super::BesselKind;
use crate::ball::{Ball, Precision};
use crate::kernels::constants::pi;
use crate::kernels::elementary::{exp, sin_cos};
use crate::kernels::hypergeometric::{Goal, Point, Ratio, Series, Tail};
use crate::kernels::{Outcome, ROUGH};

/// The function, or `None` if `x` is too small for this order and precision.
pub fn expansion(
    kind: BesselKind,
    n: u64,
    x: &Point,
    precision: Precision,
) -> Outcome<Option<Ball>> {
    // The smallest term is near `e^(-2x)`.
    if 2.0 * x.estimate() * LOG2_E < precision.0 as f64 {
        return Ok(None);
    }
    if x.ball(ROUGH).mul_2exp(1).lower_abs() < Ball::from((n * n).max(2)).upper_abs() {
        return Ok(None);
    }
    if kind.oscillates() {
        oscillating(kind, n, x, precision)
    } else {
        modified(kind, n, x, precision)
    }
}

/// `8k a(k) / a(k - 1)`.
fn factor(n: u64, k: u64) -> i64 {
    (4 * n * n) as i64 - (2 * k as i64 - 1).pow(2)
}

/// DLMF 10.17.3 and 10.17.4: `J_n = sqrt(2/(πx)) (P cos ω - Q sin ω)` and
/// `Y_n = sqrt(2/(πx)) (P sin ω + Q cos ω)`, where `ω = x - nπ/2 - π/4`.
///
/// `P + iQ` is the sum of `i^k a(k) / x^k`. By 10.17.14 and 10.17.15 its remainder is at most the
/// first term left off, times `2 exp(|n^2 - 1/4| / x) < 15`. That bounds each of its two parts.
fn oscillating(kind: BesselKind, n: u64, x: &Point, precision: Precision) -> Outcome<Option<Ball>> {
    let part = |odd: u64| {
        let ratio = &|k| {
            let k = 2 * k + odd;
            Ratio([factor(n, k - 1), factor(n, k)], [k - 1, k])
        };
        Series { z: x.monomial(-2, -6).negated(), ratio, tail: Tail::Asymptotic(8) }
            .sum_if_reached(Goal::Relative(precision))
    };
    let (Some(p), Some(q)) = (part(0)?, part(1)?) else { return Ok(None) };
    let times = |a: &Ball, b: &Ball| a.mul(b, precision);
    let inverse = x.inverse(precision);
    let q = times(&times(&q, &Ball::from(factor(n, 1))), &inverse).mul_2exp(-3);

    // `sqrt(2)` times the cosine and the sine of `x - π/4`, then turned back by quarters. One more
    // quarter turns the formula for `J` into that for `Y`.
    let (sine, cosine) = sin_cos(&x.ball(precision + 32), precision);
    let (mut cosine, mut sine) = (sine.add(&cosine, precision), sine.sub(&cosine, precision));
    for _ in 0..(n + u64::from(kind == BesselKind::Y)) % 4 {
        (cosine, sine) = (sine, cosine.neg());
    }
    let wave = times(&p, &cosine).sub(&times(&q, &sine), precision);
    Ok(Some(times(&wave, &inverse.div(&pi(precision), precision).sqrt(precision))))
}

/// DLMF 10.40.2: `K_n(z) = sqrt(π/(2z)) e^-z` times the sum of `a(k) / z^k`. By 10.34.2, `π I_n(x)` is
/// the imaginary part of `K_n` at `z = x e^(-πi)`, which gives 10.40.1.
///
/// By 10.40.11 and 10.40.12, the remainder after `l` terms on either ray is at most the next term
/// times `2 χ(l) exp(χ(1) |n^2 - 1/4| / x)`. With `χ(1) = π/2` and `χ(l) <= l + 1`, that is below
/// `47 (l + 1)`.
fn modified(kind: BesselKind, n: u64, x: &Point, precision: Precision) -> Outcome<Option<Ball>> {
    let (z, ratio) = (x.monomial(-1, -3), &|k| Ratio([factor(n, k), 1], [k, 1]));
    let series =
        Series { z: z.negated_if(kind == BesselKind::I), ratio, tail: Tail::Asymptotic(47) };
    let Some(sum) = series.sum_if_reached(Goal::Relative(precision))? else { return Ok(None) };
    let (half_inverse, pi) = (x.inverse(precision).mul_2exp(-1), pi(precision));
    let square = match kind {
        BesselKind::I => half_inverse.div(&pi, precision),
        _ => half_inverse.mul(&pi, precision),
    };
    let growth = exp(&x.ball(precision + 32).negated_if(kind == BesselKind::K), precision);
    Ok(Some(sum.mul(&square.sqrt(precision), precision).mul(&growth, precision)))
}
