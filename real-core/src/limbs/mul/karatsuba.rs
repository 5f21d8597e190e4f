//! Karatsuba's product: three of half the size in place of four.

use super::{full, is_square};
use crate::limbs::scratch::Scratch;
use crate::limbs::{add_assign, add_limb, cmp, sub_assign};

/// `out = a * b`, where `b` is no longer than `a` but longer than its larger half.
pub(in crate::limbs) fn karatsuba(out: &mut [u64], a: &[u64], b: &[u64]) {
    let half = a.len().div_ceil(2);
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    let mut scratch = Scratch::<128>::new();
    let cross = scratch.limbs(2 * half);

    // cross = |a0 - a1| * |b0 - b1|, with the differences held in `out` meanwhile.
    let (a_gap, b_gap) = out[..2 * half].split_at_mut(half);
    let a_rises = distance(a_gap, a0, a1);
    let same_signs = if is_square(a, b) {
        full(cross, a_gap, a_gap);
        true
    } else {
        let b_rises = distance(b_gap, b0, b1);
        full(cross, a_gap, b_gap);
        a_rises == b_rises
    };

    let (low, high) = out.split_at_mut(2 * half);
    full(low, a0, b0);
    full(high, a1, b1);

    // The middle term a0*b1 + a1*b0 = low + high - (a0 - a1)(b0 - b1) is not negative.
    let carry = if same_signs {
        let borrows = sub_assign(cross, low) + sub_assign(cross, high);
        borrows - sub_assign(&mut out[half..3 * half], cross)
    } else {
        let carries = add_assign(cross, low) + add_assign(cross, high);
        carries + add_assign(&mut out[half..3 * half], cross)
    };
    add_limb(&mut out[3 * half..], carry);
}

/// `out = |low - high|`, returning whether `high` is the larger. `out` is as long as `low`.
fn distance(out: &mut [u64], low: &[u64], high: &[u64]) -> bool {
    let rises = cmp(low, high).is_lt();
    let (larger, smaller) = if rises { (high, low) } else { (low, high) };
    out[..larger.len()].copy_from_slice(larger);
    out[larger.len()..].fill(0);
    sub_assign(out, smaller);
    rises
}
