//! Hints for two things with no operator between them, which may or may not mean a product.

use crate::syntax::names;
use crate::syntax::token::{Symbol, Token, TokenKind, shortened};

/// Words that follow a number elsewhere, in lower case.
const WORDS: &[(&[&str], &str)] = &[
    (&["in"], "`in` belongs in a loop, as in `sum(k in 1..=9, 1/k)`, or in a table"),
    (&["mod"], "write `%` for a remainder, or `mod(x, y)` for one with the divisor's sign"),
    (&["div"], "write `floor(x/y)` or `trunc(x/y)` for a whole quotient"),
    (&["deg", "degree", "degrees"], "mark degrees with `°` or `_deg`, as in `45°`"),
    (&["rad", "radian", "radians"], "angles are in radians already: leave it out"),
    (&["percent", "pct"], "write `/100` for percent"),
    (&["of", "times"], "write `*` in its place"),
    (&["plus"], "write `+` in its place"),
    (&["minus"], "write `-` in its place"),
    (&["over"], "write `/` in its place"),
    (&["squared"], "write `^2` in its place"),
    (&["cubed"], "write `^3` in its place"),
    (&["thousand", "million", "billion"], "write a power of ten, as in `2e6`"),
    (&["choose", "ncr"], "write `binomial(n, k)`"),
    (&["and"], "write `&&` between conditions"),
    (&["or"], "write `||` between conditions"),
    (&["if", "then", "else"], "write `if a < b { x } else { y }`"),
    (&["for"], "write a loop as `sum(k in 1..=9, 1/k)`"),
];
const SUFFIXES_OF_C: [&str; 7] = ["f", "l", "u", "ul", "lu", "ll", "ull"];
const MULTIPLY: &str = "to multiply, write `*`";

fn for_word(word: &str) -> Option<String> {
    let word = word.to_lowercase();
    WORDS.iter().find(|entry| entry.0.contains(&word.as_str())).map(|entry| entry.1.into())
}

fn is_built_in(name: &str) -> bool {
    names::constant(name).is_some()
        || names::typed_function(name).is_some()
        || ["π", "τ", "φ", "tau", "phi"].contains(&name)
}

/// The `7` of `x7`, where a letter stands for the sign of multiplication.
fn after_times_sign(word: &str) -> Option<String> {
    let rest = word.strip_prefix(['x', 'X'])?;
    let factors = || rest.split(['x', 'X']);
    let is_number = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    factors().all(is_number).then(|| shortened(&Vec::from_iter(factors()).join(" * ")))
}

/// For letters that touch the number before them, as in `2pi`.
pub(in crate::syntax) fn for_glued(number: &str, letters: &str) -> Option<String> {
    let (shown, lower) = (shortened(letters), letters.to_lowercase());
    let product = format!("`{number} * {shown}`");
    let power = [("k", 3), ("K", 3), ("M", 6), ("G", 9)].into_iter().find(|own| own.0 == letters);
    Some(if let Some(factors) = after_times_sign(letters) {
        format!("to multiply, write `{number} * {factors}`")
    } else if let Some(help) = for_word(lower.trim_end_matches(|c: char| c.is_ascii_digit())) {
        help
    } else if number.ends_with('.') && is_built_in(letters) {
        format!("a function comes first, as in `{shown}({})`", number.trim_end_matches('.'))
    } else if is_built_in(letters) {
        format!("to multiply, write {product}")
    } else if let Some((_, power)) = power {
        format!("write `{number}e{power}` for a prefix of size, or {product} for a variable")
    } else if SUFFIXES_OF_C.contains(&lower.as_str()) {
        format!("leave out a suffix of C, or write {product} for a variable")
    } else if letters.chars().all(char::is_alphabetic) {
        format!("if `{shown}` is a variable, write {product}")
    } else {
        return None;
    })
}

/// For an operand that starts at `from` where an operator should follow `before`.
pub(in crate::syntax) fn for_neighbours(
    before: &[Token],
    from: &[Token],
    is_value: impl Fn(&str) -> bool,
) -> Option<String> {
    let (left, right) = (before.last()?, from.first()?);
    if let Some(help) = for_power_of_function(before) {
        return Some(help);
    }
    let is_before_operand = from.get(1).is_some_and(|next| {
        matches!(next.kind, TokenKind::Number(_) | TokenKind::Name(_)) || next.is(Symbol::OpenParen)
    });
    Some(match (&left.kind, &right.kind) {
        (TokenKind::Number(left), TokenKind::Number(right)) => for_two_numbers(left, right),
        (TokenKind::Name(name), _) if name == "not" => "write `!(…)` to negate a condition".into(),
        (_, TokenKind::Name(word)) if !is_value(word) && for_word(word).is_some() => {
            for_word(word)?
        }
        (TokenKind::Name(name), _) if names::typed_function(name).is_some() => {
            format!("a function needs parentheses, as in `{name}(x)`")
        }
        (_, TokenKind::Name(x)) if x.eq_ignore_ascii_case("x") && is_before_operand => {
            format!("to multiply, write `*` in place of `{x}`")
        }
        (_, TokenKind::Name(name)) if is_value(name) || is_built_in(name) => MULTIPLY.into(),
        (_, TokenKind::Name(name)) => match after_times_sign(name) {
            Some(factors) => format!("to multiply, write `* {factors}`"),
            None => format!("if `{}` is a variable, write `*` before it", shortened(name)),
        },
        (TokenKind::Symbol(Symbol::Degree), TokenKind::Number(_)) => {
            "write degrees and minutes as `(30 + 15/60)°`".into()
        }
        (TokenKind::Number(number), TokenKind::Symbol(Symbol::OpenParen))
            if number.contains('.')
                && matches!(from, [_, period, close, ..]
                    if period.digits().is_some() && close.is(Symbol::CloseParen)) =>
        {
            format!("{MULTIPLY}; write a repeating decimal as a fraction")
        }
        (TokenKind::Name(name), _) if !is_value(name) && !is_built_in(name) => return None,
        _ => MULTIPLY.into(),
    })
}

fn for_two_numbers(left: &str, right: &str) -> String {
    let is_group = right.bytes().take_while(u8::is_ascii_digit).count() == 3;
    let can_join = !(left.contains('.') && right.contains('.'));
    let (left, right, joint) = (shortened(left), shortened(right), if is_group { "_" } else { "" });
    match can_join {
        true => {
            format!(
                "write `{left}{joint}{right}` for one number, or `{left} * {right}` to multiply"
            )
        }
        false => format!("to multiply, write `{left} * {right}`"),
    }
}

/// `cos^2`, `cos²` and `sin^(-1)`, before an argument.
fn for_power_of_function(before: &[Token]) -> Option<String> {
    const LONGEST: usize = "f^(-1)".len();
    let is_name = |token: &Token| matches!(token.kind, TokenKind::Name(_));
    let recent = &before[before.len().saturating_sub(LONGEST)..];
    let (name, power) = recent[recent.iter().rposition(is_name)?..].split_first()?;
    let function = names::typed_function(name.kind.spelling())?;
    let exponent = match power {
        [Token { kind: TokenKind::Superscript(exponent), .. }] => exponent.clone(),
        [caret, rest @ ..] if caret.is(Symbol::Caret) => {
            rest.iter().map(|token| token.kind.spelling()).collect()
        }
        _ => return None,
    };
    let exponent: i32 = exponent.trim_matches(['(', ')']).parse().ok()?;
    Some(match names::typed_function(&format!("a{function}")) {
        Some(inverse) if exponent == -1 => {
            format!("write `{inverse}(x)` for the inverse, or `1/{function}(x)`")
        }
        None if exponent == -1 => format!("write `1/{function}(x)` for the reciprocal"),
        _ => format!("a function's power goes last, as in `{function}(x)^{exponent}`"),
    })
}
