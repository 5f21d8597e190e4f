//! What a search is given: its operands, a way to ask about exact numbers, and a limit on its work.

use std::cell::Cell;
use std::cmp::Ordering;

use crate::ball::{Ball, Precision};
use crate::error::{Error, ErrorKind, Obstacle, Result, check_interrupt};
use crate::exact::Rational;
use crate::functions::{Function, Outcome};
use crate::graph::Value;

/// For each term that the limits allow, one search may do this many operations on balls.
const OPERATIONS_PER_TERM: u64 = 48;
const LEAST_TERMS: u64 = 1 << 12;

/// About how many short operations a product is worth. That grows as the length to the power 3/2,
/// which is roughly so from ten limbs to some thousands.
#[inline]
pub(crate) fn product_cost(precision: Precision) -> u64 {
    match precision.0 / 64 {
        ..=10 => 1,
        limbs => 1 + limbs * limbs.isqrt() / 32,
    }
}

/// Encloses an operand to a precision.
pub(crate) type Enclose<'a> = &'a dyn Fn(&Value, Precision) -> Outcome;

/// An end of a range, or a parameter.
#[derive(Clone)]
pub(crate) struct Operand {
    pub value: Value,
    /// A failure matters only where the operand is used.
    pub ball: Outcome,
}

impl Operand {
    pub(super) fn all(values: &[Value], precision: Precision, enclose: Enclose) -> Vec<Operand> {
        let operand =
            |value: &Value| Operand { value: value.clone(), ball: enclose(value, precision) };
        values.iter().map(operand).collect()
    }
}

/// Shared by a search and those inside it.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    /// Encloses a value to a bit or so, which is exactly if it is a decision.
    pub ask: &'a dyn Fn(&Value) -> Result<Ball>,
    /// The limit on terms.
    pub terms: u64,
    pub operations: &'a Cell<u64>,
}

impl Context<'_> {
    pub(super) fn enclose(&self, value: &Value) -> Result<Ball> {
        (self.ask)(value)
    }

    pub fn sign(&self, value: &Value) -> Result<Ordering> {
        match value {
            Value::Rational(x) => Ok(x.sign()),
            _ => Ok(self.whole(&Value::apply(Function::Sign, [value.clone()]))?.sign()),
        }
    }

    /// The value of a decision.
    pub(super) fn whole(&self, value: &Value) -> Result<Rational> {
        const MOST_BITS: i64 = 1 << 16;
        if let Value::Rational(x) = value {
            return Ok(x.clone());
        }
        let ball = Some(self.enclose(value)?).filter(|own| own.upper_abs().exponent() <= MOST_BITS);
        let open = || Error::new(ErrorKind::Undecided, "cannot decide how a huge number rounds");
        ball.as_ref().and_then(Rational::floor_of_exact).ok_or_else(open)
    }

    pub(super) fn count(&self, operations: u64) {
        self.operations.set(self.operations.get().saturating_add(operations));
    }

    /// Fails if the work has to stop.
    pub(super) fn check(&self) -> Result<()> {
        if self.operations.get() > OPERATIONS_PER_TERM * self.terms.max(LEAST_TERMS) {
            return Err(Obstacle::Terms.error(format!(
                "calculus needs more work than the limit of {} terms allows",
                self.terms
            )));
        }
        check_interrupt()
    }
}
