//! Estimates what a kernel will cost, so that it can decline long work before it starts.
//!
//! The unit is about one product of two limbs. Estimates depend only on arguments and precisions,
//! so a refusal is the same on every machine. They are not added to the count in `crate::work`.

use crate::ball::{Ball, Precision};

/// The most work that one stage of a kernel takes on: some tens of seconds.
const MAX_WORK: f64 = 2e10;

/// A kernel has declined this argument at this precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLong;

/// What a kernel gives if it may decline.
pub type Outcome<T = Ball> = Result<T, TooLong>;

/// Declines more work than [`MAX_WORK`], and an estimate that is not a number.
pub fn afford(work: f64) -> Outcome<()> {
    if work <= MAX_WORK { Ok(()) } else { Err(TooLong) }
}

/// The work of a sum, or of a product or a quotient by one limb.
pub fn pass(precision: Precision) -> f64 {
    30.0 + 2.0 * precision.limbs() as f64
}

/// The work of a product.
pub fn product(precision: Precision) -> f64 {
    let limbs = precision.limbs();
    30.0 + limbs as f64 * (0.4 * limbs as f64).min(10.0 * f64::from(limbs.ilog2() + 1))
}

/// The work of an exponential or a logarithm.
pub fn elementary(precision: Precision) -> f64 {
    product(precision) * f64::from(precision.limbs().ilog2() + 2).powi(2) / 2.0
}
