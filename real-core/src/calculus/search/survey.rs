//! Taylor models, which enclose the curve and its derivatives tightly all over a piece.

use std::cmp::Ordering;

use super::Subject;
use super::piece::{Piece, is_below};
use crate::ball::{Ball, Precision};
use crate::calculus::taylor::Expansion;
use crate::error::Result;
use crate::functions::primitive::StepId;
use crate::series;

/// The lengths of Taylor models.
const SHORTEST_MODEL: usize = 4;
const LONGEST_MODEL: usize = 48;

/// A Taylor model of the curve: its series at the middle of a ball, and all over the ball.
pub(super) struct Survey {
    pub span: Ball,
    pub centre: Vec<Ball>,
    /// Whether the middle is proved to be in the piece, whose ends may be wide balls.
    pub is_centre_inside: bool,
    pub across: Expansion<Ball>,
    result: StepId,
    precision: Precision,
}

impl Survey {
    /// A coefficient all over the ball.
    pub fn range(&self, order: usize) -> Option<Ball> {
        let across = self.across.of(self.result);
        series::range(&self.centre, across, self.span.radius(), order, self.precision)
    }

    /// Its sign, if that is strict.
    pub fn sign(&self, order: usize) -> Option<Ordering> {
        self.range(order)?.sign().filter(|sign| sign.is_ne())
    }
}

impl Subject<'_> {
    /// The more pieces of one size are needed, the longer their models become.
    pub(super) fn survey(&mut self, piece: &Piece) -> Result<Survey> {
        let breadth = self.breadths.entry(piece.depth).or_default();
        *breadth += 1;
        let length = (SHORTEST_MODEL + *breadth / 2).min(LONGEST_MODEL);
        let (span, result, precision) = (self.span(piece), self.curve.result, self.precision);
        let (mut centre, mut across) = (Expansion::new(), Expansion::new());
        let [low, high] = piece.ends.each_ref().map(|end| self.ball(end));
        let is_centre_inside = is_below(low, &span.midpoint()) && is_below(&span.midpoint(), high);
        if is_centre_inside {
            centre = self.expand(&span.midpoint(), length - 1)?;
        } else {
            self.fill(&mut centre, (&span.midpoint(), length - 1, precision), &[])?;
        }
        self.expand_into(&mut across, (&span, length, precision), Some(&centre))?;
        Ok(Survey {
            span,
            centre: centre.of(result).to_vec(),
            is_centre_inside,
            across,
            result,
            precision,
        })
    }
}
