//! Runs a program outside any question, and keeps what it has computed.

use crate::error::{Error, ErrorKind, Result};
use crate::eval::{Goal, evaluate, unfold_register};
use crate::graph::{Head, Identity, Value};
use crate::ir::{BlockId, Interpreter, Program, Register};
use crate::{Limits, Real};

/// A part is blamed if it cannot be found to this many bits.
const BLAME_BITS: u64 = 32;

/// A program with blocks, and the values of its registers so far. Those are graphs with their
/// caches, so what two results share is computed once.
pub struct Runner {
    program: Program,
    interpreter: Interpreter<Value, Identity>,
    limits: Limits,
}

impl Runner {
    /// The limits are those of the decisions on the way to each result.
    pub fn new(program: Program, inputs: Vec<Real>, limits: Limits) -> Runner {
        let has_search = program.has_search() || inputs.iter().any(|input| input.0.has_search());
        let limits = if has_search { limits.for_searches() } else { limits };
        let interpreter = Interpreter::new(&program, inputs.into_iter().map(|own| own.0).collect());
        Runner { program, interpreter, limits }
    }

    /// Whether a register depends on no index.
    pub(super) fn is_outermost(&self, register: Register) -> bool {
        self.program.blocks.iter().all(|block| block.locals.binary_search(&register).is_err())
    }

    /// Enters a scope at an index.
    pub fn enter(&mut self, scope: BlockId, index: i64) {
        self.enter_with(scope, index.into());
    }

    pub(super) fn enter_with(&mut self, block: BlockId, argument: Value) {
        self.interpreter.enter(&self.program, block, argument);
    }

    /// Leaves the last scope entered.
    pub(super) fn leave(&mut self) {
        self.interpreter.leave(&self.program);
    }

    /// The value of a register in the scopes entered.
    pub(super) fn value(&mut self, register: Register) -> Result<Real> {
        unfold_register(&mut self.interpreter, &self.program, register, &self.limits, None)
            .map(Real)
    }

    /// The same, for a register that is a list.
    pub fn elements(&mut self, register: Register) -> Result<Vec<Real>> {
        Ok(self.value(register)?.0.elements()?.iter().cloned().map(Real).collect())
    }

    /// The first part of `root` that by itself gives `error`, which a question about `root` gave.
    pub fn culprit(mut self, root: Register, error: &Error) -> Option<Register> {
        // The message of an `Undecided` error names a precision, which differs between questions.
        let is_alike = |own: &Error| {
            own.kind() == error.kind() && (own.kind() == ErrorKind::Undecided || own == error)
        };
        let (limits, mut culprit) = (self.limits, None);
        let mut observer = |register, value: &Value| {
            let is_number = matches!(value.head(), Some(head) if !matches!(head, Head::List))
                && value.level() == 0;
            match is_number.then(|| evaluate(value, Goal::either(BLAME_BITS), &limits)) {
                Some(Err(own)) if is_alike(&own) => {
                    culprit = Some(register);
                    Err(own)
                }
                // Any other failure is of a part that the result does not need.
                _ => Ok(()),
            }
        };
        let Runner { interpreter, program, .. } = &mut self;
        let stop =
            unfold_register(interpreter, program, root, &limits, Some(&mut observer)).err()?;
        culprit.or(interpreter.stopped_at.filter(|_| is_alike(&stop)))
    }
}
