//! [`Lanes`] in plain Rust: one lane of Montgomery arithmetic with `R = B`.
//!
//! A narrow lane is in `[0, 2p)`, and a wide one in `[0, 4p)`.

use super::lanes::{Factor, LOW_BITS, Lanes};
use super::primes::Prime;

static PRIMES: [Prime; 3] = Prime::all(64);

#[derive(Clone, Copy)]
pub(super) struct Portable {
    prime: &'static Prime,
    p: u64,
}

impl Portable {
    pub(super) fn all() -> [Portable; 3] {
        PRIMES.each_ref().map(|prime| Portable { prime, p: prime.modulus })
    }
}

#[inline(always)]
fn high_product(x: u64, y: u64) -> u64 {
    ((x as u128 * y as u128) >> 64) as u64
}

// SAFETY: the vector is one word.
unsafe impl Lanes for Portable {
    type Vector = u64;

    fn prime(self) -> &'static Prime {
        self.prime
    }

    fn vectorized<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline]
    fn repeat(self, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline]
    fn interleave(self, x: u64, y: u64) -> [u64; 2] {
        [x, y]
    }

    #[inline]
    fn deinterleave(self, x: u64, y: u64) -> [u64; 2] {
        [x, y]
    }

    #[inline]
    fn residue(self, limb: u64) -> u64 {
        limb - (limb >> LOW_BITS) * self.p
    }

    #[inline]
    fn add(self, x: u64, y: u64) -> u64 {
        x + y
    }

    #[inline]
    fn sub(self, x: u64, y: u64) -> u64 {
        x + 2 * self.p - y
    }

    #[inline]
    fn reduce(self, x: u64) -> u64 {
        x.min(x.wrapping_sub(2 * self.p))
    }

    #[inline]
    fn canonical(self, x: u64) -> u64 {
        x.min(x.wrapping_sub(self.p))
    }

    #[inline]
    fn factor(self, value: u64) -> Factor<u64> {
        Factor { value, companion: value.wrapping_mul(self.prime.inverse) }
    }

    #[inline]
    fn mul(self, x: u64, factor: Factor<u64>) -> u64 {
        // m * p and x * value agree in their low limbs, and both high limbs are below p.
        let m = x.wrapping_mul(factor.companion);
        high_product(x, factor.value) + self.p - high_product(m, self.p)
    }
}
