//! Reads the calculator's lines one after another, and keeps the names that they define.

mod fit;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use self::fit::{FitOption, FitOptions};
use super::{Fitter, Tabulator};
use crate::error::{Error, Result};
use crate::graph::{Identity, Value};
use crate::ir::{Operation, Register};
use crate::lean::Gather;
use crate::real::outside_value;
use crate::syntax::{
    Bookmark, Defined, Definition, Dialect, Index, Indices, Kind, Part, Reader, Symbol, Token,
};
use crate::{Limits, Real};

/// What a line asks to be shown. For a line of definitions, that is the last one.
pub enum Statement {
    /// A number, or the 1 or 0 of a condition.
    Value(Real, Kind),
    /// A table. A list is the result of one with no indices.
    Table(Box<TableStatement>),
    /// A function, as in `f(x, y)`.
    Function(String),
    /// A function to approximate.
    Fit(Box<Fitter>),
}

/// A flat table with one result.
pub struct TableStatement {
    /// What computes its ranges and entries.
    pub tabulator: Tabulator,
    /// From the outermost to the innermost.
    pub indices: Vec<Index>,
    /// The formula of an entry.
    pub result: Register,
    /// What that formula gives.
    pub kind: Kind,
}

/// What a name from an earlier line stands for.
enum Named {
    Number(Real),
    /// A list or a function, whose code the reader keeps.
    Code(String),
}

/// The calculator's memory.
pub struct Worksheet {
    reader: Reader,
    /// The value of each of the reader's variables.
    inputs: Vec<Value>,
    /// A function is under its name and `(`, since a value may have the same name.
    names: BTreeMap<String, Named>,
    /// The state before the last line, and the names that the line defines.
    last: (Bookmark, Vec<(String, Named)>),
}

impl Default for Worksheet {
    fn default() -> Worksheet {
        let reader = Reader::new(Dialect::Text);
        let last = (reader.bookmark(), Vec::new());
        Worksheet { reader, inputs: Vec::new(), names: BTreeMap::new(), last }
    }
}

impl Worksheet {
    /// The named numbers, in the order of their names.
    pub fn numbers(&self) -> impl Iterator<Item = (&str, &Real)> {
        self.names.iter().filter_map(|(name, named)| match named {
            Named::Number(value) => Some((name.as_str(), value)),
            Named::Code(_) => None,
        })
    }

    /// The named lists and functions, as in `c = […]` and `f(x)`.
    pub fn lists_and_functions(&self) -> impl Iterator<Item = &str> {
        self.names.values().filter_map(|named| match named {
            Named::Number(_) => None,
            Named::Code(shown) => Some(shown.as_str()),
        })
    }

    /// Names a number for later lines. The definitions of the last line are dropped unless kept.
    pub fn name_number(&mut self, name: &str, value: Real) {
        self.forget_last();
        self.last.1.push((name.into(), Named::Number(value)));
        self.keep_definitions();
    }

    /// Reads a line. If it has only `let`s, [`Worksheet::keep_definitions`] can keep them.
    pub fn read(&mut self, line: &str) -> Result<Statement> {
        self.forget_last();
        self.reader.lex(line).and_then(|tokens| self.statement(&tokens)).map_err(|error| {
            self.forget_last();
            error.within(line)
        })
    }

    /// What may surprise in how the last line was read.
    pub fn notes(&self) -> &[&'static str] {
        &self.reader.notes
    }

    /// Lets later lines use what the last line defines.
    pub fn keep_definitions(&mut self) {
        let definitions = std::mem::take(&mut self.last.1);
        if definitions.iter().all(|(_, named)| matches!(named, Named::Number(_))) {
            self.forget_last();
        }
        for (name, named) in definitions.into_iter().gather::<BTreeMap<_, _>>() {
            if let Named::Number(_) = named {
                self.reader.declare_variable(&name);
            }
            self.names.insert(name, named);
        }
        self.last.0 = self.reader.bookmark();
    }

    fn forget_last(&mut self) {
        self.reader.go_back(self.last.0);
        self.inputs.truncate(self.reader.variables.len());
        self.last.1.clear();
    }

    fn statement(&mut self, tokens: &[Token]) -> Result<Statement> {
        let (definitions, rest) = self.reader.definitions(tokens)?;
        if rest.is_empty() && !definitions.is_empty() {
            return self.define(&definitions);
        }
        let is_table = rest.get(1).is_some_and(|second| second.is_name("in"));
        let (indices, body) = match rest.iter().position(|token| token.is(Symbol::Arrow)) {
            Some(arrow) if is_table && arrow + 1 < rest.len() => {
                (self.reader.indices(&rest[..arrow], Indices::Flat)?, &rest[arrow + 1..])
            }
            _ => (Vec::new(), rest),
        };
        let result = self.reader.formula(body)?;
        self.read_inputs()?;
        Ok(self.shown(&indices, result.register))
    }

    fn define(&mut self, definitions: &[Definition]) -> Result<Statement> {
        self.read_inputs()?;
        let mut shown = Statement::Function(String::new());
        for Definition { name, defined } in definitions {
            shown = match defined {
                Defined::Function(names) => {
                    Statement::Function(format!("{name}({})", names.join(", ")))
                }
                Defined::Value(Part { register, span })
                    if self.reader.kind(*register) == Kind::Condition =>
                {
                    return Err(Error::syntax("a variable cannot hold a comparison")
                        .with_help("write `if a < b { 1 } else { 0 }`")
                        .at(span.clone()));
                }
                Defined::Value(part) => self.shown(&[], part.register),
            };
            self.last.1.push(match &shown {
                Statement::Value(value, _) => (name.clone(), Named::Number(value.clone())),
                Statement::Table(..) => (name.clone(), Named::Code(format!("{name} = […]"))),
                Statement::Function(head) => (format!("{name}("), Named::Code(head.clone())),
                Statement::Fit(_) => unreachable!("a `let` names no fit"),
            });
        }
        Ok(shown)
    }

    /// Gives the line's variables the values that their names have now.
    fn read_inputs(&mut self) -> Result<()> {
        for variable in &self.reader.variables[self.inputs.len()..] {
            let name = variable.name.as_deref().unwrap_or_default();
            let given = match self.names.get(name) {
                Some(Named::Number(value)) => Some(value),
                _ => None,
            };
            let value = outside_value(name, given, self.numbers().map(|(name, _)| name));
            self.inputs.push(value.map_err(|error| error.at(variable.part.span.clone()))?);
        }
        Ok(())
    }

    fn shown(&self, indices: &[Index], result: Register) -> Statement {
        let (draft, kind) = (&self.reader.draft, self.reader.kind(result));
        let used = Used::new(self);
        let (leaf, inputs) = (|register| used.leaf(register), || used.inputs());
        if indices.is_empty() && kind != Kind::List {
            let program = Arc::new(draft.program(result, leaf));
            return Statement::Value(super::number(program, inputs()), kind);
        }
        let tabulator =
            Tabulator::new(draft, indices, &[result], leaf, inputs, Limits::for_process());
        Statement::Table(Box::new(TableStatement {
            tabulator,
            indices: indices.into(),
            result,
            kind,
        }))
    }
}

/// The values that one result reads, which become its inputs, each once.
struct Used<'w> {
    worksheet: &'w Worksheet,
    found: RefCell<(FxHashMap<Identity, u32>, Vec<Real>)>,
}

impl<'w> Used<'w> {
    fn new(worksheet: &'w Worksheet) -> Used<'w> {
        Used { worksheet, found: RefCell::default() }
    }

    fn leaf(&self, register: Register) -> Option<Operation> {
        let Worksheet { reader, inputs, .. } = self.worksheet;
        let Operation::Input(variable) = reader.draft.at(register).operation else { return None };
        let ((places, values), value) = (&mut *self.found.borrow_mut(), &inputs[variable as usize]);
        Some(Operation::Input(*places.entry(Identity(value.clone())).or_insert_with(|| {
            values.push(Real(value.clone()));
            values.len() as u32 - 1
        })))
    }

    fn inputs(&self) -> Vec<Real> {
        self.found.take().1
    }
}
