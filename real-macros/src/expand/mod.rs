//! A module for each macro, and what they share.
//!
//! A call is first read into an [`Item`]. That can be written once, or at each place of a table
//! whose entry holds it.

mod algorithm;
pub mod constants;
mod digits;
mod entry;
pub mod literals;
mod minimax;
mod real;
mod result;
mod rust_code;
mod table;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use real_core::drivers::Tabulator;
use real_core::ir::Register;
use real_core::syntax::Index;
use real_core::{Error, Real};

use crate::analyse::blame::blame;
use crate::analyse::budget::Budget;
use crate::analyse::number;
use crate::diagnostic::{Diagnostic, Result};
use crate::emit::{self, Library};
use crate::parse::consts::Consts;
use crate::parse::formula::Source;

/// The function-like macros.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Macro {
    Real,
    Table,
    Minimax,
    Digits,
    Algorithm,
}

impl Macro {
    /// Attributes and table entries know them by these names.
    const NAMES: [(&str, Macro); 5] = [
        ("real", Macro::Real),
        ("real_table", Macro::Table),
        ("real_minimax", Macro::Minimax),
        ("real_digits", Macro::Digits),
        ("real_algorithm", Macro::Algorithm),
    ];

    /// The macro whose arguments follow these tokens, if it is one of ours.
    fn ending(before: &[TokenTree]) -> Option<Macro> {
        let [.., TokenTree::Ident(name), TokenTree::Punct(bang)] = before else { return None };
        let is_called = |entry: &(&str, Macro)| bang.as_char() == '!' && name == entry.0;
        Macro::NAMES.into_iter().find(is_called).map(|entry| entry.1)
    }

    fn read(self, reading: &mut Reading, tokens: &[TokenTree]) -> Result<Box<dyn Item>> {
        match self {
            Macro::Real => real::read(reading, tokens),
            Macro::Table => table::read(reading, tokens),
            Macro::Minimax => minimax::read(reading, tokens),
            Macro::Digits => digits::read(reading, tokens),
            Macro::Algorithm => algorithm::read(reading, tokens),
        }
    }
}

/// A call that has been read.
trait Item {
    /// Its expression, where the tables around it stand now.
    fn write(&self, writing: &mut Writing) -> Result<TokenStream>;
}

/// All that a call and those inside it have read.
struct Reading<'c> {
    consts: &'c Consts,
    source: Source,
    /// The indices of all tables, and the formulas whose values will be asked for.
    indices: Vec<Index>,
    results: Vec<Register>,
}

/// The state of a call while its items are written.
struct Writing<'a> {
    library: &'a Library,
    source: &'a Source,
    budget: Budget,
    table: Tabulator,
    /// The entries and rows of tables so far.
    entries: u64,
}

impl Writing<'_> {
    /// The value of one of the formulas that were read.
    fn value(&mut self, result: Register) -> Result<Real> {
        if self.table.places().is_empty() {
            return Ok(number(self.source.program(result)));
        }
        self.table.value(result).map_err(|error| self.blame(result, &error))
    }

    /// The compile error for a question about a formula that failed.
    fn blame(&self, result: Register, error: &Error) -> Diagnostic {
        blame(self.source, result, self.table.places(), error, &self.budget)
    }
}

/// Expands a call, whose tokens may start with the consts that `#[constants]` has found for it.
pub fn call(name: Macro, library: &Library, tokens: &[TokenTree]) -> Result<TokenStream> {
    let (consts, tokens) = Consts::take(tokens);
    let value = expression(name, library, &consts, tokens)?;
    let checks = emit::consts::checks(&consts);
    Ok(if checks.is_empty() { value } else { quote!({ #checks #value }) })
}

fn expression(
    name: Macro,
    library: &Library,
    consts: &Consts,
    tokens: &[TokenTree],
) -> Result<TokenStream> {
    let source = Source::new(consts);
    let mut reading = Reading { consts, source, indices: Vec::new(), results: Vec::new() };
    let item = name.read(&mut reading, tokens)?;
    let Reading { source, indices, results, .. } = &reading;
    let results = if indices.is_empty() { &[] } else { &results[..] };
    let table =
        Tabulator::new(source.draft(), indices, results, |_| None, Vec::new, Budget::limits());
    let mut writing = Writing { library, source, budget: Budget::new(), table, entries: 0 };
    item.write(&mut writing).map_err(|error| match writing.table.position(indices) {
        Some(position) => error.at_entry(&position),
        None => error,
    })
}
