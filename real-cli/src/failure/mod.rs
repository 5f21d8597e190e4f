//! Why a line has no answer, and how that is reported.

mod excerpt;

use std::fmt;
use std::ops::Range;

use real_core::drivers::Obstacle;
use real_dsl::{Error, ErrorKind};

use self::excerpt::Excerpt;

/// The exit code for bad usage, and for a file that cannot be read or written.
pub const USAGE: u8 = 2;

pub struct Failure {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    /// The bytes of the line that are at fault.
    span: Option<Range<usize>>,
}

/// A line of a file or of standard input.
#[derive(Clone, Copy)]
pub struct Location<'a> {
    pub source: &'a str,
    pub line: u64,
}

impl fmt::Display for Location<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.source, self.line)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let help = error.help().map(String::from).or_else(|| option_to_try(&error));
        Failure { help, span: error.span(), ..Failure::new(error.kind(), error.message()) }
    }
}

fn option_to_try(error: &Error) -> Option<String> {
    let limit = |option| format!("`{option}` sets this limit");
    Some(match Obstacle::of(error)? {
        Obstacle::OutputDigits => limit("--max-output-digits"),
        Obstacle::WorkingBits => limit("--max-working-bits"),
        Obstacle::Terms => limit("--max-terms"),
        Obstacle::CloseValues => {
            "`--max-undecided-bits` looks further, and `--enclosure` bounds a value that may be zero".into()
        }
    })
}

impl Failure {
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Failure {
        Failure { kind, message: message.into(), help: None, span: None }
    }

    pub fn with_help(self, help: impl Into<String>) -> Failure {
        Failure { help: Some(help.into()), ..self }
    }

    pub fn at(self, span: Range<usize>) -> Failure {
        Failure { span: Some(span), ..self }
    }

    /// Says which entry of a table is at fault.
    pub fn at_entry(self, position: &str) -> Failure {
        Failure { message: format!("at {position}: {}", self.message), ..self }
    }

    /// The text at fault.
    pub fn culprit<'t>(&self, text: &'t str) -> Option<&'t str> {
        text.get(self.span.clone()?)
    }

    pub fn exit_code(&self) -> u8 {
        match self.kind {
            ErrorKind::Undefined => 1,
            ErrorKind::Syntax => USAGE,
            ErrorKind::Undecided => 3,
            _ => 4,
        }
    }

    /// The line that stands in for an answer.
    pub fn summary(&self) -> String {
        let help = self.help.as_ref().map(|help| format!("; {help}")).unwrap_or_default();
        format!("{}{help}", self.headline())
    }

    fn headline(&self) -> String {
        format!("error: {}: {}", self.kind, self.message)
    }

    /// The cause, the place in `text` and the remedy.
    pub fn report(&self, text: &str, location: Option<Location>) -> String {
        let mut lines = vec![self.headline()];
        let excerpt = self.span.clone().and_then(|span| Excerpt::new(text, span));
        if let Some(location) = location {
            let column = excerpt.as_ref().map(|excerpt| format!(":{}", excerpt.column));
            lines.push(format!(" --> {location}{}", column.unwrap_or_default()));
        }
        if let Some(Excerpt { text, carets, .. }) = excerpt {
            lines.extend([format!("  | {text}"), format!("  | {carets}")]);
        }
        lines.extend(self.help.iter().map(|help| format!("  = help: {help}")));
        lines.join("\n")
    }
}
