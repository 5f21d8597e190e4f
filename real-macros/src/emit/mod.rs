//! Writes the engine's data as Rust code, in which `__real` is the library's hidden module.

pub mod array;
pub mod consts;
pub mod filter;
pub mod float;
pub mod integer;
pub mod primitive;
mod program;

use std::fmt::Debug;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use real_core::ir::Program;

use crate::analyse::fold::Folded;
use crate::analyse::precompute::Leading;

/// The path of `real_dsl`, under whatever name the user's crate knows it.
pub struct Library(pub TokenTree);

impl Library {
    /// An expression that needs the run-time library, and is one clear error without it.
    pub fn at_run_time(&self, body: &TokenStream) -> TokenStream {
        let path = &self.0;
        quote!(#path::__private::at_run_time!({ use #path::__private as __real; #body }))
    }
}

/// The variant of one of the engine's plain enums.
pub fn variant(value: impl Debug) -> Ident {
    Ident::new(&format!("{value:?}"), Span::call_site())
}

pub fn small(numerator: i64, denominator: u32) -> TokenStream {
    quote!(__real::small(#numerator, #denominator))
}

/// A `Constant`, whose later digits come from the program named `recipe` at these indices.
pub fn constant(leading: &Leading, recipe: &Ident, indices: &[i64]) -> TokenStream {
    let (sign, limbs, exponent) = leading.ball.parts();
    let (sign, radius_exponent) = (variant(sign), leading.radius_exponent);
    quote! {
        __real::Constant::new(
            __real::Table {
                sign: __real::Sign::#sign,
                limbs: &[#(#limbs),*],
                exponent: #exponent,
                radius_exponent: #radius_exponent,
            },
            __real::Recipe::Formula(&#recipe, &[#(#indices),*]),
        )
    }
}

/// A `static` program that refers to no constant.
pub fn recipe(name: &Ident, program: &Program) -> TokenStream {
    let program = program::program(program);
    quote!(static #name: __real::Program = #program;)
}

/// The `static` named `__REAL_PROGRAM`, and its constants.
pub fn folded(folded: &Folded) -> TokenStream {
    let names =
        Vec::from_iter((0..folded.constants.len()).map(|at| format_ident!("__REAL_CONSTANT_{at}")));
    let program = program::program(&folded.program);
    let mut items = quote! {
        static __REAL_PROGRAM: __real::Emitted =
            __real::Emitted { program: #program, constants: &[#(&#names),*] };
    };
    for (at, ((leading, program), name)) in folded.constants.iter().zip(&names).enumerate() {
        let recipe_name = format_ident!("__REAL_RECIPE_{at}");
        let value = constant(leading, &recipe_name, &[]);
        items.extend(recipe(&recipe_name, program));
        items.extend(quote!(static #name: __real::Constant = #value;));
    }
    items
}
