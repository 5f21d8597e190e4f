//! Recognises a form as a fraction, as irrational, or as equal to an earlier argument of a function.

use super::numeric::FIRST_PRECISION;
use crate::ball::Precision;
use crate::exact::algebra::Atom;
use crate::exact::convergents::{MAX_DENOMINATOR_BITS, convergent, isolates};
use crate::exact::form::AtomId;
use crate::exact::{Algebra, Attempt, Form, Rational, Unknown};

/// An argument is tested for being a fraction with a denominator of up to this many bits.
const GUESSED_DENOMINATOR_BITS: u64 = 24;
/// A new argument is compared with this many before it.
const REMEMBERED_ARGUMENTS: usize = 16;

impl Algebra {
    /// The same value, with the parts that are fractions in disguise written as fractions.
    pub(in crate::exact) fn tidy(&mut self, form: Form) -> Form {
        if let Some(value) = self.disguised_fraction(&form) {
            return value.into();
        } else if self.is_algebraic(&form) || !self.may_be_disguised(&form) {
            return form;
        }
        let mut sum = Form::default();
        for (monomial, coefficient) in self.by_transcendental_part(&form) {
            let coefficient = self.disguised_fraction(&coefficient).map_or(coefficient, Form::from);
            sum.0.extend(coefficient.0.into_iter().map(|(own, value)| (own.mul(&monomial), value)));
        }
        sum
    }

    /// Whether the form has atoms between which there can be relations that it does not show.
    fn may_be_disguised(&self, form: &Form) -> bool {
        form.atoms().any(|atom| !matches!(self.atom(atom), Atom::Pi | Atom::Base(_) | Atom::Exp(_)))
    }

    fn disguised_fraction(&mut self, form: &Form) -> Option<Rational> {
        if !self.may_be_disguised(form) {
            return None;
        }
        let candidate = convergent(&self.enclose(form, FIRST_PRECISION), GUESSED_DENOMINATOR_BITS)?;
        self.equals(form.clone(), candidate.clone().into()).then_some(candidate)
    }

    /// An earlier argument of a function that is proved equal to this one, or else this one.
    pub(in crate::exact) fn representative(&mut self, form: Form) -> Form {
        if self.arguments.contains(&form) {
            return form;
        }
        for earlier in self.arguments.clone() {
            if !self.may_be_disguised(&form) && !self.may_be_disguised(&earlier) {
                continue;
            }
            let ball = self.enclose(&earlier, FIRST_PRECISION);
            let is_close =
                ball.accuracy() > 32 && ball.overlaps(&self.enclose(&form, FIRST_PRECISION));
            if is_close && self.equals(form.clone(), earlier.clone()) {
                return earlier;
            }
        }
        if self.budget.take_terms(form.len() as u64) {
            self.arguments.truncate(REMEMBERED_ARGUMENTS - 1);
            self.arguments.insert(0, form.clone());
        }
        form
    }

    /// The value as a fraction, or none if it is irrational.
    pub fn fraction(&mut self, form: Form) -> Attempt<Option<Rational>> {
        let form = self.tidy(form);
        if let Some(value) = form.as_rational() {
            Ok(Some(value))
        } else if self.is_algebraic(&form) {
            self.algebraic_fraction(form)
        } else if self.is_transcendental(&form) {
            Ok(None)
        } else {
            self.tactics.note_failure();
            Err(Unknown)
        }
    }

    /// The zero bound limits the denominator, which leaves one candidate to test.
    fn algebraic_fraction(&mut self, form: Form) -> Attempt<Option<Rational>> {
        let bound = self
            .zero_bound(&form)
            .filter(|bound| bound.denominator_bits <= MAX_DENOMINATOR_BITS)
            .ok_or(Unknown)?;
        let mut bits = 2 * bound.denominator_bits + FIRST_PRECISION.0;
        while bits <= self.longest_precision(bound.cost) {
            let ball = self.enclose(&form, Precision(bits));
            if isolates(&ball, bound.denominator_bits) {
                let Some(candidate) = convergent(&ball, bound.denominator_bits) else {
                    return Ok(None);
                };
                let difference = self.sub(form, candidate.clone().into());
                return Ok(self.sign(&difference)?.is_eq().then_some(candidate));
            }
            bits *= 4;
        }
        Err(Unknown)
    }

    /// Whether the form is a polynomial, not constant, in roots of one transcendental atom and
    /// their reciprocals, with algebraic coefficients. Such a value is transcendental too.
    fn is_transcendental(&mut self, form: &Form) -> bool {
        let mut atoms =
            form.atoms().filter(|atom| !self.entries[atom.0].is_algebraic).collect::<Vec<_>>();
        atoms.dedup();
        let [atom] = atoms[..] else { return false };
        let groups = self.by_transcendental_part(form);
        self.is_transcendental_atom(atom)
            && groups.iter().any(|(monomial, coefficient)| {
                !monomial.0.is_empty() && self.sign(coefficient).is_ok_and(|sign| sign.is_ne())
            })
    }

    /// By the Lindemann–Weierstrass theorem: π, and these functions of an algebraic number other than
    /// the one at which they are 0 or 1.
    fn is_transcendental_atom(&mut self, atom: AtomId) -> bool {
        let argument = match self.atom(atom) {
            Atom::Pi => return true,
            Atom::Exp(exponent) => Form::term(exponent.clone(), Rational::ONE),
            Atom::Cos(argument) | Atom::Sin(argument) | Atom::Atan(argument) => argument.clone(),
            &Atom::Ln(inner) => self.sub(Form::atom(inner), Form::one()),
            _ => return false,
        };
        self.is_algebraic(&argument) && self.sign(&argument).is_ok_and(|sign| sign.is_ne())
    }
}
