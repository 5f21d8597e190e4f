//! Quotients, and the choice of method for each size.

mod knuth;
mod limb;

pub(super) use knuth::long_division;
pub use limb::div_limb_assign;
pub(super) use limb::{TopLimbs, div_wide, wide};

use super::mul::mul_window;
use super::scratch::Scratch;
use super::shift::shl_top_into;
use super::tuning::{SMALL_LIMBS, Thresholds};
use super::{Limbs, add_assign, add_limb, cmp, newton};
use super::{shl_into, shr_into, sub_assign, sub_limb, trimmed};

/// [`div_approx`] is closer than this to the exact quotient.
pub const DIV_APPROX_ERROR: u64 = 2;

/// Both operands without high zero limbs.
#[inline]
fn operands<'a>(a: &'a [u64], d: &'a [u64]) -> (&'a [u64], &'a [u64]) {
    let d = trimmed(d);
    assert!(!d.is_empty(), "division by zero");
    (trimmed(a), d)
}

/// The quotient and remainder of `a / d`. Panics if `d` is zero.
pub fn div_rem(a: &[u64], d: &[u64]) -> (Limbs, Limbs) {
    let (a, d) = operands(a, d);
    if a.len() < d.len() {
        return (Limbs::new(), Limbs::from_slice(a));
    }
    if let [d] = *d {
        let mut quotient = Limbs::from_slice(a);
        let remainder = div_limb_assign(&mut quotient, d);
        return (quotient.into_trimmed(), Limbs::from_slice(&[remainder]).into_trimmed());
    }
    let smaller = d.len().min(a.len() - d.len());
    let by_blocks = smaller > SMALL_LIMBS && d.len() >= Thresholds::current().block_div;
    div_rem_with(if by_blocks { block_division } else { long_division }, a, d)
}

/// Scales the operands for `divide`, which has the contract of [`long_division`].
pub(super) fn div_rem_with(
    divide: fn(&mut [u64], &mut [u64], &[u64]),
    a: &[u64],
    d: &[u64],
) -> (Limbs, Limbs) {
    let shift = d[d.len() - 1].leading_zeros();
    let mut scratch = Scratch::<{ 3 * SMALL_LIMBS }>::new();
    let (dividend, divisor) = scratch.limbs(a.len() + 1 + d.len()).split_at_mut(a.len() + 1);
    dividend[a.len()] = shl_into(dividend, a, shift);
    shl_into(divisor, d, shift);
    let mut quotient = Limbs::zeroed(a.len() + 1 - d.len());
    divide(&mut quotient, dividend, divisor);
    let mut remainder = Limbs::zeroed(d.len());
    shr_into(&mut remainder, &dividend[..d.len()], shift);
    (quotient.into_trimmed(), remainder.into_trimmed())
}

/// [`long_division`] with many limbs of quotient at a time, each block estimated by a reciprocal.
pub(super) fn block_division(quotient: &mut [u64], a: &mut [u64], d: &[u64]) {
    let blocks = quotient.len().div_ceil(d.len() - 1).max(2);
    let block = quotient.len().div_ceil(blocks);
    let mut inverse = vec![0; block + 2];
    newton::reciprocal(&mut inverse, d);
    let mut product = vec![0; d.len() + 1];
    let mut estimate = vec![0; block + 1];
    for (index, digits) in quotient.chunks_mut(block).enumerate().rev() {
        let len = digits.len();
        let (part, estimate) = (&mut a[index * block..][..d.len() + len], &mut estimate[..=len]);
        // The reciprocal and the dividend both have a limb to spare, so the estimate is within 3
        // of the digits. The remainder is then within 4d of zero, and these limbs hold its sign.
        mul_window(estimate, &part[d.len() - 1..], &inverse, inverse.len());
        mul_window(&mut product, estimate, d, 0);
        let remainder = &mut part[..=d.len()];
        sub_assign(remainder, &product);
        while remainder[d.len()] >> 63 == 1 {
            add_assign(remainder, d);
            sub_limb(estimate, 1);
        }
        while cmp(remainder, d).is_ge() {
            sub_assign(remainder, d);
            add_limb(estimate, 1);
        }
        digits.copy_from_slice(&estimate[..len]);
    }
}

/// `a / d` to within [`DIV_APPROX_ERROR`], with no allocation if `a` is up to seven limbs longer.
/// Panics if `d` is zero.
pub fn div_approx(a: &[u64], d: &[u64]) -> Limbs {
    let (a, d) = operands(a, d);
    // The divisor's low zero limbs only move the point.
    let zeros = d.iter().take_while(|&&limb| limb == 0).count();
    if a.len() < d.len() {
        return Limbs::new();
    }
    let (len, significant) = (a.len() - d.len() + 1, d.len() - zeros);
    if significant == 1 {
        let mut quotient = Limbs::from_slice(&a[zeros..]);
        div_limb_assign(&mut quotient, d[zeros]);
        quotient.into_trimmed()
    } else if len.min(significant) <= SMALL_LIMBS || len < Thresholds::current().newton_div {
        div_by_limbs(&a[zeros..], &d[zeros..])
    } else if 2 * significant < len {
        div_rem(&a[zeros..], &d[zeros..]).0
    } else {
        div_by_newton(a, d)
    }
}

/// Long division by as much of `d`, which has two limbs or more, as the quotient needs.
#[inline]
pub(super) fn div_by_limbs(a: &[u64], d: &[u64]) -> Limbs {
    // Cutting both operands so that the divisor is a limb longer than the quotient moves the
    // quotient by less than 2 / B, and rounding down loses less than 1.
    let len = a.len() - d.len() + 1;
    let kept = d.len().min(len + 1);
    let shift = d[d.len() - 1].leading_zeros();
    let mut scratch = Scratch::<{ 3 * SMALL_LIMBS }>::new();
    let (dividend, divisor) = scratch.limbs(len + 2 * kept).split_at_mut(len + kept);
    shl_top_into(divisor, d, shift);
    shl_top_into(&mut dividend[..len + kept - 1], a, shift);
    let overflow = a[a.len() - 1] >> 1 >> (63 - shift);
    dividend[len + kept - 1] = overflow;
    // A top limb of quotient that is plainly zero costs no step.
    let steps = len - (overflow == 0 && dividend[len + kept - 2] < divisor[kept - 1]) as usize;
    let mut quotient = Limbs::zeroed(steps);
    long_division(&mut quotient, &mut dividend[..steps + kept], divisor);
    quotient.trim();
    quotient
}

pub(super) fn div_by_newton(a: &[u64], d: &[u64]) -> Limbs {
    // Scaled into [1/2, 1), the operands have a ratio that is a / d over 2^exponent.
    let (a_shift, d_shift) = (a[a.len() - 1].leading_zeros(), d[d.len() - 1].leading_zeros());
    let exponent = 64 * (a.len() - d.len()) as u64 + d_shift as u64 - a_shift as u64;
    // At least 32 guard bits take Newton's error below 1, and rounding down loses less than 1 more.
    const { assert!(newton::ERROR < 1 << 32) };
    let n = (exponent + 32).div_ceil(64) as usize;
    let guard = (64 * n as u64 - exponent) as usize;
    let mut scratch = Scratch::<192>::new();
    let (dividend, rest) = scratch.limbs(3 * n + 1).split_at_mut(n);
    let (divisor, value) = rest.split_at_mut(n);
    shl_top_into(dividend, a, a_shift);
    shl_top_into(divisor, d, d_shift);
    newton::quotient(value, dividend, divisor);
    let mut quotient = Limbs::zeroed(n + 1 - guard / 64);
    shr_into(&mut quotient, &value[guard / 64..], (guard % 64) as u32);
    quotient.into_trimmed()
}
