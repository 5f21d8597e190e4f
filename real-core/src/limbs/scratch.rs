//! Zeroed limbs for temporary results, on the stack where they fit.

use std::mem::MaybeUninit;

use super::Limbs;

/// Up to this many limbs, clearing them all in line beats a call that clears only those needed.
const CLEARED_IN_LINE: usize = 32;

/// Enough for two operands that are stored inline, and two limbs more.
const SHORT_SCRATCH_LIMBS: usize = 18;

/// Up to this length, clearing a fixed space on the stack is quicker than allocating.
const STACK_SCRATCH_LIMBS: usize = 64;

/// Room for temporary limbs: on the stack up to `N` of them, else on the heap.
pub(super) struct Scratch<const N: usize> {
    stack: MaybeUninit<[u64; N]>,
    heap: Vec<u64>,
}

impl<const N: usize> Scratch<N> {
    #[inline]
    pub(super) fn new() -> Self {
        Scratch { stack: MaybeUninit::uninit(), heap: Vec::new() }
    }

    /// `len` zero limbs.
    #[inline]
    pub(super) fn limbs(&mut self, len: usize) -> &mut [u64] {
        if len > N {
            self.heap = vec![0; len];
            return &mut self.heap;
        }
        let start = self.stack.as_mut_ptr().cast::<u64>();
        // SAFETY: the stack array has room for N >= len limbs, and they are written before use.
        unsafe {
            start.write_bytes(0, if N <= CLEARED_IN_LINE { N } else { len });
            std::slice::from_raw_parts_mut(start, len)
        }
    }
}

/// Runs `work` on `len` zero limbs.
///
/// This is for callers that meet every length, where no one size of [`Scratch`] would suit.
#[inline]
pub fn with_scratch<T>(len: usize, work: impl FnOnce(&mut [u64]) -> T) -> T {
    let (mut short, mut stack, mut heap);
    work(if len <= SHORT_SCRATCH_LIMBS {
        short = [0; SHORT_SCRATCH_LIMBS];
        &mut short[..len]
    } else if len <= STACK_SCRATCH_LIMBS {
        stack = [0; STACK_SCRATCH_LIMBS];
        &mut stack[..len]
    } else {
        heap = Limbs::zeroed(len);
        &mut heap
    })
}
