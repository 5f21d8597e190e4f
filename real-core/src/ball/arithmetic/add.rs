//! Addition and subtraction.

use crate::ball::round::Unrounded;
use crate::ball::window::{Loss, Window, by_window};
use crate::ball::{Ball, Mag, Precision, bits};
use crate::limbs::{self, place_shifted, top_limbs, with_scratch};

/// Two units of a guard limb are still a slight loss after shifting up by this many bits.
const MAX_SHORT_CANCELLATION: u32 = 30;

impl Ball {
    /// `self + other`. Cancellation costs no accuracy beyond the operands' own radii.
    #[inline]
    pub fn add(&self, other: &Ball, precision: Precision) -> Ball {
        signed_sum((self, self.negative), (other, other.negative), precision)
    }

    /// `self - other`. Cancellation costs no accuracy beyond the operands' own radii.
    #[inline]
    pub fn sub(&self, other: &Ball, precision: Precision) -> Ball {
        signed_sum((self, self.negative), (other, !other.negative), precision)
    }
}

/// Adds two balls, each given with whether its midpoint counts as negative.
fn signed_sum(a: (&Ball, bool), b: (&Ball, bool), precision: Precision) -> Ball {
    let ((large, negative), (small, small_negative)) =
        if a.0.exponent >= b.0.exponent { (a, b) } else { (b, a) };
    let radius = large.radius + small.radius;
    if small.has_zero_midpoint() {
        return Unrounded { negative, radius, ..large.unrounded() }.round(precision);
    }
    let (large_unit, small_unit) = (large.unit_exponent(), small.unit_exponent());
    let exact_bits = large.exponent - if large_unit < small_unit { large_unit } else { small_unit };
    let sum = Addition {
        large,
        small,
        negative,
        subtracts: negative != small_negative,
        radius,
        exact_bits,
    };
    // One more bit holds the carry.
    let kept = precision.useful_between(large.exponent, radius).limbs();
    let exact = Precision(exact_bits as u64 + 1).limbs();
    by_window!(if kept < exact { kept } else { exact }, W => sum.short::<W>(precision), sum.long(precision))
}

/// `±(|large| ± |small|) ± radius`, for midpoints that are not zero.
struct Addition<'a> {
    /// The operand with the greater exponent, or either.
    large: &'a Ball,
    small: &'a Ball,
    negative: bool,
    subtracts: bool,
    radius: Mag,
    /// The bits from the top of `large` to the bottom of either.
    exact_bits: i64,
}

impl Addition<'_> {
    #[inline]
    fn gap(&self) -> i64 {
        self.large.exponent - self.small.exponent
    }

    fn short<const W: usize>(&self, precision: Precision) -> Ball {
        let &Addition { mut negative, radius, .. } = self;
        let (gap, exponent) = (self.gap(), self.large.exponent);
        let skipped = if gap < bits(W) { gap as usize / 64 } else { W };
        let large = Window::<W>::load(&self.large.fraction, 0);
        let small = Window::<W>::load(&self.small.fraction, skipped).shr(gap as u32 % 64, 0);
        // Each operand loses less than one unit of the guard limb.
        let is_exact = self.exact_bits <= bits(W);
        let (window, exponent, is_exact) = if self.subtracts {
            let (mut difference, borrow) = large.sub(small);
            if borrow {
                (difference, negative) = (small.sub(large).0, !negative);
            }
            let zeros = difference.0[W - 1].leading_zeros();
            if zeros > MAX_SHORT_CANCELLATION {
                return self.long(precision);
            }
            (difference.shl(zeros, 0), exponent - zeros as i64, is_exact)
        } else {
            let (sum, carry) = large.add(small);
            let is_exact = is_exact && sum.0[0] & carry as u64 == 0;
            (sum.shr(carry as u32, 1), exponent + carry as i64, is_exact)
        };
        window.finish(negative, exponent, radius, Loss::unless(is_exact))
    }

    /// Forms the sum in limbs that end at the top of the larger operand.
    fn long(&self, precision: Precision) -> Ball {
        let &Addition { large, small, mut negative, mut radius, .. } = self;
        let mut needed = Precision(self.exact_bits as u64);
        if !self.subtracts || self.gap() > 1 {
            // The sum is at least half the larger operand, so one spare limb is enough.
            needed = needed.min(precision + 64);
        }
        let len = needed.useful_between(large.exponent, radius).limbs();
        let unit = large.exponent - bits(len);
        if bits(len) < self.exact_bits {
            // Each operand loses less than one unit.
            radius += Mag::pow2(unit + 1);
        }
        with_scratch(len + 1, |sum| {
            place_shifted(&mut sum[..len], &small.fraction, small.unit_exponent() - unit);
            let top = top_limbs(&large.fraction, len);
            if !self.subtracts {
                sum[len] = limbs::add_assign(&mut sum[len - top.len()..len], top);
            } else if limbs::sub_assign(&mut sum[len - top.len()..len], top) != 0 {
                limbs::negate(&mut sum[..len]);
            } else {
                negative = !negative;
            }
            Unrounded { negative, magnitude: sum, exponent: unit, radius }.round(precision)
        })
    }
}
