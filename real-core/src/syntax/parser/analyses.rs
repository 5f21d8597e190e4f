//! The forms that bind a real variable: `solve`, `integral`, `derivative` and the extrema.

use super::pending::Bracket;
use super::{Completed, Parser};
use crate::error::{Error, Result};
use crate::functions::Function;
use crate::ir::{Analysis, BlockId, BlockKind, Operation, Register};
use crate::syntax::kinds::{Kind, Knowledge};
use crate::syntax::reader::{Part, ScopeMark};
use crate::syntax::token::{Span, Symbol, Token};

/// The part of such a form that is being read.
pub(super) enum Clause<'t> {
    Start(&'t str),
    End(&'t str, Register),
    /// Of a derivative.
    Point(&'t str),
    /// It has the operands so far, and the names in scope before the variable.
    Formula(Register, Option<Register>, ScopeMark),
    Order(Register, BlockId),
}

impl Clause<'_> {
    pub fn awaited(&self) -> &'static str {
        match self {
            Clause::Start(_) => "`..=`",
            Clause::End(..) | Clause::Point(_) => "`,`",
            Clause::Formula(..) | Clause::Order(..) => "`)`",
        }
    }
}

impl<'t> Parser<'t, '_> {
    /// Reads on after `solve(`, through the `in` or the `=`.
    pub(super) fn analysis_head(&mut self, analysis: Analysis, span: &Span) -> Completed {
        self.uses_later_form();
        let (name, _) = self.new_name().map_err(|error| match error.help() {
            Some(_) => error,
            None if matches!(analysis, Analysis::Maximum | Analysis::Minimum) => {
                let (example, of_numbers) = (analysis.example(), &analysis.name()[..3]);
                error.with_help(format!("write `{example}`, or `{of_numbers}(1, 2)` for numbers"))
            }
            None => error.with_help(format!("write `{}`", analysis.example())),
        })?;
        let (is_there, word, clause) = match analysis {
            Analysis::Derivative => (self.take_symbol(Symbol::Assign), "`=`", Clause::Point(name)),
            _ => (self.take_keyword("in"), "`in`", Clause::Start(name)),
        };
        self.require(is_there, word, analysis.example())?;
        self.open(Bracket::Analysis(analysis, clause), span)
    }

    /// Takes the part that `token` has ended.
    pub(super) fn advance(
        &mut self,
        analysis: Analysis,
        clause: Clause<'t>,
        part: Part,
        token: &'t Token,
        start: &Span,
    ) -> Completed {
        let (span, has_comma) = (start.start..token.span.end, token.is(Symbol::Comma));
        let is_last = token.is(Symbol::CloseParen);
        let next = match clause {
            Clause::Start(name) if token.is(Symbol::Through) => {
                Clause::End(name, self.reader.numeric(&part)?)
            }
            Clause::End(name, from) if has_comma => {
                let to = self.reader.numeric(&part)?;
                Clause::Formula(from, Some(to), self.bind_variable(name, &span))
            }
            Clause::Point(name) if has_comma => {
                let point = self.reader.numeric(&part)?;
                Clause::Formula(point, None, self.bind_variable(name, &span))
            }
            Clause::Formula(first, second, scope) if is_last || has_comma && second.is_none() => {
                let formula = self.formula_of(analysis, &part)?;
                self.reader.leave_scope(scope);
                let block = self.reader.draft.close(formula);
                if is_last {
                    let second = second.unwrap_or_else(|| self.reader.small(1, &span));
                    return Ok(Some(self.analysed(analysis, block, [first, second], &span)));
                }
                Clause::Order(first, block)
            }
            Clause::Order(point, block) if is_last => {
                let order = self.reader.numeric(&part)?;
                return Ok(Some(self.analysed(analysis, block, [point, order], &span)));
            }
            _ => {
                let error = self.expected(clause.awaited(), Some(token));
                return Err(error.with_help(format!("write `{}`", analysis.example())));
            }
        };
        self.open(Bracket::Analysis(analysis, next), start)
    }

    fn bind_variable(&mut self, name: &str, span: &Span) -> ScopeMark {
        let (scope, (_, parameters)) =
            (self.reader.scope(), self.reader.open(BlockKind::Curve, 1, span));
        self.reader.bind(name, parameters[0]);
        scope
    }

    /// An equation stands for the difference of its sides.
    fn formula_of(&mut self, analysis: Analysis, part: &Part) -> Result<Register> {
        if analysis != Analysis::Solve || self.reader.kind(part.register) != Kind::Condition {
            return self.reader.numeric(part);
        }
        let equation = self.reader.draft.at(part.register).clone();
        match equation.operation {
            Operation::Apply(Function::Equal) => {
                Ok(self.reader.apply(Function::Sub, &equation.operands, &part.span).register)
            }
            _ => Err(Error::syntax("`solve` takes a number, or one equation with `==`")
                .with_help(format!("write `{}`", analysis.example()))
                .at(part.span.clone())),
        }
    }

    fn analysed(
        &mut self,
        analysis: Analysis,
        block: BlockId,
        operands: [Register; 2],
        span: &Span,
    ) -> Part {
        let operation = Operation::Analyse(analysis, block);
        self.reader.emit(operation, &operands, Knowledge::Is(Kind::Number), span)
    }
}
