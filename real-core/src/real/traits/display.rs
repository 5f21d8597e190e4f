//! Formatting of `Real`, `Short` and `Interval`.

use std::fmt::{self, Alignment, Write};

use crate::error::Result;
use crate::round::Notation;
use crate::{Interval, Real, Rounding, Short};

impl Real {
    fn short_text(&self, notation: Notation) -> Result<String> {
        let (Short::Exact(text) | Short::Rounded(text)) =
            self.ask().answer(|rounder| rounder.short(notation))?;
        Ok(text)
    }

    fn scientific_text(&self, places: Option<usize>) -> Result<String> {
        places.map_or_else(
            || self.short_text(Notation::Scientific),
            |places| self.to_scientific(places.saturating_add(1)),
        )
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = f
            .precision()
            .map_or_else(|| self.short_text(Notation::Fitting), |places| self.to_decimal(places));
        pad(f, text)
    }
}

impl fmt::LowerExp for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, self.scientific_text(f.precision()))
    }
}

impl fmt::UpperExp for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, self.scientific_text(f.precision()).map(|text| text.to_ascii_uppercase()))
    }
}

/// The text alone, with no mark of rounding. A precision has no effect.
impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Short::Exact(text) | Short::Rounded(text)) = self;
        pad(f, Ok(text.clone()))
    }
}

/// The bounds as fractions. A precision gives decimals, rounded outwards so that they stay bounds.
impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bounds = [(self.lower(), Rounding::Floor), (self.upper(), Rounding::Ceil)];
        let [lower, upper] = bounds.map(|(bound, outwards)| match f.precision() {
            Some(places) => (Real::from(bound).ask().rounding(outwards).to_decimal(places))
                .unwrap_or_else(|error| error.kind().to_string()),
            None => bound.to_string(),
        });
        pad_word(f, &format!("[{lower}, {upper}]"))
    }
}

fn pad(f: &mut fmt::Formatter<'_>, text: Result<String>) -> fmt::Result {
    match text {
        Ok(text) => f.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-')),
        Err(error) => pad_word(f, &error.kind().to_string()),
    }
}

/// `Formatter::pad` would cut the word to the precision.
fn pad_word(f: &mut fmt::Formatter<'_>, word: &str) -> fmt::Result {
    let padding = f.width().unwrap_or(0).saturating_sub(word.len());
    let before = match f.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => padding / 2,
        Some(Alignment::Right) | None => padding,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(word)?;
    (before..padding).try_for_each(|_| f.write_char(fill))
}
