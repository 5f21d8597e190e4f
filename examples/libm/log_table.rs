//! The table of a libm's logarithm: ln x = ln c + ln(1 + r), where r = x/c − 1 is small.

use real_dsl::{real, real_table};

/// The pairs (1/c, ln c), with c near the middle of each of 128 parts of [1, 2). `f64(…)` chooses c
/// so that its reciprocal is exactly a float, and the logarithm is of that same c.
pub static TABLE: [(f64, f64); 128] = real_table!(<_>
    let inverse(i) = f64(1 / (1 + (i + 1/2) / 128));
    i in 0..128 => (real!(<f64> inverse(i)), real!(<f64> -ln(inverse(i))))
);

/// For x from 1 up to 2, to within 10⁻¹⁵.
pub fn ln(x: f64) -> f64 {
    let (inverse, ln_c) = TABLE[((x - 1.0) * 128.0) as usize];
    let r = x.mul_add(inverse, -1.0);
    ln_c + r * (1.0 + r * (-1.0 / 2.0 + r * (1.0 / 3.0 + r * (-1.0 / 4.0 + r / 5.0))))
}

/// Prints one logarithm beside the standard library's.
pub fn main() {
    println!("table: {}\nstd:   {}", ln(1.7), 1.7_f64.ln());
}
