//! Formulas as code: what the parser produces, the macros emit and storage keeps.
//!
//! A [`Draft`] collects instructions. One pass merges its equal parts, and another hoists each
//! part out of the blocks that it does not depend on, which gives a [`Program`]. One interpreter
//! runs programs. A carrier supplies the values that it computes with.

mod carrier;
mod draft;
mod hoist;
mod instruction;
mod interpreter;
mod merge;
mod program;
mod quota;

pub(crate) use carrier::Carrier;
pub use draft::{Checkpoint, Draft};
pub use instruction::{Analysis, Instruction, Operands, Operation, Reduction, Register};
pub(crate) use interpreter::{Interpreter, OPERATIONS_PER_STRETCH};
pub use merge::Renumbering;
pub use program::{Block, BlockId, BlockKind, Program};
pub(crate) use quota::Quota;
