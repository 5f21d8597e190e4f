//! Conversions between fractions and integers, floats, balls and text.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::float::FloatCore;
use num_traits::{One, ToPrimitive};

use super::Rational;
use crate::ball::{Ball, Precision};
use crate::limbs::Int;

impl Rational {
    /// A finite float's odd mantissa and its exponent, or (0, 0).
    fn decode(x: f64) -> (i64, i32) {
        let (mantissa, exponent, sign) = FloatCore::integer_decode(x);
        let zeros = mantissa.trailing_zeros();
        match mantissa {
            0 => (0, 0),
            _ => ((mantissa >> zeros) as i64 * i64::from(sign), i32::from(exponent) + zeros as i32),
        }
    }

    /// A finite float's value, if it is `Small`.
    pub fn from_short_float(x: f64) -> Option<Rational> {
        match Rational::decode(x) {
            (mantissa, exponent @ -31..0) => Some(Rational::Small(mantissa, 1 << -exponent)),
            (_, 0..) if x.abs() < i64::MAX as f64 => Some(Rational::Small(x as i64, 1)),
            _ => None,
        }
    }

    /// A finite float's value.
    pub fn from_float(x: f64) -> Rational {
        let (mantissa, exponent) = Rational::decode(x);
        Rational::dyadic(mantissa.into(), exponent.into())
    }

    /// A finite ball's midpoint, unless that is far longer as a fraction.
    pub fn of_midpoint(ball: &Ball) -> Option<Rational> {
        const MOST_ZEROS: i64 = 1 << 16;
        let (_, limbs, exponent) = ball.parts();
        let whole = || ball.midpoint().mul_2exp(-exponent).floor_midpoint().to_bigint();
        (exponent.abs() <= MOST_ZEROS + 64 * limbs.len() as i64)
            .then(|| Rational::dyadic(whole(), exponent))
    }

    /// The floor of a ball's value, if the ball is exact.
    pub fn floor_of_exact(ball: &Ball) -> Option<Rational> {
        ball.is_exact().then(|| Rational::from(&ball.floor_midpoint()))
    }

    pub fn numerator_int(&self) -> Int {
        match self {
            &Rational::Small(numerator, _) => numerator.into(),
            Rational::Big(parts) => Int::from(&parts.0),
        }
    }

    pub fn to_big_rational(&self) -> BigRational {
        let (numerator, denominator) = self.parts().into_owned();
        BigRational::new_raw(numerator, denominator)
    }

    pub fn to_i64(&self) -> Option<i64> {
        match *self {
            Rational::Small(whole, 1) => Some(whole),
            _ => None,
        }
    }

    pub fn to_u128(&self) -> Option<u128> {
        self.parts().0.to_u128().filter(|_| self.is_integer())
    }

    #[inline]
    pub fn ball(&self, precision: Precision) -> Ball {
        match self {
            &Rational::Small(whole, 1) => whole.into(),
            &Rational::Small(numerator, denominator) => {
                Ball::from_ratio(numerator, denominator.into(), precision)
            }
            Rational::Big(parts) if parts.1.is_one() => Ball::from_bigint(&parts.0),
            Rational::Big(parts) => {
                Ball::from_bigint(&parts.0).div(&Ball::from_bigint(&parts.1), precision)
            }
        }
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(whole: i64) -> Rational {
        if whole == i64::MIN { BigInt::from(whole).into() } else { Rational::Small(whole, 1) }
    }
}

impl From<BigInt> for Rational {
    fn from(whole: BigInt) -> Rational {
        Rational::coprime(whole, BigInt::one())
    }
}

impl From<&Int> for Rational {
    fn from(whole: &Int) -> Rational {
        match *whole.magnitude() {
            [] => Rational::ZERO,
            [size] if size <= i64::MAX as u64 => {
                Rational::Small(if whole.is_negative() { -(size as i64) } else { size as i64 }, 1)
            }
            _ => whole.to_bigint().into(),
        }
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (numerator, denominator) = &*self.parts();
        if denominator.is_one() {
            write!(f, "{numerator}")
        } else {
            write!(f, "{numerator}/{denominator}")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_keep_their_exact_value() {
        for x in [
            0.0,
            -0.0,
            0.1,
            -0.375,
            5e-324,
            f64::MAX,
            2_f64.powi(63),
            -(2_f64.powi(63)),
            2_f64.powi(-32),
            3e18,
        ] {
            let exact = Rational::from_float(x);
            assert_eq!(Some(exact.to_big_rational()), BigRational::from_float(x));
            assert_eq!(
                Rational::from_short_float(x),
                Some(exact).filter(|x| matches!(x, Rational::Small(..)))
            );
        }
    }
}
