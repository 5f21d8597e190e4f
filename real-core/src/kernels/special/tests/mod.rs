//! Properties of the kernels. `tests/real/language/descriptors.rs` checks their values against mpmath's.

mod balls;
mod regimes;

use fastrand::Rng;

use crate::ball::{Ball, Precision};

/// An exact positive number between `2^low` and `2^high`, evenly in its logarithm.
fn random_size(rng: &mut Rng, low: f64, high: f64) -> Ball {
    let size = Ball::from_f64((low + rng.f64() * (high - low)).exp2());
    size.mul(&Ball::from_ratio(1000, 1001, Precision(256)), Precision(256)).midpoint()
}

/// Checks that two enclosures share a point, and that each has about this many bits right.
#[track_caller]
fn assert_agree(a: &Ball, b: &Ball, precision: Precision) {
    assert!(a.overlaps(b), "{a:?} and {b:?} are apart");
    let least = precision.0 as i64 - 32;
    assert!(a.accuracy() >= least && b.accuracy() >= least, "{a:?} or {b:?} misses {precision:?}");
}
