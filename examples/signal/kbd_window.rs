//! The Kaiser-Bessel-derived window of an audio codec's MDCT.

use real_dsl::real_table;

/// The rising half of a window of 256 samples, with α = 6. Each entry adds one term to the running
/// sum that the entry before it left.
pub static WINDOW: [f32; 128] = real_table!(<f32>
    let half = 128;
    let kaiser(j) = besseli(0, 6 * pi * sqrt(1 - (2 * j / half - 1)^2));
    let running(n) = if n < 0 { 0 } else { running(n - 1) + kaiser(n) };
    n in 0..half => sqrt(running(n) / running(half))
);

/// Shows that overlapping windows keep the signal's power.
pub fn main() {
    let (rising, falling) = (WINDOW[40], WINDOW[127 - 40]);
    println!("{rising}² + {falling}² = {}", rising * rising + falling * falling);
}
