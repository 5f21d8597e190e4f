//! The Taylor series of all of a curve's steps.
//!
//! Each step takes its next coefficient as soon as those that it needs are there. A step that is
//! not smooth stops short, and so does all that is computed from it. So a series of n + 1
//! coefficients proves n derivatives. The one exception is [`Course::Kink`].

mod balls;
mod domain;
mod exact;
mod rules;

pub(super) use balls::{Hint, OverBall, Parameters};
pub(super) use domain::{closed_edges, order};
pub(super) use exact::{AtPoint, Side};

use crate::error::{ErrorKind, Result};
use crate::functions::primitive::{Binary, StepId};
use crate::functions::{Outcome, Stall};
use crate::graph::{Curve, Step};
use crate::series::Coefficients;

/// How a step's later coefficients follow from those of others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Course {
    /// It is constant here.
    Flat,
    Variable,
    Same(StepId),
    Negated(StepId),
    Sum(StepId, StepId),
    Difference(StepId, StepId),
    Product(StepId, StepId),
    /// The quotient, once this many leading coefficients of both, which are zero, are dropped.
    Quotient(StepId, StepId, usize),
    /// By its slopes and the chain rule.
    Chain,
    /// It is continuous, and at each point one of these two steps, or one step with either sign.
    /// It has no derivative, but its coefficient 1 holds every difference quotient, which is all
    /// that the mean value theorem is used for. Sums, products and the chain rule keep that true.
    Kink(StepId, Option<StepId>),
    /// It has only its value.
    Rough,
}

#[derive(Clone)]
enum State {
    Waiting,
    Running(Course),
    Failed(Stall),
}

/// A step's value and course, or none if it needs more coefficients of its operands first.
pub(crate) type Beginning<N> = Outcome<Option<(N, Course)>>;

/// Where a series is taken, and in what numbers.
pub(crate) trait Site {
    type Arithmetic: Coefficients;

    fn arithmetic(&mut self) -> &mut Self::Arithmetic;
    /// For a step whose operands have values. Of a `Select`, only the condition need have one.
    fn begin(
        &mut self,
        curve: &Curve,
        so_far: &Expansion<NumberAt<Self>>,
        id: StepId,
    ) -> Beginning<NumberAt<Self>>;
    /// A number that stands for both of these, or for one with either sign.
    fn either(&mut self, x: &NumberAt<Self>, y: Option<&NumberAt<Self>>) -> Option<NumberAt<Self>>;
    /// Fails if the work has to stop.
    fn check(&mut self) -> Result<()>;
}

type NumberAt<S> = <<S as Site>::Arithmetic as Coefficients>::Number;

pub(crate) struct Expansion<N> {
    series: Vec<Vec<N>>,
    states: Vec<State>,
}

impl<N: Clone> Expansion<N> {
    pub fn new() -> Self {
        Expansion { series: Vec::new(), states: Vec::new() }
    }

    /// How many of the curve's steps it has.
    pub fn steps(&self) -> usize {
        self.series.len()
    }

    /// A step's coefficients, of which there may be none.
    pub fn of(&self, id: StepId) -> &[N] {
        &self.series[id.index()]
    }

    pub fn course(&self, id: StepId) -> Option<Course> {
        match self.states.get(id.index()) {
            Some(&State::Running(course)) => Some(course),
            _ => None,
        }
    }

    pub fn is_flat(&self, id: StepId) -> bool {
        self.course(id) == Some(Course::Flat)
    }

    /// Whether the curve has a value, and no step that it rests on can jump.
    pub fn is_continuous(&self, curve: &Curve) -> bool {
        let mut continuous: Vec<bool> = Vec::new();
        for id in (0..=curve.result.0).map(StepId) {
            let of = |x: &StepId| continuous[x.index()];
            continuous.push(match self.course(id) {
                None | Some(Course::Rough) => false,
                Some(Course::Flat) => true,
                Some(Course::Same(x)) => of(&x),
                Some(_) => curve.entry(id).step.operands().iter().all(of),
            });
        }
        continuous[curve.result.index()]
    }

    /// A step's value, or none if it is still waiting.
    pub fn value(&self, id: StepId) -> Outcome<Option<&N>> {
        match &self.states[id.index()] {
            State::Failed(stall) => Err(stall.clone()),
            _ => Ok(self.of(id).first()),
        }
    }

    /// The course of a step that is smooth wherever it has a value.
    pub fn smooth_course(step: &Step) -> Course {
        match *step {
            Step::Binary(Binary::Add, x, y) => Course::Sum(x, y),
            Step::Binary(Binary::Sub, x, y) => Course::Difference(x, y),
            Step::Binary(Binary::Mul, x, y) => Course::Product(x, y),
            Step::Binary(Binary::Div, x, y) => Course::Quotient(x, y, 0),
            _ => Course::Chain,
        }
    }

    /// Starts afresh, and finds up to `length` coefficients of each of the formula's own steps.
    /// The curve has been prepared for that length.
    pub fn fill<S>(&mut self, curve: &Curve, length: usize, site: &mut S) -> Result<()>
    where
        S: Site<Arithmetic: Coefficients<Number = N>>,
    {
        const STEPS_PER_CHECK: usize = 256;
        let count = curve.entries.partition_point(|entry| entry.generation < length);
        self.series.resize_with(count, Vec::new);
        self.series.iter_mut().for_each(Vec::clear);
        self.states.clear();
        self.states.resize(count, State::Waiting);
        let mut has_advanced = true;
        while std::mem::take(&mut has_advanced) {
            for (at, entry) in curve.entries[..count].iter().enumerate() {
                // A slope needs one coefficient fewer than the step that it is for.
                if self.series[at].len() + entry.generation < length {
                    has_advanced |= self.advance(curve, StepId(at as u32), site);
                    if (at + 1) % STEPS_PER_CHECK == 0 {
                        site.check()?;
                    }
                }
            }
            if has_advanced {
                site.check()?;
            }
        }
        Ok(())
    }

    fn advance<S>(&mut self, curve: &Curve, id: StepId, site: &mut S) -> bool
    where
        S: Site<Arithmetic: Coefficients<Number = N>>,
    {
        let next = match self.states[id.index()] {
            State::Failed(_) => None,
            State::Running(course) => self.next(curve, id, course, site),
            State::Waiting => match self.first(curve, id, site) {
                Ok(beginning) => beginning.map(|(value, course)| {
                    self.states[id.index()] = State::Running(course);
                    value
                }),
                Err(stall) => {
                    self.states[id.index()] = State::Failed(stall);
                    return true;
                }
            },
        };
        next.map(|next| self.series[id.index()].push(next)).is_some()
    }

    fn first<S>(&self, curve: &Curve, id: StepId, site: &mut S) -> Beginning<N>
    where
        S: Site<Arithmetic: Coefficients<Number = N>>,
    {
        let (needed, may_be_flat) = match curve.entry(id).step {
            Step::Unary(_, x) => ([x, x], true),
            Step::Binary(_, x, y) => ([x, y], true),
            Step::Select(condition, ..) => ([condition; 2], false),
            // A search may not need the values of its parameters, but it waits for them.
            Step::Inner(_, ref own) if own.iter().any(|&x| matches!(self.value(x), Ok(None))) => {
                return Ok(None);
            }
            Step::Inner(_, ref own) => ([own[0], own[1]], own.iter().all(|&x| self.is_flat(x))),
            _ => return site.begin(curve, self, id),
        };
        // Having no value comes before any other failure.
        match needed.map(|operand| self.value(operand)) {
            [Ok(Some(_)), Ok(Some(_))] => {}
            [_, Err(Stall::Failed(error))] if error.kind() == ErrorKind::Undefined => {
                return Err(error.into());
            }
            [Err(stall), _] | [_, Err(stall)] => return Err(stall),
            _ => return Ok(None),
        }
        let is_flat = may_be_flat && needed.iter().all(|&operand| self.is_flat(operand));
        Ok(site.begin(curve, self, id)?.map(|(value, course)| match course {
            Course::Same(taken) | Course::Negated(taken) if self.is_flat(taken) => {
                (value, Course::Flat)
            }
            _ => (value, if is_flat { Course::Flat } else { course }),
        }))
    }

    fn next<S>(&self, curve: &Curve, id: StepId, course: Course, site: &mut S) -> Option<N>
    where
        S: Site<Arithmetic: Coefficients<Number = N>>,
    {
        let k = self.of(id).len();
        let through = |x: StepId, last: usize| self.series.get(x.index())?.get(..=last);
        let at = |x: StepId| self.of(x).get(k);
        let numbers = site.arithmetic();
        Some(match course {
            Course::Flat => numbers.integer(0),
            Course::Variable => numbers.integer((k == 1).into()),
            Course::Same(x) => at(x)?.clone(),
            Course::Negated(x) => {
                let zero = numbers.integer(0);
                numbers.sub(&zero, at(x)?)
            }
            Course::Sum(x, y) => numbers.add(at(x)?, at(y)?),
            Course::Difference(x, y) => numbers.sub(at(x)?, at(y)?),
            Course::Product(x, y) => numbers.product(through(x, k)?, through(y, k)?, k),
            Course::Quotient(x, y, dropped) => {
                let (above, below) = (through(x, k + dropped)?, through(y, k + dropped)?);
                numbers.quotient(&above[dropped..], &below[dropped..], self.of(id))
            }
            Course::Chain => {
                let (entry, mut sum) = (curve.entry(id), None);
                for (at, &operand) in entry.step.operands().iter().enumerate() {
                    if !self.is_flat(operand) {
                        let slope = through((*entry.slopes.get(at)?)?, k - 1)?;
                        let term = numbers.chain(through(operand, k)?, slope, k);
                        sum = Some(sum.map_or(term.clone(), |sum| numbers.add(&sum, &term)));
                    }
                }
                sum?
            }
            Course::Kink(x, None) if k == 1 => site.either(at(x)?, None)?,
            Course::Kink(x, Some(y)) if k == 1 => site.either(at(x)?, Some(at(y)?))?,
            Course::Kink(..) | Course::Rough => return None,
        })
    }
}
