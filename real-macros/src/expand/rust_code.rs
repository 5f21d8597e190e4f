//! Helps the macros that take a user's Rust code apart to put it together with the same meaning.

use proc_macro2::{Delimiter, Group, TokenTree};

use crate::diagnostic::generated_at;
use crate::tokens::{grouped, is_one_of, is_rust_keyword, is_word, starts_with, trees};

/// Gives parentheses to each fragment that has an operator both inside it and beside it. Where that
/// is a type or a pattern, they change nothing.
///
/// The compiler ignores an invisible group once a macro has handled it, so that `$x * 2` would turn
/// from `(1 + 2) * 2` into `1 + 2 * 2`.
pub fn protect_fragments(tokens: &mut [TokenTree]) {
    for at in 0..tokens.len() {
        let TokenTree::Group(fragment) = &tokens[at] else { continue };
        let is_after_operator =
            tokens[..at].last().is_some_and(|token| is_operator(token) || is_word(token, "mut"));
        let is_before_operator = tokens.get(at + 1).is_some_and(|token| {
            is_operator(token) || is_one_of(token, "?") || is_call_or_index(token)
        });
        if (is_after_operator || is_before_operator) && is_compound(fragment) {
            tokens[at] =
                grouped(Delimiter::Parenthesis, fragment.stream(), generated_at(fragment.span()));
        }
    }
}

/// Takes the path and the `!` of a macro off the end of the tokens, and returns the path.
pub fn take_macro_path(tokens: &mut Vec<TokenTree>) -> Vec<TokenTree> {
    tokens.pop();
    let mut start = tokens.len() - 1;
    while start >= 2 && starts_with(&tokens[start - 2..], "::") {
        start -= 2;
        let is_segment =
            |token: &TokenTree| matches!(token, TokenTree::Ident(_)) && !is_rust_keyword(token);
        if !tokens[..start].last().is_some_and(is_segment) {
            break;
        }
        start -= 1;
    }
    tokens.split_off(start)
}

fn is_operator(token: &TokenTree) -> bool {
    is_one_of(token, "+-*/%^&|!=<>.") || is_word(token, "as")
}

fn is_call_or_index(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group)
        if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket))
}

fn is_compound(group: &Group) -> bool {
    if group.delimiter() != Delimiter::None {
        return false;
    }
    match &trees(group.stream())[..] {
        [TokenTree::Group(inner)] => is_compound(inner),
        // An item.
        [.., last] if is_one_of(last, ";") => false,
        // The angle brackets of a path, which may stand where parentheses may not.
        tokens @ [.., last] if is_one_of(last, ">") => {
            tokens.iter().any(|token| is_operator(token) && !is_one_of(token, "<>"))
        }
        tokens => tokens.iter().any(is_operator),
    }
}
