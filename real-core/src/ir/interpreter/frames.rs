//! The values of the blocks that are running.
//!
//! Each register has one place. Entering a block puts its registers' values aside, and leaving it
//! brings them back, so reading a register costs the same at any depth.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::ir::{BlockId, BlockKind, Program, Register};

/// A block, and the keys of its arguments.
pub(super) type CallKey<K> = (BlockId, SmallVec<[K; 2]>);

/// A block's result, and for a loop the terms that it counts for.
#[derive(Clone)]
pub(super) struct Remembered<V> {
    pub value: V,
    pub terms: u64,
}

struct Frame<V, K> {
    block: BlockId,
    /// The frame of the same block that this one hides.
    hidden: u32,
    /// The innermost frame of a loop, or the top one.
    innermost_loop: u32,
    /// How many frames up to this one have a real variable.
    variables: u32,
    /// The results that hold as long as this frame's arguments do.
    #[allow(clippy::box_collection, reason = "a deep recursion has many frames, and few remember")]
    memory: Option<Box<FxHashMap<CallKey<K>, Remembered<V>>>>,
}

pub(super) struct Frames<V, K> {
    values: Vec<Option<V>>,
    put_aside: Vec<Option<V>>,
    frames: Vec<Frame<V, K>>,
    /// The latest frame of each block.
    latest: Vec<u32>,
}

impl<V: Clone, K: Hash + Eq> Frames<V, K> {
    pub fn new(program: &Program) -> Frames<V, K> {
        Frames {
            values: vec![None; program.code.len()],
            put_aside: Vec::new(),
            frames: vec![Frame {
                block: BlockId::TOP,
                hidden: 0,
                innermost_loop: 0,
                variables: 0,
                memory: None,
            }],
            latest: vec![0; program.blocks.len()],
        }
    }

    #[inline]
    pub fn has(&self, register: Register) -> bool {
        self.values[register.index()].is_some()
    }

    pub fn get(&self, register: Register) -> Option<&V> {
        self.values[register.index()].as_ref()
    }

    /// Of a register that has been computed.
    #[inline]
    pub fn value(&self, register: Register) -> &V {
        self.values[register.index()].as_ref().expect("operands are computed before their uses")
    }

    #[inline]
    pub fn set(&mut self, register: Register, value: V) {
        self.values[register.index()] = Some(value);
    }

    pub fn depth(&self) -> usize {
        self.frames.len()
    }

    pub fn innermost(&self) -> BlockId {
        self.frames.last().map_or(BlockId::TOP, |frame| frame.block)
    }

    /// How many real variables are in use.
    pub fn variables(&self) -> u32 {
        self.frames.last().map_or(0, |frame| frame.variables)
    }

    pub fn enter(
        &mut self,
        program: &Program,
        id: BlockId,
        arguments: impl IntoIterator<Item = V>,
    ) {
        let (block, at) = (program.block(id), self.frames.len() as u32);
        self.put_aside.extend(block.locals.iter().map(|local| self.values[local.index()].take()));
        let innermost_loop = match block.kind {
            BlockKind::Term => at,
            _ => self.frames[at as usize - 1].innermost_loop,
        };
        let hidden = std::mem::replace(&mut self.latest[id.index()], at);
        let variables = self.variables() + u32::from(block.kind == BlockKind::Curve);
        self.frames.push(Frame { block: id, hidden, innermost_loop, variables, memory: None });
        for (&parameter, argument) in block.locals.iter().zip(arguments) {
            self.set(parameter, argument);
        }
    }

    /// Runs the innermost block again, at another argument.
    pub fn restart(&mut self, program: &Program, argument: V) {
        let locals = &program.block(self.innermost()).locals;
        locals.iter().for_each(|local| self.values[local.index()] = None);
        self.set(locals[0], argument);
        if let Some(frame) = self.frames.last_mut() {
            frame.memory = None;
        }
    }

    pub fn leave(&mut self, program: &Program) {
        let Some(frame) = self.frames.pop() else { return };
        self.latest[frame.block.index()] = frame.hidden;
        for local in program.block(frame.block).locals.iter().rev() {
            self.values[local.index()] = self.put_aside.pop().flatten();
        }
    }

    /// The frame that keeps a block's results. Those of a plain function go with each term of a
    /// loop, so that a long one needs no more memory than a short one.
    fn keeper(&self, program: &Program, id: BlockId) -> Option<usize> {
        let block = Some(program.block(id)).filter(|block| block.is_remembered)?;
        let outermost = self.latest[block.outer.index()];
        Some(match block.kind {
            BlockKind::Function => outermost.max(self.frames.last()?.innermost_loop),
            _ => outermost,
        } as usize)
    }

    pub fn recall(&self, program: &Program, key: &CallKey<K>) -> Option<Remembered<V>> {
        self.frames[self.keeper(program, key.0)?].memory.as_ref()?.get(key).cloned()
    }

    pub fn remember(&mut self, program: &Program, key: CallKey<K>, result: Remembered<V>) {
        if let Some(keeper) = self.keeper(program, key.0) {
            self.frames[keeper].memory.get_or_insert_default().insert(key, result);
        }
    }
}
