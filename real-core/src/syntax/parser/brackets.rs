//! What happens when a bracket ends, and the forms of `if`.

use super::pending::{Binding, Bracket, Operator, Pending, awaited, stray};
use super::{Completed, Parser};
use crate::error::{Error, Result};
use crate::ir::{Operation, Register};
use crate::syntax::kinds::{Kind, Knowledge};
use crate::syntax::reader::Part;
use crate::syntax::token::{Span, Symbol, Token};

impl<'t> Parser<'t, '_> {
    /// Gives the innermost bracket its content and the token that ends it.
    pub(super) fn close(&mut self, inner: Part, symbol: Symbol, token: &'t Token) -> Completed {
        let Some((Pending::Bracket(bracket), start)) = self.stack.pop() else {
            return Err(stray(symbol).at(token.span.clone()));
        };
        self.brackets -= 1;
        let span = start.start..token.span.end;
        match (bracket, symbol) {
            (Bracket::Paren, Symbol::CloseParen) => Ok(Some(Part { span, ..inner })),
            (Bracket::Call(callee, mut items), Symbol::Comma | Symbol::CloseParen) => {
                match self.is_last_item(&mut items, inner, Symbol::CloseParen) {
                    true => self.finish_call(callee, items, &self.since(&start)).map(Some),
                    false => self.open(Bracket::Call(callee, items), &start),
                }
            }
            (Bracket::List(mut items), Symbol::Comma | Symbol::CloseBracket) => {
                match self.is_last_item(&mut items, inner, Symbol::CloseBracket) {
                    true => self.finish_list(items, &self.since(&start)).map(Some),
                    false => self.open(Bracket::List(items), &start),
                }
            }
            (Bracket::Element(list), Symbol::CloseBracket) => {
                let index = self.reader.numeric(&inner)?;
                Ok(Some(self.element(list, index, &span)))
            }
            (Bracket::LetValue(head), Symbol::Semicolon) => {
                let body = Pending::Operator(Binding::Scope, Operator::LetBody(head.scope));
                self.define(head, &inner)?;
                self.stack.push((body, start));
                self.lets += 1;
                Ok(None)
            }
            (Bracket::Condition, Symbol::OpenBrace) => {
                if !self.reader.kinds.demand(inner.register, Kind::Condition) {
                    return Err(Error::syntax("`if` needs a condition, such as a comparison")
                        .with_help("compare it with something, as in `x != 0`")
                        .at(inner.span));
                }
                self.open(Bracket::Then(inner.register), &start)
            }
            (Bracket::Then(condition), Symbol::CloseBrace) => {
                self.otherwise(condition, inner, &start)
            }
            (Bracket::Else(condition, then), Symbol::CloseBrace) => {
                let mut value = self.select(condition, &then, &inner, &span)?;
                // The last `else` ends every `else if` before it.
                while let Some((Operator::ElseIf(condition, then), start)) =
                    self.pop_operator(|_, operator| matches!(operator, Operator::ElseIf(..)))
                {
                    value = self.select(condition, &then, &value, &(start.start..span.end))?;
                }
                Ok(Some(value))
            }
            (Bracket::LoopFrom(reduction, index), Symbol::Until | Symbol::Through) => {
                let from = self.reader.numeric(&inner)?;
                self.open(Bracket::LoopTo(reduction, index, from, symbol), &start)
            }
            (Bracket::LoopFrom(reduction, index), Symbol::Comma) => {
                let range = self.range_of_list(&inner)?;
                let body = self.start_loop(reduction, index, &range, &span);
                self.open(Bracket::LoopBody(body), &start)
            }
            (Bracket::LoopTo(reduction, index, from, dots), Symbol::Comma) => {
                let range = self.range(from, dots, &inner)?;
                let body = self.start_loop(reduction, index, &range, &span);
                self.open(Bracket::LoopBody(body), &start)
            }
            (Bracket::LoopBody(body), Symbol::CloseParen) => {
                let term = self.reader.numeric(&inner)?;
                Ok(Some(self.end_loop(&body, term, &span)))
            }
            (Bracket::Analysis(analysis, clause), _) => {
                self.advance(analysis, clause, inner, token, &start)
            }
            (Bracket::Paren, Symbol::Comma) => Err(stray(symbol).at(token.span.clone())),
            (Bracket::Call(..), Symbol::Semicolon) => Err(self
                .expected("`)`", Some(token))
                .with_help("write `,` between arguments, and decimals with a point")),
            (bracket, _) => Err(self.expected(awaited(&bracket), Some(token))),
        }
    }

    fn otherwise(&mut self, condition: Register, then: Part, start: &Span) -> Completed {
        const FORM: &str = "if a < b { x } else { y }";
        let has_else = self.take_keyword("else");
        self.require(has_else, "`else`", FORM)?;
        if self.take_keyword("if") {
            self.push(Pending::Operator(Binding::Scope, Operator::ElseIf(condition, then)), start)?;
            return self.open(Bracket::Condition, &self.tokens[self.next - 1].span);
        }
        let has_brace = self.take_symbol(Symbol::OpenBrace);
        self.require(has_brace, "`{`", FORM)?;
        self.open(Bracket::Else(condition, then), start)
    }

    pub(super) fn select(
        &mut self,
        condition: Register,
        then: &Part,
        otherwise: &Part,
        span: &Span,
    ) -> Result<Part> {
        let branches = [then.register, otherwise.register];
        if !self.reader.kinds.unify(then.register, otherwise.register) {
            let [first, second] = branches.map(|branch| self.reader.kind(branch).describe());
            return Err(Error::syntax(format!("one branch is {first} and the other {second}"))
                .at(otherwise.span.clone()));
        }
        let operands = [condition, then.register, otherwise.register];
        Ok(self.reader.emit(Operation::If, &operands, Knowledge::SameAs(then.register), span))
    }
}
