//! How the evaluator gets to an answer: its shortcuts, and the work, memory and stack that it takes.

mod caching;
mod depth;
mod filter;
mod limits;
mod loops;
mod recursion;
mod rewrites;
mod series;
