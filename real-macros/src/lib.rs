//! The procedural macros behind `real-dsl`. Depend on that crate, which documents them: nothing
//! here is a stable interface.
//!
//! A macro in `expand` has its tokens read by `parse`, its constants computed by `analyse`, and
//! its code written by `emit`.

mod analyse;
mod diagnostic;
mod emit;
mod expand;
mod parse;
mod tokens;

use proc_macro::TokenStream;

use diagnostic::{Diagnostic, Place};
use emit::Library;
use expand::{Macro, constants, literals};

/// Runs a macro whose input starts with its wrapper's `$crate`.
fn run(input: TokenStream, name: Macro) -> TokenStream {
    let outcome = match &tokens::trees(input.into())[..] {
        [path, tokens @ ..] => expand::call(name, &Library(path.clone()), tokens),
        [] => Err(Place::call().error("call this macro through the crate `real_dsl`")),
    };
    outcome.unwrap_or_else(Diagnostic::into_tokens).into()
}

/// Expands `real_dsl::real!`.
#[proc_macro]
pub fn real(input: TokenStream) -> TokenStream {
    run(input, Macro::Real)
}

/// Expands `real_dsl::real_table!`.
#[proc_macro]
pub fn real_table(input: TokenStream) -> TokenStream {
    run(input, Macro::Table)
}

/// Expands `real_dsl::real_minimax!`.
#[proc_macro]
pub fn real_minimax(input: TokenStream) -> TokenStream {
    run(input, Macro::Minimax)
}

/// Expands `real_dsl::real_digits!`.
#[proc_macro]
pub fn real_digits(input: TokenStream) -> TokenStream {
    run(input, Macro::Digits)
}

/// Expands `real_dsl::real_algorithm!`.
#[proc_macro]
pub fn real_algorithm(input: TokenStream) -> TokenStream {
    run(input, Macro::Algorithm)
}

// Its documentation is on `real_dsl::literals`, where rustdoc would append any written here.
#[allow(missing_docs)]
#[proc_macro_attribute]
pub fn literals(arguments: TokenStream, item: TokenStream) -> TokenStream {
    literals::expand(arguments.into(), item.into()).into()
}

// Its documentation is on `real_dsl::constants`.
#[allow(missing_docs)]
#[proc_macro_attribute]
pub fn constants(arguments: TokenStream, item: TokenStream) -> TokenStream {
    constants::expand(arguments.into(), item.into()).into()
}

/// Gives back code that needs the run-time library, where `real_dsl` has it.
#[proc_macro]
pub fn with_library(code: TokenStream) -> TokenStream {
    code
}

/// Refuses code that needs the run-time library, where `real_dsl` lacks it.
#[proc_macro]
pub fn without_library(_code: TokenStream) -> TokenStream {
    Place::call()
        .error("a `Real`, and a formula with variables, need the feature `std` of real-dsl")
        .help("enable it, or ask for a constant of a machine type, as in `real!(<f64> ln(2))`")
        .into_tokens()
        .into()
}
