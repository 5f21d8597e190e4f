//! The pieces that a search cuts its range into, and how they are cut.

use super::{Point, Subject};
use crate::ball::{Ball, Precision};
use crate::exact::Rational;

/// A piece is halved at most this many times more than the precision has bits.
const SPARE_DEPTH: u64 = 32;

/// An end of a piece.
#[derive(Clone)]
pub(super) enum PieceEnd {
    Start,
    End,
    /// An exact ball strictly between them.
    Inner(Ball),
}

impl PieceEnd {
    pub fn point(&self) -> Option<Point> {
        match self {
            PieceEnd::Start => Some(Point::Start),
            PieceEnd::End => Some(Point::End),
            PieceEnd::Inner(ball) => Rational::of_midpoint(ball).map(Point::At),
        }
    }
}

/// A closed interval.
#[derive(Clone)]
pub(super) struct Piece {
    pub ends: [PieceEnd; 2],
    /// How often the interval was halved to give it.
    pub depth: u64,
}

impl Piece {
    pub const ENTIRE: Piece = Piece { ends: [PieceEnd::Start, PieceEnd::End], depth: 0 };
}

/// Whether every point of `x` is below every point of `y`.
pub(super) fn is_below(x: &Ball, y: &Ball) -> bool {
    x.sub(y, Precision(64)).is_negative()
}

impl Subject<'_> {
    pub(super) fn ball<'a>(&'a self, place: &'a PieceEnd) -> &'a Ball {
        match place {
            PieceEnd::Start => &self.ends[0],
            PieceEnd::End => &self.ends[1],
            PieceEnd::Inner(ball) => ball,
        }
    }

    /// Enough bits to tell the places of the narrowest pieces apart.
    pub(super) fn place_precision(&self) -> Precision {
        self.precision + 2 * SPARE_DEPTH + 64
    }

    /// A ball that holds all of a piece, and perhaps a little more.
    pub(super) fn span(&self, piece: &Piece) -> Ball {
        let ([low, high], precision) =
            (piece.ends.each_ref().map(|end| self.ball(end)), self.place_precision());
        // Short ends give a ball that reaches no further, so that a step just outside is not seen.
        let half_width = high.sub(low, precision).mul_2exp(-1);
        let radius = half_width.lower_abs();
        match half_width.is_exact() && Ball::from(radius).contains(&half_width) {
            true => low.add(&half_width, precision).widened(radius),
            false => low.hull(high, precision),
        }
    }

    /// An exact point near the middle, if one is proved to lie strictly inside.
    pub(super) fn middle(&self, piece: &Piece) -> Option<Ball> {
        let (low, high) = (self.ball(&piece.ends[0]), self.ball(&piece.ends[1]));
        let middle = low.add(high, self.place_precision()).mul_2exp(-1).midpoint();
        (is_below(low, &middle) && is_below(&middle, high)).then_some(middle)
    }

    /// The two halves, unless the piece is as narrow as the precision allows.
    pub(super) fn halves(&self, piece: &Piece) -> Option<[Piece; 2]> {
        let middle = self.middle(piece).filter(|_| piece.depth < self.precision.0 + SPARE_DEPTH)?;
        let ([low, high], middle) = (piece.ends.clone(), PieceEnd::Inner(middle));
        let halves = [[low, middle.clone()], [middle, high]];
        Some(halves.map(|ends| Piece { ends, depth: piece.depth + 1 }))
    }

    /// Two neighbours with the end between them moved up a little, to a place that halving misses.
    pub(super) fn shifted(&self, low: &Piece, high: &Piece) -> Option<[Piece; 2]> {
        let (from, to) = (self.ball(&high.ends[0]), self.ball(&high.ends[1]));
        let precision = self.place_precision();
        let step =
            from.sub(self.ball(&low.ends[0]), precision).min(&to.sub(from, precision), precision);
        let end = from.add(&step.mul_u64(5, precision).mul_2exp(-4), precision).midpoint();
        let is_allowed = low.depth < self.precision.0 + SPARE_DEPTH;
        (is_allowed && is_below(from, &end) && is_below(&end, to)).then(|| {
            let end = PieceEnd::Inner(end);
            [
                Piece { ends: [low.ends[0].clone(), end.clone()], depth: low.depth + 1 },
                Piece { ends: [end, high.ends[1].clone()], depth: high.depth },
            ]
        })
    }

    /// Whether a fraction is proved to lie strictly inside a piece.
    pub(super) fn is_inside(&self, x: &Rational, piece: &Piece) -> bool {
        let x = x.ball(self.place_precision());
        is_below(self.ball(&piece.ends[0]), &x) && is_below(&x, self.ball(&piece.ends[1]))
    }
}
