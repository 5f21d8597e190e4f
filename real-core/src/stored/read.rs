//! Rebuilds a graph from its row of nodes.

use num_rational::BigRational;

use super::assemble::Checked;
use super::{Defect, Graph, line};
use crate::Real;
use crate::functions::Function;
use crate::graph::{Head, Operands, Value};
use crate::syntax::quoted;

pub(super) fn value(graph: &Graph) -> Result<Value, Defect> {
    let formulas = graph.formulas.iter().enumerate().map(|(index, formula)| {
        Checked::new(formula, graph.version).map_err(|defect| format!("formula {index}: {defect}"))
    });
    let formulas: Vec<Checked> = formulas.collect::<Result<_, _>>()?;
    let mut values = Vec::with_capacity(graph.nodes.len());
    for (index, text) in graph.nodes.iter().enumerate() {
        let value =
            line::check_version(text, graph.version).and_then(|()| node(text, &values, &formulas));
        values.push(value.map_err(|defect| format!("node {index}: {defect}"))?);
    }
    values.pop().ok_or_else(|| "it has no nodes".into())
}

fn node(text: &str, values: &[Value], formulas: &[Checked]) -> Result<Value, Defect> {
    let operand = |text: &&str| line::earlier(values, text, "node").cloned();
    let (word, arguments) = line::split(text);
    match (word, &arguments[..]) {
        (line::NUMBER, [fraction]) => {
            let (numerator, denominator) = line::fraction(fraction)?;
            Ok(Real::from(BigRational::new_raw(numerator, denominator)).0)
        }
        (line::FLOAT, [float]) => float
            .parse()
            .map(Value::from_float)
            .map_err(|_| format!("{} is not a float", quoted(float))),
        (line::FORMULA, [formula, inputs @ ..]) => {
            let Checked { program, inputs: count } = line::earlier(formulas, formula, "formula")?;
            if inputs.len() as u64 != *count {
                return Err(format!("its formula takes {count} input(s), not {}", inputs.len()));
            }
            let operands: Result<Operands, Defect> = inputs.iter().map(operand).collect();
            Ok(Value::of_program(program.clone(), operands?))
        }
        (line::LIST, elements) => {
            Ok(Value::node(Head::List, elements.iter().map(operand).collect::<Result<_, _>>()?))
        }
        (_, []) => line::function(word, 0).map(constant),
        (_, arguments) => match line::function(word, arguments.len())? {
            function if function.relation().is_some() => Err(line::unknown(word, arguments.len())),
            function => {
                let operands: Result<Operands, Defect> = arguments.iter().map(operand).collect();
                Ok(Value::apply(function, operands?))
            }
        },
    }
}

fn constant(function: Function) -> Value {
    match function {
        Function::Pi => Real::PI.0,
        Function::E => Real::E.0,
        Function::Tau => Real::TAU.0,
        Function::Phi => Real::PHI.0,
        _ => Value::node(Head::Function(function), Operands::new()),
    }
}
