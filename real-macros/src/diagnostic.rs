//! Compile errors, each with its place, its cause and perhaps a remedy.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use real_core::syntax::nearest_name;

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// A run of the user's tokens. Stable Rust cannot join spans, so this keeps both ends.
#[derive(Clone, Copy)]
pub struct Place {
    pub first: Span,
    pub last: Span,
}

impl Place {
    /// The entire macro call.
    pub fn call() -> Place {
        Span::call_site().into()
    }

    /// The place of these tokens, or of the call if there are none.
    pub fn of(tokens: &[TokenTree]) -> Place {
        match (tokens.first(), tokens.last()) {
            (Some(first), Some(last)) => Place { first: first.span(), last: last.span() },
            _ => Place::call(),
        }
    }

    pub fn through(self, end: Place) -> Place {
        Place { last: end.last, ..self }
    }

    pub fn error(self, message: impl Into<String>) -> Diagnostic {
        Diagnostic { place: self, message: message.into(), help: None }
    }

    /// One of the engine's errors, placed here.
    pub fn report(self, error: &real_core::Error) -> Diagnostic {
        Diagnostic { help: error.help().map(String::from), ..self.error(error.message()) }
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Place {
        Place { first: span, last: span }
    }
}

/// A span for emitted tokens: errors point at the user's, while lints see a macro's.
pub fn generated_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

#[derive(Clone)]
pub struct Diagnostic {
    place: Place,
    message: String,
    help: Option<String>,
}

impl Diagnostic {
    pub fn help(self, help: impl Into<String>) -> Diagnostic {
        Diagnostic { help: Some(help.into()), ..self }
    }

    /// Adds the known name that was probably meant, or else all of them.
    pub fn suggest(self, name: &str, known: &[&str]) -> Diagnostic {
        self.help(match (nearest_name(name, known.iter().copied()), known) {
            (Some(near), _) => format!("did you mean `{near}`?"),
            (None, []) => "remove it".into(),
            (None, [only]) => format!("it takes only `{only}`"),
            (None, _) => format!("write one of `{}`", known.join("`, `")),
        })
    }

    /// Says which entry of a table is at fault.
    pub fn at_entry(self, position: &str) -> Diagnostic {
        Diagnostic { message: format!("at {position}: {}", self.message), ..self }
    }

    /// An expression that reports the error. It has every type, so no second error follows.
    pub fn into_tokens(self) -> TokenStream {
        let Diagnostic { place, mut message, help } = self;
        if let Some(help) = help {
            message = format!("{message}\n= help: {help}");
        }
        let ends = [place.first, place.last].map(|span| TokenTree::from(Ident::new("_", span)));
        syn::Error::new_spanned(TokenStream::from_iter(ends), message).into_compile_error()
    }
}
