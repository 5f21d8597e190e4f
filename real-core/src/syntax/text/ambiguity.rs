//! Refuses typed text that people mean differently from how the parser would take it.

use crate::error::{Error, Result};
use crate::syntax::names;
use crate::syntax::token::{Symbol, Token, TokenKind, quoted, shortened};

/// The digits between two thousands separators.
const GROUP: usize = 3;

pub(super) fn check(tokens: &[Token]) -> Result<()> {
    (0..tokens.len()).try_for_each(|at| {
        let (before, from) = tokens.split_at(at);
        let error = match &from[0].kind {
            TokenKind::Number(number) => several_points(number, &from[0])
                .or_else(|| comma_in_number(before, from))
                .or_else(|| mixed_number(from))
                .or_else(|| product_under_operator(before, number, &from[0])),
            TokenKind::Name(name) => inverse_function(name, from),
            _ => None,
        };
        error.map_or(Ok(()), Err)
    })
}

/// `1.000.000`
fn several_points(number: &str, token: &Token) -> Option<Error> {
    let is_digits_and_points = number.bytes().all(|c| c.is_ascii_digit() || c == b'.');
    (is_digits_and_points && number.matches('.').nth(1).is_some()).then(|| {
        Error::syntax(format!("{} has more than one point", quoted(number)))
            .with_help("write thousands as `1000000` or `1_000_000`")
            .at(token.span.clone())
    })
}

/// `max(1,000)` and `log(1,234)`, which would pass for two arguments. Only `log` takes one as well.
fn comma_in_number(before: &[Token], from: &[Token]) -> Option<Error> {
    let [first, comma, second, ..] = from else { return None };
    let (left, right) = (first.digits()?, second.digits()?);
    let is_in_log = matches!(before, [.., Token { kind: TokenKind::Name(name), .. }, open]
        if name.eq_ignore_ascii_case("log") && open.is(Symbol::OpenParen));
    let is_tight = comma.is(Symbol::Comma) && first.touches(comma) && comma.touches(second);
    let is_one_number =
        right.len() > 1 && right.starts_with('0') || is_in_log && is_grouped(left, right);
    (is_tight && is_one_number).then(|| ambiguous_comma(first, second))
}

fn is_grouped(left: &str, right: &str) -> bool {
    left.len() <= GROUP && right.len() == GROUP
}

/// The error for two numbers with a comma between them, which may be meant as one.
pub(in crate::syntax) fn ambiguous_comma(first: &Token, second: &Token) -> Error {
    let [left, right] = [first, second].map(|number| shortened(number.kind.spelling()));
    let thousands = match second.digits().is_some() && is_grouped(&left, &right) {
        true => format!("`{left}_{right}` for thousands, "),
        false => String::new(),
    };
    let help = format!(
        "write {thousands}`{left}.{right}` for a decimal, or `{left}, {right}` for two numbers"
    );
    let error = Error::syntax(format!("the comma in `{left},{right}` is ambiguous"));
    error.with_help(help).at(first.span.start..second.span.end)
}

/// `1 1/2`
fn mixed_number(from: &[Token]) -> Option<Error> {
    let [first, above, slash, last, ..] = from else { return None };
    let [whole, above, below] = [first.digits()?, above.digits()?, last.digits()?].map(shortened);
    (slash.is(Symbol::Slash) && above.len() < GROUP).then(|| {
        Error::syntax(format!("`{whole} {above}/{below}` has no operator before its fraction"))
            .with_help(format!("write a mixed number as `({whole} + {above}/{below})`"))
            .at(first.span.start..last.span.end)
    })
}

/// `1/2pi` and `e^2pi`, in which a `*` alone would take the constant out of the divisor or exponent.
fn product_under_operator(before: &[Token], number: &str, token: &Token) -> Option<Error> {
    let operator = before.last().filter(|last| last.is(Symbol::Slash) || last.is(Symbol::Caret))?;
    let (digits, name) = number.split_at(number.find(|c: char| !c.is_ascii_digit() && c != '.')?);
    let is_factor = name == "pi" || name.chars().count() == 1 && name != "_" && !digits.is_empty();
    (is_factor && digits != "0").then(|| {
        let (sign, product) = (operator.kind.spelling(), format!("{} * {name}", shortened(digits)));
        Error::syntax(format!("{} is not a number", quoted(number)))
            .with_help(format!(
                "for a product, write `{sign}({product})`, or `{sign}{product}` to multiply afterwards"
            ))
            .at(token.span.clone())
    })
}

/// `sin⁻¹(x)`
fn inverse_function(name: &str, from: &[Token]) -> Option<Error> {
    let [first, power @ Token { kind: TokenKind::Superscript(exponent), .. }, open, ..] = from
    else {
        return None;
    };
    let inverse = names::typed_function(&format!("a{name}"))
        .filter(|_| exponent == "-1" && open.is(Symbol::OpenParen))?;
    let error = Error::syntax(format!("`{name}⁻¹` is ambiguous"))
        .with_help(format!("write `{inverse}(x)` for the inverse, or `1/{name}(x)`"));
    Some(error.at(first.span.start..power.span.end))
}

#[cfg(test)]
mod tests {
    use crate::syntax::{Dialect, Reader};

    #[test]
    fn only_three_digits_are_taken_for_thousands() {
        let offers_thousands = |text: &str| {
            let mut reader = Reader::new(Dialect::Text);
            let error = reader.lex(text).and_then(|tokens| reader.formula(&tokens)).unwrap_err();
            error.help().unwrap().contains("for thousands")
        };
        assert!(offers_thousands("round(1,500)"));
        assert!(!offers_thousands("round(1,5e3)"));
    }
}
