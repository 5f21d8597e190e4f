//! Champernowne's number, 0.123456789101112…, from a digit algorithm that the compiler can run.

use real_dsl::{Real, real, real_algorithm};

/// Digit `n` after the point, counted from 0.
const fn digit(n: u64) -> u64 {
    // Skip all the numbers of one digit, then those of two, and so on.
    let (mut offset, mut length, mut first) = (n as u128, 1, 1_u128);
    while offset >= 9 * first * length {
        offset -= 9 * first * length;
        (length, first) = (length + 1, 10 * first);
    }
    let (number, digits_after) = (first + offset / length, length - 1 - offset % length);
    (number / 10_u128.pow(digits_after as u32) % 10) as u64
}

/// Its first 64 digits are in the binary, and `digit` gives the others when they are needed.
pub const CHAMPERNOWNE: Real = real_algorithm!(<base = 10, digits = 64> digit);

/// Prints the number, and computes with it.
pub fn main() {
    println!("{CHAMPERNOWNE:.100}");
    println!("{:.100}", real!(sqrt(CHAMPERNOWNE)));
}
