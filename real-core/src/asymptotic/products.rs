//! Products of sums, kept in a normal form and to a bounded number of terms.

use super::expander::AtomKind;
use super::sum::{Product, Term};
use super::{Expander, Scaled, Sum};
use crate::exact::Rational;
use crate::{interrupt, work};

/// The smallest terms of a longer sum become one atom.
const MAX_TERMS: usize = 16;
/// What one calculation may spend, in products of two terms.
const MAX_PRODUCTS: u64 = 1 << 16;
/// A product of two terms costs about this many operations on balls.
const WORK_PER_PRODUCT: u64 = 16;
/// A calculation that forms a longer coefficient or exponent is given up.
const MAX_BITS: u64 = 1 << 15;
/// A whole base keeps a multiple of this in its exponent, and the rest moves to the coefficient.
/// So 10·10⁻¹⁰⁰¹ and 10⁻¹⁰⁰⁰ are seen to be like terms.
const EXPONENT_STRIDE: u32 = 64;

impl Expander {
    /// A term, with each whole base's exponent in its normal form.
    pub(super) fn normal(&self, mut product: Product, mut coefficient: Rational) -> Option<Sum> {
        for (atom, exponent) in &mut product.0 {
            if let AtomKind::Base(base) = &self.atoms[*atom].kind {
                let whole = exponent.floor();
                let strides = whole.mul(&Rational::small(1, EXPONENT_STRIDE)).add(&Rational::HALF);
                let moved = whole.sub(&strides.floor().mul(&i64::from(EXPONENT_STRIDE).into()));
                coefficient = coefficient.mul(&base.pow(moved.to_i64()? as i32));
                *exponent = exponent.sub(&moved);
            }
        }
        product.0.retain(|(_, exponent)| !exponent.is_zero());
        let numbers = product.0.iter().map(|power| &power.1).chain([&coefficient]);
        let is_short = numbers.map(Rational::bits).all(|bits| bits <= MAX_BITS);
        is_short.then(|| Sum::term(product, coefficient))
    }

    pub fn mul(&mut self, x: &Sum, y: &Sum) -> Option<Sum> {
        let count = (x.0.len() * y.0.len()) as u64;
        self.products += count;
        work::spend(WORK_PER_PRODUCT * count);
        if self.products > MAX_PRODUCTS || interrupt::check().is_err() {
            return None;
        }
        let mut sum = Sum::default();
        for (left, a) in &x.0 {
            for (right, b) in &y.0 {
                for (product, coefficient) in self.normal(left.times(right), a.mul(b))?.0 {
                    sum.push(product, coefficient);
                }
            }
        }
        self.shortened(sum)
    }

    /// A product's value, if it has only whole bases, to whole powers within a stride of 0.
    fn short_value(&self, product: &Product) -> Option<Rational> {
        product.0.iter().try_fold(Rational::ONE, |value, (atom, exponent)| {
            let AtomKind::Base(base) = &self.atoms[*atom].kind else { return None };
            let n = exponent.to_i64().filter(|n| n.abs() <= EXPONENT_STRIDE.into())?;
            Some(value.mul(&base.pow(n as i32)))
        })
    }

    /// Adds up the like terms whose exponents lie on two sides of a stride's end.
    fn gathered(&self, x: Sum) -> Sum {
        let mut sum = Sum::default();
        for (product, coefficient) in x.0 {
            let inverse = product.inverse();
            let like = sum
                .0
                .keys()
                .find_map(|other| Some((other.clone(), self.short_value(&other.times(&inverse))?)));
            let (product, ratio) = like.unwrap_or((product, Rational::ONE));
            sum.push(product, coefficient.mul(&ratio.recip()));
        }
        sum
    }

    /// The same value in a bounded number of terms.
    pub fn shortened(&mut self, x: Sum) -> Option<Sum> {
        let x = if x.0.len() <= 2 * MAX_TERMS { self.gathered(x) } else { x };
        if x.0.values().any(|coefficient| coefficient.bits() > MAX_BITS) {
            return None;
        } else if x.0.len() <= MAX_TERMS {
            return Some(x);
        }
        let mut largest: Vec<Term> = Vec::new();
        for term in &x.0 {
            largest.insert(largest.partition_point(|&kept| !self.exceeds(term, kept)), term);
            largest.truncate(MAX_TERMS - 1);
        }
        let (kept, rest) = x.partition(|term| largest.contains(&term));
        let (scale, multiple) = self.factored(&rest, self.precision);
        Some(kept.plus(&self.multiple_of(&scale, multiple)?))
    }

    pub(super) fn multiple_of(&mut self, scale: &Product, multiple: Scaled) -> Option<Sum> {
        let Some((atom, sign)) = self.unknown(multiple)?.0.pop_first() else {
            return Some(Sum::default());
        };
        self.normal(atom.times(scale), sign)
    }
}
