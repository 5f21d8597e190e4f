//! Exact reasoning: rationals, symbolic forms, and zero bounds for algebraic values.
//!
//! A value is a sum of rational multiples of products of atoms. Equal values mostly get equal
//! forms, and a zero bound settles the algebraic ones that do not. Every rule is a theorem, and a
//! spent budget only leaves a form less simplified or a question [`Unknown`].

mod algebra;
mod arithmetic;
mod budget;
mod convergents;
mod form;
mod gcd;
mod proof;
mod rational;
mod rounding;
mod rules;
mod running;
mod tactic;

pub(crate) use algebra::{Algebra, Attempt, Opaque, Unknown};
pub(crate) use arithmetic::modular::Modular;
pub(crate) use budget::Budget;
pub(crate) use convergents::{short_convergents, short_fraction};
pub(crate) use form::Form;
pub(crate) use proof::verdict::{NonZero, Verdict};
pub(crate) use rational::{Lengths, Rational};
pub(crate) use rounding::Nearby;
pub(crate) use rules::factorial::enclose_factorial;
pub(crate) use running::{Fold, Running};
