//! Division by one or two limbs through a reciprocal (Möller and Granlund, 2011).

use crate::limbs::{add_assign, add_limb, shl_assign};

/// Below this length, dividing each limb is quicker than working out a reciprocal.
const RECIPROCAL_LIMBS: usize = 12;

/// Tells the compiler that a branch is seldom taken.
#[cold]
#[inline]
fn cold_path() {}

#[inline(always)]
pub(in crate::limbs) fn wide(high: u64, low: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

/// The quotient and remainder of `(high, low) / d`, for `high < d`.
#[inline]
pub(in crate::limbs) fn div_wide(high: u64, low: u64, d: u64) -> (u64, u64) {
    assert!(high < d, "the divisor is zero, or the quotient does not fit a limb");
    #[cfg(target_arch = "x86_64")]
    {
        let (quotient, remainder);
        // SAFETY: the instruction touches only registers, and cannot fault as `high < d`.
        unsafe {
            std::arch::asm!(
                "div {d}",
                d = in(reg) d, inout("rax") low => quotient, inout("rdx") high => remainder,
                options(nomem, nostack),
            );
        }
        (quotient, remainder)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let quotient = (wide(high, low) / d as u128) as u64;
        (quotient, low.wrapping_sub(quotient.wrapping_mul(d)))
    }
}

/// `a /= d`, returning the remainder. Panics if `d` is zero.
#[inline]
pub fn div_limb_assign(a: &mut [u64], d: u64) -> u64 {
    assert!(d != 0, "division by zero");
    if a.len() >= RECIPROCAL_LIMBS {
        return div_by_folding(a, d);
    }
    let (mut i, mut remainder) = (a.len(), 0);
    while i > 0 {
        i -= 1;
        (a[i], remainder) = div_wide(remainder, a[i], d);
    }
    remainder
}

/// Keeps a remainder of two limbs and folds its top limb down, so that each step waits for only one
/// multiplication.
fn div_by_folding(a: &mut [u64], d: u64) -> u64 {
    let shift = d.leading_zeros();
    let d = d << shift;
    // B^2 = (B + inverse) * d + fold, with 0 < fold <= d.
    let (inverse, fold) = div_wide(!d, u64::MAX, d);
    let fold = fold + 1;
    let mut high = shl_assign(a, shift);
    let mut i = a.len() - 1;
    let mut low = a[i];
    // The quotient so far is the limbs above `i + 1`, plus `(upper, lower) * B^i`.
    let (mut upper, mut lower) = (0u64, 0u64);
    let len = a.len();
    while i > 0 {
        // (high, low, next) = high * (B + inverse) * d + high * fold + (low, next). That last sum
        // is below B^2 + B d, so taking B d from it once brings it back to two limbs.
        let (sum, over) = wide(low, a[i - 1]).overflowing_add(high as u128 * fold as u128);
        let gain = high as u128 * inverse as u128;
        let (settled, carry) =
            wide(upper, lower).overflowing_add((gain >> 64) + high as u128 + over as u128);
        if i + 1 < len {
            a[i + 1] = (settled >> 64) as u64;
        }
        if carry {
            cold_path();
            add_limb(&mut a[i + 2..], 1);
        }
        (upper, lower) = (settled as u64, gain as u64);
        high = ((sum >> 64) as u64).wrapping_sub(d & (over as u64).wrapping_neg());
        (low, i) = (sum as u64, i - 1);
    }
    let over = high >= d;
    let (last, remainder) = div_wide(if over { high - d } else { high }, low, d);
    (a[1], a[0]) = (upper, lower);
    add_assign(a, &[last, over as u64]);
    remainder >> shift
}

/// A two-limb divisor with its top bit set.
#[derive(Clone, Copy)]
pub(in crate::limbs) struct TopLimbs {
    pub(in crate::limbs) divisor: u128,
    /// `floor((B^3 - 1) / divisor) - B`.
    inverse: u64,
}

impl TopLimbs {
    #[inline]
    pub(in crate::limbs) fn new(high: u64, low: u64) -> TopLimbs {
        let divisor = wide(high, low);
        // The inverse is (!high, !low, B - 1) / divisor. Dividing by `high` alone overshoots by at
        // most 2 (Knuth's Theorem 4.3.1 B), and leaves the remainder `have - owed`.
        let (mut inverse, rest) = div_wide(!high, !low, high);
        let (have, owed) = (wide(rest, u64::MAX), inverse as u128 * low as u128);
        let deficit = owed.saturating_sub(have);
        inverse -= (deficit > 0) as u64 + (deficit > divisor) as u64;
        TopLimbs { divisor, inverse }
    }

    /// The quotient and remainder of `(top, low)` by the divisor, for `top < divisor`.
    #[inline]
    pub(in crate::limbs) fn div(self, top: u128, low: u64) -> (u64, u128) {
        let estimate = (top >> 64) * self.inverse as u128 + top;
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let taken = self.divisor.wrapping_mul(estimate >> 64).wrapping_add(self.divisor);
        let remainder = wide(top as u64, low).wrapping_sub(taken);
        // Theorem 3 of the paper: these two corrections suffice, and the second is rare.
        let too_large = (remainder >> 64) as u64 >= estimate as u64;
        let quotient = quotient.wrapping_sub(too_large as u64);
        let remainder = remainder.wrapping_add(self.divisor & (too_large as u128).wrapping_neg());
        if remainder >= self.divisor {
            cold_path();
            return (quotient + 1, remainder - self.divisor);
        }
        (quotient, remainder)
    }
}
