//! Checks that all of a ball lies in the domain of a step.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::OverBall;
use crate::ball::{Ball, Precision};
use crate::exact::Rational;
use crate::functions::primitive::{Binary, StepId, Unary};
use crate::functions::{
    Arguments, Check, Domain, FormRule, Function, Outcome, Stall, SumRule, no_value,
};
use crate::graph::{Curve, Step};

/// A larger number is not rounded to a whole one.
pub(super) const MOST_WHOLE_BITS: i64 = 1 << 16;

/// The edges that belong to a step's domain, each with the side on which the domain lies.
pub(crate) fn closed_edges(step: &Step) -> [Option<(i64, Ordering)>; 2] {
    match *step {
        Step::Unary(Unary::Root(k), _) if k % 2 == 0 => [Some((0, Greater)), None],
        Step::Binary(Binary::Pow, ..) => [Some((0, Greater)), None],
        Step::Unary(Unary::Kernel(function), _) => match function.kernel().map(|own| own.domain) {
            Some(Domain::AtLeast(edge)) => [Some((edge, Greater)), None],
            Some(Domain::ClosedUnit) => [Some((-1, Greater)), Some((1, Less))],
            _ => [None; 2],
        },
        _ => [None; 2],
    }
}

/// How every point of a ball compares with a whole number.
pub(crate) fn order(x: &Ball, edge: i64) -> Option<Ordering> {
    if edge == 0 { x.sign() } else { x.sub(&edge.into(), Precision(64)).sign() }
}

/// The whole number that a ball is, or none if it holds no whole number.
pub(super) fn as_whole(x: &Ball) -> Outcome<Option<Rational>> {
    if x.upper_abs().exponent() > MOST_WHOLE_BITS {
        return Err(Stall::TooWide);
    }
    let below = x.floor_midpoint();
    let fraction = x.sub(&Ball::from_int(&below), Precision(x.stored_bits() + 64));
    match (fraction.sign(), order(&fraction, 1)) {
        (Some(Equal), _) => Ok(Some((&below).into())),
        (Some(Greater), Some(Less)) => Ok(None),
        _ => Err(Stall::TooWide),
    }
}

/// A call whose domain is being checked.
struct CallOnBalls<'c> {
    balls: [&'c Ball; 2],
    wholes: [Outcome<Option<Rational>>; 2],
    origin: Function,
    precision: Precision,
}

impl Arguments for CallOnBalls<'_> {
    fn ball(&self, argument: usize) -> Outcome<&Ball> {
        Ok(self.balls[argument])
    }

    fn whole(&self, argument: usize) -> Outcome<&Rational> {
        self.wholes[argument].as_ref().ok().and_then(Option::as_ref).ok_or(Stall::TooWide)
    }

    fn order(&mut self, argument: usize, edge: i64) -> Outcome<Ordering> {
        order(self.balls[argument], edge).ok_or(Stall::TooWide)
    }

    fn is_whole(&mut self, argument: usize) -> Outcome<bool> {
        self.wholes[argument].as_ref().map(Option::is_some).map_err(Stall::clone)
    }

    fn sign_of(&mut self, _: usize, ball: &Ball, _: (FormRule, SumRule)) -> Outcome<Ordering> {
        ball.sign().ok_or(Stall::TooWide)
    }

    fn precision(&self) -> Precision {
        self.precision
    }

    fn no_value(&self, cause: &str) -> Outcome<()> {
        no_value(self.origin, cause)
    }
}

impl OverBall<'_> {
    /// Checks the closed edges of a step's domain.
    pub(super) fn within_edges(
        &self,
        curve: &Curve,
        id: StepId,
        x: StepId,
        ball: &Ball,
    ) -> Outcome<()> {
        let entry = curve.entry(id);
        for (edge, side) in closed_edges(&entry.step).into_iter().flatten() {
            match order(ball, edge) {
                Some(found) if found == side.reverse() => {
                    // Whether a negative base has a power depends on the exponent.
                    let Step::Unary(op, _) = entry.step else { return Err(Stall::TooWide) };
                    return Err(op.outside_domain(entry.origin).into());
                }
                Some(_) => {}
                None if edge == 0 && self.is_never_negative.get(x.index()) == Some(&true) => {}
                None if self.hints.get(id.index()).is_some_and(|hint| hint.is_inside) => {}
                None => return Err(Stall::TooWide),
            }
        }
        Ok(())
    }

    pub(super) fn checked(&self, check: Check, balls: [&Ball; 2], origin: Function) -> Outcome<()> {
        check(&mut CallOnBalls {
            balls,
            wholes: balls.map(as_whole),
            origin,
            precision: self.balls.precision,
        })
    }

    /// At an open edge or a pole these kernels give (−∞, ∞), which leaves the step in doubt.
    pub(super) fn within_open_domain(
        &self,
        function: Function,
        u: &Ball,
        origin: Function,
    ) -> Outcome<()> {
        let (found, inside) = match function.kernel().ok_or(Stall::TooWide)?.domain {
            Domain::Checked(check) => return self.checked(check, [u, u], origin),
            Domain::Above(edge) => (order(u, edge), Greater),
            Domain::OpenUnit => (order(&u.clone().abs(), 1), Less),
            _ => return Ok(()),
        };
        match found.ok_or(Stall::TooWide)? == inside {
            true => Ok(()),
            false => Err(Unary::Kernel(function).outside_domain(origin).into()),
        }
    }
}
