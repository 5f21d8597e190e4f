//! Products, and the choice of method for each size.
//!
//! Every product is a *window*: `out` receives `floor((a*b - e) / B^skip) mod B^out.len()`, where
//! `e` is a sum of partial products that were left out. A kernel keeps `e <= B^skip / 2`, and
//! [`mul_window`] keeps `e < B^skip`. So a window with `skip == 0` is exact.

#[cfg(all(target_arch = "x86_64", feature = "avx512"))]
#[clippy::msrv = "1.89"]
mod ifma;
mod karatsuba;
mod rows;
mod short;

pub(super) use karatsuba::karatsuba;

use super::tuning::Thresholds;
use super::{add_assign, ntt, trimmed};

/// A high product falls short of the exact quotient by less than this: one unit for the partial
/// products left out, and one for rounding down.
pub const MUL_HIGH_ERROR: u64 = 2;

/// Columns below a window that a kernel in radix `B` still adds up. A column holds fewer than
/// `B/4` products, each below `B^2`, so all the lower ones sum to less than `B^skip / 2`.
pub(super) const GUARD_COLUMNS: usize = 2;

/// A transform takes operands up to this ratio of lengths; past it, pieces stay in the cache.
const MAX_TRANSFORM_RATIO: usize = 16;

/// `out = a * b`, where `out.len() == a.len() + b.len()`.
#[inline]
pub fn mul(out: &mut [u64], a: &[u64], b: &[u64]) {
    assert!(out.len() == a.len() + b.len(), "the output must be as long as both factors together");
    mul_window(out, a, b, 0);
}

/// `out = a * a`, where `out.len() == 2 * a.len()`.
#[inline]
pub fn sqr(out: &mut [u64], a: &[u64]) {
    mul(out, a, a);
}

/// The top `out.len()` limbs of `a * b`, rounded down by less than [`MUL_HIGH_ERROR`].
#[inline]
pub fn mul_high(out: &mut [u64], a: &[u64], b: &[u64]) {
    assert!(out.len() <= a.len() + b.len(), "the output is longer than the full product");
    mul_window(out, a, b, a.len() + b.len() - out.len());
}

/// [`mul_high`] of `a` by itself.
#[inline]
pub fn sqr_high(out: &mut [u64], a: &[u64]) {
    mul_high(out, a, a);
}

/// `out = floor((a*b - e) / B^skip) mod B^out.len()` for some `0 <= e < B^skip` with `e <= a*b`.
pub(super) fn mul_window(out: &mut [u64], a: &[u64], b: &[u64], skip: usize) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short::suits(long.len(), short.len()) {
        short::window(out, long, short, skip);
    } else {
        trim_and_multiply(out, long, short, skip);
    }
}

/// Whether two operands are the same limbs, so that their product is a square.
#[inline]
pub(super) fn is_square(a: &[u64], b: &[u64]) -> bool {
    std::ptr::eq(a, b)
}

/// The limbs of `a` that matter to a window, and how many were dropped below them.
///
/// Limbs from `end` up do not reach the window. Those below `skip - 1 - other_len` add less than
/// `B^(skip-1)` to the product, so both operands' together are far below `B^skip / 2`.
fn relevant(a: &[u64], other_len: usize, skip: usize, end: usize) -> (&[u64], usize) {
    let a = trimmed(&a[..a.len().min(end)]);
    let negligible = skip.saturating_sub(other_len + 1).min(a.len());
    let dropped = negligible + a[negligible..].iter().take_while(|&&limb| limb == 0).count();
    (&a[dropped..], dropped)
}

#[inline(never)]
fn trim_and_multiply(out: &mut [u64], a: &[u64], b: &[u64], skip: usize) {
    let end = skip + out.len();
    let (x, x_dropped) = relevant(a, b.len(), skip, end);
    let (y, y_dropped) = relevant(b, a.len(), skip, end);
    // What is left of the product fills the limbs from `bottom` to `top`.
    let bottom = x_dropped + y_dropped;
    let top = bottom + x.len() + y.len();
    let (from, to) = (bottom.max(skip), top.min(end));
    if x.is_empty() || y.is_empty() || from >= to {
        return out.fill(0);
    }
    if to - from < out.len() {
        out[..from - skip].fill(0);
        out[to - skip..].fill(0);
    }
    let (long, short) = if x.len() >= y.len() { (x, y) } else { (y, x) };
    let (out, skip) = (&mut out[from - skip..to - skip], from - bottom);
    if out.len() == long.len() + short.len() {
        full(out, long, short);
    } else if suits_schoolbook(long.len(), short.len(), skip, skip + out.len()) {
        schoolbook(out, long, short, skip);
    } else {
        part_of_full(out, long, short, skip);
    }
}

/// Whether a window has so few partial products that the schoolbook method is the fastest.
fn suits_schoolbook(long: usize, short: usize, skip: usize, end: usize) -> bool {
    let thresholds = Thresholds::current();
    if short < thresholds.karatsuba_mul {
        return true;
    }
    // Twice the area of the long-by-short rectangle below the diagonal of a column.
    let doubled_area = |column: usize| {
        let corner = |start: usize| (column.saturating_sub(start) as u128).pow(2);
        corner(0) - corner(short) - corner(long)
    };
    // The high half of an n-by-n product has doubled area n^2, and all of it has 2n limbs.
    let limit = thresholds.full_product as u128 * (long + short) as u128 / 2;
    doubled_area(end) - doubled_area(skip) < limit
}

fn suits_transform(long: usize, short: usize) -> bool {
    // The schoolbook cost follows the product of the lengths, the transform's their sum.
    let threshold = Thresholds::current().transform as u64;
    long <= ntt::MAX_LIMBS
        && 2 * long as u64 * short as u64 >= threshold * (long + short) as u64
        && long / MAX_TRANSFORM_RATIO <= short
}

/// A window of a product too large for the schoolbook method.
pub(super) fn part_of_full(out: &mut [u64], long: &[u64], short: &[u64], skip: usize) {
    if suits_transform(long.len(), short.len()) && ntt::try_window(out, long, short, skip) {
        return;
    }
    let mut product = vec![0; long.len() + short.len()];
    full(&mut product, long, short);
    out.copy_from_slice(&product[skip..skip + out.len()]);
}

/// The full product, for `long.len() >= short.len() > 0`.
fn full(out: &mut [u64], long: &[u64], short: &[u64]) {
    let thresholds = Thresholds::current();
    let karatsuba_from =
        if is_square(long, short) { thresholds.karatsuba_sqr } else { thresholds.karatsuba_mul };
    if short.len() < karatsuba_from {
        schoolbook(out, long, short, 0);
    } else if suits_transform(long.len(), short.len()) {
        ntt::mul(out, long, short);
    } else if short.len() > long.len().div_ceil(2) {
        karatsuba(out, long, short);
    } else {
        by_halves(out, long, short);
    }
}

/// Multiplies each half of `long` by `short`.
fn by_halves(out: &mut [u64], long: &[u64], short: &[u64]) {
    let (low, high) = long.split_at(long.len() / 2);
    let mut low_product = vec![0; low.len() + short.len()];
    mul(&mut low_product, low, short);
    let (bottom, top) = out.split_at_mut(low.len());
    mul(top, high, short);
    bottom.copy_from_slice(&low_product[..low.len()]);
    add_assign(top, &low_product[low.len()..]);
}

/// A window by the quadratic method that suits the CPU and the size.
pub(super) fn schoolbook(out: &mut [u64], long: &[u64], short: &[u64], skip: usize) {
    #[cfg(all(target_arch = "x86_64", feature = "avx512"))]
    if ifma::suits(long.len(), short.len()) && super::CpuPath::current() == super::CpuPath::Ifma {
        // SAFETY: this path is chosen only on a CPU with the kernel's target features.
        return unsafe { ifma::window(out, long, short, skip) };
    }
    if short::suits(long.len(), short.len()) {
        short::window(out, long, short, skip);
    } else {
        rows::window(out, long, short, skip);
    }
}
