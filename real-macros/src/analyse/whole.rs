//! Evaluates a constant formula that must be a whole number, such as a length or a base.

use proc_macro2::TokenTree;

use super::blame::blame;
use super::budget::Budget;
use super::number;
use crate::diagnostic::{Place, Result};
use crate::parse::consts::Consts;
use crate::parse::formula::Source;
use crate::parse::lexer::lex;

/// The value of a constant formula that must be a whole number within bounds.
pub fn bounded(
    tokens: &[TokenTree],
    what: &str,
    least: u128,
    most: u128,
    consts: &Consts,
) -> Result<u128> {
    let (source, formula) = Source::of(&lex(tokens)?, consts)?;
    source.require_constant(what)?;
    formula.require_number()?;
    let (budget, value) = (&Budget::new(), number(source.program(formula.result)));
    let fraction = budget.ask(&value).to_fraction();
    let fraction = fraction.map_err(|error| blame(&source, formula.result, &[], &error, budget))?;
    let Some(whole) = fraction.filter(|fraction| fraction.is_integer()) else {
        return Err(formula.place.error(format!("{what} must be a whole number")));
    };
    let value = u128::try_from(whole.numer()).ok().filter(|value| (least..=most).contains(value));
    value.ok_or_else(|| Place::of(tokens).error(format!("{what} must be from {least} to {most}")))
}
