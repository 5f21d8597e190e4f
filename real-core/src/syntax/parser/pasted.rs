//! Finds text that means something else in a spreadsheet. After a leading `=` it is refused.
//! Without one, some of it gets a note.

use super::Parser;
use super::pending::{Binding, Operator, Pending};
use crate::error::{Error, Result};
use crate::functions::Function;
use crate::syntax::reader::{Dialect, Origin, Part};
use crate::syntax::token::{Span, Symbol, Token, TokenKind};

/// A longer operand is shown as a letter.
const LONGEST_SHOWN: usize = 30;
/// A spreadsheet takes their two arguments in the other order.
const REVERSED: [&str; 5] = ["atan2", "besselj", "bessely", "besseli", "besselk"];

fn two_readings(what: &str, theirs: &str, ours: &str, span: &Span) -> Error {
    Error::syntax(format!("a spreadsheet reads {what} differently"))
        .with_help(format!("write `{theirs}` as a spreadsheet means it, or `{ours}`"))
        .at(span.clone())
}

impl Parser<'_, '_> {
    fn is_from_spreadsheet(&self) -> bool {
        self.reader.origin == Origin::Spreadsheet
    }

    fn tokens_in(&self, span: &Span) -> &[Token] {
        let place = |at| self.tokens.partition_point(|token| token.span.start < at);
        &self.tokens[place(span.start)..place(span.end)]
    }

    fn shown(&self, part: &Part, letter: &str) -> String {
        let tokens = self.tokens_in(&part.span);
        let is_plain = |token: &Token| !matches!(token.kind, TokenKind::Superscript(_));
        if part.span.len() > LONGEST_SHOWN || !tokens.iter().all(is_plain) {
            return letter.into();
        }
        let gaps = tokens.windows(2).map(|pair| if pair[0].touches(&pair[1]) { "" } else { " " });
        tokens
            .iter()
            .zip(gaps.chain([""]))
            .flat_map(|(it, gap)| [it.kind.spelling(), gap])
            .collect()
    }

    /// A spreadsheet takes a leading minus before a power, and powers from left to right.
    pub(super) fn check_power(&self, base: &Part, exponent: &Part) -> Result<()> {
        if !self.is_from_spreadsheet() {
            return Ok(());
        }
        let mut waiting = self.stack.iter().rev().map_while(|entry| match entry {
            (Pending::Operator(Binding::Prefix | Binding::Power, operator), start) => {
                Some((operator, start.start..exponent.span.end))
            }
            _ => None,
        });
        let (x, n) = (self.shown(base, "x"), self.shown(exponent, "n"));
        // An odd power has the same value under both readings.
        let is_odd = matches!(self.tokens_in(&exponent.span), [only]
            if only.digits().is_some_and(|digits| digits.ends_with(['1', '3', '5', '7', '9'])));
        waiting.try_for_each(|(operator, span)| match operator {
            Operator::Prefix(Some(Function::Neg)) if !is_odd => Err(two_readings(
                "a minus before a power",
                &format!("(-{x})^{n}"),
                &format!("-({x}^{n})"),
                &span,
            )),
            Operator::Infix(_, first) => {
                let (a, b) = (self.shown(first, "a"), self.shown_after(first, base));
                Err(two_readings(
                    "a power of a power",
                    &format!("({a}^{b})^{n}"),
                    &format!("{a}^({b}^{n})"),
                    &span,
                ))
            }
            _ => Ok(()),
        })
    }

    /// An exponent with any signs that stand between it and the `^` after `base`.
    fn shown_after(&self, base: &Part, exponent: &Part) -> String {
        let tokens = self.tokens_in(&(base.span.end..exponent.span.end));
        self.shown(&Part { span: tokens[1].span.start..exponent.span.end, ..*exponent }, "x")
    }

    /// Checks a call of a built-in function, which starts with its name as it was typed.
    pub(super) fn check_call(&mut self, name: &str, arguments: &[Part], span: &Span) -> Result<()> {
        if self.reader.dialect != Dialect::Text {
            return Ok(());
        }
        let has_capitals = || {
            let typed = self.tokens_in(span).first().map_or("", |first| first.kind.spelling());
            typed.contains(char::is_uppercase)
        };
        match arguments {
            [x] if name == Function::Log.name() && self.is_from_spreadsheet() => {
                let x = self.shown(x, "x");
                return Err(two_readings("`LOG`", &format!("log10({x})"), &format!("ln({x})"), span));
            }
            [a, b] if REVERSED.contains(&name) && self.is_from_spreadsheet() => {
                let (a, b) = (self.shown(a, "a"), self.shown(b, "b"));
                let what = format!("the arguments of `{}`", name.to_uppercase());
                let help = format!(
                    "leave out the `=`, and write `{name}({b}, {a})` as a spreadsheet means it, or `{name}({a}, {b})`"
                );
                return Err(two_readings(&what, "", "", span).with_help(help));
            }
            [_] if name == Function::Log.name() && has_capitals() => {
                self.reader.remark("`LOG(x)` is the natural logarithm; a spreadsheet's is `log10(x)`");
            }
            [_, _] if REVERSED.contains(&name) && has_capitals() => self.reader.remark(
                "a spreadsheet takes the two arguments of this function in the other order",
            ),
            [_] if name == Function::Deg.name() => self.reader.remark(
                "`deg(x)` turns degrees into radians, as `radians(x)` does; `degrees(x)` goes the other way",
            ),
            _ => {}
        }
        Ok(())
    }

    /// Checks the `%` just taken, which may be meant as a percentage of what stands before it.
    pub(super) fn check_percent(&mut self, left: &Part) -> Result<()> {
        let [last, percent, after @ ..] = &self.tokens[self.next - 2..] else { return Ok(()) };
        if self.reader.dialect != Dialect::Text {
            return Ok(());
        }
        let is_attached = last.touches(percent);
        let is_sign = |token: &Token| token.is(Symbol::Plus) || token.is(Symbol::Minus);
        let is_percentage = match after {
            [sign, ..] if is_sign(sign) && self.is_from_spreadsheet() => true,
            [sign, next, ..] if is_sign(sign) => {
                let is_number = matches!(last.kind, TokenKind::Number(_));
                if is_attached || !sign.touches(next) {
                    self.reader
                        .remark("`%` takes a remainder here; write `(10/100)` for 10 percent");
                }
                is_attached && (sign.is(Symbol::Plus) || is_number && !sign.touches(next))
            }
            [of, next, ..] if of.is_name("of") => starts_operand(next),
            [next, ..] => !starts_operand(next),
            [] => true,
        };
        if is_percentage {
            Err(self.percentage(left, after).at(percent.span.clone()))
        } else {
            Ok(())
        }
    }

    fn percentage(&self, left: &Part, after: &[Token]) -> Error {
        let p = self.shown(left, "p");
        let mut help = format!("write `({p}/100)` for {p} percent");
        if after.first().is_some_and(|next| next.is_name("of")) {
            help += ", and `*` for `of`";
        } else if let Some((Pending::Operator(Binding::Sum, Operator::Infix(change, _)), _)) =
            self.stack.last()
        {
            help += &format!(", or `x * (1 {} {p}/100)` to change x by that much", change.name());
        }
        if after.first().is_some_and(|next| next.is(Symbol::Plus) || next.is(Symbol::Minus)) {
            help += &format!("; a remainder is `{p} % ({}y)`", after[0].kind.spelling());
        }
        Error::syntax("`%` takes a remainder, and is not a percentage").with_help(help)
    }
}

fn starts_operand(token: &Token) -> bool {
    match token.kind {
        TokenKind::Symbol(symbol) => {
            matches!(
                symbol,
                Symbol::OpenParen | Symbol::OpenBracket | Symbol::SquareRoot | Symbol::CubeRoot
            )
        }
        _ => true,
    }
}
