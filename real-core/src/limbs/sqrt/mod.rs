//! Square roots, and the choice of method for each size.

mod long;

pub(super) use long::long_sqrt;

use super::scratch::Scratch;
use super::shift::shl_top_into;
use super::tuning::{SMALL_LIMBS, Thresholds};
use super::{Int, Limbs, div_rem, newton, shr_assign, shr_into, trimmed};

/// [`sqrt_approx`] is closer than this to the exact root.
pub const SQRT_APPROX_ERROR: u64 = 2;

/// Fills `out` with the top limbs of `a * 4^k`, where `k < 64` is the largest that fits in an even
/// number of limbs, and returns `k`. `a` has no high zero limbs and is not zero.
#[inline(always)]
fn normalize(out: &mut [u64], a: &[u64]) -> u32 {
    let bits = a[a.len() - 1].leading_zeros() & !1;
    shl_top_into(out, a, bits);
    bits / 2 + 32 * (a.len() % 2) as u32
}

/// `sqrt(a)` to within [`SQRT_APPROX_ERROR`]. Up to 16 limbs it is rounded down and needs no
/// allocation.
pub fn sqrt_approx(a: &[u64]) -> Limbs {
    let a = trimmed(a);
    let n = a.len().div_ceil(2);
    if n > SMALL_LIMBS && n >= Thresholds::current().newton_sqrt {
        sqrt_by_newton(a)
    } else {
        sqrt_by_limbs(a)
    }
}

/// `floor(sqrt(a))`, for `a` without high zero limbs.
pub(super) fn sqrt_by_limbs(a: &[u64]) -> Limbs {
    let mut root = Limbs::zeroed(a.len().div_ceil(2));
    if !a.is_empty() {
        let mut scratch = Scratch::<{ 2 * SMALL_LIMBS }>::new();
        let square = scratch.limbs(2 * root.len());
        let shift = normalize(square, a);
        long_sqrt(&mut root, square);
        if shift != 0 {
            shr_assign(&mut root, shift);
        }
    }
    root
}

pub(super) fn sqrt_by_newton(a: &[u64]) -> Limbs {
    // With a guard limb, Newton's error is far below 1, and rounding down loses less than 1 more.
    let n = a.len().div_ceil(2) + 1;
    let mut scratch = Scratch::<128>::new();
    let (operand, value) = scratch.limbs(2 * n + 3).split_at_mut(n + 2);
    let shift = normalize(operand, a);
    newton::root(value, None, operand);
    let mut root = Limbs::zeroed(n);
    shr_into(&mut root, &value[1..], shift);
    root.into_trimmed()
}

/// The root `s = floor(sqrt(a))` and the remainder `a - s^2`.
pub fn sqrt_rem(a: &[u64]) -> (Limbs, Limbs) {
    let a = trimmed(a);
    if a.len() / 2 >= Thresholds::current().karatsuba_sqrt {
        karatsuba_sqrt(a)
    } else {
        sqrt_rem_by_limbs(a)
    }
}

pub(super) fn sqrt_rem_by_limbs(a: &[u64]) -> (Limbs, Limbs) {
    let root = Int::from_magnitude(sqrt_by_limbs(a));
    let mut remainder = Int::from_magnitude(Limbs::from_slice(a));
    remainder -= &(&root * &root);
    (root.into_magnitude(), remainder.into_magnitude())
}

/// `high * B^low.len() + low`.
fn concatenated(high: &[u64], low: &[u64]) -> Int {
    Int::from_magnitude([low, high].concat().into())
}

/// Zimmermann's root, for at least five limbs with no high zeros: the root of the top half, then a
/// division for the rest.
pub(super) fn karatsuba_sqrt(a: &[u64]) -> (Limbs, Limbs) {
    // The top part has more than 2k limbs, so its root s is at least B^k. The quotient q is then
    // at most B^k and q^2 <= 2 s B^k - 1, which makes one correction enough.
    let k = (a.len() - 1) / 4;
    let (high_root, high_remainder) = sqrt_rem(&a[2 * k..]);
    let high_root = Int::from_magnitude(high_root);
    let dividend = concatenated(&high_remainder, &a[k..2 * k]);
    let (low_root, rest) = div_rem(dividend.magnitude(), (&high_root << 1).magnitude());
    let low_root = Int::from_magnitude(low_root);

    let mut root = high_root << (64 * k as u64);
    root += &low_root;
    let mut remainder = concatenated(&rest, &a[..k]);
    remainder -= &(&low_root * &low_root);
    if remainder.is_negative() {
        remainder += &root;
        root -= &Int::from(1u64);
        remainder += &root;
    }
    (root.into_magnitude(), remainder.into_magnitude())
}
