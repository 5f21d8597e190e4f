//! Starts each step's series over a ball: its value there, and the course of its later coefficients.
//!
//! A step fails as `TooWide` if it may lack a value somewhere in the ball, and with an `Undefined`
//! error only if it has none anywhere in it.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use rustc_hash::FxHashMap;

use super::domain::{MOST_WHOLE_BITS, as_whole};
use super::{Beginning, Course, Expansion, Site};
use crate::Rounding;
use crate::ball::{Ball, Mag, Precision};
use crate::calculus::{Context, Operand, nested, product_cost};
use crate::error::Result;
use crate::exact::Nearby;
use crate::functions::primitive::{Binary, StepId, Unary};
use crate::functions::{Function, Outcome, Stall, no_value};
use crate::graph::{Curve, Ends, Step};
use crate::kernels::elementary::sin_cos;
use crate::series::Balls;
use crate::work;

/// About how many products a kernel is worth.
const KERNEL_OPERATIONS: u64 = 8;

/// What has been proved of a step, on the part of the ball that lies in the interval.
#[derive(Clone, Default)]
pub(crate) struct Hint {
    /// An enclosure of its value.
    pub range: Option<Ball>,
    /// Both operands of this quotient have this many zero coefficients at one point of the ball.
    pub common_zeros: usize,
    /// Its operand does not pass the [`closed_edges`](super::closed_edges) of its domain.
    pub is_inside: bool,
}

/// How a curve's parameters are taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Parameters {
    Constant,
    /// They move with an outer variable, so that nothing counts as flat for their sake.
    Moving,
}

pub(crate) struct OverBall<'a> {
    pub x: &'a Ball,
    pub operands: &'a [Operand],
    pub parameters: Parameters,
    pub context: Context<'a>,
    /// The value of each step that is a number, a constant or a parameter.
    pub leaves: &'a [Outcome],
    /// One for each of the first steps.
    pub hints: &'a [Hint],
    pub is_never_negative: &'a [bool],
    pub balls: Balls,
    /// The sine and the cosine of each step that has had either. None are kept if only values are
    /// wanted, since it is the slopes that need both.
    pub waves: Option<FxHashMap<StepId, (Ball, Ball)>>,
}

impl Site for OverBall<'_> {
    type Arithmetic = Balls;

    fn arithmetic(&mut self) -> &mut Balls {
        &mut self.balls
    }

    fn begin(&mut self, curve: &Curve, so_far: &Expansion<Ball>, id: StepId) -> Beginning<Ball> {
        let entry = curve.entry(id);
        self.balls.operations += 1;
        let beginning = match entry.step {
            Step::Variable => Some((self.x.clone(), Course::Variable)),
            Step::Parameter(_) if self.parameters == Parameters::Moving => {
                Some((self.leaves[id.index()].clone()?, Course::Rough))
            }
            Step::Rational(_) | Step::Constant(_) | Step::Parameter(_) => {
                Some((self.leaves[id.index()].clone()?, Course::Flat))
            }
            Step::Fault(fault) => return Err(fault.error(entry.origin).into()),
            Step::Inner(ref problem, ref own) => {
                let operands = nested::operands(curve, so_far, own, self.operands);
                let is_upward = so_far.of(own[0])[0].is_zero()
                    && self.is_never_negative.get(own[1].index()) == Some(&true);
                let ends = if is_upward { Ends::InOrder } else { problem.ends };
                Some(nested::enclose(problem, ends, operands, self.balls.precision, self.context)?)
            }
            Step::Unary(op, x) => Some(self.unary(curve, so_far, id, op, x)?),
            Step::Binary(op, x, y) => self.binary(curve, so_far, id, op, (x, y))?,
            Step::Select(condition, x, y) => self.select(so_far, condition, [x, y])?,
        };
        let Some((value, course)) = beginning else { return Ok(None) };
        if !value.is_finite() {
            return Err(Stall::TooWide);
        }
        let range = self.hints.get(id.index()).and_then(|hint| hint.range.as_ref());
        let range = range.filter(|range| range.radius() < value.radius());
        Ok(Some((range.cloned().unwrap_or(value), course)))
    }

    fn either(&mut self, x: &Ball, y: Option<&Ball>) -> Option<Ball> {
        Some(y.map_or(Ball::around_zero(x.upper_abs()), |y| x.hull(y, self.balls.precision)))
    }

    fn check(&mut self) -> Result<()> {
        let fresh = std::mem::take(&mut self.balls.operations);
        work::spend(fresh * product_cost(self.balls.precision.useful_for(self.x.accuracy())));
        self.context.count(fresh);
        self.context.check()
    }
}

impl OverBall<'_> {
    fn unary(
        &mut self,
        curve: &Curve,
        so_far: &Expansion<Ball>,
        id: StepId,
        op: Unary,
        x: StepId,
    ) -> Outcome<(Ball, Course)> {
        let (u, origin, precision) =
            (&so_far.of(x)[0], curve.entry(id).origin, self.balls.precision);
        // An operand that is exactly on an edge may leave it at once, so its course is rough.
        Ok(match (op, u.sign()) {
            (Unary::Kernel(Function::Abs), Some(Greater)) => (u.clone(), Course::Same(x)),
            (Unary::Kernel(Function::Abs), Some(Less)) => (u.clone().neg(), Course::Negated(x)),
            (Unary::Kernel(Function::Abs), _) => (up_to(u.upper_abs()), Course::Kink(x, None)),
            (Unary::Sign, Some(sign)) => ((sign as i64).into(), flat_unless(sign.is_eq())),
            (Unary::Sign, None) => (Ball::around_zero(Mag::ONE), Course::Rough),
            (Unary::Test(relation), Some(sign)) => {
                (i64::from(relation.holds(sign)).into(), flat_unless(sign.is_eq()))
            }
            (Unary::Test(_), None) => (up_to(Mag::ONE), Course::Rough),
            (Unary::Round(mode), _) => rounded(u, mode, precision)?,
            (Unary::Whole(_), _) => match as_whole(u)? {
                Some(_) => (u.clone(), Course::Rough),
                None => return Err(op.outside_domain(origin).into()),
            },
            _ => {
                self.within_edges(curve, id, x, u)?;
                if let Unary::Kernel(function) = op {
                    self.balls.operations += KERNEL_OPERATIONS;
                    self.within_open_domain(function, u, origin)?;
                }
                let value = match (op, &mut self.waves) {
                    (Unary::Kernel(function @ (Function::Sin | Function::Cos)), Some(waves)) => {
                        let (sine, cosine) =
                            waves.entry(x).or_insert_with(|| sin_cos(u, precision));
                        if function == Function::Sin { sine } else { cosine }.clone()
                    }
                    _ => op.enclose(u, precision),
                };
                (value, Course::Chain)
            }
        })
    }

    fn binary(
        &mut self,
        curve: &Curve,
        so_far: &Expansion<Ball>,
        id: StepId,
        op: Binary,
        (x, y): (StepId, StepId),
    ) -> Beginning<Ball> {
        let (entry, precision) = (curve.entry(id), self.balls.precision);
        let (u, v) = (&so_far.of(x)[0], &so_far.of(y)[0]);
        let mut course = Expansion::<Ball>::smooth_course(&entry.step);
        match op {
            Binary::Mul if x == y && u.accuracy() < 4 => {
                let (least, most) = (u.lower_abs(), u.upper_abs());
                let least = Ball::from(least.mul_down(least));
                return Ok(Some((least.hull(&(most * most).into(), precision), course)));
            }
            Binary::Div => {
                // If u has m zero coefficients at c, coefficient k of u/(x − c)ᵐ at x is a weighted
                // mean of u's coefficient k + m between c and x. The ball holds both points.
                let dropped = self.hints.get(id.index()).map_or(0, |hint| hint.common_zeros);
                let both = so_far.of(x).get(dropped).zip(so_far.of(y).get(dropped));
                let Some((u, v)) = both else { return Ok(None) };
                if v.is_zero() && u.sign().is_some_and(Ordering::is_ne) {
                    return no_value(entry.origin, entry.origin.descriptor().pole);
                }
                return Ok(Some((u.div(v, precision), Course::Quotient(x, y, dropped))));
            }
            Binary::Min | Binary::Max => {
                course = match u.sub(v, precision).sign() {
                    Some(Equal) | None => Course::Kink(x, Some(y)),
                    Some(order) if order.is_lt() == (op == Binary::Min) => Course::Same(x),
                    Some(_) => Course::Same(y),
                }
            }
            Binary::Pow => return self.power(curve, so_far, id, (x, y)).map(Some),
            // The angle jumps where y passes 0, unless x is positive.
            Binary::Kernel(Function::Atan2) if v.sign() == Some(Less) => {
                let is_on_axis = u.is_zero() && so_far.is_flat(x);
                let may_cross = u.sign().is_none_or(Ordering::is_eq) && !is_on_axis;
                course = if may_cross { Course::Rough } else { course };
            }
            Binary::Kernel(function) => {
                self.balls.operations += KERNEL_OPERATIONS;
                let domain = function.pair_kernel().ok_or(Stall::TooWide)?.domain;
                self.checked(domain, [u, v], entry.origin)?;
            }
            Binary::Exponent => {
                let exponent = u.lower_abs().exponent();
                if u.lower_abs().is_zero() || exponent != u.upper_abs().exponent() {
                    return Err(Stall::TooWide);
                }
                let course = flat_unless(u.lower_abs() == Mag::pow2(exponent - 1));
                return Ok(Some(((exponent - 1).into(), course)));
            }
            _ => {}
        }
        Ok(Some((op.enclose(u, v, precision), course)))
    }

    fn power(
        &mut self,
        curve: &Curve,
        so_far: &Expansion<Ball>,
        id: StepId,
        (x, y): (StepId, StepId),
    ) -> Outcome<(Ball, Course)> {
        let (u, v, precision) = (&so_far.of(x)[0], &so_far.of(y)[0], self.balls.precision);
        self.balls.operations += 2 * KERNEL_OPERATIONS;
        let value = match (u.sign(), as_whole(v)) {
            (_, Ok(Some(n))) if n.bits() <= 64 => u.pow(&n.numerator_int(), precision),
            (Some(Greater), _) => Binary::Pow.enclose(u, v, precision),
            // Whether it has a value depends on the exponent's denominator.
            (Some(Less), _) => return Err(Stall::TooWide),
            _ => {
                self.within_edges(curve, id, x, u)?;
                let top = Ball::from(u.upper_abs());
                let is_exponent_never_negative =
                    self.is_never_negative.get(y.index()) == Some(&true);
                match v.sign() {
                    Some(Greater) if u.is_zero() => Ball::zero(),
                    // With a positive exponent the power rises with its base, from 0.
                    Some(Greater) => up_to(Binary::Pow.enclose(&top, v, precision).upper_abs()),
                    // u^u falls from 1 at 0 until u is 1/e.
                    _ if x == y && !top.is_zero() && u.upper_abs() <= Mag::pow2(-2) => {
                        Binary::Pow.enclose(&top, &top, precision).hull(&Ball::one(), precision)
                    }
                    // It may jump to 0^0, which is 1.
                    _ if is_exponent_never_negative && u.upper_abs() <= Mag::ONE => {
                        return Ok((up_to(Mag::ONE), Course::Rough));
                    }
                    _ => return Err(Stall::TooWide),
                }
            }
        };
        Ok((value, Course::Chain))
    }

    fn select(
        &mut self,
        so_far: &Expansion<Ball>,
        condition: StepId,
        [then, otherwise]: [StepId; 2],
    ) -> Beginning<Ball> {
        let Some(sign) = so_far.of(condition)[0].sign() else {
            let [x, y] = [then, otherwise].map(|side| so_far.value(side).or(Err(Stall::TooWide)));
            return Ok(x?.zip(y?).map(|(x, y)| (x.hull(y, self.balls.precision), Course::Rough)));
        };
        let taken = if sign.is_eq() { otherwise } else { then };
        let course = if so_far.is_flat(condition) { Course::Same(taken) } else { Course::Rough };
        Ok(so_far.value(taken)?.map(|value| (value.clone(), course)))
    }
}

fn flat_unless(is_on_edge: bool) -> Course {
    if is_on_edge { Course::Rough } else { Course::Flat }
}

/// The numbers from 0 to a bound.
fn up_to(bound: Mag) -> Ball {
    Ball::from(bound).widened(bound).mul_2exp(-1)
}

/// Rounding never decreases, so it lies between its values just outside the two ends.
fn rounded(u: &Ball, mode: Rounding, precision: Precision) -> Outcome<(Ball, Course)> {
    if u.upper_abs().exponent() > MOST_WHOLE_BITS {
        return Err(Stall::TooWide);
    }
    let at = |end: &Ball, side: Ordering| {
        let mut nearby = Nearby::new(end.clone())?;
        nearby.side = nearby.side.filter(|own| own.is_ne()).or(Some(side));
        nearby.round(mode).map(|whole| Ball::from_int(&whole))
    };
    let [low, high] = u.ends(precision + 128);
    let Some((least, most)) = at(&low, Less).zip(at(&high, Greater)) else {
        return Ok((u.clone().widened(Mag::ONE), Course::Rough));
    };
    if least.contains(&most) {
        return Ok((least, Course::Flat));
    }
    // On a step, an exact end has its own value, and not that from outside.
    let exactly =
        |end: &Ball| end.is_exact().then(|| Nearby::new(end.clone())?.round(mode)).flatten();
    let [least, most] = [(low, least), (high, most)]
        .map(|(end, outside)| exactly(&end).map_or(outside, |own| Ball::from_int(&own)));
    let value = least.hull(&most, precision);
    Ok((value, Course::Rough))
}
