//! Encloses a long chain or a long sum on short balls, one link or term at a time, with no tape.

use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use super::{MAX_PRECISION, Walk, apply, is_usable};
use crate::ball::{Ball, Precision};
use crate::error::{Result, check_interrupt};
use crate::eval::goal::{GUARD_BITS, Goal};
use crate::eval::instruments::count_steps;
use crate::functions::primitive::{Binary, ShortBalls, Stage};
use crate::graph::{Head, Node, Reserve, Value};
use crate::ir::{Block, Operation, Program, Register};
use crate::work;

/// A shorter chain's tape is small enough to cost little.
pub(super) const LEAST_LINKS: u32 = 1 << 10;
/// The terms or links between two looks at the enclosure so far, and for an interrupt.
const TERMS_PER_CHECK: i64 = 64;

/// Encloses a chain whose links read only the link before and what nothing else holds, unless
/// short balls miss the goal. No part of it is met twice or has a cache to fill.
#[cold]
pub(super) fn enclose_chain(last: &Node, goal: Goal) -> Option<Ball> {
    let stage = ShortBalls(precision_for_sum(goal.bits(), last.height().into())?);
    let (mut links, mut next) = (Vec::new(), Some(last));
    while let Some(link) = next.take() {
        links.push(link);
        for operand in &link.operands {
            let Value::Node(node) = operand else { continue };
            let is_held = Arc::strong_count(node) > 1 || node.cache.is_used();
            if is_held || !node.is_above_leaves() && next.replace(node).is_some() {
                return None;
            }
        }
    }
    let (mut ball, mut steps) = (Ball::zero(), 0);
    let mut inputs = SmallVec::<[Ball; 4]>::new();
    for (done, link) in links.into_iter().rev().enumerate() {
        let mut walk = Walk::new(stage);
        inputs.clear();
        for operand in &link.operands {
            inputs.push(match operand {
                Value::Node(node) if !node.is_above_leaves() => {
                    std::mem::replace(&mut ball, Ball::zero())
                }
                _ => walk.value(operand),
            });
        }
        ball = match (&link.head, link.head.program()) {
            (&Head::Function(function), _) => {
                let places = [0, 1, 2].map(Register);
                apply(stage, function, &places[..inputs.len()], |at| &inputs[at.index()])
            }
            (_, Some((program, constants))) if program.is_straight() => {
                walk.program(program, &inputs, constants)
            }
            _ => return None,
        };
        steps += walk.steps as u64 + 1;
        work::spend(1);
        // The evaluator reports an interrupt.
        if done as i64 % TERMS_PER_CHECK == 0 && (!ball.is_finite() || check_interrupt().is_err()) {
            return None;
        }
    }
    count_steps(steps);
    let ball = Some(ball).filter(|ball| ShortBalls::admits(ball) && goal.is_met_by(ball))?;
    last.cache.offer(&ball, Reserve::None);
    Some(ball)
}

/// The precision at which this many terms or links can reach these bits, if short balls will do.
pub(in crate::eval) fn precision_for_sum(bits: u64, count: u64) -> Option<Precision> {
    let precision = (bits + GUARD_BITS + u64::from(count.ilog2())).next_multiple_of(64);
    Some(Precision(precision)).filter(|&own| own <= MAX_PRECISION && is_usable())
}

/// Encloses a sum whose term is only functions of its index, unless short balls miss the goal.
/// `registers` has the enclosures of all that the term reads from outside.
pub(in crate::eval) fn sum_of_terms(
    program: &Program,
    term: &Block,
    mut registers: Vec<Ball>,
    indices: Range<i64>,
    precision: Precision,
    goal: Goal,
) -> Result<Option<Ball>> {
    let (stage, mut sum) = (ShortBalls(precision), Ball::zero());
    for index in indices.clone() {
        for &local in term.locals.iter() {
            let instruction = program.at(local);
            let at = |register: &Register| &registers[register.index()];
            registers[local.index()] = match instruction.operation {
                Operation::Apply(function) => apply(stage, function, &instruction.operands, at),
                Operation::Parameter(..) => index.into(),
                _ => return Ok(None),
            };
        }
        sum = stage.binary(Binary::Add, &sum, &registers[term.result.index()]);
        if (indices.end - 1 - index) % TERMS_PER_CHECK == 0 {
            let steps = (term.locals.len() * TERMS_PER_CHECK as usize) as u64;
            count_steps(steps);
            work::spend(steps);
            check_interrupt()?;
            if !ShortBalls::admits(&sum) || !goal.is_met_by(&sum) {
                return Ok(None);
            }
        }
    }
    Ok(Some(sum))
}
