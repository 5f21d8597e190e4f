//! A curve on its interval, and its series over a ball with every doubt removed that can be.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use rustc_hash::FxHashMap;

use super::piece::{Piece, is_below};
use super::{Point, Searched, Setback, ends_of, place};
use crate::ball::{Ball, Precision};
use crate::calculus::taylor::{
    AtPoint, Expansion, Hint, OverBall, Parameters, Side, closed_edges, order,
};
use crate::calculus::{Context, Gaps, Operand};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::short_fraction;
use crate::functions::primitive::{Binary, StepId, Unary};
use crate::functions::{Function, Outcome, Stall};
use crate::graph::{Curve, Ends, Problem, Step, Value};
use crate::series::{self, Balls};

/// A series of all the steps has at most this many coefficients, which bounds its memory.
const MOST_COEFFICIENTS: usize = 1 << 22;
/// What a series costs apart from its steps.
const OPERATIONS_PER_SERIES: u64 = 16;
/// The most coefficients that are looked through for the order of a zero.
const MOST_ZEROS: usize = 32;
/// How often a series is taken again with what the last one has proved.
const MOST_ROUNDS: usize = 12;
/// The lengths of Taylor models.
const SHORTEST_MODEL: usize = 4;
const LONGEST_MODEL: usize = 48;

pub(crate) struct Subject<'a> {
    pub(super) curve: Curve,
    pub(super) operands: Vec<Operand>,
    pub(super) context: Context<'a>,
    pub(super) parameters: Parameters,
    gaps: Gaps,
    pub(super) precision: Precision,
    pub(super) ends: [Ball; 2],
    order: Ends,
    leaves: Vec<Outcome>,
    /// For each of the formula's own steps, on the interval.
    is_never_negative: Vec<bool>,
    /// The exact series at some points, each with the length that it was asked for.
    exact: FxHashMap<Point, (usize, Expansion<Value>)>,
    orders: FxHashMap<(Point, StepId, usize, i64), Result<Option<Ordering>>>,
    /// How many pieces of each depth have been surveyed.
    breadths: FxHashMap<u64, usize>,
    /// Spares allocations.
    scratch: Expansion<Ball>,
}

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

impl<'a> Subject<'a> {
    pub fn new(
        problem: &Problem,
        order: Ends,
        operands: Vec<Operand>,
        precision: Precision,
        context: Context<'a>,
    ) -> Searched<Subject<'a>> {
        let mut subject = Subject {
            curve: problem.curve.clone(),
            ends: ends_of(&operands)?,
            operands,
            context,
            parameters: Parameters::Constant,
            gaps: Gaps::of(problem.aim),
            precision,
            order,
            leaves: Vec::new(),
            is_never_negative: Vec::new(),
            exact: FxHashMap::default(),
            orders: FxHashMap::default(),
            breadths: FxHashMap::default(),
            scratch: Expansion::new(),
        };
        subject.prepare(1);
        subject.find_signs();
        Ok(subject)
    }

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

    fn prepare(&mut self, length: usize) {
        self.curve.prepare(length);
        for entry in &self.curve.entries[self.leaves.len()..] {
            self.leaves.push(match entry.step {
                Step::Rational(ref x) => Ok(x.ball(self.precision)),
                Step::Constant(function) => function
                    .constant_kernel()
                    .map(|kernel| (kernel.ball)(self.precision))
                    .ok_or(Stall::TooWide),
                Step::Parameter(at) => self.operands[at as usize].ball.clone(),
                _ => Err(Stall::TooWide),
            });
        }
    }

    fn find_signs(&mut self) {
        let is_never_negative = |ball: &Ball| ball.sign().is_some_and(Ordering::is_ge);
        let mut found: Vec<bool> = Vec::new();
        for entry in self.curve.entries.iter().take_while(|entry| entry.generation == 0) {
            let of = |id: StepId| found[id.index()];
            found.push(match entry.step {
                Step::Variable => {
                    is_never_negative(&self.ends[0])
                        && (self.order == Ends::InOrder || is_never_negative(&self.ends[1]))
                }
                Step::Unary(Unary::Root(k), x) => k % 2 == 0 || of(x),
                Step::Unary(Unary::Kernel(Function::Abs | Function::Exp), _) => true,
                Step::Binary(Binary::Mul, x, y) if x == y => true,
                Step::Binary(Binary::Add | Binary::Mul | Binary::Div | Binary::Min, x, y)
                | Step::Select(_, x, y) => of(x) && of(y),
                Step::Binary(Binary::Max, x, y) => of(x) || of(y),
                Step::Binary(Binary::Pow, x, _) => of(x),
                _ => self.leaves[found.len()].as_ref().is_ok_and(is_never_negative),
            });
        }
        self.is_never_negative = found;
    }

    pub(super) fn fill(
        &mut self,
        expansion: &mut Expansion<Ball>,
        (x, length, precision): (&Ball, usize, Precision),
        hints: &[Hint],
    ) -> Result<()> {
        let length = length.min(MOST_COEFFICIENTS / self.curve.entries.len()).max(1);
        self.prepare(length);
        let mut origin = OverBall {
            x,
            operands: &self.operands,
            parameters: self.parameters,
            context: self.context,
            leaves: &self.leaves,
            hints,
            waves: (length > 1).then(FxHashMap::default),
            is_never_negative: &self.is_never_negative,
            balls: Balls { precision, operations: OPERATIONS_PER_SERIES },
        };
        expansion.fill(&self.curve, length, &mut origin)
    }

    /// The series over a ball that holds a point of the interval. `centre` is that at its midpoint.
    /// It fails if the curve has no value anywhere in the ball.
    fn expand_into(
        &mut self,
        expansion: &mut Expansion<Ball>,
        (x, length, precision): (&Ball, usize, Precision),
        centre: Option<&Expansion<Ball>>,
    ) -> Result<()> {
        let (mut hints, mut longer) = (Vec::new(), length);
        for _ in 0..MOST_ROUNDS {
            self.fill(expansion, (x, longer, precision), &hints)?;
            match expansion.value(self.curve.result) {
                Err(Stall::Failed(error)) => return Err(near(&error, x)),
                _ if expansion.of(self.curve.result).len() >= length => break,
                _ => hints.resize(self.is_never_negative.len(), Hint::default()),
            }
            let has_tightened =
                centre.is_some_and(|centre| self.tighten(x, centre, expansion, &mut hints));
            let before = longer;
            if !self.resolve(x, expansion, &mut hints, &mut longer)? && !has_tightened {
                break;
            }
            let dropped: usize = hints.iter().map(|hint| hint.common_zeros).sum();
            longer = longer.max(length + dropped).min(length + 2 * MOST_ZEROS).max(before);
        }
        Ok(())
    }

    pub(in crate::calculus) fn expand(
        &mut self,
        x: &Ball,
        length: usize,
    ) -> Result<Expansion<Ball>> {
        let mut expansion = Expansion::new();
        self.expand_into(&mut expansion, (x, length, self.precision), None)?;
        Ok(expansion)
    }

    /// One coefficient of the curve, which is (−∞, ∞) if it is in doubt.
    pub(in crate::calculus) fn coefficient(
        &mut self,
        x: &Ball,
        k: usize,
        precision: Precision,
    ) -> Result<Ball> {
        let mut expansion = std::mem::replace(&mut self.scratch, Expansion::new());
        self.expand_into(&mut expansion, (x, k + 1, precision), None)?;
        let found = expansion.of(self.curve.result).get(k).cloned();
        self.scratch = expansion;
        Ok(found.unwrap_or_else(Ball::whole))
    }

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

    /// Narrows the steps' values by their Taylor models. Returns whether any has gained much.
    fn tighten(
        &self,
        x: &Ball,
        centre: &Expansion<Ball>,
        across: &Expansion<Ball>,
        hints: &mut [Hint],
    ) -> bool {
        let mut has_gained = false;
        for (id, hint) in (0..).map(StepId).zip(hints) {
            let range = series::range(centre.of(id), across.of(id), x.radius(), 0, self.precision);
            if let Some(range) = range {
                has_gained |= range.radius().mul_2exp(1) < across.of(id)[0].radius();
                hint.range = Some(range);
            }
        }
        has_gained
    }

    /// Looks for an exact point in the ball that explains a 0/0 or an operand at the edge of a
    /// domain. Returns whether another try is worthwhile, which may be with a greater `length`.
    fn resolve(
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
            .filter(|(_, ball)| self.order == Ends::InOrder && x.contains(ball))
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
                let mut origin =
                    AtPoint { x, operands: &operands, side: Side::Both, gaps, context };
                series.fill(&self.curve, length, &mut origin)?;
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
            if !matches!(&point, Point::At(x) if !self.is_inside(x, &Piece::WHOLE)) {
                self.exact_sign(&point, 0)?;
            }
        }
        Err(Setback::Stuck(around))
    }
}

/// The same error, with its place if it says that there is no value.
fn near(error: &Error, x: &Ball) -> Error {
    match error.kind() {
        ErrorKind::Undefined => {
            let cause = match error.message().split_once(" has no value: ") {
                Some((what, cause)) => format!("in {what}, {cause}"),
                None => error.message().into(),
            };
            Error::undefined(format!("no value near x = {}: {cause}", place(x)))
        }
        _ => error.clone(),
    }
}
