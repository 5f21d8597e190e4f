//! Proves the sign of a form: by balls, by a zero bound, or by the rules for a form that vanishes.

use std::cmp::Ordering;

use super::numeric::FIRST_PRECISION;
use super::zero_bound::ZeroBound;
use crate::ball::{Mag, Precision};
use crate::exact::algebra::Atom;
use crate::exact::form::{AtomId, Monomial};
use crate::exact::{Algebra, Attempt, Form, Rational, Unknown};
use crate::lean::Gather;

/// A proof may take the time of this many products at the longest precision that it is allowed.
const PRODUCTS_AT_FULL_LENGTH: u64 = 512;
/// At most this many denominators are multiplied away.
const MAX_DENOMINATORS: usize = 256;

impl Algebra {
    /// The same value over a common denominator and without the parts that vanish, so that what is
    /// left of a near cancellation can be computed directly.
    pub fn simplify(&mut self, form: Form) -> Form {
        if self.is_algebraic(&form) {
            return form;
        }
        let (numerator, denominator) = self.numerator(form);
        let numerator =
            Form(self.surviving_parts(&numerator).into_iter().flat_map(|part| part.0).gather());
        self.product(numerator, Form::term(denominator.pow(&Rational::from(-1)), Rational::ONE))
    }

    pub fn sign(&mut self, form: &Form) -> Attempt<Ordering> {
        self.proved_sign(form).or_else(|Unknown| {
            // Roots of coprime integers are linearly independent, so this one is likely not zero.
            let is_radical = form.factors().all(|(atom, exponent)| {
                matches!(self.atom(*atom), Atom::Base(_)) && exponent.floor().is_zero()
            });
            let longest = match is_radical {
                true => self.longest_precision(form.len() as u64 * 4),
                false => self.likely_precision(form),
            };
            self.refine(form, longest, None).inspect_err(|Unknown| self.tactics.note_failure())
        })
    }

    /// A form that is not zero is seldom much smaller than its longest coefficient allows.
    fn likely_precision(&self, form: &Form) -> u64 {
        let bound = self.is_algebraic(form).then(|| self.zero_bound(form)).flatten();
        let likely =
            bound.map_or(0, |bound| (2 * bound.length).min(self.longest_precision(bound.cost)));
        likely.max(self.budget.numeric_bits)
    }

    /// Whether the form is proved to be zero.
    pub(in crate::exact) fn is_zero(&mut self, form: &Form) -> bool {
        self.proved_sign(form) == Ok(Ordering::Equal)
    }

    /// Whether two forms are proved to be equal.
    pub(in crate::exact) fn equals(&mut self, x: Form, y: Form) -> bool {
        let difference = self.sub(x, y);
        self.is_zero(&difference)
    }

    pub(super) fn proved_sign(&mut self, form: &Form) -> Attempt<Ordering> {
        match form.as_term() {
            _ if form.is_zero() => return Ok(Ordering::Equal),
            Some((_, coefficient)) if form.atoms().all(|atom| self.atom(atom).is_positive()) => {
                return Ok(coefficient.sign());
            }
            _ => {}
        }
        if let Some(sign) = self.enclose(form, FIRST_PRECISION).sign() {
            return Ok(sign);
        }
        self.nested(|algebra| {
            let (numerator, _) = algebra.numerator(form.clone());
            if numerator.is_zero() || algebra.vanishes_by_roots_of_unity(&numerator) {
                return Ok(Ordering::Equal);
            }
            if let Some(bound) = algebra.affordable_bound(form) {
                // Cancellation inside the form comes on top of the bound, and is no larger.
                return algebra.refine(
                    form,
                    2 * algebra.budget.proof_bits.max(bound.precision + 512),
                    Some(bound.bits),
                );
            }
            if algebra.vanishes(numerator) { Ok(Ordering::Equal) } else { Err(Unknown) }
        })
    }

    pub(super) fn longest_precision(&self, cost: u64) -> u64 {
        let bits = self.budget.proof_bits;
        bits.min(bits * PRODUCTS_AT_FULL_LENGTH / cost.max(1))
    }

    fn affordable_bound(&self, form: &Form) -> Option<ZeroBound> {
        let bound = self.is_algebraic(form).then(|| self.zero_bound(form))??;
        (bound.precision <= self.longest_precision(bound.cost)).then_some(bound)
    }

    /// Narrows the form's ball until it excludes zero or lies within the zero bound.
    fn refine(&mut self, form: &Form, longest: u64, zero_bits: Option<u64>) -> Attempt<Ordering> {
        let mut bits = FIRST_PRECISION.0;
        loop {
            let ball = self.enclose(form, Precision(bits));
            if let Some(sign) = ball.sign() {
                return Ok(sign);
            }
            let missing = match zero_bits.map(|bits| bits as i64) {
                Some(zero_bits) if ball.upper_abs() <= Mag::pow2(-zero_bits) => {
                    return Ok(Ordering::Equal);
                }
                Some(zero_bits) => (ball.upper_abs().exponent() + zero_bits) as u64 + 64,
                None => u64::MAX,
            };
            if bits >= longest || crate::interrupt::check().is_err() {
                return Err(Unknown);
            }
            bits = (bits + missing.clamp(bits / 8, 7 * bits)).min(longest);
        }
    }

    /// A multiple of the form in which no sum divides, and the factor, which is not zero.
    fn numerator(&mut self, mut form: Form) -> (Form, Monomial) {
        let mut denominator = Monomial::default();
        for _ in 0..MAX_DENOMINATORS {
            let has_relations = |atom: AtomId| {
                matches!(
                    self.atom(atom),
                    Atom::Group(_) | Atom::Cos(_) | Atom::Sin(_) | Atom::CosPi(..)
                )
            };
            let divisors = form
                .factors()
                .filter(|(atom, exponent)| exponent.sign().is_lt() && has_relations(*atom));
            let Some((atom, exponent)) =
                divisors.map(|(atom, exponent)| (*atom, exponent.floor().neg())).max()
            else {
                break;
            };
            let factor = Monomial::power(atom, exponent);
            denominator = denominator.mul(&factor);
            form = self.product(form, Form::term(factor, Rational::ONE));
        }
        (form, denominator)
    }

    /// The form's multiples of each transcendental product, except those proved to be zero.
    pub(super) fn surviving_parts(&mut self, form: &Form) -> Vec<Form> {
        let mut groups = self.by_transcendental_part(form);
        groups.retain(|_, coefficient| !self.is_zero(coefficient));
        let part = |(monomial, coefficient): (Monomial, Form)| {
            Form(coefficient.0.into_iter().map(|(own, value)| (own.mul(&monomial), value)).gather())
        };
        groups.into_iter().map(part).collect()
    }
}
