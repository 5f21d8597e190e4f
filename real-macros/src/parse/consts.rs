//! Writes and reads the values of consts that `#[constants]` puts before a call's own tokens. They
//! look like `@{ "N" usize "1024" "C" f32 ["bits,bits"] }`.

use std::cell::OnceCell;

use proc_macro2::{Delimiter, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use real_core::syntax::{Symbol, TokenKind};

use super::lexer::Word;
use crate::diagnostic::Place;
use crate::tokens::{starts_with, text, trees};

/// A const with its Rust value.
pub struct Const {
    /// As a formula writes it, without spaces.
    pub path: String,
    /// The primitive type of its elements.
    pub kind: String,
    /// In decimal. A float is given by its bits.
    pub elements: Vec<String>,
    pub is_array: bool,
}

/// Each const, with the tokens of its first use.
#[derive(Default)]
pub struct Consts(Vec<(Const, OnceCell<Vec<TokenTree>>)>);

impl Const {
    /// A user could write a prefix by hand, and its parts go into emitted code, so they are checked.
    fn is_well_formed(&self) -> bool {
        let is_number = |element: &String| element.parse::<real_core::BigInt>().is_ok();
        let is_type = self.kind.starts_with(['i', 'u', 'f'])
            && self.kind.chars().all(|c| c.is_ascii_alphanumeric());
        is_type
            && self.elements.iter().all(is_number)
            && (self.is_array || self.elements.len() == 1)
    }

    /// For a float, the integer type of its bits.
    pub fn bits_type(&self) -> Option<&'static str> {
        [("f32", "u32"), ("f64", "u64")]
            .into_iter()
            .find(|pair| pair.0 == self.kind)
            .map(|pair| pair.1)
    }

    /// The exact value of an element, as a literal of the formula language.
    fn literal(&self, element: &str) -> String {
        let float = match (self.kind.as_str(), element.parse::<u64>()) {
            ("f32", Ok(bits)) => f64::from(f32::from_bits(bits as u32)),
            ("f64", Ok(bits)) => f64::from_bits(bits),
            _ => return format!("\"{element}\"_r"),
        };
        let (field, fraction) = (float.to_bits() << 1 >> 53, float.to_bits() & ((1 << 52) - 1));
        let (sign, lead) = (if float < 0.0 { "-" } else { "" }, u8::from(field > 0));
        format!("\"{sign}0x{lead}.{fraction:013x}p{}\"_r", field.max(1) as i64 - 1023)
    }

    /// The words `let PATH = VALUE;`.
    fn definition(&self) -> Vec<Word> {
        let symbol = TokenKind::Symbol;
        let mut value = Vec::new();
        for element in &self.elements {
            value.push(TokenKind::Number(self.literal(element)));
            value.extend(self.is_array.then_some(symbol(Symbol::Comma)));
        }
        if self.is_array {
            value = [vec![symbol(Symbol::OpenBracket)], value, vec![symbol(Symbol::CloseBracket)]]
                .concat();
        }
        let head = [
            TokenKind::Name("let".into()),
            TokenKind::Name(self.path.clone()),
            symbol(Symbol::Assign),
        ];
        let kinds = head.into_iter().chain(value).chain([symbol(Symbol::Semicolon)]);
        kinds.map(|kind| Word::new(kind, Place::call())).collect()
    }
}

impl Consts {
    pub fn new(consts: impl IntoIterator<Item = Const>) -> Consts {
        Consts(consts.into_iter().map(|known| (known, OnceCell::new())).collect())
    }

    /// What goes before a call's own tokens.
    pub fn prefix(&self) -> TokenStream {
        let parts = self.0.iter().map(|(Const { path, kind, elements, is_array }, _)| {
            let (kind, values) = (format_ident!("{kind}"), Literal::string(&elements.join(",")));
            if *is_array { quote!(#path #kind [#values]) } else { quote!(#path #kind #values) }
        });
        if self.0.is_empty() { TokenStream::new() } else { quote!(@{ #(#parts)* }) }
    }

    /// Reads the prefixes, and returns the tokens after them. Of nested attributes, the inner one
    /// writes the earlier prefix, and its consts hide the others.
    pub fn take(mut tokens: &[TokenTree]) -> (Consts, &[TokenTree]) {
        let bare =
            |token: &dyn ToString| token.to_string().trim_matches(['"', '[', ']', ' ']).to_string();
        let mut consts = Vec::<Const>::new();
        while let [_, TokenTree::Group(list), rest @ ..] = tokens {
            if !starts_with(tokens, "@") || list.delimiter() != Delimiter::Brace {
                break;
            }
            for row in trees(list.stream()).chunks_exact(3) {
                let elements = bare(&row[2]).split_terminator(',').map(String::from).collect();
                let is_array = matches!(row[2], TokenTree::Group(_));
                let known = Const { path: bare(&row[0]), kind: bare(&row[1]), elements, is_array };
                if known.is_well_formed() && consts.iter().all(|earlier| earlier.path != known.path)
                {
                    consts.push(known);
                }
            }
            tokens = rest;
        }
        (Consts::new(consts), tokens)
    }

    /// The `let`s that give them their values.
    pub fn definitions(&self) -> Vec<Word> {
        self.0.iter().flat_map(|(known, _)| known.definition()).collect()
    }

    /// What the parser is to read for a word: a const's path becomes a name.
    pub fn kind_of(&self, word: &Word) -> TokenKind {
        let path = (!self.0.is_empty()).then(|| text(&word.rust));
        match self.0.iter().find(|(known, _)| Some(&known.path) == path.as_ref()) {
            Some((known, first_use)) => {
                first_use.get_or_init(|| word.rust.clone());
                TokenKind::Name(known.path.clone())
            }
            None => word.kind.clone(),
        }
    }

    pub fn used(&self) -> impl Iterator<Item = (&Const, &[TokenTree])> {
        self.0.iter().filter_map(|(known, first_use)| Some((known, &first_use.get()?[..])))
    }
}
