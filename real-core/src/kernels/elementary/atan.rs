//! The arctangent.

use super::taylor::Coefficients;
use super::{Tuning, short};
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::constants::{Geometry, half_pi};
use crate::kernels::ends::by_rough_ends;
use crate::kernels::{GUARD_BITS, ROUGH};

/// A ball with this many accurate bits, before or after the point, has its radius carried by the
/// derivative.
const NARROW_BITS: i64 = 8;

impl Tuning {
    /// [`atan`](super::atan) with these thresholds.
    pub fn atan(&self, x: &Ball, precision: Precision) -> Ball {
        if x.is_exact() {
            return self.atan_of_midpoint(x, precision);
        }
        if !x.is_finite() {
            return Ball::around_zero(half_pi(ROUGH).upper_abs());
        }
        let accuracy = x.accuracy();
        if accuracy < NARROW_BITS && x.radius().exponent() > -NARROW_BITS {
            return by_rough_ends(x, |end| self.atan_by_slope(end, ROUGH));
        }
        let known_bits = accuracy.max(0).saturating_add(x.midpoint_exponent().max(0));
        self.atan_by_slope(x, precision.useful_for(known_bits))
    }

    fn atan_by_slope(&self, x: &Ball, precision: Precision) -> Ball {
        // The slope 1/(1 + x^2) is steepest nearest to zero.
        let nearest = x.lower_abs();
        let error = x.radius().div_up(nearest.mul_down(nearest).add_down(Mag::ONE));
        self.atan_of_midpoint(x, precision).widened(error)
    }

    fn atan_of_midpoint(&self, x: &Ball, precision: Precision) -> Ball {
        let zeros = x.leading_zeros();
        if zeros > precision.0 / 2 + 1 {
            // |atan x - x| <= |x|^3.
            let x = x.midpoint();
            let size = x.upper_abs();
            return x.rounded(precision).widened(size * size * size);
        }
        let bits = precision.0 + zeros + short::GUARD_BITS;
        let angle = if bits <= self.short_limit() {
            short::atan(x, bits)
        } else {
            self.atan_long(&x.midpoint().abs(), precision + GUARD_BITS).rounded(precision)
        };
        angle.negated_if(x.has_negative_midpoint())
    }

    /// For an exact positive `x`.
    fn atan_long(&self, x: &Ball, precision: Precision) -> Ball {
        let one = Ball::one();
        if x.midpoint_exponent() <= 0 {
            return self.angle(&one, x, precision);
        }
        half_pi(precision).sub(&self.angle(x, &one, precision), precision)
    }

    /// The angle of `re + i im`, for exact parts with `0 < im <= re`.
    fn angle(&self, re: &Ball, im: &Ball, precision: Precision) -> Ball {
        let rough = im.div(re, Precision(short::STEERING_BITS));
        let zeros = rough.leading_zeros();
        if self.needs_no_reduction(zeros, precision.0) {
            return self.atan_by_series(&im.div(re, precision), precision);
        }
        let places = precision + zeros;
        let ladder = self
            .built_ladder(Geometry::Circular, places.0)
            .filter(|ladder| places.0 / (2 * ladder.depth()) <= self.max_arc_terms);
        // Any known angle may be taken off; the closer it is, the shorter the series.
        let (known, (cosine, sine)) = if let Some(ladder) = ladder {
            let descent = ladder.descend(&short::atan(&rough, short::STEERING_BITS), places.0);
            let direction = descent.direction();
            (descent.total, direction)
        } else {
            let guess = self.guess_angle(re, im, self.newton_start(places.0));
            if !guess.is_finite() {
                return guess;
            }
            let (sine, cosine) = self.sin_cos(&guess.midpoint(), places);
            (guess.midpoint(), (cosine, sine))
        };
        let new_re = re.mul(&cosine, places).add(&im.mul(&sine, places), places);
        let new_im = im.mul(&cosine, places).sub(&re.mul(&sine, places), places);
        let cancelled = new_re.midpoint_exponent().saturating_sub(new_im.midpoint_exponent());
        let relative = Precision(places.0.saturating_sub(cancelled.max(0) as u64)).max(ROUGH);
        self.atan_by_series(&new_im.div(&new_re, relative), relative).add(&known, places)
    }

    fn guess_angle(&self, re: &Ball, im: &Ball, bits: u64) -> Ball {
        match bits {
            ..=short::MAX_BITS => short::atan(&im.div(re, Precision(bits)), bits),
            _ => self.angle(re, im, Precision(bits)),
        }
    }

    fn atan_by_series(&self, x: &Ball, precision: Precision) -> Ball {
        self.odd_series(Coefficients::Arc, Geometry::Circular, x, precision)
    }
}
