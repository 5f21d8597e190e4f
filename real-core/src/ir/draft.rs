//! A program while it is being written.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::{Block, BlockId, BlockKind, Instruction, Operation, Register};
use crate::functions::Function;

/// Instructions in the order of their writing, with nothing merged or hoisted yet.
///
/// Whoever writes it keeps to scopes: what depends on a block's parameters is used only inside that
/// block, and a block is called only where it could be seen when it was written.
#[derive(Clone, Debug)]
pub struct Draft {
    pub(super) code: Vec<Instruction>,
    /// Their `locals` are only their parameters.
    pub(super) blocks: Vec<Block>,
    pub(super) current: BlockId,
}

/// A draft's state, to go back to.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoint {
    /// How many instructions there were.
    pub instructions: usize,
    blocks: usize,
    current: BlockId,
}

impl Default for Draft {
    fn default() -> Draft {
        let mut draft = Draft { code: Vec::new(), blocks: Vec::new(), current: BlockId::TOP };
        draft.open(BlockKind::Scope, 0);
        draft
    }
}

impl Draft {
    /// All instructions so far.
    pub fn code(&self) -> &[Instruction] {
        &self.code
    }

    /// The instruction that sets a register.
    pub fn at(&self, register: Register) -> &Instruction {
        &self.code[register.index()]
    }

    /// One of its blocks.
    pub fn block(&self, block: BlockId) -> &Block {
        &self.blocks[block.index()]
    }

    /// A register's operands, and the result of the block that it owns.
    pub fn reads(&self, register: Register) -> impl Iterator<Item = Register> {
        let Instruction { operation, operands } = self.at(register);
        operands.iter().copied().chain(operation.owned_block().map(|own| self.block(own).result))
    }

    /// Adds an instruction.
    pub fn push(&mut self, operation: Operation, operands: &[Register]) -> Register {
        if let Operation::Recur(block) = operation {
            self.blocks[block.index()].kind = BlockKind::Recursive;
        }
        self.code.push(Instruction { operation, operands: operands.into() });
        Register(self.code.len() as u32 - 1)
    }

    /// Adds a function of earlier registers.
    pub fn apply(&mut self, function: Function, arguments: &[Register]) -> Register {
        self.push(Operation::Apply(function), arguments)
    }

    /// Adds a whole number of any length.
    pub fn integer(&mut self, value: &BigInt) -> Register {
        if let Some(small) = value.to_i64() {
            return self.push(Operation::Small(small, 1), &[]);
        }
        let size = self.push(Operation::Natural(value.magnitude().to_u64_digits().into()), &[]);
        if value.is_negative() { self.apply(Function::Neg, &[size]) } else { size }
    }

    /// Starts a block inside the current one, and adds its parameters.
    pub fn open(&mut self, kind: BlockKind, arity: u8) -> BlockId {
        let block = BlockId(self.blocks.len() as u32);
        let locals = (0..arity).map(|at| self.push(Operation::Parameter(block, at), &[])).collect();
        let (parent, result) = (self.current, Register(0));
        let locals = Cow::Owned(locals);
        self.blocks.push(Block {
            kind,
            parent,
            arity,
            locals,
            result,
            outer: BlockId::TOP,
            is_remembered: false,
        });
        self.current = block;
        block
    }

    /// Ends the current block, and returns it.
    pub fn close(&mut self, result: Register) -> BlockId {
        let block = self.current;
        self.blocks[block.index()].result = result;
        self.current = self.block(block).parent;
        block
    }

    /// Goes on in the block that was current at a checkpoint, and keeps the code since.
    pub fn resume(&mut self, checkpoint: Checkpoint) {
        self.current = checkpoint.current;
    }

    /// Makes a scope's parameter a literal.
    pub fn fix_index(&mut self, scope: BlockId, index: i64) {
        let parameter = self.block(scope).locals[0];
        self.code[parameter.index()].operation = Operation::Small(index, 1);
    }

    /// How many blocks are open inside the top one.
    pub fn depth(&self) -> usize {
        let around = |&block: &BlockId| (block != BlockId::TOP).then(|| self.block(block).parent);
        std::iter::successors(Some(self.current), around).count() - 1
    }

    /// The present state.
    pub fn checkpoint(&self) -> Checkpoint {
        let (instructions, blocks) = (self.code.len(), self.blocks.len());
        Checkpoint { instructions, blocks, current: self.current }
    }

    /// Forgets all that came after a checkpoint.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.code.truncate(checkpoint.instructions);
        self.blocks.truncate(checkpoint.blocks);
        self.resume(checkpoint);
    }
}
