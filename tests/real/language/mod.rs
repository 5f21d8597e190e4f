//! The formula language and its functions.

mod calculus;
pub mod descriptors;
mod functions;
mod hints;
mod syntax;
