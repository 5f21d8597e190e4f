//! Reading a run of limbs: its length without high zeros, its top limbs, and its order.

use std::cmp::Ordering;

#[inline]
pub(super) fn significant_len(a: &[u64]) -> usize {
    let mut len = a.len();
    while len > 0 && a[len - 1] == 0 {
        len -= 1;
    }
    len
}

/// `a` without its high zero limbs.
#[inline]
pub fn trimmed(a: &[u64]) -> &[u64] {
    &a[..significant_len(a)]
}

/// The top `len` limbs of `a`, or all of them.
#[inline]
pub fn top_limbs(a: &[u64], len: usize) -> &[u64] {
    &a[a.len().saturating_sub(len)..]
}

/// The position of the highest set bit plus one, or 0 for zero.
#[inline]
pub fn bit_len(a: &[u64]) -> u64 {
    match significant_len(a) {
        0 => 0,
        len => 64 * len as u64 - a[len - 1].leading_zeros() as u64,
    }
}

/// Compares two numbers of any lengths.
#[inline]
pub fn cmp(a: &[u64], b: &[u64]) -> Ordering {
    let (mut len, b_len) = (significant_len(a), significant_len(b));
    if len != b_len {
        return len.cmp(&b_len);
    }
    while len > 0 {
        len -= 1;
        if a[len] != b[len] {
            return a[len].cmp(&b[len]);
        }
    }
    Ordering::Equal
}
