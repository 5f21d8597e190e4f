//! Expands `#[constants]`, which hands the values of an item's consts to our macros inside it.

mod evaluate;
mod number;

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use real_core::syntax::is_reserved;

use self::number::Known;
use super::Macro;
use super::rust_code::protect_fragments;
use crate::diagnostic::Place;
use crate::parse::consts::Consts;
use crate::tokens::{grouped, is_one_of, is_word, starts_with, trees, unwrapped};

/// How long a chain of consts that define each other may be. Each link uses the compiler's stack.
const MAX_CHAIN: usize = 128;

pub fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let top = Scope::new(ScopeKind::Block, &[], None);
    let item = top.rewritten(&trees(item.clone())).unwrap_or(item);
    if arguments.is_empty() {
        return item;
    }
    // The item stays, so that its uses give no further errors.
    let error = Place::of(&trees(arguments)).error("`constants` takes no arguments");
    TokenStream::from_iter([error.help("write `#[constants]`").into_tokens(), item])
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ScopeKind {
    Module,
    /// An impl or a trait, whose consts are named through `Self`.
    Impl,
    Block,
}

struct Declaration {
    kind: Vec<TokenTree>,
    value: Vec<TokenTree>,
    /// None until it is first needed. `Some(None)` if it cannot be read, and also while it is being
    /// read, so that a cycle ends.
    known: RefCell<Option<Option<Known>>>,
}

/// The consts between one pair of braces.
struct Scope<'p> {
    kind: ScopeKind,
    /// None for a name that is declared twice, as under `cfg`, or has no value here.
    consts: HashMap<String, Option<Declaration>>,
    parent: Option<&'p Scope<'p>>,
}

impl<'p> Scope<'p> {
    fn new(kind: ScopeKind, tokens: &[TokenTree], parent: Option<&'p Scope<'p>>) -> Scope<'p> {
        let mut consts = HashMap::new();
        for statement in tokens.split(|token| is_one_of(token, ";")) {
            // A generic parameter, as in `<const N: usize>`, comes after `<` or `,`.
            let starts = |&at: &usize| {
                is_word(&statement[at], "const")
                    && statement.get(at + 2..).is_some_and(|rest| starts_with(rest, ":"))
                    && !statement[..at].last().is_some_and(|before| is_one_of(before, "<,*"))
            };
            let Some(at) = (0..statement.len()).rfind(starts) else { continue };
            let rest = &statement[at + 3..];
            let declaration =
                rest.iter().position(|token| is_one_of(token, "=")).map(|equals| Declaration {
                    kind: rest[..equals].into(),
                    value: rest[equals + 1..].into(),
                    known: RefCell::new(None),
                });
            let name = unwrapped(&statement[at + 1]).to_string();
            consts.entry(name).and_modify(|earlier| *earlier = None).or_insert(declaration);
        }
        Scope { kind, consts, parent }
    }

    fn around(&self) -> impl Iterator<Item = &Scope<'_>> {
        std::iter::successors(Some(self), |scope| scope.parent)
    }

    /// The value of the const that a path names from here, if it can be read.
    fn known(&self, path: &str, chain: usize) -> Option<Known> {
        let mut modules = self.around().filter(|scope| scope.kind == ScopeKind::Module);
        let (scope, name) = match path.split_once("::") {
            Some(("Self", name)) => {
                (self.around().find(|scope| scope.kind == ScopeKind::Impl)?, name)
            }
            Some(("self", name)) => (modules.next()?, name),
            Some(("super", name)) => (modules.nth(1)?, name),
            Some(_) => return None,
            None => {
                let ends_search = |scope: &&Scope| {
                    scope.kind == ScopeKind::Module
                        || scope.kind == ScopeKind::Block && scope.consts.contains_key(path)
                };
                (self.around().find(ends_search)?, path)
            }
        };
        let declaration = scope.consts.get(name)?.as_ref().filter(|_| chain < MAX_CHAIN)?;
        if let Some(known) = &*declaration.known.borrow() {
            return known.clone();
        }
        declaration.known.replace(Some(None));
        let known = evaluate::declared(scope, &declaration.kind, &declaration.value, chain + 1);
        declaration.known.replace(Some(known.clone()));
        known
    }

    /// The readable consts that a call's tokens may name.
    fn consts_for(&self, call: TokenStream, chain: usize) -> Consts {
        let (mut paths, mut pending) = (BTreeSet::new(), vec![call]);
        while let Some(tokens) = pending.pop().map(trees) {
            for (at, token) in tokens.iter().enumerate() {
                match token {
                    TokenTree::Group(group) => pending.push(group.stream()),
                    TokenTree::Ident(name) if at >= 3 && starts_with(&tokens[at - 2..], "::") => {
                        paths.insert(format!("{}::{name}", tokens[at - 3]));
                    }
                    TokenTree::Ident(name) => {
                        paths.extend(Some(name.to_string()).filter(|own| !is_reserved(own)))
                    }
                    _ => {}
                }
            }
        }
        Consts::new(
            paths.into_iter().filter_map(|path| Some(self.known(&path, chain)?.named(path))),
        )
    }

    /// The code with the consts handed to our macros, or none if that changes nothing.
    fn rewritten(&self, tokens: &[TokenTree]) -> Option<TokenStream> {
        let (mut output, mut is_changed) = (tokens.to_vec(), false);
        for (at, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            let inside = trees(group.stream());
            let changed = if Macro::ending(&tokens[..at]).is_some() {
                let prefix = self.consts_for(group.stream(), 0).prefix();
                (!prefix.is_empty()).then(|| TokenStream::from_iter([prefix, group.stream()]))
            } else if group.delimiter() == Delimiter::Brace {
                Scope::new(kind_after(&tokens[..at]), &inside, Some(self)).rewritten(&inside)
            } else {
                self.rewritten(&inside)
            };
            if let Some(inside) = changed {
                (output[at], is_changed) = (grouped(group.delimiter(), inside, group.span()), true);
            }
        }
        is_changed.then(|| {
            protect_fragments(&mut output);
            output.into_iter().collect()
        })
    }
}

/// What the braces after these tokens hold. The first keyword of their item tells.
fn kind_after(before: &[TokenTree]) -> ScopeKind {
    let ends_item = |token: &TokenTree| {
        is_one_of(token, ";")
            || matches!(token, TokenTree::Group(own) if own.delimiter() == Delimiter::Brace)
    };
    let item = before.rsplit(ends_item).next().unwrap_or_default();
    let kinds = [
        ("mod", ScopeKind::Module),
        ("impl", ScopeKind::Impl),
        ("trait", ScopeKind::Impl),
        ("fn", ScopeKind::Block),
    ];
    let kind_of = |token| kinds.into_iter().find(|entry| is_word(token, entry.0));
    item.iter().find_map(kind_of).map_or(ScopeKind::Block, |entry| entry.1)
}
