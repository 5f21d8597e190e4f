//! Rump's polynomial, whose terms of 37 digits cancel to less than 1.

use real_dsl::{Error, Real, real};

const A: f64 = 77617.0;
const B: f64 = 33096.0;

/// The polynomial, with no rounding.
pub fn exact(a: f64, b: f64) -> Real {
    real! {
        333.75 * b^6 + a^2 * (11 * a^2 * b^2 - b^6 - 121 * b^4 - 2) + 5.5 * b^8 + a / (2 * b)
    }
}

fn float(a: f64, b: f64) -> f64 {
    let inner = 11.0 * a.powi(2) * b.powi(2) - b.powi(6) - 121.0 * b.powi(4) - 2.0;
    333.75 * b.powi(6) + a.powi(2) * inner + 5.5 * b.powi(8) + a / (2.0 * b)
}

/// Prints it from floats and exactly.
pub fn main() -> Result<(), Error> {
    println!("f64:   {:e}", float(A, B));
    println!("exact: {}", exact(A, B).to_decimal(30)?);
    Ok(())
}
