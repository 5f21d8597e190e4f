//! Reads and writes the entry of a `<_>` table, which is Rust code with our macros in it.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use super::rust_code::{protect_fragments, take_macro_path};
use super::{Item, Macro, Reading, Writing};
use crate::diagnostic::{Place, Result, generated_at};
use crate::tokens::{MAX_DEPTH, grouped, trees};

pub struct RustEntry(Vec<EntryPart>);

enum EntryPart {
    Rust(TokenTree),
    Group(Delimiter, Span, RustEntry),
    /// With the tokens that name the macro.
    Call(Box<dyn Item>, Vec<TokenTree>, Span),
}

impl RustEntry {
    pub fn read(reading: &mut Reading, tokens: &[TokenTree], depth: usize) -> Result<RustEntry> {
        if depth > MAX_DEPTH {
            let message = format!("the entry is past the nesting limit of {MAX_DEPTH} brackets");
            return Err(Place::of(tokens).error(message));
        }
        let (mut pieces, mut rust) = (Vec::new(), Vec::new());
        for token in tokens {
            let piece = match (token, Macro::ending(&rust)) {
                (TokenTree::Group(group), Some(name)) => {
                    let item = name.read(reading, &trees(group.stream()))?;
                    EntryPart::Call(item, take_macro_path(&mut rust), group.span())
                }
                (TokenTree::Group(group), None) if has_our_macro(group.stream()) => {
                    let inside = RustEntry::read(reading, &trees(group.stream()), depth + 1)?;
                    EntryPart::Group(group.delimiter(), group.span(), inside)
                }
                _ => {
                    rust.push(token.clone());
                    continue;
                }
            };
            pieces.extend(rust.drain(..).map(EntryPart::Rust).chain([piece]));
        }
        pieces.extend(rust.into_iter().map(EntryPart::Rust));
        Ok(RustEntry(pieces))
    }

    /// The paths of the macros in it, whose imports would otherwise seem unused.
    pub fn macro_paths(&self) -> Vec<&[TokenTree]> {
        fn paths(piece: &EntryPart) -> Vec<&[TokenTree]> {
            match piece {
                EntryPart::Rust(_) => Vec::new(),
                EntryPart::Group(.., inside) => inside.macro_paths(),
                EntryPart::Call(_, path, _) => vec![&path[..]],
            }
        }
        self.0.iter().flat_map(paths).collect()
    }
}

pub fn has_our_macro(code: TokenStream) -> bool {
    let tokens = trees(code);
    (0..tokens.len()).any(|at| match &tokens[at] {
        TokenTree::Group(group) => {
            Macro::ending(&tokens[..at]).is_some() || has_our_macro(group.stream())
        }
        _ => false,
    })
}

impl Item for RustEntry {
    fn write(&self, writing: &mut Writing) -> Result<TokenStream> {
        let write = |piece: &EntryPart| {
            Ok(match piece {
                EntryPart::Rust(token) => token.clone(),
                EntryPart::Group(delimiter, span, inside) => {
                    grouped(*delimiter, inside.write(writing)?, *span)
                }
                // A negative literal must stay one operand, as in `real!(<f64> -1).abs()`.
                EntryPart::Call(item, _, span) => {
                    grouped(Delimiter::None, item.write(writing)?, generated_at(*span))
                }
            })
        };
        let mut tokens: Vec<TokenTree> = self.0.iter().map(write).collect::<Result<_>>()?;
        protect_fragments(&mut tokens);
        Ok(tokens.into_iter().collect())
    }
}
