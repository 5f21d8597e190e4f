//! Machine-float arithmetic with proved error bounds, which answers most questions about machine
//! numbers without building a graph.
//!
//! A macro writes its formula once, as straight-line calls on an [`Estimate`]. An estimate never
//! vouches for what it cannot prove: overflow, NaN, a divisor that may be zero or a value near a
//! boundary all end in `None`, and the exact path then gives the answer or the error.
//!
//! The proofs use three facts about rounding to nearest, where fl(x) is the float that x rounds to.
//! - A sum or a square root is off by at most `UNIT`·|fl(x)|. So is a product or a quotient, unless
//!   it underflows, and then it is off by at most `UNIT`·`TINY`.
//! - Rounding is monotonic, so fl(x) < y for a float y proves x < y.
//! - A bound made of up to 100 roundings of terms that are not negative is too low by a factor of
//!   less than `SLACK`, underflow apart.

mod convert;
pub mod elementary;
mod rough;
mod round;
mod round_ball;
#[cfg(test)]
mod tests;
mod twofold;
mod words;

use std::cmp::Ordering;

pub use rough::Rough;
pub use twofold::Twofold;

use crate::Comparison;

/// Whether each operation rounds once. The x87 unit rounds to a wider format first.
pub const IS_SOUND: bool = !cfg!(all(target_arch = "x86", not(target_feature = "sse2")));

/// 2⁻⁵³.
const UNIT: f64 = f64::EPSILON / 2.0;
/// 2⁻¹⁰²², which covers any underflow and is not slow to add, as a subnormal would be.
const TINY: f64 = f64::MIN_POSITIVE;
/// 1 + 2⁻⁴⁰.
const SLACK: f64 = 1.0 + 4096.0 * f64::EPSILON;

/// A few floats that enclose a real number, or else say nothing, not even that it exists.
///
/// Each operation is the formula's function of the same name.
#[allow(missing_docs)]
pub trait Estimate: Copy {
    /// A float's value. Of NaN and the infinities nothing is known.
    fn exact(x: f64) -> Self;
    /// A number within `error` of `high + low`.
    fn near(high: f64, low: f64, error: f64) -> Self;
    /// How the number compares with zero, if that is proved.
    fn sign(self) -> Option<Ordering>;
    fn neg(self) -> Self;
    fn abs(self) -> Self;
    fn add(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn div(self, other: Self) -> Self;
    fn sqrt(self) -> Self;
    /// A function that only pairs of floats have. Any other estimate knows nothing of it.
    fn by_twofolds(arguments: &[Self], function: impl FnOnce(&[Twofold]) -> Twofold) -> Self;

    /// The estimates of a formula's variables.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inputs<const N: usize>(floats: [f64; N]) -> [Self; N] {
        let mut inputs = [Self::unknown(); N];
        for (input, float) in inputs.iter_mut().zip(&floats) {
            *input = Self::exact(*float);
        }
        inputs
    }

    #[inline]
    fn unknown() -> Self {
        Self::exact(f64::NAN)
    }

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(other.neg())
    }

    /// A power whose exponent is not 0.
    #[inline]
    fn powi(self, exponent: i32) -> Self {
        let mut power = self;
        for _ in 1..exponent.unsigned_abs() {
            power = power.mul(self);
        }
        if exponent < 0 { Self::exact(1.0).div(power) } else { power }
    }

    #[inline]
    fn hypot(self, other: Self) -> Self {
        self.mul(self).add(other.mul(other)).sqrt()
    }

    #[inline]
    fn min(self, other: Self) -> Self {
        self.compare(Comparison::Less, other).select(self, other)
    }

    #[inline]
    fn max(self, other: Self) -> Self {
        self.compare(Comparison::Less, other).select(other, self)
    }

    /// 1 if the relation holds, otherwise 0.
    #[inline]
    fn compare(self, relation: Comparison, other: Self) -> Self {
        match self.sub(other).sign() {
            Some(order) => Self::exact(f64::from(relation.holds(order))),
            None => Self::unknown(),
        }
    }

    /// `then` if this is not 0, and `otherwise` if it is.
    #[inline]
    fn select(self, then: Self, otherwise: Self) -> Self {
        match self.sign() {
            Some(Ordering::Equal) => otherwise,
            Some(_) => then,
            None => Self::unknown(),
        }
    }
}
