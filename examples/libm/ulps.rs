//! Measures the error of the platform's `f64::sin` in units in the last place.

use real_dsl::{Error, real};

/// How far `claimed` is from sin(x), in units of the gap between the floats around the true value.
pub fn error_in_ulps(x: f64, claimed: f64) -> Result<f64, Error> {
    let exact = real!(sin(x));
    let below = real!(<f64, round = trunc> abs(exact))?;
    let gap = f64::from_bits(below.to_bits() + 1) - below;
    real!(<f64> abs(claimed - exact) / gap)
}

/// Prints the worst of many samples.
pub fn main() -> Result<(), Error> {
    let (mut worst, mut worst_x, mut misrounded) = (0.0, 0.0, 0);
    let samples = 20_000;
    for x in (1..=samples).map(|n| f64::from(n).powi(2) / 1000.0) {
        let error = error_in_ulps(x, x.sin())?;
        misrounded += u32::from(error > 0.5);
        if error > worst {
            (worst, worst_x) = (error, x);
        }
    }
    println!("{misrounded} of {samples} results are not the nearest float");
    println!("the worst is {worst:.4} ulp, at x = {worst_x}");
    Ok(())
}
