//! Rebuilds a product's limbs from the three residues of each of its coefficients.

use super::lanes::{Factor, Lanes};
use super::primes::MODULI;
use crate::limbs::mul::GUARD_COLUMNS;

/// Writes a window of the sum of `c[i] * B^i`, given residues laid out as the convolution leaves
/// them. The coefficients below the guard columns are left out.
pub(super) fn recombine<L: Lanes>(
    lanes: [L; 3],
    out: &mut [u64],
    residues: [&mut [L::Vector]; 3],
    skip: usize,
) {
    let length = (residues[0].len() - 1) * L::WIDTH;
    let (first, end) = (skip.saturating_sub(GUARD_COLUMNS), length.min(skip + out.len()));
    let (lowest_word, highest_word) = (length + 1 - end, length - first);
    let (from, to) = (lowest_word / L::WIDTH, highest_word / L::WIDTH);
    let [r0, r1, r2] = residues;
    to_mixed_radix(lanes, [&mut r0[from..=to], &mut r1[from..=to], &mut r2[from..=to]], length);
    let digits = [r0, r1, r2].map(|digits| &L::words(digits)[lowest_word..=highest_word]);

    let mut guard = [0; GUARD_COLUMNS];
    let (body, top) = out.split_at_mut(end - skip);
    let carry = carry_through(&mut guard[..skip - first], digits.map(|d| &d[body.len()..]), 0);
    let mut carry = carry_through(body, digits, carry);
    for limb in top {
        (*limb, carry) = (carry as u64, carry >> 64);
    }
}

/// The factor that undoes `length / R` and divides by the earlier primes.
#[inline(always)]
fn scale<L: Lanes>(lanes: L, length: usize) -> Factor<L::Vector> {
    let prime = lanes.prime();
    // The length divides p - 1, so this is its inverse.
    let inverse = prime.modulus - (prime.modulus - 1) / length as u64;
    let scaled = lanes.mul(lanes.repeat(&[L::encode(inverse)]), lanes.constant(prime.scale));
    lanes.factor(lanes.canonical(scaled))
}

/// Garner's method: replaces the residues of `c` by the digits of `c = d0 + p0 (d1 + p1 d2)`.
fn to_mixed_radix<L: Lanes>(
    [l0, l1, l2]: [L; 3],
    [r0, r1, r2]: [&mut [L::Vector]; 3],
    length: usize,
) {
    l0.vectorized(
        #[inline(always)]
        move || {
            let (s0, s1, s2) = (scale(l0, length), scale(l1, length), scale(l2, length));
            let over_p0 = l1.constant(l1.prime().garner[0]);
            let over_p0_p1 = l2.constant(l2.prime().garner[0]);
            let over_p1 = l2.constant(l2.prime().garner[1]);
            // Two loops, because one would be a chain too long to overlap with the next.
            for (r0, r1) in r0.iter_mut().zip(r1.iter_mut()) {
                *r0 = l0.canonical(l0.mul(*r0, s0));
                *r1 = l1.canonical(l1.reduce(l1.sub(l1.mul(*r1, s1), l1.mul(*r0, over_p0))));
            }
            for ((r0, r1), r2) in r0.iter_mut().zip(r1).zip(r2) {
                let known = l2.reduce(l2.add(l2.mul(*r0, over_p0_p1), l2.mul(*r1, over_p1)));
                let d2 = l2.canonical(l2.reduce(l2.sub(l2.mul(*r2, s2), known)));
                (*r0, *r1, *r2) = (l0.decode(*r0), l1.decode(*r1), l2.decode(d2));
            }
        },
    );
}

/// Adds up `out.len()` coefficients from their digits, which run backwards, and returns the carry.
fn carry_through(out: &mut [u64], digits: [&[u64]; 3], mut carry: u128) -> u128 {
    const P0: u128 = MODULI[0] as u128;
    const P0_P1: u128 = P0 * MODULI[1] as u128;
    let [d0, d1, d2] = digits.map(|digits| &digits[..out.len()]);
    for (i, limb) in (0..out.len()).rev().zip(out) {
        // The carry stays below 2^87, so `low` is below 2^115.
        let top = d2[i] as u128;
        let low = d0[i] as u128 + P0 * d1[i] as u128 + (P0_P1 as u64 as u128) * top + carry;
        (*limb, carry) = (low as u64, (low >> 64) + (P0_P1 >> 64) * top);
    }
    carry
}
