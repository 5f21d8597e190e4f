//! An estimate that is the sum of two floats, with a running bound on its error.
//!
//! The bound is zero when nothing was dropped, so exact zeros and exact ties are decided too.
//! In the comments u is `UNIT`, a and b are the operands' sums, and A and B their true values.

use std::cmp::Ordering;

use super::words::{ordered_sum, power_of_two, two_product, two_sum};
use super::{Estimate, SLACK, TINY, UNIT};

/// 2⁴⁵⁰. No step in the product of two floats between 1/this and this overflows or underflows.
const TAME: f64 = power_of_two(450);
/// 16u², which is more than a product, a quotient or a root loses, as a share of its size.
const LOSS: f64 = 16.0 * UNIT * UNIT;

/// The number is within `error` of `high + low`, and that sum rounds to `high`. If any of the three
/// is not finite nothing is known, and every operation passes that on.
#[derive(Clone, Copy, Debug)]
pub struct Twofold {
    pub(super) high: f64,
    pub(super) low: f64,
    pub(super) error: f64,
}

#[inline(always)]
fn is_tame(x: f64) -> bool {
    let size = x.abs();
    size < TAME && (size >= 1.0 / TAME || x == 0.0)
}

/// The product of two floats, which is exact if both are tame.
#[inline]
fn product(a: f64, b: f64) -> Twofold {
    if !(is_tame(a) && is_tame(b)) {
        return Twofold { high: a * b, low: 0.0, error: UNIT * (a * b).abs() + TINY };
    }
    let (high, low) = two_product(a, b);
    Twofold { high, low, error: 0.0 }
}

impl Twofold {
    /// How far the number may be from `high`, but for one rounding.
    #[inline(always)]
    pub(super) fn doubt(self) -> f64 {
        self.low.abs() + self.error
    }

    /// Whether the number is proved to be this float.
    #[inline(always)]
    pub(super) fn is(self, x: f64) -> bool {
        self.high == x && self.low == 0.0 && self.error == 0.0
    }

    /// Whether this says anything.
    #[inline(always)]
    pub fn is_known(self) -> bool {
        (self.high.abs() + self.doubt()).is_finite()
    }

    /// A number within `error` of `high + low`, where `high` is zero or the larger in size.
    #[inline(always)]
    pub(super) fn ordered(high: f64, low: f64, error: f64) -> Twofold {
        let (high, low) = ordered_sum(high, low);
        Twofold { high, low, error }
    }

    /// The product with a power of two or its negative.
    #[inline(always)]
    pub(super) fn scaled(self, power: f64) -> Twofold {
        // Only underflow can drop anything.
        let is_exact =
            self.error == 0.0 && is_tame(power) && is_tame(self.high) && is_tame(self.low);
        let error = if is_exact { 0.0 } else { self.error * power.abs() + TINY };
        Twofold::ordered(self.high * power, self.low * power, error * SLACK)
    }

    /// The product with 2 to a power.
    pub fn times_power_of_two(self, exponent: i64) -> Twofold {
        match exponent {
            -1022..=1023 => self.scaled(power_of_two(exponent as i32)),
            _ => Twofold::unknown(),
        }
    }

    /// A product that makes no attempt to be exact.
    #[inline(always)]
    pub(super) fn inexact_mul(self, other: Twofold) -> Twofold {
        // In units of u²·|high|, the product of the low words is at most 1, and the two products
        // and two sums here round by 1, 1, 2 and 3.
        let (high, low) = two_product(self.high, other.high);
        let low = low + (self.high * other.low + self.low * other.high);
        // |AB − ab| ≤ |A − a|·|B| + |a|·|B − b|.
        let passed_on =
            self.error * (other.high.abs() + other.error) + other.error * self.high.abs();
        Twofold::ordered(high, low, (LOSS * high.abs() + passed_on + TINY) * SLACK)
    }

    /// A quotient that makes no attempt to be exact.
    #[inline(always)]
    pub(super) fn inexact_div(self, other: Twofold) -> Twofold {
        // The remainder of a rounded quotient is a float, so the first two differences are exact.
        // In units of u²·|a|, the other three steps round by 2, 1 and 3, and `left` is at most 3/u.
        // So in units of u²·|first|, it brings 6 to the second word, whose own rounding adds 3,
        // and leaving out the divisor's low word 3 more.
        let first = self.high / other.high;
        let (back, dropped) = two_product(first, other.high);
        let left = (self.high - back - dropped + self.low) - first * other.low;
        // |A/B − a/b| ≤ (|A − a| + |a/b|·|B − b|)/|B|. An underflow is in `left` or in the quotient.
        let divisor = other.high.abs();
        let above = self.error + first.abs() * other.error + TINY * (1.0 + divisor);
        let error = (LOSS * first.abs() + above / (divisor - other.error)) * SLACK;
        let error = if 2.0 * other.error < divisor { error } else { f64::NAN };
        Twofold::near(first, left / other.high, error)
    }

    /// The product of two exact numbers.
    #[inline]
    fn exact_mul(self, other: Twofold) -> Twofold {
        if self.low != 0.0 && other.low != 0.0 && is_tame(self.high) && is_tame(other.high) {
            return self.inexact_mul(other);
        }
        let mut total = product(self.high, other.high);
        if other.low != 0.0 {
            total = total.add(product(self.high, other.low));
        }
        if self.low != 0.0 {
            total = total.add(product(self.low, other.high));
        }
        if self.low != 0.0 && other.low != 0.0 {
            total.error = (total.error + (self.low * other.low).abs() + TINY) * SLACK;
        }
        total
    }

    /// Whether this exact number is the product of the two sums.
    #[inline]
    fn is_product(self, a: Twofold, b: Twofold) -> bool {
        // A quotient of two floats is a float or has no end.
        let may_be = a.low == 0.0 || b.low == 0.0 && self.low != 0.0;
        may_be && self.sub(a.exact_mul(b)).is(0.0)
    }
}

impl Estimate for Twofold {
    #[inline(always)]
    fn exact(x: f64) -> Twofold {
        Twofold { high: x, low: 0.0, error: 0.0 }
    }

    #[inline(always)]
    fn near(high: f64, low: f64, error: f64) -> Twofold {
        let (high, low) = two_sum(high, low);
        Twofold { high, low, error }
    }

    #[inline]
    fn sign(self) -> Option<Ordering> {
        let is_known = self.high.is_finite() && self.high.abs() > self.doubt() || self.is(0.0);
        self.high.partial_cmp(&0.0).filter(|_| is_known)
    }

    #[inline(always)]
    fn neg(self) -> Twofold {
        Twofold { high: -self.high, low: -self.low, ..self }
    }

    #[inline]
    fn abs(self) -> Twofold {
        // `high` has the sign of the sum, and sizes are no farther apart than their numbers.
        if self.high < 0.0 { self.neg() } else { self }
    }

    #[inline]
    fn add(self, other: Twofold) -> Twofold {
        // The four words add up to exactly high + tail + the two that are dropped.
        let (high, carry) = two_sum(self.high, other.high);
        let (lows, first_dropped) = two_sum(self.low, other.low);
        let (tail, second_dropped) = two_sum(carry, lows);
        let error = self.error + other.error + first_dropped.abs() + second_dropped.abs();
        Twofold::near(high, tail, error * SLACK)
    }

    #[inline]
    fn mul(self, other: Twofold) -> Twofold {
        if self.error == 0.0 && other.error == 0.0 {
            self.exact_mul(other)
        } else {
            self.inexact_mul(other)
        }
    }

    #[inline]
    fn div(self, other: Twofold) -> Twofold {
        let is_power_of_two = other.high.to_bits() << 12 == 0 && other.high.is_normal();
        if is_power_of_two && other.is(other.high) {
            return self.scaled(1.0 / other.high);
        }
        let quotient = self.inexact_div(other);
        let exact = Twofold { error: 0.0, ..quotient };
        let is_exact = self.error == 0.0 && other.error == 0.0 && self.is_product(exact, other);
        if is_exact { exact } else { quotient }
    }

    #[inline]
    fn by_twofolds(arguments: &[Twofold], function: impl FnOnce(&[Twofold]) -> Twofold) -> Twofold {
        function(arguments)
    }

    #[inline]
    fn sqrt(self) -> Twofold {
        let is_positive = self.high > self.doubt();
        if !is_positive {
            return if self.is(0.0) { self } else { Twofold::unknown() };
        }
        // The remainder of a rounded root is a float, so only the last sum rounds, and `left` is
        // at most 3u·a. In units of u²·first, that rounding and the quotient's cost 1.5 each, and
        // the next term of the series, left²/(8·first³), is below 1.2.
        let first = self.high.sqrt();
        let (back, dropped) = two_product(first, first);
        let left = self.high - back - dropped + self.low;
        if left == 0.0 && self.error == 0.0 && is_tame(first) {
            return Twofold::exact(first);
        }
        // |√A − √a| = |A − a|/(√A + √a) ≤ |A − a|/√a. An underflow is in `left` or in the quotient.
        let error = LOSS * first + (self.error + TINY * (1.0 + first)) / first;
        Twofold::near(first, left / (2.0 * first), error * SLACK)
    }
}
