//! Reads a rounding mode from its name.

use std::str::FromStr;

use crate::Rounding;
use crate::error::{Error, Result};
use crate::rounding::ROUNDING_NAMES;

/// Reads `nearest`, `away`, `floor`, `ceil` or `trunc`, in any letter case.
impl FromStr for Rounding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Rounding> {
        let named = ROUNDING_NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        named.map(|&(_, rounding)| rounding).ok_or_else(|| {
            Error::syntax("unknown rounding mode")
                .with_help("write `nearest`, `away`, `floor`, `ceil` or `trunc`")
        })
    }
}
