//! The tables by which the kernels reduce their arguments. A pair is the float nearest to a value,
//! and the float nearest to what that leaves.
//!
//! `tables.bin` holds them as little-endian words, in the order of this file. A test computes it
//! again from the ball kernels, and rewrites it if `REAL_DSL_WRITE_TABLES` is set.

use crate::kernels::embedded::words;

pub const BYTES: &[u8] = include_bytes!("tables.bin");

/// The steps of a table: to a doubling, to a right angle, or to a slope of 1.
pub const STEPS: usize = 256;
/// The limbs of [`TURNS_PER_RADIAN`] that stand before the point.
pub const WHOLE_LIMBS: usize = 3;
/// Those after the point, which reach 192 bits past the last place of the largest float.
pub const FRACTION_LIMBS: usize = 20;

/// Entry j is 2^(j/256).
pub static POWERS: [[f64; 2]; STEPS] = rows(0);
/// Entry j has the multiple c of 2⁻⁹ that is nearest to 1/(1 + j/256), then the multiple of 2⁻⁴²
/// that is nearest to −ln c, then the float nearest to what that leaves.
pub static LOGARITHMS: [[f64; 3]; STEPS] = rows(2 * STEPS);
/// Entry j is sin(jπ/512).
pub static SINES: [[f64; 2]; STEPS + 1] = rows(5 * STEPS);
/// Entry j is atan(j/256).
pub static ARCTANGENTS: [[f64; 2]; STEPS + 1] = rows(7 * STEPS + 2);
/// 1/2π rounded down, with the highest limb first.
pub static TURNS_PER_RADIAN: [u64; WHOLE_LIMBS + FRACTION_LIMBS] = words(BYTES, 9 * STEPS + 4);

const fn rows<const WIDTH: usize, const LEN: usize>(start: usize) -> [[f64; WIDTH]; LEN] {
    let mut rows = [[0.0; WIDTH]; LEN];
    let mut i = 0;
    while i < WIDTH * LEN {
        rows[i / WIDTH][i % WIDTH] = f64::from_bits(words::<1>(BYTES, start + i)[0]);
        i += 1;
    }
    rows
}
