//! Shifts of a run of limbs by a number of bits.

/// From this length a shift is worth a call to its AVX2 form.
#[cfg(target_arch = "x86_64")]
const VECTOR_LIMBS: usize = 64;

/// Runs a loop over `len` limbs, which the compiler vectorises where that pays.
#[inline(always)]
fn vectorized_if_long(len: usize, mut step: impl FnMut(usize)) {
    #[cfg(target_arch = "x86_64")]
    if len >= VECTOR_LIMBS && super::CpuPath::current() >= super::CpuPath::Scalar {
        /// # Safety
        /// The CPU has AVX2.
        #[target_feature(enable = "avx2")]
        unsafe fn with_avx2(len: usize, step: impl FnMut(usize)) {
            (0..len).for_each(step);
        }
        // SAFETY: this path is chosen only on a CPU with AVX2.
        return unsafe { with_avx2(len, step) };
    }
    let mut i = 0;
    while i < len {
        step(i);
        i += 1;
    }
}

/// The high limb of `(high, low) << shift`, for a shift below 64.
#[inline]
pub fn funnel(high: u64, low: u64, shift: u32) -> u64 {
    (((high as u128) << 64 | low as u128) << (shift & 63) >> 64) as u64
}

/// [`funnel`] for the loops here: 128-bit shifts cannot be vectorised.
#[inline(always)]
fn funnel_left(high: u64, low: u64, bits: u32) -> u64 {
    if bits == 0 { high } else { high << bits | low >> (64 - bits) }
}

/// The low limb of `(high, low) >> bits`.
#[inline(always)]
fn funnel_right(high: u64, low: u64, bits: u32) -> u64 {
    if bits == 0 { low } else { low >> bits | high << (64 - bits) }
}

/// `a <<= bits` for `bits < 64`, returning the bits shifted out at the low end of a limb.
#[inline]
pub fn shl_assign(a: &mut [u64], bits: u32) -> u64 {
    let [.., highest] = *a else { return 0 };
    let mut below = 0;
    vectorized_if_long(a.len(), move |i| (a[i], below) = (funnel_left(a[i], below, bits), a[i]));
    funnel_left(0, highest, bits)
}

/// `a >>= bits` for `bits < 64`, returning the bits shifted out at the high end of a limb.
#[inline]
pub fn shr_assign(a: &mut [u64], bits: u32) -> u64 {
    let [lowest, ..] = *a else { return 0 };
    let (top, limbs) = (a.len() - 1, &mut *a);
    vectorized_if_long(top, move |i| limbs[i] = funnel_right(limbs[i + 1], limbs[i], bits));
    a[top] >>= bits;
    funnel_right(lowest, 0, bits)
}

/// [`shl_assign`] on a copy of `a` in the first `a.len()` limbs of `out`.
#[inline]
pub fn shl_into(out: &mut [u64], a: &[u64], bits: u32) -> u64 {
    let [.., highest] = *a else { return 0 };
    out[0] = a[0] << bits;
    vectorized_if_long(a.len() - 1, move |i| out[i + 1] = funnel_left(a[i + 1], a[i], bits));
    funnel_left(0, highest, bits)
}

/// [`shr_assign`] on a copy of `a` in the first `a.len()` limbs of `out`.
#[inline]
pub fn shr_into(out: &mut [u64], a: &[u64], bits: u32) -> u64 {
    let [lowest, ..] = *a else { return 0 };
    let top = a.len() - 1;
    out[top] = a[top] >> bits;
    vectorized_if_long(top, move |i| out[i] = funnel_right(a[i + 1], a[i], bits));
    funnel_right(lowest, 0, bits)
}

/// Sets `out`, which is zero, to the top limbs of `(a << bits) mod B^a.len()`. If `a` runs out, the
/// low limbs stay zero.
#[inline(always)]
pub(super) fn shl_top_into(out: &mut [u64], a: &[u64], bits: u32) {
    let (len, dropped) = (out.len(), a.len().saturating_sub(out.len()));
    let (top, kept) = (&mut out[len + dropped - a.len()..], &a[dropped..]);
    if bits == 0 {
        return top.copy_from_slice(kept);
    }
    shl_into(top, kept, bits);
    if dropped > 0 {
        top[0] |= funnel_left(0, a[dropped - 1], bits);
    }
}

/// Sets `out`, which must be zero, to `floor(source * 2^shift)` modulo its size.
#[inline]
pub fn place_shifted(out: &mut [u64], source: &[u64], shift: i64) {
    let (whole, part) = (shift >> 6, (shift & 63) as u32);
    if whole >= out.len() as i64 || whole < -(source.len() as i64) {
        return;
    }
    let (skipped, start) = if whole < 0 { (-whole as usize, 0) } else { (0, whole as usize) };
    let out = &mut out[start..];
    let len = out.len().min(source.len() - skipped);
    let spill =
        if len > 0 { shl_into(&mut out[..len], &source[skipped..skipped + len], part) } else { 0 };
    if len < out.len() {
        out[len] = spill;
    }
    if skipped > 0 && !out.is_empty() {
        out[0] |= funnel(0, source[skipped - 1], part);
    }
}
