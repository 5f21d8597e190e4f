//! Reads which type a macro is to give, and writes its constant values in that type.

pub mod header;
pub mod output;
mod overflow;
pub mod values;
