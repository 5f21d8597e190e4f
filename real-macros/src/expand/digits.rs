//! Expands `real_digits!`, an array of a constant's first digits.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::result::header::{Header, Written};
use super::{Item, Reading, Writing};
use crate::analyse::budget::MAX_DIGITS;
use crate::analyse::whole::bounded;
use crate::diagnostic::{Diagnostic, Place, Result};
use crate::emit::array::{Array, Code};
use crate::emit::integer::Literals;
use crate::emit::primitive::Integer;
use crate::parse::formula::Formula;
use crate::parse::lexer::lex;

/// No base has more digits within the limit on output.
const MAX_COUNT: u128 = 4 * MAX_DIGITS as u128;

struct Digits {
    formula: Formula,
    base: u128,
    integer: Integer,
    count: usize,
}

pub fn read(reading: &mut Reading, tokens: &[TokenTree]) -> Result<Box<dyn Item>> {
    let (header, rest) = Header::parse(tokens, reading.consts)?;
    header.allow("`real_digits!`", &["base"])?;
    let base = header.base()?;
    let (integer, count) = array_type(&header, base, Place::of(tokens))?;
    let formula = reading.source.formula(&lex(rest)?, reading.consts)?;
    reading.source.require_constant("the formula of `real_digits!`")?;
    formula.require_number()?;
    reading.results.push(formula.result);
    Ok(Box::new(Digits { formula, base, integer, count }))
}

impl Item for Digits {
    fn write(&self, writing: &mut Writing) -> Result<TokenStream> {
        let Digits { formula, base, integer, count } = *self;
        let value = writing.value(formula.result)?;
        let digits = writing.budget.ask(&value).digits(base, count);
        let digits = digits.map_err(|error| writing.blame(formula.result, &error))?;
        if digits.is_empty() {
            return Ok(quote!([0 as #integer; 0]));
        }
        let (mut literals, mut array) = (Literals::default(), Array::default());
        for digit in digits {
            array.push(Code::Text(literals.literal(integer, &digit.into())));
        }
        Ok(literals.guarded(integer, array.finish()))
    }
}

/// The type of a digit, and how many there are.
fn array_type(header: &Header, base: u128, input: Place) -> Result<(Integer, usize)> {
    let Some(written @ Written { name, length: Some(length), .. }) = &header.written else {
        return Err(no_array(header.written.as_ref().map_or(input, |written| written.place)));
    };
    let integer = Integer::named(name).ok_or_else(|| no_array(written.place))?;
    if integer.most < base - 1 {
        let bits = ((base - 1).ilog2() + 1).next_power_of_two().max(u8::BITS);
        return Err(written
            .place
            .error(format!("a digit in base {base} does not fit in `{name}`"))
            .help(format!("use `u{bits}`")));
    }
    Ok((integer, bounded(length, "the number of digits", 0, MAX_COUNT, header.consts)? as usize))
}

fn no_array(place: Place) -> Diagnostic {
    place
        .error("digits need an array of integers")
        .help("write `real_digits!(<[u8; 100], base = 10> pi)`")
}
