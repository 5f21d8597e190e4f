//! Turns a formula's graph into a curve, and a curve at a point back into a graph.

use rustc_hash::FxHashMap;

use crate::error::{Error, Result, check_interrupt};
use crate::functions::Function;
use crate::functions::primitive::{StepId, Steps};
use crate::graph::{Curve, Head, Identity, Level, Primitive, Search, Step, Value};

/// The most steps in a curve.
pub(super) const MOST_STEPS: usize = 1 << 17;
/// How deep searches may lie in one another, where each depends on the variable of the last.
const MOST_NESTING: usize = 4;

pub(super) fn too_long() -> Error {
    Error::limit(format!("a formula in a real variable is past the limit of {MOST_STEPS} steps"))
}

/// The formula as a curve in the variable of this level, which is the innermost that it has. Its
/// largest parts that do not depend on that variable are added to the operands.
pub(crate) fn curve_of(formula: &Value, level: Level, operands: &mut Vec<Value>) -> Result<Curve> {
    let (mut curve, mut steps) = (Curve::new(), FxHashMap::<Identity, StepId>::default());
    let mut pending = vec![formula];
    while let Some(&value) = pending.last() {
        let step_of = |value: &Value| steps.get(&Identity(value.clone())).copied();
        let step = match value {
            _ if step_of(value).is_some() => None,
            Value::Node(node) if value.level() == level => {
                let before = pending.len();
                pending.extend(node.operands.iter().filter(|own| step_of(own).is_none()));
                if pending.len() > before {
                    continue;
                }
                let operands = Vec::from_iter(node.operands.iter().filter_map(step_of));
                Some(write(&mut curve, &node.head, &operands)?)
            }
            _ => Some(curve.push(leaf(value, operands))),
        };
        steps.extend(step.map(|step| (Identity(value.clone()), step)));
        pending.pop();
        if curve.entries.len() > MOST_STEPS {
            return Err(too_long());
        }
    }
    check_interrupt()?;
    curve.result = steps[&Identity(formula.clone())];
    if nesting(&curve) >= MOST_NESTING {
        return Err(Error::limit(format!(
            "roots, integrals and extrema are nested past the limit of {MOST_NESTING}"
        )));
    }
    Ok(curve)
}

fn nesting(curve: &Curve) -> usize {
    curve.inner().map(|problem| nesting(&problem.curve) + 1).max().unwrap_or(0)
}

fn leaf(value: &Value, operands: &mut Vec<Value>) -> Step {
    match (value, value.head()) {
        (Value::Rational(x), _) => Step::Rational(x.clone()),
        (_, Some(&Head::Function(own))) if own.constant_kernel().is_some() => Step::Constant(own),
        _ => {
            operands.push(value.clone());
            Step::Parameter(operands.len() as u32 - 1)
        }
    }
}

fn write(curve: &mut Curve, head: &Head, operands: &[StepId]) -> Result<StepId> {
    Ok(match *head {
        Head::Enclosed(_) => Curve::VARIABLE,
        Head::Function(function) => curve.call(function, operands),
        Head::Primitive(primitive, origin) => {
            curve.origin = origin;
            match primitive {
                Primitive::Unary(op) => curve.unary(op, operands[0]),
                Primitive::Binary(op) => curve.binary(op, operands[0], operands[1]),
                Primitive::Select => curve.select(operands[0], operands[1], operands[2]),
            }
        }
        Head::Search(ref search) => {
            curve.push(Step::Inner(search.problem.clone(), operands.into()))
        }
        _ => return Err(Error::list_as_number()),
    })
}

/// The graph of one step at a point, from those of its operands.
pub(super) fn graph_of_step<'v>(
    step: &Step,
    origin: Function,
    (x, operands): (&Value, &[Value]),
    of: impl Fn(StepId) -> &'v Value,
) -> Value {
    let primitive = match *step {
        Step::Variable => return x.clone(),
        Step::Rational(ref value) => return Value::Rational(value.clone()),
        Step::Constant(function) => return Value::apply(function, []),
        Step::Parameter(at) => return operands[at as usize].clone(),
        Step::Fault(fault) => return Value::failed(fault.error(origin)),
        Step::Inner(ref problem, ref own) => {
            return Search::value(problem.clone(), own.iter().map(|&id| of(id).clone()), None);
        }
        Step::Unary(op, _) => Primitive::Unary(op),
        Step::Binary(op, ..) => Primitive::Binary(op),
        Step::Select(..) => Primitive::Select,
    };
    Value::primitive(primitive, origin, &Vec::from_iter(step.operands().into_iter().map(of)))
}

/// The graph of a curve at a point.
pub(crate) fn graph_at(curve: &Curve, x: &Value, operands: &[Value]) -> Value {
    let mut graphs: Vec<Value> = Vec::new();
    for entry in &curve.entries[..=curve.result.index()] {
        let of = |id: StepId| &graphs[id.index()];
        graphs.push(graph_of_step(&entry.step, entry.origin, (x, operands), of));
    }
    graphs.swap_remove(curve.result.index())
}
