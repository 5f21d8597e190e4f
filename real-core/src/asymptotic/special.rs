//! The special functions at arguments that are huge ("far out") or tiny ("beside zero").
//!
//! Far out, each is its leading term times 1 + θ/x for a bounded θ. The DLMF bounds the remainder
//! of each series by about the first term left off, and the ranges of θ leave room for that.

use super::series::{alternating, inverse_factorial};
use super::{Expander, Sum};
use crate::ball::Mag;
use crate::exact::Rational;

/// An argument is far out from 2 to this power on.
const FAR_BITS: i64 = 48;
/// A leading term gains nothing from more bits, so past this many there is no rule.
const MOST_BITS: u64 = 1 << 13;
/// The highest order of a Bessel function that has rules. Its square is far below a far argument.
const MOST_ORDER: i64 = 256;

impl Expander {
    /// The size of a far argument, and its sign as 1 or −1.
    fn far(&mut self, x: &Sum) -> Option<(Sum, i64)> {
        let is_far =
            self.precision.0 <= MOST_BITS && self.enclose(x).lower_abs() >= Mag::pow2(FAR_BITS);
        let sign = self.sign(x).filter(|_| is_far)? as i64;
        Some((x.times(&sign.into()), sign))
    }

    fn is_small(&self, x: &Sum) -> bool {
        self.split(x).0.is_zero()
    }

    /// θ/x for some θ from `low` to `high`, which is the same each time for this name and x.
    fn error(&mut self, name: &'static str, x: &Sum, [low, high]: [f64; 2]) -> Option<Sum> {
        self.once(name, x, |this| {
            let factor = this.between(low, high)?;
            this.div(&factor, x)
        })
    }

    /// The sum of aₖ·(x²)ᵏ, where no aₖ is above 1 in size.
    fn even_series(&mut self, x: &Sum, a: impl Fn(i64) -> Rational) -> Option<Sum> {
        let square = self.mul(x, x).filter(|_| self.is_small(x))?;
        self.series(&square, a)
    }

    /// exp(`exponent`)·(1 + `error`)/√`below`.
    fn leading_term(&mut self, exponent: &Sum, error: &Sum, below: &Sum) -> Option<Sum> {
        let (growth, below) = (self.exp(exponent)?, self.sqrt(below)?);
        let above = self.mul(&growth, &error.plus(&1.into()))?;
        self.div(&above, &below)
    }

    /// DLMF 5.11.1: (x − 1/2)·ln x − x + ln(2π)/2 + θ/x, with θ just below 1/12.
    pub fn ln_gamma(&mut self, x: &Sum) -> Option<Sum> {
        let (x, 1) = self.far(x)? else { return None };
        let (logarithm, turn) = (self.ln(&x)?, self.pi()?.times(&2.into()));
        let main = self.mul(&x.minus(&Rational::HALF.into()), &logarithm)?.minus(&x);
        let constant = self.ln(&turn)?.times(&Rational::HALF);
        Some(main.plus(&constant).plus(&self.error("θ lgamma", &x, [0.083, 0.084])?))
    }

    pub fn gamma(&mut self, x: &Sum) -> Option<Sum> {
        if self.precision.0 <= MOST_BITS && self.enclose(x).upper_abs() < Mag::pow2(-FAR_BITS) {
            // Γ(x) − 1/x tends to −γ (DLMF 5.7.1).
            let rest = self.once("θ gamma", x, |this| this.between(-0.578, -0.577))?;
            return Some(self.div(&1.into(), x)?.plus(&rest));
        }
        let logarithm = self.ln_gamma(x)?;
        self.exp(&logarithm)
    }

    /// DLMF 5.11.2: ln x − θ/x, with θ just above 1/2.
    pub fn digamma(&mut self, x: &Sum) -> Option<Sum> {
        let (x, 1) = self.far(x)? else { return None };
        Some(self.ln(&x)?.minus(&self.error("θ digamma", &x, [0.5, 0.501])?))
    }

    /// DLMF 7.6.1 beside zero.
    pub fn erf(&mut self, x: &Sum) -> Option<Sum> {
        if !self.is_small(x) {
            return Some(Sum::from(1).minus(&self.erfc(x)?));
        }
        let term = |k: i64| {
            alternating(k).mul(&inverse_factorial(k)).mul(&Rational::small(1, 2 * k as u32 + 1))
        };
        let (series, pi) = (self.even_series(x, term)?, self.pi()?);
        let (above, below) = (self.mul(&series, &x.times(&2.into()))?, self.sqrt(&pi)?);
        self.div(&above, &below)
    }

    /// DLMF 7.12.1: exp(−x²)·(1 − θ/x²)/√(πx²), with θ just below 1/2.
    pub fn erfc(&mut self, x: &Sum) -> Option<Sum> {
        if self.is_small(x) {
            return Some(Sum::from(1).minus(&self.erf(x)?));
        }
        let (x, sign) = self.far(x)?;
        let (square, pi) = (self.mul(&x, &x)?, self.pi()?);
        let (error, below) =
            (self.error("θ erfc", &square, [-0.5, -0.499])?, self.mul(&pi, &square)?);
        let tail = self.leading_term(&square.neg(), &error, &below)?;
        Some(tail.times(&sign.into()).plus(&(1 - sign).into()))
    }

    /// DLMF 6.12.1 and 6.12.2: eˣ·(1 + θ/x)/x, with θ near 1.
    pub fn ei(&mut self, x: &Sum) -> Option<Sum> {
        let (_, sign) = self.far(x)?;
        let (error, square) = (self.error("θ ei", x, [0.5, 2.0])?, self.mul(x, x)?);
        Some(self.leading_term(x, &error, &square)?.times(&sign.into()))
    }

    /// DLMF 6.6.5 beside zero.
    pub fn si(&mut self, x: &Sum) -> Option<Sum> {
        let term = |k: i64| {
            alternating(k)
                .mul(&inverse_factorial(2 * k + 1))
                .mul(&Rational::small(1, 2 * k as u32 + 1))
        };
        let series = self.even_series(x, term)?;
        self.mul(&series, x)
    }

    /// DLMF 4.13.5 beside zero, as a series in 4x: kᵏ⁻¹/k! is below eᵏ.
    pub fn lambert_w(&mut self, x: &Sum) -> Option<Sum> {
        let term = |k: i64| match k {
            0 => Rational::ZERO,
            _ => Rational::from(-k)
                .pow(k as i32 - 1)
                .mul(&inverse_factorial(k))
                .mul(&Rational::from(4).pow(-k as i32)),
        };
        if self.is_small(x) {
            return self.series(&x.times(&4.into()), term);
        }
        // With L = ln x, it is L − (1 − θ/L)·ln L for θ from 1/2 to e/(e − 1) (Hoorfar and Hassani,
        // "Inequalities on the Lambert W function and hyperpower function", theorem 2.7).
        let (x, 1) = self.far(x)? else { return None };
        let outer = self.ln(&x)?;
        let (inner, error) = (self.ln(&outer)?, self.error("θ lambertw", &outer, [0.5, 1.6])?);
        Some(outer.minus(&inner).plus(&self.mul(&inner, &error)?))
    }

    /// DLMF 10.2.2 and 10.25.2: the sum of (x/2)ⁿ⁺²ᵏ·`sign`ᵏ/(k!·(n + k)!).
    fn bessel_series(&mut self, n: i64, x: &Sum, sign: i64) -> Option<Sum> {
        let half = x.times(&Rational::HALF);
        let term = |k: i64| {
            Rational::from(sign.pow(k as u32))
                .mul(&inverse_factorial(k))
                .mul(&inverse_factorial(n + k))
        };
        let series = self.even_series(&half, term)?;
        (0..n).try_fold(series, |product, _| self.mul(&product, &half))
    }

    pub fn bessel_j(&mut self, n: &Sum, x: &Sum) -> Option<Sum> {
        let n = order(n)?;
        Some(self.bessel_series(n.abs(), x, -1)?.times(&alternating(n.min(0))))
    }

    /// DLMF 10.40.1 far out: eˣ·(1 + θ/x)/√(2πx), where θ is about (1 − 4n²)/8.
    pub fn bessel_i(&mut self, n: &Sum, x: &Sum) -> Option<Sum> {
        let n = order(n)?.abs();
        let Some((size, sign)) = self.far(x) else { return self.bessel_series(n, x, 1) };
        let (error, turn) = (self.bessel_error(n, &size)?, self.pi()?.times(&2.into()));
        let below = self.mul(&turn, &size)?;
        let parity = alternating(if sign < 0 { n } else { 0 });
        Some(self.leading_term(&size, &error, &below)?.times(&parity))
    }

    /// DLMF 10.40.2: e⁻ˣ·(1 + θ/x)/√(2x/π), where θ is about (4n² − 1)/8.
    pub fn bessel_k(&mut self, n: &Sum, x: &Sum) -> Option<Sum> {
        let (n, (x, 1)) = (order(n)?.abs(), self.far(x)?) else { return None };
        let (error, pi) = (self.bessel_error(n, &x)?, self.pi()?);
        let below = self.div(&x.times(&2.into()), &pi)?;
        self.leading_term(&x.neg(), &error, &below)
    }

    /// A new θ/x each time, since θ depends on the order and the kind.
    fn bessel_error(&mut self, n: i64, x: &Sum) -> Option<Sum> {
        let most = (4 * n * n + 1) as f64;
        let factor = self.between(-most, most)?;
        self.div(&factor, x)
    }
}

fn order(n: &Sum) -> Option<i64> {
    n.as_rational()?.to_i64().filter(|n| n.abs() <= MOST_ORDER)
}
