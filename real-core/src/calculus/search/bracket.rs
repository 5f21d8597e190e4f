//! Narrows a piece that holds exactly one root, by halving and by Newton's method.

use std::cmp::Ordering;

use super::piece::{Piece, PieceEnd, is_below};
use super::{Point, Root, Subject};
use crate::ball::{Ball, Precision};
use crate::error::Result;
use crate::exact::short_fraction;

/// Newton's step gains a few bits less than double.
const NEWTON_LOSS: u64 = 16;
const LEAST_BITS: u64 = 128;

/// A piece on which one of the curve's coefficients is continuous and strictly monotonic, and zero
/// somewhere.
pub(in crate::calculus) struct Bracket {
    /// The piece as it was found.
    isolating: Piece,
    piece: Piece,
    /// 0 for a root of the curve, and 1 for one of its derivative.
    order: usize,
    /// `Greater` if the coefficient rises.
    direction: Ordering,
}

impl Bracket {
    pub(super) fn new(piece: Piece, order: usize, direction: Ordering) -> Bracket {
        Bracket { isolating: piece.clone(), piece, order, direction }
    }

    /// For a curve that passes through zero in this direction, somewhere in `earlier`.
    pub(super) fn crossing(
        subject: &Subject,
        direction: Ordering,
        earlier: Option<&Ball>,
    ) -> Bracket {
        let mut bracket = Bracket::new(Piece::ENTIRE, 0, direction);
        earlier.into_iter().for_each(|root| bracket.confine(subject, root));
        bracket
    }

    pub fn direction(&self) -> Ordering {
        self.direction
    }

    /// The ends of the piece in which there is no other root.
    pub fn ends(&self) -> Option<[Point; 2]> {
        Some([self.isolating.ends[0].point()?, self.isolating.ends[1].point()?])
    }

    /// The root as a fraction, if it is a short one.
    pub fn settled(mut self, subject: &mut Subject) -> Result<Root> {
        let ball = self.narrowed(subject)?;
        // Any ball holds some fraction with half its bits, so only a shorter one is worth a proof.
        let is_likely = |bits: u64| bits <= 8 || 2 * bits as i64 + 8 < ball.accuracy();
        let guess = short_fraction(&ball.clone().widened(ball.radius()))
            .filter(|x| is_likely(x.bits()) && subject.is_inside(x, &self.isolating));
        Ok(match guess.map(Point::At) {
            Some(point) if subject.is_zero_at(&point, self.order)? => Root::Exactly(point),
            _ => Root::Within(Box::new(self)),
        })
    }

    /// The root, to the subject's precision or as near as its rounding errors allow.
    pub fn narrowed(&mut self, subject: &mut Subject) -> Result<Ball> {
        let (full, mut lost) = (subject.precision.0, 0);
        // A root at zero never gains relative accuracy.
        let negligible = subject.span(&self.isolating).radius().mul_2exp(-4 * full as i64);
        loop {
            let span = subject.span(&self.piece);
            let is_done = span.accuracy() + 8 >= full as i64
                || span.sign().is_none() && span.radius() <= negligible;
            let Some(middle) = subject.middle(&self.piece).filter(|_| !is_done) else {
                return Ok(span);
            };
            // Halving down from the last precision leaves one step to be taken at it.
            let (mut bits, reach) = (full, 2 * span.accuracy().max(0) as u64);
            while bits > reach.max(2 * LEAST_BITS) {
                bits = bits / 2 + NEWTON_LOSS;
            }
            let bits = (bits + lost).min(full);
            self.step(subject, &span, middle, Precision(bits))?;
            // A step that a sign decides halves the piece, so any other is held back by rounding.
            let is_held = |own: &Bracket, subject: &Subject| {
                subject.span(&own.piece).radius().log2() > span.radius().log2() - 0.5
            };
            if is_held(self, subject) && bits < full {
                lost = 2 * lost + bits;
            } else if is_held(self, subject) {
                // The middle may be all but the root, so the points on either side are tried.
                let halves = subject.halves(&self.piece).into_iter().flatten();
                for quarter in Vec::from_iter(halves.filter_map(|half| subject.middle(&half))) {
                    self.step(subject, &span, quarter, Precision(bits))?;
                }
                if is_held(self, subject) {
                    return Ok(subject.span(&self.piece));
                }
            }
        }
    }

    /// Keeps the half that holds the root, and of that what Newton's step leaves.
    fn step(
        &mut self,
        subject: &mut Subject,
        span: &Ball,
        middle: Ball,
        precision: Precision,
    ) -> Result<()> {
        let value = subject.coefficient(&middle, self.order, precision)?;
        // The derivative of coefficient k is k + 1 times the next one.
        let half = Precision(precision.0 / 2 + 64).min(precision);
        let slope = subject.coefficient(span, self.order + 1, half)?;
        let slope = slope.mul_u64(self.order as u64 + 1, half);
        // By the mean value theorem, value = slope·(middle − root) for some slope in the span.
        let long = subject.place_precision();
        let mut root = middle.sub(&value.div(&slope, half), long);
        match value.sign() {
            Some(Ordering::Equal) => root = middle,
            Some(sign) => self.raise_or_lower(subject, usize::from(sign == self.direction), middle),
            None => {}
        }
        self.confine(subject, &root);
        Ok(())
    }

    /// Keeps only what lies in a ball that holds the root.
    fn confine(&mut self, subject: &Subject, root: &Ball) {
        if root.is_finite() {
            for (end, x) in root.outer_ends(subject.place_precision()).into_iter().enumerate() {
                self.raise_or_lower(subject, end, x);
            }
        }
    }

    /// Moves an end to an exact point on the same side of the root, if that is nearer to it.
    fn raise_or_lower(&mut self, subject: &Subject, end: usize, x: Ball) {
        let present = subject.ball(&self.piece.ends[end]);
        if if end == 0 { is_below(present, &x) } else { is_below(&x, present) } {
            self.piece.ends[end] = PieceEnd::Inner(x);
        }
    }
}
