//! Writes long arrays. Literals are gathered as text, which the compiler reads far faster than a
//! macro can hand it tokens one by one.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

/// An expression.
pub enum Code {
    /// Numbers and punctuation that we have written, and never a user's text.
    Text(String),
    Tokens(TokenStream),
}

impl Code {
    pub fn tokens(self) -> TokenStream {
        match self {
            Code::Text(text) => text.parse().expect("our own literals are tokens"),
            Code::Tokens(tokens) => tokens,
        }
    }
}

#[derive(Default)]
pub struct Array {
    /// The elements so far are these, and then those in `text`.
    tokens: Vec<TokenStream>,
    text: String,
    has_entries: bool,
}

impl Array {
    pub fn push(&mut self, element: Code) {
        self.has_entries = true;
        match element {
            Code::Text(text) => self.text.extend([&text, ","]),
            Code::Tokens(tokens) => {
                self.flush();
                self.tokens.push(quote!(#tokens,));
            }
        }
    }

    pub fn push_array(&mut self, row: Array) {
        let has_entries = self.has_entries || row.has_entries;
        self.push(match row.tokens.is_empty() {
            true => Code::Text(format!("[{}]", row.text)),
            false => Code::Tokens(row.finish()),
        });
        self.has_entries = has_entries;
    }

    /// Whether it has any element that is not an empty row.
    pub fn has_entries(&self) -> bool {
        self.has_entries
    }

    fn flush(&mut self) {
        if !self.text.is_empty() {
            self.tokens.push(Code::Text(std::mem::take(&mut self.text)).tokens());
        }
    }

    pub fn finish(mut self) -> TokenStream {
        self.flush();
        TokenTree::from(Group::new(Delimiter::Bracket, self.tokens.into_iter().collect())).into()
    }
}
