//! The nodes and weights of a 16-point Gauss-Legendre rule, solved for by the compiler.

use real_dsl::{real, real_table};

/// Each node is a root of Legendre's polynomial, and Bruns's inequality says where to look for it.
pub static RULE: [(f64, f64); 16] = real_table!(<_>
    let p(n, x) = if n < 2 { x^n } else { ((2 * n - 1) * x * p(n - 1, x) - (n - 1) * p(n - 2, x)) / n };
    let node(k) = solve(x in cos(pi * k / 16.5)..=cos(pi * (k - 1/2) / 16.5), p(16, x));
    let weight(t) = 2 / ((1 - t^2) * derivative(x = t, p(16, x))^2);
    k in 1..=16 => (real!(<f64> node(k)), real!(<f64> weight(node(k))))
);

/// Integrates the exponential from −1 to 1.
pub fn main() {
    let sum: f64 = RULE.iter().map(|(node, weight)| weight * node.exp()).sum();
    println!("{sum} is close to {}", 2.0 * 1_f64.sinh());
}
