//! Computes the value of a const's expression, or gives none for syntax that it does not know.
//!
//! Nothing here is trusted: each macro that uses a value has the compiler confirm it.

use proc_macro2::{Delimiter, Ident, Span, TokenTree};

use super::Scope;
use super::number::{Known, RustNumber, Type};
use crate::emit::Library;
use crate::emit::float::DISGUISE;
use crate::expand::rust_code::take_macro_path;
use crate::expand::{Macro, expression};
use crate::tokens::{MAX_DEPTH, is_one_of, is_word, starts_with, text, trees, unwrapped};

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 6] =
    [&["|"], &["^"], &["&"], &["<<", ">>"], &["+", "-"], &["*", "/", "%"]];
const MAX_ELEMENTS: usize = 1 << 18;

/// Whose tokens are being read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Author {
    User,
    OurMacro,
}

#[derive(Clone, Copy)]
struct Context<'s> {
    scope: &'s Scope<'s>,
    /// How many consts, and how many brackets, lead here.
    chain: usize,
    depth: usize,
    author: Author,
}

/// The value of a const that is declared with this type and this expression.
pub(super) fn declared(
    scope: &Scope,
    kind: &[TokenTree],
    value: &[TokenTree],
    chain: usize,
) -> Option<Known> {
    let context = Context { scope, chain, depth: 0, author: Author::User };
    let (kind, elements, is_array) = match &Vec::from_iter(kind.iter().map(unwrapped))[..] {
        [TokenTree::Group(array)] if array.delimiter() == Delimiter::Bracket => {
            let inside = trees(array.stream());
            let kind = primitive(inside.split(|token| is_one_of(token, ";")).next()?)?;
            (kind, context.array(value, kind)?, true)
        }
        name => (primitive(name)?, vec![context.number(value, primitive(name))?], false),
    };
    let elements =
        elements.into_iter().map(|element| element.of_type(kind)).collect::<Option<_>>()?;
    Some(Known { kind, elements, is_array })
}

fn primitive(tokens: &[TokenTree]) -> Option<Type> {
    match tokens {
        [only] => Type::named(&unwrapped(only).to_string()),
        _ => None,
    }
}

/// The last operator of these that has an operand before it, with the tokens on both sides.
fn split<'t>(
    tokens: &'t [TokenTree],
    operators: &[&'static str],
) -> Option<(&'t [TokenTree], &'static str, &'t [TokenTree])> {
    (1..tokens.len()).rev().filter(|&at| !matches!(tokens[at - 1], TokenTree::Punct(_))).find_map(
        |at| {
            let operator =
                operators.iter().find(|operator| starts_with(&tokens[at..], operator))?;
            Some((&tokens[..at], *operator, &tokens[at + operator.len()..]))
        },
    )
}

impl Context<'_> {
    fn deeper(self) -> Option<Self> {
        (self.depth < MAX_DEPTH).then_some(Context { depth: self.depth + 1, ..self })
    }

    /// The tokens that stand for these, if they are in brackets or are a call of one of our macros.
    fn inside(self, tokens: &[TokenTree]) -> Option<(Self, Vec<TokenTree>)> {
        let (TokenTree::Group(group), before) = tokens.split_last()? else { return None };
        let (context, inside) = (self.deeper()?, trees(group.stream()));
        if let Some(name) = Macro::ending(before) {
            let mut rest = before.to_vec();
            take_macro_path(&mut rest);
            let library = Library(Ident::new("real_dsl", Span::call_site()).into());
            let consts =
                rest.is_empty().then(|| self.scope.consts_for(group.stream(), self.chain))?;
            // The call reports its own errors where it stands.
            let value = expression(name, &library, &consts, &inside).ok()?;
            return Some((Context { author: Author::OurMacro, ..context }, trees(value)));
        }
        // Our own blocks start with checks.
        let value = match self.author {
            Author::OurMacro => inside.rsplit(|token| is_one_of(token, ";")).next()?.to_vec(),
            Author::User => inside,
        };
        (before.is_empty() && group.delimiter() != Delimiter::Bracket).then_some((context, value))
    }

    fn array(self, tokens: &[TokenTree], kind: Type) -> Option<Vec<RustNumber>> {
        if let Some((context, inside)) = self.inside(tokens) {
            return context.array(&inside, kind);
        }
        let [TokenTree::Group(group)] = tokens else { return self.named_array(tokens) };
        let inside = trees(group.stream());
        if let [element, length] = Vec::from_iter(inside.split(|token| is_one_of(token, ";")))[..] {
            let length = self
                .number(length, Type::named("usize"))?
                .count()
                .filter(|&n| n <= MAX_ELEMENTS)?;
            return Some(vec![self.number(element, Some(kind))?; length]);
        }
        let elements =
            inside.split(|token| is_one_of(token, ",")).filter(|element| !element.is_empty());
        elements.map(|element| self.number(element, Some(kind))).collect()
    }

    fn named_array(self, tokens: &[TokenTree]) -> Option<Vec<RustNumber>> {
        self.scope
            .known(&text(tokens), self.chain)
            .filter(|known| known.is_array)
            .map(|known| known.elements)
    }

    /// `expected` is the type that a literal without a suffix takes.
    fn number(self, tokens: &[TokenTree], expected: Option<Type>) -> Option<RustNumber> {
        if let Some((left, operator, right)) =
            OPERATORS.iter().find_map(|level| split(tokens, level))
        {
            return self.deeper()?.binary(left, operator, right, expected);
        }
        match tokens {
            [value @ .., keyword, kind] if is_word(keyword, "as") => {
                let kind = primitive(std::slice::from_ref(kind))?;
                // Only a literal that is cast by itself takes the cast's type.
                let is_literal = matches!(
                    value,
                    [TokenTree::Literal(_)] | [TokenTree::Punct(_), TokenTree::Literal(_)]
                );
                self.deeper()?.number(value, is_literal.then_some(kind))?.cast(kind)
            }
            [operator, value @ ..] if is_one_of(operator, "-!") => {
                self.deeper()?.number(value, expected)?.unary(&operator.to_string())
            }
            [TokenTree::Literal(literal)] => {
                RustNumber::literal(&syn::Lit::new(literal.clone()), expected)
            }
            [array @ .., TokenTree::Group(index)]
                if index.delimiter() == Delimiter::Bracket && Macro::ending(array).is_none() =>
            {
                let index = self.deeper()?.number(&trees(index.stream()), Type::named("usize"))?;
                self.named_array(array)?.get(index.count()?).cloned()
            }
            [.., TokenTree::Group(_)] => {
                self.inside(tokens).and_then(|(context, inside)| context.number(&inside, expected))
            }
            _ => self
                .scope
                .known(&text(tokens), self.chain)
                .filter(|known| !known.is_array)?
                .elements
                .pop(),
        }
    }

    fn binary(
        self,
        left: &[TokenTree],
        operator: &str,
        right: &[TokenTree],
        expected: Option<Type>,
    ) -> Option<RustNumber> {
        let is_shift = operator.len() == 2;
        let y = self.number(right, expected.filter(|_| !is_shift))?;
        let x = self.number(left, expected.or(y.kind().filter(|_| !is_shift)))?;
        match x {
            // The only operator in our own output is the product that `float::literal` writes.
            RustNumber::Float(value, kind) if self.author == Author::OurMacro => {
                Some(RustNumber::Float(value * DISGUISE, kind))
            }
            _ => x.binary(operator, y),
        }
    }
}
