//! Recognises blank lines, and what other programs add to a line: quotes and spreadsheet errors.

use std::borrow::Cow;

use unicode_width::UnicodeWidthChar;

const SPREADSHEET_ERRORS: [&str; 7] =
    ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];

/// Spaces, marks with no width, and the end-of-file mark of DOS.
fn is_invisible(c: char) -> bool {
    c.is_whitespace() || c.width() == Some(0) || c == '\u{1a}'
}

fn without_comment(line: &str) -> &str {
    line.split('#').next().unwrap_or(line)
}

pub fn is_blank(line: &str) -> bool {
    without_comment(line).chars().all(is_invisible) && !is_spreadsheet_error(line)
}

/// These start with `#`. Taking one for a comment would move every later answer up a row.
pub fn is_spreadsheet_error(line: &str) -> bool {
    SPREADSHEET_ERRORS.contains(&line.trim_matches(is_invisible))
}

/// The line with spaces for the quotes around all of it, which a CSV export adds and Windows'
/// command prompt leaves on.
pub fn unquoted(line: &str) -> Cow<'_, str> {
    let is_enclosed_by = |quote: &char| {
        let inner = line.trim().strip_prefix(*quote).and_then(|rest| rest.strip_suffix(*quote));
        inner.is_some_and(|inner| !inner.contains(*quote))
    };
    let quote = ['"', '\''].into_iter().find(is_enclosed_by);
    quote.map_or(line.into(), |quote| line.replace(quote, " ").into())
}
