//! Calls and lists: the forms whose parts have commas between them.

use super::pending::{Bracket, COMMA_HELP};
use super::{Completed, Parser};
use crate::error::{Error, Result};
use crate::functions::Function;
use crate::ir::{Analysis, Operation, Reduction, Register};
use crate::syntax::hints;
use crate::syntax::kinds::{Kind, Knowledge};
use crate::syntax::names::{self, LENGTH};
use crate::syntax::reader::{Dialect, OwnFunction, Part};
use crate::syntax::text::ambiguous_comma;
use crate::syntax::token::{Span, Symbol, Token, TokenKind, quoted, shortened};

#[derive(Clone, Copy)]
pub(super) enum Callee<'t> {
    /// Under the language's spelling.
    BuiltIn(&'static str),
    Own(&'t str, OwnFunction),
}

/// Arguments or elements.
#[derive(Default)]
pub(super) struct Items {
    parts: Vec<Part>,
    /// The place among the tokens of a comma that could be a decimal one, as in `1,5`.
    tight_comma: Option<usize>,
    has_spaced_comma: bool,
}

impl<'t> Parser<'t, '_> {
    /// Reads on after `name(`.
    pub(super) fn call(&mut self, name: &'t str, span: &Span) -> Completed {
        if let Some(&mut own) = self.reader.function(name) {
            return self.arguments(Callee::Own(name, own), span);
        }
        let spelling = match self.reader.dialect {
            Dialect::Text => names::typed_function(name),
            Dialect::Rust => names::function(name),
        };
        let Some(name) = spelling else { return self.call_of_no_function(name, span) };
        if let Some(reduction) = names::LOOPS.into_iter().find(|own| own.name() == name) {
            return self.loop_head(reduction, span);
        } else if let Some(analysis) = Analysis::ALL.into_iter().find(|own| own.name() == name) {
            return self.analysis_head(analysis, span);
        } else if matches!(name, "min" | "max")
            && self.peek(1).is_some_and(|next| next.is_name("in"))
        {
            return Err(Error::syntax(format!("`{name}` takes numbers or a list, not a range"))
                .with_help(format!(
                    "write `{name}_term(k in 0..n, F)` for whole k, or `{name}imum(x in a..=b, F)` for real x"
                ))
                .at(span.clone()));
        }
        self.arguments(Callee::BuiltIn(name), span)
    }

    /// Reads on after `name(`, which is right only for a spreadsheet's `PI()`.
    fn call_of_no_function(&mut self, name: &str, span: &Span) -> Completed {
        let is_pi =
            self.reader.dialect == Dialect::Text && names::constant(name) == Some(Function::Pi);
        if is_pi && self.take_symbol(Symbol::CloseParen) {
            return self.applied(Function::Pi, &[], &self.since(span)).map(Some);
        }
        let help = match self.reader.is_value(name) {
            true if self.is_next(Symbol::CloseParen) => Some("leave out the parentheses".into()),
            true => Some(format!("to multiply, write `{} * (…)`", shortened(name))),
            false => hints::for_function(name, self.reader.function_names()).or_else(|| {
                let in_braces =
                    || format!("to call a Rust function, write `{{ {}(…) }}`", shortened(name));
                (self.reader.dialect == Dialect::Rust).then(in_braces)
            }),
        };
        Err(Error::syntax(format!("unknown function {}", quoted(name)))
            .with_any_help(help)
            .at(span.clone()))
    }

    pub(super) fn arguments(&mut self, callee: Callee<'t>, span: &Span) -> Completed {
        match self.take_symbol(Symbol::CloseParen) {
            true => self.finish_call(callee, Items::default(), &self.since(span)).map(Some),
            false => self.open(Bracket::Call(callee, Items::default()), span),
        }
    }

    /// Reads on after `[`.
    pub(super) fn list(&mut self, span: &Span) -> Completed {
        match self.take_symbol(Symbol::CloseBracket) {
            true => self.finish_list(Items::default(), &self.since(span)).map(Some),
            false => self.open(Bracket::List(Items::default()), span),
        }
    }

    /// Adds the item before the token just taken, which is a comma or `end`.
    pub(super) fn is_last_item(&mut self, items: &mut Items, item: Part, end: Symbol) -> bool {
        items.parts.push(item);
        let at = self.next - 1;
        if self.tokens[at].is(end) || self.take_symbol(end) {
            return true;
        }
        if let [before, comma, after, ..] = &self.tokens[at - 1..] {
            let is_tight = before.touches(comma) && comma.touches(after);
            let could_be_places = |after: &Token| matches!(&after.kind, TokenKind::Number(text) if !text.contains(['.', 'x', '"']));
            if is_tight && before.digits().is_some() && could_be_places(after) {
                items.tight_comma.get_or_insert(at);
            }
            items.has_spaced_comma |= !comma.touches(after);
        }
        false
    }

    /// Refuses a comma that may be a decimal one, where the reader has cause to doubt it.
    fn check_comma(&self, items: &Items, is_in_doubt: bool) -> Result<()> {
        let Some(at) = items.tight_comma.filter(|_| is_in_doubt) else { return Ok(()) };
        Err(ambiguous_comma(&self.tokens[at - 1], &self.tokens[at + 1]))
    }

    pub(super) fn finish_list(&mut self, items: Items, span: &Span) -> Result<Part> {
        self.uses_later_form();
        self.check_comma(&items, items.has_spaced_comma)?;
        let elements = items.parts.iter().map(|part| self.reader.numeric(part));
        let elements: Vec<Register> = elements.collect::<Result<_>>()?;
        Ok(self.reader.emit(Operation::List, &elements, Knowledge::Is(Kind::List), span))
    }

    pub(super) fn element(&mut self, list: Register, index: Register, span: &Span) -> Part {
        self.uses_later_form();
        self.reader.emit(Operation::Element, &[list, index], Knowledge::Is(Kind::Number), span)
    }

    pub(super) fn length(&mut self, list: &Part, span: &Span) -> Result<Part> {
        self.uses_later_form();
        let list = self.reader.require(list, Kind::List)?;
        Ok(self.reader.emit(Operation::Length, &[list], Knowledge::Is(Kind::Number), span))
    }

    pub(super) fn finish_call(
        &mut self,
        callee: Callee,
        items: Items,
        span: &Span,
    ) -> Result<Part> {
        let call = match callee {
            Callee::BuiltIn(name) => {
                self.check_call(name, &items.parts, span)?;
                self.built_in(name, &items, span)?
            }
            Callee::Own(name, own) => self.own(name, own, &items, span)?,
        };
        // `round` takes one argument too, so `round(2,5)` has two readings.
        let operation = &self.reader.draft.at(call.register).operation;
        let is_in_doubt = *operation == Operation::Apply(Function::RoundPlaces);
        self.check_comma(&items, is_in_doubt || items.has_spaced_comma).map(|()| call)
    }

    fn built_in(&mut self, name: &str, items: &Items, span: &Span) -> Result<Part> {
        let parts = &items.parts[..];
        let named = || Function::ALL.iter().copied().filter(|own| own.name() == name);
        if let Some(function) = named().find(|function| function.arity() == parts.len()) {
            return self.applied(function, parts, span);
        }
        let reduction = Reduction::ALL.into_iter().find(|own| own.function().name() == name);
        let takes = match (reduction, parts) {
            (_, [list]) if name == LENGTH => return self.length(list, span),
            (_, [_]) if name == Function::Log.name() => {
                return self.applied(Function::Ln, parts, span);
            }
            (Some(reduction), [list]) if self.reader.kinds.demand(list.register, Kind::List) => {
                return self.reduce_list(reduction, list, span);
            }
            (Some(reduction), [first, later @ ..]) if !later.is_empty() => {
                self.uses_later_form();
                return later.iter().try_fold(first.clone(), |total, part| {
                    self.applied(reduction.function(), &[total, part.clone()], span)
                });
            }
            (Some(_), _) => "a list or at least 2 arguments".into(),
            _ if name == Function::Log.name() || named().count() > 1 => "1 or 2 arguments".into(),
            _ => arguments(named().next().map_or(1, Function::arity)),
        };
        Err(miscounted(name, &takes, items, span))
    }

    fn own(&mut self, name: &str, own: OwnFunction, items: &Items, span: &Span) -> Result<Part> {
        let parameters = self.reader.draft.block(own.block).locals.to_vec();
        if parameters.len() != items.parts.len() {
            return Err(miscounted(name, &arguments(parameters.len()), items, span));
        }
        for (&parameter, argument) in parameters.iter().zip(&items.parts) {
            if !self.reader.kinds.unify(parameter, argument.register) {
                self.reader.require(argument, self.reader.kind(parameter))?;
            }
        }
        let operation = if own.is_open { Operation::Recur } else { Operation::Call }(own.block);
        let operands: Vec<Register> = items.parts.iter().map(|part| part.register).collect();
        let earlier = self.reader.function(name).and_then(|function| function.result);
        let kind = earlier.map_or(Knowledge::Nothing, Knowledge::SameAs);
        let call = self.reader.emit(operation, &operands, kind, span);
        if let Some(function) = self.reader.function(name) {
            function.result.get_or_insert(call.register);
        }
        Ok(call)
    }
}

fn arguments(count: usize) -> String {
    format!("{count} argument{}", if count == 1 { "" } else { "s" })
}

fn miscounted(name: &str, takes: &str, items: &Items, span: &Span) -> Error {
    let message = format!("{} takes {takes}, not {}", quoted(name), items.parts.len());
    let error = Error::syntax(message).at(span.clone());
    let comma = items.tight_comma.map(|_| format!("if a comma is part of a number, {COMMA_HELP}"));
    let helps = [hints::for_arguments(name, items.parts.len()).map(String::from), comma];
    let help = Vec::from_iter(helps.into_iter().flatten()).join("; ");
    error.with_any_help((!help.is_empty()).then_some(help))
}
