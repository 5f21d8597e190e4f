//! Advice for what was written in the manner of a spreadsheet, Python, C or a school book.
//!
//! Following a hint must not change what its reader meant. Where that is unclear, the hint says
//! when it applies, or there is none.

mod characters;
mod functions;
mod products;

pub(super) use characters::for_character;
pub(super) use functions::{for_arguments, for_function, for_name};
pub(super) use products::{for_glued, for_neighbours};
