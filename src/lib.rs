//! Exact real arithmetic, with constants and tables correctly rounded at compile time.
//!
//! Every digit, bit and comparison that comes out is right. When the library cannot tell, it says so.
//!
//! ```
//! use real_dsl::{Real, real, real_table};
//!
//! // The compiler computes these.
//! const GOLDEN: Real = real!((1 + sqrt(5)) / 2);
//! const LN_3: f64 = real!(<f64> ln(3));
//! static SINE: [i16; 256] = real_table!(<i16> i in 0..256 => 32767 * sin(2 * pi * i / 256));
//!
//! // This is a lazy graph, refined as far as each question needs.
//! let a = Real::from(1);
//! let tangent = real!(sin(a) / cos(a));
//! assert_eq!(tangent.to_decimal(20)?, "1.55740772465490223051");
//! assert!(tangent == a.tan());
//! # Ok::<(), real_dsl::Error>(())
//! ```
//!
//! Start with the [tutorial](manual::tutorial), or with a task from the [cookbook](manual::cookbook).
//! The [`manual`] has all the rules.
//!
//! | for | see |
//! |---|---|
//! | what a formula can say, and every function | [the formula language](manual::language) |
//! | formulas, typed constants and comparisons | [`real!`] |
//! | tables and digits | [`real_table!`], [`real_digits!`], [`real_algorithm!`] |
//! | polynomial approximations | [`real_minimax!`] |
//! | formulas that read your consts | [`macro@constants`] |
//! | suffixed literals in ordinary code | [`macro@literals`] |
//! | numbers at run time | [`Real`], and [`Formula`] for text with variables |
//! | rounding, deadlines and limits | [`Question`], [`Limits`] |
//!
//! # Features
//!
//! - `std`, on by default, gives [`Real`]. Without it the crate is `no_std`, links no run-time code,
//!   and keeps the macros' other constant results.
//! - `serde` stores a [`Real`] exactly.
//! - `rayon` uses threads for very long numbers.

#![cfg_attr(not(feature = "std"), no_std)]

mod macros;
#[cfg(any(doc, doctest))]
pub mod manual;
mod minimax;

pub use minimax::Minimax;

/// Lets suffixed literals stand in ordinary code, throughout a function, module, impl or const.
///
/// ```
/// #[real_dsl::literals]
/// fn main() {
///     let step: f32 = 0.125_pow_half;
///     assert_eq!(step, 0.125);
///     assert!(0.1_r + 0.2_r == 0.3_r);
///     assert_eq!(format!("{:.3}", 30_deg.sin()), "0.500");
/// }
/// ```
///
/// A `_pow_half` literal must equal 0.5ⁿ for a whole n ≥ 1, judged on its decimal text:
///
/// ```compile_fail
/// #[real_dsl::literals]
/// const STEP: f64 = 0.12500000000000000001_pow_half;
/// ```
///
/// The manual has [the suffixes](manual::language#numbers) and
/// [the attribute's rules](manual::macros#literals).
pub use real_macros::literals;

/// Lets the macros inside a module, an impl or a function read that item's own consts.
///
/// ```
/// #[real_dsl::constants]
/// mod window {
///     pub const N: usize = 1 << 4;
///     pub const ALPHA: f32 = 0.54;
///     pub static HAMMING: [i16; N] = real_dsl::real_table!(<i16, overflow = saturate>
///         i in 0..N => 32768 * (ALPHA - (1 - ALPHA) * cos(2 * pi * i / N)));
/// }
/// assert_eq!(window::HAMMING[window::N / 2], i16::MAX);
/// ```
///
/// The manual says [which consts can be read](manual::macros#rust-consts).
pub use real_macros::constants;

#[cfg(feature = "serde")]
pub use real_core::as_decimal;
#[cfg(feature = "std")]
pub use real_core::{
    BigInt, BigRational, BigUint, Error, ErrorKind, Formula, Interval, Intervals, Limits, Question,
    Real, Rounding, Short,
};

/// What the macros' output refers to. Not a stable interface.
#[doc(hidden)]
pub mod __private {
    #[cfg(not(feature = "std"))]
    pub use real_macros::without_library as at_run_time;
    pub use real_macros::{real, real_algorithm, real_digits, real_minimax, real_table};
    #[cfg(feature = "std")]
    pub use {
        real_core::functions::Function,
        real_core::graph::{Constant, Emitted, Recipe, Source, Table},
        real_core::ir::{
            Analysis, Block, BlockId, BlockKind, Instruction, Operands, Operation, Program,
            Reduction, Register,
        },
        real_core::support::{
            Complaint, Estimate, Sign, constant, estimate, filtered_holds, filtered_rounded,
            half_bits, holds, limbs_of_digits, list, parts, read, rounded, small,
            to_use_a_const_here_add_the_constants_attribute,
            variables_give_a_result_and_consts_need_the_constants_attribute,
        },
        // The compiler's errors name these two bounds, by a path that the user's crate can follow.
        real_core::support::{List, Variable},
        real_core::{Comparison, Ieee, Real, Rounding},
        real_macros::with_library as at_run_time,
        std::borrow::Cow,
    };
}
