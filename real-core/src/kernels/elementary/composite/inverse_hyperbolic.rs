//! The inverse hyperbolic sine, cosine and tangent.

use super::GUARD_BITS;
use super::narrow::{excess, is_narrow, odd_at_midpoint};
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::elementary::{ln, ln1p};
use crate::kernels::ends::{between, ends_from, exact_ends};

/// The inverse hyperbolic sine.
pub fn asinh(x: &Ball, precision: Precision) -> Ball {
    let least = x.lower_abs();
    if !is_narrow(x, least.max(Mag::ONE)) {
        return between(exact_ends(x, precision), precision, asinh);
    }
    let working = precision + GUARD_BITS;
    let value = odd_at_midpoint(x, |m| {
        if is_large(m) {
            return ln_of_large(m, &Ball::one(), working);
        }
        // m + sqrt(m^2 + 1) = 1 + m + m^2 / (1 + sqrt(m^2 + 1)).
        let (square, one) = (m.sqr(working), Ball::one());
        let below = square.add(&one, working).sqrt(working).add(&one, working);
        ln1p(&m.add(&square.div(&below, working), working), working)
    });
    // The slope is 1 / sqrt(1 + x^2), and below 1 / |x| even where the square is out of range.
    let run = least.mul_down(least).add_down(Mag::ONE).sqrt_down().max(least);
    value.widened(x.radius().div_up(run)).rounded(precision)
}

/// The inverse hyperbolic cosine of the part from 1 up.
pub fn acosh(x: &Ball, precision: Precision) -> Ball {
    let gap = excess(x, &Ball::one());
    if !is_narrow(x, gap) {
        return between(ends_from(x, &Ball::one(), precision), precision, acosh_of_point);
    }
    // The slope is 1 / sqrt((x - 1)(x + 1)).
    let run = gap.sqrt_down().mul_down(gap.add_down(Mag::pow2(1)).sqrt_down());
    acosh_of_point(&x.midpoint(), precision).widened(x.radius().div_up(run)).rounded(precision)
}

/// The inverse hyperbolic tangent; unbounded if `x` reaches `±1`.
pub fn atanh(x: &Ball, precision: Precision) -> Ball {
    let gap = excess(&Ball::one(), &x.clone().abs());
    if gap.is_zero() {
        return Ball::unbounded();
    }
    if !is_narrow(x, gap) {
        return between(exact_ends(x, precision), precision, atanh);
    }
    let working = precision + GUARD_BITS;
    let value = odd_at_midpoint(x, |m| {
        // (1 + m) / (1 - m) = 1 + 2m / (1 - m).
        ln1p(&m.div(&Ball::one().sub(m, working), working).mul_2exp(1), working).mul_2exp(-1)
    });
    // The slope is 1 / ((1 - |x|)(1 + |x|)).
    let run = gap.mul_down(x.lower_abs().add_down(Mag::ONE));
    value.widened(x.radius().div_up(run)).rounded(precision)
}

fn acosh_of_point(x: &Ball, precision: Precision) -> Ball {
    let working = precision + GUARD_BITS;
    if is_large(x) {
        return ln_of_large(x, &Ball::from(-1i64), working);
    }
    // With t = x - 1, x + sqrt(x^2 - 1) = 1 + t + sqrt(t (t + 2)).
    let t = x.sub(&Ball::one(), working);
    let root = t.mul(&t.add(&Ball::from(2u64), working), working).sqrt(working);
    ln1p(&t.add(&root, working), working)
}

/// Whether `x` is large enough for [`ln_of_large`] not to cancel.
fn is_large(x: &Ball) -> bool {
    x.lower_abs() >= Mag::pow2(1)
}

/// `ln(x + sqrt(x^2 + offset))`, without forming a square that would overflow.
fn ln_of_large(x: &Ball, offset: &Ball, precision: Precision) -> Ball {
    let square = x.sqr(precision).add(offset, precision);
    if square.is_finite() {
        return ln(&square.sqrt(precision).add(x, precision), precision);
    }
    let ratio = offset.div(x, precision).div(x, precision);
    let root = Ball::one().add(&ratio, precision).sqrt(precision);
    ln(&x.mul(&root.add(&Ball::one(), precision), precision), precision)
}
