//! Computes the ranges and the entries of tables.

use std::ops::Range;

use super::Runner;
use crate::error::{Error, Result};
use crate::ir::{BlockId, Draft, Operation, Register, Renumbering};
use crate::syntax::{Index, Part};
use crate::{Limits, Real};

/// Formulas over indices. What does not depend on an index is computed once, and what depends only
/// on outer ones once for each of theirs. Registers and indices are those of the draft.
pub struct Tabulator {
    runner: Runner,
    copies: Renumbering,
    limits: Limits,
    /// The scopes entered, each with its parameter.
    places: Vec<(BlockId, i64)>,
}

impl Tabulator {
    /// `leaf` is as for [`Draft::excerpt`], and `inputs` is called after it.
    pub fn new(
        draft: &Draft,
        indices: &[Index],
        results: &[Register],
        leaf: impl Fn(Register) -> Option<Operation>,
        inputs: impl FnOnce() -> Vec<Real>,
        limits: Limits,
    ) -> Tabulator {
        let ends =
            indices.iter().flat_map(|own| [own.value, own.from.register, own.until.register]);
        let roots = Vec::from_iter(results.iter().copied().chain(ends));
        let scopes = Vec::from_iter(indices.iter().map(|index| index.scope));
        let (excerpt, copies) = draft.excerpt(&roots, &scopes, leaf);
        let runner = Runner::new(excerpt.hoisted(Register(0)), inputs(), limits);
        Tabulator { runner, copies, limits, places: Vec::new() }
    }

    /// The scopes that have been entered, each with its parameter.
    pub fn places(&self) -> &[(BlockId, i64)] {
        &self.places
    }

    /// What an index runs over, once those that its range reads have been entered. An error has
    /// the span of the range.
    pub fn range(&mut self, index: &Index) -> Result<Range<i64>> {
        let Index { name, from, until, .. } = index;
        let range = self.bound(from)?..self.bound(until)?;
        // A range that follows another index may run out.
        let is_fixed = |end: &Part| self.runner.is_outermost(self.copies.register(end.register));
        if range.start > range.end && is_fixed(from) && is_fixed(until) {
            return Err(Error::syntax("this range runs backwards")
                .with_help(format!("count upwards, and use `-{name}` in the formula"))
                .at(from.span.start..until.span.end));
        }
        Ok(range.start..range.end.max(range.start))
    }

    fn bound(&mut self, end: &Part) -> Result<i64> {
        let mut whole = || {
            let fraction = self.value(end.register)?.ask().limits(self.limits).to_fraction()?;
            let whole = fraction.filter(|fraction| fraction.is_integer());
            let whole = whole.ok_or_else(|| {
                Error::undefined("the ends of a table's range must be whole numbers")
            })?;
            i64::try_from(whole.numer()).map_err(|_| Error::limit("an index must fit in `i64`"))
        };
        whole().map_err(|error: Error| error.at(end.span.clone()))
    }

    /// Gives an index a value from its range.
    pub(super) fn enter(&mut self, index: &Index, place: i64) {
        self.runner.enter(self.copies.block(index.scope), place);
        self.places.push((index.scope, place));
    }

    /// Takes back the last index's value.
    pub(super) fn leave(&mut self) {
        self.runner.leave();
        self.places.pop();
    }

    /// One of the results, once its indices have been entered.
    pub fn value(&mut self, result: Register) -> Result<Real> {
        self.runner.value(self.copies.register(result))
    }

    /// The same, for a result that is a list.
    pub fn elements(&mut self, result: Register) -> Result<Vec<Real>> {
        self.runner.elements(self.copies.register(result))
    }

    /// The values of the indices that have been entered, as in `i = 3, j = 0`.
    pub fn position(&mut self, indices: &[Index]) -> Option<String> {
        let mut parts = Vec::new();
        for (scope, place) in self.places.clone() {
            let index = indices.iter().find(|index| index.scope == scope)?;
            // An element that is no fraction, or has no value, is named by its place.
            let value =
                self.value(index.value).ok().and_then(|value| value.0.as_rational().cloned());
            let value = value.map_or(format!("element {place}"), |value| value.to_string());
            parts.push(format!("{} = {value}", index.name));
        }
        (!parts.is_empty()).then(|| parts.join(", "))
    }
}
