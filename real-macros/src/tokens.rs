//! Small questions about Rust's tokens, which every stage asks.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

/// How deep brackets may nest. Each level uses the compiler's stack.
pub const MAX_DEPTH: usize = 256;

pub fn trees(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

/// Whether the tokens start with this punctuation, written without spaces.
pub fn starts_with(tokens: &[TokenTree], spelling: &str) -> bool {
    spelling.chars().enumerate().all(|(at, expected)| {
        matches!(tokens.get(at), Some(TokenTree::Punct(mark)) if mark.as_char() == expected
            && (at + 1 == spelling.len() || mark.spacing() == Spacing::Joint))
    })
}

/// Where this punctuation first stands.
pub fn find(tokens: &[TokenTree], spelling: &str) -> Option<usize> {
    (0..tokens.len()).find(|&at| starts_with(&tokens[at..], spelling))
}

/// Whether the token is one of these punctuation marks.
pub fn is_one_of(token: &TokenTree, marks: &str) -> bool {
    matches!(token, TokenTree::Punct(mark) if marks.contains(mark.as_char()))
}

pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(own) if own == word)
}

/// The tokens as text, with no spaces between them.
pub fn text(tokens: &[TokenTree]) -> String {
    tokens.iter().map(|token| unwrapped(token).to_string()).collect()
}

pub fn grouped(delimiter: Delimiter, inside: TokenStream, span: Span) -> TokenTree {
    let mut group = Group::new(delimiter, inside);
    group.set_span(span);
    group.into()
}

/// The token itself, without the invisible groups that `macro_rules!` puts around a fragment.
pub fn unwrapped(token: &TokenTree) -> TokenTree {
    let mut token = token.clone();
    while let TokenTree::Group(group) = &token {
        match (group.delimiter() == Delimiter::None).then(|| trees(group.stream())).as_deref() {
            Some([only]) => token = only.clone(),
            _ => break,
        }
    }
    token
}

/// Whether the token is such an invisible group.
pub fn is_fragment(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::None)
}

/// Whether a token is one of Rust's keywords that cannot start a path.
pub fn is_rust_keyword(token: &TokenTree) -> bool {
    let TokenTree::Ident(name) = token else { return false };
    !["self", "Self", "crate", "$crate", "super"].iter().any(|start| name == start)
        && syn::parse2::<syn::Ident>(token.clone().into()).is_err()
}
