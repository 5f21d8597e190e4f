//! Encloses a sum, and finds its sign and its leading term, by measuring each term against the
//! largest.

use std::cmp::Ordering;

use super::expander::{Atom, AtomKind, ROUGH};
use super::sum::{AtomId, Product, Term};
use super::{Expander, Scaled, Sum};
use crate::ball::{Ball, Mag, Precision};
use crate::exact::Rational;

/// Higher powers of an atom are enclosed through its logarithm.
const MULTIPLIED_POWERS: i64 = 64;

impl Expander {
    pub(super) fn log_of(&self, atom: AtomId) -> &Scaled {
        let Atom { value, log, .. } = &self.atoms[atom];
        log.get_or_init(|| value.ln(self.precision))
    }

    pub(super) fn is_positive(&self, atom: AtomId) -> bool {
        self.atoms[atom].value.sign().is_some()
    }

    /// The part of a product that is known to be positive.
    fn scale(&self, product: &Product) -> Product {
        Product(product.0.iter().filter(|power| self.is_positive(power.0)).cloned().collect())
    }

    /// A term divided by a scale. What the two share cancels before anything is rounded.
    pub(super) fn ratio(&self, term: Term, scale: &Product, precision: Precision) -> Scaled {
        let number = |x: &Rational| Scaled::of(x.ball(precision), precision);
        let (mut value, mut log) = (number(term.1), number(&Rational::ZERO));
        for (atom, exponent) in &term.0.times(&scale.inverse()).0 {
            let is_multiplied = |n: &i64| match self.atoms[*atom].kind {
                AtomKind::Exp(_) => false,
                _ => n.abs() <= MULTIPLIED_POWERS || !self.is_positive(*atom),
            };
            match exponent.to_i64().filter(is_multiplied) {
                Some(n) => {
                    value = value.mul(&self.atoms[*atom].value.power(n, precision), precision)
                }
                None if self.is_positive(*atom) => {
                    log = log.add(&self.log_of(*atom).mul(&number(exponent), precision), precision);
                }
                None => return Scaled::of(Ball::unbounded(), precision),
            }
        }
        value.mul(&log.exp(precision), precision)
    }

    fn size(&self, term: Term, scale: &Product) -> Mag {
        self.ratio(term, scale, ROUGH).upper_abs()
    }

    /// Only chooses among terms, and vouches for nothing.
    pub(super) fn exceeds(&self, term: Term, other: Term) -> bool {
        let scale = self.scale(other.0);
        self.size(term, &scale) > self.size(other, &scale)
    }

    fn largest<'s>(&self, x: &'s Sum) -> Option<Term<'s>> {
        x.0.iter().reduce(|best, term| if self.exceeds(term, best) { term } else { best })
    }

    /// A positive product, and an enclosure of the value divided by it.
    pub(super) fn factored(&self, x: &Sum, precision: Precision) -> (Product, Scaled) {
        let mut total = Scaled::of(Ball::zero(), precision);
        let Some(largest) = self.largest(x) else { return (Product::default(), total) };
        let scale = self.scale(largest.0);
        let negligible = self.size(largest, &scale).mul_2exp(-(precision.0 as i64));
        // Two far smaller terms may be of sizes that cannot be compared, so neither comes first.
        for term in [largest].into_iter().chain(x.0.iter().filter(|&term| term != largest)) {
            let rough = self.ratio(term, &scale, ROUGH);
            let is_enough = precision <= ROUGH || rough.upper_abs() < negligible;
            let ratio = if is_enough { rough } else { self.ratio(term, &scale, precision) };
            total = total.add(&ratio, precision);
        }
        (scale, total)
    }

    pub fn enclose(&self, x: &Sum) -> Scaled {
        let (scale, multiple) = self.factored(x, self.precision);
        let scale = self.ratio((&scale, &Rational::ONE), &Product::default(), self.precision);
        multiple.mul(&scale, self.precision)
    }

    pub fn sign(&self, x: &Sum) -> Option<Ordering> {
        self.factored(x, ROUGH).1.sign().or_else(|| self.factored(x, self.precision).1.sign())
    }

    /// Whether the value is shown to be so large in size that a series in its reciprocal will do.
    pub fn is_large(&self, x: &Sum) -> bool {
        self.enclose(x).lower_abs().mul_down(self.small) > Mag::ONE
    }

    /// The terms that are not small, and those that are.
    pub fn split(&self, x: &Sum) -> (Sum, Sum) {
        x.partition(|term| self.size(term, &Product::default()) >= self.small)
    }

    /// The coefficient c, the positive product p and the small u with x = c·p·(1 + u).
    pub(super) fn leading(&mut self, x: &Sum) -> Option<(Rational, Product, Sum)> {
        let largest = self.largest(x)?;
        let scale = self.scale(largest.0);
        let least = self.size(largest, &scale) * self.small;
        let (mut head, tail) =
            x.partition(|term| term == largest || self.size(term, &scale) >= least);
        if head.0.len() > 1 {
            let inverse = self.normal(scale.inverse(), largest.1.recip())?;
            let multiple = self.mul(&head, &inverse)?;
            let atom = self.once("+", &multiple, |this| this.unknown(this.enclose(&multiple)))?;
            head = self.mul(&atom, &Sum::term(scale, largest.1.clone()))?;
        }
        let (product, coefficient) = head.0.pop_first()?;
        if self.scale(&product) != product {
            return None;
        }
        let inverse = self.normal(product.inverse(), coefficient.recip())?;
        Some((coefficient, product, self.mul(&tail, &inverse)?))
    }
}
