//! Decides from the angle brackets which type a macro gives, and how to round to it.

use proc_macro2::TokenStream;
use quote::quote;
use real_core::syntax::Kind;
use real_core::{Ieee, Rounding};

use super::header::{Header, Written};
use super::overflow::{Overflow, within_range};
use crate::analyse::budget::MAX_DIGITS;
use crate::analyse::precompute::USUAL_DIGITS;
use crate::analyse::whole::bounded;
use crate::diagnostic::Result;
use crate::emit::primitive::{Float, INTEGERS, Integer, primitive};
use crate::parse::formula::{Formula, Source};

/// No array of parts is longer. The 41st `f64` is below the smallest subnormal.
const MAX_PARTS: u128 = 1 << 10;

#[derive(Clone, Copy)]
pub enum Output {
    Real {
        digits: u64,
    },
    Truth,
    Integer(Integer, Rounding),
    Float(Float, Rounding),
    /// The bits of a 16-bit float.
    Bits(Ieee, Rounding),
    /// So many floats that add up to the value.
    Parts(Float, usize, Rounding),
    Text(Notation, Rounding),
}

#[derive(Clone, Copy)]
pub enum Notation {
    Places(usize),
    Digits(usize),
}

impl Output {
    /// What the header asks for, if the formula can give it, and the formula that gives it.
    pub fn new(
        header: &Header,
        source: &mut Source,
        formula: Formula,
    ) -> Result<(Formula, Output)> {
        Ok(match (Output::asked(header, &formula)?, Overflow::of(header)?) {
            (output @ Output::Integer(integer, rounding), overflow) => {
                (within_range(source, formula, integer, rounding, overflow)?, output)
            }
            (output, _) => (formula, output),
        })
    }

    fn asked(header: &Header, formula: &Formula) -> Result<Output> {
        let output = match (&header.written, formula.kind) {
            (Some(written), _) => Output::of_type(written, header)?,
            (None, Kind::Condition) => Output::truth(header)?,
            (None, _) => Output::real(header)?,
        };
        match (output, formula.kind) {
            (Output::Truth, Kind::Condition) => Ok(output),
            (Output::Truth, Kind::Number) => Err(formula
                .place
                .error("a `bool` needs a comparison")
                .help("compare the number with something, as in `x != 0`")),
            _ => formula.require_number().map(|()| output),
        }
    }

    pub fn rust_type(self) -> TokenStream {
        match self {
            Output::Real { .. } => quote!(__real::Real),
            Output::Truth => primitive("bool"),
            Output::Integer(integer, _) => quote!(#integer),
            Output::Float(float, _) => quote!(#float),
            Output::Bits(..) => primitive("u16"),
            Output::Parts(float, count, _) => quote!([#float; #count]),
            Output::Text(..) => quote!(&::core::primitive::str),
        }
    }

    fn real(header: &Header) -> Result<Output> {
        header.allow("a `Real`", &["digits"])?;
        let digits = header.whole("digits", 0, MAX_DIGITS.into())?;
        Ok(Output::Real { digits: digits.map_or(USUAL_DIGITS, |digits| digits as u64) })
    }

    fn truth(header: &Header) -> Result<Output> {
        header.allow("a comparison", &[]).map(|()| Output::Truth)
    }

    fn of_type(written: &Written, header: &Header) -> Result<Output> {
        let Written { name, length, place } = written;
        let rounding = || header.allow(&format!("`{name}`"), &["round"]).and(header.rounding());
        match (name.as_str(), Float::named(name), length) {
            (_, Some(float), None) => Ok(Output::Float(float, rounding()?)),
            (_, Some(float), Some(length)) => {
                let length = bounded(length, "the number of parts", 0, MAX_PARTS, header.consts)?;
                Ok(Output::Parts(float, length as usize, rounding()?))
            }
            (_, None, Some(_)) => Err(place
                .error("only `f32` and `f64` can be split into parts")
                .help("`real_table!` and `real_digits!` make other arrays")),
            ("f16_bits", ..) => Ok(Output::Bits(Ieee::F16, rounding()?)),
            ("bf16_bits", ..) => Ok(Output::Bits(Ieee::BF16, rounding()?)),
            ("f16" | "bf16" | "half::f16" | "half::bf16", ..) => {
                Err(place.error(format!("a formula cannot give `{name}`")).help(format!(
                    "write `<{}_bits>` for its bits as a `u16`",
                    name.trim_start_matches("half::")
                )))
            }
            ("_", ..) => Err(place
                .error("only the entry of a table can have the type `_`")
                .help("name the type, as in `<f64>`")),
            ("Real", ..) => Output::real(header),
            ("bool", ..) => Output::truth(header),
            ("str", ..) => Output::text(written, header),
            _ => {
                if let Some(integer) = Integer::named(name) {
                    header.allow(&format!("`{name}`"), &["round", "overflow"])?;
                    return Ok(Output::Integer(integer, header.rounding()?));
                }
                let mut known = vec!["f64", "f32", "Real", "str", "bool"];
                known.extend(INTEGERS.map(|integer| integer.name));
                Err(place.error(format!("a formula cannot give `{name}`")).suggest(name, &known))
            }
        }
    }

    fn text(written: &Written, header: &Header) -> Result<Output> {
        header.allow("`str`", &["places", "digits", "round"])?;
        let most = MAX_DIGITS.into();
        let notation = match (header.whole("places", 0, most)?, header.whole("digits", 1, most)?) {
            (Some(places), None) => Notation::Places(places as usize),
            (None, Some(digits)) => Notation::Digits(digits as usize),
            _ => {
                return Err(written
                    .place
                    .error("`str` needs either `places` or `digits`")
                    .help("write `<str, places = 50>`, or `<str, digits = 50>` for an exponent"));
            }
        };
        Ok(Output::Text(notation, header.rounding()?))
    }
}
