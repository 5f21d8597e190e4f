//! Answers an easy question about a short graph in one walk, with no tape.
//!
//! For a machine number, pairs of floats go first. If they enclose the value but too loosely, short
//! balls follow. Whatever they leave open, every error included, is for the evaluator.

pub(super) mod long;

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::goal::{GUARD_BITS, Goal};
use super::instruments::{Shortcut, count_steps};
use crate::ball::{Ball, Precision};
use crate::floats::{IS_SOUND, Twofold};
use crate::functions::Function;
use crate::functions::primitive::{Pairs, ShortBalls, Stage};
use crate::graph::{Constant, Emitted, Head, Node, Reserve, Value};
use crate::ir::{Operation, Program, Register};
use crate::work;

/// The walk recurses, so it is kept to graphs this low.
const MAX_HEIGHT: u32 = 24;
/// It keeps nothing and meets a shared node once for each path, so it stops after this many steps.
const MAX_STEPS: usize = 200;
/// The balls that follow pairs of floats. With the kernels' guard bits, they fill three limbs.
const CLOSER: ShortBalls = ShortBalls(Precision(180));
/// Past this precision the tape costs little beside the arithmetic, and its rewrites may pay.
const MAX_PRECISION: Precision = Precision(448);

#[inline]
fn is_usable() -> bool {
    IS_SOUND && Shortcut::Filter.is_on()
}

/// What `decide` makes of an estimate of the value, if any estimate suffices.
#[inline]
pub(crate) fn filter<T>(value: &Value, decide: impl Fn(Twofold) -> Option<T>) -> Option<T> {
    let is_cached = matches!(value, Value::Node(node) if node.cache.is_used());
    if is_cached || value.height() > MAX_HEIGHT || !is_usable() {
        return None;
    }
    let estimate = Walk::new(Pairs).value(value);
    decide(estimate).or_else(|| {
        let closer = estimate.is_known().then(|| Walk::new(CLOSER).value(value))?;
        decide(Twofold::from(&closer))
    })
}

/// A macro's straight formula at floats, by short balls.
pub(crate) fn closer_estimate(emitted: &Emitted, floats: &[f64]) -> Twofold {
    let inputs = SmallVec::<[Ball; 8]>::from_iter(floats.iter().map(|&x| Ball::from_f64(x)));
    Twofold::from(&Walk::new(CLOSER).program(&emitted.program, &inputs, emitted.constants))
}

/// An enclosure of one formula of plain numbers that meets a modest goal, if one walk finds that.
#[inline]
pub(super) fn enclose_at_once(value: &Value, goal: Goal) -> Option<Ball> {
    let precision = Precision((goal.bits() + GUARD_BITS).next_multiple_of(64));
    let Value::Node(node) = value else { return None };
    if node.height() >= long::LEAST_LINKS {
        return long::enclose_chain(node, goal);
    } else if !node.is_above_leaves() || precision > MAX_PRECISION || !is_usable() {
        return None;
    }
    let mut walk = Walk::new(ShortBalls(precision));
    let ball = walk.node(node);
    if !ShortBalls::admits(&ball) || !goal.is_met_by(&ball) {
        return None;
    }
    count_steps(walk.steps as u64);
    node.cache.offer(&ball, Reserve::None);
    Some(ball)
}

#[inline(always)]
fn apply<'r, S: Stage<Enclosure: 'r>>(
    stage: S,
    function: Function,
    operands: &[Register],
    at: impl Fn(&Register) -> &'r S::Enclosure,
) -> S::Enclosure {
    match operands {
        [] => stage.apply(function, &[]),
        [x] => stage.apply(function, &[at(x)]),
        [x, y] => stage.apply(function, &[at(x), at(y)]),
        [x, y, z, ..] => stage.apply(function, &[at(x), at(y), at(z)]),
    }
}

struct Walk<S> {
    stage: S,
    steps: usize,
}

impl<S: Stage> Walk<S> {
    fn new(stage: S) -> Walk<S> {
        Walk { stage, steps: 0 }
    }

    fn admits(&mut self, steps: usize) -> bool {
        self.steps += steps;
        work::spend(steps as u64);
        self.steps <= MAX_STEPS
    }

    #[inline]
    fn value(&mut self, value: &Value) -> S::Enclosure {
        match value {
            Value::Rational(x) => self.stage.rational(x),
            Value::Float(x) => self.stage.float(*x),
            Value::Constant(constant) => self.constant(constant),
            Value::Node(node) => self.node(node),
        }
    }

    fn constant(&self, constant: &Constant) -> S::Enclosure {
        self.stage.ball(|precision| constant.table.ball(precision.0))
    }

    fn node(&mut self, node: &Node) -> S::Enclosure {
        let (stage, operands) = (self.stage, node.operands.as_slice());
        match (&node.head, node.head.program(), operands) {
            _ if !self.admits(1) => stage.unknown(),
            (&Head::Function(function), ..) => match operands {
                [] => stage.apply(function, &[]),
                [x] => stage.apply(function, &[&self.value(x)]),
                [x, y] => stage.apply(function, &[&self.value(x), &self.value(y)]),
                [x, y, z, ..] => {
                    stage.apply(function, &[&self.value(x), &self.value(y), &self.value(z)])
                }
            },
            (Head::Limited(_), _, [only]) => self.value(only),
            (_, Some((program, constants)), _)
                if program.is_straight() && self.admits(operands.len()) =>
            {
                let mut inputs = SmallVec::<[S::Enclosure; 4]>::new();
                operands.iter().for_each(|operand| inputs.push(self.value(operand)));
                self.program(program, &inputs, constants)
            }
            _ => stage.unknown(),
        }
    }

    /// Both sides of an `if` are computed, and the side not taken may be unknown.
    #[inline(never)]
    fn program(
        &mut self,
        program: &Program,
        inputs: &[S::Enclosure],
        constants: &[&Constant],
    ) -> S::Enclosure {
        let stage = self.stage;
        if !self.admits(program.code.len()) {
            return stage.unknown();
        }
        let mut registers = SmallVec::<[S::Enclosure; 24]>::new();
        for instruction in program.code.iter() {
            let at = |register: &Register| &registers[register.index()];
            let value = match (&instruction.operation, &*instruction.operands) {
                (&Operation::Input(index), _) => match inputs.get(index as usize) {
                    Some(input) => input.clone(),
                    None => self.constant(constants[index as usize - inputs.len()]),
                },
                (&Operation::Apply(function), operands) => apply(stage, function, operands, at),
                (Operation::If, [condition, then, otherwise]) => match S::sign(at(condition)) {
                    Some(Ordering::Equal) => at(otherwise).clone(),
                    Some(_) => at(then).clone(),
                    None => stage.unknown(),
                },
                (Operation::Natural(limbs), _) if limbs.len() > MAX_STEPS => stage.unknown(),
                (other, _) => {
                    other.literal().map_or_else(|| stage.unknown(), |x| stage.rational(&x))
                }
            };
            registers.push(value);
        }
        registers.swap_remove(program.result.index())
    }
}
