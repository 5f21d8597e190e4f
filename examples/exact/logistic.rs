//! A chaotic orbit, exactly and in `f64`. The float's is noise after a hundred steps.

use real_dsl::{Error, Real, real};

/// Where 1/2 has gone after this many steps of the logistic map.
pub fn orbit(steps: u32) -> (Real, f64) {
    (0..steps).fold((real!(0.5), 0.5), |(x, float), _| {
        (real!(3.75 * (1 - x) * x), 3.75 * (1.0 - float) * float)
    })
}

/// Prints both at some steps.
pub fn main() -> Result<(), Error> {
    println!(" step  exact     f64");
    for steps in [10, 50, 100, 1000, 10_000] {
        let (exact, float) = orbit(steps);
        println!("{steps:5}  {}  {float:.6}", exact.to_decimal(6)?);
    }
    Ok(())
}
