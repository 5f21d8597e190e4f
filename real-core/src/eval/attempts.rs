//! Answers a question with as little of the graph as will do.
//!
//! An enclosure may stand in for a part: a number's cache, or a stretch of a long loop that was
//! condensed. If that proves too coarse, or hides a proof, the next attempt takes more of the graph.

use std::cell::Cell;
use std::cmp::Ordering;

use super::filter::enclose_at_once;
use super::goal::{GUARD_BITS, Goal};
use super::precision::{Occasion, Refiner, Shortfall};
use super::prover;
use super::tape::{Reach, flatten};
use super::unfold::{Unfolded, Unfolding};
use crate::ball::{Ball, Precision};
use crate::calculus::product_cost;
use crate::error::{Error, ErrorKind, Result, check_interrupt};
use crate::exact::{Budget, Rational};
use crate::functions::Function;
use crate::graph::{Emitted, Head, NESTED_HEIGHT, Operands, Value};
use crate::ir::{self, Instruction, Operation, Program, Register};
use crate::limits::Limits;
use crate::work::Allowance;

/// Why an attempt gave no answer.
pub(super) enum Stop {
    Failed(Error),
    /// These formulas must be unfolded first, in this order.
    Folded(Vec<Value>),
    /// The enclosures that stand in for parts of the graph do not suffice.
    Coarse(Box<Shortfall>),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        Stop::Failed(error)
    }
}

impl Stop {
    /// For a question that is not tried again.
    pub fn into_error(self) -> Error {
        match self {
            Stop::Failed(error) => error,
            _ => Error::new(ErrorKind::Undecided, "cannot decide a value by a brief look"),
        }
    }
}

pub(super) type Attempt<T> = std::result::Result<T, Stop>;

/// An enclosure of the value that meets the goal.
pub(crate) fn evaluate(value: &Value, goal: Goal, limits: &Limits) -> Result<Ball> {
    let earlier_bits = match at_hand(value, goal) {
        Ok(ball) => return Ok(ball),
        Err(bits) => bits,
    };
    if goal.bits() > limits.working_bits {
        return Err(limits.too_precise());
    }
    if let Some(ball) = (earlier_bits == 0).then(|| enclose_at_once(value, goal)).flatten() {
        return Ok(ball);
    }
    let aiming_at = |bits| {
        Unfolding::condensing(bits, limits)
            .complete(|unfolded| enclose(value, goal, bits, unfolded, limits))
    };
    // A number that is asked again is likely to be asked once more: geometric growth keeps the
    // total within a small multiple of the last question's cost.
    let bits = goal.bits().max((earlier_bits + earlier_bits / 2).min(2 * goal.bits()));
    match aiming_at(bits) {
        // The digits not asked for may have reached a bad one in a user's number.
        Err(error) if bits > goal.bits() && error.kind() == ErrorKind::Undefined => {
            aiming_at(goal.bits())
        }
        answer => answer,
    }
}

/// How two values compare.
pub(crate) fn compare(x: &Value, y: &Value, limits: &Limits) -> Result<Ordering> {
    order_by(x, y, |sign| evaluate(sign, Goal::DECISION, limits))
}

/// The same, where `decide` encloses the sign of their difference.
pub(super) fn order_by<E>(
    x: &Value,
    y: &Value,
    decide: impl FnOnce(&Value) -> std::result::Result<Ball, E>,
) -> std::result::Result<Ordering, E> {
    use ir::Operands::{None, One, Two};
    static CODE: [Instruction; 4] = [
        Instruction { operation: Operation::Input(0), operands: None },
        Instruction { operation: Operation::Input(1), operands: None },
        Instruction {
            operation: Operation::Apply(Function::Sub),
            operands: Two([Register(0), Register(1)]),
        },
        Instruction { operation: Operation::Apply(Function::Sign), operands: One(Register(2)) },
    ];
    static SIGN_OF_DIFFERENCE: Emitted =
        Emitted { program: Program::straight(&CODE, Register(3)), constants: &[] };
    match (x, y) {
        (Value::Rational(x), Value::Rational(y)) => return Ok(x.cmp(y)),
        (Value::Float(x), Value::Float(y)) => return Ok(x.total_cmp(y)),
        _ => {}
    }
    let operands = Operands::from_iter([x.clone(), y.clone()]);
    let sign = decide(&Value::node(Head::Emitted(&SIGN_OF_DIFFERENCE), operands))?;
    Ok(sign.sign().unwrap_or(Ordering::Equal))
}

/// Aims at `bits`, and stops at the goal. It uses every cache that meets the goal, then only those
/// that save much work, and then none.
#[inline]
pub(super) fn enclose(
    value: &Value,
    goal: Goal,
    bits: u64,
    unfolded: &Unfolded,
    limits: &Limits,
) -> Attempt<Ball> {
    let (mut reach, mut aim) = (Reach::Caches { goal, least_height: 0 }, bits);
    let mut occasion = Occasion::Question;
    loop {
        let (mut tape, root) = flatten(value, reach, unfolded)?;
        match Refiner::new(&mut tape, root, goal, limits).refine(aim, occasion) {
            Err(Stop::Coarse(shortfall)) if tape.cuts.has_caches => {
                (reach, aim) = match occasion {
                    Occasion::Question if shortfall.hides_proof => {
                        (Reach::Caches { goal, least_height: NESTED_HEIGHT }, bits)
                    }
                    Occasion::Question => {
                        let aim = shortfall.raised(bits.max(64)).min(limits.working_bits);
                        let goal = Goal::relative(aim);
                        (Reach::Caches { goal, least_height: NESTED_HEIGHT }, aim)
                    }
                    _ => (Reach::Leaves, bits),
                };
                occasion = Occasion::Repeat;
            }
            outcome => return outcome,
        }
    }
}

/// A rough enclosure for a search at this precision, at a cost in proportion to it.
pub(super) fn briefly(
    value: &Value,
    precision: Precision,
    unfolded: &Unfolded,
    limits: &Limits,
) -> Attempt<Ball> {
    const WORK: u64 = 1 << 18;
    const PROOF_BITS: u64 = 1 << 16;
    /// A value may hold a search that asks such questions in turn, and each level uses the stack.
    const MOST_DEPTH: u32 = 2;
    thread_local!(static DEPTH: Cell<u32> = const { Cell::new(0) });
    if DEPTH.get() >= MOST_DEPTH {
        return Err(Error::limit("questions are nested too deeply").into());
    }
    let limits = limits
        .undecided_bits(limits.undecided_bits.min(precision.0 + 128))
        .proof_bits(limits.proof_bits.min(PROOF_BITS));
    let _allowance = Allowance::new(WORK * product_cost(precision));
    DEPTH.set(DEPTH.get() + 1);
    let ball = enclose(value, Goal::either(1), 1, unfolded, &limits);
    DEPTH.set(DEPTH.get() - 1);
    ball
}

/// An enclosure that takes no evaluation, or else the accuracy that an earlier question reached.
#[inline]
fn at_hand(value: &Value, goal: Goal) -> std::result::Result<Ball, u64> {
    let cache = match value {
        Value::Float(x) => return Ok(Ball::from_f64(*x)),
        Value::Rational(x) => {
            let ball = x.ball(Precision(goal.bits() + GUARD_BITS + 64));
            return if goal.is_met_by(&ball) { Ok(ball) } else { Err(0) };
        }
        Value::Constant(constant) => {
            let whole_bits =
                if goal.relative.is_some() { 0 } else { 64 * constant.table.limbs.len() as u64 };
            let ball = constant.table.ball(goal.bits() + whole_bits);
            if goal.is_met_by(&ball) {
                return Ok(ball);
            }
            &constant.cache
        }
        Value::Node(node) => &node.cache,
    };
    match cache.get() {
        Some(known) if goal.is_met_by(&known.ball) => Ok(trimmed(&known.ball, goal)),
        Some(known) => Err(known.ball.accuracy().max(0) as u64),
        None => Err(0),
    }
}

/// A copy without the limbs that the goal has no use for.
fn trimmed(ball: &Ball, goal: Goal) -> Ball {
    let whole_bits =
        if goal.relative.is_some() { 0 } else { ball.upper_abs().exponent().max(0) as u64 };
    let shorter = ball.rounded(Precision(goal.bits() + whole_bits + 128));
    if goal.is_met_by(&shorter) { shorter } else { ball.clone() }
}

/// The value as a fraction, or none if it is proved irrational.
pub(crate) fn exact_fraction(value: &Value, limits: &Limits) -> Result<Option<Rational>> {
    let budget = Budget::for_fractions(limits.proof_bits);
    Unfolding::uncondensed(limits).complete(|unfolded| fraction(value, budget, unfolded, limits))
}

pub(super) fn fraction(
    value: &Value,
    budget: Budget,
    unfolded: &Unfolded,
    limits: &Limits,
) -> Attempt<Option<Rational>> {
    match value {
        Value::Rational(x) => return Ok(Some(x.clone())),
        Value::Float(x) => return Ok(Some(Rational::from_float(*x))),
        _ => {}
    }
    let (mut tape, root) = flatten(value, Reach::Leaves, unfolded)?;
    // An enclosure shows that the value exists, which the prover relies on.
    let goal = Goal::absolute(0, limits.output_bits());
    let ball = Refiner::new(&mut tape, root, goal, limits).refine(0, Occasion::Proof)?;
    if goal.is_exceeded_by(&ball) {
        return Err(limits.too_long().into());
    }
    let fraction = prover::fraction(&tape, root, budget);
    check_interrupt()?;
    let message = "cannot find a fraction: no proof within the limits gives one or rules it out";
    Ok(fraction.ok_or_else(|| Error::new(ErrorKind::Undecided, message))?)
}
