//! Runs passes at rising precision until a goal is met.

mod estimate;
mod plan;

pub(super) use estimate::{Finding, INFORMATIVE_BITS};

use super::attempts::{Attempt, Stop};
use super::goal::{GUARD_BITS, Goal};
use super::pass::{Pass, Report, StepState};
use super::rewrite;
use super::tape::{StepId, Tape};
use crate::ball::Ball;
use crate::error::{Result, check_interrupt};
use crate::graph::Reserve;
use crate::limits::Limits;

/// A costly question starts with a pass at this precision, which finds sizes, takes branches and
/// proves domains, so that the full pass is short and rewritten.
const PROBE_BITS: u64 = 128;
const PROBE_ABOVE_BITS: u64 = 1024;
/// A tape longer than this that loses more than `LOSS_WORTH_PLANNING` bits gets a precision for each step.
const STEPS_WORTH_PLANNING: usize = 32;
const LOSS_WORTH_PLANNING: u64 = 256;
/// Other tapes keep no findings in their first pass, which mostly suffices. A short one is cheap to
/// run again, and for a long one they are a third of the memory.
const RECORDED_STEPS: std::ops::Range<usize> = 16..1 << 14;

/// How a tape's cuts fell short.
pub(super) struct Shortfall {
    /// The enclosure that they gave, if any.
    pub ball: Option<Ball>,
    /// The bits that it lacks, if it tells.
    deficit: Option<u64>,
    /// Whether a close decision was left open, for want of what lies below them.
    pub hides_proof: bool,
}

impl Shortfall {
    /// What cuts of this many bits should have instead.
    pub fn raised(&self, bits: u64) -> u64 {
        bits.saturating_add(self.deficit.map_or(3 * bits, |deficit| deficit + 64))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Occasion {
    Question,
    /// Cached parts of this graph have proved too coarse, as when each link of a chain is printed.
    Repeat,
    /// The prover comes next, so every rounding must be decided, even one too small to matter.
    Proof,
}

/// The passes of one question over one tape.
pub(super) struct Refiner<'g, 'l> {
    tape: &'l mut Tape<'g>,
    states: Vec<StepState>,
    /// Empty until a pass may be followed by a plan or a rewrite.
    findings: Vec<Finding>,
    root: StepId,
    goal: Goal,
    limits: &'l Limits,
    /// The precision that every step has at least.
    uniform: u64,
    /// Passes that fell short, and how many of them led to a plan.
    retries: u32,
    plans: u32,
}

impl<'g, 'l> Refiner<'g, 'l> {
    #[inline]
    pub fn new(tape: &'l mut Tape<'g>, root: StepId, goal: Goal, limits: &'l Limits) -> Self {
        if tape.anchors.len() > 1 {
            tape.anchors.sort_unstable_by_key(|anchor| anchor.step);
        }
        Refiner {
            tape,
            states: Vec::new(),
            findings: Vec::new(),
            root,
            goal,
            limits,
            uniform: 0,
            retries: 0,
            plans: 0,
        }
    }

    /// Aims at `bits` and stops at the goal.
    pub fn refine(&mut self, bits: u64, occasion: Occasion) -> Attempt<Ball> {
        let steps = self.tape.steps.len();
        let usual = bits.max(self.tape.cuts.reserved_bits)
            + GUARD_BITS
            + u64::from(steps.max(1).ilog2()) * 3 / 2;
        let usual = usual.next_multiple_of(64).min(self.limits.working_bits).max(2);
        // A number that aims past its goal is being refined bit by bit, and has been probed before.
        let is_new = bits <= self.goal.bits() && self.tape.cuts.reserved_bits == 0;
        let mut is_probe = usual > PROBE_ABOVE_BITS && steps > 1 && is_new;
        self.uniform = if is_probe { PROBE_BITS } else { usual };
        self.states = vec![StepState::new(self.uniform as u32); steps];
        if usual > PROBE_ABOVE_BITS || RECORDED_STEPS.contains(&steps) {
            self.findings = vec![Finding::Nothing; steps];
        }
        let mut is_rewritten = false;
        loop {
            let mut pass =
                Pass::new(self.tape, &mut self.states, &mut self.findings, self.goal, self.limits);
            let ball = pass.run(self.root)?;
            let report = pass.report;
            let is_done = |ball: &Ball| match occasion {
                Occasion::Proof if report.is_adrift => self.goal.is_exceeded_by(ball),
                _ => self.goal.is_met_by(ball),
            };
            let ball = match ball {
                Some(ball) if is_done(&ball) => return Ok(ball),
                ball => ball,
            };
            check_interrupt()?;
            // More precision helps only if the cuts have bits that this pass did not use.
            let is_spent = |accuracy| report.hides_proof || accuracy < self.uniform as i64 + 32;
            if self.tape.cuts.least_accuracy.is_some_and(is_spent) && !is_probe {
                let (deficit, hides_proof) =
                    (self.deficit(ball.as_ref(), &report), report.hides_proof);
                return Err(Stop::Coarse(Box::new(Shortfall { ball, deficit, hides_proof })));
            }
            if self.findings.is_empty() {
                self.findings = vec![Finding::Nothing; steps];
                // A few missing bits need no plan, and cost less than finding out how to rewrite.
                let deficit = self.deficit(ball.as_ref(), &report);
                if deficit.is_none_or(|bits| bits > LOSS_WORTH_PLANNING / 2) {
                    continue;
                }
            } else if !is_rewritten {
                is_rewritten = true;
                // Terms that cancel may be gone, and with them the need for more precision.
                if rewrite::rewrite(self.tape, &mut self.states, &mut self.findings, self.root)
                    == rewrite::Effect::Cancelled
                {
                    continue;
                }
            }
            self.escalate(ball.as_ref(), &report, usual, occasion)?;
            is_probe = false;
        }
    }

    /// The bits that a pass fell short by, if its ball tells.
    fn deficit(&self, ball: Option<&Ball>, report: &Report) -> Option<u64> {
        ball.filter(|ball| ball.is_finite() && !report.is_adrift)
            .and_then(|ball| self.goal.deficit(ball))
    }

    fn escalate(
        &mut self,
        ball: Option<&Ball>,
        report: &Report,
        usual: u64,
        occasion: Occasion,
    ) -> Result<()> {
        let deficit = self.deficit(ball, report);
        let is_lossy = |deficit: u64| self.uniform + deficit > usual + LOSS_WORTH_PLANNING;
        let is_long = self.tape.steps.len() > STEPS_WORTH_PLANNING;
        // A bounded function of a wide ball shows a deficit that more bits do not reduce.
        let is_stuck = self.retries == 2 && deficit.is_some();
        let needs_plan = report.is_adrift
            || is_stuck
            || is_long && self.plans == 0 && deficit.is_some_and(is_lossy);
        self.retries += 1;
        let wanted = if deficit.is_some() { 0 } else { report.wanted };
        if needs_plan && wanted == 0 {
            if occasion == Occasion::Repeat {
                self.tape.reserve = Reserve::ForNextLink;
            }
            let has_risen = plan::plan(
                self.tape,
                &mut self.states,
                &self.findings,
                self.root,
                self.goal,
                self.limits,
            )?;
            self.plans += 1;
            if has_risen && self.plans <= 2 {
                return Ok(());
            }
        }
        let growth = 3 * self.uniform.max(64);
        let increment = match (deficit, report.shortfall) {
            (Some(deficit), _) if self.retries <= 2 => deficit + GUARD_BITS + 18,
            (Some(deficit), _) => (deficit + 64).max(self.uniform / 2),
            (_, Some(shortfall)) if !report.is_adrift && wanted == 0 => growth.min(shortfall + 64),
            _ => growth.max(wanted.saturating_add(usual)),
        };
        let least = deficit.filter(|_| self.retries == 1).unwrap_or(wanted);
        self.raise(increment.max(usual.saturating_sub(self.uniform)), least)
    }

    /// Adds bits to every step, up to the limit. Fails if that leaves less than `least`.
    fn raise(&mut self, increment: u64, least: u64) -> Result<()> {
        let most = self.limits.working_bits;
        let room = most.saturating_sub(self.uniform);
        if room == 0 || least > room {
            return Err(self.limits.too_precise());
        }
        let increment = increment.min(room);
        self.uniform += increment;
        for state in &mut self.states {
            state.precision = (u64::from(state.precision) + increment).min(most) as u32;
        }
        Ok(())
    }
}
