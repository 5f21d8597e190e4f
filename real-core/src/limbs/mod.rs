//! Arithmetic on little-endian slices of 64-bit words, and the signed [`Int`] built on it.
//!
//! `B` stands for 2^64 throughout. Operands may have high zero limbs unless a function says
//! otherwise, and every [`Limbs`] that a function returns has none.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod adx;
mod buffer;
mod cpu;
mod decimal;
mod div;
mod inspect;
mod int;
mod linear;
mod mul;
mod newton;
mod ntt;
mod parallel;
mod scratch;
mod shift;
mod sqrt;
#[cfg(test)]
mod tests;
#[doc(hidden)]
pub mod tuning;

pub use buffer::Limbs;
pub use cpu::CpuPath;
pub use decimal::{FRACTION_TAIL_ERROR, fraction_to_decimal, from_decimal, to_decimal};
pub use div::{DIV_APPROX_ERROR, div_approx, div_limb_assign, div_rem};
pub(crate) use inspect::top_limbs;
pub use inspect::{bit_len, cmp, trimmed};
pub use int::Int;
pub use linear::{add_assign, add_limb, negate, sub_assign, sub_limb};
pub use linear::{add_mul_limb, mul_limb_assign, sub_mul_limb};
pub(crate) use linear::{borrowing_sub, carrying_add, carrying_mul_add};
pub use mul::{MUL_HIGH_ERROR, mul, mul_high, sqr, sqr_high};
pub use parallel::{join, on_this_thread};
pub(crate) use scratch::with_scratch;
pub(crate) use shift::{funnel, place_shifted};
pub use shift::{shl_assign, shl_into, shr_assign, shr_into};
pub use sqrt::{SQRT_APPROX_ERROR, sqrt_approx, sqrt_rem};
