//! The formula language: one parser, fed by the text lexer or by a macro's tokens.

mod hints;
mod kinds;
mod names;
mod number;
mod parser;
mod reader;
mod scope;
mod text;
mod token;

pub use kinds::Kind;
pub(crate) use names::unbound;
pub use names::{is_reserved, nearest_name, typed_function};
pub use number::{Number, Suffix};
pub use parser::{Defined, Definition, FitDomain, Index, Indices, MAX_NESTING, MAX_PARAMETERS};
pub use reader::{Bookmark, Dialect, Grammar, Part, Reader, Variable};
#[cfg(feature = "serde")]
pub(crate) use token::quoted;
pub use token::{Span, Symbol, Token, TokenKind};
