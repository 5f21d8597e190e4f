//! Proofs at exact points of the range. They settle what balls cannot: a zero, a 0/0, or an operand
//! on the edge of a domain.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::piece::Piece;
use super::{Searched, Setback, Subject};
use crate::ball::Ball;
use crate::calculus::Gaps;
use crate::calculus::messages::near;
use crate::calculus::taylor::{AtPoint, Expansion, Hint, Side, closed_edges, order};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Rational, short_fraction};
use crate::functions::primitive::{Binary, StepId};
use crate::functions::{Function, Stall};
use crate::graph::{Ends, Step, Value};

/// The most coefficients that are looked through for the order of a zero.
pub(super) const MOST_ZEROS: usize = 32;

/// A point that is known exactly.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::calculus) enum Point {
    /// The lower end of the range.
    Start,
    End,
    At(Rational),
}

impl Subject<'_> {
    pub(super) fn ball_of(&self, point: &Point) -> Ball {
        match point {
            Point::Start => self.ends[0].clone(),
            Point::End => self.ends[1].clone(),
            Point::At(x) => x.ball(self.precision),
        }
    }

    pub(in crate::calculus) fn value_of(&self, point: &Point) -> Value {
        match point {
            Point::Start => self.operands[0].value.clone(),
            Point::End => self.operands[1].value.clone(),
            Point::At(x) => Value::Rational(x.clone()),
        }
    }

    /// Looks for an exact point in the ball that explains a 0/0 or an operand at the edge of a
    /// domain. Returns whether another try is worthwhile, which may be with a greater `length`.
    pub(super) fn resolve(
        &mut self,
        x: &Ball,
        across: &Expansion<Ball>,
        hints: &mut [Hint],
        length: &mut usize,
    ) -> Result<bool> {
        let (mut is_worthwhile, mut anchors, full) = (false, None, *length);
        for (id, hint) in (0..).map(StepId).zip(hints) {
            let step = self.curve.entry(id).step.clone();
            let operands = step.operands();
            let is_quotient = matches!(step, Step::Binary(Binary::Div, ..));
            let edges = closed_edges(&step);
            let is_in_doubt = matches!(across.value(id), Err(Stall::TooWide))
                && operands.iter().all(|&operand| !across.of(operand).is_empty());
            if !is_in_doubt || !(is_quotient && self.gaps == Gaps::Filled || edges[0].is_some()) {
                continue;
            }
            for anchor in anchors.get_or_insert_with(|| self.anchors(x)).clone() {
                // A zero that fills all of a series may be of a higher order.
                let mut zeros = |subject: &mut Subject, step: StepId, edge: i64| {
                    let zeros = subject.zeros(&anchor, step, across.of(step), edge)?;
                    if zeros == across.of(step).len() && zeros + MOST_ZEROS > 2 * full {
                        (*length, is_worthwhile) = (2 * full + 1, true);
                    }
                    Ok::<_, Error>(zeros)
                };
                if is_quotient {
                    let above = zeros(self, operands[0], 0)?;
                    let common =
                        if above == 0 { 0 } else { above.min(zeros(self, operands[1], 0)?) };
                    is_worthwhile |= common > hint.common_zeros;
                    hint.common_zeros = hint.common_zeros.max(common);
                    continue;
                }
                let (series, mut is_inside) = (across.of(operands[0]), true);
                for (edge, side) in edges.into_iter().flatten() {
                    // u − edge = (x − c)ᵐ·uₘ(ξ), with ξ between the anchor c and x.
                    let m = zeros(self, operands[0], edge)?;
                    let sign = match (m, &anchor) {
                        (0, _) => order(&series[0], edge),
                        (_, Point::At(_)) if m % 2 == 1 => None,
                        (_, Point::End) if m % 2 == 1 => {
                            series.get(m).and_then(Ball::sign).map(Ordering::reverse)
                        }
                        _ => series.get(m).and_then(Ball::sign),
                    };
                    is_inside &= sign == Some(side);
                }
                is_worthwhile |= is_inside && !hint.is_inside;
                hint.is_inside |= is_inside;
            }
        }
        Ok(is_worthwhile)
    }

    /// Exact points that lie in a ball.
    fn anchors(&self, x: &Ball) -> Vec<Point> {
        let ends = [Point::Start, Point::End].into_iter().zip(&self.ends);
        let ends = ends
            .filter(|(_, ball)| self.end_order == Ends::InOrder && x.contains(ball))
            .map(|(point, _)| point);
        ends.chain(short_fraction(x).map(Point::At)).collect()
    }

    /// How many leading coefficients of a step less `edge` are proved zero at a point, where
    /// `series` is the step's over a ball around that point.
    pub(super) fn zeros(
        &mut self,
        point: &Point,
        step: StepId,
        series: &[Ball],
        edge: i64,
    ) -> Result<usize> {
        for (k, ball) in series.iter().enumerate() {
            let edge = if k == 0 { edge } else { 0 };
            let found = match order(ball, edge) {
                Some(found) => Some(found),
                None => match self.exact_order(point, step, k, edge) {
                    // The point may lie outside the interval, or the step in a branch not taken.
                    Err(error) if error.kind() == ErrorKind::Undefined => None,
                    found => found?,
                },
            };
            if matches!(found, None | Some(Less | Greater)) {
                return Ok(k);
            }
        }
        Ok(series.len())
    }

    fn exact_order(
        &mut self,
        point: &Point,
        step: StepId,
        k: usize,
        edge: i64,
    ) -> Result<Option<Ordering>> {
        let key = (point.clone(), step, k, edge);
        if let Some(known) = self.orders.get(&key) {
            return known.clone();
        }
        let sign = self.exact_coefficient(point, step, k).and_then(|found| {
            let gap = |value: Value| Value::apply(Function::Sub, [value, edge.into()]);
            found.map(|value| self.context.sign(&gap(value))).transpose()
        });
        self.context.check()?;
        // A brief proof may be undecided or past its own limits, and then tells nothing.
        let found = sign.or_else(|error| match error.kind() {
            ErrorKind::Undefined => Err(error),
            _ => Ok(None),
        });
        self.orders.insert(key, found.clone());
        found
    }

    /// A step's coefficient at a point, unless the step may not be smooth enough there.
    pub(in crate::calculus) fn exact_coefficient(
        &mut self,
        point: &Point,
        step: StepId,
        k: usize,
    ) -> Result<Option<Value>> {
        let operands = Vec::from_iter(self.operands.iter().map(|own| own.value.clone()));
        let x = &self.value_of(point);
        // A quotient that is 0/0 needs later coefficients of its operands.
        let spares = if self.gaps == Gaps::Filled { &[0, 4, MOST_ZEROS][..] } else { &[0] };
        for length in spares.iter().map(|spare| k + 1 + spare) {
            if self.exact.get(point).is_none_or(|known| known.0 < length) {
                self.prepare(length);
                let (gaps, context, mut series) = (self.gaps, self.context, Expansion::new());
                let mut site = AtPoint { x, operands: &operands, side: Side::Both, gaps, context };
                series.fill(&self.curve, length, &mut site)?;
                self.exact.insert(point.clone(), (length, series));
            }
            let series = &self.exact[point].1;
            match (series.failure(step), series.of(step).get(k)) {
                (Some(error), _) => return Err(error.clone()),
                (_, Some(value)) => return Ok(Some(value.clone())),
                _ => {}
            }
        }
        Ok(None)
    }

    /// The sign of one of the curve's coefficients at a point of the interval, by a brief proof.
    pub(super) fn exact_sign(&mut self, point: &Point, k: usize) -> Result<Option<Ordering>> {
        self.exact_order(point, self.curve.result, k, 0)
            .map_err(|error| near(&error, &self.ball_of(point)))
    }

    pub(super) fn is_zero_at(&mut self, point: &Point, k: usize) -> Result<bool> {
        Ok(self.exact_sign(point, k)? == Some(Equal))
    }

    /// Gives up on a piece, with a proof that the curve has no value in it if there is a brief one.
    pub(super) fn stuck<T>(&mut self, piece: &Piece) -> Searched<T> {
        let span = self.span(piece);
        // The piece may lie at the edge of what rounding errors hide.
        let blur = span.upper_abs().mul_2exp(8 - self.precision.0 as i64);
        let around = span.clone().widened(span.radius().mul_2exp(2) + blur);
        for point in self.anchors(&around) {
            if !matches!(&point, Point::At(x) if !self.is_inside(x, &Piece::ENTIRE)) {
                self.exact_sign(&point, 0)?;
            }
        }
        Err(Setback::Stuck(around))
    }
}
