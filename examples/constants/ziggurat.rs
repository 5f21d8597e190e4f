//! The layers of Marsaglia and Tsang's ziggurat, which samples the normal distribution.

use real_dsl::real_table;

/// The right edges of 256 layers of equal area under exp(−x²/2), from the bottom up. The lowest is
/// as wide as if its tail past `r` were a rectangle.
pub static EDGES: [f64; 257] = real_table!(<f64>
    let density(x) = exp(-x^2 / 2);
    let r = 3.654152885361008772;
    let area = r * density(r) + sqrt(pi / 2) * erfc(r / sqrt(2));
    let above(x) = sqrt(-2 * ln(density(x) + area / x));
    let edge(i) = if i == 1 { r } else { above(edge(i - 1)) };
    i in 0..=256 => if i == 0 { area / density(r) } else if i == 256 { 0 } else { edge(i) }
);

/// Prints how often a sample is accepted without evaluating the density.
pub fn main() {
    let inside: f64 = EDGES.windows(2).map(|pair| pair[1] / pair[0]).sum();
    println!("{:.2}% of samples need one comparison", 100.0 * inside / 256.0);
}
