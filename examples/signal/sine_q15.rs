//! A sine table in Q15 fixed point, for an oscillator on a chip without floats.

use real_dsl::real_table;

/// One full turn. Q15 has no +1, so the positive peak saturates.
pub static SINE: [i16; 256] =
    real_table!(<i16, overflow = saturate> i in 0..256 => 2^15 * sin(2 * pi * i / 256));

/// Prints one period of a 1 kHz tone sampled at 16 kHz.
pub fn main() {
    let step = (65_536 * 1000 / 16_000_u32) as u16;
    let phases = (0..16).map(|sample| step.wrapping_mul(sample));
    let tone: Vec<i16> = phases.map(|phase| SINE[usize::from(phase >> 8)]).collect();
    println!("{tone:?}");
}
