//! Splits text into tokens, as people type and paste it.

mod ambiguity;

pub(super) use ambiguity::ambiguous_comma;

use super::reader::{Origin, Reader};
use super::token::{Symbol, Token, TokenKind, quoted};
use super::{MAX_NESTING, hints};
use crate::Comparison;
use crate::error::{Error, Result};

/// The longest formula, in bytes.
const MAX_TEXT: usize = 1 << 25;
const SUPERSCRIPTS: [char; 12] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻', '⁺'];
const SUPERSCRIPTS_IN_ASCII: &[u8; 12] = b"0123456789-+";
const MINUS_SIGNS: [char; 7] = ['−', '–', '‐', '‑', '‒', '﹣', '－'];
/// The byte-order mark, soft breaks, joiners, function application, and the marks of direction
/// that leave a formula's characters in their order.
const INVISIBLE_MARKS: &str = "\u{feff}\u{ad}\u{200b}\u{200c}\u{200d}\u{2060}\u{2061}\
                               \u{200e}\u{200f}\u{202a}\u{202c}\u{202d}\u{2066}\u{2069}";

impl Reader {
    /// The tokens of the text that is to be read next.
    pub(crate) fn lex(&mut self, text: &str) -> Result<Vec<Token>> {
        let start = text.trim_start_matches(is_blank);
        let cell = start.strip_prefix('=').filter(|rest| !rest.starts_with('='));
        self.origin = if cell.is_some() { Origin::Spreadsheet } else { Origin::Unknown };
        self.notes.clear();
        tokens(text, cell.unwrap_or(start))
    }
}

/// The tokens of `rest`, which is the end of `text`.
fn tokens<'t>(text: &'t str, mut rest: &'t str) -> Result<Vec<Token>> {
    if text.len() > MAX_TEXT {
        return Err(Error::limit(format!(
            "the formula is past the length limit of {MAX_TEXT} bytes"
        )));
    }
    let (mut tokens, mut depth) = (Vec::new(), 0_usize);
    loop {
        rest = rest.trim_start_matches(is_blank);
        let Some(first) = rest.chars().next() else {
            return ambiguity::check(&tokens).map(|()| tokens);
        };
        if first == '#' {
            rest = rest.trim_start_matches(|c| c != '\n' && c != '\r');
            continue;
        }
        let start = text.len() - rest.len();
        let (kind, length) = token(rest, first).map_err(|error| {
            let help = hints::for_character(&tokens, first, &rest[first.len_utf8()..]);
            error.with_any_help(help).at(start..start + first.len_utf8())
        })?;
        depth = match kind {
            TokenKind::Symbol(Symbol::OpenParen | Symbol::OpenBracket) => depth + 1,
            TokenKind::Symbol(Symbol::CloseParen | Symbol::CloseBracket) => depth.saturating_sub(1),
            _ => depth,
        };
        tokens.push(Token { kind, span: start..start + length });
        if depth > MAX_NESTING {
            // The parser stops here at the latest, so the rest is not worth reading.
            return Ok(tokens);
        }
        rest = &rest[length..];
    }
}

/// White space, and the invisible marks that come along with pasted text.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || !c.is_ascii() && INVISIBLE_MARKS.contains(c)
}

fn is_letter(c: char) -> bool {
    (c.is_alphabetic() || c == '_') && !matches!(c, 'º' | 'ˆ')
}

fn is_word(c: char) -> bool {
    is_letter(c) || c.is_ascii_digit()
}

fn run_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

/// The token at the start of `text`, and its length.
fn token(text: &str, first: char) -> Result<(TokenKind, usize)> {
    let after_first = &text[first.len_utf8()..];
    if first.is_ascii_digit()
        || first == '.' && after_first.starts_with(|c: char| c.is_ascii_digit())
    {
        let length = number_length(text);
        Ok((TokenKind::Number(text[..length].replace(MINUS_SIGNS, "-")), length))
    } else if first == '"' {
        let close =
            after_first.find('"').ok_or_else(|| Error::syntax("this quote is never closed"))? + 2;
        let length = close + run_length(&text[close..], is_word);
        Ok((TokenKind::Number(text[..length].into()), length))
    } else if is_letter(first) {
        let word = &text[..run_length(text, is_word)];
        Ok((TokenKind::Name(spelling(word).into()), word.len()))
    } else if SUPERSCRIPTS.contains(&first) {
        let length = run_length(text, |c| SUPERSCRIPTS.contains(&c));
        let places = text[..length]
            .chars()
            .filter_map(|c| SUPERSCRIPTS.iter().position(|&known| known == c));
        Ok((
            TokenKind::Superscript(
                places.map(|place| char::from(SUPERSCRIPTS_IN_ASCII[place])).collect(),
            ),
            length,
        ))
    } else if let Some((spelling, symbol)) =
        Symbol::SPELLINGS.iter().find(|entry| text.starts_with(entry.0))
    {
        Ok((TokenKind::Symbol(*symbol), spelling.len()))
    } else {
        typographic(first).map(|symbol| (TokenKind::Symbol(symbol), first.len_utf8()))
    }
}

/// A number runs on through letters, so that `2pi` is refused whole, and stops before `..`.
fn number_length(text: &str) -> usize {
    let is_hexadecimal = text.starts_with("0x") || text.starts_with("0X");
    let exponent_mark = if is_hexadecimal { 'p' } else { 'e' };
    let mut previous = ' ';
    for (at, c) in text.char_indices() {
        let after = &text[at + c.len_utf8()..];
        let is_sign = c == '+' || c == '-' || MINUS_SIGNS.contains(&c);
        let belongs = match c {
            '.' => !after.starts_with('.'),
            _ if is_sign => {
                previous.eq_ignore_ascii_case(&exponent_mark)
                    && after.starts_with(|c: char| c.is_ascii_digit())
            }
            _ => is_word(c),
        };
        if !belongs {
            return at;
        }
        previous = c;
    }
    text.len()
}

fn spelling(word: &str) -> &str {
    match word {
        "π" | "Pi" | "pI" | "𝜋" => "pi",
        "ℯ" | "𝑒" => "e",
        _ => word,
    }
}

fn typographic(c: char) -> Result<Symbol> {
    Ok(match c {
        '×' | '·' | '⋅' | '∙' | '∗' | '•' | '＊' | '✕' | '⨯' => Symbol::Star,
        '÷' | '∕' | '⁄' | '／' => Symbol::Slash,
        '＋' => Symbol::Plus,
        'ˆ' | '＾' => Symbol::Caret,
        '（' => Symbol::OpenParen,
        '）' => Symbol::CloseParen,
        '√' => Symbol::SquareRoot,
        '∛' => Symbol::CubeRoot,
        '°' | 'º' | '˚' => Symbol::Degree,
        '≤' | '⩽' | '≦' => Symbol::Compare(Comparison::LessOrEqual),
        '≥' | '⩾' | '≧' => Symbol::Compare(Comparison::GreaterOrEqual),
        '≠' => Symbol::Compare(Comparison::NotEqual),
        _ if MINUS_SIGNS.contains(&c) => Symbol::Minus,
        _ => return Err(unknown_character(c)),
    })
}

fn unknown_character(c: char) -> Error {
    let shown = quoted(&c.to_string());
    Error::syntax(format!("unexpected character {shown} (U+{:04X})", u32::from(c)))
}
