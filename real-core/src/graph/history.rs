//! Lets a loop whose values are fractions drop its history.
//!
//! A node costs less than exact arithmetic on floats or a run of a formula, and most graphs stay
//! low. So a graph is searched for its fraction only on a sign of a loop: when it grows tall, when
//! a formula is given its own value, or when it meets a long fraction.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Head, Node, Operands, Value};
use crate::exact::Rational;
use crate::functions::primitive::{Folding, fold};
use crate::functions::{Function, MAX_ARITY};
use crate::ir::{Operation, Program};

/// A graph is searched once, on reaching this height. That also bounds the search's recursion.
const TALL: u32 = 64;
/// A graph up to this height is searched whenever it meets a long fraction.
const LOW: u32 = 8;
/// What one search may spend. An operation counts 1, and 1 more for this many bits of its result.
const MOST_WORK: u64 = 1 << 13;
const BITS_PER_WORK: u64 = 256;
/// A longer enclosure is not worth writing as a fraction, which would be too long to fold.
const LONGEST_BALL_BITS: u64 = 1 << 17;

impl Value {
    /// An operation that may be one link of a long chain: a node, or else the fraction that it is.
    #[inline]
    pub fn link(head: Head, operands: Operands) -> Value {
        let (mut below, mut meets_long) = (0_u32, false);
        for operand in operands.as_slice() {
            below = operand.height().max(below);
            meets_long |= matches!(operand, Value::Rational(x @ Rational::Big(_)) if !Folding::Short.admits(x));
        }
        let is_due = match below.saturating_add(1) {
            2 if repeats_a_formula(&head, &operands) => true,
            ..=LOW => meets_long,
            height => height == TALL || height > TALL && operands.iter().any(was_asked),
        };
        if is_due { shortened(head, operands) } else { Value::node(head, operands) }
    }
}

/// Whether a formula reads its own value, with no floats in either use.
#[inline]
fn repeats_a_formula(head: &Head, operands: &[Value]) -> bool {
    let address = |head: &Head| head.program().map(|(program, _)| std::ptr::from_ref(program));
    let is_repeated = |operand: &Value| match operand {
        Value::Node(node) => {
            address(&node.head) == address(head)
                && node.operands.iter().all(|own| own.as_rational().is_some())
        }
        other => other.as_rational().is_some(),
    };
    address(head).is_some() && operands.iter().all(is_repeated)
}

#[inline]
fn was_asked(value: &Value) -> bool {
    matches!(value, Value::Node(node) if node.cache.is_used())
}

fn shortened(head: Head, mut operands: Operands) -> Value {
    for operand in operands.iter_mut().filter(|operand| operand.height() >= TALL) {
        if let Some(fraction) = found_exact(operand) {
            *operand = Value::Rational(fraction);
        }
    }
    let is_searchable = operands.iter().all(|operand| operand.height() < TALL);
    let fraction = is_searchable.then(|| Folder::default().operation(&head, &operands)).flatten();
    fraction.map_or_else(|| Value::node(head, operands), Value::Rational)
}

/// The value of a node that an earlier question has found exactly, if later steps can fold it.
fn found_exact(value: &Value) -> Option<Rational> {
    let Value::Node(node) = value else { return None };
    let known = node.cache.get().filter(|known| known.ball.is_exact() && value.level() == 0)?;
    let is_modest = known.ball.stored_bits() <= LONGEST_BALL_BITS;
    is_modest.then(|| Rational::of_midpoint(&known.ball))?.filter(|x| Folding::Cheap.admits(x))
}

#[derive(Default)]
struct Folder {
    work: u64,
    /// The nodes with several owners, by address.
    shared: FxHashMap<usize, Rational>,
}

impl Folder {
    fn value(&mut self, value: &Value) -> Option<Rational> {
        match value {
            Value::Rational(x) => Some(x.clone()),
            Value::Float(x) => Some(Rational::from_float(*x)),
            Value::Constant(_) => {
                let (program, inputs) = value.formula()?;
                self.program(program, &inputs)
            }
            Value::Node(node) => found_exact(value).or_else(|| self.node(node)),
        }
    }

    fn node(&mut self, node: &Arc<Node>) -> Option<Rational> {
        let address = Arc::as_ptr(node).addr();
        if let Some(known) = self.shared.get(&address) {
            return Some(known.clone());
        } else if node.resists_folding.load(Relaxed) {
            return None;
        }
        let Some(fraction) = self.operation(&node.head, &node.operands) else {
            node.resists_folding.store(true, Relaxed);
            return None;
        };
        if Arc::strong_count(node) > 1 {
            self.shared.insert(address, fraction.clone());
        }
        Some(fraction)
    }

    fn operation(&mut self, head: &Head, operands: &[Value]) -> Option<Rational> {
        match (head, head.program()) {
            (&Head::Function(function), _) => {
                let arguments: SmallVec<[Rational; MAX_ARITY]> =
                    operands.iter().map(|operand| self.value(operand)).collect::<Option<_>>()?;
                self.apply(function, arguments.iter().collect())
            }
            (_, Some((program, []))) => self.program(program, operands),
            (_, Some((program, constants))) => {
                let constants = constants.iter().map(|&constant| Value::Constant(constant));
                self.program(program, &Vec::from_iter(operands.iter().cloned().chain(constants)))
            }
            _ => None,
        }
    }

    fn apply(
        &mut self,
        function: Function,
        arguments: SmallVec<[&Rational; MAX_ARITY]>,
    ) -> Option<Rational> {
        self.spend(1)?;
        let fraction = fold(function, &arguments, Folding::Cheap)?;
        self.spend(fraction.bits() / BITS_PER_WORK).map(|()| fraction)
    }

    fn spend(&mut self, work: u64) -> Option<()> {
        self.work += work;
        (self.work <= MOST_WORK).then_some(())
    }

    /// Both sides of an `if` are tried, and the side not taken may have no fraction.
    fn program(&mut self, program: &Program, inputs: &[Value]) -> Option<Rational> {
        program.is_straight().then(|| self.spend(program.code.len() as u64))??;
        let inputs: Vec<Rational> =
            inputs.iter().map(|input| self.value(input)).collect::<Option<_>>()?;
        let mut registers: Vec<Option<Rational>> = Vec::with_capacity(program.code.len());
        for instruction in program.code.iter() {
            let operands = &*instruction.operands;
            let at = |operand: usize| registers[operands[operand].index()].as_ref();
            let value = match instruction.operation {
                Operation::Input(index) => Some(inputs[index as usize].clone()),
                Operation::Apply(function) => {
                    let arguments = (0..operands.len()).map(at).collect::<Option<_>>();
                    arguments.and_then(|arguments| self.apply(function, arguments))
                }
                Operation::If => {
                    at(0).and_then(|truth| at(if truth.is_zero() { 2 } else { 1 })).cloned()
                }
                ref other => other.literal(),
            };
            registers.push(value);
        }
        registers.swap_remove(program.result.index())
    }
}
