//! Rounding to floats.

use super::Rounder;
use super::grid::{Format, OpenTie};
use crate::error::{ErrorKind, Result};
use crate::eval::{Goal, filter};
use crate::exact::Rational;
use crate::graph::Value;
use crate::kernels::constants::Base;
use crate::{Ieee, Rounding};

impl Rounder<'_> {
    /// Chooses the sign of a float that has rounded to zero. An undecided sign gives +0 and no
    /// error, since the size is right either way.
    fn is_proved_negative(&self) -> Result<bool> {
        match self.compare(&Value::Rational(Rational::ZERO)) {
            Err(error) if error.kind() == ErrorKind::Undecided => Ok(false),
            order => Ok(order?.is_lt()),
        }
    }

    /// The bits of the rounded float.
    #[inline]
    pub fn float_bits(&self, ieee: Ieee) -> Result<u64> {
        let filtered = filter(self.value, |estimate| estimate.to_bits(ieee, self.rounding));
        filtered.map_or_else(|| self.evaluated_float_bits(ieee), Ok)
    }

    fn evaluated_float_bits(&self, ieee @ Ieee { width, digits }: Ieee) -> Result<u64> {
        let exponent_fields = 1_i64 << (width - digits);
        let lowest = 3 - exponent_fields / 2 - i64::from(digits);
        let format = Format { base: Base::TWO, digits: digits.into(), lowest: Some(lowest) };
        let goal = Goal { ceiling: Some(exponent_fields / 2), ..format.goal() };
        let ball = self.enclose(goal)?;
        if let Some(bits) = ieee.round(&ball, self.rounding) {
            return Ok(bits);
        }
        let is_negative = ball.is_negative();
        let infinity = (exponent_fields as u64 - 1) << (digits - 1);
        let (size, is_negative) = if goal.is_exceeded_by(&ball) {
            (infinity, is_negative)
        } else {
            let (units, last_place) = self.round_to_format(format, &ball, OpenTie::Undecided)?;
            // The hidden bit of a normal number adds the 1 by which its exponent field is higher.
            let size = (((last_place - lowest) as u64) << (digits - 1))
                + units.magnitude().first().unwrap_or(&0);
            let is_negative = match ball.sign() {
                None if units.is_zero() => self.is_proved_negative()?,
                _ => is_negative || units.is_negative(),
            };
            (size, is_negative)
        };
        let is_towards_zero = match self.rounding {
            Rounding::Nearest | Rounding::Away => false,
            Rounding::Floor => !is_negative,
            Rounding::Ceil => is_negative,
            Rounding::Trunc => true,
        };
        Ok(size.min(infinity - u64::from(is_towards_zero)) | u64::from(is_negative) << (width - 1))
    }
}
