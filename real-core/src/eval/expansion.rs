//! Translates steps into asymptotic sums. Every kernel given to it is known to be in its domain.

use std::cmp::Ordering;

use super::tape::{Step, StepId, Tape};
use crate::Rounding;
use crate::asymptotic::{Expander, Scaled, Sum};
use crate::ball::Precision;
use crate::exact::Rational;
use crate::functions::ExpansionRule;
use crate::functions::primitive::{Binary, Unary};

/// The most steps that are read for one value.
const MAX_STEPS: usize = 1 << 12;
/// Reading a step costs about this many operations on balls.
const WORK_PER_STEP: u64 = 16;

/// Turns a step's value into the one whose sign is wanted.
pub(super) type Adjust<'a> = &'a dyn Fn(&mut Expander, &Sum) -> Option<Sum>;

/// An enclosure of what `adjust` makes of a step's value, if it shows the sign.
pub(super) fn signed(
    tape: &Tape,
    x: StepId,
    adjust: Adjust,
    precision: Precision,
) -> Option<(Ordering, Scaled)> {
    let mut expander = Expander::new(precision);
    let value = translate(&mut expander, &tape.extract(x, MAX_STEPS)?)?;
    let value = adjust(&mut expander, &value)?;
    let value = expander.shortened(value)?;
    let enclosure = expander.enclose(&value);
    Some((enclosure.sign()?, enclosure))
}

fn translate(expander: &mut Expander, steps: &[Step]) -> Option<Sum> {
    crate::work::spend(WORK_PER_STEP * steps.len() as u64);
    let mut values: Vec<Sum> = Vec::with_capacity(steps.len());
    for step in steps {
        crate::interrupt::check().ok()?;
        values.push(of_step(expander, step, |id| &values[id.index()])?);
    }
    values.pop()
}

pub(super) fn of_step<'s>(
    expander: &mut Expander,
    step: &Step,
    operand: impl Fn(StepId) -> &'s Sum,
) -> Option<Sum> {
    let precision = expander.precision();
    let value = match *step {
        Step::Rational(ref x) => expander.number(x),
        Step::Float(x) => expander.number(&Rational::from_float(x)),
        Step::Constant(function) => match function.descriptor().expansion {
            ExpansionRule::Constant(rule) => rule(expander),
            _ => {
                let kernel = function.constant_kernel()?.ball;
                expander.opaque(function.name(), &Sum::default(), |_, precision| kernel(precision))
            }
        },
        Step::Cut(ref known) => expander.within(known.ball.rounded(precision)),
        Step::Simplified(ref value) => translate(expander, &value.original),
        Step::Source(source) => {
            expander.within(source.enclose(super::prover::SOURCE_PRECISION).ok()?)
        }
        Step::Same(x) => Some(operand(x).clone()),
        Step::Unary(op, x, _) => unary(expander, op, operand(x)),
        Step::Binary(op, x, y, _) => binary(expander, op, operand(x), operand(y)),
        _ => None,
    };
    expander.shortened(value?)
}

fn unary(expander: &mut Expander, op: Unary, x: &Sum) -> Option<Sum> {
    match op {
        Unary::Neg => Some(x.neg()),
        Unary::Shift(bits) => Some(x.times(&Rational::from(2).pow(bits.into()))),
        Unary::Reciprocal => expander.power(x, &(-1).into()),
        Unary::Power(n) => expander.power(x, &i64::from(n).into()),
        Unary::Root(k) => expander.power(x, &Rational::small(1, k.into())),
        Unary::RootOfSize => expander.sqrt(x),
        Unary::Kernel(function) => match function.descriptor().expansion {
            ExpansionRule::Unary(rule) => rule(expander, x),
            _ => None,
        }
        .or_else(|| expander.opaque(function.name(), x, function.kernel()?.ball)),
        Unary::Round(mode) => {
            let most = if matches!(mode, Rounding::Nearest | Rounding::Away) { 0.5 } else { 1.0 };
            Some(x.plus(&expander.between(-most, most)?))
        }
        // A pass makes literals of these once it has decided them.
        Unary::Sign | Unary::Test(_) | Unary::Whole(_) => None,
    }
}

fn binary(expander: &mut Expander, op: Binary, x: &Sum, y: &Sum) -> Option<Sum> {
    match op {
        Binary::Add => Some(x.plus(y)),
        Binary::Sub => Some(x.minus(y)),
        Binary::Mul => expander.mul(x, y),
        Binary::Div => expander.div(x, y),
        Binary::Pow => expander.real_power(x, y),
        Binary::Scale => {
            let scale = expander.real_power(&2.into(), y)?;
            expander.mul(x, &scale)
        }
        // They are (x + y ∓ |x − y|)/2.
        Binary::Min | Binary::Max => {
            let gap = expander.abs(&x.minus(y))?;
            let gap = if op == Binary::Min { gap.neg() } else { gap };
            Some(x.plus(y).plus(&gap).times(&Rational::HALF))
        }
        Binary::Kernel(function) => match function.descriptor().expansion {
            ExpansionRule::Binary(rule) => rule(expander, x, y),
            _ => None,
        }
        .or_else(|| {
            let precision = expander.precision();
            let [x, y] = [x, y].map(|argument| expander.enclose(argument).ball(precision));
            expander.within((function.pair_kernel()?.ball)(&x, &y, precision))
        }),
        Binary::Exponent => None,
    }
}
