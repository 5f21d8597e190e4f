//! Turns a stored formula into a program that keeps every rule which the interpreter relies on.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::{Defect, StoredFormula, Version, line};
use crate::functions::Function;
use crate::ir::{Analysis, BlockId, BlockKind, Draft, Operation, Program, Reduction, Register};
use crate::syntax::MAX_PARAMETERS;

/// A step becomes at most 16 instructions, and registers are counted in 32 bits.
const MAX_STEPS: usize = 1 << 28;

pub(super) struct Checked {
    pub program: Arc<Program>,
    /// One more than the highest input that it reads.
    pub inputs: u64,
}

#[derive(Clone, Copy)]
enum Meaning {
    Value(Register),
    Function(BlockId),
    /// The end of a function.
    Nothing,
}

/// What a step stands for, and the innermost block in which it can be used.
#[derive(Clone, Copy)]
struct Named {
    meaning: Meaning,
    scope: BlockId,
}

struct OpenBlock {
    block: BlockId,
    /// The operands of a loop or an analysis.
    bounds: Option<[Register; 2]>,
}

#[derive(Default)]
struct Assembler {
    draft: Draft,
    steps: Vec<Named>,
    /// In rising order.
    open: Vec<OpenBlock>,
    inputs: u64,
}

impl Checked {
    pub fn new(formula: &StoredFormula, version: Version) -> Result<Checked, Defect> {
        if formula.steps.len() >= MAX_STEPS {
            return Err(format!("it is past the limit of {MAX_STEPS} steps"));
        }
        let mut assembler = Assembler::default();
        for (index, text) in formula.steps.iter().enumerate() {
            let around = assembler.innermost();
            let meaning = line::check_version(text, version).and_then(|()| assembler.step(text));
            let meaning = meaning.map_err(|defect| format!("step {index}: {defect}"))?;
            let is_function = matches!(meaning, Meaning::Function(_));
            let scope = if is_function { around } else { assembler.innermost() };
            assembler.steps.push(Named { meaning, scope });
        }
        if let Some(open) = assembler.open.last() {
            return Err(format!("a {} never ends", noun(assembler.draft.block(open.block).kind)));
        }
        let result = assembler.register(&formula.result.to_string());
        let result = result.map_err(|defect| format!("its result: {defect}"))?;
        let program = Arc::new(assembler.draft.program(result, |_| None));
        Ok(Checked { program, inputs: assembler.inputs })
    }
}

fn noun(kind: BlockKind) -> &'static str {
    match kind {
        BlockKind::Term => line::LOOP,
        BlockKind::Curve => line::VARIABLE,
        _ => line::FUNCTION,
    }
}

impl Assembler {
    fn innermost(&self) -> BlockId {
        self.open.last().map_or(BlockId::TOP, |open| open.block)
    }

    fn is_open(&self, block: BlockId) -> bool {
        block == BlockId::TOP || self.open.binary_search_by_key(&block, |open| open.block).is_ok()
    }

    fn meaning(&self, text: &str) -> Result<Meaning, Defect> {
        let Named { meaning, scope } = *line::earlier(&self.steps, text, "step")?;
        let noun = noun(self.draft.block(scope).kind);
        let outside = || format!("step {text} is used outside its {noun}");
        self.is_open(scope).then_some(meaning).ok_or_else(outside)
    }

    fn register(&self, text: &str) -> Result<Register, Defect> {
        match self.meaning(text)? {
            Meaning::Value(register) => Ok(register),
            _ => Err(format!("step {text} is not a value")),
        }
    }

    fn registers(&self, texts: &[&str]) -> Result<Vec<Register>, Defect> {
        texts.iter().map(|text| self.register(text)).collect()
    }

    fn step(&mut self, text: &str) -> Result<Meaning, Defect> {
        let (word, arguments) = line::split(text);
        Ok(Meaning::Value(match (word, &arguments[..]) {
            (line::NUMBER, [fraction]) => {
                let (numerator, denominator) = line::fraction(fraction)?;
                self.fraction(&numerator, &denominator)
            }
            (line::INPUT, [index]) => {
                let index = line::index(index)?;
                self.inputs = self.inputs.max(u64::from(index) + 1);
                self.draft.push(Operation::Input(index), &[])
            }
            (line::FUNCTION, [arity]) => {
                let arity =
                    Some(line::index(arity)?).filter(|&arity| arity as usize <= MAX_PARAMETERS);
                let too_many = || format!("a function has at most {MAX_PARAMETERS} parameters");
                let block = self.draft.open(BlockKind::Function, arity.ok_or_else(too_many)? as u8);
                self.open.push(OpenBlock { block, bounds: None });
                return Ok(Meaning::Function(block));
            }
            (line::PARAMETER, [index]) => {
                let function = self.open.last().filter(|open| open.bounds.is_none());
                let block = function.ok_or("`parameter` is not directly in a function")?.block;
                *line::earlier(&self.draft.block(block).locals, index, "parameter")?
            }
            (line::RETURN, [result]) => {
                let result = self.register(result)?;
                self.open
                    .pop()
                    .filter(|open| open.bounds.is_none())
                    .ok_or("`return` ends no function")?;
                self.draft.close(result);
                return Ok(Meaning::Nothing);
            }
            (line::CALL, [function, arguments @ ..]) => self.call(function, arguments)?,
            _ => self.operation(word, &self.registers(&arguments)?)?,
        }))
    }

    fn call(&mut self, function: &str, arguments: &[&str]) -> Result<Register, Defect> {
        let Meaning::Function(block) = self.meaning(function)? else {
            return Err(format!("step {function} is not a function"));
        };
        let arity = self.draft.block(block).arity;
        if arguments.len() != usize::from(arity) {
            return Err(format!("its function takes {arity} argument(s), not {}", arguments.len()));
        }
        let operation = if self.is_open(block) { Operation::Recur } else { Operation::Call };
        Ok(self.draft.push(operation(block), &self.registers(arguments)?))
    }

    fn operation(&mut self, word: &str, operands: &[Register]) -> Result<Register, Defect> {
        let reduction = Reduction::ALL.into_iter().find(|reduction| reduction.name() == word);
        let analysis = Analysis::ALL.into_iter().find(|analysis| analysis.name() == word);
        let operation = match (word, operands, (reduction, analysis)) {
            (line::IF, &[condition, x, y], _) => {
                let condition = self.truth(condition);
                return Ok(self.draft.push(Operation::If, &[condition, x, y]));
            }
            (line::LOOP | line::VARIABLE, &[first, second], _) => {
                let kind = if word == line::LOOP { BlockKind::Term } else { BlockKind::Curve };
                let block = self.draft.open(kind, 1);
                self.open.push(OpenBlock { block, bounds: Some([first, second]) });
                return Ok(self.draft.block(block).locals[0]);
            }
            (_, &[term], (Some(reduction), _)) => {
                let (block, bounds) = self.close(word, BlockKind::Term, term)?;
                return Ok(self.draft.push(Operation::Fold(reduction, block), &bounds));
            }
            (_, &[formula], (_, Some(analysis))) => {
                let (block, bounds) = self.close(word, BlockKind::Curve, formula)?;
                return Ok(self.draft.push(Operation::Analyse(analysis, block), &bounds));
            }
            (line::LIST, ..) => Operation::List,
            (line::LENGTH, [_], _) => Operation::Length,
            (line::ELEMENT, [_, _], _) => Operation::Element,
            _ => Operation::Apply(line::function(word, operands.len())?),
        };
        Ok(self.draft.push(operation, operands))
    }

    /// Ends the innermost block, which must be of this kind, and returns it with its operands.
    fn close(
        &mut self,
        word: &str,
        kind: BlockKind,
        result: Register,
    ) -> Result<(BlockId, [Register; 2]), Defect> {
        let open = self.open.pop().filter(|open| self.draft.block(open.block).kind == kind);
        let bounds = open.and_then(|open| open.bounds);
        let bounds = bounds.ok_or_else(|| format!("`{word}` ends no {}", noun(kind)))?;
        Ok((self.draft.close(result), bounds))
    }

    /// A condition must be exactly 0 or 1, so any number but a comparison is compared with 0.
    fn truth(&mut self, condition: Register) -> Register {
        if matches!(self.draft.at(condition).operation, Operation::Apply(own) if own.relation().is_some())
        {
            return condition;
        }
        let zero = self.draft.push(Operation::Small(0, 1), &[]);
        self.draft.apply(Function::NotEqual, &[condition, zero])
    }

    fn fraction(&mut self, numerator: &BigInt, denominator: &BigInt) -> Register {
        if let (Some(numerator), Some(denominator)) = (numerator.to_i64(), denominator.to_u32()) {
            return self.draft.push(Operation::Small(numerator, denominator), &[]);
        }
        let numerator = self.draft.integer(numerator);
        if denominator.is_one() {
            return numerator;
        }
        let denominator = self.draft.integer(denominator);
        self.draft.apply(Function::Div, &[numerator, denominator])
    }
}
