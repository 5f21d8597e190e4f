//! Rounding a ball to a whole number.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::Rational;
use crate::ball::{Ball, Mag, Precision};
use crate::limbs::Int;
use crate::rounding::Rounding;

/// A value placed against the multiple of 1/2 that is less than 1/2 away from it.
pub(crate) struct Nearby {
    /// Twice that multiple.
    pub halves: Int,
    /// How the value compares with it, if the ball tells.
    pub side: Option<Ordering>,
}

impl Nearby {
    /// Places a ball that is narrow enough. The caller has checked that its whole part fits memory.
    pub fn new(ball: Ball) -> Option<Nearby> {
        if ball.radius() >= Mag::pow2(-3) {
            return None;
        }
        // With q = floor(4·mid), h = floor((q + 1)/2) is within 1/2 of 2·mid. Twice the radius is
        // below 1/4, so twice the value is less than 1 away from h.
        let quadruple = ball.mul_2exp(2);
        let halves = (&quadruple.floor_midpoint() + &Int::from(1_i64)) >> 1;
        let boundary = Ball::from_int(&halves).mul_2exp(1);
        let enough = Precision(quadruple.stored_bits() + 64);
        Some(Nearby { side: quadruple.sub(&boundary, enough).sign(), halves })
    }

    pub fn of_rational(x: &Rational) -> Nearby {
        if let Rational::Big(parts) = x {
            return Nearby::of_ratio(&parts.0, &parts.1);
        }
        let doubled = x.add(x);
        let halves = doubled.add(&Rational::HALF).floor();
        Nearby { side: Some(doubled.cmp(&halves)), halves: halves.numerator_int() }
    }

    /// Places x/y, for a y that is not zero, without bringing it to lowest terms.
    pub fn of_quotient(x: &Rational, y: &Rational) -> Nearby {
        let ((a, b), (c, d)) = (&*x.parts(), &*y.parts());
        Nearby::of_ratio(&(a * d * c.signum()), &(b * c.abs()))
    }

    /// For a positive d, 4n + d = 2dh + r with 0 ≤ r < 2d gives 2n/d − h = (r − d)/2d, which is at
    /// most 1/2 in size.
    fn of_ratio(n: &BigInt, d: &BigInt) -> Nearby {
        let (halves, remainder) = ((n << 2_u8) + d).div_mod_floor(&(d << 1_u8));
        Nearby { halves: Int::from(&halves), side: Some(remainder.cmp(d)) }
    }

    /// The multiple of 1/2.
    pub fn boundary(&self) -> Rational {
        Rational::from(&self.halves).mul(&Rational::HALF)
    }

    /// The rounded value, unless it depends on a side that is not known.
    pub fn round(&self, mode: Rounding) -> Option<Int> {
        let below = self.halves.clone() >> 1;
        let is_negative = self.halves.is_negative();
        let mode = match mode {
            Rounding::Trunc if self.halves.is_zero() => return Some(below),
            Rounding::Trunc if is_negative => Rounding::Ceil,
            Rounding::Trunc => Rounding::Floor,
            mode => mode,
        };
        let step = match (self.halves.is_odd(), mode) {
            (false, Rounding::Floor) => -i64::from(self.side?.is_lt()),
            (false, Rounding::Ceil) => i64::from(self.side?.is_gt()),
            (false, _) | (true, Rounding::Floor) => 0,
            (true, Rounding::Ceil) => 1,
            (true, _) => i64::from(match self.side? {
                Ordering::Equal if mode == Rounding::Away => !is_negative,
                Ordering::Equal => below.is_odd(),
                side => side.is_gt(),
            }),
        };
        Some(if step == 0 { below } else { &below + &Int::from(step) })
    }
}
