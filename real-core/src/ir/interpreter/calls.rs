//! Calls a formula's own functions, and remembers their results.

use smallvec::SmallVec;

use super::frames::{CallKey, Remembered};
use super::{Execution, Interpreter, Progress, Task};
use crate::ir::{BlockId, BlockKind, Carrier, Register};

/// After this many arguments in a row from one register that do not settle, no more are tried.
const MOST_UNSETTLED: u8 = 3;

impl<C: Carrier> Execution<'_, C> {
    fn key(&self, block: BlockId, arguments: &[Register]) -> CallKey<C::Key> {
        (block, arguments.iter().map(|&argument| C::key(self.value(argument))).collect())
    }

    /// A recursion is linear only if equal arguments have equal keys.
    fn settle(&mut self, argument: Register) -> Result<(), C::Stop> {
        let Interpreter { frames, unsettled, .. } = &mut *self.state;
        let failures = &mut unsettled[argument.index()];
        if *failures < MOST_UNSETTLED {
            *failures += 1;
            if let Some(value) = self.carrier.settled(frames.value(argument))? {
                frames.set(argument, value);
                *failures = 0;
            }
        }
        Ok(())
    }

    pub(super) fn start_call(
        &mut self,
        register: Register,
        id: BlockId,
        operands: &[Register],
    ) -> Progress<C> {
        let block = self.program.block(id);
        if block.kind == BlockKind::Recursive {
            operands.iter().try_for_each(|&argument| self.settle(argument))?;
            self.carrier.admit_call()?;
        }
        if block.is_remembered {
            let key = self.key(id, operands);
            if let Some(known) = self.state.frames.recall(self.program, &key) {
                return Ok(Some(known.value));
            }
        }
        let innermost = self.state.frames.innermost();
        let around = self.state.loops.last_mut().filter(|around| around.block == innermost);
        let is_spare = around.is_some_and(|around| std::mem::take(&mut around.has_spare_term));
        let what = if block.kind == BlockKind::Recursive { "recursion" } else { "a call" };
        self.quota.charge(what, u64::from(!is_spare), block.locals.len() as u64)?;
        let arguments: SmallVec<[C::Value; 4]> =
            operands.iter().map(|&argument| self.value(argument).clone()).collect();
        self.state.frames.enter(self.program, id, arguments);
        self.state.tasks.extend([Task::Return(register, id), Task::Compute(block.result)]);
        Ok(None)
    }

    pub(super) fn end_call(&mut self, id: BlockId) -> C::Value {
        let block = self.program.block(id);
        let value = self.value(block.result).clone();
        let parameters = &block.locals[..block.arity.into()];
        let key = block.is_remembered.then(|| self.key(id, parameters));
        self.state.frames.leave(self.program);
        if let Some(key) = key {
            let result = Remembered { value: value.clone(), terms: 0 };
            self.state.frames.remember(self.program, key, result);
        }
        value
    }
}
