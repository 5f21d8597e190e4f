//! Runs a loop term by term, and counts its terms.

use smallvec::SmallVec;

use super::frames::Remembered;
use super::{Execution, Progress, Task};
use crate::error::Error;
use crate::exact::Rational;
use crate::ir::{BlockId, BlockKind, Carrier, Reduction, Register};

/// A loop is condensed in stretches of this many instructions.
pub(crate) const OPERATIONS_PER_STRETCH: u64 = 1 << 15;

pub(super) struct Loop<V> {
    pub block: BlockId,
    reduction: Reduction,
    index: Rational,
    remaining: u64,
    /// The terms that it counts for, with those of the loops inside it.
    terms: u64,
    /// Whether a call can still take the place of the present term in the count.
    pub has_spare_term: bool,
    /// The earlier stretches, and the terms of the present one.
    total: Option<V>,
    stretch: Option<V>,
    stretch_start: u64,
}

impl<C: Carrier> Execution<'_, C> {
    /// Charges a loop's terms, of which one takes the place of the outer term that holds it.
    fn charge_loop(&mut self, name: &str, id: BlockId, terms: u64, each: u64) -> Result<(), Error> {
        let is_inner = self.program.block(self.program.block(id).parent).kind == BlockKind::Term;
        self.quota.charge(name, terms - u64::from(is_inner), terms.saturating_mul(each))
    }

    /// Adds a finished loop's terms to those of the loop that it is written in.
    fn credit_loop(&mut self, id: BlockId, terms: u64) {
        let parent = self.program.block(id).parent;
        if self.program.block(parent).kind == BlockKind::Term {
            let around = self.state.loops.iter_mut().rfind(|around| around.block == parent);
            around.into_iter().for_each(|around| around.terms += terms - 1);
        }
    }

    pub(super) fn start_loop(
        &mut self,
        register: Register,
        reduction: Reduction,
        id: BlockId,
        bounds: &[Register],
    ) -> Progress<C> {
        let (block, name) = (self.program.block(id), reduction.name());
        if let Some(known) = self.state.frames.recall(self.program, &(id, SmallVec::new())) {
            self.charge_loop(name, id, known.terms, 0)?;
            self.credit_loop(id, known.terms);
            return Ok(Some(known.value));
        }
        let mut bound = |at: usize| -> Result<Rational, C::Stop> {
            let message =
                || format!("{name} has no value: an end of its range is not a whole number");
            Ok(self.whole(bounds[at])?.ok_or_else(|| Error::undefined(message()))?)
        };
        let index = bound(0)?;
        let count = bound(1)?.sub(&index);
        let neutral = reduction.of_nothing().map(|value| self.carrier.rational(value.into()));
        if count.sign().is_le() {
            let no_terms = || Error::undefined(format!("{name} has no value: it has no terms"));
            return Ok(Some(neutral.ok_or_else(no_terms)?));
        }
        let terms = count.to_i64().unwrap_or(i64::MAX) as u64;
        self.charge_loop(name, id, terms, block.locals.len() as u64)?;
        self.state.frames.enter(self.program, id, [self.carrier.rational(index.clone())]);
        self.state.loops.push(Loop {
            block: id,
            reduction,
            index,
            remaining: terms,
            terms,
            has_spare_term: true,
            total: None,
            stretch: neutral.filter(|_| !reduction.keeps_a_lone_term()),
            stretch_start: self.state.operations,
        });
        self.state.tasks.extend([Task::AddTerm(register), Task::Compute(block.result)]);
        Ok(None)
    }

    pub(super) fn add_term(&mut self, register: Register) -> Progress<C> {
        self.count_operation()?;
        let Execution { state, program, carrier, .. } = self;
        let active = state.loops.last_mut().expect("each term has its loop");
        let (result, function) = (program.block(active.block).result, active.reduction.function());
        if active.reduction == Reduction::Sum && active.total.is_none() && active.stretch.is_none()
        {
            let (term, first) = (program.block(active.block), |own| state.frames.get(own));
            if let Some(sum) = carrier.summed(program, term, active.remaining, first)? {
                return Ok(Some(self.end_loop(sum)));
            }
        }
        let join = |carrier: &mut C, earlier: Option<C::Value>, later: &C::Value| match earlier {
            Some(earlier) if !C::has_failed(later) => {
                carrier.apply(function, [&earlier, later].into_iter())
            }
            _ => later.clone(),
        };
        let mut stretch = join(carrier, active.stretch.take(), state.frames.value(result));
        active.remaining -= 1;
        let is_due = state.operations - active.stretch_start >= OPERATIONS_PER_STRETCH;
        if is_due && active.remaining > 0 {
            stretch = carrier.condensed(stretch).or_else(|stop| carrier.recover(stop))?;
        }
        if active.remaining == 0 || C::has_failed(&stretch) {
            let value = join(carrier, active.total.take(), &stretch);
            return Ok(Some(self.end_loop(value)));
        } else if is_due {
            active.total = Some(join(carrier, active.total.take(), &stretch));
            active.stretch_start = state.operations;
        } else {
            active.stretch = Some(stretch);
        }
        (active.index, active.has_spare_term) = (active.index.add(&Rational::ONE), true);
        state.frames.restart(program, carrier.rational(active.index.clone()));
        state.tasks.extend([Task::AddTerm(register), Task::Compute(result)]);
        Ok(None)
    }

    fn end_loop(&mut self, value: C::Value) -> C::Value {
        self.state.frames.leave(self.program);
        if let Some(Loop { block, terms, .. }) = self.state.loops.pop() {
            self.credit_loop(block, terms);
            let result = Remembered { value: value.clone(), terms };
            self.state.frames.remember(self.program, (block, SmallVec::new()), result);
        }
        value
    }
}
