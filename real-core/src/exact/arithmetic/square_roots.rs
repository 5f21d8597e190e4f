//! Products and reciprocals in a field of a few square roots, which may be nested.
//!
//! With k roots, every value there is a sum of at most 2^k terms and no sum divides. So however
//! long a calculation is, only its coefficients grow.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::exact::algebra::Atom;
use crate::exact::form::{AtomId, Monomial};
use crate::exact::gcd::gcd;
use crate::exact::{Algebra, Budget, Form, Rational};
use crate::lean::Gather;

/// Each independent root doubles the terms, and the length of a reciprocal's coefficients.
const MAX_INDEPENDENT_ROOTS: usize = 5;
pub(super) const MAX_FIELD_TERMS: usize = 1 << MAX_INDEPENDENT_ROOTS;
/// Multiplying two short integers takes about as long as this many limb products.
const PRODUCT_OVERHEAD: u64 = 16;

/// A product of distinct roots, with a bit for each by its place in the field.
type RootSet = u32;

/// The whole coefficient of each product of roots. None is zero.
type FieldSum = BTreeMap<RootSet, BigInt>;

#[derive(Default)]
struct Field {
    /// Each atom whose square root is taken, and its value in the roots before it.
    radicands: Vec<(AtomId, FieldSum)>,
    /// Every product of roots in use is a product of these, up to squares.
    basis: Vec<RootSet>,
}

impl Field {
    /// A form as a sum and its denominator, with the roots that it needs added to the field.
    fn admit(
        &mut self,
        algebra: &Algebra,
        form: &Form,
        depth: usize,
    ) -> Option<(FieldSum, BigInt)> {
        if form.len() > MAX_FIELD_TERMS || depth > MAX_INDEPENDENT_ROOTS {
            return None;
        }
        let mut terms = Vec::new();
        for (monomial, coefficient) in &form.0 {
            let mut roots = 0;
            for (atom, exponent) in &monomial.0 {
                (*exponent == Rational::HALF).then_some(())?;
                roots |= self.root_of(algebra, *atom, depth)?;
            }
            self.span(roots)?;
            terms.push((roots, coefficient.parts()));
        }
        let denominator = terms
            .iter()
            .fold(BigInt::one(), |common, (_, parts)| &parts.1 / gcd(&common, &parts.1) * common);
        let whole = terms.iter().map(|(roots, parts)| (*roots, &denominator / &parts.1 * &parts.0));
        Some((whole.gather(), denominator))
    }

    fn root_of(&mut self, algebra: &Algebra, atom: AtomId, depth: usize) -> Option<RootSet> {
        if let Some(place) = self.radicands.iter().position(|known| known.0 == atom) {
            return Some(1 << place);
        }
        let radicand = match algebra.atom(atom) {
            Atom::Base(base) => FieldSum::from([(0, base.clone())]),
            Atom::Group(form) if form.0.values().all(Rational::is_integer) => {
                self.admit(algebra, form, depth + 1)?.0
            }
            _ => return None,
        };
        let root = RootSet::checked_shl(1, self.radicands.len() as u32)?;
        self.radicands.push((atom, radicand));
        Some(root)
    }

    /// Gaussian elimination modulo 2. Fails if that makes too many independent roots.
    fn span(&mut self, roots: RootSet) -> Option<()> {
        let rest = self.basis.iter().fold(roots, |rest, known| rest.min(rest ^ known));
        self.basis.extend((rest != 0).then_some(rest));
        (self.basis.len() <= MAX_INDEPENDENT_ROOTS).then_some(())
    }

    fn product(&self, x: &FieldSum, y: &FieldSum, budget: &mut Budget) -> Option<FieldSum> {
        let bits = |sum: &FieldSum| sum.values().map(BigInt::bits).max().unwrap_or(0);
        let (x_bits, y_bits) = (bits(x), bits(y));
        let each = PRODUCT_OVERHEAD + (x_bits / 64 + 1) * (y_bits / 64 + 1);
        if x_bits + y_bits > budget.coefficient_bits
            || !budget.take_limb_products(each * (x.len() * y.len()) as u64)
        {
            return None;
        }
        // The terms by the roots that both factors have, whose squares are radicands.
        let mut by_squares: BTreeMap<RootSet, FieldSum> = BTreeMap::new();
        for (x_roots, a) in x {
            for (y_roots, b) in y {
                let part = by_squares.entry(x_roots & y_roots).or_default();
                *part.entry(x_roots ^ y_roots).or_default() += a * b;
            }
        }
        // The latest root goes first, since its radicand has only earlier ones. That also bounds
        // the recursion by the depth of the nesting.
        while let Some((squares, part)) = by_squares.pop_last() {
            let Some(place) = squares.checked_ilog2() else {
                return Some(part.into_iter().filter(|term| !term.1.is_zero()).gather());
            };
            let lower = by_squares.entry(squares ^ 1 << place).or_default();
            for (roots, value) in self.multiple(part, &self.radicands[place as usize].1, budget)? {
                *lower.entry(roots).or_default() += value;
            }
        }
        Some(FieldSum::new())
    }

    fn multiple(
        &self,
        mut sum: FieldSum,
        radicand: &FieldSum,
        budget: &mut Budget,
    ) -> Option<FieldSum> {
        match radicand.get(&0) {
            Some(whole) if radicand.len() == 1 && whole.bits() <= 64 => {
                sum.values_mut().for_each(|value| *value *= whole);
                Some(sum)
            }
            _ => self.product(&sum, radicand, budget),
        }
    }

    fn form(&self, sum: FieldSum, denominator: &BigInt) -> Form {
        let term = |(roots, value): (RootSet, BigInt)| {
            let present = self.radicands.iter().enumerate().filter(|(at, _)| roots >> at & 1 == 1);
            let factors = present.map(|(_, radicand)| (radicand.0, Rational::HALF));
            (Monomial::collect(factors), Rational::new(&value, denominator))
        };
        Form(sum.into_iter().map(term).gather())
    }
}

impl Algebra {
    /// Whether the forms could lie in such a field, and the budget allows their common denominators.
    fn may_be_in_field(&mut self, forms: &[&Form]) -> bool {
        let has_only_square_roots = |form: &&Form| {
            form.len() <= MAX_FIELD_TERMS
                && form.factors().all(|factor| factor.1 == Rational::HALF)
                && self.is_algebraic(form)
        };
        forms.iter().all(has_only_square_roots)
            && forms.iter().all(|form| {
                let bits = form.coefficient_bits();
                self.budget.take_arithmetic(form.len() as u64, bits, bits)
            })
    }

    pub(super) fn product_in_field(&mut self, x: &Form, y: &Form) -> Option<Form> {
        (self.budget.can_expand() && self.may_be_in_field(&[x, y])).then_some(())?;
        let mut field = Field::default();
        let (x, y) = (field.admit(self, x, 0)?, field.admit(self, y, 0)?);
        let product = field.product(&x.0, &y.0, &mut self.budget)?;
        Some(field.form(product, &(x.1 * y.1)))
    }

    /// By conjugates: (a + b√r)(a − b√r) has no √r.
    pub(super) fn reciprocal_in_field(&mut self, x: &Form) -> Option<Form> {
        self.may_be_in_field(&[x]).then_some(())?;
        let mut field = Field::default();
        let (mut below, scale) = field.admit(self, x, 0)?;
        let mut above = FieldSum::from([(0, scale)]);
        // Throughout, x·above = below. Roots that depend on each other can make both zero.
        while let Some(latest) = below.last_key_value()?.0.checked_ilog2() {
            let flipped = |(&roots, value): (&RootSet, &BigInt)| {
                (roots, if roots >> latest & 1 == 1 { -value } else { value.clone() })
            };
            let conjugate = below.iter().map(flipped).gather();
            above = field.product(&above, &conjugate, &mut self.budget)?;
            below = field.product(&below, &conjugate, &mut self.budget)?;
            let common = above.values().chain(below.values()).fold(BigInt::zero(), |common, n| {
                if common.is_one() { common } else { gcd(&common, n) }
            });
            above.values_mut().chain(below.values_mut()).for_each(|value| *value /= &common);
        }
        Some(field.form(above, below.get(&0)?))
    }
}
