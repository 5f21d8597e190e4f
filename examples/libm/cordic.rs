//! Sine and cosine by CORDIC, with shifts and additions only. Numbers have 30 bits after the point.

use real_dsl::{real, real_table};

/// The angle of each step.
pub const ANGLES: [i32; 30] = real_table!(<i32> k in 0..30 => atan(2^-k) * 2^30);

/// The starting length that the steps stretch to 1.
pub const START: i32 = real!(<i32> prod(k in 0..30, 1 / sqrt(1 + 4^-k)) * 2^30);

/// The sine and cosine of an angle of at most a quarter turn either way.
pub fn sin_cos(mut angle: i32) -> (i32, i32) {
    let (mut x, mut y) = (START, 0);
    for (k, step) in ANGLES.into_iter().enumerate() {
        let turn = if angle < 0 { -1 } else { 1 };
        (x, y, angle) = (x - turn * (y >> k), y + turn * (x >> k), angle - turn * step);
    }
    (y, x)
}

/// Prints the sine and cosine of 30 degrees.
pub fn main() {
    let (sin, cos) = sin_cos(real!(<i32> 30_deg * 2^30));
    println!("{:.7?}", [sin, cos].map(|fixed| f64::from(fixed) / f64::from(1 << 30)));
}
