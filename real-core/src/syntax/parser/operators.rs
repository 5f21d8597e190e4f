//! Prefix, infix and postfix operators.

use super::calls::Callee;
use super::pending::{Binding, Bracket, Operator, Pending};
use super::{Completed, Parser};
use crate::Comparison;
use crate::error::{Error, Result};
use crate::functions::Function;
use crate::ir::{Operation, Register};
use crate::syntax::hints;
use crate::syntax::kinds::{Kind, Knowledge};
use crate::syntax::reader::{Dialect, Part};
use crate::syntax::token::{Span, Symbol, Token, TokenKind};

/// For two symbols that make an operator elsewhere.
fn help_for_operator(first: &Token, second: Symbol) -> Option<&'static str> {
    Some(match (first.kind.spelling(), second.spelling()) {
        ("!=", "=") => "`!=` is always the comparison: write `n! == m` with a space",
        ("/", "/") => "write `floor(x/y)` for a whole quotient",
        ("<", ">") => "write `!=`",
        ("==", "=") => "write `==`",
        _ => return None,
    })
}

impl<'t> Parser<'t, '_> {
    /// Reads a symbol where an operand must start.
    pub(super) fn prefix(&mut self, symbol: Symbol, span: &Span) -> Completed {
        let operator = match symbol {
            Symbol::Plus => Operator::Prefix(None),
            Symbol::Minus => Operator::Prefix(Some(Function::Neg)),
            Symbol::Bang => Operator::Not,
            Symbol::SquareRoot | Symbol::CubeRoot => {
                let root =
                    if symbol == Symbol::SquareRoot { Function::Sqrt } else { Function::Cbrt };
                if self.take_symbol(Symbol::OpenParen) {
                    return self.arguments(Callee::BuiltIn(root.name()), span);
                }
                Operator::Prefix(Some(root))
            }
            _ => {
                let (token, before) = (&self.tokens[self.next - 1], &self.tokens[..self.next - 1]);
                let error = self.expected("a number", Some(token));
                return Err(error.with_any_help(before.last().and_then(|before| {
                    help_for_operator(before, symbol)
                        .filter(|_| before.touches(token) || symbol == Symbol::Assign)
                })));
            }
        };
        self.push(Pending::Operator(Binding::Prefix, operator), span)
    }

    /// Reads a token that follows a complete operand.
    pub(super) fn after_operand(&mut self, operand: Part, token: &'t Token) -> Completed {
        let span = operand.span.start..token.span.end;
        let symbol = match &token.kind {
            TokenKind::Symbol(symbol) => *symbol,
            TokenKind::Superscript(digits) => {
                let exponent = self.reader.number(&format!("\"{digits}\"_integer"), &token.span)?;
                return self.applied(Function::Pow, &[operand, exponent], &span).map(Some);
            }
            _ => return Err(self.missing_operator(token)),
        };
        let (binding, function) = match symbol {
            Symbol::Plus => (Binding::Sum, Function::Add),
            Symbol::Minus => (Binding::Sum, Function::Sub),
            Symbol::Star => (Binding::Product, Function::Mul),
            Symbol::Slash => (Binding::Product, Function::Div),
            Symbol::Percent => {
                self.check_percent(&operand)?;
                (Binding::Product, Function::Rem)
            }
            Symbol::Caret => (Binding::Power, Function::Pow),
            Symbol::ShiftLeft => (Binding::Shift, Function::Shl),
            Symbol::ShiftRight => (Binding::Shift, Function::Shr),
            Symbol::Bang if self.take_symbol(Symbol::Bang) => {
                return Err(Error::syntax("`!!` is ambiguous")
                    .with_help("write `(n!)!` for the factorial of a factorial")
                    .at(self.since(&token.span)));
            }
            Symbol::Bang => return self.applied(Function::Factorial, &[operand], &span).map(Some),
            Symbol::Degree => return self.applied(Function::Deg, &[operand], &span).map(Some),
            Symbol::Compare(relation) => return self.compare(operand, relation, token),
            Symbol::And => return self.logic(operand, Binding::And, Operator::And),
            Symbol::Or => return self.logic(operand, Binding::Or, Operator::Or),
            Symbol::OpenBracket => {
                let list = self.reader.require(&operand, Kind::List)?;
                return self.open(Bracket::Element(list), &span);
            }
            Symbol::OpenParen | Symbol::SquareRoot | Symbol::CubeRoot => {
                return Err(self.missing_operator(token));
            }
            Symbol::Assign => {
                let help = match self.peek(0).map(|next| next.kind.spelling()) {
                    None => "leave it out",
                    Some("<") => "write `<=`",
                    _ => "write `==` to compare, or `let x = …` to name a value",
                };
                return Err(Error::syntax("`=` is not an operator")
                    .with_help(help)
                    .at(token.span.clone()));
            }
            _ => {
                let operand = self.reduce(operand, Binding::Scope)?;
                return self.close(operand, symbol, token);
            }
        };
        // `^` groups to the right, and nothing on the stack binds tighter.
        let left = if binding == Binding::Power { operand } else { self.reduce(operand, binding)? };
        let start = left.span.clone();
        self.push(Pending::Operator(binding, Operator::Infix(function, left)), &start)
    }

    /// A function of parts that must be numbers.
    pub(super) fn applied(
        &mut self,
        function: Function,
        parts: &[Part],
        span: &Span,
    ) -> Result<Part> {
        let arguments: smallvec::SmallVec<[Register; 3]> =
            parts.iter().map(|part| self.reader.numeric(part)).collect::<Result<_>>()?;
        Ok(self.reader.apply(function, &arguments, span))
    }

    fn compare(&mut self, operand: Part, relation: Comparison, token: &Token) -> Completed {
        let left = self.reduce(operand, Binding::Shift)?;
        if matches!(self.stack.last(), Some((Pending::Operator(Binding::Comparison, _), _))) {
            return Err(Error::syntax("comparisons cannot be chained")
                .with_help("compare two values at a time, as in `a < b && b < c`")
                .at(token.span.clone()));
        }
        let start = left.span.clone();
        let operator = Operator::Infix(Function::comparing(relation), left);
        self.push(Pending::Operator(Binding::Comparison, operator), &start)
    }

    fn logic(
        &mut self,
        operand: Part,
        binding: Binding,
        operator: fn(Register) -> Operator,
    ) -> Completed {
        let left = self.reduce(operand, binding)?;
        let operator = operator(self.reader.require(&left, Kind::Condition)?);
        self.push(Pending::Operator(binding, operator), &left.span)
    }

    /// An `If` between conditions, which `branches` lays out from `right`, false and true.
    fn joined(
        &mut self,
        right: &Part,
        branches: impl FnOnce([Register; 3]) -> [Register; 3],
        span: &Span,
    ) -> Result<Part> {
        self.uses_later_form();
        let right = self.reader.require(right, Kind::Condition)?;
        let operands = branches([right, self.reader.small(0, span), self.reader.small(1, span)]);
        Ok(self.reader.emit(Operation::If, &operands, Knowledge::Is(Kind::Condition), span))
    }

    fn missing_operator(&self, token: &Token) -> Error {
        let (before, from) = self.tokens.split_at(self.next - 1);
        // In a macro, a short name is as likely to be a variable as one that the formula binds.
        let is_value = |name: &str| {
            self.reader.is_value(name) || self.reader.dialect == Dialect::Rust && name.len() == 1
        };
        let help = hints::for_neighbours(before, from, is_value);
        self.expected("an operator", Some(token)).with_any_help(help)
    }

    /// Takes the last entry off the stack, if it is an operator that passes the test.
    pub(super) fn pop_operator(
        &mut self,
        test: impl Fn(Binding, &Operator) -> bool,
    ) -> Option<(Operator, Span)> {
        match self.stack.pop()? {
            (Pending::Operator(binding, operator), start) if test(binding, &operator) => {
                Some((operator, start))
            }
            other => {
                self.stack.push(other);
                None
            }
        }
    }

    /// Applies the waiting operators that bind at least as tightly as `least`.
    pub(super) fn reduce(&mut self, mut operand: Part, least: Binding) -> Result<Part> {
        while let Some((operator, start)) = self.pop_operator(|binding, _| binding >= least) {
            let span = start.start..operand.span.end;
            operand = match operator {
                Operator::Prefix(None) => Part { register: self.reader.numeric(&operand)?, span },
                Operator::Prefix(Some(function)) => self.applied(function, &[operand], &span)?,
                Operator::Infix(function, left) => {
                    if function == Function::Pow {
                        self.check_power(&left, &operand)?;
                    }
                    self.applied(function, &[left, operand], &span)?
                }
                Operator::Not => self.joined(&operand, |layout| layout, &span)?,
                Operator::And(left) => {
                    self.joined(&operand, |[right, no, _]| [left, right, no], &span)?
                }
                Operator::Or(left) => {
                    self.joined(&operand, |[right, _, yes]| [left, yes, right], &span)?
                }
                Operator::LetBody(scope) => {
                    self.reader.leave_scope(scope);
                    self.lets -= 1;
                    Part { span, ..operand }
                }
                Operator::ElseIf(condition, then) => {
                    self.select(condition, &then, &operand, &span)?
                }
            };
        }
        Ok(operand)
    }
}
