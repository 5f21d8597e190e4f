//! Writes a program as steps, with each block's own steps between its first and its last.

use super::{StoredFormula, line};
use crate::ir::{BlockId, BlockKind, Instruction, Operation, Program, Register};

#[derive(Clone, Copy)]
enum LayoutTask {
    Instruction(Register),
    Function(BlockId),
    /// The last step of a loop or an analysis, which has this word.
    End(Register, &'static str, BlockId),
    Return(BlockId),
}

struct Layout<'p> {
    program: &'p Program,
    steps: Vec<String>,
    /// The step of each register, and of each function.
    registers: Vec<usize>,
    functions: Vec<usize>,
    /// The program's inputs, in the order of their first use.
    inputs: Vec<u32>,
}

/// The stored form of a program, and which of the program's inputs each of its own is.
pub(super) fn formula(program: &Program) -> (StoredFormula, Vec<u32>) {
    let mut contents = contents(program);
    let (registers, functions) = (vec![0; program.code.len()], vec![0; program.blocks.len()]);
    let mut layout =
        Layout { program, steps: Vec::new(), registers, functions, inputs: Vec::new() };
    let mut tasks = Vec::from_iter(contents[0].drain(..).rev());
    while let Some(task) = tasks.pop() {
        if let Some((block, end)) = layout.write(task) {
            tasks.push(end);
            tasks.extend(contents[block.index()].drain(..).rev());
        }
    }
    let result = layout.registers[program.result.index()] as u32;
    (StoredFormula { steps: layout.steps, result }, layout.inputs)
}

/// What each block holds, in order. A function goes into the innermost block that it depends on,
/// just before its first call, so that it follows all that it reads and every call can see it.
fn contents(program: &Program) -> Vec<Vec<LayoutTask>> {
    let mut homes = vec![0; program.code.len()];
    for (at, block) in program.blocks.iter().enumerate() {
        block.locals.iter().for_each(|local| homes[local.index()] = at);
    }
    let mut contents = vec![Vec::new(); program.blocks.len().max(1)];
    let mut is_placed = vec![false; program.blocks.len()];
    for (at, instruction) in program.code.iter().enumerate() {
        if let Operation::Call(block) = instruction.operation {
            if !std::mem::replace(&mut is_placed[block.index()], true) {
                contents[program.block(block).outer.index()].push(LayoutTask::Function(block));
            }
        }
        contents[homes[at]].push(LayoutTask::Instruction(Register(at as u32)));
    }
    contents
}

impl Layout<'_> {
    fn line(&self, word: &str, first: Option<usize>, operands: &[Register]) -> String {
        let operands = operands.iter().map(|operand| self.registers[operand.index()]);
        line::join(word, first.into_iter().chain(operands))
    }

    /// Returns the block that the step starts, if any, and the task that ends it.
    fn write(&mut self, task: LayoutTask) -> Option<(BlockId, LayoutTask)> {
        let (program, next) = (self.program, self.steps.len());
        let result = |block: BlockId| [program.block(block).result];
        let (text, started) = match task {
            LayoutTask::Function(block) => {
                self.functions[block.index()] = next;
                let text = line::join(line::FUNCTION, [program.block(block).arity]);
                (text, Some((block, LayoutTask::Return(block))))
            }
            LayoutTask::Return(block) => (self.line(line::RETURN, None, &result(block)), None),
            LayoutTask::End(register, word, block) => {
                self.registers[register.index()] = next;
                (self.line(word, None, &result(block)), None)
            }
            LayoutTask::Instruction(register) => {
                let Instruction { operation, operands } = program.at(register);
                let (first, last, block) = match *operation {
                    Operation::Fold(reduction, block) => (line::LOOP, reduction.name(), block),
                    Operation::Analyse(analysis, block) => (line::VARIABLE, analysis.name(), block),
                    _ => {
                        let text = self.instruction(operation, operands)?;
                        self.registers[register.index()] = next;
                        self.steps.push(text);
                        return None;
                    }
                };
                self.registers[program.block(block).locals[0].index()] = next;
                (
                    self.line(first, None, operands),
                    Some((block, LayoutTask::End(register, last, block))),
                )
            }
        };
        self.steps.push(text);
        started
    }

    /// None for an index or a real variable, which is the step that starts its block.
    fn instruction(&mut self, operation: &Operation, operands: &[Register]) -> Option<String> {
        let (word, first) = match *operation {
            Operation::Small(..) | Operation::Natural(_) => {
                let value = operation.literal()?;
                let (numerator, denominator) = &*value.parts();
                return Some(line::of_fraction(numerator, denominator));
            }
            // Merging has left one instruction for each input.
            Operation::Input(index) => {
                self.inputs.push(index);
                (line::INPUT, Some(self.inputs.len() - 1))
            }
            Operation::Parameter(block, _)
                if matches!(self.program.block(block).kind, BlockKind::Term | BlockKind::Curve) =>
            {
                return None;
            }
            Operation::Parameter(_, index) => (line::PARAMETER, Some(index.into())),
            Operation::Apply(function) => (function.name(), None),
            Operation::If => (line::IF, None),
            Operation::List => (line::LIST, None),
            Operation::Length => (line::LENGTH, None),
            Operation::Element => (line::ELEMENT, None),
            Operation::Call(block) | Operation::Recur(block) => {
                (line::CALL, Some(self.functions[block.index()]))
            }
            Operation::Fold(..) | Operation::Analyse(..) => return None,
        };
        Some(self.line(word, first, operands))
    }
}
