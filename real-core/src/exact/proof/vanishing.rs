//! Rules that prove a form to be zero where no zero bound does. Each turns it into a simpler form
//! that is zero only if the first one is.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::numeric::FIRST_PRECISION;
use crate::ball::Mag;
use crate::exact::algebra::Atom;
use crate::exact::form::{AtomId, Monomial};
use crate::exact::{Algebra, Attempt, Form, Rational, Unknown};
use crate::lean::{Gather, sorted_by};

/// Trying one rule costs about as much as forming this many terms.
const RULE_TERMS: u64 = 32;
/// At most this many logarithms or arctangents are tried for a factor that their kind shares.
const MAX_COFACTORS: usize = 8;

impl Algebra {
    /// Whether any of the rules proves the form to be zero.
    pub(super) fn vanishes(&mut self, form: Form) -> bool {
        if !self.budget.take_terms(RULE_TERMS + form.len() as u64) {
            return false;
        }
        let parts: Vec<Form> = match self.is_algebraic(&form) {
            true => form
                .0
                .into_iter()
                .map(|(monomial, coefficient)| Form::term(monomial, coefficient))
                .collect(),
            false => self.surviving_parts(&form),
        };
        if parts.is_empty() {
            return true;
        }
        let sum = Form(parts.iter().flat_map(|part| part.0.clone()).gather());
        // A power of a sum that was too high to expand may now be low enough.
        let (_, _, sum) = self.extract_common_factor(sum);
        let sum = self.normalize(sum);
        if sum.is_zero() {
            return true;
        }
        [
            Algebra::vanishes_by_exponential,
            Algebra::vanishes_by_sine,
            Algebra::vanishes_in_pairs,
            Algebra::vanishes_by_root,
        ]
        .into_iter()
        .any(|rule| rule(self, &sum) == Ok(true))
            || self.vanishes_by_logarithm(&parts) == Ok(true)
            || parts.len() > 2 && {
                let parts = self.by_exponential_part(&sum);
                self.vanishes_by_logarithm(&parts) == Ok(true)
            }
    }

    /// The form's multiples of each product of exponentials.
    fn by_exponential_part(&self, form: &Form) -> Vec<Form> {
        let mut parts: BTreeMap<Vec<_>, Form> = BTreeMap::new();
        for (monomial, coefficient) in &form.0 {
            let powers =
                monomial.0.iter().filter(|factor| matches!(self.atom(factor.0), Atom::Exp(_)));
            parts
                .entry(powers.collect())
                .or_default()
                .0
                .insert(monomial.clone(), coefficient.clone());
        }
        parts.into_values().collect()
    }

    fn have_opposite_signs(&mut self, x: &Form, y: &Form) -> Attempt<bool> {
        let (x, y) = (self.proved_sign(x)?, self.proved_sign(y)?);
        Ok(x.is_ne() && x == y.reverse())
    }

    /// x + y = 0 if the signs are opposite and ln |x| = ln |y|.
    fn vanishes_by_logarithm(&mut self, parts: &[Form]) -> Attempt<bool> {
        let [x, y] = parts else { return Ok(false) };
        if !self.have_opposite_signs(x, y)? {
            return Ok(false);
        }
        let (x, y) = (self.ln(x.clone())?, self.ln(y.clone())?);
        Ok(self.equals(x, y))
    }

    /// A multiple of the form, by a factor that is not zero, in which some atom of a kind
    /// stands alone, and the terms that are one such atom have coprime whole coefficients.
    fn with_whole_multiples(&mut self, form: &Form, is_kind: fn(&Atom) -> bool) -> Option<Form> {
        let atoms: BTreeSet<AtomId> =
            form.atoms().filter(|&atom| is_kind(self.atom(atom))).gather();
        let mut cofactors = atoms.iter().rev().take(MAX_COFACTORS).map(|&atom| form.cofactor(atom));
        let cofactor = cofactors.find(|cofactor| {
            self.enclose(cofactor, FIRST_PRECISION).sign().is_some_and(Ordering::is_ne)
        })?;
        let form = match cofactor.as_rational() {
            Some(_) => form.clone(),
            None => self.divided(form, cofactor, &atoms)?,
        };
        let is_counted =
            |monomial: &Monomial| monomial.as_atom().is_some_and(|atom| is_kind(self.atom(atom)));
        let coefficients = form.0.iter().filter(|term| is_counted(term.0)).map(|term| term.1.abs());
        let measure =
            coefficients.reduce(|measure, coefficient| measure.common_measure(&coefficient))?;
        Some(self.scale(form, measure.recip()))
    }

    /// A quotient whose divisor is not zero, and cancels where a rational multiple of it multiplies
    /// one of the atoms.
    fn divided(&mut self, form: &Form, divisor: Form, atoms: &BTreeSet<AtomId>) -> Option<Form> {
        if let Some(quotient) = self.exact_quotient(form, &divisor) {
            return Some(quotient);
        }
        let (first, unit) = divisor.0.first_key_value()?;
        let mut cancelled = Form::default();
        for &atom in atoms {
            let alone = Monomial::power(atom, Rational::ONE);
            if let Some(coefficient) = form.0.get(&first.mul(&alone)) {
                cancelled.0.insert(alone, coefficient.mul(&unit.recip()));
            }
        }
        let multiple = self.product(cancelled.clone(), divisor.clone());
        let rest = self.sub(form.clone(), multiple);
        let rest = self.quotient(rest, divisor).ok()?;
        Some(self.add(cancelled, rest))
    }

    /// x − y = 0 if e^x = e^y, which turns sums of logarithms into products.
    fn vanishes_by_exponential(&mut self, form: &Form) -> Attempt<bool> {
        let form =
            self.with_whole_multiples(form, |atom| matches!(atom, Atom::Ln(_))).ok_or(Unknown)?;
        let (added, subtracted) = form.partition(|_, coefficient| coefficient.sign().is_gt());
        let (x, y) = (self.exp(added)?, self.exp(subtracted.neg())?);
        Ok(self.equals(x, y))
    }

    /// x = 0 if |x| ≤ 2 < π and sin x = 0, which turns sums of arctangents into products.
    fn vanishes_by_sine(&mut self, form: &Form) -> Attempt<bool> {
        let angle =
            self.with_whole_multiples(form, |atom| matches!(atom, Atom::Atan(_))).ok_or(Unknown)?;
        if self.enclose(&angle, FIRST_PRECISION).upper_abs() > Mag::pow2(1) {
            return Ok(false);
        }
        let sine = self.sin(angle)?;
        Ok(self.is_zero(&sine))
    }

    /// Removes pairs of terms that cancel, since two terms have a far lower degree than many. Sizes
    /// suggest the pairs, and a proof confirms each.
    fn vanishes_in_pairs(&mut self, form: &Form) -> Attempt<bool> {
        if form.len() <= 2 || !self.is_algebraic(form) {
            return Ok(false);
        }
        let mut terms: Vec<(Mag, Form)> = Vec::new();
        for (monomial, coefficient) in &form.0 {
            let term = Form::term(monomial.clone(), coefficient.clone());
            terms.push((self.enclose(&term, FIRST_PRECISION).upper_abs(), term));
        }
        let terms = sorted_by(terms, |a, b| a.0.cmp(&b.0));
        let mut unpaired: Vec<Form> = Vec::new();
        for (_, term) in terms {
            let pair = unpaired.last().map(|last| self.add(last.clone(), term.clone()));
            if pair.is_some_and(|pair| self.is_zero(&pair)) {
                unpaired.pop();
            } else {
                unpaired.push(term);
            }
        }
        let rest = Form(unpaired.into_iter().flat_map(|term| term.0).gather());
        Ok(rest.len() < form.len() && self.is_zero(&rest))
    }

    /// x + y = 0 if the signs are opposite and x^k = (-y)^k, which removes a k-th root from x.
    fn vanishes_by_root(&mut self, form: &Form) -> Attempt<bool> {
        let roots = form.factors().filter(|(atom, exponent)| {
            !exponent.is_integer()
                && !matches!(self.atom(*atom), Atom::Base(_) | Atom::Exp(_) | Atom::Pi)
        });
        let (atom, exponent) = roots.max().ok_or(Unknown)?;
        let (x, y) =
            form.clone().partition(|monomial, _| !monomial.exponent_of(*atom).is_integer());
        if !self.have_opposite_signs(&x, &y)? {
            return Ok(false);
        }
        let degree = exponent.denominator();
        let (x, y) = (self.power_unsplit(x, &degree)?, self.power_unsplit(y.neg(), &degree)?);
        Ok(self.equals(x, y))
    }
}
