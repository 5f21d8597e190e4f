//! An owned run of limbs, which is stored inline while it is short.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, DerefMut};

use super::inspect::significant_len;

const INLINE: usize = 8;

/// An owned run of limbs that needs no allocation up to eight of them.
#[derive(Clone)]
pub struct Limbs(Storage);

// Not a `SmallVec`, whose every access is a chain of calls where macros run this unoptimised.
#[derive(Clone)]
enum Storage {
    Inline(usize, [u64; INLINE]),
    Heap(Vec<u64>),
}

impl Limbs {
    /// No limbs, which stands for zero.
    #[inline]
    pub const fn new() -> Limbs {
        Limbs(Storage::Inline(0, [0; INLINE]))
    }

    /// `len` zero limbs.
    #[inline]
    pub fn zeroed(len: usize) -> Limbs {
        if len <= INLINE {
            Limbs(Storage::Inline(len, [0; INLINE]))
        } else {
            Limbs(Storage::Heap(zeros(len)))
        }
    }

    /// A copy of `limbs`.
    #[inline]
    pub fn from_slice(limbs: &[u64]) -> Limbs {
        let len = limbs.len();
        if len > INLINE {
            return Limbs(Storage::Heap(limbs.to_vec()));
        }
        let mut inline = [0; INLINE];
        let mut i = 0;
        while i < INLINE {
            inline[i] = if i < len { limbs[i] } else { 0 };
            i += 1;
        }
        Limbs(Storage::Inline(len, inline))
    }

    /// Appends a high limb.
    #[inline]
    pub fn push(&mut self, limb: u64) {
        match &mut self.0 {
            Storage::Inline(len, limbs) if *len < INLINE => {
                limbs[*len] = limb;
                *len += 1;
            }
            Storage::Inline(..) => self.resize(INLINE + 1, limb),
            Storage::Heap(limbs) => limbs.push(limb),
        }
    }

    /// Keeps at most the low `new_len` limbs.
    #[inline]
    pub fn truncate(&mut self, new_len: usize) {
        match &mut self.0 {
            Storage::Inline(len, _) if new_len < *len => *len = new_len,
            Storage::Inline(..) => {}
            Storage::Heap(limbs) => limbs.truncate(new_len),
        }
    }

    /// Truncates to `new_len` limbs, or extends with copies of `fill`.
    pub fn resize(&mut self, new_len: usize, fill: u64) {
        match &mut self.0 {
            Storage::Inline(len, limbs) if new_len <= INLINE => {
                while *len < new_len {
                    limbs[*len] = fill;
                    *len += 1;
                }
                *len = new_len;
            }
            Storage::Inline(len, limbs) => {
                let mut heap = Vec::with_capacity(new_len.max(2 * INLINE));
                heap.extend_from_slice(&limbs[..*len]);
                heap.resize(new_len, fill);
                self.0 = Storage::Heap(heap);
            }
            Storage::Heap(limbs) => limbs.resize(new_len, fill),
        }
    }

    /// Drops the high zero limbs.
    #[inline]
    pub fn trim(&mut self) {
        self.truncate(significant_len(self));
    }

    /// The same number without high zero limbs.
    #[inline]
    pub(super) fn into_trimmed(mut self) -> Limbs {
        self.trim();
        self
    }
}

/// `len` zeros. Short runs avoid `calloc`, which bypasses the allocator's thread cache.
fn zeros(len: usize) -> Vec<u64> {
    const THREAD_CACHE_LIMBS: usize = 128;
    if len > THREAD_CACHE_LIMBS {
        return vec![0; len];
    }
    let mut limbs = std::hint::black_box(Vec::with_capacity(len));
    limbs.resize(len, 0);
    limbs
}

impl Default for Limbs {
    #[inline]
    fn default() -> Limbs {
        Limbs::new()
    }
}

impl From<Vec<u64>> for Limbs {
    fn from(limbs: Vec<u64>) -> Limbs {
        Limbs(Storage::Heap(limbs))
    }
}

impl Deref for Limbs {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        match &self.0 {
            Storage::Inline(len, limbs) => &limbs[..*len],
            Storage::Heap(limbs) => limbs,
        }
    }
}

impl DerefMut for Limbs {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u64] {
        match &mut self.0 {
            Storage::Inline(len, limbs) => &mut limbs[..*len],
            Storage::Heap(limbs) => limbs,
        }
    }
}

impl PartialEq for Limbs {
    fn eq(&self, other: &Limbs) -> bool {
        **self == **other
    }
}

impl Eq for Limbs {}

impl Hash for Limbs {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}

impl fmt::Debug for Limbs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:x?}", &**self)
    }
}
