//! The trigonometric functions and their inverses, on sums that keep their small terms.

use std::cmp::Ordering;

use super::series::{alternating, inverse_factorial};
use super::{Expander, Sum};
use crate::exact::Rational;
use crate::kernels::{constants, elementary};

/// 4·sin²(kπ/12) for k from 0 to 6, where that is whole.
const SQUARED_CHORDS: [Option<i64>; 7] = [Some(0), None, Some(1), Some(2), Some(3), None, Some(4)];

impl Expander {
    pub fn pi(&mut self) -> Option<Sum> {
        self.opaque("pi", &Sum::default(), |_, precision| constants::pi(precision))
    }

    fn right_angle(&mut self) -> Option<Sum> {
        Some(self.pi()?.times(&Rational::HALF))
    }

    /// sin(kπ/12), if it is a rational multiple of one root.
    fn sine_of_twelfths(&mut self, k: i64) -> Option<Sum> {
        let (half_turns, k) = (k.div_euclid(12), k.rem_euclid(12));
        let square = SQUARED_CHORDS[k.min(12 - k) as usize]?;
        Some(self.sqrt(&square.into())?.times(&alternating(half_turns).mul(&Rational::HALF)))
    }

    /// The sine and the cosine, with no series.
    fn of_angle(&mut self, x: &Sum) -> Option<[Sum; 2]> {
        let pi = self.pi()?;
        let twelfths = self.div(&x.times(&12.into()), &pi)?.as_rational().and_then(|k| k.to_i64());
        let known = |k: i64| Some([self.sine_of_twelfths(k)?, self.sine_of_twelfths(k % 24 + 6)?]);
        twelfths.and_then(known).or_else(|| {
            Some([self.opaque("sin", x, elementary::sin)?, self.opaque("cos", x, elementary::cos)?])
        })
    }

    /// By the formulas for the sum of an angle and a small one.
    fn sin_cos(&mut self, x: &Sum) -> Option<[Sum; 2]> {
        let (angle, small) = self.split(x);
        let [sine, cosine] = self.of_angle(&angle)?;
        let of_parity = |parity: i64| {
            move |k: i64| match k & 1 == parity {
                true => alternating(k / 2).mul(&inverse_factorial(k)),
                false => Rational::ZERO,
            }
        };
        let (odd, even) = (self.series(&small, of_parity(1))?, self.series(&small, of_parity(0))?);
        Some([
            self.mul(&sine, &even)?.plus(&self.mul(&cosine, &odd)?),
            self.mul(&cosine, &even)?.minus(&self.mul(&sine, &odd)?),
        ])
    }

    pub fn sin(&mut self, x: &Sum) -> Option<Sum> {
        self.sin_cos(x).map(|[sine, _]| sine)
    }

    pub fn cos(&mut self, x: &Sum) -> Option<Sum> {
        self.sin_cos(x).map(|[_, cosine]| cosine)
    }

    pub fn tan(&mut self, x: &Sum) -> Option<Sum> {
        let [sine, cosine] = self.sin_cos(x)?;
        self.div(&sine, &cosine)
    }

    pub fn cot(&mut self, x: &Sum) -> Option<Sum> {
        let [sine, cosine] = self.sin_cos(x)?;
        self.div(&cosine, &sine)
    }

    pub fn sincpi(&mut self, x: &Sum) -> Option<Sum> {
        let pi = self.pi()?;
        let angle = self.mul(&pi, x)?;
        let sine = self.sin(&angle)?;
        self.div(&sine, &angle)
    }

    fn atan_of_small(&mut self, u: &Sum) -> Option<Sum> {
        self.series(u, |k| alternating(k / 2).mul(&Rational::small(k & 1, k.max(1) as u32)))
    }

    pub fn atan(&mut self, x: &Sum) -> Option<Sum> {
        self.odd(x, |this, x| {
            if this.is_large(x) {
                let reciprocal = this.div(&1.into(), x)?;
                return Some(this.right_angle()?.minus(&this.atan_of_small(&reciprocal)?));
            }
            // atan x − atan a = atan((x − a)/(1 + ax)), since ax ≥ 0.
            let (a, small) = this.split(x);
            this.sign(&a).filter(|sign| sign.is_ge())?;
            let below = this.mul(&a, x)?.plus(&1.into());
            let tangent = this.div(&small, &below)?;
            Some(this.angle_of(&a)?.plus(&this.atan_of_small(&tangent)?))
        })
    }

    /// The arctangent of a value that is not negative, with no series.
    fn angle_of(&mut self, tangent: &Sum) -> Option<Sum> {
        let square = self.mul(tangent, tangent)?.as_rational();
        let twelfths = match square {
            Some(Rational::Small(0, 1)) => 0,
            Some(Rational::Small(1, 3)) => 2,
            Some(Rational::Small(1, 1)) => 3,
            Some(Rational::Small(3, 1)) => 4,
            _ => return self.opaque("atan", tangent, elementary::atan),
        };
        Some(self.pi()?.times(&Rational::small(twelfths, 12)))
    }

    pub fn atan2(&mut self, y: &Sum, x: &Sum) -> Option<Sum> {
        let quarter_turns = match self.sign(x)? {
            Ordering::Greater => 0,
            Ordering::Less if self.sign(y)?.is_lt() => -2,
            Ordering::Less => 2,
            Ordering::Equal => {
                let side = self.sign(y).filter(|side| side.is_ne())? as i64;
                return Some(self.right_angle()?.times(&side.into()));
            }
        };
        let tangent = self.div(y, x)?;
        Some(self.atan(&tangent)?.plus(&self.right_angle()?.times(&quarter_turns.into())))
    }

    pub fn asin(&mut self, x: &Sum) -> Option<Sum> {
        let square = self.mul(x, x)?;
        let cosine = self.sqrt(&Sum::from(1).minus(&square))?;
        self.atan2(x, &cosine)
    }

    pub fn acos(&mut self, x: &Sum) -> Option<Sum> {
        Some(self.right_angle()?.minus(&self.asin(x)?))
    }
}
