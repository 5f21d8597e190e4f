//! Binary fractions to decimal digits, by multiplications only (a scaled remainder tree).

use super::powers::{LIMB_DIGITS, POWERS_OF_TEN, Splits, limbs_for};
use crate::limbs::mul::mul_window;
use crate::limbs::scratch::Scratch;
use crate::limbs::tuning::{SMALL_LIMBS, Thresholds};
use crate::limbs::{join, mul_limb_assign};

/// The slack in the tail that [`fraction_to_decimal`] returns.
///
/// Cutting the fraction loses 1, each of at most 64 splits 2, each of at most 1,000 steps of the
/// last run 1, and taking the tail 1.
pub const FRACTION_TAIL_ERROR: u64 = 1 << 11;

/// The limbs of fraction to keep for `places` digits: losing one unit in the last of them loses at
/// most one in the tail.
#[inline]
fn working_limbs(places: usize) -> usize {
    limbs_for(places) + 1
}

/// Appends `places` ASCII digits `D` of `f = fraction / B^fraction.len()` and returns a tail `T`
/// with `D + T/B <= f * 10^places < D + (T + FRACTION_TAIL_ERROR)/B`.
pub fn fraction_to_decimal(fraction: &[u64], places: usize, out: &mut Vec<u8>) -> u64 {
    let len = working_limbs(places);
    let mut scratch = Scratch::<SMALL_LIMBS>::new();
    let working = scratch.limbs(len);
    let kept = len.min(fraction.len());
    working[len - kept..].copy_from_slice(&fraction[fraction.len() - kept..]);
    let start = out.len();
    out.resize(start + places, 0);
    if is_short(len) {
        digits_by_limbs(working, &mut out[start..])
    } else {
        digits_by_splitting(working, &mut out[start..], &Splits::up_to(places))
    }
}

#[inline]
fn is_short(limbs: usize) -> bool {
    limbs <= SMALL_LIMBS || limbs < Thresholds::current().split_fraction
}

fn digits(fraction: &mut [u64], out: &mut [u8], splits: &Splits) -> u64 {
    if is_short(fraction.len()) {
        digits_by_limbs(fraction, out)
    } else {
        digits_by_splitting(fraction, out, splits)
    }
}

/// Fills `out` from a fraction of [`working_limbs`] limbs, which is used up, and returns the tail.
pub(in crate::limbs) fn digits_by_splitting(
    fraction: &mut [u64],
    out: &mut [u8],
    splits: &Splits,
) -> u64 {
    let (len, split) = (fraction.len(), splits.of(out.len()));
    let (left, right) = out.split_at_mut(split.digits);
    // f * 10^k is at least some whole I plus `rest`, by under 2 units in the last limb of `rest`.
    let mut scratch = Scratch::<64>::new();
    let rest = scratch.limbs(working_limbs(right.len()));
    mul_window(rest, fraction, split.odd_part, len - split.zero_limbs - rest.len());
    let rest_top = rest[rest.len() - 1];
    let head = &mut fraction[len - working_limbs(left.len())..];
    let (left_tail, tail) =
        join(len, || digits(head, left, splits), || digits(rest, right, splits));
    // The left digits and their tail are also within 2^-50 of f * 10^k.
    reconcile(left, left_tail, rest_top);
    tail
}

/// Changes `digits`, whose fractional part is `tail`, into the whole part of a nearby number whose
/// fractional part is `other_tail`. They differ only if a whole number lies between the two.
pub(in crate::limbs) fn reconcile(digits: &mut [u8], tail: u64, other_tail: u64) {
    if tail.abs_diff(other_tail) < 1 << 63 {
        return;
    }
    let (step, from, to) = if tail > other_tail { (1, b'9', b'0') } else { (-1, b'0', b'9') };
    for digit in digits.iter_mut().rev() {
        if *digit != from {
            *digit = digit.wrapping_add_signed(step);
            return;
        }
        *digit = to;
    }
}

/// [`digits_by_splitting`] for a short fraction: a limb's worth of digits at a time.
pub(in crate::limbs) fn digits_by_limbs(fraction: &mut [u64], out: &mut [u8]) -> u64 {
    let (len, mut done) = (fraction.len(), 0);
    while done < out.len() {
        let remaining = out.len() - done;
        let width = if remaining < LIMB_DIGITS { remaining } else { LIMB_DIGITS };
        let live = &mut fraction[len - working_limbs(remaining)..];
        write_limb(&mut out[done..done + width], mul_limb_assign(live, POWERS_OF_TEN[width]));
        done += width;
    }
    fraction[len - 1]
}

/// The ASCII digits of each number below 1,000.
static THREE_DIGITS: [[u8; 3]; 1000] = {
    let (mut table, mut n) = ([[0; 3]; 1000], 0);
    while n < 1000 {
        table[n] = [b'0' + (n / 100) as u8, b'0' + (n / 10 % 10) as u8, b'0' + (n % 10) as u8];
        n += 1;
    }
    table
};

/// Fills `out`, of at most 19 digits, with the last digits of `value < 10^19`.
#[inline]
pub(super) fn write_limb(out: &mut [u8], value: u64) {
    if let Some(text) = out.first_chunk_mut() {
        return write_all_digits(text, value);
    }
    let mut text = [0; LIMB_DIGITS];
    write_all_digits(&mut text, value);
    out.copy_from_slice(&text[LIMB_DIGITS - out.len()..]);
}

#[inline]
fn write_all_digits(text: &mut [u8; LIMB_DIGITS], value: u64) {
    const NINE: u64 = POWERS_OF_TEN[9];
    text[0] = b'0' + (value / (NINE * NINE)) as u8;
    for (start, nine) in [(1, (value / NINE % NINE) as u32), (10, (value % NINE) as u32)] {
        let (first, six) = (nine / 1_000_000, nine / 1_000);
        text[start..start + 3].copy_from_slice(&THREE_DIGITS[first as usize]);
        text[start + 3..start + 6].copy_from_slice(&THREE_DIGITS[(six - 1_000 * first) as usize]);
        text[start + 6..start + 9].copy_from_slice(&THREE_DIGITS[(nine - 1_000 * six) as usize]);
    }
}
