//! Arctangents and logarithms of fractions, of which the tables that reduce arguments are made.

use crate::ball::{Ball, Precision};
use crate::kernels::GUARD_BITS;
use crate::kernels::splitting::{self, ShrinkingSeries, scale};
use crate::limbs::Int;

/// Which of two series that differ only in their signs is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Geometry {
    /// `atan`, `sin` and `cos`, whose series alternate.
    Circular,
    /// `atanh`, `sinh` and `cosh`.
    Hyperbolic,
}

/// `atan(x)/x - 1` or `atanh(x)/x - 1`. The first alternates; in the second each ratio is below
/// `x^2 <= 1/4`. Either way a tail is smaller than the term before it.
struct ArcSeries {
    geometry: Geometry,
    numerator_squared: u64,
    denominator_squared: Int,
    bits_per_term: f64,
}

impl ShrinkingSeries for ArcSeries {
    fn alternates(&self) -> bool {
        self.geometry == Geometry::Circular
    }

    fn scale_by_numerator(&self, k: u64, value: &mut Int) {
        scale(value, &[2 * k - 1, self.numerator_squared]);
    }

    fn scale_by_denominator(&self, k: u64, value: &mut Int) {
        *value *= 2 * k + 1;
        *value *= &self.denominator_squared;
    }

    fn weight(&self, _: u64) -> u64 {
        1
    }

    fn decay(&self, k: u64) -> f64 {
        self.bits_per_term * k as f64
    }
}

/// `atan(x)` for `0 < x < 1`, or `atanh(x)` for `0 < x <= 1/2`, where `x` is the given ratio.
pub fn arc(geometry: Geometry, numerator: u32, denominator: u128, precision: Precision) -> Ball {
    let bits_per_term = 2.0 * (denominator as f64 / f64::from(numerator)).log2();
    let (numerator, denominator) = (u64::from(numerator), Int::from(denominator));
    let series = ArcSeries {
        geometry,
        numerator_squared: numerator * numerator,
        denominator_squared: &denominator * &denominator,
        bits_per_term,
    };
    let (sum, scale) = splitting::sum(&series, precision.0);
    let working = precision + GUARD_BITS;
    let sum = sum.add(&scale, working).mul_u64(numerator, working);
    sum.div(&scale.mul(&Ball::from_int(&denominator), working), working)
}

/// `atan(x)` or `ln(1 + x)` for `x = numerator / 2^shift`, strictly between 0 and 1.
pub fn table_entry(geometry: Geometry, numerator: u32, shift: u32, precision: Precision) -> Ball {
    match geometry {
        Geometry::Circular => arc(geometry, numerator, 1 << shift, precision),
        // ln(1 + x) = 2 atanh(x / (2 + x))
        Geometry::Hyperbolic => {
            arc(geometry, numerator, (2 << shift) + u128::from(numerator), precision).mul_2exp(1)
        }
    }
}
