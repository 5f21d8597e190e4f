//! The tangent and cotangent.

use super::GUARD_BITS;
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::elementary::sin_cos;

/// The tangent; unbounded if `x` may hold a pole.
pub fn tan(x: &Ball, precision: Precision) -> Ball {
    wave_ratio(x, precision, |(sin, cos)| (sin, cos))
}

/// The cotangent; unbounded if `x` may hold a pole.
pub fn cot(x: &Ball, precision: Precision) -> Ball {
    wave_ratio(x, precision, |(sin, cos)| (cos, sin))
}

/// The ratio of the sine and cosine, in the order that `arrange` puts them.
fn wave_ratio(x: &Ball, precision: Precision, arrange: fn((Ball, Ball)) -> (Ball, Ball)) -> Ball {
    if x.radius() >= Mag::ONE {
        return Ball::unbounded();
    }
    let (above, below) = arrange(sin_cos(&x.midpoint(), precision + GUARD_BITS));
    // tan(m + d) - tan m = sin d / (cos m cos(m + d)), and |cos(m + d)| >= |cos m| - |d|. The same
    // holds for the cotangent, with sines below.
    let (at_midpoint, least) = (below.lower_abs(), below.clone().widened(x.radius()).lower_abs());
    above.div(&below, precision).widened(x.radius().div_up(at_midpoint).div_up(least))
}
