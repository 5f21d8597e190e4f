//! Champernowne's number, whose digits are those of 1, 2, 3, … written one after another.

use super::{Base, enclose_digits};
use crate::ball::{Ball, Precision};

/// Digit `n` after the point of Champernowne's number, counted from 0, in O(log n) operations.
pub(crate) fn champernowne_digit(base: Base, n: u64) -> u64 {
    // Skip the blocks of all numbers of one length. A block is passed only if it is shorter than
    // 2^64 digits, so `first` stays below 2^65 and an overflowing block is the one sought.
    let (mut offset, mut length, mut first) = (u128::from(n), 1, 1_u128);
    while let Some(block) = first
        .checked_mul(base.get() - 1)
        .and_then(|count| count.checked_mul(length))
        .filter(|&block| offset >= block)
    {
        (offset, length, first) = (offset - block, length + 1, first * base.get());
    }
    let number = first + offset / length;
    let digits_after = length - 1 - offset % length;
    (number / base.get().pow(digits_after as u32) % base.get()) as u64
}

/// Champernowne's number in this base.
pub(crate) fn champernowne(base: Base, precision: Precision) -> Ball {
    // The first digit is 1, so one digit more makes the accuracy relative.
    let count = base.digits_for(precision) + 1;
    let mut digits = Vec::with_capacity(count + 64);
    let mut counter = vec![0_u64];
    while digits.len() < count {
        match counter.iter().rposition(|&digit| u128::from(digit) + 1 < base.get()) {
            Some(place) => {
                counter[place] += 1;
                counter[place + 1..].fill(0);
            }
            None => {
                counter.fill(0);
                counter.insert(0, 1);
            }
        }
        digits.extend_from_slice(&counter);
    }
    enclose_digits(base, &digits, precision)
}
