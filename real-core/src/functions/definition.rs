//! The ways in which a function can be defined: by a kernel, as a primitive operation, or by a formula.

use super::primitive::{Binary, StepId, Steps, Unary};
use super::{Check, Domain, MAX_ARITY, Sizes};
use crate::Comparison;
use crate::asymptotic::{Expander, Sum};
use crate::ball::{Ball, Precision};
use crate::exact::{Algebra, Attempt, Form, Rational};

pub(crate) enum Definition {
    Constant(&'static ConstantKernel),
    Kernel(&'static Kernel),
    PairKernel(&'static PairKernel),
    /// One of the evaluator's own operations.
    Unary(Unary),
    Binary(Binary),
    /// 1 if the arguments are in this relation, otherwise 0.
    Relation(Comparison),
    /// Steps written from the arguments.
    Formula(fn(&mut dyn Steps, [StepId; MAX_ARITY]) -> StepId),
}

pub(crate) struct ConstantKernel {
    pub ball: fn(Precision) -> Ball,
    pub exact: fn(&mut Algebra) -> Attempt<Form>,
}

/// A function of one argument with a kernel of its own.
pub(crate) struct Kernel {
    pub domain: Domain,
    pub ball: fn(&Ball, Precision) -> Ball,
    /// Guides the choice of precision, and vouches for nothing.
    pub slope: fn(Sizes) -> f64,
    /// The symbolic value at an argument in the domain. With no identities, that is a call to
    /// `Algebra::opaque`.
    pub exact: fn(&mut Algebra, Form) -> Attempt<Form>,
    /// The value at a short fraction, where that is a short fraction and cheap to find.
    pub fold: Option<fn(&Rational) -> Option<Rational>>,
}

/// The same, for two arguments.
pub(crate) struct PairKernel {
    pub domain: Check,
    pub ball: fn(&Ball, &Ball, Precision) -> Ball,
    /// From log₂ of the sizes of the arguments and of the value.
    pub slopes: fn([f64; 2], f64) -> [f64; 2],
    pub exact: fn(&mut Algebra, Form, Form) -> Attempt<Form>,
    pub fold: Option<fn(&Rational, &Rational) -> Option<Rational>>,
}

/// A kernel's value as a sum that keeps its small terms. That gives it values past the exponent
/// range, and strict bounds at any closeness. A rule may give none, and the ball then has to do.
#[derive(Clone, Copy)]
pub(crate) enum ExpansionRule {
    None,
    Constant(fn(&mut Expander) -> Option<Sum>),
    Unary(SumRule),
    Binary(fn(&mut Expander, &Sum, &Sum) -> Option<Sum>),
}

/// The symbolic value of a function of one argument.
pub(crate) type FormRule = fn(&mut Algebra, Form) -> Attempt<Form>;

/// The same, as a sum that keeps its small terms.
pub(crate) type SumRule = fn(&mut Expander, &Sum) -> Option<Sum>;
