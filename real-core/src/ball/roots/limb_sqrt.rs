//! Square roots to many limbs of a number that has only one, such as a small whole number.
//!
//! Newton's step divides by the root `s` of `m`, and here `1 / s` is `s / m`, which is cheap.

use crate::limbs::{self, Limbs, MUL_HIGH_ERROR, SQRT_APPROX_ERROR};

/// [`limb_sqrt`] is closer than this to the exact root.
pub(super) const LIMB_SQRT_ERROR: u64 = 3;

/// The general method is as quick up to this many limbs of root.
pub(super) const MAX_GENERAL_LIMBS: usize = 16;

const _: () = assert!(SQRT_APPROX_ERROR <= LIMB_SQRT_ERROR && MUL_HIGH_ERROR <= 2);

/// `sqrt(m / B) * B^len`, where `B = 2^64`, `m >= B / 4` and `len >= 2`.
pub(super) fn limb_sqrt(m: u64, len: usize) -> Limbs {
    let mut root = Limbs::zeroed(len);
    fill_root(&mut root, m, &mut Limbs::zeroed(2 * len + 4));
    root
}

/// `root` must be zero, and `scratch` four limbs more than twice as long.
fn fill_root(root: &mut [u64], m: u64, scratch: &mut [u64]) {
    let n = root.len();
    if n <= MAX_GENERAL_LIMBS {
        let mut square = [0; 2 * MAX_GENERAL_LIMBS];
        square[2 * n - 1] = m;
        let start = limbs::sqrt_approx(&square[..2 * n]);
        return root[..start.len()].copy_from_slice(&start);
    }
    let h = n / 2 + 1;
    fill_root(&mut root[n - h..], m, scratch);
    let s = &root[n - h..];

    // s is within 3 of the root of m B^(2h - 1), so the residual r = m B^(2h - 1) - s^2 is within
    // 7 B^h of zero, and the low h + 1 limbs of the square give its size and sign.
    let (square, rest) = scratch.split_at_mut(2 * h);
    limbs::sqr(square, s);
    let residual = &mut square[..=h];
    let is_too_small = residual[h] >> 63 == 1;
    if is_too_small {
        limbs::negate(residual);
    }

    // The root exceeds s by r / (root + s). Taking r s / (2 m B^(2h - 1)) for that is wrong by under
    // 30 / B^h, which is 30 / B of a unit of the result as n < 2h. Cutting r / m costs half a unit
    // at most, the high product less than one, and the halving half of one.
    limbs::div_limb_assign(residual, m);
    let step = &mut rest[..=n - h];
    limbs::mul_high(step, &residual[..h], s);
    limbs::shr_assign(step, 1);
    if is_too_small {
        limbs::add_assign(root, step);
    } else {
        limbs::sub_assign(root, step);
    }
}
