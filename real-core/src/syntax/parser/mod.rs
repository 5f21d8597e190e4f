//! An operator-precedence parser with an explicit stack, so that nesting never uses the call stack.

mod analyses;
mod brackets;
mod calls;
mod definitions;
mod domain;
mod loops;
mod operators;
mod pasted;
mod pending;

pub use definitions::{Defined, Definition, MAX_PARAMETERS};
pub use domain::FitDomain;
pub use loops::{Index, Indices};

use self::pending::{Binding, Bracket, Pending, unclosed};
use super::names::{self, KEYWORDS};
use super::reader::{Grammar, Part, Reader};
use super::token::{Span, Symbol, Token, TokenKind};
use crate::error::{Error, Result};

/// How many brackets and operators may be open at once.
pub const MAX_NESTING: usize = 10_000;

struct Parser<'t, 'r> {
    tokens: &'t [Token],
    next: usize,
    /// Each entry has the span of the token that starts its construct.
    stack: Vec<(Pending<'t>, Span)>,
    /// Open `let` bodies, which are a sequence and do not count as nesting.
    lets: usize,
    brackets: usize,
    reader: &'r mut Reader,
}

/// An operand, if the last token has completed one.
type Completed = Result<Option<Part>>;

impl Reader {
    /// Reads a whole formula. An error's span is in the tokens' units; one at the end of the input
    /// is on the last token, or is `0..0` if there is none.
    pub fn formula(&mut self, tokens: &[Token]) -> Result<Part> {
        Parser::new(tokens, self).expression(&[])
    }
}

impl<'t, 'r> Parser<'t, 'r> {
    fn new(tokens: &'t [Token], reader: &'r mut Reader) -> Self {
        Parser { tokens, next: 0, stack: Vec::new(), lets: 0, brackets: 0, reader }
    }

    /// Reads up to the end, or up to one of these symbols outside all brackets.
    fn expression(&mut self, ends: &[Symbol]) -> Result<Part> {
        let mut complete = None;
        loop {
            let is_end = self.brackets == 0 && ends.iter().any(|&end| self.is_next(end));
            complete = match (complete, self.peek(0)) {
                (None, _) => self.operand()?,
                (Some(operand), Some(token)) if !is_end => {
                    self.next += 1;
                    self.after_operand(operand, token)?
                }
                (Some(operand), _) => {
                    let result = self.reduce(operand, Binding::Scope)?;
                    return match self.stack.pop() {
                        Some((Pending::Bracket(bracket), span)) => Err(unclosed(&bracket).at(span)),
                        _ => Ok(result),
                    };
                }
            };
        }
    }

    fn peek(&self, ahead: usize) -> Option<&'t Token> {
        self.tokens.get(self.next + ahead)
    }

    fn take(&mut self) -> Option<&'t Token> {
        self.peek(0).inspect(|_| self.next += 1)
    }

    fn is_next(&self, symbol: Symbol) -> bool {
        self.peek(0).is_some_and(|token| token.is(symbol))
    }

    fn take_symbol(&mut self, symbol: Symbol) -> bool {
        let found = self.is_next(symbol);
        self.next += usize::from(found);
        found
    }

    fn take_keyword(&mut self, keyword: &str) -> bool {
        let found = self.peek(0).is_some_and(|token| token.is_name(keyword));
        self.next += usize::from(found);
        found
    }

    /// From the start of a span through the last token taken.
    fn since(&self, start: &Span) -> Span {
        start.start..self.tokens[self.next - 1].span.end
    }

    fn uses_later_form(&mut self) {
        self.reader.grammar = Grammar::Later;
    }

    fn expected(&self, what: &str, found: Option<&Token>) -> Error {
        match (found, self.tokens.last()) {
            (Some(token), _) => {
                Error::syntax(format!("expected {what}, found {}", token.kind.describe()))
                    .at(token.span.clone())
            }
            (None, Some(last)) => {
                Error::syntax(format!("expected {what} after {}", last.kind.describe()))
                    .at(last.span.clone())
            }
            (None, None) => Error::syntax("the formula is empty").at(0..0),
        }
    }

    fn require(&self, found: bool, what: &str, form: &str) -> Result<()> {
        let error = || self.expected(what, self.peek(0)).with_help(format!("write `{form}`"));
        if found { Ok(()) } else { Err(error()) }
    }

    fn push(&mut self, pending: Pending<'t>, span: &Span) -> Completed {
        if self.stack.len() - self.lets >= MAX_NESTING {
            let message = format!("the formula is past the nesting limit of {MAX_NESTING} levels");
            return Err(Error::limit(message).at(span.clone()));
        }
        self.stack.push((pending, span.clone()));
        Ok(None)
    }

    fn open(&mut self, bracket: Bracket<'t>, span: &Span) -> Completed {
        self.brackets += 1;
        self.push(Pending::Bracket(bracket), span)
    }

    /// Reads a token where an operand must start.
    fn operand(&mut self) -> Completed {
        let token = self.take();
        let Some(Token { kind, span }) = token else { return Err(self.expected("a number", None)) };
        match kind {
            TokenKind::Number(text) => self.reader.number(text, span).map(Some),
            TokenKind::Value => Ok(Some(self.reader.variable(None, span))),
            TokenKind::Name(name) if name == "if" => self.open(Bracket::Condition, span),
            TokenKind::Name(name) if name == "let" => {
                let head = self.let_head()?;
                self.open(Bracket::LetValue(head), span)
            }
            TokenKind::Name(name) if names::can_call(name) && self.is_next(Symbol::OpenParen) => {
                self.next += 1;
                self.call(name, span)
            }
            TokenKind::Name(name) if !KEYWORDS.contains(&name.as_str()) => {
                self.reader.name(name, span).map(Some)
            }
            TokenKind::Symbol(Symbol::OpenParen) => self.open(Bracket::Paren, span),
            TokenKind::Symbol(Symbol::OpenBracket) => self.list(span),
            &TokenKind::Symbol(symbol) => self.prefix(symbol, span),
            _ => Err(self.expected("a number", token)),
        }
    }

    /// The name that a `let`, a parameter or an index binds.
    fn new_name(&mut self) -> Result<(&'t str, &'t Span)> {
        match self.take() {
            Some(Token { kind: TokenKind::Name(name), span })
                if names::constant(name).is_some() =>
            {
                Err(Error::syntax(format!("`{name}` is a constant and cannot be given a value"))
                    .with_help("choose another name")
                    .at(span.clone()))
            }
            Some(Token { kind: TokenKind::Name(name), span })
                if !KEYWORDS.contains(&name.as_str())
                    || names::can_call(name) && self.is_next(Symbol::OpenParen) =>
            {
                Ok((name, span))
            }
            token => Err(self.expected("a name", token)),
        }
    }
}
