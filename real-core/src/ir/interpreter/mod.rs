//! Computes a program's registers on demand, with an explicit stack.

mod calls;
mod frames;
mod loops;

pub(crate) use loops::OPERATIONS_PER_STRETCH;

use self::frames::Frames;
use self::loops::Loop;
use super::{Analysis, BlockId, Carrier, Operation, Program, Quota, Register};
use crate::error::{Error, check_interrupt};
use crate::exact::Rational;

/// Instructions between two looks at the deadline and the cancel flag.
const OPERATIONS_PER_CHECK: u64 = 1 << 12;

#[derive(Clone, Copy)]
enum Task {
    Compute(Register),
    /// The block of this call has its result.
    Return(Register, BlockId),
    /// The block of this loop has its term.
    AddTerm(Register),
    /// The block of this analysis has its formula.
    Conclude(Register, Analysis, BlockId),
}

/// The state of a program that is being run. It keeps what it has computed, so that it can be asked
/// for several results, and for a block's results at one argument after another.
pub(crate) struct Interpreter<V, K> {
    inputs: Vec<V>,
    frames: Frames<V, K>,
    tasks: Vec<Task>,
    loops: Vec<Loop<V>>,
    /// For each register, how many of its values in a row have not settled.
    unsettled: Vec<u8>,
    operations: u64,
    /// The register whose work ended the last run early, if one did.
    pub stopped_at: Option<Register>,
}

/// One request to an interpreter.
struct Execution<'r, C: Carrier> {
    state: &'r mut Interpreter<C::Value, C::Key>,
    program: &'r Program,
    carrier: &'r mut C,
    quota: &'r mut Quota,
}

/// A register's value, or none if tasks have been set that will give it one.
type Progress<C> = Result<Option<<C as Carrier>::Value>, <C as Carrier>::Stop>;

impl<V: Clone, K: std::hash::Hash + Eq> Interpreter<V, K> {
    /// For a program that is not straightened. Every request must name the same one.
    pub fn new(program: &Program, inputs: Vec<V>) -> Self {
        let (frames, unsettled) = (Frames::new(program), vec![0; program.code.len()]);
        let (tasks, loops) = Default::default();
        Interpreter { inputs, frames, tasks, loops, unsettled, operations: 0, stopped_at: None }
    }

    /// Enters a scope, whose registers can then be asked for.
    pub fn enter(&mut self, program: &Program, scope: BlockId, argument: V) {
        self.frames.enter(program, scope, [argument]);
    }

    pub fn leave(&mut self, program: &Program) {
        self.frames.leave(program);
    }

    /// The value of a register of the top block, or of a scope that has been entered.
    pub fn value<C: Carrier<Value = V, Key = K>>(
        &mut self,
        program: &Program,
        register: Register,
        carrier: &mut C,
        quota: &mut Quota,
    ) -> Result<V, C::Stop> {
        let depth = self.frames.depth();
        self.tasks.push(Task::Compute(register));
        let outcome = Execution { state: self, program, carrier, quota }.finish();
        self.tasks.clear();
        self.loops.clear();
        while self.frames.depth() > depth {
            self.frames.leave(program);
        }
        outcome.map(|()| self.frames.value(register).clone())
    }
}

impl<C: Carrier> Execution<'_, C> {
    fn finish(&mut self) -> Result<(), C::Stop> {
        while let Some(task) = self.state.tasks.pop() {
            let (register, progress) = match task {
                Task::Compute(register) if self.state.frames.has(register) => continue,
                Task::Compute(register) => (register, self.compute(register)),
                Task::Return(register, block) => (register, Ok(Some(self.end_call(block)))),
                Task::AddTerm(register) => (register, self.add_term(register)),
                Task::Conclude(register, analysis, block) => {
                    (register, self.end_analysis(register, analysis, block).map(Some))
                }
            };
            let value = match progress {
                Ok(None) => continue,
                Ok(Some(value)) => value,
                Err(stop) => self
                    .carrier
                    .recover(stop)
                    .inspect_err(|_| self.state.stopped_at = Some(register))?,
            };
            self.carrier.observe(register, &value)?;
            self.state.frames.set(register, value);
            self.count_operation()?;
        }
        Ok(())
    }

    #[inline]
    fn count_operation(&mut self) -> Result<(), Error> {
        self.state.operations += 1;
        if self.state.operations % OPERATIONS_PER_CHECK == 0 { check_interrupt() } else { Ok(()) }
    }

    fn value(&self, register: Register) -> &C::Value {
        self.state.frames.value(register)
    }

    /// Whether these operands are computed. If not, they will be, and then `register` again.
    #[inline]
    fn is_ready(&mut self, register: Register, operands: &[Register]) -> bool {
        let Interpreter { frames, tasks, .. } = &mut *self.state;
        let mut missing = operands.iter().rev().filter(|&&operand| !frames.has(operand)).peekable();
        let is_ready = missing.peek().is_none();
        if !is_ready {
            tasks.push(Task::Compute(register));
            tasks.extend(missing.map(|&operand| Task::Compute(operand)));
        }
        is_ready
    }

    fn compute(&mut self, register: Register) -> Progress<C> {
        let instruction = self.program.at(register);
        let operands = &*instruction.operands;
        let needed = if instruction.operation == Operation::If { &operands[..1] } else { operands };
        if !self.is_ready(register, needed) {
            return Ok(None);
        }
        let Execution { carrier, state, .. } = self;
        let values = operands.iter().map(|&operand| state.frames.value(operand));
        Ok(Some(match instruction.operation {
            Operation::Small(..) | Operation::Natural(_) => {
                return Ok(instruction.operation.literal().map(|value| carrier.rational(value)));
            }
            Operation::Input(index) => state.inputs[index as usize].clone(),
            Operation::Parameter(..) => unreachable!("a running block has its arguments"),
            Operation::Apply(function) => carrier.apply(function, values),
            Operation::List => carrier.list(values.cloned().collect()),
            Operation::Length => {
                let length = C::elements(state.frames.value(operands[0]))?.len();
                carrier.rational((length as i64).into())
            }
            Operation::Element => self.element(operands[0], operands[1])?,
            Operation::If => return self.branch(register, operands),
            Operation::Call(block) | Operation::Recur(block) => {
                return self.start_call(register, block, operands);
            }
            Operation::Fold(reduction, block) => {
                return self.start_loop(register, reduction, block, operands);
            }
            Operation::Analyse(analysis, block) => {
                return self.start_analysis(register, analysis, block, operands);
            }
        }))
    }

    fn branch(&mut self, register: Register, operands: &[Register]) -> Progress<C> {
        let Some(holds) = self.carrier.holds(self.state.frames.value(operands[0]))? else {
            if !self.is_ready(register, operands) {
                return Ok(None);
            }
            let [condition, x, y] = [0, 1, 2].map(|at| self.state.frames.value(operands[at]));
            return self.carrier.select(condition, [x, y]).map(Some);
        };
        // The condition becomes its answer, so that it is decided once.
        self.state.frames.set(operands[0], self.carrier.rational(i64::from(holds).into()));
        let taken = operands[if holds { 1 } else { 2 }];
        Ok(self.is_ready(register, &[taken]).then(|| self.value(taken).clone()))
    }

    fn whole(&mut self, register: Register) -> Result<Option<Rational>, C::Stop> {
        self.carrier.whole(self.state.frames.value(register))
    }

    fn element(&mut self, list: Register, index: Register) -> Result<C::Value, C::Stop> {
        let no_value = |cause: &str| Error::undefined(format!("an element has no value: {cause}"));
        if C::varies(self.value(index)) {
            let [list, index] = [list, index].map(|own| self.state.frames.value(own));
            return Ok(C::varying_element(C::elements(list)?, index));
        }
        let index =
            self.whole(index)?.ok_or_else(|| no_value("its index is not a whole number"))?;
        let elements = C::elements(self.value(list))?;
        let element = index.to_i64().and_then(|at| elements.get(usize::try_from(at).ok()?));
        let outside = || {
            let index = index.to_i64().map_or("the index".into(), |at| format!("index {at}"));
            let cause = format!("{index} is outside a list of length {}", elements.len());
            no_value(&cause).with_help("indices start at 0")
        };
        Ok(element.ok_or_else(outside)?.clone())
    }

    fn start_analysis(
        &mut self,
        register: Register,
        analysis: Analysis,
        id: BlockId,
        operands: &[Register],
    ) -> Progress<C> {
        let (block, frames) = (self.program.block(id), &mut self.state.frames);
        self.quota.charge(analysis.name(), 0, block.locals.len() as u64)?;
        let operands = [0, 1].map(|at| frames.value(operands[at]));
        let variable = self.carrier.variable(analysis, operands, frames.variables())?;
        frames.enter(self.program, id, [variable]);
        let conclusion = Task::Conclude(register, analysis, id);
        self.state.tasks.extend([conclusion, Task::Compute(block.result)]);
        Ok(None)
    }

    fn end_analysis(
        &mut self,
        register: Register,
        analysis: Analysis,
        id: BlockId,
    ) -> Result<C::Value, C::Stop> {
        let (block, frames) = (self.program.block(id), &mut self.state.frames);
        let [variable, formula] =
            [block.locals[0], block.result].map(|own| frames.value(own).clone());
        frames.leave(self.program);
        let operands = [0, 1].map(|at| frames.value(self.program.at(register).operands[at]));
        self.carrier.analyse(analysis, operands, &variable, &formula)
    }
}
