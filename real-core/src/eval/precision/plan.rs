//! Chooses a precision for each step from estimates of how much it amplifies errors.
//!
//! Nothing here vouches for a digit: a poor plan costs another pass.

use super::estimate::{Estimate, Finding};
use crate::ball::{Ball, Precision};
use crate::error::Result;
use crate::eval::Goal;
use crate::eval::pass::{StepState, count_uses};
use crate::eval::tape::{Step, StepId, Tape};
use crate::functions::Sizes;
use crate::functions::primitive::{Binary, Unary};
use crate::graph::Reserve;
use crate::limits::Limits;

const GUESS_PRECISION: Precision = Precision(64);
/// Every step keeps this many accurate bits, so that its errors stay linear and its sign known.
const LEAST_BITS: f64 = 40.0;
/// Bits on top of each estimate, and the share of it on top of those.
const MARGIN_BITS: f64 = 24.0;
const MARGIN_SHARE: f64 = 1.01;
/// A reserve is this share of the highest precision, so passes over a growing chain thin out geometrically.
const RESERVE_SHARE: f64 = 0.25;
/// A guess whose exponent passes twice all measured ones by twice this has left the true orbit.
const RUNAWAY_EXPONENT: i64 = 1 << 9;
/// Planning a step costs about this many operations on balls.
const WORK_PER_STEP: u64 = 4;

/// Raises precisions to what the estimates ask for. Returns whether any rose by much.
pub(super) fn plan(
    tape: &Tape,
    states: &mut [StepState],
    findings: &[Finding],
    root: StepId,
    goal: Goal,
    limits: &Limits,
) -> Result<bool> {
    count_uses(&tape.steps, states, root);
    crate::work::spend(WORK_PER_STEP * tape.steps.len() as u64);
    let sizes: Vec<f64> =
        guess(&tape.steps, states, findings).iter().map(|estimate| estimate.size()).collect();
    // A step's need is -log₂ of the error that it may have.
    let mut needs = vec![f64::NEG_INFINITY; sizes.len()];
    let relative = goal.relative.map(|bits| bits as f64 - sizes[root.index()]);
    let absolute = goal.absolute.map(|bits| bits as f64);
    needs[root.index()] = relative.into_iter().chain(absolute).fold(f64::INFINITY, f64::min);
    let margin = MARGIN_BITS + (sizes.len() as f64).log2();
    let mut highest = 0.0_f64;
    for index in (0..=root.index()).rev().filter(|&index| states[index].uses > 0) {
        let need = needs[index].max(LEAST_BITS - sizes[index]);
        for (operand, operand_need) in
            operand_needs(&tape.steps[index], need, sizes[index], &sizes).into_iter().flatten()
        {
            needs[operand.index()] = log_sum(needs[operand.index()], operand_need);
        }
        // From here on the entry holds the step's precision.
        needs[index] = (need + sizes[index]) * MARGIN_SHARE + margin;
        if !is_exact_leaf(&tape.steps[index]) {
            highest = highest.max(need + sizes[index]);
        }
    }
    if highest > limits.working_bits as f64 {
        return Err(limits.too_precise());
    }
    let reserve = if tape.reserve == Reserve::ForNextLink { highest * RESERVE_SHARE } else { 0.0 };
    let mut has_risen = false;
    for (state, planned) in states.iter_mut().zip(needs).filter(|(state, _)| state.uses > 0) {
        let planned = (planned + reserve).min(limits.working_bits as f64) as u32;
        has_risen |= planned > state.precision.saturating_add(32);
        state.precision = state.precision.max(planned);
    }
    Ok(has_risen)
}

fn is_exact_leaf(step: &Step) -> bool {
    matches!(step, Step::Float(_)) || matches!(step, Step::Rational(x) if x.is_integer())
}

/// log₂(2^a + 2^b).
fn log_sum(a: f64, b: f64) -> f64 {
    let (low, high) = if a < b { (a, b) } else { (b, a) };
    if high - low < 30.0 { high + (1.0 + (low - high).exp2()).log2() } else { high }
}

/// What each operand's need is, for a step with this need and size.
fn operand_needs(step: &Step, need: f64, value: f64, sizes: &[f64]) -> [Option<(StepId, f64)>; 3] {
    let size = |id: StepId| sizes[id.index()];
    match *step {
        Step::Same(x) => [Some((x, need)), None, None],
        Step::Select(_, x, y) => [Some((x, need)), Some((y, need)), None],
        Step::Unary(op, x, _) => {
            let ratio = value - size(x);
            let need = match op {
                Unary::Neg
                | Unary::Shift(_)
                | Unary::Reciprocal
                | Unary::Root(_)
                | Unary::RootOfSize => need + ratio,
                Unary::Power(n) => need + ratio + f64::from(n).abs().max(1.0).log2(),
                Unary::Kernel(function) => {
                    need + function
                        .kernel()
                        .map_or(0.0, |kernel| (kernel.slope)(Sizes { argument: size(x), value }))
                }
                Unary::Round(_) if need < -2.0 => need,
                Unary::Round(_) | Unary::Whole(_) => LEAST_BITS,
                Unary::Sign | Unary::Test(_) => f64::NEG_INFINITY,
            };
            [Some((x, need)), None, None]
        }
        Step::Binary(op, x, y, _) => {
            let (a, b) = (size(x), size(y));
            let slopes = match op {
                Binary::Add | Binary::Sub | Binary::Min | Binary::Max => (0.0, 0.0),
                Binary::Mul => (b, a),
                Binary::Div => (-b, a - 2.0 * b),
                Binary::Pow => (value + b - a, value + (a.abs() + 1.0).log2()),
                Binary::Scale => (value - a, f64::NEG_INFINITY),
                Binary::Exponent => return [Some((x, b.exp2() + 8.0 - a)), None, None],
                Binary::Kernel(function) => function
                    .pair_kernel()
                    .map_or((0.0, 0.0), |kernel| (kernel.slopes)([a, b], value).into()),
            };
            [Some((x, need + slopes.0)), Some((y, need + slopes.1)), None]
        }
        _ => [None; 3],
    }
}

/// An estimate for every step. Where the balls grew too wide, it follows their midpoints on: in a
/// chaotic chain that is another orbit, but one that loses bits at the same rate.
fn guess(steps: &[Step], states: &[StepState], findings: &[Finding]) -> Vec<Estimate> {
    let mut estimates: Vec<Estimate> = Vec::with_capacity(steps.len());
    let (mut largest_measured, mut highest_hidden) = (0, i64::MAX);
    for ((step, state), &finding) in steps.iter().zip(states).zip(findings) {
        // What is left of a value after its whole part is taken off is small, however huge it was.
        if state.uses > 0 && matches!(step, Step::Unary(Unary::Round(_), ..)) {
            highest_hidden = 0;
        }
        let bound = match finding {
            Finding::About(mantissa, exponent) => {
                largest_measured = exponent.abs().max(largest_measured);
                estimates.push(Estimate { mantissa: mantissa.into(), exponent });
                continue;
            }
            _ if state.uses == 0 => {
                estimates.push(Estimate::below(0));
                continue;
            }
            Finding::Below(exponent) => exponent,
            Finding::Nothing => i64::MAX,
        };
        let ball = guess_step(step, &estimates);
        let estimate = Estimate::of(&ball);
        let is_sound = ball.accuracy() > 1 && estimate.exponent <= bound;
        let is_sane = |exponent: i64| exponent.abs() / 2 <= largest_measured + RUNAWAY_EXPONENT;
        // Where cancellation hides the size, the most that it can be asks least of the operands.
        let hidden =
            Some(ball.upper_abs().exponent()).filter(|&exponent| is_sane(exponent)).unwrap_or(0);
        estimates.push(match is_sound && is_sane(estimate.exponent) && estimate.mantissa != 0.0 {
            true => estimate,
            false => Estimate::below(bound.min(hidden).min(highest_hidden)),
        });
    }
    estimates
}

fn guess_step(step: &Step, estimates: &[Estimate]) -> Ball {
    let ball = |id: StepId| estimates[id.index()].ball();
    // A guess is never zero, so false is -1.
    let truth = |holds: bool| Ball::from_f64(if holds { 1.0 } else { -1.0 });
    match *step {
        Step::Same(x) | Step::Unary(Unary::Whole(_), x, _) => ball(x),
        Step::Unary(Unary::Round(_), x, _) => match estimates[x.index()] {
            Estimate { mantissa, exponent: exponent @ 1..50 } => {
                Ball::from_f64((mantissa * (exponent as f64).exp2()).trunc())
            }
            _ => ball(x),
        },
        Step::Unary(Unary::Sign, x, _) => Ball::from_f64(estimates[x.index()].mantissa.signum()),
        Step::Unary(Unary::Test(comparison), x, _) => {
            truth(comparison.holds(estimates[x.index()].mantissa.total_cmp(&0.0)))
        }
        Step::Select(condition, x, y) => {
            ball(if estimates[condition.index()].mantissa > 0.0 { x } else { y })
        }
        Step::Binary(Binary::Exponent, x, ..) => (estimates[x.index()].exponent - 1).into(),
        Step::Binary(Binary::Scale, x, n, _) => {
            let Estimate { mantissa, exponent } = estimates[n.index()];
            ball(x).mul_2exp((mantissa * (exponent as f64).exp2()).round() as i64)
        }
        Step::Unary(op, x, _) => op.enclose(&ball(x), GUESS_PRECISION),
        Step::Binary(op, x, y, _) => op.enclose(&ball(x), &ball(y), GUESS_PRECISION),
        _ => Ball::unbounded(),
    }
}
