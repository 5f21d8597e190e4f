//! Products by a number-theoretic transform modulo three 50-bit primes.
//!
//! Each limb is one coefficient, and a transform has length `2^k` or `3 * 2^k`. A product a little
//! longer than a transform wraps around, and a small low product undoes the overlap, so the cost
//! has no large steps.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(all(target_arch = "x86_64", feature = "avx512"))]
#[clippy::msrv = "1.89"]
mod avx512;
mod butterflies;
mod convolution;
mod lanes;
mod portable;
mod primes;
mod recombine;
mod workspace;

use super::mul::{GUARD_COLUMNS, mul_window};
use super::{CpuPath, add_assign, negate, sub_assign};
use convolution::cyclic_window;

/// The longest operand. A coefficient is then below `MAX_LIMBS * B^2`, which is less than the
/// product of the primes, and no transform is longer than `2^23`.
pub(super) const MAX_LIMBS: usize = 4_000_000;
const _: () = {
    let [p0, p1, p2] = primes::MODULI;
    assert!((((p0 as u128 * p1 as u128) >> 64) * p2 as u128) >> 64 >= MAX_LIMBS as u128);
    assert!(2 * MAX_LIMBS <= 1 << primes::MAX_LOG_LENGTH);
};

/// Every transform has rows of at least eight vectors.
const MIN_LENGTH: usize = 128;

/// The shortest transform with at least `coefficients` places.
fn length_for(coefficients: usize) -> usize {
    let power = coefficients.max(MIN_LENGTH).next_power_of_two();
    let three_rows = power / 4 * 3;
    if three_rows >= coefficients.max(MIN_LENGTH) { three_rows } else { power }
}

/// The cheapest transform for a full product, and how many limbs of the product wrap around.
fn plan(long: usize, short: usize) -> (usize, usize) {
    let above = length_for(long + short);
    let below = if above.is_power_of_two() { above / 4 * 3 } else { above / 3 * 2 };
    let excess = (long + short).saturating_sub(below);
    // Undoing the overlap costs at most a transform of twice its length.
    if below >= long.max(MIN_LENGTH) && 2 * excess < above - below {
        (below, excess)
    } else {
        (above, 0)
    }
}

/// The full product, for `MAX_LIMBS >= long.len() >= short.len()`.
pub(super) fn mul(out: &mut [u64], long: &[u64], short: &[u64]) {
    let (length, excess) = plan(long.len(), short.len());
    on_current_path(out, long, short, 0, length);
    if excess == 0 {
        return;
    }
    // The product is L + B^length * H, where H < B^excess gathers the coefficients that wrapped
    // around, and `out` holds L + H. As excess <= length, the product is L modulo B^excess.
    let mut wrapped = vec![0; excess];
    mul_window(&mut wrapped, long, short, 0);
    negate(&mut wrapped);
    add_assign(&mut wrapped, &out[..excess]);
    sub_assign(out, &wrapped);
    add_assign(&mut out[length..], &wrapped);
}

/// Computes a window by one transform, unless the full product is cheaper. Returns whether it did.
pub(super) fn try_window(out: &mut [u64], long: &[u64], short: &[u64], skip: usize) -> bool {
    // The top of the product may wrap around, as long as it lands below the guard columns.
    let unwrapped = long.len() + short.len() - skip.saturating_sub(GUARD_COLUMNS);
    let length = length_for(unwrapped.max(skip + out.len()).max(long.len()));
    let (full_length, excess) = plan(long.len(), short.len());
    let is_cheaper = length <= full_length + 2 * excess;
    if is_cheaper {
        on_current_path(out, long, short, skip, length);
    }
    is_cheaper
}

fn on_current_path(out: &mut [u64], a: &[u64], b: &[u64], skip: usize, length: usize) {
    match CpuPath::current() {
        #[cfg(all(target_arch = "x86_64", feature = "avx512"))]
        // SAFETY: this path is chosen only on a CPU with AVX-512 F and IFMA.
        CpuPath::Ifma => cyclic_window(unsafe { avx512::Avx512::all() }, out, a, b, skip, length),
        #[cfg(target_arch = "x86_64")]
        // SAFETY: this path is chosen only on a CPU with AVX2 and FMA.
        CpuPath::Scalar => cyclic_window(unsafe { avx2::Avx2::all() }, out, a, b, skip, length),
        _ => cyclic_window(portable::Portable::all(), out, a, b, skip, length),
    }
}
