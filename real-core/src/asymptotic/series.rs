//! Power series in a small sum, with the remainder as one more atom.

use super::expander::ROUGH;
use super::sum::Product;
use super::{Expander, Scaled, Sum};
use crate::ball::{Ball, Mag};
use crate::exact::Rational;

/// A series has this many terms before its remainder.
pub(super) const ORDER: i64 = 10;

impl Expander {
    /// The sum of aₖ·uᵏ over all k ≥ 0, where no aₖ is above 1 in size, if u is at most 1/2 in size.
    pub fn series(&mut self, u: &Sum, a: impl Fn(i64) -> Rational) -> Option<Sum> {
        let (scale, multiple) = self.factored(u, ROUGH);
        let size =
            multiple.mul(&self.ratio((&scale, &Rational::ONE), &Product::default(), ROUGH), ROUGH);
        if size.upper_abs() > Mag::pow2(-1) {
            return None;
        }
        // The terms from uⁿ on are at most |u|ⁿ·(1 + 1/2 + 1/4 + …) in size.
        let twice = Scaled::of(Ball::around_zero(Mag::pow2(1)), ROUGH);
        let remainder = multiple.power(ORDER, ROUGH).mul(&twice, ROUGH);
        let remainder = self.multiple_of(&scale.power(&ORDER.into()), remainder)?;
        let mut sum = Sum::default();
        for k in (0..ORDER).rev() {
            sum = self.mul(&sum, u)?.plus(&a(k).into());
        }
        self.shortened(sum.plus(&remainder))
    }
}

/// 1/k!.
pub(super) fn inverse_factorial(k: i64) -> Rational {
    (1..=k).fold(Rational::ONE, |product, j| product.mul(&Rational::small(1, j as u32)))
}

/// (−1)ᵏ.
pub(super) fn alternating(k: i64) -> Rational {
    (1 - 2 * (k & 1)).into()
}
