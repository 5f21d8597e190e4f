//! Cuts out the part of a line around a fault, and puts carets under it.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// The most characters shown before the fault, of it, and after it. Together they fit 80 columns.
const SHOWN: (usize, usize, usize) = (32, 20, 20);

pub struct Excerpt {
    pub text: String,
    pub carets: String,
    /// Where the fault starts, in characters counted from 1.
    pub column: usize,
}

impl Excerpt {
    pub fn new(text: &str, span: Range<usize>) -> Option<Excerpt> {
        let before = text.get(..span.start)?.rsplit('\n').next()?;
        let rest = text[span.start..].lines().next().unwrap_or_default();
        let (fault, after) = rest.split_at_checked(span.len().min(rest.len()))?;
        let column = before.chars().count() + 1;

        let (most_before, most_fault, most_after) = SHOWN;
        let is_short = column + rest.chars().count() <= most_before + most_fault + most_after;
        let [before, fault, after] = match is_short {
            true => [before, fault, after].map(String::from),
            false => [tail(before, most_before), head(fault, most_fault), head(after, most_after)],
        }
        .map(|part| part.chars().map(printable).collect::<String>());
        let carets = " ".repeat(before.width()) + &"^".repeat(fault.width().max(1));
        Some(Excerpt { text: [before, fault, after].concat(), carets, column })
    }
}

fn head(text: &str, count: usize) -> String {
    text.char_indices()
        .nth(count)
        .map_or_else(|| text.into(), |(at, _)| format!("{}…", &text[..at]))
}

fn tail(text: &str, count: usize) -> String {
    let last_hidden = text.char_indices().nth_back(count);
    last_hidden.map_or_else(|| text.into(), |(at, c)| format!("…{}", &text[at + c.len_utf8()..]))
}

/// Keeps a user's text from moving the cursor or turning the line around.
fn printable(c: char) -> char {
    match c {
        _ if c.is_whitespace() => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}
