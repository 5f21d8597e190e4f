//! The interface by which the transform does arithmetic modulo a prime `p` on a CPU's vectors.

use super::primes::Prime;

/// A limb is `low + 2^LOW_BITS * high`, and `2^LOW_BITS - p < 2^30`. So it is congruent to
/// `low + (2^LOW_BITS - p) * high`, which is below `2^50 + 2^44 < 2p`.
pub(super) const LOW_BITS: u32 = 50;

/// A factor, with the companion that speeds up multiplying by it.
#[derive(Clone, Copy)]
pub(super) struct Factor<V> {
    pub(super) value: V,
    pub(super) companion: V,
}

/// Lanes are reduced lazily. A *canonical* lane is in `[0, p)`. A *narrow* one is in a range of
/// length `2p` that the implementation picks, and a *wide* one in a range of length `4p`. Each
/// range contains the one before, and a canonical lane of any of the primes is wide.
///
/// # Safety
/// `Vector` is `WIDTH` words with no padding, and every bit pattern is a valid one.
pub(super) unsafe trait Lanes: Copy + Send + Sync {
    type Vector: Copy + Send + Sync;
    const WIDTH: usize = size_of::<Self::Vector>() / 8;

    fn prime(self) -> &'static Prime;

    /// Runs `work`, compiled for this CPU if it is inlined.
    fn vectorized<T>(self, work: impl FnOnce() -> T) -> T;

    /// The word that stands for an integer below `p` in a lane.
    fn encode(integer: u64) -> u64 {
        integer
    }

    /// The integers that canonical lanes stand for.
    #[inline(always)]
    fn decode(self, x: Self::Vector) -> Self::Vector {
        x
    }

    /// Fills a vector by repeating `words`, whose count is a power of two up to `WIDTH`.
    fn repeat(self, words: &[u64]) -> Self::Vector;

    /// Alternates the lanes of `x` and `y`: their low halves, then their high halves.
    fn interleave(self, x: Self::Vector, y: Self::Vector) -> [Self::Vector; 2];

    /// Undoes [`Lanes::interleave`].
    fn deinterleave(self, x: Self::Vector, y: Self::Vector) -> [Self::Vector; 2];

    /// Any limbs to narrow.
    fn residue(self, limbs: Self::Vector) -> Self::Vector;

    /// Narrow plus narrow, to wide.
    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// Narrow minus narrow, to wide.
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// Wide to narrow.
    fn reduce(self, x: Self::Vector) -> Self::Vector;

    /// A result of [`Lanes::mul`] or [`Lanes::reduce`] to canonical.
    fn canonical(self, x: Self::Vector) -> Self::Vector;

    fn factor(self, value: Self::Vector) -> Factor<Self::Vector>;

    /// `x * factor / R`: wide times canonical, or narrow times narrow, to narrow.
    fn mul(self, x: Self::Vector, factor: Factor<Self::Vector>) -> Self::Vector;

    /// The factor with `integer`, which is below `p`, in every lane.
    #[inline(always)]
    fn constant(self, integer: u64) -> Factor<Self::Vector> {
        self.factor(self.repeat(&[Self::encode(integer)]))
    }

    /// The words of some vectors.
    fn words(vectors: &[Self::Vector]) -> &[u64] {
        // SAFETY: a vector is `WIDTH` initialised words.
        unsafe { std::slice::from_raw_parts(vectors.as_ptr().cast(), vectors.len() * Self::WIDTH) }
    }

    /// The first `count` aligned vectors in `words`, which has room for one more than that.
    fn vectors(words: &mut [u64], count: usize) -> &mut [Self::Vector] {
        // SAFETY: any words make a valid vector, and any vector valid words.
        &mut unsafe { words.align_to_mut() }.1[..count]
    }
}

/// Declares methods of [`Lanes`] that use nothing unsafe but their CPU's register instructions.
#[cfg(target_arch = "x86_64")]
macro_rules! lane_methods {
    ($(fn $name:ident $parameters:tt -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name $parameters -> $output {
            // SAFETY: a value of the implementing type exists only on a CPU with its features.
            unsafe { $body }
        }
    )*};
}
#[cfg(target_arch = "x86_64")]
pub(super) use lane_methods;
