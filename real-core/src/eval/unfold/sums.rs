//! Encloses a long sum without a graph for each term.

use super::carrier::Graphs;
use super::splitting;
use crate::ball::{Ball, Precision};
use crate::error::check_interrupt;
use crate::eval::Goal;
use crate::eval::attempts::{Attempt, Stop};
use crate::eval::filter::long::{precision_for_sum, sum_of_terms};
use crate::exact::Rational;
use crate::functions::Function;
use crate::graph::Value;
use crate::ir::{Block, Carrier, OPERATIONS_PER_STRETCH, Operation, Program, Register};

/// Binary splitting pays from this many bits and terms on.
const SPLITTING_BITS: u64 = 2048;
const SPLITTING_TERMS: u64 = 32;

/// A sum that has computed its first term.
pub(super) struct FirstTerm<'a, V> {
    pub program: &'a Program,
    pub block: &'a Block,
    /// Of all its terms.
    pub count: u64,
    /// A register's value in that term, if the term needed it.
    pub value: V,
}

impl<V> FirstTerm<'_, V> {
    pub fn is_local(&self, register: Register) -> bool {
        self.block.locals.binary_search(&register).is_ok()
    }
}

impl Graphs<'_, '_> {
    /// The sum of the terms after the first, to about this many bits, if there is a fast way.
    pub(super) fn later_terms<'a>(
        &mut self,
        sum: &FirstTerm<'a, impl Fn(Register) -> Option<&'a Value>>,
        bits: u64,
    ) -> Attempt<Option<Value>> {
        if bits < SPLITTING_BITS || sum.count < SPLITTING_TERMS {
            return Ok(self.by_short_balls(sum, bits)?.map(value_of));
        }
        let fraction =
            |value: &Value| Ok(self.settled(value)?.and_then(|own| own.as_rational().cloned()));
        let Some(terms) = sum.as_ratios(fraction)? else { return Ok(None) };
        let later = splitting::sum(&terms, sum.count - 1, Precision(bits))?;
        Ok(later.map(|later| Value::apply(Function::Mul, [terms.scale, value_of(later)])))
    }

    /// Only for a sum that would be condensed anyway.
    fn by_short_balls<'a>(
        &mut self,
        sum: &FirstTerm<'a, impl Fn(Register) -> Option<&'a Value>>,
        bits: u64,
    ) -> Attempt<Option<Ball>> {
        let FirstTerm { program, block, count, ref value } = *sum;
        let is_plain = |&local: &Register| {
            matches!(program.at(local).operation, Operation::Apply(_) | Operation::Parameter(..))
        };
        let is_worthwhile = count * block.locals.len() as u64 > OPERATIONS_PER_STRETCH
            && sum.is_local(block.result)
            && block.locals.iter().all(is_plain);
        let first = value(block.locals[0]).and_then(|index| index.as_rational()?.to_i64());
        let indices =
            first.and_then(|first| Some(first.checked_add(1)?..first.checked_add(count as i64)?));
        let (true, Some(indices), Some(precision)) =
            (is_worthwhile, indices, precision_for_sum(bits, count))
        else {
            return Ok(None);
        };
        let mut registers = vec![Ball::unbounded(); program.code.len()];
        let operands = block.locals.iter().flat_map(|&local| program.at(local).operands.iter());
        for &outer in operands.filter(|&&operand| !sum.is_local(operand)) {
            let Some(constant) = value(outer) else { return Ok(None) };
            registers[outer.index()] = match self.enclose(constant, Goal::either(precision.0)) {
                Ok(ball) => ball,
                // The sum may not need this many bits of it. Term by term, that will show.
                Err(Stop::Failed(_) | Stop::Coarse(_)) => {
                    return Ok(check_interrupt().map(|()| None)?);
                }
                Err(folded) => return Err(folded),
            };
        }
        Ok(sum_of_terms(program, block, registers, indices, precision, Goal::either(bits))?)
    }
}

/// An exact sum stays a fraction, for proofs and for the keys of a recursion.
fn value_of(sum: Ball) -> Value {
    let fraction = sum.is_exact().then(|| Rational::of_midpoint(&sum)).flatten();
    fraction.map_or_else(|| Value::enclosed(sum), Value::Rational)
}
