//! A windowed-sinc low-pass filter, scaled so that a constant signal passes unchanged.

use real_dsl::real_table;

/// The cutoff is a fifth of the sampling rate, and the window is Blackman's. `total` does not depend
/// on the index, so the compiler computes it once.
pub static TAPS: [f32; 63] = real_table!(<f32>
    let window(n) = 0.42 + 0.5 * cos(pi * n / 32) + 0.08 * cos(pi * n / 16);
    let tap(n) = sincpi(2 * n / 5) * window(n);
    let total = sum(n in -31..=31, tap(n));
    n in -31..=31 => tap(n) / total
);

/// Prints the gain at some frequencies, given as fractions of the sampling rate.
pub fn main() {
    for frequency in [0.0, 0.1, 0.2, 0.3] {
        let phase = |n: i8| std::f32::consts::TAU * frequency * f32::from(n);
        let gain: f32 = (-31..).zip(TAPS).map(|(n, tap)| tap * phase(n).cos()).sum();
        println!("{frequency:.1}: {gain:.5}");
    }
}
