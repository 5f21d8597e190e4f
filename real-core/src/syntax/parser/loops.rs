//! An index and its range or list: in a loop, and in the head of a table.

use super::pending::Bracket;
use super::{Completed, Parser};
use crate::error::{Error, Result};
use crate::functions::Function;
use crate::ir::{BlockId, BlockKind, Operation, Reduction, Register};
use crate::syntax::kinds::{Kind, Knowledge};
use crate::syntax::reader::{Dialect, Part, Reader, ScopeMark};
use crate::syntax::token::{Span, Symbol, Token, quoted};

const MAX_INDICES: usize = 16;

/// The whole numbers that a block's parameter takes.
pub(super) struct Range {
    from: Register,
    /// One more than the last.
    until: Register,
    /// The list in which they are places, if there is one.
    list: Option<Register>,
}

/// A loop whose term is being read.
pub(super) struct Loop {
    reduction: Reduction,
    bounds: [Register; 2],
    scope: ScopeMark,
}

/// One of a table's indices.
#[derive(Clone, Debug)]
pub struct Index {
    /// Its name.
    pub name: String,
    /// Its value: the scope's parameter, or a list's element at that place.
    pub value: Register,
    /// Its scope, whose parameter takes each whole number from `from` up to but without `until`.
    pub scope: BlockId,
    /// The first.
    pub from: Part,
    /// One more than the last.
    pub until: Part,
}

/// What a table's ranges can see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Indices {
    /// No index, so that all rows are of one length.
    Rectangular,
    /// The indices before them.
    Flat,
}

impl Reader {
    /// Reads the head of a table after its `let`s, and keeps the indices in scope.
    pub fn indices(&mut self, tokens: &[Token], shape: Indices) -> Result<Vec<Index>> {
        let (mut parser, mut indices) = (Parser::new(tokens, self), Vec::<Index>::new());
        while indices.is_empty() || parser.take_symbol(Symbol::Comma) && parser.peek(0).is_some() {
            let index = parser.index(&indices)?;
            if shape == Indices::Flat {
                parser.reader.bind(&index.name, index.value);
            }
            indices.push(index);
        }
        indices.iter().for_each(|index| self.bind(&index.name, index.value));
        Ok(indices)
    }
}

impl<'t> Parser<'t, '_> {
    fn index(&mut self, earlier: &[Index]) -> Result<Index> {
        let rest = &self.tokens[self.next..];
        let own = rest.split(|token| token.is(Symbol::Comma)).next().unwrap_or_default();
        let ends_early = |last: &Token| last.is(Symbol::Until) || last.is(Symbol::Through);
        if !matches!(own, [_, keyword, .., last] if keyword.is_name("in") && !ends_early(last)) {
            let ends = own.first().zip(own.last()).or(rest.first().zip(rest.first()));
            return Err(Error::syntax("expected an index with its range")
                .with_help(match self.reader.dialect {
                    Dialect::Text => "write a table as `i in 0..256 => sqrt(i)`",
                    Dialect::Rust => "write `real_table!(<f32> i in 0..256 => sqrt(i))`",
                })
                .at(ends.map_or(0..0, |(first, last)| first.span.start..last.span.end)));
        }
        let (name, span) = self.new_name()?;
        if earlier.iter().any(|index| index.name == name) {
            let message = format!("two indices are named {}", quoted(name));
            return Err(Error::syntax(message).at(span.clone()));
        } else if earlier.len() == MAX_INDICES {
            let message = format!("the table is past the limit of {MAX_INDICES} indices");
            return Err(Error::limit(message).at(span.clone()));
        }
        self.take_keyword("in");
        let first = self.expression(&[Symbol::Until, Symbol::Through, Symbol::Comma])?;
        let dots =
            [Symbol::Until, Symbol::Through].into_iter().find(|&dots| self.take_symbol(dots));
        let (range, last) = match dots {
            Some(dots) => {
                let (from, last) =
                    (self.reader.numeric(&first)?, self.expression(&[Symbol::Comma])?);
                (self.range(from, dots, &last)?, last.span)
            }
            None => (self.range_of_list(&first)?, first.span.clone()),
        };
        let (scope, value) = self.open_index(BlockKind::Scope, &range, span);
        let from = Part { register: range.from, span: first.span };
        Ok(Index {
            name: name.into(),
            value,
            scope,
            from,
            until: Part { register: range.until, span: last },
        })
    }

    /// Reads on after `sum(`, through the `in`.
    pub(super) fn loop_head(&mut self, reduction: Reduction, span: &Span) -> Completed {
        if !matches!(reduction, Reduction::Sum | Reduction::Product) {
            self.uses_later_form();
        }
        let form = format!("{}(k in 1..=10, 1/k)", reduction.name());
        let (index, _) = self.new_name().map_err(|error| match error.help() {
            Some(_) => error,
            None => error.with_help(format!(
                "write `{form}`, or `{}(x in [1, 2, 3], x)` for a list",
                reduction.name()
            )),
        })?;
        let has_range = self.take_keyword("in");
        self.require(has_range, "`in`", &form)?;
        self.open(Bracket::LoopFrom(reduction, index), span)
    }

    pub(super) fn range(&mut self, from: Register, dots: Symbol, last: &Part) -> Result<Range> {
        let mut until = self.reader.numeric(last)?;
        if dots == Symbol::Through {
            let one = self.reader.small(1, &last.span);
            until = self.reader.apply(Function::Add, &[until, one], &last.span).register;
        }
        Ok(Range { from, until, list: None })
    }

    pub(super) fn range_of_list(&mut self, list: &Part) -> Result<Range> {
        if !self.reader.kinds.demand(list.register, Kind::List) {
            let found = self.reader.kind(list.register).describe();
            return Err(Error::syntax(format!("expected a range or a list, found {found}"))
                .with_help("write a range as `0..n` or `1..=n`")
                .at(list.span.clone()));
        }
        let (from, until) = (self.reader.small(0, &list.span), self.length(list, &list.span)?);
        Ok(Range { from, until: until.register, list: Some(list.register) })
    }

    /// Starts an index's block, and returns it with the index's value.
    fn open_index(&mut self, kind: BlockKind, range: &Range, span: &Span) -> (BlockId, Register) {
        let (block, parameters) = self.reader.open(kind, 1, span);
        let element = range.list.map(|list| self.element(list, parameters[0], span).register);
        (block, element.unwrap_or(parameters[0]))
    }

    pub(super) fn start_loop(
        &mut self,
        reduction: Reduction,
        index: &str,
        range: &Range,
        span: &Span,
    ) -> Loop {
        let (scope, (_, value)) =
            (self.reader.scope(), self.open_index(BlockKind::Term, range, span));
        self.reader.bind(index, value);
        Loop { reduction, bounds: [range.from, range.until], scope }
    }

    pub(super) fn end_loop(&mut self, body: &Loop, term: Register, span: &Span) -> Part {
        self.reader.leave_scope(body.scope);
        let fold = Operation::Fold(body.reduction, self.reader.draft.close(term));
        self.reader.emit(fold, &body.bounds, Knowledge::Is(Kind::Number), span)
    }

    /// `max(c)` and its kin.
    pub(super) fn reduce_list(
        &mut self,
        reduction: Reduction,
        list: &Part,
        span: &Span,
    ) -> Result<Part> {
        let range = self.range_of_list(list)?;
        let (scope, (_, term)) =
            (self.reader.scope(), self.open_index(BlockKind::Term, &range, span));
        Ok(self.end_loop(&Loop { reduction, bounds: [range.from, range.until], scope }, term, span))
    }
}
