//! What the code that the macros emit calls. Not a stable interface.

mod algorithm;
mod filtered;
mod typed;
mod variable;

pub use algorithm::{Complaint, limbs_of_digits};
pub use filtered::{Reading, estimate, filtered_holds, filtered_rounded, read};
pub use num_bigint::Sign;
pub use typed::{FloatPart, Primitive, half_bits, half_bits_of, parts, rounded, split};
pub use variable::{List, Variable, list};

use crate::error::Result;
use crate::eval::{Goal, filter};
use crate::exact::Rational;
pub use crate::floats::Estimate;
use crate::graph::{Constant, Emitted, Head, Operands, Value};
use crate::ir::{Instruction, Operation};
use crate::real::Real;

/// A fraction in lowest terms, whose numerator is above `i64::MIN` and whose denominator is not 0.
pub const fn small(numerator: i64, denominator: u32) -> Real {
    Real(Value::Rational(Rational::Small(numerator, denominator)))
}

/// A precomputed number.
pub const fn constant(constant: &'static Constant) -> Real {
    Real(Value::Constant(constant))
}

/// A static program with its inputs, as one node.
#[inline]
pub fn call(program: &'static Emitted, inputs: impl IntoIterator<Item = Real>) -> Real {
    let inputs = inputs.into_iter();
    let mut operands = Operands::with_capacity(inputs.size_hint().0);
    for input in inputs {
        operands.push(input.0);
    }
    Real(Value::link(Head::Emitted(program), operands))
}

/// A formula's value at its variables.
///
/// The name and the comment below are for those who use a Rust `const` in the formula of a `const`
/// item. No macro can see that mistake, and all that the compiler does is to show this signature.
#[inline]
pub fn to_use_a_const_here_add_the_constants_attribute(
    // A macro cannot read a Rust `const`, so a formula that names one is computed at run time.
    // For a constant, put `#[real_dsl::constants]` on the module, impl or function around both.
    program: &'static Emitted,
    variables: &[&dyn Variable],
) -> Real {
    match *program.program.code {
        [Instruction { operation: Operation::Input(only), .. }] if program.constants.is_empty() => {
            variables[only as usize].to_real()
        }
        _ => call(program, variables.iter().map(Variable::to_real)),
    }
}

/// A typed answer, unchanged. Where a plain number was expected, the compiler shows this name.
#[inline]
pub fn variables_give_a_result_and_consts_need_the_constants_attribute<T>(answer: T) -> T {
    answer
}

/// Whether a comparison holds, from its value of 1 or 0.
pub fn holds(comparison: &Real) -> Result<bool> {
    comparison.ask().answer(|rounder| match filter(rounder.value, Estimate::sign) {
        Some(sign) => Ok(sign.is_ne()),
        None => Ok(!rounder.enclose(Goal::DECISION)?.is_zero()),
    })
}
