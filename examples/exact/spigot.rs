//! A number defined by a digit algorithm: e, from a spigot.

use real_dsl::{BigInt, Error, Real};

/// The decimal digits of e − 2 = 1/2·(1 + 1/3·(1 + 1/4·(…))), one for each call.
///
/// What is left of the number is (scale·t + offset) / denominator, where t is the part of that
/// expression from 1/term on, which lies between 0 and 1. A digit is safe once both ends give it.
pub fn spigot() -> impl FnMut(u64) -> u64 {
    let [mut scale, mut offset, mut denominator] = [1, 0, 1].map(BigInt::from);
    let mut term = 2_u64;
    move |_| {
        scale *= 10;
        offset *= 10;
        while &offset / &denominator != (&offset + &scale) / &denominator {
            offset = &offset * term + &scale;
            denominator *= term;
            term += 1;
        }
        let digit: BigInt = &offset / &denominator;
        offset %= &denominator;
        digit.try_into().expect("a digit")
    }
}

/// Prints the number, and computes with it.
pub fn main() -> Result<(), Error> {
    let e: Real = 2 + Real::from_digits(10, spigot());
    println!("e     = {}", e.to_decimal(60)?);
    println!("ln(e) = {}", e.ln().to_decimal(60)?);
    Ok(())
}
