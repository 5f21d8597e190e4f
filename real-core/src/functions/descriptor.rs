//! The record that describes one function to the parser, the evaluator, calculus and the tests.

use super::primitive::Unary;
use super::{Definition, ExpansionRule};
use crate::ball::{Ball, Precision};

/// A function's names, definition and properties. One test holds every descriptor to its
/// references, derivatives, symmetry and range.
pub struct Descriptor {
    /// The spelling in formulas.
    pub name: &'static str,
    /// Other names, in lower case, that text may use.
    pub aliases: &'static [&'static str],
    /// How a formula writes it.
    pub spelling: Spelling,
    /// Its parameters, in order.
    pub parameters: &'static [Parameter],
    /// What it is, in a phrase that uses the parameters' names.
    pub summary: &'static str,
    /// What happens when the first argument changes its sign.
    pub symmetry: Symmetry,
    /// A condition that every `value` meets.
    pub range: Option<&'static str>,
    /// Arguments, and the value there to 25 digits by mpmath.
    pub references: &'static [(&'static str, &'static str)],
    pub(crate) definition: Definition,
    pub(crate) expansion: ExpansionRule,
    /// What an error calls it, if not by its name.
    pub(crate) title: Option<&'static str>,
    /// Why it has no value where its definition divides by zero.
    pub(crate) pole: &'static str,
    /// Asked when its kernel has given (−∞, ∞): whether that was to decline long work.
    pub(crate) declines: Option<fn(&[&Ball], Precision) -> bool>,
    /// Whether its kernel could only overflow at these arguments, so that its expansion is needed.
    pub(crate) overflows: Option<fn(&[&Ball]) -> bool>,
}

/// The fields that most descriptors leave as they are.
pub(super) const USUAL: Descriptor = Descriptor {
    name: "",
    aliases: &[],
    spelling: Spelling::Call,
    parameters: &[],
    summary: "",
    symmetry: Symmetry::None,
    range: None,
    references: &[],
    definition: Definition::Unary(Unary::Neg),
    expansion: ExpansionRule::None,
    title: None,
    pole: "its argument is zero",
    declines: None,
    overflows: None,
};

/// How a formula writes a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// Its name alone.
    Constant,
    /// A symbol.
    Operator,
    /// Its name, and its arguments in parentheses.
    Call,
}

/// How f(−x) follows from f(x).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Symmetry {
    None,
    Even,
    Odd,
}

/// One of a function's parameters.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Parameter {
    pub name: &'static str,
    pub variation: Variation,
}

/// The values that a parameter takes.
#[derive(Clone, Copy, Debug)]
pub enum Variation {
    /// Real numbers. This formula in the parameters is the partial derivative, where there is one.
    Real(&'static str),
    /// Real numbers, where no formula of the language gives the partial derivative.
    Unknown,
    /// Whole numbers. The definition is given one that has been proved whole, as an exact ball.
    Whole(Wholeness),
}

/// What a whole number is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wholeness {
    /// It counts something, so a huge one is refused without finding its digits.
    Count,
    /// It may be as long as the limits allow.
    Any,
}

pub(super) const fn real(name: &'static str, derivative: &'static str) -> Parameter {
    Parameter { name, variation: Variation::Real(derivative) }
}

pub(super) const fn count(name: &'static str) -> Parameter {
    Parameter { name, variation: Variation::Whole(Wholeness::Count) }
}

pub(super) const fn whole(name: &'static str) -> Parameter {
    Parameter { name, variation: Variation::Whole(Wholeness::Any) }
}
