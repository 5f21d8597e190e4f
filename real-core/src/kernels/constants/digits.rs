//! Bases, and enclosures of numbers that are given by their digits in one.

use std::fmt;

use crate::ball::{Ball, Mag, Precision};
use crate::error::{Error, Result};
use crate::limbs::Int;

/// Up to this many digits are joined one at a time.
const HORNER_DIGITS: usize = 32;

/// A base from 2 to 2⁶⁴.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Base(u128);

impl Base {
    pub const TWO: Base = Base(2);
    pub const TEN: Base = Base(10);

    pub fn new(base: u128) -> Result<Base> {
        if base < 2 {
            Err(Error::undefined(format!("there is no base {base}: a base is at least 2")))
        } else if base > 1 << 64 {
            Err(Error::limit("the base is past the limit of 2^64"))
        } else {
            Ok(Base(base))
        }
    }

    pub fn get(self) -> u128 {
        self.0
    }

    pub fn log2(self) -> f64 {
        (self.0 as f64).log2()
    }

    pub fn has_digit(self, digit: u64) -> bool {
        u128::from(digit) < self.0
    }

    /// About as many digits as carry this many bits.
    pub fn digits_for(self, precision: Precision) -> usize {
        (precision.0 as f64 / self.log2()).ceil() as usize
    }

    pub fn pow(self, exponent: u64) -> Int {
        Int::from(self.0).pow(exponent)
    }
}

impl fmt::Display for Base {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The integer that the digits spell, most significant first, and the base to their count.
fn join(base: Base, digits: &[u64]) -> (Int, Int) {
    if digits.len() <= HORNER_DIGITS {
        let radix = Int::from(base.0);
        let append = |value: Int, &digit: &u64| &(&value * &radix) + &Int::from(digit);
        return (digits.iter().fold(Int::from(0_u64), append), base.pow(digits.len() as u64));
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let ((high, high_scale), (low, low_scale)) = (join(base, high), join(base, low));
    (&(&high * &low_scale) + &low, &high_scale * &low_scale)
}

/// Encloses every number whose digits after the point start with these.
pub(crate) fn enclose_digits(base: Base, digits: &[u64], precision: Precision) -> Ball {
    let (value, scale) = join(base, digits);
    // The digits still to come add between 0 and 1 to `value`: that is (2·value + 1 ± 1) / 2.
    let centre = Ball::from_int(&(&(value << 1) + &Int::from(1_u64)));
    let doubled = centre.widened(Mag::pow2(0));
    doubled.div(&Ball::from_int(&scale), precision + 8).mul_2exp(-1)
}
