//! `real!`, and the language that all the macros share.

mod calculus;
mod constants;
#[clippy::msrv = "1.90"]
mod filter;
mod language;
mod tokens;
mod variables;
