//! The one error type of every layer.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::interrupt::Interrupt;

/// Why a question has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The formula is proved to have no real value, or a user's closure gave a bad digit or panicked.
    Undefined,
    /// The text is not a formula, or it has a name that nothing binds.
    Syntax,
    /// Two values agree as far as the limits allow looking, and no proof settles which is larger.
    Undecided,
    /// A limit on size, precision, nesting or time was passed, or the question was cancelled.
    Limit,
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            ErrorKind::Undefined => "undefined",
            ErrorKind::Syntax => "syntax",
            ErrorKind::Undecided => "undecided",
            ErrorKind::Limit => "limit",
        })
    }
}

/// What stood in the way of an answer, where a user can do something about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The limit on the digits of an answer.
    OutputDigits,
    /// The limit on the bits of an intermediate result.
    WorkingBits,
    /// The limit on terms and calls.
    Terms,
    /// The order of two values that agree as far as the limits allow looking.
    CloseValues,
}

impl Obstacle {
    /// The one behind an error, if any. A method of `Error` would be part of the stable interface.
    pub fn of(error: &Error) -> Option<Obstacle> {
        error.0.obstacle
    }

    pub(crate) fn error(self, message: String) -> Error {
        let kind = match self {
            Obstacle::OutputDigits | Obstacle::WorkingBits | Obstacle::Terms => ErrorKind::Limit,
            Obstacle::CloseValues => ErrorKind::Undecided,
        };
        let mut error = Error::new(kind, message);
        Arc::make_mut(&mut error.0).obstacle = Some(self);
        error
    }
}

/// A failure to read a formula or to answer a question. It names the operation and the cause.
///
/// ```
/// # use real_core::{ErrorKind, Real};
/// let error = Real::from(-1).sqrt().to_f64().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Undefined);
/// assert_eq!(error.to_string(), "sqrt has no value: its argument is negative");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Arc<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    obstacle: Option<Obstacle>,
    message: String,
    help: Option<String>,
    span: Option<Range<usize>>,
    /// Characters before the span, plus one.
    position: Option<usize>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The class of the failure.
    ///
    /// ```
    /// # use real_core::{ErrorKind, Real};
    /// let kind = |text: &str| {
    ///     text.parse().and_then(|x: Real| x.to_decimal(2)).unwrap_err().kind()
    /// };
    /// assert_eq!(kind("1 +"), ErrorKind::Syntax);
    /// assert_eq!(kind("1 / sin(pi)"), ErrorKind::Undefined);
    /// assert_eq!(kind("9^9^9"), ErrorKind::Limit);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, without the position and the remedy that `Display` adds.
    ///
    /// ```
    /// # use real_core::Real;
    /// let error = "2 * radius".parse::<Real>().unwrap_err();
    /// assert_eq!(error.message(), "unknown name `radius`");
    /// assert!(error.to_string().starts_with("unknown name `radius` (at position 5)"));
    /// ```
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The remedy, if one is known.
    ///
    /// ```
    /// # use real_core::Real;
    /// let error = "sqtr(2)".parse::<Real>().unwrap_err();
    /// assert!(error.help().unwrap().contains("`sqrt`"));
    /// ```
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The bytes of the formula's text that are at fault, for an error in reading it.
    ///
    /// ```
    /// # use real_core::Real;
    /// let text = "π * radius^2";
    /// let error = text.parse::<Real>().unwrap_err();
    /// assert_eq!(&text[error.span().unwrap()], "radius");
    /// ```
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        let message = message.into();
        Error(Arc::new(Details {
            kind,
            obstacle: None,
            message,
            help: None,
            span: None,
            position: None,
        }))
    }

    pub(crate) fn undefined(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Undefined, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Limit, message)
    }

    pub(crate) fn syntax(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, message)
    }

    pub(crate) fn not_finite(x: f64) -> Error {
        Error::undefined(format!("the float {x} has no real value"))
    }

    pub(crate) fn list_as_number() -> Error {
        Error::undefined("a list is not a number")
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Error {
        Arc::make_mut(&mut self.0).help = Some(help.into());
        self
    }

    pub(crate) fn with_any_help(self, help: Option<impl Into<String>>) -> Error {
        help.into_iter().fold(self, Error::with_help)
    }

    pub(crate) fn at(mut self, span: Range<usize>) -> Error {
        Arc::make_mut(&mut self.0).span = Some(span);
        self
    }

    /// Counts the position in characters, as a reader of `text` would.
    pub(crate) fn within(mut self, text: &str) -> Error {
        let before = self.span().and_then(|span| text.get(..span.start));
        Arc::make_mut(&mut self.0).position = before.map(|before| before.chars().count() + 1);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        if let Some(position) = self.0.position {
            write!(f, " (at position {position})")?;
        }
        self.help().map_or(Ok(()), |help| write!(f, "; {help}"))
    }
}

/// As `Display` after the kind, since this is what `unwrap` and a failing `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind())
    }
}

impl std::error::Error for Error {}

/// Fails if this thread has used up its work or its time, or has been cancelled.
pub(crate) fn check_interrupt() -> Result<()> {
    if crate::work::is_exhausted() {
        return Err(Error::limit("the calculation is past its limit on work"));
    }
    crate::interrupt::check().map_err(|interrupt| match interrupt {
        Interrupt::Deadline => Error::limit("the time limit passed"),
        Interrupt::Cancelled => Error::limit("the calculation was cancelled"),
    })
}
