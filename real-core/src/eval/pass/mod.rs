//! One sweep of ball arithmetic along the tape.

mod beyond;
mod domain;
mod judge;
mod operations;
mod power;
mod remainder;
mod search;
mod whole;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub(super) use whole::{COUNT_BITS, count_too_large};

use super::Goal;
use super::instruments::count_steps;
use super::precision::{Finding, INFORMATIVE_BITS};
use super::tape::{Step, StepId, Tape};
use crate::asymptotic::Scaled;
use crate::ball::{Ball, Precision};
use crate::error::{ErrorKind, Result, check_interrupt};
use crate::exact::Rational;
use crate::functions::primitive::{Binary, Unary};
use crate::functions::{Outcome, Stall};
use crate::limits::{Limits, MAX_EXPONENT};
use crate::work;

/// The deadline and the cancel flag are looked at whenever steps with this many bits have run.
const BITS_PER_CHECK: u64 = 1 << 16;
/// A result that may be zero and lacks this many more bits than were asked for is tested for zero.
const DEFICIT_WORTH_A_PROOF: u64 = 1 << 12;
/// More than any decision asks for.
const EXACT_AGREEMENT: i64 = 1 << 62;
/// Room for the balls of a typical formula.
const USUAL_BALLS: usize = 6;

/// A step's state across the passes of one question.
#[derive(Clone)]
pub(super) struct StepState {
    pub precision: u32,
    /// Uses still to come in this pass. A step with none at the start is not needed.
    pub uses: u32,
    /// Where its outcome is, while it has uses.
    slot: u32,
}

impl StepState {
    pub fn new(precision: u32) -> StepState {
        StepState { precision, uses: 0, slot: 0 }
    }
}

/// What the refiner needs to choose the next precision.
#[derive(Default)]
pub(super) struct Report {
    /// The most bits by which a close decision falls short of being given up.
    pub shortfall: Option<u64>,
    /// The most bits by which an operand must narrow to leave an edge that it is proved to miss.
    pub wanted: u64,
    /// Whether a decision or the result has too few bits to say what is missing.
    pub is_adrift: bool,
    /// Whether a close decision found no proof, on a tape with cuts.
    pub hides_proof: bool,
}

struct Slot {
    outcome: Outcome,
    /// For a ball that excludes zero, its accuracy. For any other, the bits to which the terms that
    /// cancelled in it agree.
    agreement: i64,
}

pub(super) struct Pass<'p, 'g> {
    pub tape: &'p mut Tape<'g>,
    pub states: &'p mut [StepState],
    /// One for each step, or none if they are not kept.
    findings: &'p mut [Finding],
    pub limits: &'p Limits,
    pub goal: Goal,
    pub report: Report,
    /// The proofs tried so far.
    pub proofs: usize,
    /// The searches for a residue so far.
    searches: usize,
    /// The expansions in series that have shown no sign.
    failed_series: u32,
    slots: Vec<Slot>,
    /// By slot, the enclosures of the steps that are past the exponent range.
    far: FxHashMap<u32, Scaled>,
    free: SmallVec<[u32; 8]>,
    /// Whether any step of this pass has had no ball.
    has_stalled: bool,
    /// Since the last look at the deadline.
    bits_run: u64,
}

/// Counts the uses of every step that `root` needs.
pub(super) fn count_uses(steps: &[Step], states: &mut [StepState], root: StepId) {
    states.iter_mut().for_each(|state| state.uses = 0);
    states[root.index()].uses = 1;
    for (index, step) in steps[..=root.index()].iter().enumerate().rev() {
        if states[index].uses > 0 {
            step.for_each_operand(|operand| states[operand.index()].uses += 1);
        }
    }
}

impl<'p, 'g> Pass<'p, 'g> {
    pub fn new(
        tape: &'p mut Tape<'g>,
        states: &'p mut [StepState],
        findings: &'p mut [Finding],
        goal: Goal,
        limits: &'p Limits,
    ) -> Self {
        let slots = Vec::with_capacity(USUAL_BALLS);
        Pass {
            tape,
            states,
            findings,
            limits,
            goal,
            report: Report::default(),
            proofs: 0,
            searches: 0,
            failed_series: 0,
            slots,
            far: FxHashMap::default(),
            free: SmallVec::new(),
            has_stalled: false,
            bits_run: 0,
        }
    }

    /// The root's enclosure, or none if a decision on the way needs more precision.
    pub fn run(&mut self, root: StepId) -> Result<Option<Ball>> {
        count_uses(&self.tape.steps, self.states, root);
        let mut start = 0;
        for at in 0..self.tape.anchors.len() {
            let step = self.tape.anchors[at].step.min(root);
            self.sweep(start..step.index() + 1)?;
            start = step.index() + 1;
            let anchor = &self.tape.anchors[at];
            if anchor.step == step && self.states[step.index()].uses > 0 {
                if let Ok(ball) = self.outcome(step) {
                    anchor.cache.offer(ball, self.tape.reserve);
                }
            }
        }
        self.sweep(start..root.index() + 1)?;
        self.conclude(root)
    }

    /// Evaluates the needed steps of a stretch.
    fn sweep(&mut self, stretch: std::ops::Range<usize>) -> Result<()> {
        let (mut evaluated, mut unreported) = (0, 0);
        for index in stretch {
            let StepState { uses, precision, .. } = self.states[index];
            if uses == 0 {
                continue;
            }
            unreported += cost(&self.tape.steps[index], precision);
            self.evaluate(StepId(index as u32), Precision(precision.into()));
            evaluated += 1;
            self.bits_run += u64::from(precision);
            if self.bits_run >= BITS_PER_CHECK {
                self.bits_run = 0;
                work::spend(std::mem::take(&mut unreported));
                check_interrupt()?;
            }
        }
        work::spend(unreported);
        count_steps(evaluated);
        Ok(())
    }

    /// The commonest steps need no checks, and go straight to their slot.
    #[inline]
    fn evaluate(&mut self, id: StepId, precision: Precision) {
        let slot = self.reserve_slot(id);
        match *self.tape.step(id) {
            Step::Rational(Rational::Small(whole, 1)) if self.findings.is_empty() => {
                self.slots[slot] = Slot { outcome: Ok(whole.into()), agreement: EXACT_AGREEMENT };
            }
            Step::Binary(op @ (Binary::Add | Binary::Sub), x, y, _) if !self.has_stalled => {
                let both = self.ball(x).and_then(|a| Ok((a, self.ball(y)?)));
                self.slots[slot].outcome = both.map(|(a, b)| op.enclose(a, b, precision));
                self.record(id, slot, &[x, y]);
            }
            Step::Search(ref search) => {
                let operands = search.operands.clone();
                self.slots[slot].outcome = self.checked(id, precision);
                self.record(id, slot, &operands);
            }
            ref step => {
                let operands = step.operands();
                match self.has_stalled.then(|| self.inherited_stall(id, &operands)).flatten() {
                    Some(stall) => self.slots[slot].outcome = Err(stall),
                    None => self.slots[slot].outcome = self.checked(id, precision),
                }
                self.record(id, slot, &operands);
            }
        }
    }

    fn conclude(&mut self, root: StepId) -> Result<Option<Ball>> {
        let slot = self.states[root.index()].slot as usize;
        let short =
            self.slots[slot].outcome.as_ref().ok().filter(|ball| !self.goal.is_met_by(ball));
        if let Some(ball) = short {
            self.report.is_adrift |= self.slots[slot].agreement < INFORMATIVE_BITS;
            // Only an exact zero can meet a relative goal with a ball that contains zero. For an
            // absolute goal, a proof of zero only saves a pass, so it may fail.
            let is_relative = self.goal.relative.is_some();
            let is_costly = self
                .goal
                .deficit(ball)
                .is_some_and(|bits| bits > self.goal.bits() + DEFICIT_WORTH_A_PROOF);
            match (is_relative || is_costly).then(|| self.order(root, 0, "the leading digit")) {
                Some(Err(Stall::Failed(undecided))) if is_relative => return Err(undecided),
                _ => {}
            }
        }
        if let Err(Stall::PastRange(first)) = self.slots[slot].outcome {
            self.slots[slot].outcome = self.conclude_beyond(root, first);
        }
        match std::mem::replace(&mut self.slots[slot].outcome, Err(Stall::TooWide)) {
            Ok(ball) => Ok(Some(ball)),
            Err(Stall::TooWide | Stall::PastRange(_)) => Ok(None),
            // An interrupted kernel gives (−∞, ∞), which can look like another failure.
            Err(Stall::Failed(error)) => check_interrupt().and(Err(error)),
        }
    }

    /// The reason why a step cannot be evaluated, if an operand gives one. Having no value comes
    /// before any other failure, and a failure before a lack of precision.
    #[cold]
    fn inherited_stall(&self, id: StepId, operands: &[StepId]) -> Option<Stall> {
        let needed =
            if matches!(self.tape.step(id), Step::Select(..)) { &operands[..1] } else { operands };
        let rank = |stall: &&Stall| match stall {
            Stall::Failed(error) if error.kind() == ErrorKind::Undefined => 0,
            Stall::Failed(_) => 1,
            _ => 2,
        };
        needed
            .iter()
            .filter_map(|&operand| self.outcome(operand).as_ref().err())
            .filter(|stall| !matches!(stall, Stall::PastRange(_)))
            .min_by_key(rank)
            .cloned()
    }

    /// Gives a step a slot. Its last content stays until it is overwritten.
    #[inline]
    fn reserve_slot(&mut self, id: StepId) -> usize {
        let slot = self.free.pop().unwrap_or_else(|| {
            self.slots.push(Slot { outcome: Err(Stall::TooWide), agreement: 0 });
            self.slots.len() as u32 - 1
        });
        self.states[id.index()].slot = slot;
        slot as usize
    }

    /// Notes what a step's new outcome shows, and frees the operands that have no more uses.
    #[inline(always)]
    fn record(&mut self, id: StepId, slot: usize, operands: &[StepId]) {
        if let Ok(ball) = &self.slots[slot].outcome {
            let accuracy = ball.accuracy();
            if let Some(finding) = self.findings.get_mut(id.index()) {
                *finding = Finding::of(ball, accuracy);
            }
            let agreement = if accuracy > 0 || ball.is_exact() {
                accuracy
            } else {
                self.cancellation(id, ball, operands)
            };
            let is_in_range = match accuracy >= INFORMATIVE_BITS {
                true => ball.is_zero() || ball.approximate().1.abs() <= MAX_EXPONENT,
                false => self.may_be_in_range(ball, operands),
            };
            self.slots[slot].agreement = agreement;
            if !is_in_range {
                self.slots[slot].outcome = Err(Stall::PastRange(id));
            }
        }
        if self.slots[slot].outcome.is_err() {
            self.go_beyond(id);
        }
        for operand in operands {
            let state = &mut self.states[operand.index()];
            state.uses -= 1;
            if state.uses == 0 {
                self.free.push(state.slot);
            }
        }
    }

    /// A high power of what may be zero may be zero too.
    #[cold]
    fn may_be_in_range(&self, wide: &Ball, operands: &[StepId]) -> bool {
        wide.upper_abs().exponent() >= -MAX_EXPONENT
            || operands.iter().any(|&x| self.ball(x).is_ok_and(|x| x.sign().is_none()))
    }

    /// The agreement of a ball that may contain zero.
    #[cold]
    fn cancellation(&self, id: StepId, ball: &Ball, operands: &[StepId]) -> i64 {
        let radius = ball.radius().exponent();
        let known = operands.iter().filter_map(|&operand| {
            Some((self.outcome(operand).as_ref().ok()?, self.agreement(operand)))
        });
        if !ball.is_finite() {
            i64::MIN / 4
        } else if matches!(self.tape.step(id), Step::Binary(Binary::Add | Binary::Sub, ..)) {
            // The size of the largest term, as it was before any cancellation.
            let size = |(term, agreement): (&Ball, i64)| match term.sign() {
                Some(_) => term.upper_abs().exponent(),
                None => term.radius().exponent().saturating_add(agreement),
            };
            known.map(size).max().unwrap_or(0).saturating_sub(radius)
        } else {
            let inherited = known
                .filter(|(operand, _)| operand.sign().is_none())
                .map(|(_, agreement)| agreement)
                .min();
            inherited.unwrap_or(-radius)
        }
    }

    #[inline]
    pub fn outcome(&self, id: StepId) -> &Outcome {
        &self.slots[self.states[id.index()].slot as usize].outcome
    }

    #[inline]
    pub fn ball(&self, id: StepId) -> Outcome<&Ball> {
        self.outcome(id).as_ref().map_err(Stall::clone)
    }

    #[inline]
    fn precision(&self, id: StepId) -> Precision {
        Precision(self.states[id.index()].precision.into())
    }

    pub fn agreement(&self, id: StepId) -> i64 {
        self.slots[self.states[id.index()].slot as usize].agreement
    }

    /// Puts a step of the same value, and its ball, in the place of one that still has uses.
    pub fn replace(&mut self, id: StepId, step: Step<'g>, ball: Ball) {
        let state = &self.states[id.index()];
        if let Some(finding) = self.findings.get_mut(id.index()) {
            *finding = Finding::of(&ball, ball.accuracy());
        }
        let first = self.tape.anchors.partition_point(|anchor| anchor.step < id);
        for anchor in self.tape.anchors[first..].iter().take_while(|anchor| anchor.step == id) {
            anchor.cache.offer(&ball, self.tape.reserve);
        }
        self.slots[state.slot as usize] = Slot { agreement: ball.accuracy(), outcome: Ok(ball) };
        self.tape.steps[id.index()] = step;
    }
}

/// About how many short operations a step is worth. Products grow as the length to the power 3/2,
/// which is roughly so from ten limbs to some thousands.
#[inline]
fn cost(step: &Step, precision: u32) -> u64 {
    let limbs = u64::from(precision / 64);
    let product = || if limbs < 16 { 1 } else { limbs * limbs.isqrt() / 32 };
    let elementary = || (4 + u64::from((limbs + 1).ilog2()) * 3) * product();
    match step {
        // A kernel that may decline long work sums a series with about as many terms as bits.
        Step::Unary(Unary::Kernel(function), ..) | Step::Binary(Binary::Kernel(function), ..)
            if function.descriptor().declines.is_some() =>
        {
            (4 + limbs / 2).min(32) * elementary()
        }
        Step::Unary(Unary::Kernel(_), ..)
        | Step::Binary(Binary::Pow | Binary::Kernel(_), ..)
        | Step::Constant(_) => elementary(),
        Step::Unary(
            Unary::Root(_) | Unary::RootOfSize | Unary::Power(_) | Unary::Reciprocal,
            ..,
        )
        | Step::Binary(Binary::Mul | Binary::Div, ..) => product(),
        _ => 1 + limbs / 64,
    }
}
