//! Circular functions of π times their argument.

use super::GUARD_BITS;
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::ROUGH;
use crate::kernels::constants::pi;
use crate::kernels::elementary::{sin, sin_cos};

/// `sin(πx)/(πx)`, and 1 at zero.
pub fn sincpi(x: &Ball, precision: Precision) -> Ball {
    if x.sign().is_none_or(|sign| sign.is_eq()) {
        // 0 ≤ 1 − sin(t)/t ≤ t²/6 for every t, and π²/6 < 2. The value is also never below −1.
        let size = x.upper_abs();
        return Ball::one().widened((size * size).min(Mag::ONE).mul_2exp(1));
    }
    let longer = precision + GUARD_BITS;
    let angle = pi(longer).mul(x, longer);
    sin(&angle, longer).div(&angle, precision)
}

/// `sin(πx)` and `cos(πx)`, with the sine accurate beside its zeros.
pub(in crate::kernels) fn sin_cos_pi(x: &Ball, precision: Precision) -> (Ball, Ball) {
    // A midpoint with no bit below 2 is even, and may be too long to write out.
    let (rest, is_odd) = if x.parts().2 >= 1 {
        (Ball::around_zero(x.radius()), false)
    } else {
        let half = Ball::one().mul_2exp(-1);
        let nearest = x.midpoint().add(&half, ROUGH + x.whole_bits()).floor_midpoint();
        (x.sub(&Ball::from_int(&nearest), precision), nearest.is_odd())
    };
    let (sine, cosine) = sin_cos(&rest.mul(&pi(precision), precision), precision);
    (sine.negated_if(is_odd), cosine.negated_if(is_odd))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ball_around_zero_contains_the_values_at_its_ends() {
        for exponent in [-40, -3, 0, 1] {
            let end = Ball::from_f64(0.75).mul_2exp(exponent);
            let around = sincpi(&Ball::around_zero(end.upper_abs()), Precision(64));
            assert!(around.contains(&sincpi(&end, Precision(256))), "{exponent}");
        }
    }
}
