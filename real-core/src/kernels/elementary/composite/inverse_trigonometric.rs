//! The inverse sine and cosine, and the angle of a point.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::GUARD_BITS;
use super::narrow::{excess, is_narrow};
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::ROUGH;
use crate::kernels::constants::pi;
use crate::kernels::elementary::atan;
use crate::kernels::ends::{between, exact_ends};

/// The inverse sine of the part in `[-1, 1]`.
pub fn asin(x: &Ball, precision: Precision) -> Ball {
    on_unit_interval(x, precision, |x, precision| {
        let (below, above) = (Ball::one().sub(x, precision), Ball::one().add(x, precision));
        atan2(x, &below.mul(&above, precision).sqrt(precision), precision)
    })
}

/// The inverse cosine of the part in `[-1, 1]`.
pub fn acos(x: &Ball, precision: Precision) -> Ball {
    on_unit_interval(x, precision, |x, precision| {
        let (below, above) = (Ball::one().sub(x, precision), Ball::one().add(x, precision));
        if above.is_zero() {
            return pi(precision);
        }
        atan(&below.div(&above, precision).sqrt(precision), precision).mul_2exp(1)
    })
}

/// The angle of the point `(x, y)`, in `(-pi, pi]`. Both sides of the cut are enclosed if in doubt.
pub fn atan2(y: &Ball, x: &Ball, precision: Precision) -> Ball {
    let working = precision + GUARD_BITS;
    match (y.sign(), x.sign()) {
        (Some(Equal), Some(Less)) => pi(precision),
        (Some(side @ (Less | Greater)), x_sign)
            if x_sign != Some(Greater) || y.lower_abs() > x.lower_abs() =>
        {
            // The angle is at least about pi/4 here, so the difference cancels little.
            let right_angle = pi(working).mul_2exp(-1);
            let right_angle = if side == Less { right_angle.neg() } else { right_angle };
            right_angle.sub(&atan(&x.div(y, working), working), precision)
        }
        (_, Some(Greater)) => atan(&y.div(x, working), precision),
        (Some(Equal), _) => Ball::zero().hull(&pi(ROUGH), ROUGH),
        _ => Ball::around_zero(pi(ROUGH).upper_abs()),
    }
}

/// Extends `asin` or `acos` from exact points in `[-1, 1]` to balls.
fn on_unit_interval(
    x: &Ball,
    precision: Precision,
    of_point: fn(&Ball, Precision) -> Ball,
) -> Ball {
    let of_point = |x: &Ball, precision| of_point(x, precision + GUARD_BITS);
    let gap = excess(&Ball::one(), &x.clone().abs());
    if !is_narrow(x, gap) {
        let [least, most] = [-1i64, 1].map(Ball::from);
        let clamp = |end: Ball| end.max(&least, Precision::EXACT).min(&most, Precision::EXACT);
        let ends = if x.is_finite() { exact_ends(x, precision).map(clamp) } else { [least, most] };
        return between(ends, precision, of_point);
    }
    // The slope's size is 1 / sqrt((1 - |x|)(1 + |x|)).
    let run = gap.mul_down(x.lower_abs().add_down(Mag::ONE)).sqrt_down();
    of_point(&x.midpoint(), precision).widened(x.radius().div_up(run)).rounded(precision)
}
