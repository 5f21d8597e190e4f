//! The few operations that the evaluator knows, and how functions are written in them.

mod enclose;
mod estimate;
mod fold;

pub(crate) use estimate::{Pairs, ShortBalls, Stage};
pub(crate) use fold::{Folding, fold};

use super::{Definition, Function, MAX_ARITY, Variation, Wholeness};
use crate::error::{Error, ErrorKind};
use crate::exact::Rational;
use crate::{Comparison, Rounding};

/// A step's place among those written. Operands come before their uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct StepId(pub u32);

impl StepId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Unary {
    Neg,
    /// Times 2 to this power.
    Shift(i8),
    Reciprocal,
    Power(i16),
    /// The k-th root, for k ≥ 2.
    Root(u16),
    /// The square root of what is not negative by its form, so that its sign needs no decision.
    RootOfSize,
    Kernel(Function),
    Round(Rounding),
    Sign,
    /// 1 if the operand is in this relation to 0, otherwise 0.
    Test(Comparison),
    /// The operand, which must be a whole number.
    Whole(Wholeness),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    Min,
    Max,
    Kernel(Function),
    /// x × 2ⁿ, for a whole n.
    Scale,
    /// ⌊log₂ |m|⌋ for some m within 2^-(n + 2)·|m| of x, and 0 for 0. The whole n is at least 1. It
    /// needs no decision at a power of two, where it may be either of two numbers.
    Exponent,
}

/// A cause for having no value that a function's formula tests for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fault {
    Zero,
    ReversedBounds,
    NegativeShift,
    NoBits,
    Overflow,
    /// A derivative's formula does not hold here, though there may be a derivative.
    NoRule,
}

impl Fault {
    /// `origin` is the function that the user wrote.
    pub fn error(self, origin: Function) -> Error {
        origin.no_value(match self {
            Fault::NoRule => {
                let message = format!("no rule gives the derivative of {} here", origin.title());
                return Error::new(ErrorKind::Undecided, message);
            }
            Fault::Zero => "its argument is zero",
            Fault::ReversedBounds => "its lower bound is above its upper bound",
            Fault::NegativeShift => "its number of bits is negative",
            Fault::NoBits => "it needs at least 1 bit",
            Fault::Overflow => "its argument is too large for that type",
        })
    }
}

/// What a function's definition is written to. The evaluator's tape and a curve record the steps,
/// while the filter and the folding of fractions compute each at once.
pub(crate) trait Steps {
    fn integer(&mut self, n: i64) -> StepId;
    /// Of a function that is defined as a constant.
    fn constant(&mut self, function: Function) -> StepId;
    fn fault(&mut self, fault: Fault) -> StepId;
    fn unary(&mut self, op: Unary, x: StepId) -> StepId;
    fn binary(&mut self, op: Binary, x: StepId, y: StepId) -> StepId;
    /// `then` if the condition is not zero. Only the step taken needs a value.
    fn select(&mut self, condition: StepId, then: StepId, otherwise: StepId) -> StepId;
    fn as_rational(&self, x: StepId) -> Option<&Rational>;
    fn as_constant(&self, x: StepId) -> Option<Function>;
}

impl<'s> dyn Steps + 's {
    /// Writes a call, with as many arguments as the function takes.
    #[inline]
    pub fn call(&mut self, function: Function, given: &[StepId]) -> StepId {
        let descriptor = function.descriptor();
        let mut arguments = [StepId(0); MAX_ARITY];
        for ((argument, &x), parameter) in
            arguments.iter_mut().zip(given).zip(descriptor.parameters)
        {
            *argument = match parameter.variation {
                Variation::Real(_) | Variation::Unknown => x,
                Variation::Whole(wholeness) => self.unary(Unary::Whole(wholeness), x),
            };
        }
        let [x, y, _] = arguments;
        match descriptor.definition {
            Definition::Constant(_) => self.constant(function),
            Definition::Kernel(_) => self.unary(Unary::Kernel(function), x),
            Definition::PairKernel(_) => self.binary(Binary::Kernel(function), x, y),
            Definition::Unary(op) => self.unary(op, x),
            Definition::Binary(op) => self.binary(op, x, y),
            Definition::Relation(relation) => self.compare(x, relation, y),
            Definition::Formula(write) => write(self, arguments),
        }
    }

    pub fn compare(&mut self, x: StepId, relation: Comparison, y: StepId) -> StepId {
        let is_zero = self.as_rational(y).is_some_and(Rational::is_zero);
        let difference = if is_zero { x } else { self.binary(Binary::Sub, x, y) };
        self.unary(Unary::Test(relation), difference)
    }

    /// `value` if the condition holds, and otherwise no value.
    pub fn provided(&mut self, condition: StepId, value: StepId, fault: Fault) -> StepId {
        let fault = self.fault(fault);
        self.select(condition, value, fault)
    }

    /// 1 / f(x).
    pub fn reciprocal_of(&mut self, function: Function, x: StepId) -> StepId {
        let value = self.call(function, &[x]);
        self.unary(Unary::Reciprocal, value)
    }

    /// f(1 / x).
    pub fn of_reciprocal(&mut self, function: Function, x: StepId) -> StepId {
        let reciprocal = self.unary(Unary::Reciprocal, x);
        self.call(function, &[reciprocal])
    }

    /// A short rational exponent becomes a root and a whole power, which need no logarithm.
    pub fn power(&mut self, base: StepId, exponent: StepId) -> StepId {
        if self.as_constant(base) == Some(Function::E) {
            return self.unary(Unary::Kernel(Function::Exp), exponent);
        }
        let Some(&Rational::Small(numerator, denominator)) = self.as_rational(exponent) else {
            return self.binary(Binary::Pow, base, exponent);
        };
        let (Ok(numerator), Ok(denominator)) =
            (i16::try_from(numerator), u16::try_from(denominator))
        else {
            return self.binary(Binary::Pow, base, exponent);
        };
        let root = if denominator == 1 { base } else { self.unary(Unary::Root(denominator), base) };
        if numerator == 1 { root } else { self.unary(Unary::Power(numerator), root) }
    }

    pub fn power_of(&mut self, base: i64, exponent: StepId) -> StepId {
        let base = self.integer(base);
        self.power(base, exponent)
    }

    pub fn logarithm(&mut self, x: StepId, base: StepId) -> StepId {
        let ln = Unary::Kernel(Function::Ln);
        let (above, below) = (self.unary(ln, x), self.unary(ln, base));
        self.binary(Binary::Div, above, below)
    }
}
