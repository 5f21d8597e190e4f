//! Quotients, powers and roots of forms, and `abs` and `min`. All of them may need a form's sign.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_traits::Signed;

use crate::exact::algebra::Atom;
use crate::exact::form::{AtomId, Monomial};
use crate::exact::{Algebra, Attempt, Form, Opaque, Rational, Unknown};
use crate::lean::Gather;

/// A sum's higher powers are not multiplied out.
const MAX_EXPANDED_EXPONENT: i64 = 1 << 24;
const LONGEST_DENESTED_BITS: u64 = 1024;

/// ±`coefficient` × `monomial`, in which the coefficient and every atom are positive.
pub(in crate::exact) struct Factored {
    pub is_negative: bool,
    pub coefficient: Rational,
    pub monomial: Monomial,
}

/// What to do with a factor that all terms of a sum share.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::exact) enum CommonFactor {
    Extract,
    /// Only its part that is a k-th power. Under a k-th root the rest would become a root of its
    /// own, and raise the degree in a zero bound.
    ExtractPower(u32),
}

impl Algebra {
    /// A form as a product of positive atoms, or none if it is zero.
    pub(in crate::exact) fn factor(
        &mut self,
        form: Form,
        common: CommonFactor,
    ) -> Attempt<Option<Factored>> {
        let is_negative = match self.sign(&form)? {
            Ordering::Equal => return Ok(None),
            sign => sign.is_lt(),
        };
        if let Some((monomial, coefficient)) = form.as_term() {
            let factors: Attempt<Vec<_>> = monomial
                .0
                .iter()
                .map(|(atom, exponent)| Ok((self.size_of(*atom)?, exponent.clone())))
                .collect();
            return Ok(Some(Factored {
                is_negative,
                coefficient: coefficient.abs(),
                monomial: Monomial::collect(factors?),
            }));
        }
        let size = form.neg_if(is_negative);
        let (coefficient, monomial, rest) = match common {
            CommonFactor::Extract => self.extract_common_factor(size),
            CommonFactor::ExtractPower(degree) => self.extract_power(size, degree),
        };
        let group = Monomial::power(self.intern(Atom::Group(rest)), Rational::ONE);
        Ok(Some(Factored { is_negative, coefficient, monomial: monomial.mul(&group) }))
    }

    /// The absolute value of an atom that is not zero.
    fn size_of(&mut self, atom: AtomId) -> Attempt<AtomId> {
        match self.sign(&Form::atom(atom))? {
            Ordering::Less => Ok(self.intern(Atom::Group(Form::atom(atom).neg()))),
            _ => Ok(atom),
        }
    }

    /// A positive coefficient, a positive monomial, and the form that is left.
    pub(in crate::exact) fn extract_common_factor(
        &mut self,
        form: Form,
    ) -> (Rational, Monomial, Form) {
        let (terms, bits) = (form.len() as u64, form.coefficient_bits());
        if !self.budget.take_terms(terms) || !self.budget.take_arithmetic(terms, bits, bits * terms)
        {
            return (Rational::ONE, Monomial::default(), form);
        }
        let coefficient = form
            .0
            .values()
            .fold(Rational::ZERO, |measure, coefficient| measure.common_measure(coefficient));
        let mut lowest: BTreeMap<AtomId, (usize, Rational)> = BTreeMap::new();
        for (atom, exponent) in form.factors().filter(|factor| {
            matches!(self.atom(factor.0), Atom::Pi | Atom::Exp(_) | Atom::Group(_))
        }) {
            let (count, least) = lowest.entry(*atom).or_insert((0, exponent.clone()));
            *count += 1;
            *least = exponent.min(least).clone();
        }
        let shared = |(atom, (count, least)): (AtomId, (usize, Rational))| {
            match self.atom(atom) {
                _ if count == form.len() => (atom, least),
                // Dividing by a group's negative power would leave whole powers of it unexpanded.
                Atom::Group(_) => (atom, Rational::ZERO),
                _ => (atom, least.min(Rational::ZERO)),
            }
        };
        let monomial = Monomial::collect(lowest.into_iter().map(shared));
        let (inverse, scale) = (monomial.pow(&Rational::from(-1)), coefficient.recip());
        let rest = form
            .0
            .into_iter()
            .map(|(own, coefficient)| (own.mul(&inverse), coefficient.mul(&scale)));
        (coefficient, monomial, Form(rest.gather()))
    }

    fn extract_power(&mut self, form: Form, degree: u32) -> (Rational, Monomial, Form) {
        let (coefficient, monomial, rest) = self.extract_common_factor(form);
        let (degree, share) = (Rational::from(i64::from(degree)), Rational::small(1, degree));
        let common = self.bases_of(&coefficient).mul(&monomial);
        let power = Monomial::collect(
            common
                .0
                .iter()
                .map(|(atom, exponent)| (*atom, exponent.mul(&share).floor().mul(&degree))),
        );
        let kept =
            self.normalize(Form::term(common.mul(&power.pow(&Rational::from(-1))), Rational::ONE));
        (Rational::ONE, power, self.product(rest, kept))
    }

    /// √(a + y) = √((a + d)/2) ± √((a − d)/2) with the sign of y, if a > 0, y² and d = √(a² − y²)
    /// are rational: the right side is not negative, and its square is a ± |y|.
    fn denested_root(&mut self, radicand: &Form) -> Option<Form> {
        let a = radicand.0.get(&Monomial::default()).filter(|a| {
            radicand.len() == 2 && a.sign().is_gt() && a.bits() <= LONGEST_DENESTED_BITS
        })?;
        let (monomial, coefficient) = radicand.0.last_key_value()?;
        if !monomial.0.iter().all(|factor| matches!(self.atom(factor.0), Atom::Base(_))) {
            return None;
        }
        let y = Form::term(monomial.clone(), coefficient.clone());
        let square = self
            .product(y.clone(), y)
            .as_rational()
            .filter(|square| square.bits() <= 2 * LONGEST_DENESTED_BITS)?;
        let d = a.mul(a).sub(&square).exact_sqrt().filter(|d| !d.is_zero())?;
        let [larger, smaller] = [a.add(&d), a.sub(&d)]
            .map(|twice| self.rational_power(&twice.mul(&Rational::HALF), &Rational::HALF));
        Some(self.add(larger, smaller.neg_if(coefficient.sign().is_lt())))
    }

    /// A positive rational as a product of powers of bases.
    pub(in crate::exact) fn bases_of(&mut self, value: &Rational) -> Monomial {
        let (numerator, denominator) = &*value.parts();
        let mut factors = Vec::new();
        for (part, sign) in [(numerator.abs(), 1), (denominator.clone(), -1)] {
            for (base, exponent) in self.bases.factor(&part, &mut self.budget) {
                factors
                    .push((self.intern(Atom::Base(base)), Rational::from(sign * exponent as i64)));
            }
        }
        Monomial::collect(factors)
    }

    /// A rational to a power at which it has a value.
    pub(in crate::exact) fn rational_power(
        &mut self,
        base: &Rational,
        exponent: &Rational,
    ) -> Form {
        if let Some(whole) = exponent.to_i64().and_then(|whole| i32::try_from(whole).ok()) {
            let bits = base.bits().saturating_mul(whole.unsigned_abs().into());
            if whole.unsigned_abs() <= 1 || self.budget.take_arithmetic(1, bits, bits / 16) {
                return base.pow(whole).into();
            }
        }
        let monomial = self.bases_of(base).pow(exponent);
        self.normalize(Form::term(monomial, Rational::ONE))
            .neg_if(base.sign().is_lt() && exponent.has_odd_numerator())
    }

    /// A power that is known to have a value, without splitting the base into remembered factors.
    pub(in crate::exact) fn power_unsplit(
        &mut self,
        base: Form,
        exponent: &Rational,
    ) -> Attempt<Form> {
        if exponent.is_zero() {
            return Ok(Form::one());
        }
        let (coefficient, monomial) = match (base.as_term(), exponent.to_i64()) {
            (Some((monomial, coefficient)), _) if exponent.is_integer() => {
                (coefficient.clone(), monomial.clone())
            }
            // With no terms to spend, a group's powers can still be multiplied and compared.
            (_, Some(whole @ 1..=MAX_EXPANDED_EXPONENT))
                if whole <= 2 || self.budget.can_expand() || self.sign(&base).is_err() =>
            {
                return Ok(self.repeated_product(base, whole));
            }
            _ => {
                if let Some((root, whole)) = self.as_whole_power(&base, exponent) {
                    return self.power_unsplit(root, &whole.into());
                }
                let common = match *exponent {
                    Rational::Small(_, degree @ 2..) if self.is_algebraic(&base) => {
                        CommonFactor::ExtractPower(degree)
                    }
                    _ => CommonFactor::Extract,
                };
                match self.factor(base, common)? {
                    None if exponent.sign().is_gt() => return Ok(Form::default()),
                    None => return Err(Unknown),
                    Some(Factored { is_negative: true, coefficient, monomial }) => {
                        (coefficient.neg(), monomial)
                    }
                    Some(Factored { coefficient, monomial, .. }) => (coefficient, monomial),
                }
            }
        };
        let coefficient = self.rational_power(&coefficient, exponent);
        Ok(self.product(coefficient, Form::term(monomial.pow(exponent), Rational::ONE)))
    }

    /// The power as a whole one of the base's reciprocal or square root, if that is a plain sum.
    fn as_whole_power(&mut self, base: &Form, exponent: &Rational) -> Option<(Form, i64)> {
        match *exponent {
            Rational::Small(whole @ ..=-1, 1) if -whole <= MAX_EXPANDED_EXPONENT => {
                Some((self.reciprocal_in_field(base)?, -whole))
            }
            Rational::Small(numerator, 2) => {
                Some((self.denested_root(base).or_else(|| self.root_of_square(base))?, numerator))
            }
            _ => None,
        }
    }

    /// √(l·r²) = √l·|r|, for a positive l.
    fn root_of_square(&mut self, radicand: &Form) -> Option<Form> {
        let (multiple, root) = self.as_multiple_of_square(radicand)?;
        self.sign(&multiple).ok()?.is_gt().then_some(())?;
        let is_negative = self.sign(&root).ok()?.is_lt();
        let scale = self.nested(|algebra| algebra.sqrt(multiple)).ok()?;
        Some(self.product(scale, root.neg_if(is_negative)))
    }

    fn repeated_product(&mut self, base: Form, exponent: i64) -> Form {
        (0..exponent.ilog2()).rev().fold(base.clone(), |power, bit| {
            let square = self.product(power.clone(), power);
            if exponent >> bit & 1 == 1 { self.product(square, base.clone()) } else { square }
        })
    }

    /// A quotient whose divisor is known not to be zero.
    pub(in crate::exact) fn quotient(&mut self, x: Form, y: Form) -> Attempt<Form> {
        let reciprocal = self.power_unsplit(y, &Rational::from(-1))?;
        Ok(self.product(x, reciprocal))
    }

    pub(in crate::exact) fn sqrt(&mut self, x: Form) -> Attempt<Form> {
        self.power_unsplit(x, &Rational::HALF)
    }

    /// A power that is known to have a value.
    pub fn real_power(&mut self, base: Form, exponent: Form) -> Attempt<Form> {
        let exponent = self.tidy(exponent);
        if let Some(exponent) = exponent.as_rational() {
            return self.power(base, &exponent);
        }
        match self.sign(&base)? {
            Ordering::Less => Err(Unknown),
            Ordering::Equal => Ok(Rational::from(i64::from(self.sign(&exponent)?.is_eq())).into()),
            Ordering::Greater => {
                let logarithm = self.ln(base)?;
                let product = self.product(logarithm, exponent);
                self.exp(product)
            }
        }
    }

    pub fn abs(&mut self, x: Form) -> Attempt<Form> {
        static ABS: Opaque = Opaque { name: "abs", enclose: |x, _| x[0].clone().abs() };
        Ok(match self.sign(&x) {
            Ok(Ordering::Equal) => Form::default(),
            Ok(sign) => x.neg_if(sign.is_lt()),
            Err(Unknown) => self.opaque(&ABS, vec![x.clone().neg().max(x)]),
        })
    }

    /// (x + y − |x − y|) / 2.
    pub fn min(&mut self, x: Form, y: Form) -> Attempt<Form> {
        let difference = self.sub(x.clone(), y.clone());
        if let Ok(order) = self.sign(&difference) {
            return Ok(if order.is_le() { x } else { y });
        }
        let (sum, distance) = (self.add(x, y), self.abs(difference)?);
        let doubled = self.sub(sum, distance);
        Ok(self.scale(doubled, Rational::HALF))
    }
}
