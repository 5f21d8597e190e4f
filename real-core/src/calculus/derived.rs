//! Writes a curve's derivative as another curve, for when the point is not known in advance.
//!
//! At a kink or a step it has [`Fault::NoRule`] in place of a value. So wherever it has a value,
//! the curve is smooth.

use crate::exact::Rational;
use crate::functions::Function;
use crate::functions::primitive::{Binary, Fault, StepId, Steps, Unary};
use crate::graph::{Aim, Curve, Step};
use crate::{Comparison, Rounding};

/// A step's derivative, or none if it does not depend on what is varied.
type Change = Option<StepId>;

impl Curve {
    /// The derivative by the variable, or by a parameter.
    pub(super) fn derived(&self, by: &Step) -> Curve {
        let mut curve = self.compact();
        let mut changes: Vec<Change> = Vec::new();
        for id in (0..=curve.result.0).map(StepId) {
            let (step, origin) = (curve.entry(id).step.clone(), curve.entry(id).origin);
            let own = Vec::from_iter(step.operands().iter().map(|x| changes[x.index()]));
            curve.origin = origin;
            changes.push(match own.iter().any(Option::is_some) {
                true => Some(curve.change(id, &step, &own, by)),
                false => (step == *by).then(|| curve.integer(1)),
            });
        }
        // The product keeps the need for the curve itself to have a value.
        let zero = curve.integer(0);
        let nothing = curve.binary(Binary::Mul, zero, curve.result);
        curve.result = curve.total([changes[curve.result.index()], Some(nothing)]);
        curve.compact()
    }

    fn compact(&self) -> Curve {
        let mut curve = Curve::new();
        curve.result = curve.inline(self, |curve, leaf| curve.push(leaf.clone()));
        curve
    }

    /// Whether it is written with anything that can be discontinuous.
    fn may_jump(&self) -> bool {
        self.steps().any(|step| {
            matches!(
                step,
                Step::Unary(Unary::Round(_) | Unary::Sign | Unary::Test(_), _)
                    | Step::Binary(Binary::Exponent | Binary::Kernel(Function::Atan2), ..)
                    | Step::Inner(..)
            )
        })
    }

    /// The derivative of a step, from those of its operands.
    fn change(&mut self, id: StepId, step: &Step, own: &[Change], by: &Step) -> StepId {
        let change = self.change_if_smooth(id, step, own);
        // An integral would fill this gap by a limit that need not be continuous in the parameter.
        if let (&Step::Binary(Binary::Div, _, divisor), [_, Some(_)], Step::Parameter(_)) =
            (step, own, by)
        {
            let no_rule = self.fault(Fault::NoRule);
            return self.by_sign(divisor, [change, no_rule, change]);
        }
        if !matches!(
            step,
            Step::Unary(Unary::Sign | Unary::Test(_) | Unary::Round(_), _)
                | Step::Binary(Binary::Min | Binary::Max, ..)
        ) {
            return change;
        }
        // These need their operands to be smooth, even one whose derivative they do not use.
        let zero = self.integer(0);
        let needs = Vec::from_iter(own.iter().map(|&own| self.times(own, zero)));
        self.total(needs.into_iter().chain([Some(change)]))
    }

    fn change_if_smooth(&mut self, id: StepId, step: &Step, own: &[Change]) -> StepId {
        let (zero, no_rule) = (self.integer(0), self.fault(Fault::NoRule));
        let [du, dv] = [0, 1].map(|at| own.get(at).copied().flatten().unwrap_or(zero));
        match *step {
            Step::Binary(Binary::Add, ..) => self.total([own[0], own[1]]),
            Step::Binary(Binary::Sub, ..) => self.binary(Binary::Sub, du, dv),
            Step::Binary(Binary::Mul, u, v) => {
                let terms = [self.times(own[0], v), self.times(own[1], u)];
                self.total(terms)
            }
            Step::Binary(Binary::Div, _, v) => {
                let lost = self.times(own[1], id).unwrap_or(zero);
                let above = self.binary(Binary::Sub, du, lost);
                self.binary(Binary::Div, above, v)
            }
            Step::Select(condition, ..) => {
                let taken = self.select(condition, dv, own[2].unwrap_or(zero));
                self.total([own[0], Some(taken)])
            }
            Step::Unary(Unary::Kernel(Function::Abs), u) => {
                let negated = self.unary(Unary::Neg, du);
                self.by_sign(u, [negated, no_rule, du])
            }
            Step::Binary(op @ (Binary::Min | Binary::Max), u, v) => {
                let gap = self.binary(Binary::Sub, u, v);
                let [less, greater] = if op == Binary::Min { [du, dv] } else { [dv, du] };
                self.by_sign(gap, [less, no_rule, greater])
            }
            Step::Unary(Unary::Sign | Unary::Test(_), u) => self.by_sign(u, [zero, no_rule, zero]),
            Step::Unary(Unary::Round(mode), u) => {
                let offset = if mode.is_to_nearest() { Rational::HALF } else { Rational::ZERO };
                let offset = self.push(Step::Rational(offset));
                let moved = self.binary(Binary::Add, u, offset);
                let whole = self.unary(Unary::Round(Rounding::Nearest), moved);
                let gap = self.binary(Binary::Sub, moved, whole);
                self.by_sign(gap, [zero, no_rule, zero])
            }
            Step::Binary(Binary::Kernel(Function::Atan2), y, x) => {
                let change = self.by_slopes(id, own).unwrap_or(no_rule);
                let on_axis = self.by_sign(x, [no_rule, no_rule, change]);
                self.by_sign(y, [change, on_axis, change])
            }
            // Their slopes divide by the base.
            Step::Unary(Unary::Root(_), base) | Step::Binary(Binary::Pow, base, _) => {
                let change = self.by_slopes(id, own).unwrap_or(no_rule);
                self.by_sign(base, [change, no_rule, change])
            }
            // Only a search can show that a root moves smoothly.
            Step::Inner(ref problem, _)
                if problem.aim != Aim::Integral || problem.curve.may_jump() =>
            {
                no_rule
            }
            _ => self.by_slopes(id, own).unwrap_or(no_rule),
        }
    }

    fn by_slopes(&mut self, id: StepId, own: &[Change]) -> Option<StepId> {
        let mut terms = Vec::new();
        for (at, &change) in own.iter().enumerate().filter(|own| own.1.is_some()) {
            let slope = self.slope(id, at)?;
            terms.push(self.times(change, slope));
        }
        Some(self.total(terms))
    }

    /// One of three steps, for a negative, a zero and a positive `x`.
    fn by_sign(&mut self, x: StepId, [negative, zero, positive]: [StepId; 3]) -> StepId {
        let is_negative = self.unary(Unary::Test(Comparison::Less), x);
        let is_positive = self.unary(Unary::Test(Comparison::Greater), x);
        let otherwise = self.select(is_negative, negative, zero);
        self.select(is_positive, positive, otherwise)
    }

    fn times(&mut self, change: Change, factor: StepId) -> Change {
        change.map(|change| match self.as_rational(change) {
            Some(Rational::Small(1, 1)) => factor,
            _ => self.binary(Binary::Mul, change, factor),
        })
    }

    fn total(&mut self, terms: impl IntoIterator<Item = Change>) -> StepId {
        let sum =
            terms.into_iter().flatten().reduce(|sum, term| self.binary(Binary::Add, sum, term));
        sum.unwrap_or_else(|| self.integer(0))
    }
}
