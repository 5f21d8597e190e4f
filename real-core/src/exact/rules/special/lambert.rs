//! Lambert's function. A few guesses at `w` are tried in `w e^w = x`.

use super::{opaque, whole};
use crate::exact::algebra::Atom;
use crate::exact::convergents::convergent;
use crate::exact::form::Monomial;
use crate::exact::{Algebra, Attempt, Form, Opaque, Rational};
use crate::kernels::special;

/// A guess is a fraction with a denominator of up to this many bits.
const GUESSED_DENOMINATOR_BITS: u64 = 12;

opaque!(LAMBERT = |x, precision| special::lambert_w(&x[0], precision));
opaque!(LOWER_LAMBERT = |x, precision| special::lambert_w_lower(&x[0], precision));

impl Algebra {
    pub fn lambert_w(&mut self, x: Form) -> Attempt<Form> {
        if self.sign(&x)?.is_eq() {
            return Ok(Form::default());
        }
        self.lambert(&LAMBERT, x)
    }

    pub fn lambert_w_lower(&mut self, x: Form) -> Attempt<Form> {
        self.lambert(&LOWER_LAMBERT, x)
    }

    /// `e^w = x / w`, if the monomial is an atom `w = W(x)`. That is never zero.
    pub(in crate::exact) fn exp_of_lambert(
        &mut self,
        monomial: &Monomial,
    ) -> Option<Attempt<Form>> {
        let w = Form::atom(monomial.as_atom()?);
        let x = self.argument_of(&w, &LAMBERT).or(self.argument_of(&w, &LOWER_LAMBERT))?;
        Some(self.quotient(x, w))
    }

    /// For an `x` that is not zero.
    fn lambert(&mut self, branch: &'static Opaque, x: Form) -> Attempt<Form> {
        let atom = self.opaque(branch, vec![x.clone()]);
        for w in self.guesses(&x, &atom) {
            let Ok(power) = self.exp(w.clone()) else { continue };
            let product = self.product(w.clone(), power);
            // Each side of -1 has one solution at most.
            let is_on_branch = |side: std::cmp::Ordering| {
                if *branch == LAMBERT { side.is_ge() } else { side.is_le() }
            };
            if self.equals(product, x.clone())
                && self.order(&w, (-1).into()).is_ok_and(is_on_branch)
            {
                return Ok(w);
            }
        }
        Ok(atom)
    }

    /// -1, a fraction near the value, the exponent of the exponentials in `x`, and a fraction times a
    /// logarithm in `x`.
    fn guesses(&mut self, x: &Form, value: &Form) -> Vec<Form> {
        let (mut exponent, mut units) = (Form::default(), vec![Form::one()]);
        for (atom, power) in x.0.keys().next().map_or(&[][..], |monomial| &monomial.0) {
            match self.atom(*atom) {
                Atom::Exp(monomial) => {
                    let term = Form::term(monomial.clone(), power.clone());
                    exponent = self.add(exponent, term);
                }
                Atom::Ln(_) => units.push(Form::atom(*atom)),
                _ => {}
            }
        }
        let (mut guesses, value) = (vec![whole(-1), exponent], self.rough(value));
        for unit in units {
            let multiple = value.div(&self.rough(&unit), super::FIRST_PRECISION);
            let fraction: Option<Rational> = convergent(&multiple, GUESSED_DENOMINATOR_BITS);
            guesses.extend(fraction.map(|fraction| self.scale(unit, fraction)));
        }
        guesses
    }
}
