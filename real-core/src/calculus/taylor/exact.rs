//! Starts each step's series at one exact point, or just to one side of it: its value there, and
//! the course of its later coefficients.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::{Beginning, Course, Expansion, Site, State, closed_edges};
use crate::Rounding;
use crate::calculus::graphs::graph_of_step;
use crate::calculus::{Context, Gaps};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Nearby, Rational};
use crate::functions::primitive::{Binary, Fault, StepId, Unary};
use crate::functions::{Function, Outcome, Stall};
use crate::graph::{Curve, Entry, Primitive, Step, Value};
use crate::series::Coefficients;

/// A node takes about as long as this many operations on short balls, and it stays in memory.
const OPERATIONS_PER_NODE: u64 = 16;
/// An exact ball is made a fraction if it is at most this long, and this far from 1.
const SHORT_BITS: i64 = 256;

/// Where a series is taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    /// At the point, so that a kink or a step there ends the series.
    Both,
    /// Just below it or just above it. A value is then the limit from that side.
    One(Ordering),
}

pub(crate) struct AtPoint<'a> {
    pub x: &'a Value,
    pub operands: &'a [Value],
    pub side: Side,
    pub gaps: Gaps,
    pub context: Context<'a>,
}

/// What a step is compared with.
enum Against {
    Number(Value),
    Step(StepId),
}

/// How a step compares with some number, at the point and beside it.
enum Standing {
    /// It is in this order all through the part of the line that the series is for.
    Steady(Ordering),
    /// It is equal at the point, and may not stay so.
    OnEdge,
    /// All the coefficients so far are those of the number.
    NotYetKnown,
}

impl AtPoint<'_> {
    fn write(&mut self, function: Function, x: &Value, y: &Value) -> Value {
        self.context.count(OPERATIONS_PER_NODE);
        Value::apply(function, [x.clone(), y.clone()])
    }
}

/// Each number here is known to have a value, so a product with zero can be left out.
impl Coefficients for AtPoint<'_> {
    type Number = Value;

    fn integer(&mut self, n: i64) -> Value {
        n.into()
    }

    fn is_zero(x: &Value) -> bool {
        x.as_rational().is_some_and(Rational::is_zero)
    }

    fn add(&mut self, x: &Value, y: &Value) -> Value {
        match [x, y].map(Self::is_zero) {
            [true, _] => y.clone(),
            [_, true] => x.clone(),
            _ => self.write(Function::Add, x, y),
        }
    }

    fn sub(&mut self, x: &Value, y: &Value) -> Value {
        if Self::is_zero(y) { x.clone() } else { self.write(Function::Sub, x, y) }
    }

    fn mul(&mut self, x: &Value, y: &Value) -> Value {
        match [x, y].map(|own| own.as_rational().and_then(Rational::to_i64)) {
            [Some(0), _] | [_, Some(1)] => x.clone(),
            [Some(1), _] | [_, Some(0)] => y.clone(),
            _ => self.write(Function::Mul, x, y),
        }
    }

    fn div(&mut self, x: &Value, y: &Value) -> Value {
        self.write(Function::Div, x, y)
    }
}

impl Site for AtPoint<'_> {
    type Arithmetic = Self;

    fn arithmetic(&mut self) -> &mut Self {
        self
    }

    fn begin(&mut self, curve: &Curve, so_far: &Expansion<Value>, id: StepId) -> Beginning<Value> {
        let entry = curve.entry(id);
        if let Step::Select(condition, x, y) = entry.step {
            return self.select(so_far, condition, [x, y]);
        }
        let failures = Vec::from_iter(entry.step.operands().iter().map(|&operand| {
            so_far.failure(operand).map(|error| (operand, Value::failed(error.clone())))
        }));
        let of = |id: StepId| match failures.iter().flatten().find(|own| own.0 == id) {
            Some((_, failure)) => failure,
            None => &so_far.of(id)[0],
        };
        let value = graph_of_step(&entry.step, entry.origin, (self.x, self.operands), of);
        let course = match entry.step {
            Step::Variable => Course::Variable,
            Step::Unary(op, x) => return self.unary(curve, so_far, (id, value), op, x),
            Step::Binary(op, x, y) => return self.binary(curve, so_far, (id, value), op, (x, y)),
            Step::Inner(..) => Course::Chain,
            _ => Course::Flat,
        };
        Ok(Some((self.checked(value)?, course)))
    }

    fn either(&mut self, _: &Value, _: Option<&Value>) -> Option<Value> {
        None
    }

    fn check(&mut self) -> Result<()> {
        self.context.check()
    }
}

impl Expansion<Value> {
    /// Why a step has no value.
    pub fn failure(&self, id: StepId) -> Option<&Error> {
        match &self.states[id.index()] {
            State::Failed(Stall::Failed(error)) => Some(error),
            _ => None,
        }
    }
}

impl AtPoint<'_> {
    /// The same value, once it is shown to exist. One that depends on an outer variable is left to
    /// that variable's search.
    fn checked(&self, value: Value) -> Result<Value> {
        if value.as_rational().is_some() || value.level() > 0 {
            return Ok(value);
        }
        let ball = self.context.enclose(&value)?;
        let (_, limbs, exponent) = ball.parts();
        let is_short =
            ball.is_exact() && 64 * limbs.len() as i64 + exponent.abs() <= 2 * SHORT_BITS;
        Ok(Rational::of_midpoint(&ball).filter(|_| is_short).map_or(value, Value::Rational))
    }

    /// A step that has no value at its operands' limits may still have values beside the point.
    fn at_limit<T>(
        &self,
        outcome: Result<T>,
        so_far: &Expansion<Value>,
        entry: &Entry,
    ) -> Result<T> {
        let is_moving =
            self.side != Side::Both && !entry.step.operands().iter().all(|&x| so_far.is_flat(x));
        outcome.map_err(|error| match error.kind() {
            ErrorKind::Undefined if is_moving => Fault::NoRule.error(entry.origin),
            _ => error,
        })
    }

    /// How the first series compares with the second, whose later coefficients may all be zero.
    fn standing(&mut self, so_far: &Expansion<Value>, x: StepId, y: Against) -> Result<Standing> {
        let (u, zero) = (so_far.of(x), Value::from(0));
        let (v, length, is_flat) = match &y {
            Against::Number(value) => (std::slice::from_ref(value), u.len(), so_far.is_flat(x)),
            &Against::Step(y) => {
                let v = so_far.of(y);
                (v, u.len().min(v.len()), x == y || so_far.is_flat(x) && so_far.is_flat(y))
            }
        };
        for (k, own) in u[..length].iter().enumerate() {
            let gap = self.sub(own, v.get(k).unwrap_or(&zero));
            match (self.context.sign(&gap)?, self.side) {
                (Equal, _) if is_flat => return Ok(Standing::Steady(Equal)),
                (Equal, Side::Both) => return Ok(Standing::OnEdge),
                (Equal, _) => {}
                // The first term that is not zero outweighs the others near the point.
                (sign, Side::One(Less)) if k % 2 == 1 => {
                    return Ok(Standing::Steady(sign.reverse()));
                }
                (sign, _) => return Ok(Standing::Steady(sign)),
            }
        }
        Ok(Standing::NotYetKnown)
    }

    /// Fails if an operand is on a closed edge of the domain, and leaves it on this side.
    fn within_edges(
        &mut self,
        curve: &Curve,
        so_far: &Expansion<Value>,
        id: StepId,
    ) -> Outcome<Option<()>> {
        let entry = curve.entry(id);
        let Step::Unary(op, x) = entry.step else { return Ok(Some(())) };
        for (edge, side) in closed_edges(&entry.step).into_iter().flatten() {
            match self.standing(so_far, x, Against::Number(edge.into()))? {
                Standing::Steady(found) if found == side.reverse() => {
                    return Err(op.outside_domain(entry.origin).into());
                }
                Standing::NotYetKnown => return Ok(None),
                _ => {}
            }
        }
        Ok(Some(()))
    }

    fn unary(
        &mut self,
        curve: &Curve,
        so_far: &Expansion<Value>,
        (id, value): (StepId, Value),
        op: Unary,
        x: StepId,
    ) -> Beginning<Value> {
        let (origin, u) = (curve.entry(id).origin, &so_far.of(x)[0]);
        let edge = match op {
            Unary::Sign | Unary::Test(_) | Unary::Kernel(Function::Abs) => Rational::ZERO,
            Unary::Round(_) | Unary::Whole(_) => {
                let doubled = self.add(u, u);
                let nearest = Primitive::Unary(Unary::Round(Rounding::Nearest));
                let halves = self.context.whole(&Value::primitive(nearest, origin, &[&doubled]))?;
                halves.mul(&Rational::HALF)
            }
            _ if self.within_edges(curve, so_far, id)?.is_none() => return Ok(None),
            _ => {
                return Ok(Some((
                    self.at_limit(self.checked(value), so_far, curve.entry(id))?,
                    Course::Chain,
                )));
            }
        };
        let against = Against::Number(Value::Rational(edge.clone()));
        let (sign, is_steady) = match self.standing(so_far, x, against)? {
            Standing::Steady(sign) => (sign, true),
            Standing::OnEdge => (Equal, false),
            Standing::NotYetKnown => return Ok(None),
        };
        let course = if is_steady { Course::Flat } else { Course::Rough };
        Ok(Some(match op {
            Unary::Sign => ((sign as i64).into(), course),
            Unary::Test(relation) => (i64::from(relation.holds(sign)).into(), course),
            Unary::Round(mode) => {
                let halves = edge.add(&edge).numerator_int();
                let at = |side| Nearby { halves: halves.clone(), side: Some(side) }.round(mode);
                let course = if at(Less) == at(Greater) { Course::Flat } else { course };
                let Some(whole) = at(sign) else { return Ok(None) };
                (Value::Rational((&whole).into()), course)
            }
            Unary::Whole(_) if sign.is_eq() && edge.is_integer() => (Value::Rational(edge), course),
            Unary::Whole(_) => return Err(op.outside_domain(origin).into()),
            _ if sign.is_lt() => (self.sub(&0.into(), u), Course::Negated(x)),
            _ => (u.clone(), if is_steady { Course::Same(x) } else { course }),
        }))
    }

    fn binary(
        &mut self,
        curve: &Curve,
        so_far: &Expansion<Value>,
        (id, value): (StepId, Value),
        op: Binary,
        (x, y): (StepId, StepId),
    ) -> Beginning<Value> {
        let (entry, u, v) = (curve.entry(id), &so_far.of(x)[0], &so_far.of(y)[0]);
        let course = Expansion::<Value>::smooth_course(&entry.step);
        Ok(Some(match op {
            _ if value.level() > 0 => (value, course),
            Binary::Add => (self.add(u, v), course),
            Binary::Sub => (self.sub(u, v), course),
            Binary::Mul => (self.mul(u, v), course),
            Binary::Div => return self.quotient_at(so_far, entry, (x, y)),
            Binary::Min | Binary::Max => match self.standing(so_far, x, Against::Step(y))? {
                Standing::Steady(order) if order.is_lt() == (op == Binary::Min) => {
                    (u.clone(), Course::Same(x))
                }
                Standing::Steady(_) => (v.clone(), Course::Same(y)),
                Standing::OnEdge => (u.clone(), Course::Rough),
                Standing::NotYetKnown => return Ok(None),
            },
            // Any number near enough has the same rough exponent, or rounds as if it had.
            Binary::Exponent => {
                let is_zero = self.context.sign(u)?.is_eq();
                let course = if is_zero { Course::Rough } else { Course::Flat };
                (Value::Rational(self.context.whole(&value)?), course)
            }
            // The angle jumps from π to −π where y falls below 0 and x is negative.
            Binary::Kernel(Function::Atan2)
                if self.context.sign(v)?.is_lt() && self.context.sign(u)?.is_eq() =>
            {
                match self.standing(so_far, x, Against::Number(0.into()))? {
                    Standing::Steady(Less) => (self.sub(&0.into(), &value), course),
                    Standing::Steady(_) => (value, course),
                    Standing::OnEdge => (value, Course::Rough),
                    Standing::NotYetKnown => return Ok(None),
                }
            }
            _ => (self.at_limit(self.checked(value), so_far, entry)?, course),
        }))
    }

    fn quotient_at(
        &mut self,
        so_far: &Expansion<Value>,
        entry: &Entry,
        (x, y): (StepId, StepId),
    ) -> Beginning<Value> {
        for (dropped, (u, v)) in so_far.of(x).iter().zip(so_far.of(y)).enumerate() {
            if self.context.sign(v)?.is_ne() {
                let value = if Self::is_zero(u) { u.clone() } else { self.div(u, v) };
                return Ok(Some((value, Course::Quotient(x, y, dropped))));
            } else if self.gaps == Gaps::Undefined
                || so_far.is_flat(y)
                || self.context.sign(u)?.is_ne()
            {
                let pole = entry.origin.no_value(entry.origin.descriptor().pole);
                return Ok(self.at_limit(Err(pole), so_far, entry)?);
            }
        }
        Ok(None)
    }

    fn select(
        &mut self,
        so_far: &Expansion<Value>,
        condition: StepId,
        [then, otherwise]: [StepId; 2],
    ) -> Beginning<Value> {
        let is_false = self.context.sign(&so_far.of(condition)[0])?.is_eq();
        let taken = if is_false { otherwise } else { then };
        let course = if so_far.is_flat(condition) { Course::Same(taken) } else { Course::Rough };
        Ok(so_far.value(taken)?.map(|value| (value.clone(), course)))
    }
}
