//! Turns bytes into lines that can be answered.

pub mod cleanup;
pub mod encoding;
pub mod lines;
