//! Expands `#[literals]`, which lets suffixed literals stand in ordinary code.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use real_core::BigInt;
use real_core::syntax::{Number, Suffix};

use super::Macro;
use super::rust_code::protect_fragments;
use crate::diagnostic::{Diagnostic, Place, Result, generated_at};
use crate::tokens::{grouped, is_one_of, starts_with, trees};

/// 0.5 to this power is the smallest `f32`.
const F32_HALVINGS: u64 = 149;
/// The same for `f64`.
const F64_HALVINGS: u64 = 1074;

pub fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let usual = quote!(::real_dsl);
    match &trees(arguments)[..] {
        [] => rewrite(item, &usual),
        [TokenTree::Ident(name), rest @ ..]
            if name == "crate" && starts_with(rest, "=") && is_path(&rest[1..]) =>
        {
            rewrite(item, &rest[1..].iter().cloned().collect())
        }
        arguments => {
            let error = Place::of(arguments)
                .error("the only argument of `literals` is the path of a renamed dependency")
                .help("write `#[literals]` or `#[literals(crate = my_name)]`");
            // The item stays, so that its uses give no further errors.
            TokenStream::from_iter([error.into_tokens(), rewrite(item, &usual)])
        }
    }
}

fn is_path(tokens: &[TokenTree]) -> bool {
    let belongs = |token: &TokenTree| match token {
        TokenTree::Punct(mark) => mark.as_char() == ':',
        TokenTree::Literal(_) => false,
        _ => true,
    };
    !tokens.is_empty() && tokens.iter().all(belongs)
}

fn rewrite(code: TokenStream, library: &TokenStream) -> TokenStream {
    rewritten(code.clone(), library).unwrap_or(code)
}

/// The code with its literals replaced, or none if it has none. What is left alone keeps its spans.
fn rewritten(code: TokenStream, library: &TokenStream) -> Option<TokenStream> {
    let (mut output, mut is_changed) = (Vec::new(), false);
    let mut tokens = code.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let replacement = match &token {
            // Our macros read the suffixes themselves.
            TokenTree::Group(_) if Macro::ending(&output).is_some() => None,
            TokenTree::Group(group) => rewritten(group.stream(), library).map(|inside| {
                grouped(group.delimiter(), inside, group.span()).into()
            }),
            TokenTree::Literal(literal) => own_suffix(&literal.to_string()).map(|suffix| match suffix {
                Suffix::PowHalf => power_of_half(literal).unwrap_or_else(Diagnostic::into_tokens),
                _ => {
                    let minus = take_sign(&mut output, tokens.peek());
                    quote_spanned!(generated_at(literal.span())=> #library::real!(#minus #literal))
                }
            }),
            _ => None,
        };
        is_changed |= replacement.is_some();
        match replacement {
            Some(tokens) => output.extend(tokens),
            None => output.push(token),
        }
    }
    is_changed.then(|| {
        protect_fragments(&mut output);
        output.into_iter().collect()
    })
}

/// Takes back a minus that is the sign of the next literal and of nothing more. Inside the formula
/// it works in a `const`, where the operator would not.
fn take_sign(before: &mut Vec<TokenTree>, after: Option<&TokenTree>) -> Option<TokenTree> {
    let (minus, earlier) = before.split_last()?;
    let is_sign = is_one_of(minus, "-")
        && earlier.last().is_none_or(|token| is_one_of(token, "=,:"))
        && after.is_none_or(|token| is_one_of(token, ",;"));
    is_sign.then(|| before.pop()).flatten()
}

/// Our suffix, unless it is only the end of another crate's, as in `5_km_r`.
fn own_suffix(text: &str) -> Option<Suffix> {
    let (body, suffix) = Suffix::split(text);
    let is_number = match body.trim_start_matches('-').as_bytes() {
        [b'"', .., b'"'] => true,
        [b'0', b'x' | b'o' | b'b', digits @ ..] => {
            digits.iter().all(|digit| digit.is_ascii_hexdigit() || *digit == b'_')
        }
        digits => digits.iter().all(|digit| digit.is_ascii_digit() || b"._eE+-".contains(digit)),
    };
    suffix.filter(|_| is_number)
}

fn power_of_half(literal: &Literal) -> Result<TokenStream> {
    let place = Place::from(literal.span());
    let number = Number::parse(&literal.to_string()).map_err(|error| place.report(&error))?;
    let Some(n) = number.power_of_half().filter(|&n| n <= F64_HALVINGS) else {
        return Err(place.error("no float holds this power of one half").help(format!(
            "the smallest `f64` is 0.5^{F64_HALVINGS}; `real!` accepts smaller powers"
        )));
    };
    // Every digit is written, so that the literal is exact in whichever type it is given. One that
    // is too small for `f32` is an `f64` outright.
    let suffix = if n > F32_HALVINGS { "f64" } else { "" };
    let text = format!("{}e-{n}{suffix}", BigInt::from(5).pow(n as u32));
    let mut float: Literal = text.parse().expect("digits with an exponent are a literal");
    float.set_span(generated_at(literal.span()));
    Ok(float.into_token_stream())
}
