//! The cheapest estimate: plain float arithmetic, whose error is bounded by running the same
//! formula on absolute values.

use std::cmp::Ordering;

use super::{Estimate, SLACK, TINY, Twofold, UNIT};

/// The number is within `share`·`size` of `value`, and |`value`| ≤ `size`. A size that is not
/// finite says nothing, and every operation passes that on.
///
/// `share` depends only on the shape of the formula, so the optimiser computes it. Its factor of
/// `SLACK` covers its own roundings and those of `size`.
#[derive(Clone, Copy, Debug)]
pub struct Rough {
    pub(super) value: f64,
    pub(super) size: f64,
    pub(super) share: f64,
}

impl Estimate for Rough {
    #[inline]
    fn exact(x: f64) -> Rough {
        Rough { value: x, size: x.abs(), share: 0.0 }
    }

    #[inline]
    fn near(high: f64, low: f64, error: f64) -> Rough {
        let doubt = low.abs() + error;
        let size = high.abs() + doubt;
        // The least share covers a quotient that underflows.
        Rough { value: high, size, share: (doubt / size).max(UNIT) * SLACK }
    }

    #[inline]
    fn sign(self) -> Option<Ordering> {
        // If the size is not finite, the product is infinite or NaN.
        (self.value.abs() > self.share * self.size).then_some(if self.value > 0.0 {
            Ordering::Greater
        } else {
            Ordering::Less
        })
    }

    #[inline]
    fn neg(self) -> Rough {
        Rough { value: -self.value, ..self }
    }

    #[inline]
    fn abs(self) -> Rough {
        Rough { value: self.value.abs(), ..self }
    }

    #[inline]
    fn add(self, other: Rough) -> Rough {
        // The operands are off by at most the larger share of both sizes, and the sum's rounding by
        // UNIT·|value|. With exact operands that rounding is all.
        let (value, share) = (self.value + other.value, self.share.max(other.share));
        let size = if share == 0.0 { value.abs() } else { self.size + other.size };
        Rough { value, size, share: (share + UNIT) * SLACK }
    }

    #[inline]
    fn mul(self, other: Rough) -> Rough {
        // |AB − ab| ≤ |a|·|B − b| + |b|·|A − a| + |A − a|·|B − b|. With TINY in the size, UNIT·size
        // covers the product's rounding even if it underflows.
        let share = self.share + other.share + self.share * other.share;
        if share.is_nan() || share >= 1.0 {
            // No sign can follow from this. Squaring it further would end in a share of NaN, which
            // `add` would take for the smaller one.
            return Rough::unknown();
        }
        Rough {
            value: self.value * other.value,
            size: self.size * other.size + TINY,
            share: (share + UNIT) * SLACK,
        }
    }

    #[inline]
    fn div(self, other: Rough) -> Rough {
        // If |B| > |b|/2, then |A/B − a/b| ≤ 2(|A − a| + |a/b|·|B − b|)/|b|. The first factor of the
        // size is at least |a/b| and TINY, and the second at least 1.
        let divisor = other.value.abs();
        let size = (self.size / divisor + TINY) * (other.size / divisor);
        Rough {
            value: self.value / other.value,
            size: if 2.0 * other.share * other.size < divisor { size } else { f64::NAN },
            share: (2.0 * (self.share + other.share) + UNIT) * SLACK,
        }
    }

    #[inline]
    fn by_twofolds(_: &[Rough], _: impl FnOnce(&[Twofold]) -> Twofold) -> Rough {
        Rough::unknown()
    }

    #[inline]
    fn sqrt(self) -> Rough {
        // If A > 0, then |√A − √a| = |A − a|/(√A + √a) ≤ |A − a|/√a.
        let value = self.value.sqrt();
        let is_positive = self.share * self.size < self.value;
        Rough {
            value,
            size: if is_positive { (self.size / value).max(value) } else { f64::NAN },
            share: (self.share + UNIT) * SLACK,
        }
    }
}
