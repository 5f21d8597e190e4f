//! The point at which a function is evaluated, and the argument of its series.

use crate::ball::{Ball, Mag, Precision};
use crate::kernels::convergent::short_convergent;

/// Below this precision, a fraction saves less than it costs to find.
const MIN_FRACTION_PRECISION: Precision = Precision(256);
/// The largest part of a fraction that is looked for.
const MAX_PART: u64 = (1 << 24) - 1;

/// A number that is not negative, and can be had to any precision.
#[derive(Clone, Debug)]
pub enum Point {
    /// An exact ball.
    Binary(Ball),
    /// A positive numerator and denominator, each below 2^28.
    Fraction(u64, u64),
}

impl Point {
    /// A point of the finite ball `x`, whose midpoint is not negative, and a bound on its distance
    /// from every other. A short fraction is preferred: multiplying by it takes linear time.
    pub fn within(x: &Ball, precision: Precision) -> (Point, Mag) {
        let midpoint = x.midpoint();
        let candidate =
            if precision < MIN_FRACTION_PRECISION { None } else { short_convergent(x, MAX_PART) };
        if let Some((numerator, denominator)) = candidate {
            let scaled = midpoint.mul_u64(denominator, Precision::EXACT);
            let miss = scaled.sub(&Ball::from(numerator), Precision::EXACT).upper_abs();
            if miss <= x.radius().mul_down(Mag::from_u64(denominator)) {
                return (Point::Fraction(numerator, denominator), x.radius().mul_2exp(1));
            }
        }
        (Point::Binary(midpoint), x.radius())
    }

    pub fn ball(&self, precision: Precision) -> Ball {
        match *self {
            Point::Binary(ref x) => x.clone(),
            Point::Fraction(numerator, denominator) => {
                Ball::from(numerator).div_u64(denominator, precision)
            }
        }
    }

    pub fn inverse(&self, precision: Precision) -> Ball {
        match *self {
            Point::Binary(ref x) => Ball::one().div(x, precision),
            Point::Fraction(numerator, denominator) => {
                Ball::from(denominator).div_u64(numerator, precision)
            }
        }
    }

    /// Roughly the value, kept between 2^-1000 and 2^1000.
    pub fn estimate(&self) -> f64 {
        let (mantissa, exponent) = self.approximate();
        mantissa * f64::from_bits(((exponent.clamp(-999, 1000) + 1023) as u64) << 52)
    }

    /// Roughly the number of bits before the point.
    pub fn whole_bits(&self) -> u64 {
        self.approximate().1.max(0) as u64
    }

    /// The monomial `2^shift * self^power`, for a power of ±1 or ±2 and a shift within ±6.
    pub fn monomial(&self, power: i32, shift: i32) -> Monomial<'_> {
        Monomial { x: self, power, shift, negative: false }
    }

    fn approximate(&self) -> (f64, i64) {
        match *self {
            Point::Binary(ref x) => x.approximate(),
            Point::Fraction(numerator, denominator) => {
                Ball::from_f64(numerator as f64 / denominator as f64).approximate()
            }
        }
    }
}

/// `±2^shift * x^power`.
#[derive(Clone, Copy)]
pub struct Monomial<'a> {
    x: &'a Point,
    power: i32,
    shift: i32,
    negative: bool,
}

impl Monomial<'_> {
    pub fn negated_if(self, condition: bool) -> Self {
        Monomial { negative: self.negative != condition, ..self }
    }

    pub fn negated(self) -> Self {
        self.negated_if(true)
    }

    pub fn ball(&self, precision: Precision) -> Ball {
        if let Some((numerator, denominator)) = self.fraction() {
            return Ball::from_ratio(numerator, denominator, precision);
        }
        let base = if self.power < 0 { self.x.inverse(precision) } else { self.x.ball(precision) };
        let size = if self.power.abs() == 2 { base.sqr(precision) } else { base };
        size.negated_if(self.negative).mul_2exp(self.shift.into())
    }

    /// The numerator and the denominator, if `x` is a fraction. Each is below 2^62.
    pub(super) fn fraction(&self) -> Option<(i64, u64)> {
        let Point::Fraction(a, b) = *self.x else { return None };
        let (a, b) = if self.power < 0 { (b, a) } else { (a, b) };
        let above = a.pow(self.power.unsigned_abs()) << self.shift.max(0);
        let below = b.pow(self.power.unsigned_abs()) << (-self.shift).max(0);
        let twos = (above | below).trailing_zeros();
        let above = (above >> twos) as i64;
        Some((if self.negative { -above } else { above }, below >> twos))
    }

    /// Roughly the size, as a mantissa near 1 and an exponent that is kept within about ±2^41.
    pub(super) fn approximate(&self) -> (f64, i64) {
        const FAR: i64 = 1 << 40;
        let (mantissa, exponent) = match self.x.approximate() {
            (0.0, _) => (1.0, -FAR),
            (mantissa, exponent) => (mantissa, exponent.clamp(-FAR, FAR)),
        };
        (mantissa.powi(self.power), exponent * i64::from(self.power) + i64::from(self.shift))
    }
}
