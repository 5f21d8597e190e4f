//! Expands `real_table!`, an array whose entries the compiler computes.

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use real_core::drivers::{TableWalk, Visit};
use real_core::syntax::{Index, Indices};

use super::entry::{RustEntry, has_our_macro};
use super::result::header::Header;
use super::result::output::Output;
use super::result::values::Values;
use super::{Item, Reading, Writing};
use crate::diagnostic::{Diagnostic, Place, Result};
use crate::emit::array::{Array, Code};
use crate::parse::formula::Formula;
use crate::parse::lexer::lex;
use crate::tokens::{find, is_one_of, is_word, starts_with, trees};

const MAX_ENTRIES: u64 = 1 << 18;
const FORM: &str = "write `real_table!(<f32> i in 0..256 => sqrt(i))`";
/// The tables inside a table's entry use the compiler's stack.
const MAX_OPEN_INDICES: usize = 64;

struct Table {
    indices: Vec<Index>,
    shape: Indices,
    body: Body,
    head: Place,
}

enum Body {
    Formula(Formula, Output),
    Rust(RustEntry),
}

pub fn read(reading: &mut Reading, tokens: &[TokenTree]) -> Result<Box<dyn Item>> {
    let (mut header, tokens) = Header::parse(tokens, reading.consts)?;
    let shape = if header.take_flat() { Indices::Flat } else { Indices::Rectangular };
    let Some(arrow) = find(tokens, "=>") else {
        return Err(Place::of(tokens).error("a table needs an index and `=>`").help(FORM));
    };
    let (head, body) = (&tokens[..arrow], &tokens[arrow + 2..]);
    if head.is_empty() || body.is_empty() {
        let arrow = Place::of(&tokens[arrow..arrow + 2]);
        return Err(arrow.error("`=>` needs an index before it and a formula after it").help(FORM));
    } else if !header.is_inferred() && (header.has_compound_type() || is_rust_entry(body)) {
        return Err(needs_inferred_type(body));
    } else if header.is_inferred() && is_word(&body[0], "let") {
        return Err(Place::of(&body[..1])
            .error("a `<_>` entry is a Rust expression, so it cannot start with `let`")
            .help(
                "define a function before the index, as in `let w(k) = pi * k / 8; k in 0..8 => …`",
            ));
    }
    let outside = reading.source.bookmark();
    let indices = reading.source.head(&lex(head)?, shape, reading.consts)?;
    if reading.source.open_indices() > MAX_OPEN_INDICES {
        let message = format!("tables are nested past the limit of {MAX_OPEN_INDICES} indices");
        return Err(Place::of(head).error(message));
    }
    reading.indices.extend_from_slice(&indices);
    let body = if header.is_inferred() {
        header.allow("`<_>`", &[])?;
        let has_comma = starts_with(&body[body.len() - 1..], ",");
        Body::Rust(RustEntry::read(reading, &body[..body.len() - usize::from(has_comma)], 0)?)
    } else {
        let formula = reading.source.formula(&lex(&unbraced(body))?, reading.consts)?;
        reading.source.require_constant("a table")?;
        let (formula, output) = Output::new(&header, &mut reading.source, formula)?;
        reading.results.push(formula.result);
        Body::Formula(formula, output)
    };
    reading.source.end_scopes(outside);
    Ok(Box::new(Table { indices, shape, body, head: Place::of(head) }))
}

/// A table's formula has no Rust values, so braces around all of it can only group.
fn unbraced(body: &[TokenTree]) -> Vec<TokenTree> {
    match body {
        [TokenTree::Group(only)] if only.delimiter() == Delimiter::Brace => trees(only.stream()),
        _ => body.into(),
    }
}

/// Whether the tokens are a tuple, an array, a struct or a constructor's call, or use our macros.
fn is_rust_entry(body: &[TokenTree]) -> bool {
    let is_path = |path: &[TokenTree]| {
        let belongs =
            |token: &TokenTree| matches!(token, TokenTree::Ident(_)) || is_one_of(token, ":");
        path.iter().all(belongs)
            && path.last().is_some_and(|last| matches!(last, TokenTree::Ident(_)))
    };
    let is_type = |token: &TokenTree| token.to_string().starts_with(char::is_uppercase);
    let body = unbraced(body);
    let is_compound = match &body[..] {
        [TokenTree::Group(only)] => {
            only.delimiter() == Delimiter::Bracket || find(&trees(only.stream()), ",").is_some()
        }
        [path @ .., TokenTree::Group(last)] if is_path(path) && path.iter().any(is_type) => {
            last.delimiter() == Delimiter::Brace || find(path, "::").is_some()
        }
        _ => false,
    };
    is_compound || has_our_macro(body.into_iter().collect())
}

fn needs_inferred_type(body: &[TokenTree]) -> Diagnostic {
    Place::of(body).error("an entry that is a tuple, an array or a struct needs `<_>`").help(
        "give each number its own macro, as in \
         `real_table!(<_> k in 0..8 => (real!(<f32> cos(k)), real!(<f32> sin(k))))`",
    )
}

impl Item for Table {
    fn write(&self, writing: &mut Writing) -> Result<TokenStream> {
        // Rows of one length are counted before any is computed.
        let ranges = match self.shape {
            Indices::Rectangular => {
                self.indices.iter().map(|index| writing.table.range(index)).collect()
            }
            Indices::Flat => Ok(Vec::new()),
        };
        let ranges = ranges.map_err(|error| writing.source.report(&error))?;
        // An empty range leaves the arrays around it to be written.
        let count =
            ranges.iter().fold(1_u64, |count, range| count.saturating_mul(length(range).max(1)));
        self.count(writing, count)?;
        match &self.body {
            Body::Rust(entry) => {
                let array = self.array(writing, &ranges, &mut |writing| {
                    entry.write(writing).map(Code::Tokens)
                })?;
                let (array, paths) = (array.finish(), entry.macro_paths());
                Ok(quote!({ #(use #(#paths)* as _;)* #array }))
            }
            &Body::Formula(formula, output) => {
                let mut values = Values::new(formula, output);
                let array = self.array(writing, &ranges, &mut |writing| values.entry(writing))?;
                let array =
                    if array.has_entries() { array.finish() } else { empty(&ranges, output) };
                Ok(values.finish(array, writing))
            }
        }
    }
}

impl Table {
    /// Counts the entries of a row or a table against the limit. The first is not counted, since
    /// the row or the table has itself been counted as one entry of what holds it.
    fn count(&self, writing: &mut Writing, entries: u64) -> Result<()> {
        writing.entries = writing.entries.saturating_add(entries.saturating_sub(1));
        if writing.entries < MAX_ENTRIES {
            return Ok(());
        }
        Err((self.head)
            .error(format!("the table is past the limit of {MAX_ENTRIES} entries"))
            .help("split it, or compute it at run time"))
    }

    /// Writes every entry. A rectangular table gives each inner row an array of its own.
    fn array(
        &self,
        writing: &mut Writing,
        ranges: &[Range<i64>],
        entry: &mut dyn FnMut(&mut Writing) -> Result<Code>,
    ) -> Result<Array> {
        let (source, mut walk) = (writing.source, TableWalk::new(&self.indices, ranges));
        let (mut array, mut around) = (Array::default(), Vec::new());
        while let Some(visit) =
            walk.step(&mut writing.table).map_err(|error| source.report(&error))?
        {
            match (visit, self.shape) {
                (Visit::Entry, _) => array.push(entry(writing)?),
                (Visit::Row { length, .. }, Indices::Flat) => self.count(writing, length)?,
                (Visit::Row { level: 1.., .. }, Indices::Rectangular) => {
                    around.push(std::mem::take(&mut array));
                }
                (Visit::EndOfRow { level: 1.. }, Indices::Rectangular) => {
                    let outer = around.pop().expect("the row has been started");
                    let row = std::mem::replace(&mut array, outer);
                    array.push_array(row);
                }
                _ => {}
            }
        }
        Ok(array)
    }
}

fn length(range: &Range<i64>) -> u64 {
    range.end.abs_diff(range.start)
}

/// A table without entries, which has to spell out its type. A flat one has no ranges here.
fn empty(ranges: &[Range<i64>], output: Output) -> TokenStream {
    let lengths = match ranges {
        [] => vec![0],
        _ => ranges.iter().map(|range| length(range) as usize).collect(),
    };
    let kind = lengths.iter().rfold(output.rust_type(), |inner, length| quote!([#inner; #length]));
    let outer = lengths.split(|&length| length == 0).next().unwrap_or_default();
    let table = outer.iter().rfold(quote!([]), |inner, length| quote!([const { #inner }; #length]));
    quote!(::core::convert::identity::<#kind>(#table))
}
