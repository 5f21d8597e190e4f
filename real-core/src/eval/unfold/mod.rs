//! Unfolds formulas with calls, loops or lists into plain graphs, for the length of one question.

mod analysis;
mod carrier;
mod ratio;
mod splitting;
mod sums;

use rustc_hash::FxHashMap;

pub(crate) use analysis::with_calculus;
use carrier::{Effort, Graphs, Observer, Setting};

use super::attempts::{Attempt, Stop};
use crate::error::{Result, check_interrupt};
use crate::graph::{Identity, Value};
use crate::ir::{Interpreter, Program, Quota, Register};
use crate::limits::Limits;

/// A condensed stretch has this many bits more than its question, for sums that are not near 1.
const SPARE_BITS: u64 = 32;
/// How often stretches are condensed again with more bits before loops keep every term: for a close
/// decision, which is likely to need a proof, and for any other cause.
const RETRIES_BEFORE_PROOF: u32 = 1;
const RETRIES: u32 = 3;

/// What each formula has been unfolded to, by its address. The question's graph keeps those alive.
#[derive(Default)]
pub(super) struct Unfolded(FxHashMap<usize, Value>);

impl Unfolded {
    #[inline]
    pub fn get(&self, address: usize) -> Option<&Value> {
        if self.0.is_empty() { None } else { self.0.get(&address) }
    }
}

/// The unfolding that one question needs.
pub(super) struct Unfolding<'l> {
    limits: &'l Limits,
    /// The bits that the question aims at.
    bits: u64,
    /// The accuracy to which long loops are condensed, if they are.
    condensing: Option<u64>,
}

impl<'l> Unfolding<'l> {
    #[inline]
    pub fn condensing(bits: u64, limits: &'l Limits) -> Unfolding<'l> {
        Unfolding { limits, bits, condensing: Some(bits + SPARE_BITS) }
    }

    /// Keeps every term, as a proof needs.
    pub fn uncondensed(limits: &'l Limits) -> Unfolding<'l> {
        Unfolding { limits, bits: 0, condensing: None }
    }

    /// Repeats an attempt until it has the formulas unfolded that it needs, finely enough.
    #[inline]
    pub fn complete<T>(mut self, attempt: impl Fn(&Unfolded) -> Attempt<T>) -> Result<T> {
        let (mut unfolded, mut spending, mut retries) = (Unfolded::default(), None, 0);
        loop {
            let stop = match attempt(&unfolded) {
                Ok(answer) => return Ok(answer),
                Err(Stop::Folded(formulas)) => {
                    let spending = spending.get_or_insert_with(|| Spending::new(self.limits));
                    self.unfold_all(formulas, &mut unfolded, spending).err()
                }
                Err(stop) => Some(stop),
            };
            match (stop, self.condensing) {
                (Some(Stop::Failed(error)), _) => return Err(error),
                (Some(Stop::Coarse(_)), None) => return Err(self.limits.too_precise()),
                (Some(Stop::Coarse(shortfall)), Some(bits)) => {
                    let most = if shortfall.hides_proof { RETRIES_BEFORE_PROOF } else { RETRIES };
                    let is_allowed =
                        |bits: &u64| retries < most && *bits < self.limits.working_bits;
                    self.condensing = Some(shortfall.raised(bits)).filter(is_allowed);
                    (unfolded, spending, retries) = (Unfolded::default(), None, retries + 1);
                }
                (Some(Stop::Folded(_)) | None, _) => {}
            }
        }
    }

    /// A decision in one formula may need others that lie below it. They go on the stack, and that
    /// formula starts again after them, so questions never nest more than one deep.
    #[cold]
    fn unfold_all(
        &self,
        mut stack: Vec<Value>,
        unfolded: &mut Unfolded,
        spending: &mut Spending,
    ) -> Attempt<()> {
        // A decision is followed as far past the question's bits as any other.
        let limits = self.limits.undecided_bits(self.limits.undecided_bits + self.bits);
        stack.reverse();
        while let Some(formula) = stack.pop() {
            let is_new = unfolded.get(formula.address()).is_none();
            let Some((program, inputs)) = formula.formula().filter(|_| is_new) else { continue };
            let setting = Setting::Within { unfolded, condensing: self.condensing };
            let mut graphs = Graphs::new(setting, &limits, &mut spending.effort, None);
            spending.quota.start_formula();
            let mut interpreter = Interpreter::new(program, inputs);
            let outcome =
                interpreter.value(program, program.result, &mut graphs, &mut spending.quota);
            let body = match outcome {
                Ok(body) => body,
                // The question fails only if it needs this formula's value.
                Err(Stop::Failed(error)) => {
                    check_interrupt()?;
                    Value::failed(error)
                }
                Err(Stop::Folded(below)) => {
                    stack.push(formula);
                    stack.extend(below.into_iter().rev());
                    continue;
                }
                Err(coarse) => return Err(coarse),
            };
            unfolded.0.insert(formula.address(), body);
        }
        Ok(())
    }
}

struct Spending {
    quota: Quota,
    effort: Effort,
}

impl Spending {
    fn new(limits: &Limits) -> Spending {
        Spending { quota: Quota::new(limits), effort: Effort::default() }
    }
}

/// The graph of a register, outside any question. Each decision on the way is a question of its
/// own, and the interpreter keeps what it has computed for later registers.
pub(crate) fn unfold_register(
    interpreter: &mut Interpreter<Value, Identity>,
    program: &Program,
    register: Register,
    limits: &Limits,
    observer: Option<Observer>,
) -> Result<Value> {
    let Spending { mut quota, mut effort } = Spending::new(limits);
    let mut graphs = Graphs::new(Setting::Alone, limits, &mut effort, observer);
    interpreter.value(program, register, &mut graphs, &mut quota).map_err(|stop| match stop {
        Stop::Failed(error) => error,
        Stop::Folded(_) | Stop::Coarse(_) => unreachable!("a question of its own settles these"),
    })
}
