//! [`Lanes`] on AVX2: four lanes of exact integer arithmetic in doubles, with `R = 1`.
//!
//! A narrow lane is in `[-p, p]` and a wide one in `[-2p, 2p]`, so every sum is an integer below
//! 2^53 and none is rounded.

use std::arch::x86_64::*;

use super::lanes::{Factor, LOW_BITS, Lanes, lane_methods};
use super::primes::Prime;

static PRIMES: [Prime; 3] = Prime::all(0);

/// Adding this to an integer in `[0, 2^52)` leaves the integer in the low bits of the double.
const INTEGER_BIAS: f64 = (1u64 << 52) as f64;

/// Adding this to a number in `(-2^51, 2^51)` rounds it to the nearest integer.
const ROUNDING_BIAS: f64 = 1.5 * INTEGER_BIAS;

/// Exists only on a CPU with AVX2 and FMA.
#[derive(Clone, Copy)]
pub(super) struct Avx2 {
    prime: &'static Prime,
    p: f64,
    reciprocal: f64,
}

impl Avx2 {
    /// # Safety
    /// The CPU has AVX2 and FMA.
    pub(super) unsafe fn all() -> [Avx2; 3] {
        PRIMES.each_ref().map(|prime| {
            let p = prime.modulus as f64;
            Avx2 { prime, p, reciprocal: 1.0 / p }
        })
    }

    lane_methods! {
        fn nearest_to_product(self, x: __m256d, y: __m256d) -> __m256d {
            let bias = _mm256_set1_pd(ROUNDING_BIAS);
            _mm256_sub_pd(_mm256_fmadd_pd(x, y, bias), bias)
        }
    }
}

/// # Safety
/// The CPU has AVX2 and FMA.
#[target_feature(enable = "avx2,fma")]
unsafe fn with_features<T>(work: impl FnOnce() -> T) -> T {
    work()
}

// SAFETY: the vector is four words.
unsafe impl Lanes for Avx2 {
    type Vector = __m256d;

    fn prime(self) -> &'static Prime {
        self.prime
    }

    fn vectorized<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: `self` exists, so the CPU has the features.
        unsafe { with_features(work) }
    }

    #[inline]
    fn encode(integer: u64) -> u64 {
        (integer as i64 as f64).to_bits()
    }

    #[inline(always)]
    fn repeat(self, words: &[u64]) -> __m256d {
        // SAFETY: `self` exists, so the CPU has the features; each load is within `words`.
        unsafe {
            _mm256_castsi256_pd(match words.len() {
                4 => _mm256_loadu_si256(words.as_ptr().cast()),
                2 => _mm256_broadcastsi128_si256(_mm_loadu_si128(words.as_ptr().cast())),
                _ => _mm256_set1_epi64x(words[0] as i64),
            })
        }
    }

    lane_methods! {
        fn decode(self, x: __m256d) -> __m256d {
            let bias = _mm256_set1_pd(INTEGER_BIAS);
            _mm256_xor_pd(_mm256_add_pd(x, bias), bias)
        }

        fn interleave(self, x: __m256d, y: __m256d) -> [__m256d; 2] {
            let (even, odd) = (_mm256_unpacklo_pd(x, y), _mm256_unpackhi_pd(x, y));
            [_mm256_permute2f128_pd::<0x20>(even, odd), _mm256_permute2f128_pd::<0x31>(even, odd)]
        }

        fn deinterleave(self, x: __m256d, y: __m256d) -> [__m256d; 2] {
            let even = _mm256_permute2f128_pd::<0x20>(x, y);
            let odd = _mm256_permute2f128_pd::<0x31>(x, y);
            [_mm256_unpacklo_pd(even, odd), _mm256_unpackhi_pd(even, odd)]
        }

        fn residue(self, limbs: __m256d) -> __m256d {
            let limbs = _mm256_castpd_si256(limbs);
            let low = _mm256_and_si256(limbs, _mm256_set1_epi64x((1 << LOW_BITS) - 1));
            let high = _mm256_srli_epi64::<{ LOW_BITS as i32 }>(limbs);
            let weight = _mm256_set1_epi64x((1 << LOW_BITS) - self.p as i64);
            let sum = _mm256_castsi256_pd(_mm256_add_epi64(low, _mm256_mul_epu32(high, weight)));
            let biased = _mm256_or_pd(sum, _mm256_set1_pd(INTEGER_BIAS));
            _mm256_sub_pd(biased, _mm256_set1_pd(INTEGER_BIAS + self.p))
        }

        fn add(self, x: __m256d, y: __m256d) -> __m256d {
            _mm256_add_pd(x, y)
        }

        fn sub(self, x: __m256d, y: __m256d) -> __m256d {
            _mm256_sub_pd(x, y)
        }

        fn reduce(self, x: __m256d) -> __m256d {
            // The quotient is within 1/2 + 2^-52 of x / p, so the result is strictly inside ±p.
            let quotient = self.nearest_to_product(x, _mm256_set1_pd(self.reciprocal));
            _mm256_fnmadd_pd(quotient, _mm256_set1_pd(self.p), x)
        }

        fn canonical(self, x: __m256d) -> __m256d {
            let negative = _mm256_cmp_pd::<_CMP_LT_OQ>(x, _mm256_setzero_pd());
            _mm256_add_pd(x, _mm256_and_pd(negative, _mm256_set1_pd(self.p)))
        }

        fn factor(self, value: __m256d) -> Factor<__m256d> {
            Factor { value, companion: _mm256_mul_pd(value, _mm256_set1_pd(self.reciprocal)) }
        }

        fn mul(self, x: __m256d, factor: Factor<__m256d>) -> __m256d {
            // |x * value / p| <= 2p < 2^51 - 2^29, and the companion was rounded twice by 2^-53,
            // so x * companion is off by less than 1/2 and the quotient by less than 1. Hence
            // |x * value - quotient * p| < p. As `high + low` is x * value exactly, with
            // |low| <= 2^48, the last two steps give integers below 2^51 and round nothing.
            let quotient = self.nearest_to_product(x, factor.companion);
            let high = _mm256_mul_pd(x, factor.value);
            let low = _mm256_fmsub_pd(x, factor.value, high);
            _mm256_add_pd(_mm256_fnmadd_pd(quotient, _mm256_set1_pd(self.p), high), low)
        }
    }
}
