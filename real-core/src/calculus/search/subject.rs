//! The curve that a search works on, with its range and operands, and its series over a ball.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::points::MOST_ZEROS;
use super::{Point, Searched, ends_of};
use crate::ball::{Ball, Precision};
use crate::calculus::messages::near;
use crate::calculus::taylor::{Expansion, Hint, OverBall, Parameters};
use crate::calculus::{Context, Gaps, Operand};
use crate::error::Result;
use crate::functions::primitive::{Binary, StepId, Unary};
use crate::functions::{Function, Outcome, Stall};
use crate::graph::{Curve, Ends, Problem, Step, Value};
use crate::series::{self, Balls};

/// A series of all the steps has at most this many coefficients, which bounds its memory.
const MOST_COEFFICIENTS: usize = 1 << 22;
/// What a series costs apart from its steps.
const OPERATIONS_PER_SERIES: u64 = 16;
/// How often a series is taken again with what the last one has proved.
const MOST_ROUNDS: usize = 12;

pub(crate) struct Subject<'a> {
    pub(super) curve: Curve,
    pub(super) operands: Vec<Operand>,
    pub(super) context: Context<'a>,
    pub(super) parameters: Parameters,
    pub(super) gaps: Gaps,
    pub(super) precision: Precision,
    pub(super) ends: [Ball; 2],
    pub(super) end_order: Ends,
    leaves: Vec<Outcome>,
    /// For each of the formula's own steps, on the interval.
    is_never_negative: Vec<bool>,
    /// The exact series at some points, each with the length that it was asked for.
    pub(super) exact: FxHashMap<Point, (usize, Expansion<Value>)>,
    /// How a step's coefficient at a point compares with a whole number, where that has been asked.
    pub(super) orders: FxHashMap<(Point, StepId, usize, i64), Result<Option<Ordering>>>,
    /// How many pieces of each depth have been surveyed.
    pub(super) breadths: FxHashMap<u64, usize>,
    /// Spares allocations.
    scratch: Expansion<Ball>,
}

impl<'a> Subject<'a> {
    pub fn new(
        problem: &Problem,
        end_order: Ends,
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
            end_order,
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

    pub(super) fn prepare(&mut self, length: usize) {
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
                        && (self.end_order == Ends::InOrder || is_never_negative(&self.ends[1]))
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
        let mut site = OverBall {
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
        expansion.fill(&self.curve, length, &mut site)
    }

    /// The series over a ball that holds a point of the interval. `centre` is that at its midpoint.
    /// It fails if the curve has no value anywhere in the ball.
    pub(super) fn expand_into(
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
        Ok(found.unwrap_or_else(Ball::unbounded))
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
}
