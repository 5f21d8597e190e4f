//! Hints for characters that the language does not use.

use crate::syntax::token::{Symbol, Token, TokenKind};

/// What Python, JavaScript, C++ and Rust put before a function's name.
const MODULES: [&str; 7] = ["math", "Math", "np", "numpy", "mpmath", "std", "f64"];

pub(in crate::syntax) fn for_character(
    before: &[Token],
    c: char,
    after: &str,
) -> Option<&'static str> {
    let digits_after = after.bytes().take_while(u8::is_ascii_digit).count();
    let last = before.last().map(|token| &token.kind);
    let is_after_number = matches!(last, Some(TokenKind::Number(_)));
    let is_after_degrees = before.iter().rev().nth(1).is_some_and(|it| it.is(Symbol::Degree));
    Some(match c {
        '|' => "write `abs(x)` for an absolute value, or `||` between conditions",
        '&' => "write `&&` between conditions",
        '\'' | '’' | '′' if is_after_degrees => "write degrees and minutes as `(30 + 15/60)°`",
        '\'' | '’' if is_after_number && digits_after == 3 => {
            "write thousands as `1000` or `1_000`"
        }
        '¼'..='¾' | '⅐'..='⅞' if is_after_number => "write a mixed number as `(1 + 1/2)`",
        '¼'..='¾' | '⅐'..='⅞' => "write a fraction with a slash, as in `1/2`",
        '—' => "write `-` for a minus",
        '…' => "write a range as `1..=9`, and every digit of a number",
        '≈' => "numbers in a formula are exact: leave it out",
        '$' if after.starts_with(char::is_alphabetic) => {
            "write the cell's value in place of its name"
        }
        '$' | '€' | '£' | '¥' => "leave out the currency",
        '“' | '”' | '‘' | '`' => "leave out the quotes",
        '\u{2062}' => "to multiply, write `*`",
        '\u{fffd}' => "the text was damaged in decoding: save it as UTF-8",
        '₀'..='₉' if before.last()?.is_name("log") => "write `log(x, base)`",
        _ if c.is_numeric() => "write numbers with the digits `0` to `9`",
        '?' if before.last()?.is(Symbol::Assign) => "leave out the `=` and the `?`",
        '?' if after.contains(':') => "write `if a < b { x } else { y }`",
        '.' | ':' if MODULES.contains(&last?.spelling()) => "write the name without its module",
        '.' if after.starts_with(char::is_alphabetic) => "a function comes first, as in `sqrt(x)`",
        ':' if is_after_number => "if this is a ratio, write `/`",
        '∞' => "infinity is not a real number",
        _ => return None,
    })
}
