//! [`Lanes`] on AVX-512 IFMA: eight lanes of Montgomery arithmetic with `R = 2^52`.
//!
//! A narrow lane is in `[0, 2p)` and a wide one in `[0, 4p)`, which fits the 52 bits that the
//! multiplier reads.

use std::arch::x86_64::*;

use super::lanes::{Factor, LOW_BITS, Lanes, lane_methods};
use super::primes::Prime;

static PRIMES: [Prime; 3] = Prime::all(52);

/// Exists only on a CPU with AVX-512 F and IFMA.
#[derive(Clone, Copy)]
pub(super) struct Avx512 {
    prime: &'static Prime,
    p: i64,
    inverse: i64,
}

impl Avx512 {
    /// # Safety
    /// The CPU has AVX-512 F and IFMA.
    pub(super) unsafe fn all() -> [Avx512; 3] {
        let lanes = |prime: &'static Prime| Avx512 {
            prime,
            p: prime.modulus as i64,
            inverse: prime.inverse as i64,
        };
        PRIMES.each_ref().map(lanes)
    }
}

#[target_feature(enable = "avx512f,avx512ifma")]
fn with_features<T>(work: impl FnOnce() -> T) -> T {
    work()
}

// SAFETY: the vector is eight words.
unsafe impl Lanes for Avx512 {
    type Vector = __m512i;

    fn prime(self) -> &'static Prime {
        self.prime
    }

    fn vectorized<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: `self` exists, so the CPU has the features.
        unsafe { with_features(work) }
    }

    #[inline(always)]
    fn repeat(self, words: &[u64]) -> __m512i {
        // SAFETY: `self` exists, so the CPU has the features; each load is within `words`.
        unsafe {
            match words.len() {
                8 => _mm512_loadu_si512(words.as_ptr().cast()),
                4 => _mm512_broadcast_i64x4(_mm256_loadu_si256(words.as_ptr().cast())),
                2 => _mm512_broadcast_i32x4(_mm_loadu_si128(words.as_ptr().cast())),
                _ => _mm512_set1_epi64(words[0] as i64),
            }
        }
    }

    lane_methods! {
        fn interleave(self, x: __m512i, y: __m512i) -> [__m512i; 2] {
            let low = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11);
            let high = _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15);
            [_mm512_permutex2var_epi64(x, low, y), _mm512_permutex2var_epi64(x, high, y)]
        }

        fn deinterleave(self, x: __m512i, y: __m512i) -> [__m512i; 2] {
            let even = _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14);
            let odd = _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15);
            [_mm512_permutex2var_epi64(x, even, y), _mm512_permutex2var_epi64(x, odd, y)]
        }

        fn residue(self, limbs: __m512i) -> __m512i {
            let low = _mm512_and_si512(limbs, _mm512_set1_epi64((1 << LOW_BITS) - 1));
            let high = _mm512_srli_epi64::<LOW_BITS>(limbs);
            _mm512_madd52lo_epu64(low, high, _mm512_set1_epi64((1 << LOW_BITS) - self.p))
        }

        fn add(self, x: __m512i, y: __m512i) -> __m512i {
            _mm512_add_epi64(x, y)
        }

        fn sub(self, x: __m512i, y: __m512i) -> __m512i {
            _mm512_sub_epi64(_mm512_add_epi64(x, _mm512_set1_epi64(2 * self.p)), y)
        }

        fn reduce(self, x: __m512i) -> __m512i {
            _mm512_min_epu64(x, _mm512_sub_epi64(x, _mm512_set1_epi64(2 * self.p)))
        }

        fn canonical(self, x: __m512i) -> __m512i {
            _mm512_min_epu64(x, _mm512_sub_epi64(x, _mm512_set1_epi64(self.p)))
        }

        fn factor(self, value: __m512i) -> Factor<__m512i> {
            let inverse = _mm512_set1_epi64(self.inverse);
            let companion = _mm512_madd52lo_epu64(_mm512_setzero_si512(), value, inverse);
            Factor { value, companion }
        }

        fn mul(self, x: __m512i, factor: Factor<__m512i>) -> __m512i {
            // m * p and x * value agree in their low 52 bits. Both high parts are below p,
            // because m < R and x * value < 4p^2 < p R.
            let (zero, p) = (_mm512_setzero_si512(), _mm512_set1_epi64(self.p));
            let m = _mm512_madd52lo_epu64(zero, x, factor.companion);
            let high = _mm512_madd52hi_epu64(p, x, factor.value);
            _mm512_sub_epi64(high, _mm512_madd52hi_epu64(zero, m, p))
        }
    }
}
