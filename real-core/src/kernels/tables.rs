//! The compiled-in digits of π/2, e, ln 2 and of tables of logarithms and arctangents, rounded down.
//!
//! `tables.bin` holds them as little-endian limbs, in the order of this file. The test in
//! `elementary/tests/tables.rs` computes it again, and rewrites it if `REAL_DSL_WRITE_TABLES` is set.

use super::embedded::words;

/// The fraction limbs of a static constant.
pub const CONSTANT_LIMBS: usize = 64;
/// The limbs of a table entry, which is a fraction.
pub const ENTRY_LIMBS: usize = 18;
/// The bits of an argument that one level of a table removes.
pub const LEVEL_BITS: u32 = 5;
/// The entries in one level.
pub const LEVEL_LEN: usize = 1 << LEVEL_BITS;
/// The levels of [`LOGARITHMS`].
pub const LOG_LEVELS: usize = 4;
/// The levels of [`ARCTANGENTS`].
pub const ATAN_LEVELS: usize = 3;

/// Fraction limbs, then one integer limb.
pub type ConstantDigits = [u64; CONSTANT_LIMBS + 1];
pub type LevelEntry = [u64; ENTRY_LIMBS];
pub type Level = [LevelEntry; LEVEL_LEN];

pub const BYTES: &[u8] = include_bytes!("tables.bin");
const LEVELS_START: usize = 3 * (CONSTANT_LIMBS + 1);

pub static HALF_PI: ConstantDigits = words(BYTES, 0);
pub static E: ConstantDigits = words(BYTES, CONSTANT_LIMBS + 1);
pub static LN2: ConstantDigits = words(BYTES, 2 * (CONSTANT_LIMBS + 1));
/// Entry `j` of level `l` is `ln(1 + j / 32^(l+1))`.
pub static LOGARITHMS: [Level; LOG_LEVELS] = read_levels(0);
/// Entry `j` of level `l` is `atan(j / 32^(l+1))`.
pub static ARCTANGENTS: [Level; ATAN_LEVELS] = read_levels(LOG_LEVELS);

const fn read_levels<const COUNT: usize>(first: usize) -> [Level; COUNT] {
    let mut levels = [[[0; ENTRY_LIMBS]; LEVEL_LEN]; COUNT];
    let mut i = 0;
    while i < COUNT * LEVEL_LEN {
        levels[i / LEVEL_LEN][i % LEVEL_LEN] =
            words(BYTES, LEVELS_START + (first * LEVEL_LEN + i) * ENTRY_LIMBS);
        i += 1;
    }
    levels
}
