//! Square roots.

use super::limb_sqrt::{LIMB_SQRT_ERROR, MAX_GENERAL_LIMBS, limb_sqrt};
use crate::ball::round::Unrounded;
use crate::ball::{Ball, Mag, Precision, bits};
use crate::limbs::{self, SQRT_APPROX_ERROR, place_shifted, with_scratch};

impl Ball {
    /// The square root of the part that is not negative.
    pub fn sqrt(&self, precision: Precision) -> Ball {
        if self.is_wide_radicand() {
            return self.root_by_ends(2);
        }
        if let Some(root) = self.exact_sqrt(precision) {
            return root;
        }
        let precision = precision.useful_for(self.accuracy());
        let len = precision.limbs();
        let exponent = ((self.exponent + 1) >> 1) - bits(len);
        let mut spread = Mag::ZERO;
        if !self.is_exact() {
            // |sqrt(m + s) - sqrt(m)| = |s| / (sqrt(m + s) + sqrt(m)).
            let sum = self.lower_abs().sqrt_down().add_down(self.midpoint_lower().sqrt_down());
            spread = self.radius.div_up(sum);
        }
        let finish = |magnitude: &[u64], units: u64| {
            let radius = spread + Mag::scaled_up(units, exponent);
            Unrounded { negative: false, magnitude, exponent, radius }.round(precision)
        };
        let odd = (self.exponent & 1) as u32;
        match *self.fraction {
            [limb] if len > MAX_GENERAL_LIMBS && limb.trailing_zeros() >= odd => {
                finish(&limb_sqrt(limb >> odd, len), LIMB_SQRT_ERROR)
            }
            _ => with_scratch(2 * len, |square| {
                // Cutting the square by less than one unit moves its root by less than one unit.
                place_shifted(square, &self.fraction, self.unit_exponent() - 2 * exponent);
                finish(&limbs::sqrt_approx(square), SQRT_APPROX_ERROR + 1)
            }),
        }
    }

    /// The root of a positive perfect square that is short beside the precision.
    fn exact_sqrt(&self, precision: Precision) -> Option<Ball> {
        let len = self.fraction.len();
        if !self.is_exact() || 2 * len > precision.limbs() + 3 || self.lowest_bit() % 2 != 0 {
            return None;
        }
        let exponent = self.lowest_bit() / 2;
        if let [limb] = *self.fraction {
            let odd = limb >> limb.trailing_zeros();
            // Odd squares are 1 modulo 8.
            let root = (odd % 8 == 1).then(|| odd.isqrt())?;
            return (root * root == odd).then(|| Ball::from_limb(false, root, exponent));
        }
        with_scratch(len, |odd| {
            limbs::shr_into(odd, &self.fraction, self.fraction[0].trailing_zeros());
            let (root, remainder) = (odd[0] % 8 == 1).then(|| limbs::sqrt_rem(odd))?;
            let root = Unrounded { negative: false, magnitude: &root, exponent, radius: Mag::ZERO };
            limbs::trimmed(&remainder).is_empty().then(|| root.round(precision))
        })
    }
}
