//! The searches that cut a range into pieces: for a root, an integral and an extremum.

mod bracket;
mod extremum;
mod piece;
mod points;
mod quadrature;
mod ranked;
mod root;
mod setback;
mod subject;
mod survey;

pub(super) use extremum::{Tolerance, summit};
pub(crate) use quadrature::clear_rules;
pub(super) use root::{Root, least_root};
pub(super) use setback::Searched;
pub(crate) use setback::{MOST_STUCK_BITS, Setback};
pub(super) use subject::Subject;

use self::bracket::Bracket;
use self::piece::is_below;
use self::points::Point;
use super::messages::backwards;
use super::{Context, Operand};
use crate::ball::{Ball, Precision};
use crate::functions::Stall;
use crate::graph::{Aim, Ends, Problem};

/// A search works with this many bits more than its operands have.
const SPARE_BITS: u64 = 12;

pub(crate) struct Found {
    pub ball: Ball,
    /// Whether it moves with its operands as its slopes say, wherever those have values.
    pub(super) follows_slopes: bool,
}

/// Encloses a problem's answer for all values in the operands' balls. `earlier` encloses it too.
pub(crate) fn search(
    problem: &Problem,
    ends: Ends,
    mut operands: Vec<Operand>,
    precision: Precision,
    earlier: Option<&Ball>,
    context: Context,
) -> Searched<Found> {
    let [start, end] = ends_of(&operands)?;
    let is_reversed = is_below(&end, &start);
    let ends = if is_reversed || is_below(&start, &end) { Ends::InOrder } else { ends };
    match problem.aim {
        Aim::Integral if is_reversed => operands.swap(0, 1),
        aim if is_reversed => return Err(backwards(aim).into()),
        Aim::Integral => {}
        _ if ends == Ends::Unknown => return Err(Setback::Stuck(start)),
        _ => {}
    }
    // An operand near zero is as good as its radius is small.
    let bits = |ball: &Ball| ball.accuracy().max(-ball.radius().exponent()).max(0) as u64;
    let balls = operands.iter().filter_map(|own| own.ball.as_ref().ok());
    let useful = balls.map(|ball| bits(ball).saturating_add(SPARE_BITS)).min();
    let precision = Precision(useful.map_or(precision.0, |useful| useful.min(precision.0)));
    let subject = &mut Subject::new(problem, ends, operands, precision, context)?;
    let (ball, follows_slopes) = match problem.aim {
        Aim::Integral => {
            let ball = quadrature::integral(subject)?;
            (if is_reversed { ball.neg() } else { ball }, true)
        }
        Aim::Peak(peak) => (summit(subject, peak, Tolerance::Precision)?.ball, false),
        Aim::Crossing(direction) => {
            (Bracket::crossing(subject, direction, earlier).narrowed(subject)?, false)
        }
        Aim::LeastRoot => match least_root(subject)? {
            Root::Exactly(point) => (subject.ball_of(&point), false),
            Root::Within(mut bracket) => (bracket.narrowed(subject)?, true),
            Root::Among(ball) => (ball, false),
        },
    };
    Ok(Found { ball, follows_slopes })
}

fn ends_of(operands: &[Operand]) -> Searched<[Ball; 2]> {
    let end = |at: usize| match operands[at].ball.clone() {
        Ok(ball) if ball.is_finite() => Ok(ball),
        Err(Stall::Failed(error)) => Err(Setback::Failed(error)),
        _ => Err(Setback::Stuck(Ball::unbounded())),
    };
    Ok([end(0)?, end(1)?])
}
