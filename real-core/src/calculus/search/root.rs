//! The least root: pieces are ruled out from the left until one is proved to hold exactly one.

use std::cmp::Ordering;

use super::piece::{Piece, PieceEnd, is_below};
use super::survey::Survey;
use super::{Bracket, Point, Searched, Subject};
use crate::ball::Ball;
use crate::calculus::messages::no_root;
use crate::error::{ErrorKind, Result};
use crate::exact::short_fraction;

/// A piece with a place that has no value is halved to this depth, in search of an earlier root.
const MOST_DEPTH_WITHOUT_VALUE: u64 = 64;

pub(in crate::calculus) enum Root {
    Exactly(Point),
    Within(Box<Bracket>),
    /// In this ball, which may hold other roots too.
    Among(Ball),
}

pub(in crate::calculus) fn least_root(subject: &mut Subject) -> Searched<Root> {
    // The curve's sign at the lower end of the next piece.
    let mut before = sign_at(subject, &PieceEnd::Start)?;
    if before == Some(Ordering::Equal) {
        return Ok(Root::Exactly(Point::Start));
    }
    let mut pieces = vec![Piece::ENTIRE];
    while let Some(piece) = pieces.pop() {
        let survey = match subject.survey(&piece) {
            // A root may come before the place that has no value.
            Err(error)
                if error.kind() == ErrorKind::Undefined
                    && piece.depth < MOST_DEPTH_WITHOUT_VALUE =>
            {
                let [low, high] = subject.halves(&piece).ok_or(error)?;
                pieces.extend([high, low]);
                continue;
            }
            survey => survey?,
        };
        let parts = match (survey.sign(0), survey.sign(1)) {
            (Some(sign), _) => {
                before = Some(sign);
                continue;
            }
            (None, Some(direction)) => {
                match (before, sign_at(subject, &piece.ends[1])?, piece.ends[1].point()) {
                    (_, Some(Ordering::Equal), Some(point)) => return Ok(Root::Exactly(point)),
                    (Some(low), Some(high), _) if low == high => continue,
                    (Some(low), Some(high), _) if low == high.reverse() => {
                        return Ok(Root::Within(Box::new(Bracket::new(piece, 0, direction))));
                    }
                    // The upper end is too close to a root to tell its side.
                    _ => pieces
                        .pop()
                        .filter(|_| before.is_some())
                        .and_then(|next| subject.shifted(&piece, &next)),
                }
            }
            (None, None) => match repeated_root(subject, &piece, &survey)? {
                Some(point) => return Ok(Root::Exactly(point)),
                None => subject.halves(&piece),
            },
        };
        let Some([low, high]) = parts else {
            return match change_of_sign(subject, &piece, before)? {
                Some(ball) => Ok(Root::Among(ball)),
                None => subject.stuck(&piece),
            };
        };
        pieces.extend([high, low]);
    }
    Err(no_root().into())
}

/// A short stretch from the lower end of a piece on which the curve is continuous, and at whose end
/// it has left the sign that it had `before`. It has a root there, however steep or flat it is.
fn change_of_sign(
    subject: &mut Subject,
    piece: &Piece,
    before: Option<Ordering>,
) -> Result<Option<Ball>> {
    let (start, precision) = (subject.ball(&piece.ends[0]).clone(), subject.place_precision());
    let width = subject.ball(&piece.ends[1]).sub(&start, precision);
    // Rounding errors may hide the sign for up to three quarters of the bits.
    for growth in (0..=6).map(|eighths| eighths * piece.depth as i64 / 8 + 2) {
        let end = start.add(&width.clone().mul_2exp(growth), precision).midpoint();
        if !is_below(&start, &end) || !is_below(&end, &subject.ends[1]) {
            break;
        }
        let Some(sign) = subject.coefficient(&end, 0, subject.precision)?.sign() else { continue };
        let stretch = start.hull(&end, precision);
        let has_changed = before.is_some_and(|before| before != sign);
        return Ok((has_changed && subject.expand(&stretch, 1)?.is_continuous(&subject.curve))
            .then_some(stretch));
    }
    Ok(None)
}

/// The curve's sign at an end of a piece, by its ball or else by a proof.
fn sign_at(subject: &mut Subject, end: &PieceEnd) -> Result<Option<Ordering>> {
    let x = subject.ball(end).clone();
    match (subject.coefficient(&x, 0, subject.precision)?.sign(), end.point()) {
        (None, Some(point)) => subject.exact_sign(&point, 0),
        (sign, _) => Ok(sign),
    }
}

/// A root of odd order m at a short fraction c. The curve is (x − c)ᵐ times a value of its
/// coefficient m, so if that is nowhere zero in the piece, there is no other root.
fn repeated_root(subject: &mut Subject, piece: &Piece, survey: &Survey) -> Result<Option<Point>> {
    /// It is looked for only now and then, since it is rare.
    const DEPTHS_APART: u64 = 16;
    const MOST_ORDER: usize = 15;
    let is_due = piece.depth % DEPTHS_APART == DEPTHS_APART - 1;
    let Some(fraction) = is_due.then(|| short_fraction(&survey.span)).flatten() else {
        return Ok(None);
    };
    let is_inside = subject.is_inside(&fraction, &Piece::ENTIRE);
    let (point, result) = (Point::At(fraction), subject.curve.result);
    let across = subject.expand(&survey.span, MOST_ORDER + 1)?;
    let series = across.of(result);
    let order = subject.zeros(&point, result, series, 0)?;
    let is_alone = series.get(order).and_then(Ball::sign).is_some_and(Ordering::is_ne);
    Ok((is_inside && is_alone && order % 2 == 1).then_some(point))
}
