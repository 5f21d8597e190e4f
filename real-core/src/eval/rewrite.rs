//! Replaces steps by cheaper ones of the same value.
//!
//! It runs after a pass and touches only steps that the pass gave a value. So no rewrite can give
//! a value to what has none: `ln(-2) + ln(-3)` has failed before it could become `ln(6)`.

use super::instruments::Shortcut;
use super::pass::{StepState, count_uses};
use super::precision::Finding;
use super::tape::{Step, StepId, Tape, merge_equal_steps};
use crate::exact::Rational;
use crate::functions::Function;
use crate::functions::primitive::{Binary, Unary};

/// Sizes below 2 to this power can be multiplied without leaving the range.
const MODERATE_EXPONENT: i64 = 1 << 58;
/// Adding 1 to less than 2 to this power loses bits worth saving.
const SMALL_EXPONENT: i64 = -32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effect {
    /// The last pass's findings about lost bits still hold.
    Cheaper,
    /// Terms that cancel were removed.
    Cancelled,
}

struct Rewriter<'r, 'g> {
    steps: &'r mut [Step<'g>],
    states: &'r mut [StepState],
    findings: &'r mut [Finding],
    effect: Effect,
}

pub(super) fn rewrite(
    tape: &mut Tape,
    states: &mut [StepState],
    findings: &mut [Finding],
    root: StepId,
) -> Effect {
    if !Shortcut::Rewrites.is_on() {
        return Effect::Cheaper;
    }
    count_uses(&tape.steps, states, root);
    merge_equal_steps(&mut tape.steps, |index| states[index].uses > 0);
    count_uses(&tape.steps, states, root);
    // An anchor's step must keep its value.
    for anchor in &tape.anchors {
        let state = &mut states[anchor.step.index()];
        state.uses += u32::from(state.uses > 0);
    }
    let mut rewriter =
        Rewriter { steps: &mut tape.steps, states, findings, effect: Effect::Cheaper };
    for id in (0..=root.0).map(StepId) {
        let has_value = rewriter.states[id.index()].uses > 0
            && !matches!(rewriter.findings[id.index()], Finding::Nothing);
        if let Some(simpler) = has_value.then(|| rewriter.simpler(id)).flatten() {
            rewriter.steps[id.index()] = simpler;
        }
    }
    rewriter.effect
}

/// sinᵃ(x)·cosᵇ(x).
#[derive(Clone, Copy)]
struct Trigonometric {
    argument: StepId,
    sines: i8,
    cosines: i8,
}

impl<'g> Rewriter<'_, 'g> {
    fn simpler(&mut self, id: StepId) -> Option<Step<'g>> {
        match self.steps[id.index()] {
            Step::Unary(Unary::Kernel(outer), x, _) => match (outer, &self.steps[x.index()]) {
                (Function::Exp, &Step::Unary(Unary::Kernel(Function::Ln), inner, _))
                | (Function::Ln, &Step::Unary(Unary::Kernel(Function::Exp), inner, _)) => {
                    Some(self.same(inner))
                }
                (Function::Ln, &Step::Binary(Binary::Add, a, b, _)) => {
                    let (_, rest) =
                        [(a, b), (b, a)].into_iter().find(|&(one, _)| self.is_one(one))?;
                    self.without_cancelling(Function::Ln1p, rest)
                }
                _ => None,
            },
            Step::Binary(Binary::Sub, x, y, _) if self.is_one(y) => {
                let argument = self
                    .kernel_argument(x, Function::Exp)
                    .filter(|_| self.states[x.index()].uses == 1)?;
                self.without_cancelling(Function::Expm1, argument)
            }
            Step::Binary(op @ (Binary::Add | Binary::Sub), x, y, origin) => {
                self.sum(op, x, y, origin)
            }
            Step::Binary(op @ (Binary::Mul | Binary::Div), x, y, origin) => {
                self.product(op, x, y, origin)
            }
            _ => None,
        }
    }

    fn is_one(&self, id: StepId) -> bool {
        matches!(self.steps[id.index()], Step::Rational(Rational::Small(1, 1)))
    }

    /// `ln1p` or `expm1` of an argument so small that 1 would swamp it.
    fn without_cancelling(&mut self, function: Function, argument: StepId) -> Option<Step<'g>> {
        let Finding::About(_, ..SMALL_EXPONENT) = self.findings[argument.index()] else {
            return None;
        };
        self.states[argument.index()].uses += 1;
        self.effect = Effect::Cancelled;
        Some(Step::Unary(Unary::Kernel(function), argument, function))
    }

    fn same(&mut self, id: StepId) -> Step<'g> {
        self.states[id.index()].uses += 1;
        Step::Same(id)
    }

    fn cancelled(&mut self, value: Rational) -> Option<Step<'g>> {
        self.effect = Effect::Cancelled;
        Some(Step::Rational(value))
    }

    /// Whether nothing else reads these steps, so that they are free to be reused.
    fn are_private(&self, x: StepId, y: StepId) -> bool {
        self.states[x.index()].uses == 1 && self.states[y.index()].uses == 1
    }

    /// Puts a new step, which has a value, in the place of a private one.
    fn reuse(&mut self, id: StepId, step: Step<'g>) -> StepId {
        self.steps[id.index()] = match step {
            Step::Binary(op, x, y, _) => match (&self.steps[x.index()], &self.steps[y.index()]) {
                (Step::Rational(x), Step::Rational(y)) => {
                    op.fold(x, y).map_or(step, Step::Rational)
                }
                _ => step,
            },
            _ => step,
        };
        self.findings[id.index()] = Finding::Below(i64::MAX);
        id
    }

    fn kernel_argument(&self, id: StepId, function: Function) -> Option<StepId> {
        match self.steps[id.index()] {
            Step::Unary(Unary::Kernel(found), x, _) if found == function => Some(x),
            _ => None,
        }
    }

    fn is_moderate(&self, id: StepId) -> bool {
        matches!(self.findings[id.index()], Finding::About(_, exponent) if exponent.abs() < MODERATE_EXPONENT)
    }

    fn is_positive(&self, id: StepId) -> bool {
        matches!(self.findings[id.index()], Finding::About(mantissa, _) if mantissa > 0.0)
    }

    fn sum(&mut self, op: Binary, x: StepId, y: StepId, origin: Function) -> Option<Step<'g>> {
        if x == y {
            return match op {
                Binary::Add => Some(Step::Unary(Unary::Shift(1), x, origin)),
                _ => self.cancelled(Rational::ZERO),
            };
        } else if !self.are_private(x, y) {
            return None;
        }
        // ln a ± ln b: both logarithms have values, so a and b are positive.
        if let (Some(a), Some(b)) =
            (self.kernel_argument(x, Function::Ln), self.kernel_argument(y, Function::Ln))
        {
            if !self.is_moderate(a) || !self.is_moderate(b) {
                return None;
            }
            let inner = if op == Binary::Add { Binary::Mul } else { Binary::Div };
            let argument = self.reuse(x.max(y), Step::Binary(inner, a, b, origin));
            return Some(Step::Unary(Unary::Kernel(Function::Ln), argument, Function::Ln));
        }
        // a·f ± b·f
        let (&Step::Binary(Binary::Mul, p, q, _), &Step::Binary(Binary::Mul, r, s, _)) =
            (&self.steps[x.index()], &self.steps[y.index()])
        else {
            return None;
        };
        let ((factor, a), (_, b)) = [(p, q), (q, p)]
            .into_iter()
            .flat_map(|left| [(left, (r, s)), (left, (s, r))])
            .find(|(left, right)| left.0 == right.0)?;
        let coefficient = self.reuse(x.max(y), Step::Binary(op, a, b, origin));
        Some(Step::Binary(Binary::Mul, coefficient, factor, Function::Mul))
    }

    fn product(&mut self, op: Binary, x: StepId, y: StepId, origin: Function) -> Option<Step<'g>> {
        let is_zero = |id: StepId| matches!(&self.steps[id.index()], Step::Rational(value) if value.is_zero());
        let inverts = |x: StepId, y: StepId| matches!(self.steps[x.index()], Step::Unary(Unary::Reciprocal, inner, _) if inner == y);
        if is_zero(x) || is_zero(y) {
            return Some(Step::Rational(Rational::ZERO));
        } else if op == Binary::Mul && (inverts(x, y) || inverts(y, x)) {
            return self.cancelled(Rational::ONE);
        } else if x == y {
            return if op == Binary::Div { self.cancelled(Rational::ONE) } else { None };
        } else if !self.are_private(x, y) {
            return None;
        }
        let (later, sum) = (x.max(y), if op == Binary::Mul { Binary::Add } else { Binary::Sub });
        match (&self.steps[x.index()], &self.steps[y.index()]) {
            (
                &Step::Unary(exp @ Unary::Kernel(Function::Exp), a, _),
                &Step::Unary(Unary::Kernel(Function::Exp), b, _),
            ) => {
                let exponent = self.reuse(later, Step::Binary(sum, a, b, origin));
                Some(Step::Unary(exp, exponent, Function::Exp))
            }
            (&Step::Binary(Binary::Pow, base, a, _), &Step::Binary(Binary::Pow, other, b, _))
                if base == other && self.is_positive(base) =>
            {
                let exponent = self.reuse(later, Step::Binary(sum, a, b, origin));
                Some(Step::Binary(Binary::Pow, base, exponent, Function::Pow))
            }
            // The new exponent is negative only if a negative power or a divisor shows that the
            // base is not zero.
            (&Step::Unary(Unary::Power(a), base, _), &Step::Unary(Unary::Power(b), other, _))
                if base == other =>
            {
                let exponent = if op == Binary::Mul { a.checked_add(b) } else { a.checked_sub(b) };
                Some(Step::Unary(Unary::Power(exponent?), base, Function::Pow))
            }
            _ => self.trigonometric_product(op, x, y),
        }
    }

    fn trigonometric(&self, id: StepId) -> Option<Trigonometric> {
        let (id, power) = match self.steps[id.index()] {
            Step::Unary(Unary::Reciprocal, inner, _) => (inner, -1),
            _ => (id, 1),
        };
        let Step::Unary(Unary::Kernel(function), argument, _) = self.steps[id.index()] else {
            return None;
        };
        let (sines, cosines) = match function {
            Function::Sin => (1, 0),
            Function::Cos => (0, 1),
            Function::Tan => (1, -1),
            Function::Cot => (-1, 1),
            _ => return None,
        };
        Some(Trigonometric { argument, sines: sines * power, cosines: cosines * power })
    }

    /// The result divides by a sine or a cosine only if a factor or the divisor shows it is not zero.
    fn trigonometric_product(&mut self, op: Binary, x: StepId, y: StepId) -> Option<Step<'g>> {
        let (left, right) = (self.trigonometric(x)?, self.trigonometric(y)?);
        if left.argument != right.argument {
            return None;
        }
        let sign = if op == Binary::Mul { 1 } else { -1 };
        let call = |function: Function, argument: StepId| {
            Step::Unary(Unary::Kernel(function), argument, function)
        };
        let (argument, earlier, later) = (left.argument, x.min(y), x.max(y));
        let step = match (left.sines + sign * right.sines, left.cosines + sign * right.cosines) {
            (0, 0) => Step::Rational(Rational::ONE),
            (1, 0) => call(Function::Sin, argument),
            (0, 1) => call(Function::Cos, argument),
            (1, -1) => call(Function::Tan, argument),
            (-1, 1) => call(Function::Cot, argument),
            (-1, 0) => Step::Unary(
                Unary::Reciprocal,
                self.reuse(later, call(Function::Sin, argument)),
                Function::Csc,
            ),
            (0, -1) => Step::Unary(
                Unary::Reciprocal,
                self.reuse(later, call(Function::Cos, argument)),
                Function::Sec,
            ),
            (1, 1) => {
                let doubled =
                    self.reuse(earlier, Step::Unary(Unary::Shift(1), argument, Function::Mul));
                Step::Unary(
                    Unary::Shift(-1),
                    self.reuse(later, call(Function::Sin, doubled)),
                    Function::Mul,
                )
            }
            _ => return None,
        };
        // A reciprocal's inner step may stay alive for others, so this is one use more.
        self.states[argument.index()].uses += 1;
        Some(step)
    }
}
