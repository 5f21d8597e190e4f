//! The text of a number when no precision is asked for.

use std::cmp::Ordering;

use super::Rounder;
use super::decimal::{Scientific, with_point};
use super::grid::Format;
use crate::error::{ErrorKind, Result};
use crate::kernels::constants::Base;
use crate::work;

/// A value with at most this many significant digits is written in full.
const EXACT_DIGITS: u64 = 60;
const ROUNDED_DIGITS: usize = 20;
/// Text takes an exponent in place of more zeros than this after the point.
const MOST_LEADING_ZEROS: i64 = 7;
/// Whether a value is short only changes how it looks, so it gets a brief try.
const BRIEF_UNDECIDED_BITS: u64 = 256;
const BRIEF_PROOF_BITS: u64 = 1 << 16;
/// An enclosure that reaches a limit after this much work is not tried again with fewer digits,
/// unless the value holds a search.
const LONG_WORK: u64 = 1 << 22;

/// A number as `Display` writes it with no precision.
///
/// ```
/// # use real_core::{Real, Short};
/// assert_eq!((Real::ONE / 8).to_short()?, Short::Exact("0.125".into()));
/// assert_eq!((Real::ONE / 3).to_short()?, Short::Rounded("0.33333333333333333333".into()));
/// # Ok::<(), real_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Short {
    /// The value is proved to be this decimal, of at most 60 significant digits.
    Exact(String),
    /// The value rounded to 20 significant digits.
    Rounded(String),
}

#[derive(Clone, Copy)]
pub(crate) enum Notation {
    /// With an exponent only if the number is very large or very small.
    Fitting,
    /// Always with an exponent.
    Scientific,
}

impl Notation {
    /// `longest` is the most digits to write before the point.
    fn write(self, number: &Scientific, longest: i64) -> String {
        let places = number.digits.len() as i64 - 1 - number.exponent;
        match self {
            Notation::Fitting if (-MOST_LEADING_ZEROS - 1..longest).contains(&number.exponent) => {
                let digits = number.digits.clone() + &"0".repeat((-places).max(0) as usize);
                with_point(number.is_negative, &digits, places.max(0) as usize)
            }
            _ => number.with_exponent(),
        }
    }
}

impl Rounder<'_> {
    pub(crate) fn short(&self, notation: Notation) -> Result<Short> {
        Ok(match self.exact_digits() {
            Some(exact) => Short::Exact(notation.write(&exact?, EXACT_DIGITS as i64)),
            None => Short::Rounded(
                notation.write(&self.scientific(ROUNDED_DIGITS)?, ROUNDED_DIGITS as i64),
            ),
        })
    }

    /// The value's digits if it is proved to be a short decimal, an error that fewer digits would not
    /// avoid, or none if it is to be rounded.
    fn exact_digits(&self) -> Option<Result<Scientific>> {
        let format = Format { base: Base::TEN, digits: EXACT_DIGITS, lowest: None };
        let start = work::spent();
        let ball = match self.enclose(format.goal()) {
            Ok(ball) if ball.is_zero() => {
                return Some(Ok(Scientific {
                    is_negative: false,
                    digits: "0".into(),
                    exponent: 0,
                }));
            }
            Ok(ball) => ball,
            // Fewer digits may still be within the limits. Only a search gains much from them, so
            // other long work is not done twice.
            Err(error) => {
                let is_worth_it = work::spent() - start < LONG_WORK || self.value.has_search();
                return (error.kind() != ErrorKind::Limit || !is_worth_it).then_some(Err(error));
            }
        };
        let (grid, nearby) =
            format.place(&ball).ok().filter(|(_, nearby)| !nearby.halves.is_odd())?;
        let limits = self
            .limits
            .undecided_bits(BRIEF_UNDECIDED_BITS)
            .proof_bits(self.limits.proof_bits.min(BRIEF_PROOF_BITS));
        // However the brief try fails, the rounded digits are right, and report any lasting error.
        if (Rounder { limits, ..*self }).side(grid, &nearby) != Ok(Ordering::Equal) {
            return None;
        }
        let mut exact = Scientific::new(&(nearby.halves >> 1), grid.exponent);
        exact.digits.truncate(exact.digits.trim_end_matches('0').len());
        Some(Ok(exact))
    }
}
