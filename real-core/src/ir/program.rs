//! A finished program, and its blocks.

use std::borrow::Cow;

use super::{Analysis, Instruction, Operation, Register};

/// A block's place in its program. A block comes after those around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BlockId(pub u32);

impl BlockId {
    /// The block around all others.
    pub const TOP: BlockId = BlockId(0);

    /// Its place among the blocks.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What runs a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    /// The owner of the program: this is the top block, or the scope of a table's index.
    Scope,
    /// A `Fold`, once for each term.
    Term,
    /// A `Call`.
    Function,
    /// A `Call` or a `Recur`.
    Recursive,
    /// An `Analyse` or a fit, once, with a variable for its parameter.
    Curve,
}

/// Code that can be run again at other arguments.
#[derive(Clone, Debug)]
pub struct Block {
    /// What runs it.
    pub kind: BlockKind,
    /// The block that it is written in.
    pub parent: BlockId,
    /// How many parameters it has.
    pub arity: u8,
    /// The registers that each run computes afresh, in order. The parameters are the first.
    pub locals: Cow<'static, [Register]>,
    /// Its value, which an outer block may hold. A scope has as many results as its owner asks for.
    pub result: Register,
    /// The innermost other block that its results depend on.
    pub outer: BlockId,
    /// Whether its results are kept while that block's arguments stay the same.
    pub is_remembered: bool,
}

/// A formula, ready to be given its variables.
#[derive(Clone, Debug)]
pub struct Program {
    /// The instructions of all blocks. Operands come before their uses.
    pub code: Cow<'static, [Instruction]>,
    /// The blocks, or none for straight code: literals, inputs, functions and `If`.
    pub blocks: Cow<'static, [Block]>,
    /// The formula's value.
    pub result: Register,
}

impl Program {
    /// Straight code for a `static`.
    pub const fn straight(code: &'static [Instruction], result: Register) -> Program {
        Program::nested(code, &[], result)
    }

    /// Code with blocks for a `static`.
    pub const fn nested(
        code: &'static [Instruction],
        blocks: &'static [Block],
        result: Register,
    ) -> Program {
        Program { code: Cow::Borrowed(code), blocks: Cow::Borrowed(blocks), result }
    }

    /// Whether running it takes no decision, so that each instruction is one call on a tape.
    #[inline]
    pub fn is_straight(&self) -> bool {
        self.blocks.is_empty()
    }

    /// Whether it has a root, an integral or an extremum.
    #[inline]
    pub fn has_search(&self) -> bool {
        let is_search = |own: &Instruction| match own.operation {
            Operation::Analyse(analysis, _) => analysis != Analysis::Derivative,
            _ => false,
        };
        !self.is_straight() && self.code.iter().any(is_search)
    }

    /// The instruction that sets a register.
    #[inline]
    pub fn at(&self, register: Register) -> &Instruction {
        &self.code[register.index()]
    }

    /// One of its blocks.
    #[inline]
    pub fn block(&self, block: BlockId) -> &Block {
        &self.blocks[block.index()]
    }
}
