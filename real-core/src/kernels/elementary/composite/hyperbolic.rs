//! The hyperbolic sine, cosine and tangent.

use super::GUARD_BITS;
use super::narrow::{is_narrow, odd_at_midpoint};
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::ROUGH;
use crate::kernels::elementary::expm1;
use crate::kernels::ends::{between, ends_from, exact_ends};

/// The hyperbolic sine.
pub fn sinh(x: &Ball, precision: Precision) -> Ball {
    if !is_narrow(x, Mag::ONE) {
        return between(exact_ends(x, precision), precision, sinh);
    }
    sinh_cosh(x, precision).0.rounded(precision)
}

/// The hyperbolic cosine.
pub fn cosh(x: &Ball, precision: Precision) -> Ball {
    if !is_narrow(x, Mag::ONE) {
        return between(ends_from(&x.clone().abs(), &Ball::zero(), precision), precision, cosh);
    }
    sinh_cosh(x, precision).1.rounded(precision)
}

/// The hyperbolic tangent.
pub fn tanh(x: &Ball, precision: Precision) -> Ball {
    if !is_narrow(x, Mag::ONE) {
        let value = between(exact_ends(x, precision), precision, tanh);
        return if value.is_finite() { value } else { Ball::around_zero(Mag::ONE) };
    }
    let working = precision + GUARD_BITS;
    let value = odd_at_midpoint(x, |size| {
        // With t = e^(-2|m|) - 1, tanh |m| = -t / (2 + t), and its slope is 4 (1 + t) / (2 + t)^2.
        let t = expm1(&size.clone().mul_2exp(1).neg(), working);
        let below = t.add(&Ball::from(2u64), working);
        let above = t.add(&Ball::one(), ROUGH).upper_abs().mul_2exp(2);
        let slope = above.div_up(below.lower_abs().mul_down(below.lower_abs()));
        // At a distance d the slope is at most e^(2d) times that. Up to r <= 1/2, this factor has
        // the integral (e^(2r) - 1) / 2 <= r (1 + 2r).
        t.div(&below, working).neg().widened(x.radius() * slope * growth(x))
    });
    value.rounded(precision)
}

/// Both functions of a narrow ball.
fn sinh_cosh(x: &Ball, precision: Precision) -> (Ball, Ball) {
    let working = precision + GUARD_BITS;
    // With t = e^|m| - 1 and u = e^-|m|, sinh |m| = (t + t u) / 2 and cosh m = sinh |m| + u.
    let t = expm1(&x.midpoint().abs(), working);
    let u = Ball::one().div(&t.add(&Ball::one(), working), working);
    let sinh = t.add(&t.mul(&u, working), working).mul_2exp(-1);
    let cosh = sinh.add(&u, working);
    // Each function is the other's slope.
    let sinh = sinh.widened(x.radius() * cosh.upper_abs() * growth(x));
    let cosh = cosh.widened(x.radius() * sinh.upper_abs());
    (sinh.negated_if(x.has_negative_midpoint()), cosh)
}

/// `1 + 2r`. For `r <= 1` this bounds `e^r`, the most by which `cosh` is scaled across a ball.
fn growth(x: &Ball) -> Mag {
    Mag::ONE + x.radius().mul_2exp(1)
}
