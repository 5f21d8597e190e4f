//! The schoolbook product in radix `B`, one row at a time.

use super::{GUARD_COLUMNS, is_square};
use crate::limbs::scratch::Scratch;
use crate::limbs::{add_mul_limb, carrying_add, shl_assign};

/// A window of `long * short`.
pub(super) fn window(out: &mut [u64], long: &[u64], short: &[u64], skip: usize) {
    if skip == 0 {
        out.fill(0);
        return sum_from_column(out, long, short, 0);
    }
    let guard = skip.min(GUARD_COLUMNS);
    let mut scratch = Scratch::<64>::new();
    let sum = scratch.limbs(guard + out.len());
    sum_from_column(sum, long, short, skip - guard);
    out.copy_from_slice(&sum[guard..]);
}

/// Sets `sum`, which is zero, to the partial products in columns `first` and up.
fn sum_from_column(sum: &mut [u64], long: &[u64], short: &[u64], first: usize) {
    #[cfg(target_arch = "x86_64")]
    if crate::limbs::CpuPath::current() >= crate::limbs::CpuPath::Scalar {
        return sum_rows(sum, long, short, first, |acc, a, m| {
            // SAFETY: the path has BMI2 and ADX, and the length is within both slices.
            unsafe {
                crate::limbs::adx::add_mul(acc.as_mut_ptr(), a.as_ptr(), a.len().min(acc.len()), m)
            }
        });
    }
    sum_rows(sum, long, short, first, add_mul_limb);
}

fn sum_rows(
    sum: &mut [u64],
    long: &[u64],
    short: &[u64],
    first: usize,
    add_row: impl Fn(&mut [u64], &[u64], u64) -> u64,
) {
    let square = is_square(long, short);
    let end = first + sum.len();
    if !square && first == 0 && end == long.len() + short.len() {
        for (row, &limb) in short.iter().enumerate() {
            sum[row + long.len()] = add_row(&mut sum[row..][..long.len()], long, limb);
        }
        return;
    }
    for (row, &limb) in short.iter().enumerate().take(end) {
        // A square takes each product off the diagonal once, and doubles them below.
        let from = first.saturating_sub(row).max(if square { row + 1 } else { 0 });
        let to = long.len().min(end - row);
        if from < to {
            let (done, rest) = sum[row + from - first..].split_at_mut(to - from);
            let carry = add_row(done, &long[from..to], limb);
            // No earlier row reaches this limb.
            if let [next, ..] = rest {
                *next = carry;
            }
        }
    }
    if square {
        shl_assign(sum, 1);
        add_diagonal(&mut sum[first % 2..], &long[first.div_ceil(2).min(long.len())..]);
    }
}

/// Adds `a[i]^2 * B^(2i)` to `sum` for every `i`, modulo its length.
fn add_diagonal(sum: &mut [u64], a: &[u64]) {
    let square = |i: usize| a.get(i).map_or(0, |&limb| limb as u128 * limb as u128);
    let (last_square, mut carry) = (square(sum.len() / 2), false);
    let mut pairs = sum.chunks_exact_mut(2);
    for (i, pair) in pairs.by_ref().enumerate() {
        let square = square(i);
        (pair[0], carry) = carrying_add(pair[0], square as u64, carry);
        (pair[1], carry) = carrying_add(pair[1], (square >> 64) as u64, carry);
    }
    if let [last] = pairs.into_remainder() {
        *last = carrying_add(*last, last_square as u64, carry).0;
    }
}
