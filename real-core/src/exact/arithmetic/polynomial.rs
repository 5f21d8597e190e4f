//! Sums and products of forms, kept in normal form while the budget lasts.

use super::square_roots::MAX_FIELD_TERMS;
use crate::exact::algebra::Atom;
use crate::exact::form::{AtomId, Monomial};
use crate::exact::{Algebra, Form, Rational};

/// Copying or multiplying out this many terms is never refused.
const FREE_TERMS: u64 = 4;
/// No product is multiplied out to more terms than this.
const MAX_PRODUCT_TERMS: u64 = 1 << 13;
/// A product of more atoms than this is sealed, or a long product would take quadratic time.
const MAX_FACTORS: usize = 256;
/// Higher powers of a group are left as they are.
const MAX_EXPANDED_POWER: i64 = 64;

impl Algebra {
    /// A copy of a form that has further uses.
    pub fn share(&mut self, form: &mut Form) -> Form {
        if !self.can_copy(form) {
            *form = self.seal(std::mem::take(form));
        }
        form.clone()
    }

    /// An algebraic form as short as those in a field of a few roots is copied for nothing.
    fn can_copy(&mut self, form: &Form) -> bool {
        form.len() <= MAX_FIELD_TERMS && self.budget.can_expand() && self.is_algebraic(form)
            || self.can_form(form.len() as u64)
    }

    fn can_form(&mut self, terms: u64) -> bool {
        terms <= FREE_TERMS || terms <= MAX_PRODUCT_TERMS && self.budget.take_terms(terms)
    }

    /// The same value as one short term.
    fn seal(&mut self, form: Form) -> Form {
        match form.as_term() {
            Some((monomial, coefficient)) if monomial.0.len() <= 1 && coefficient.bits() <= 64 => {
                form
            }
            _ => self.form_of(Atom::Sealed(form)),
        }
    }

    fn add_term(&mut self, sum: &mut Form, mut monomial: Monomial, mut coefficient: Rational) {
        while let Some(present) = sum.0.get_mut(&monomial) {
            if self.budget.take_arithmetic(1, present.bits(), coefficient.bits()) {
                *present = present.add(&coefficient);
                if present.is_zero() {
                    sum.0.remove(&monomial);
                }
                return;
            }
            // The longer coefficient becomes an atom, which makes it a term of its own.
            if present.bits() > coefficient.bits() {
                std::mem::swap(present, &mut coefficient);
            }
            let sign = Rational::from(coefficient.sign() as i64);
            let sealed = self.intern(Atom::Sealed(coefficient.abs().into()));
            (monomial, coefficient) = (monomial.mul(&Monomial::power(sealed, Rational::ONE)), sign);
        }
        sum.0.insert(monomial, coefficient);
    }

    pub fn add(&mut self, x: Form, y: Form) -> Form {
        let (mut longer, shorter) = if x.len() >= y.len() { (x, y) } else { (y, x) };
        for (monomial, coefficient) in shorter.0 {
            self.add_term(&mut longer, monomial, coefficient);
        }
        longer
    }

    pub fn negated(&mut self, x: Form) -> Form {
        if self.can_copy(&x) { x.neg() } else { self.seal(x).neg() }
    }

    pub fn sub(&mut self, x: Form, y: Form) -> Form {
        let negated = self.negated(y);
        self.add(x, negated)
    }

    pub(in crate::exact) fn product(&mut self, x: Form, y: Form) -> Form {
        let terms = x.len() as u64 * y.len() as u64;
        let are_sums = x.len().min(y.len()) > 1;
        if let Some(product) = are_sums.then(|| self.product_in_field(&x, &y)).flatten() {
            return product;
        }
        let longest =
            |form: &Form| form.0.keys().map(|monomial| monomial.0.len()).max().unwrap_or(0);
        let is_affordable = terms == 0
            || self.can_form(terms)
                && longest(&x) + longest(&y) <= MAX_FACTORS
                && self.budget.take_arithmetic(terms, x.coefficient_bits(), y.coefficient_bits());
        let (x, y) = if is_affordable { (x, y) } else { (self.seal(x), self.seal(y)) };
        let mut product = Form::default();
        for (monomial, coefficient) in &x.0 {
            self.add_multiple(&mut product, monomial, coefficient, &y);
        }
        self.normalize(product)
    }

    pub(in crate::exact) fn scale(&mut self, x: Form, factor: Rational) -> Form {
        self.product(x, factor.into())
    }

    fn add_multiple(
        &mut self,
        sum: &mut Form,
        monomial: &Monomial,
        coefficient: &Rational,
        form: &Form,
    ) {
        for (other, other_coefficient) in &form.0 {
            self.add_term(sum, monomial.mul(other), coefficient.mul(other_coefficient));
        }
    }

    /// Applies the relations between atoms until none is left or the budget is spent.
    pub(in crate::exact) fn normalize(&mut self, mut pending: Form) -> Form {
        let (mut normal, mut held) = (Form::default(), 0);
        while let Some((monomial, coefficient)) = pending.0.pop_last() {
            match self.relation(&monomial, coefficient.bits()) {
                Some((part, value)) => {
                    let rest = monomial.mul(&part.pow(&Rational::from(-1)));
                    let terms = pending.len();
                    self.add_multiple(&mut pending, &rest, &coefficient, &value);
                    // Terms that have merged with others need no new room.
                    let growth = pending.len().saturating_sub(terms);
                    let bits = coefficient.bits() + value.coefficient_bits();
                    held += self.budget.hold(std::iter::repeat_n(bits, growth));
                }
                None => self.add_term(&mut normal, monomial, coefficient),
            }
        }
        self.budget.release(held);
        normal
    }

    /// A part of the monomial, and the simpler form that equals it.
    fn relation(&mut self, monomial: &Monomial, coefficient_bits: u64) -> Option<(Monomial, Form)> {
        for (atom, exponent) in monomial.0.iter().rev() {
            let relation = match self.atom(*atom) {
                Atom::Base(_) => {
                    self.whole_power_of_base(*atom, exponent.floor(), coefficient_bits)
                }
                Atom::Group(form) if *exponent >= Rational::ONE => {
                    let (terms, bits) = (form.len() as u64, form.coefficient_bits());
                    let is_affordable = *exponent < Rational::from(MAX_EXPANDED_POWER)
                        && self.budget.take_terms(terms)
                        && self.budget.take_arithmetic(terms, bits, coefficient_bits);
                    match self.atom(*atom) {
                        Atom::Group(form) if is_affordable => {
                            Some((Monomial::power(*atom, Rational::ONE), form.clone()))
                        }
                        _ => None,
                    }
                }
                _ => None,
            };
            if relation.is_some() {
                return relation;
            }
        }
        self.product_of_waves(monomial)
    }

    fn whole_power_of_base(
        &mut self,
        atom: AtomId,
        whole: Rational,
        coefficient_bits: u64,
    ) -> Option<(Monomial, Form)> {
        let exponent = i32::try_from(whole.to_i64()?).ok().filter(|&exponent| exponent != 0)?;
        let Atom::Base(base) = &*self.entries[atom.0].atom else { return None };
        let bits = base.bits().saturating_mul(exponent.unsigned_abs().into());
        let is_affordable = self.budget.take_arithmetic(1, bits, coefficient_bits + bits / 16);
        is_affordable.then(|| {
            (Monomial::power(atom, whole), Rational::from(base.clone()).pow(exponent).into())
        })
    }
}
