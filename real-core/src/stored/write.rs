//! Lays a graph out in a row, without recursion.

use rustc_hash::FxHashMap;

use super::{Defect, Graph, StoredFormula, lay_out, line};
use crate::graph::{Head, Identity, Value};
use crate::ir::{Instruction, Operation, Program};

/// The start of a node's line, and the values whose indices follow it.
type Outline = (String, Vec<Value>);

#[derive(Default)]
struct Formulas {
    stored: Vec<StoredFormula>,
    /// By the address of its program, each formula's index and the inputs that it reads.
    programs: FxHashMap<usize, (usize, Vec<u32>)>,
}

#[allow(clippy::mutable_key_type, reason = "a node is hashed by its address, not by its cache")]
pub(super) fn graph(root: &Value) -> Result<Graph, Defect> {
    let (mut formulas, mut nodes) = (Formulas::default(), Vec::new());
    let mut indices = FxHashMap::default();
    let identity = |value: &Value| Identity(value.without_limits().clone());
    // A value comes up twice: to have its operands put on the stack, then to be written.
    let mut stack = vec![(identity(root), None)];
    while let Some((value, outline)) = stack.pop() {
        match outline {
            _ if indices.contains_key(&value) => {}
            None => {
                let (word, operands) = formulas.outline(&value.0)?;
                let later = Vec::from_iter(operands.iter().rev().map(|own| (identity(own), None)));
                stack.push((value, Some((word, operands))));
                stack.extend(later);
            }
            Some((word, operands)) => {
                nodes.push(line::join(&word, operands.iter().map(|own| indices[&identity(own)])));
                indices.insert(value, nodes.len() - 1);
            }
        }
    }
    let lines = formulas.stored.iter().flat_map(|formula| &formula.steps).chain(&nodes);
    let version = lines.map(|text| line::version(text)).max().unwrap_or_default();
    Ok(Graph { version, formulas: formulas.stored, nodes })
}

fn float(x: f64) -> Outline {
    (format!("{} {x:e}", line::FLOAT), Vec::new())
}

fn not_storable() -> Defect {
    "cannot store a number that depends on a closure or a digit algorithm; \
     store its digits or an enclosure instead"
        .into()
}

impl Formulas {
    fn outline(&mut self, value: &Value) -> Result<Outline, Defect> {
        if let Some((program, inputs)) = value.formula() {
            return Ok(self.call(program, &inputs));
        }
        let node = match value {
            Value::Rational(x) => {
                let (numerator, denominator) = &*x.parts();
                return Ok((line::of_fraction(numerator, denominator), Vec::new()));
            }
            Value::Float(x) => return Ok(float(*x)),
            Value::Constant(_) => return Err(not_storable()),
            Value::Node(node) => node,
        };
        match &node.head {
            Head::Function(function) => Ok((function.name().into(), node.operands.to_vec())),
            Head::List => Ok((line::LIST.into(), node.operands.to_vec())),
            Head::NotFinite(x) => Ok(float(*x)),
            _ => Err(not_storable()),
        }
    }

    fn call(&mut self, program: &Program, inputs: &[Value]) -> Outline {
        if let [Instruction { operation: Operation::Apply(constant), .. }] = *program.code {
            return (constant.name().into(), Vec::new());
        }
        let address = std::ptr::from_ref(program).addr();
        let (index, read) = self.programs.entry(address).or_insert_with(|| {
            let (formula, read) = lay_out::formula(program);
            self.stored.push(formula);
            (self.stored.len() - 1, read)
        });
        let operands = read.iter().map(|&input| inputs[input as usize].clone());
        (line::join(line::FORMULA, [*index]), operands.collect())
    }
}
