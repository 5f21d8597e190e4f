//! What the parser has read so far: its code, the source and the kind of each part, and the names
//! in scope.

use super::kinds::{Kind, Kinds, Knowledge};
use super::names;
use super::number::Number;
use super::scope::Names;
use super::token::{Span, quoted, shortened};
use crate::error::{Error, Result};
use crate::functions::Function;
use crate::ir::{BlockId, BlockKind, Checkpoint, Draft, Operation, Register};

/// Where a formula comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Functions have aliases and any letter case, and every variable is a number.
    Text,
    /// A macro's tokens. A variable may be a list.
    Rust,
}

/// Where a formula seems to come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Origin {
    #[default]
    Unknown,
    /// The text starts with `=`.
    Spreadsheet,
}

/// The forms that a formula uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grammar {
    /// Only those that make an `expr` fragment a formula. That set never grows, since the fragment
    /// is otherwise Rust, with another meaning.
    First,
    /// Any.
    Later,
}

/// One use of a value from outside the formula.
#[derive(Clone, Debug)]
pub struct Variable {
    /// Its name, unless it came as a [`TokenKind::Value`](super::TokenKind::Value).
    pub name: Option<String>,
    /// Its token, and the `Input` that it is.
    pub part: Part,
}

/// A finished part of a formula.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Part {
    pub register: Register,
    pub span: Span,
}

/// A function that a `let` defines.
#[derive(Clone, Copy)]
pub(super) struct OwnFunction {
    pub block: BlockId,
    /// Whether its body is still being read.
    pub is_open: bool,
    /// A register with the kind of its result, once there is one.
    pub result: Option<Register>,
}

/// How many names of values and of functions were in scope.
#[derive(Clone, Copy, Debug)]
pub(super) struct ScopeMark(usize, usize);

/// A reader's state, to go back to.
#[derive(Clone, Copy, Debug)]
pub struct Bookmark {
    code: Checkpoint,
    names: ScopeMark,
    variables: usize,
}

/// Reads formulas into one draft. Definitions and a table's indices stay in scope for later ones.
#[derive(Clone)]
pub struct Reader {
    /// The code. `Input(n)` is `variables[n]`: every use of a variable is an input of its own.
    pub draft: Draft,
    /// The uses of outside values, in order.
    pub variables: Vec<Variable>,
    /// The forms used so far.
    pub grammar: Grammar,
    pub(super) dialect: Dialect,
    pub(super) origin: Origin,
    /// What may surprise in how the latest text was read.
    pub(crate) notes: Vec<&'static str>,
    pub(super) kinds: Kinds,
    /// For each instruction, the source of the whole part that it completes.
    spans: Vec<Span>,
    /// A name without a register is a variable.
    values: Names<Option<Register>>,
    functions: Names<OwnFunction>,
}

impl Reader {
    /// A reader with no names in scope.
    pub fn new(dialect: Dialect) -> Reader {
        let (draft, variables, kinds, spans, origin, notes) = Default::default();
        let (values, functions, grammar) = (Names::new(), Names::new(), Grammar::First);
        Reader {
            draft,
            variables,
            grammar,
            dialect,
            origin,
            notes,
            kinds,
            spans,
            values,
            functions,
        }
    }

    /// What a register stands for.
    pub fn kind(&self, register: Register) -> Kind {
        self.kinds.of(register)
    }

    /// The source of a register.
    pub fn span(&self, register: Register) -> Span {
        self.spans[register.index()].clone()
    }

    /// The present state.
    pub fn bookmark(&self) -> Bookmark {
        Bookmark {
            code: self.draft.checkpoint(),
            names: self.scope(),
            variables: self.variables.len(),
        }
    }

    /// Forgets all that was read after a bookmark, whether or not it failed.
    pub fn go_back(&mut self, bookmark: Bookmark) {
        self.draft.roll_back(bookmark.code);
        self.kinds.truncate(bookmark.code.instructions);
        self.spans.truncate(bookmark.code.instructions);
        self.variables.truncate(bookmark.variables);
        self.leave_scope(bookmark.names);
    }

    /// Ends the names and the indices that came after a bookmark, and keeps their code.
    pub fn end_scopes(&mut self, bookmark: Bookmark) {
        self.draft.resume(bookmark.code);
        self.leave_scope(bookmark.names);
    }

    /// Makes a name a variable from here on, whatever it has meant.
    pub fn declare_variable(&mut self, name: &str) {
        if self.values.meaning(name) != Some(&None) {
            self.values.bind(name, None);
        }
    }

    /// The register of a part that must be of this kind.
    pub fn require(&mut self, part: &Part, kind: Kind) -> Result<Register> {
        if self.kinds.demand(part.register, kind) {
            return Ok(part.register);
        }
        let instruction = self.draft.at(part.register);
        let is_bracketed =
            instruction.operation == Operation::List && instruction.operands.len() == 1;
        let (message, help) = match (self.kind(part.register), kind) {
            (Kind::Condition, Kind::Number) => (
                "a comparison is not a number",
                "to use one in a formula, write `if a < b { 1 } else { 0 }`",
            ),
            (_, Kind::Number) if is_bracketed => {
                ("a list is not a number", "group with `(` and `)`")
            }
            (_, Kind::Number) => (
                "a list is not a number",
                "take one element, as in `c[0]`, or all of them, as in `sum(x in c, x)`",
            ),
            (_, Kind::Condition) => {
                ("this must be a comparison", "compare it with something, as in `(x != 0)`")
            }
            (Kind::Condition, Kind::List) => {
                ("a comparison is not a list", "a list is like `[1, 2]`")
            }
            (_, Kind::List) => ("a number is not a list", "a list is like `[1, 2]`"),
        };
        Err(Error::syntax(message).with_help(help).at(part.span.clone()))
    }

    pub(super) fn numeric(&mut self, part: &Part) -> Result<Register> {
        self.require(part, Kind::Number)
    }

    pub(super) fn scope(&self) -> ScopeMark {
        ScopeMark(self.values.all().len(), self.functions.all().len())
    }

    pub(super) fn leave_scope(&mut self, mark: ScopeMark) {
        self.values.truncate(mark.0);
        self.functions.truncate(mark.1);
    }

    pub(super) fn bind(&mut self, name: &str, value: Register) {
        self.values.bind(name, Some(value));
    }

    pub(super) fn bind_function(&mut self, name: &str, function: OwnFunction) {
        self.functions.bind(name, function);
    }

    pub(super) fn function(&mut self, name: &str) -> Option<&mut OwnFunction> {
        self.functions.meaning_mut(name)
    }

    pub(super) fn function_names(&self) -> impl Iterator<Item = &str> {
        self.functions.all().iter().map(String::as_str)
    }

    /// Notes the source and the kind of the instructions that the draft has gained.
    fn record(&mut self, register: Register, knowledge: Knowledge, span: &Span) -> Part {
        while self.spans.len() < self.draft.code().len() {
            self.spans.push(span.clone());
            self.kinds.push(knowledge);
        }
        Part { register, span: span.clone() }
    }

    pub(super) fn emit(
        &mut self,
        operation: Operation,
        operands: &[Register],
        knowledge: Knowledge,
        span: &Span,
    ) -> Part {
        let register = self.draft.push(operation, operands);
        self.record(register, knowledge, span)
    }

    /// Adds a function of registers that are numbers.
    pub fn apply(&mut self, function: Function, arguments: &[Register], span: &Span) -> Part {
        if !function.is_in_first_grammar() {
            self.grammar = Grammar::Later;
        }
        let kind = if function.relation().is_some() { Kind::Condition } else { Kind::Number };
        self.emit(Operation::Apply(function), arguments, Knowledge::Is(kind), span)
    }

    pub(super) fn small(&mut self, value: i64, span: &Span) -> Register {
        self.emit(Operation::Small(value, 1), &[], Knowledge::Is(Kind::Number), span).register
    }

    /// Starts a block, and returns it with its parameters.
    pub(super) fn open(
        &mut self,
        kind: BlockKind,
        arity: u8,
        span: &Span,
    ) -> (BlockId, Vec<Register>) {
        let block = self.draft.open(kind, arity);
        let is_index = kind != BlockKind::Function;
        self.record(
            Register(0),
            if is_index { Knowledge::Is(Kind::Number) } else { Knowledge::Data },
            span,
        );
        (block, self.draft.block(block).locals.to_vec())
    }

    /// Whether a name is known to stand for a value.
    pub(super) fn is_value(&self, name: &str) -> bool {
        self.values.has(name) || names::constant(name).is_some()
    }

    pub(super) fn remark(&mut self, note: &'static str) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(super) fn name(&mut self, name: &str, span: &Span) -> Result<Part> {
        match (self.values.meaning(name), names::constant(name)) {
            (Some(&Some(register)), _) => Ok(Part { register, span: span.clone() }),
            (_, Some(constant)) => Ok(self.apply(constant, &[], span)),
            (None, _) if self.functions.meaning(name).is_some() => {
                Err(Error::syntax(format!("{} is a function, not a value", quoted(name)))
                    .with_help(format!("call it, as in `{}(x)`", shortened(name)))
                    .at(span.clone()))
            }
            _ => Ok(self.variable(Some(name.into()), span)),
        }
    }

    pub(super) fn variable(&mut self, name: Option<String>, span: &Span) -> Part {
        let knowledge = match self.dialect {
            Dialect::Text => Knowledge::Is(Kind::Number),
            Dialect::Rust => Knowledge::Data,
        };
        let part = self.emit(Operation::Input(self.variables.len() as u32), &[], knowledge, span);
        self.variables.push(Variable { name, part: part.clone() });
        part
    }

    pub(super) fn number(&mut self, text: &str, span: &Span) -> Result<Part> {
        let number = Number::parse(text).map_err(|error| error.at(span.clone()))?;
        if number.has_hexadecimal_float() {
            self.grammar = Grammar::Later;
        }
        let value = number.write(&mut self.draft);
        Ok(self.record(value, Knowledge::Is(Kind::Number), span))
    }
}
