//! Exponentials, logarithms, powers, and the functions that are formulas in them.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;

use super::expander::{AtomKind, SHORT_BITS};
use super::series::{alternating, inverse_factorial};
use super::sum::{AtomId, Product};
use super::{Expander, Scaled, Sum};
use crate::exact::Rational;

/// Whole numbers are split into these, so that powers of 2, 4 and 10 share their atoms.
const PRIMES: [i64; 6] = [2, 3, 5, 7, 11, 13];
/// Low powers of a longer base would make long coefficients.
const MAX_BASE_BITS: u64 = 32;
/// Whole powers up to this are multiplied out.
const EXPANDED_POWERS: i64 = 16;

impl Expander {
    pub fn exp(&mut self, x: &Sum) -> Option<Sum> {
        let (head, tail) = self.split(x);
        let mut product = Product::default();
        for (term, coefficient) in &head.0 {
            product = product.times(&self.exp_of_product(term)?.power(coefficient));
        }
        let (head, tail) =
            (self.normal(product, Rational::ONE)?, self.series(&tail, inverse_factorial)?);
        self.mul(&head, &tail)
    }

    fn exp_of_product(&mut self, x: &Product) -> Option<Product> {
        if let [(atom, Rational::Small(1, 1))] = x.0[..] {
            if let AtomKind::Ln(inner, sign) = &self.atoms[atom].kind {
                return Some(Product::of(*inner).power(sign));
            }
        }
        let mut value = self.once("exp", &Sum::term(x.clone(), Rational::ONE), |this| {
            let log = this.ratio((x, &Rational::ONE), &Product::default(), this.precision);
            let atom = this.push(AtomKind::Exp(x.clone()), log.exp(this.precision));
            this.atoms[atom].log = log.into();
            Some(Sum::term(Product::of(atom), Rational::ONE))
        })?;
        value.0.pop_first().map(|(product, _)| product)
    }

    pub fn ln(&mut self, x: &Sum) -> Option<Sum> {
        let (coefficient, product, u) = self.leading(x)?;
        let mut sum = self.ln_of_number(&coefficient)?.plus(&self.ln_near_one(&u)?);
        for (atom, exponent) in &product.0 {
            sum = sum.plus(&self.ln_of_atom(*atom)?.times(exponent));
        }
        self.shortened(sum)
    }

    /// ln(1 + u).
    fn ln_near_one(&mut self, u: &Sum) -> Option<Sum> {
        let quotient = self.series(u, |k| alternating(k).mul(&Rational::small(1, k as u32 + 1)))?;
        self.mul(u, &quotient)
    }

    /// Of a positive atom.
    fn ln_of_atom(&mut self, atom: AtomId) -> Option<Sum> {
        if let AtomKind::Exp(exponent) = &self.atoms[atom].kind {
            return Some(Sum::term(exponent.clone(), Rational::ONE));
        }
        self.once("ln", &Sum::term(Product::of(atom), Rational::ONE), |this| {
            let log = this.unknown(this.log_of(atom).clone())?;
            if let Some((product, sign)) = log.0.first_key_value() {
                this.atoms[product.0[0].0].kind = AtomKind::Ln(atom, sign.clone());
            }
            Some(log)
        })
    }

    fn ln_of_number(&mut self, x: &Rational) -> Option<Sum> {
        let (above, below) = x.sign().is_gt().then(|| x.parts().into_owned())?;
        Some(self.ln_of_whole(above)?.minus(&self.ln_of_whole(below)?))
    }

    fn ln_of_whole(&mut self, mut rest: BigInt) -> Option<Sum> {
        let mut sum = Sum::default();
        for prime in PRIMES.map(BigInt::from) {
            let mut count = 0;
            while rest.is_multiple_of(&prime) {
                (rest, count) = (rest / &prime, count + 1);
            }
            if count > 0 {
                sum = sum.plus(&self.ln_of_base(prime.into())?.times(&count.into()));
            }
        }
        Some(if rest.bits() > 1 { sum.plus(&self.ln_of_base(rest.into())?) } else { sum })
    }

    fn ln_of_base(&mut self, base: Rational) -> Option<Sum> {
        self.once("ln", &base.clone().into(), |this| {
            let value = Scaled::of(base.ball(this.precision), this.precision);
            let kind =
                if base.bits() <= MAX_BASE_BITS { AtomKind::Base(base) } else { AtomKind::Other };
            let atom = this.push(kind, value);
            this.ln_of_atom(atom)
        })
    }

    pub fn div(&mut self, x: &Sum, y: &Sum) -> Option<Sum> {
        let reciprocal = self.power(y, &(-1).into())?;
        self.mul(x, &reciprocal)
    }

    pub fn sqrt(&mut self, x: &Sum) -> Option<Sum> {
        self.power(x, &Rational::HALF)
    }

    pub fn power(&mut self, x: &Sum, exponent: &Rational) -> Option<Sum> {
        if let Some(n @ 0..=EXPANDED_POWERS) = exponent.to_i64() {
            return (0..n).try_fold(Sum::from(1), |power, _| self.mul(&power, x));
        } else if x.is_zero() {
            return exponent.sign().is_gt().then(Sum::default);
        }
        // The series below check that |u| < 1, so x has the sign of the coefficient.
        let (coefficient, product, u) = self.leading(x)?;
        let is_negative = coefficient.sign().is_lt();
        if is_negative && exponent.has_even_denominator() {
            return None;
        }
        let size = coefficient.abs();
        let is_short = |n: &i64| n.unsigned_abs() <= 1.max(SHORT_BITS / size.bits());
        let of_size = match exponent.to_i64().filter(is_short) {
            Some(n) => size.pow(n as i32).into(),
            None => {
                let log = self.ln_of_number(&size)?;
                self.exp(&log.times(exponent))?
            }
        };
        let of_rest = if exponent.to_i64() == Some(-1) {
            self.series(&u, alternating)?
        } else {
            let log = self.ln_near_one(&u)?;
            self.exp(&log.times(exponent))?
        };
        let sign = alternating((is_negative && exponent.has_odd_numerator()).into());
        let of_product = self.normal(product.power(exponent), sign)?;
        let head = self.mul(&of_size, &of_product)?;
        self.mul(&head, &of_rest)
    }

    pub fn real_power(&mut self, x: &Sum, y: &Sum) -> Option<Sum> {
        if let Some(exponent) = y.as_rational() {
            return self.power(x, &exponent);
        } else if x.is_zero() {
            return self.sign(y)?.is_gt().then(Sum::default);
        }
        let log = self.ln(x)?;
        let log = self.mul(&log, y)?;
        self.exp(&log)
    }

    pub fn abs(&mut self, x: &Sum) -> Option<Sum> {
        match self.sign(x) {
            Some(Ordering::Less) => Some(x.neg()),
            Some(_) => Some(x.clone()),
            None => {
                let sign = self.between(-1.0, 1.0)?;
                self.mul(x, &sign)
            }
        }
    }

    /// An odd function, from its values at positive arguments.
    pub fn odd(
        &mut self,
        x: &Sum,
        positive: impl FnOnce(&mut Expander, &Sum) -> Option<Sum>,
    ) -> Option<Sum> {
        match self.sign(x)? {
            Ordering::Less => Some(positive(self, &x.neg())?.neg()),
            Ordering::Equal => Some(Sum::default()),
            Ordering::Greater => positive(self, x),
        }
    }

    pub fn expm1(&mut self, x: &Sum) -> Option<Sum> {
        Some(self.exp(x)?.minus(&1.into()))
    }

    pub fn ln1p(&mut self, x: &Sum) -> Option<Sum> {
        self.ln(&x.plus(&1.into()))
    }

    pub fn sinh(&mut self, x: &Sum) -> Option<Sum> {
        Some(self.exp(x)?.minus(&self.exp(&x.neg())?).times(&Rational::HALF))
    }

    pub fn cosh(&mut self, x: &Sum) -> Option<Sum> {
        Some(self.exp(x)?.plus(&self.exp(&x.neg())?).times(&Rational::HALF))
    }

    /// 1 − 2/(e²ˣ + 1).
    pub fn tanh(&mut self, x: &Sum) -> Option<Sum> {
        self.odd(x, |this, x| {
            let below = this.exp(&x.times(&2.into()))?.plus(&1.into());
            Some(Sum::from(1).minus(&this.div(&2.into(), &below)?))
        })
    }

    /// ln(x + √(x² + c)).
    fn area(&mut self, x: &Sum, c: i64) -> Option<Sum> {
        let square = self.mul(x, x)?;
        let root = self.sqrt(&square.plus(&c.into()))?;
        self.ln(&x.plus(&root))
    }

    pub fn asinh(&mut self, x: &Sum) -> Option<Sum> {
        self.odd(x, |this, x| this.area(x, 1))
    }

    pub fn acosh(&mut self, x: &Sum) -> Option<Sum> {
        self.area(x, -1)
    }

    pub fn atanh(&mut self, x: &Sum) -> Option<Sum> {
        Some(self.ln1p(x)?.minus(&self.ln1p(&x.neg())?).times(&Rational::HALF))
    }
}
