//! Bessel functions of whole order.
//!
//! `M(n, x)` stands for `sqrt(J_n(x)^2 + Y_n(x)^2)`. By Nicholson's integral (DLMF 10.9.30) it rises
//! with `|n|` and falls as `x` rises. For `x > n >= 1`, `M^2 < 2 / (π sqrt(x^2 - n^2))` (Watson,
//! "A Treatise on the Theory of Bessel Functions", section 13.74).

pub(super) mod hankel;
pub(super) mod recurrence;
pub(super) mod series;

use super::GUARD_BITS;
use super::enclose::{grown, narrower};
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::ends::{by_ends, exact_ends};
use crate::kernels::hypergeometric::Point;
use crate::kernels::{Outcome, ROUGH, TooLong, cost};

/// The greatest size of an order. Four times its square fits an `i64`.
pub const MAX_ORDER: u64 = 1_000_000_000;

/// Which of the four functions is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum BesselKind {
    J,
    Y,
    I,
    K,
}

impl BesselKind {
    fn oscillates(self) -> bool {
        matches!(self, BesselKind::J | BesselKind::Y)
    }
}

/// `J_n(x)`, for an exact whole `n`.
pub fn bessel_j(n: &Ball, x: &Ball, precision: Precision) -> Outcome {
    let Some((order, is_odd)) = order(n)? else { return Ok(Ball::unbounded()) };
    // DLMF 10.14.1.
    let range = Ball::around_zero(Mag::ONE);
    if x.radius() >= Mag::ONE {
        return Ok(range);
    }
    let (point, reach) = Point::within(&x.clone().abs(), precision);
    let value = at(BesselKind::J, order, &point, precision + GUARD_BITS)?;
    // For `0 < x <= n`, `J_n'` and `J_(n+1)` are positive (DLMF 10.21.3), so by 10.6.2
    // `0 < J_n' / J_n < n/x`. Everywhere `|J_n'| <= 1`, by 10.6.1.
    let change = (reach * Mag::from_u64(order)).div_up(x.lower_abs());
    let value = if x.upper_abs() <= Mag::from_u64(order) && change <= Mag::ONE {
        grown(value, change)
    } else {
        value.widened(reach)
    };
    // DLMF 10.4.1 and 10.11.1.
    let flips = is_odd && n.has_negative_midpoint() != x.has_negative_midpoint();
    Ok(narrower(value.negated_if(flips).rounded(precision), range))
}

/// `Y_n(x)`, for an exact whole `n`; unbounded unless all of `x` is positive.
pub fn bessel_y(n: &Ball, x: &Ball, precision: Precision) -> Outcome {
    let Some((order, is_odd)) = order(n)?.filter(|_| x.is_positive()) else {
        return Ok(Ball::unbounded());
    };
    // From `n + 2` on, `M(n + 1, x) < 1`.
    let is_past_turn = x.lower_abs() >= Mag::from_u64(order + 2);
    if is_past_turn && x.radius() >= Mag::ONE {
        return Ok(Ball::around_zero(Mag::ONE));
    }
    let (point, reach) = Point::within(x, precision);
    let value = at(BesselKind::Y, order, &point, precision + GUARD_BITS)?;
    // By DLMF 10.6.1 the slope is at most `M(n + 1, x)`, which is at most `1 + |Y_(n+1)|` at any
    // point below the ball.
    let mut slope = Mag::ONE;
    if !is_past_turn && !reach.is_zero() {
        let low = Point::Binary(Ball::from(x.lower_abs()));
        slope += at(BesselKind::Y, order + 1, &low, Precision(GUARD_BITS))?.upper_abs();
    }
    let value = value.widened(reach * slope).rounded(precision);
    Ok(value.negated_if(is_odd && n.has_negative_midpoint()))
}

/// `I_n(x)`, for an exact whole `n`.
pub fn bessel_i(n: &Ball, x: &Ball, precision: Precision) -> Outcome {
    let Some((order, is_odd)) = order(n)?.filter(|_| x.is_finite()) else {
        return Ok(Ball::unbounded());
    };
    let size = x.clone().abs();
    let (point, reach) = Point::within(&size, precision);
    // By DLMF 10.29.2, `I_n' = I_(n+1) + (n/x) I_n`, and `0 < I_(n+1) < I_n` (10.37).
    let mut change = reach;
    if order > 0 && !reach.is_zero() {
        change += (reach * Mag::from_u64(order)).div_up(x.lower_abs());
    }
    if change <= Mag::pow2(-2) {
        let value = grown(at(BesselKind::I, order, &point, precision + GUARD_BITS)?, change);
        return Ok(value.negated_if(is_odd && x.has_negative_midpoint()).rounded(precision));
    }
    // `I_n` rises with a positive `x`, and is even or odd as `n` is.
    if is_odd || x.sign().is_some() {
        return by_ends(x, precision, |end, precision| bessel_i(n, end, precision));
    }
    let [_, high] = exact_ends(&size, ROUGH);
    Ok(bessel_i(n, &high, ROUGH)?.hull(&bessel_i(n, &Ball::zero(), ROUGH)?, ROUGH))
}

/// `K_n(x)`, for an exact whole `n`; unbounded unless all of `x` is positive.
pub fn bessel_k(n: &Ball, x: &Ball, precision: Precision) -> Outcome {
    let Some((order, _)) = order(n)?.filter(|_| x.is_positive()) else {
        return Ok(Ball::unbounded());
    };
    let (point, reach) = Point::within(x, precision);
    // By DLMF 10.29.2, `-K_n' = K_(n-1) + (n/x) K_n`, and `0 < K_(n-1) < K_n` for `n >= 1` (10.37).
    // `sqrt(x) e^x K_0(x)` rises (10.32.8 with `t = 1 + u/x`), so `-K_0' / K_0 < 1 + 1/(2x)`.
    let change = reach + (reach * Mag::from_u64(order + 1)).div_up(x.lower_abs());
    if change > Mag::pow2(-2) {
        return by_ends(x, precision, |end, precision| bessel_k(n, end, precision));
    }
    Ok(grown(at(BesselKind::K, order, &point, precision + GUARD_BITS)?, change).rounded(precision))
}

/// The size of an order and whether it is odd; `None` unless it is an exact whole number.
fn order(n: &Ball) -> Outcome<Option<(u64, bool)>> {
    if n.lower_abs() > Mag::from_u64(MAX_ORDER) {
        return Err(TooLong);
    }
    Ok(n.small_integer().map(|n| (n.unsigned_abs(), n % 2 != 0)))
}

/// The function at a point, which is positive for `Y` and `K`.
fn at(kind: BesselKind, n: u64, x: &Point, precision: Precision) -> Outcome {
    if let Some(value) = hankel::expansion(kind, n, x, precision)? {
        return Ok(value);
    }
    match kind {
        BesselKind::Y | BesselKind::K if n <= 1 => series::second_kind(kind, n, x, precision),
        BesselKind::J | BesselKind::I
            if n <= 1 || prefers_series(kind, n, x.estimate(), precision) =>
        {
            series::first_kind(kind, n, x, precision)
        }
        _ => recurrence::climb(kind, n, x, precision),
    }
}

fn prefers_series(kind: BesselKind, n: u64, x: f64, precision: Precision) -> bool {
    // The series has about this many terms before it falls, and that of `J` cancels as many bits.
    let rise = x.min(x * x / n as f64);
    let working = if kind == BesselKind::J { precision + rise as u64 } else { precision };
    x < precision.0 as f64 || rise * cost::pass(working) < recurrence::work(n, precision)
}
