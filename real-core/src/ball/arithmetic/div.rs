//! Division.

use crate::ball::round::Unrounded;
use crate::ball::{Ball, Mag, Precision, bits};
use crate::limbs::{self, DIV_APPROX_ERROR, top_limbs, with_scratch};

/// The most units by which cutting the divisor to the quotient's length moves the quotient: for
/// `a < 1` and `b >= 1/2`, the slope of `a / b` in `b` is below 4 in size.
const CUT_DIVISOR_ERROR: u64 = 4;

impl Ball {
    /// `self / divisor`; unbounded if the divisor may be zero.
    pub fn div(&self, divisor: &Ball, precision: Precision) -> Ball {
        let least_divisor = divisor.lower_abs();
        if least_divisor.is_zero() {
            return Ball::unbounded();
        }
        if self.has_zero_midpoint() {
            return Ball::around_zero(self.radius.div_up(least_divisor));
        }
        let precision = precision.useful_for(self.accuracy().min(divisor.accuracy()));
        if *divisor.fraction == [1 << 63] && divisor.is_exact() {
            let quotient = self.rounded(precision).mul_2exp(1 - divisor.exponent);
            return quotient.negated_if(divisor.negative);
        }

        // |(a + s)/(b + t) - a/b| = |s - t a/b| / |b + t|.
        let mut spread = self.radius;
        if !divisor.is_exact() {
            spread += self.midpoint_upper().div_up(divisor.midpoint_lower()) * divisor.radius;
        }
        let radius = spread.div_up(least_divisor);

        let len = precision.limbs();
        let exponent = self.exponent - divisor.exponent - bits(len);
        let negative = self.negative != divisor.negative;
        let finish = |magnitude: &[u64], units: u64| {
            let radius = radius + Mag::scaled_up(units, exponent);
            Unrounded { negative, magnitude, exponent, radius }.round(precision)
        };

        let denominator = top_limbs(&divisor.fraction, len);
        let divisor_is_cut = denominator.len() < divisor.fraction.len();
        with_scratch(len + denominator.len(), |numerator| {
            let (room, top) = (numerator.len(), top_limbs(&self.fraction, numerator.len()));
            numerator[room - top.len()..].copy_from_slice(top);
            // Cutting the numerator costs less than one unit, and leaves the floor as it is.
            let is_cut = top.len() < self.fraction.len();
            let cut_units = if divisor_is_cut { CUT_DIVISOR_ERROR } else { 0 };
            if let [limb] = *denominator {
                let remainder = limbs::div_limb_assign(numerator, limb);
                finish(numerator, cut_units + u64::from(is_cut || remainder != 0))
            } else if radius.is_zero()
                && denominator.len() <= top.len()
                && 2 * denominator.len() <= len + 2
            {
                // Only here can a short quotient be exact, which is worth a remainder.
                let (quotient, remainder) = limbs::div_rem(numerator, denominator);
                finish(
                    &quotient,
                    cut_units + u64::from(is_cut || !limbs::trimmed(&remainder).is_empty()),
                )
            } else {
                finish(
                    &limbs::div_approx(numerator, denominator),
                    cut_units + u64::from(is_cut) + DIV_APPROX_ERROR,
                )
            }
        })
    }

    /// `self / divisor`; unbounded if the divisor is zero.
    pub fn div_u64(&self, divisor: u64, precision: Precision) -> Ball {
        self.div(&Ball::from(divisor), precision)
    }
}
