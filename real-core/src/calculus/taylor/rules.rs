//! Adds the steps of the descriptors' derivative rules to a curve.
//!
//! Equal steps are merged, so rules that go round in a circle add only a few steps: the slope of
//! exp(u) is that step itself, and the slope of sinh(u) is cosh(u), whose slope is sinh(u) again.

use std::sync::{Arc, OnceLock};

use crate::functions::primitive::{Binary, StepId, Steps, Unary};
use crate::functions::{Function, Variation};
use crate::graph::{Aim, Curve, Problem, Step};
use crate::ir::{Operation, Program};
use crate::syntax::{self, Dialect, Reader};

/// Each derivative of a search by a parameter is a further search, so only so many are taken.
const MOST_INNER_GENERATIONS: usize = 12;
const MOST_INNER_SEARCHES: usize = 64;
const MOST_INNER_STEPS: usize = 1 << 12;

impl Curve {
    /// Gives slopes to all steps that series of this length need them for.
    pub fn prepare(&mut self, length: usize) {
        while let Some(entry) = self.entries.get(self.with_slopes) {
            if entry.generation + 1 >= length {
                return;
            }
            let id = StepId(self.with_slopes as u32);
            (self.origin, self.generation) = (entry.origin, entry.generation + 1);
            for (at, &operand) in entry.step.operands().iter().enumerate() {
                let slope = (self.entry(operand).degree != Some(0)).then(|| self.slope(id, at));
                self.entries[id.index()].slopes.push(slope.flatten());
            }
            self.with_slopes += 1;
        }
    }

    /// A step's partial derivative by one operand, if a rule gives it wherever the step is smooth.
    pub(in crate::calculus) fn slope(&mut self, id: StepId, operand: usize) -> Option<StepId> {
        Some(match (&self.entry(id).step, operand) {
            (Step::Inner(problem, operands), _) => {
                return self.inner_slope(id, &problem.clone(), &operands.clone(), operand);
            }
            (&Step::Unary(Unary::Root(k), x), _) => {
                let k = self.integer(k.into());
                let below = self.binary(Binary::Mul, k, x);
                self.binary(Binary::Div, id, below)
            }
            (&Step::Binary(Binary::Pow, x, y), 0) => {
                let above = self.binary(Binary::Mul, y, id);
                self.binary(Binary::Div, above, x)
            }
            (&Step::Binary(Binary::Pow, x, _), _) => {
                let logarithm = self.unary(Unary::Kernel(Function::Ln), x);
                self.binary(Binary::Mul, id, logarithm)
            }
            (&Step::Binary(Binary::Scale, _, n), 0) => {
                let one = self.integer(1);
                self.binary(Binary::Scale, one, n)
            }
            // Its rule does not hold at its kink, so it is taken apart by its sign.
            (Step::Unary(Unary::Kernel(Function::Abs), _), _) => return None,
            (&Step::Unary(Unary::Kernel(function), x), _) => self.write(rule(function, 0)?, &[x]),
            (&Step::Binary(Binary::Kernel(function), x, y), _) => {
                self.write(rule(function, operand)?, &[x, y])
            }
            _ => return None,
        })
    }

    fn inner_slope(
        &mut self,
        id: StepId,
        problem: &Problem,
        operands: &[StepId],
        operand: usize,
    ) -> Option<StepId> {
        let at = |outer: &mut Curve, inner: &Curve, x: StepId| {
            outer.inline(inner, |_, leaf| match *leaf {
                Step::Parameter(place) => operands[place as usize],
                _ => x,
            })
        };
        let by_parameter = || problem.curve.derived(&Step::Parameter(operand as u32));
        let negated = match (problem.aim, operand) {
            (Aim::Integral, 0) => at(self, &problem.curve, operands[0]),
            (Aim::Integral, 1) => return Some(at(self, &problem.curve, operands[1])),
            // Leibniz's rule holds where this curve has values, since they prove it continuous in
            // the parameter.
            (Aim::Integral, _) => {
                let is_allowed = self.generation <= MOST_INNER_GENERATIONS
                    && self.inner().count() < MOST_INNER_SEARCHES
                    && problem.curve.entries.len() <= MOST_INNER_STEPS;
                let curve = is_allowed.then(by_parameter)?;
                let problem = Arc::new(Problem { curve, aim: Aim::Integral, ends: problem.ends });
                return Some(self.push(Step::Inner(problem, operands.into())));
            }
            (Aim::LeastRoot, 0 | 1) => return Some(self.integer(0)),
            // A simple root inside its range moves as the implicit function theorem says.
            (Aim::LeastRoot, _) => {
                let above = at(self, &by_parameter(), id);
                let below = at(self, &problem.curve.derived(&Step::Variable), id);
                self.binary(Binary::Div, above, below)
            }
            (Aim::Crossing(_) | Aim::Peak(_), _) => return None,
        };
        Some(self.unary(Unary::Neg, negated))
    }

    fn write(&mut self, rule: &Program, arguments: &[StepId]) -> StepId {
        let mut steps: Vec<StepId> = Vec::with_capacity(rule.code.len());
        for instruction in rule.code.iter() {
            let operands = Vec::from_iter(instruction.operands.iter().map(|at| steps[at.index()]));
            steps.push(match instruction.operation {
                Operation::Input(index) => arguments[index as usize],
                Operation::Apply(function) => self.call(function, &operands),
                Operation::If => self.select(operands[0], operands[1], operands[2]),
                ref literal => {
                    let value = literal.literal().expect("straight code has no other operation");
                    self.push(Step::Rational(value))
                }
            });
        }
        steps[rule.result.index()]
    }
}

/// A partial derivative as straight code, whose inputs are the function's parameters.
fn rule(function: Function, parameter: usize) -> Option<&'static Program> {
    const COUNT: usize = Function::ALL.len();
    static RULES: [[OnceLock<Option<Program>>; 2]; COUNT] =
        [const { [const { OnceLock::new() }; 2] }; COUNT];
    RULES[function as usize][parameter].get_or_init(|| read_rule(function, parameter)).as_ref()
}

fn read_rule(function: Function, parameter: usize) -> Option<Program> {
    let parameters = function.descriptor().parameters;
    let Variation::Real(text) = parameters[parameter].variation else { return None };
    let mut reader = Reader::new(Dialect::Text);
    let tokens = reader.lex(text).ok()?;
    let result = reader.formula(&tokens).ok()?;
    let input = |variable: &syntax::Variable| {
        parameters.iter().position(|own| Some(own.name) == variable.name.as_deref())
    };
    let inputs: Vec<usize> = reader.variables.iter().map(input).collect::<Option<_>>()?;
    let leaf = |part| match reader.draft.at(part).operation {
        Operation::Input(variable) => Some(Operation::Input(inputs[variable as usize] as u32)),
        _ => None,
    };
    Some(reader.draft.program(result.register, leaf)).filter(Program::is_straight)
}
