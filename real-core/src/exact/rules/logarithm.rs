//! Exponentials and logarithms, and the hyperbolic functions through them.

use crate::exact::algebra::Atom;
use crate::exact::arithmetic::power::CommonFactor;
use crate::exact::form::Monomial;
use crate::exact::{Algebra, Attempt, Form, Rational, Unknown};

impl Algebra {
    /// e^(Σ c·m) is Π (e^m)^c, and e^(ln a) is a.
    pub fn exp(&mut self, x: Form) -> Attempt<Form> {
        let (mut factors, mut others) = (Vec::new(), Vec::new());
        for (monomial, coefficient) in self.tidy(x).0 {
            if let Some(base) = self.exp_of_lambert(&monomial) {
                others.push(self.power_unsplit(base?, &coefficient)?);
                continue;
            }
            let atom = match monomial.as_atom().map(|atom| self.atom(atom)) {
                Some(&Atom::Ln(inner)) => inner,
                _ => self.intern(Atom::Exp(monomial)),
            };
            factors.push((atom, coefficient));
        }
        let power = self.normalize(Form::term(Monomial::collect(factors), Rational::ONE));
        Ok(others.into_iter().fold(power, |power, other| self.product(power, other)))
    }

    /// The logarithm of the size of a value that is known not to be zero, without splitting it into
    /// remembered factors.
    pub(in crate::exact) fn ln_unsplit(&mut self, x: Form) -> Attempt<Form> {
        let x = self.tidy(x);
        let factored = self.factor(x, CommonFactor::Extract)?.ok_or(Unknown)?;
        let mut sum = Form::default();
        for (atom, exponent) in self.bases_of(&factored.coefficient).mul(&factored.monomial).0 {
            let logarithm = match self.atom(atom) {
                Atom::Exp(monomial) => monomial.clone(),
                _ => Monomial::power(self.intern(Atom::Ln(atom)), Rational::ONE),
            };
            sum = self.add(sum, Form::term(logarithm, exponent));
        }
        Ok(sum)
    }

    pub fn expm1(&mut self, x: Form) -> Attempt<Form> {
        let power = self.exp(x)?;
        Ok(self.sub(power, Form::one()))
    }

    pub fn ln1p(&mut self, x: Form) -> Attempt<Form> {
        let sum = self.add(x, Form::one());
        self.ln(sum)
    }

    /// (e^x + sign·e^-x) / 2.
    fn hyperbolic(&mut self, x: Form, sign: i64) -> Attempt<Form> {
        let (rising, falling) = (self.exp(x.clone())?, self.exp(x.neg())?);
        let sum = self.add(rising, falling.neg_if(sign < 0));
        Ok(self.scale(sum, Rational::HALF))
    }

    pub fn sinh(&mut self, x: Form) -> Attempt<Form> {
        self.hyperbolic(x, -1)
    }

    pub fn cosh(&mut self, x: Form) -> Attempt<Form> {
        self.hyperbolic(x, 1)
    }

    pub fn tanh(&mut self, x: Form) -> Attempt<Form> {
        let (sinh, cosh) = (self.sinh(x.clone())?, self.cosh(x)?);
        self.quotient(sinh, cosh)
    }

    /// x² + `offset`.
    pub(in crate::exact) fn square_plus(&mut self, x: &Form, offset: i64) -> Form {
        let square = self.product(x.clone(), x.clone());
        self.add(square, Rational::from(offset).into())
    }

    /// ln(x + √(x² + `offset`)).
    fn area(&mut self, x: Form, offset: i64) -> Attempt<Form> {
        let radicand = self.square_plus(&x, offset);
        let root = self.sqrt(radicand)?;
        let sum = self.add(x, root);
        self.ln(sum)
    }

    pub fn asinh(&mut self, x: Form) -> Attempt<Form> {
        let is_negative = self.sign(&x)?.is_lt();
        Ok(self.area(x.neg_if(is_negative), 1)?.neg_if(is_negative))
    }

    pub fn acosh(&mut self, x: Form) -> Attempt<Form> {
        self.area(x, -1)
    }

    pub fn atanh(&mut self, x: Form) -> Attempt<Form> {
        let (above, below) = (self.ln1p(x.clone())?, self.ln1p(x.neg())?);
        let difference = self.sub(above, below);
        Ok(self.scale(difference, Rational::HALF))
    }
}
