//! Writes one number in a style.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use real_core::interrupt::Watch;
use real_dsl::{BigInt, Error, ErrorKind, Question, Real, Rounding, Short};

use super::style::{Form, Length, Style};
use crate::failure::Failure;

const ROUNDED_MARK: &str = "≈ ";

/// Writes answers in one style, until it is cancelled.
pub struct Writer {
    pub style: Style,
    pub cancel: Arc<AtomicBool>,
}

impl Writer {
    pub fn write(&self, value: &Real) -> Result<String, Failure> {
        let rounding = self.style.rounding;
        Ok(match self.style.form {
            Form::Short { base } => match self.short(value, base)? {
                Short::Exact(text) => text,
                Short::Rounded(text) => format!("{ROUNDED_MARK}{text}"),
            },
            Form::Rounded(length) => self.rounded(value, length, rounding)?,
            Form::Enclosure(length) => self.enclosure(value, length)?,
            Form::Fraction => self.fraction(value)?,
            Form::Machine(write, _) => write(&self.ask(value, rounding))?,
            Form::Truth => (self.ask(value, rounding).to_integer::<u8>()? == 1).to_string(),
        })
    }

    /// What lets a table or a fit be cancelled, since neither is a `Question`.
    pub fn watch(&self) -> Watch {
        Watch { deadline: None, cancel: Some(self.cancel.clone()) }
    }

    /// A value's height in a picture.
    pub fn height(&self, value: &Real) -> Result<f64, Error> {
        self.ask(value, Rounding::Nearest).to_f64()
    }

    fn ask<'a>(&self, value: &'a Real, rounding: Rounding) -> Question<'a> {
        value.ask().rounding(rounding).cancel_flag(self.cancel.clone())
    }

    fn rounded(&self, value: &Real, length: Length, rounding: Rounding) -> Result<String, Error> {
        let question = self.ask(value, rounding);
        match length {
            Length::Places { places, base: 10 } => question.to_decimal(places),
            Length::Places { places, base } => question.to_radix(base, places),
            Length::Digits(digits) => question.to_scientific(digits),
        }
    }

    fn short(&self, value: &Real, base: u32) -> Result<Short, Error> {
        if base == 10 {
            return self.ask(value, self.style.rounding).to_short();
        }
        let rounded = |rounding| self.rounded(value, Length::usual(base), rounding);
        let text = rounded(self.style.rounding)?;
        // Only a value that the text spells exactly rounds to it in both directions.
        let is_exact = [Rounding::Floor, Rounding::Ceil]
            .into_iter()
            .all(|rounding| rounded(rounding).is_ok_and(|bound| bound == text));
        Ok(match is_exact {
            true => Short::Exact(text.trim_end_matches('0').trim_end_matches('.').into()),
            false => Short::Rounded(text),
        })
    }

    fn enclosure(&self, value: &Real, length: Length) -> Result<String, Error> {
        // Moving a bound outwards keeps it a bound, and takes it off the point where it is undecided.
        let bound = |rounding, outwards: i8| match self.rounded(value, length, rounding) {
            Err(error) if error.kind() == ErrorKind::Undecided => {
                self.rounded(&(value + nudge(value, length) * outwards), length, rounding)
            }
            bound => bound,
        };
        let bounds = bound(Rounding::Floor, -1)
            .and_then(|lower| Ok(format!("[{lower}, {}]", bound(Rounding::Ceil, 1)?)));
        match (bounds, length) {
            // A value that may be zero has no significant digits.
            (Err(error), Length::Digits(places)) if error.kind() == ErrorKind::Undecided => {
                self.enclosure(value, Length::Places { places, base: 10 })
            }
            (bounds, _) => bounds,
        }
    }

    fn fraction(&self, value: &Real) -> Result<String, Failure> {
        let fraction = self.ask(value, Rounding::Nearest).to_fraction()?.ok_or_else(|| {
            Failure::new(ErrorKind::Undefined, "the value is irrational, so it has no fraction")
                .with_help("`--enclosure` gives exact bounds")
        })?;
        // Unlike `BigInt`'s own printing, this is quick for long numbers and keeps to the limits.
        let whole = |n: &BigInt| self.ask(&n.into(), Rounding::Nearest).to_decimal(0);
        Ok(match fraction.is_integer() {
            true => whole(fraction.numer())?,
            false => format!("{}/{}", whole(fraction.numer())?, whole(fraction.denom())?),
        })
    }
}

/// A positive amount below one unit in the last place, unless `value` is 0.
fn nudge(value: &Real, length: Length) -> Real {
    match length {
        Length::Places { places, base } => Real::from(base).pow(-Real::from(places) - 1),
        Length::Digits(digits) => value.abs() * Real::from(10).pow(-Real::from(digits) - 1),
    }
}
