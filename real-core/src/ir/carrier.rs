//! What the interpreter computes with.

use std::hash::Hash;

use super::{Analysis, Block, Program, Register};
use crate::error::Error;
use crate::exact::Rational;
use crate::functions::Function;

/// A kind of value, with the operations and the decisions on it. A value is a number, a list, or
/// the lack of a value, which spreads to all that is computed from it.
pub(crate) trait Carrier {
    type Value: Clone;
    /// Equal only for equal values.
    type Key: Hash + Eq;
    /// What ends a run early.
    type Stop: From<Error>;

    fn rational(&mut self, value: Rational) -> Self::Value;
    fn apply<'v>(
        &mut self,
        function: Function,
        arguments: impl Iterator<Item = &'v Self::Value>,
    ) -> Self::Value
    where
        Self::Value: 'v;
    fn list(&mut self, elements: Vec<Self::Value>) -> Self::Value;
    fn elements(list: &Self::Value) -> Result<&[Self::Value], Error>;
    fn key(value: &Self::Value) -> Self::Key;

    /// The value that stands for a proved lack of one. Any other stop is handed back.
    fn recover(&mut self, stop: Self::Stop) -> Result<Self::Value, Self::Stop>;
    /// Whether a value is already known to be such a lack.
    fn has_failed(value: &Self::Value) -> bool;

    /// Whether a condition is not zero, unless that changes with a real variable.
    fn holds(&mut self, condition: &Self::Value) -> Result<Option<bool>, Self::Stop>;
    /// The value as a whole number, or none if it is proved not to be one.
    fn whole(&mut self, value: &Self::Value) -> Result<Option<Rational>, Self::Stop>;
    /// The same value in the form that has the same key as its equals, if a brief look finds that.
    fn settled(&mut self, value: &Self::Value) -> Result<Option<Self::Value>, Self::Stop>;

    /// A real variable for an analysis with these operands, inside `outer` others.
    fn variable(
        &mut self,
        analysis: Analysis,
        operands: [&Self::Value; 2],
        outer: u32,
    ) -> Result<Self::Value, Self::Stop>;
    /// Whether a value depends on a real variable.
    fn varies(value: &Self::Value) -> bool;
    /// The first where such a condition holds, and elsewhere the second.
    fn select(
        &mut self,
        condition: &Self::Value,
        sides: [&Self::Value; 2],
    ) -> Result<Self::Value, Self::Stop>;
    /// The element at an index that depends on a real variable.
    fn varying_element(elements: &[Self::Value], index: &Self::Value) -> Self::Value;
    /// The result of an analysis, given its variable and the formula in it.
    fn analyse(
        &mut self,
        analysis: Analysis,
        operands: [&Self::Value; 2],
        variable: &Self::Value,
        formula: &Self::Value,
    ) -> Result<Self::Value, Self::Stop>;

    /// The total of a sum of `count` terms, if there is a faster way than to add them one by one.
    /// `first` has the values of the registers that the first term has needed.
    fn summed<'v>(
        &mut self,
        program: &'v Program,
        term: &'v Block,
        count: u64,
        first: impl Fn(Register) -> Option<&'v Self::Value>,
    ) -> Result<Option<Self::Value>, Self::Stop>
    where
        Self::Value: 'v;
    /// The same value, in less memory if it can be. It is a stretch of a long loop.
    fn condensed(&mut self, stretch: Self::Value) -> Result<Self::Value, Self::Stop>;
    /// Fails if recursion has cost too much to go on.
    fn admit_call(&mut self) -> Result<(), Self::Stop>;
    /// Sees each value that a register is given.
    fn observe(&mut self, register: Register, value: &Self::Value) -> Result<(), Self::Stop>;
}
