//! Turns numbers, tables and fits into text and pictures.

pub mod fit;
mod plot;
pub mod style;
pub mod table;
mod writer;

pub use plot::Curve;
pub use writer::Writer;
