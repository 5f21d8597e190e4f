//! Reads Rust's tokens as formulas.

pub mod consts;
pub mod formula;
pub mod lexer;
