//! Reads the value of one option: a name from a list, a count or a time.

use std::num::IntErrorKind;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

pub fn choice<T: Copy + Send + Sync>(
    table: &'static [(&str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(table.iter().map(|entry| entry.0)).try_map(|name| {
        table.iter().find(|entry| entry.0 == name).map(|entry| entry.1).ok_or("no such choice")
    })
}

/// A count too large for the machine is past every limit, so it saturates.
pub fn count(text: &str) -> Result<usize, &'static str> {
    match text.replace('_', "").parse() {
        Ok(count) => Ok(count),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(usize::MAX),
        Err(_) => Err("write a whole number that is not negative, as in `1000` or `1_000`"),
    }
}

pub fn counts(text: &str) -> Result<Vec<usize>, &'static str> {
    let counts = text.trim_matches(['[', ']']).split(',').map(|own| count(own.trim()).ok());
    counts.collect::<Option<_>>().ok_or("write whole numbers that are not negative, as in `3,5,7`")
}

pub fn positive_count(text: &str) -> Result<usize, &'static str> {
    count(text).ok().filter(|&count| count > 0).ok_or("write a whole number that is at least 1")
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("write a positive number of seconds, as in `10` or `0.5`"),
    }
}
