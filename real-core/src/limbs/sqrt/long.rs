//! The schoolbook square root, which finds one limb at a time as long division does.

use crate::limbs::div::{TopLimbs, div_wide, wide};
use crate::limbs::{add_assign, shr_assign, sub_limb, sub_mul_limb};

/// The root and remainder of `a >= B^2 / 4`.
#[inline]
fn sqrt_wide(a: u128) -> (u64, u128) {
    // The float is good to 50 bits and a Newton step to 100, so the loops below, which alone
    // vouch for the result, seldom run more than once.
    let approximate = ((a >> 66) as i64 as f64).sqrt();
    let guess = ((approximate * (1u64 << 31) as f64) as u64).min((1 << 62) - 1) << 2;
    let residual = a.wrapping_sub(guess as u128 * guess as u128) as i128;
    let step = (residual >> 32) as i64 as f64 * (0.25 / approximate);
    // Truncating a positive number rounds it down.
    const LIFT: i64 = 1 << 20;
    let mut root = guess.saturating_add_signed((step + LIFT as f64) as i64 - LIFT);
    while root as u128 * root as u128 > a {
        root -= 1;
    }
    let mut remainder = a - root as u128 * root as u128;
    while remainder > 2 * root as u128 {
        (remainder, root) = (remainder - 2 * root as u128 - 1, root + 1);
    }
    (root, remainder)
}

/// The root of four limbs, the top one at least `B / 4`, with the remainder left in their place.
#[inline]
fn sqrt_four_limbs(a: &mut [u64]) -> u128 {
    let (high, remainder) = sqrt_wide(wide(a[3], a[2]));
    // Zimmermann's step: (remainder, a[1]) / (2 high), capped, is the next limb or one more.
    let halved = remainder << 63 | (a[1] >> 1) as u128;
    let (low, rest) = if ((halved >> 64) as u64) < high {
        let (low, rest) = div_wide((halved >> 64) as u64, halved as u64, high);
        (low, rest as u128)
    } else {
        (u64::MAX, halved - u64::MAX as u128 * high as u128)
    };
    let rest = rest << 1 | (a[1] & 1) as u128;
    let (remainder, borrow) = wide(rest as u64, a[0]).overflowing_sub(low as u128 * low as u128);
    let excess = ((rest >> 64) as u64).wrapping_sub(borrow as u64);
    // A negative remainder gains 2 root - 1 = root + (root - 1).
    let (too_large, root) = (excess >> 63, wide(high, low));
    let mask = (too_large as u128).wrapping_neg();
    let (remainder, first) = remainder.overflowing_add(root & mask);
    let (remainder, second) = remainder.overflowing_add((root - 1) & mask);
    (a[0], a[1]) = (remainder as u64, (remainder >> 64) as u64);
    (a[2], a[3]) = (excess.wrapping_add(first as u64 + second as u64), 0);
    root - too_large as u128
}

/// Sets `root` to the root of `a`, and leaves the remainder in the low `root.len() + 1` limbs of
/// `a`. `a` is twice as long as `root`, and its top limb is at least `B / 4`.
pub(in crate::limbs) fn long_sqrt(root: &mut [u64], a: &mut [u64]) {
    let n = root.len();
    if n == 1 {
        let remainder;
        (root[0], remainder) = sqrt_wide(wide(a[1], a[0]));
        return (a[0], a[1]) = (remainder as u64, (remainder >> 64) as u64);
    }
    let leading = sqrt_four_limbs(&mut a[2 * n - 4..]);
    if n == 2 {
        return (root[0], root[1]) = (leading as u64, (leading >> 64) as u64);
    }
    // Until the end `root` holds twice the root so far, without its top bit, which is always set.
    (root[n - 2], root[n - 1]) = ((leading << 1) as u64, (leading >> 63) as u64);
    let divisor = TopLimbs::new((leading >> 64) as u64, leading as u64);
    let mut i = n - 2;
    while i > 0 {
        i -= 1;
        next_limb(&mut root[i..], &mut a[2 * i..=n + i + 1], divisor);
    }
    shr_assign(root, 1);
    root[n - 1] |= 1 << 63;
}

/// Extends the root `s` by a limb: the largest `q` with `(2 s B + q) q <= remainder`.
/// `remainder` is two limbs longer than `doubled`, and its top limb is spent afterwards.
#[inline]
fn next_limb(doubled: &mut [u64], remainder: &mut [u64], leading: TopLimbs) {
    let len = doubled.len();
    // Dividing by 2 s B cut to its leading limbs cannot give less than q.
    let top = (remainder[len + 1] as u128) << 127 | wide(remainder[len], remainder[len - 1]) >> 1;
    let low = remainder[len - 1] << 63 | remainder[len - 2] >> 1;
    let digit = if top < leading.divisor { leading.div(top, low).0 } else { u64::MAX };

    doubled[0] = digit;
    let mut excess = wide(remainder[len + 1], remainder[len]) as i128 - digit as i128;
    excess -= sub_mul_limb(&mut remainder[..len], doubled, digit) as i128;
    doubled[0] = digit << 1;
    doubled[1] |= digit >> 63;
    while excess < 0 {
        // s^2 - (s - 1)^2 = 2 s - 1.
        sub_limb(doubled, 1);
        excess += 1 + add_assign(&mut remainder[..len], doubled) as i128;
        sub_limb(doubled, 1);
    }
    remainder[len] = excess as u64;
}
