//! `Debug`: the formula behind a number, cut short when large.

use std::fmt;

use crate::Real;
use crate::exact::Rational;
use crate::functions::Function;
use crate::graph::{Head, Value};
use crate::ir::{Analysis, BlockId, Operation, Program, Register};

/// Deeper parts, and all after this many, are written as `…`. That bounds the recursion too.
const MAX_DEPTH: u32 = 24;
const MAX_PARTS: u32 = 120;
/// A longer integer is written as its length.
const LONGEST_SHOWN_BITS: u64 = 256;

const CLOSURE: &str = "<closure>";

/// How tightly a part holds together, from a comparison to a call.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tightness {
    Loosest,
    Shift,
    Sum,
    Product,
    Prefix,
    Power,
    Atom,
}

#[derive(Clone, Copy)]
enum Fragment<'a> {
    Value(&'a Value),
    Code(&'a Program, Register, &'a [Value]),
}

struct Printer {
    parts: u32,
    depth: u32,
}

type Text = (String, Tightness);

impl fmt::Debug for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &Printer { parts: 0, depth: 0 }.at_least(Tightness::Loosest, Fragment::Value(&self.0)),
        )
    }
}

impl Printer {
    fn at_least(&mut self, least: Tightness, part: Fragment) -> String {
        match self.text(part) {
            (text, tightness) if tightness < least => format!("({text})"),
            (text, _) => text,
        }
    }

    fn text(&mut self, part: Fragment) -> Text {
        if self.depth >= MAX_DEPTH || self.parts >= MAX_PARTS {
            return ("…".into(), Tightness::Atom);
        }
        (self.depth, self.parts) = (self.depth + 1, self.parts + 1);
        let text = match part {
            Fragment::Value(value) => self.value(value),
            Fragment::Code(program, register, inputs) => {
                self.instruction(program, register, inputs)
            }
        };
        self.depth -= 1;
        text
    }

    fn value(&mut self, value: &Value) -> Text {
        if let Some((program, inputs)) = value.formula() {
            return self.instruction(program, program.result, &inputs);
        }
        let node = match value {
            Value::Rational(x) => return rational(x),
            Value::Float(x) => return (format!("{x:?}f64"), Tightness::Prefix),
            Value::Constant(_) => return (CLOSURE.into(), Tightness::Atom),
            Value::Node(node) => node,
        };
        let operands = Vec::from_iter(node.operands.iter().map(Fragment::Value));
        match &node.head {
            Head::Function(function) => self.call(*function, &operands),
            Head::Limited(_) => self.text(operands[0]),
            Head::NotFinite(x) => (x.to_string(), Tightness::Prefix),
            Head::List => (format!("[{}]", self.list(&operands)), Tightness::Atom),
            Head::Failed(error) => (format!("<{}>", error.kind()), Tightness::Atom),
            _ => (CLOSURE.into(), Tightness::Atom),
        }
    }

    fn instruction(&mut self, program: &Program, register: Register, inputs: &[Value]) -> Text {
        let part = |register: Register| Fragment::Code(program, register, inputs);
        let instruction = program.at(register);
        let operands = Vec::from_iter(instruction.operands.iter().copied().map(part));
        let head = |block: BlockId| {
            let block = program.block(block);
            let parameters = block.locals[..block.arity.into()].iter().copied().map(part);
            (Vec::from_iter(parameters), part(block.result))
        };
        let text = match instruction.operation {
            Operation::Small(..) | Operation::Natural(_) => {
                return rational(&instruction.operation.literal().unwrap_or(Rational::ZERO));
            }
            Operation::Input(index) => return self.text(Fragment::Value(&inputs[index as usize])),
            Operation::Apply(function) => return self.call(function, &operands),
            Operation::Parameter(..) => format!("k{}", register.0),
            Operation::If => {
                let [condition, x, y] = [0, 1, 2].map(|at| self.text(operands[at]).0);
                format!("if {condition} {{ {x} }} else {{ {y} }}")
            }
            Operation::List => format!("[{}]", self.list(&operands)),
            Operation::Length => format!("len({})", self.list(&operands)),
            Operation::Element => {
                let list = self.at_least(Tightness::Atom, operands[0]);
                format!("{list}[{}]", self.text(operands[1]).0)
            }
            Operation::Recur(block) => format!("f{}({})", block.0, self.list(&operands)),
            Operation::Call(block) => {
                let ((parameters, result), name) = (head(block), format!("f{}", block.0));
                let (parameters, body) = (self.list(&parameters), self.text(result).0);
                format!("(let {name}({parameters}) = {body}; {name}({}))", self.list(&operands))
            }
            Operation::Fold(reduction, block) => {
                let (index, term) = head(block);
                let [index, from, until, term] =
                    [index[0], operands[0], operands[1], term].map(|part| self.text(part).0);
                format!("{}({index} in {from}..{until}, {term})", reduction.name())
            }
            Operation::Analyse(analysis, block) => {
                let (variable, formula) = head(block);
                let [x, first, second, formula] =
                    [variable[0], operands[0], operands[1], formula].map(|part| self.text(part).0);
                match analysis {
                    Analysis::Derivative => {
                        format!("derivative({x} = {first}, {formula}, {second})")
                    }
                    _ => format!("{}({x} in {first}..={second}, {formula})", analysis.name()),
                }
            }
        };
        (text, Tightness::Atom)
    }

    fn call(&mut self, function: Function, arguments: &[Fragment]) -> Text {
        let name = function.name();
        let mut infix = |symbol: &str, own, left, right| {
            let left = self.at_least(left, arguments[0]);
            (format!("{left}{symbol}{}", self.at_least(right, arguments[1])), own)
        };
        match function {
            Function::Add | Function::Sub => {
                infix(&format!(" {name} "), Tightness::Sum, Tightness::Sum, Tightness::Product)
            }
            Function::Mul | Function::Div | Function::Rem => infix(
                &format!(" {name} "),
                Tightness::Product,
                Tightness::Product,
                Tightness::Prefix,
            ),
            Function::Shl | Function::Shr => {
                infix(&format!(" {name} "), Tightness::Shift, Tightness::Shift, Tightness::Sum)
            }
            _ if function.relation().is_some() => {
                infix(&format!(" {name} "), Tightness::Loosest, Tightness::Shift, Tightness::Shift)
            }
            Function::Pow => infix("^", Tightness::Power, Tightness::Atom, Tightness::Prefix),
            Function::Neg => {
                (format!("-{}", self.at_least(Tightness::Power, arguments[0])), Tightness::Prefix)
            }
            Function::Factorial => {
                (self.at_least(Tightness::Atom, arguments[0]) + "!", Tightness::Power)
            }
            Function::Deg => (self.at_least(Tightness::Atom, arguments[0]) + "°", Tightness::Power),
            _ if !function.is_called() => (name.into(), Tightness::Atom),
            _ => (format!("{name}({})", self.list(arguments)), Tightness::Atom),
        }
    }

    fn list(&mut self, parts: &[Fragment]) -> String {
        let mut texts = Vec::new();
        for &part in parts {
            let is_cut_short = self.parts >= MAX_PARTS;
            texts.push(self.text(part).0);
            if is_cut_short {
                break;
            }
        }
        texts.join(", ")
    }
}

fn rational(x: &Rational) -> Text {
    match x.bits() {
        bits if bits > LONGEST_SHOWN_BITS => (format!("<{bits} bits>"), Tightness::Atom),
        _ if !x.is_integer() => (x.to_string(), Tightness::Product),
        _ => (x.to_string(), if x.sign().is_lt() { Tightness::Prefix } else { Tightness::Atom }),
    }
}
