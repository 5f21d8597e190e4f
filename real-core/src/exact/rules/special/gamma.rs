//! The gamma family. An argument is stepped down to between 0 and 1, and reflected to at most 1/2.

use super::{MAX_STEPS, opaque, whole};
use crate::exact::{Algebra, Attempt, Form, Opaque, Rational, Unknown};
use crate::kernels::elementary::MAX_FACTORIAL;
use crate::kernels::special;

/// A step from a fraction adds no terms, so that many more of them are followed.
const MAX_FRACTION_STEPS: i64 = 4096;

opaque!(GAMMA = |x, precision| special::gamma(&x[0], precision));
opaque!(LN_GAMMA = |x, precision| special::ln_gamma(&x[0], precision));
opaque!(DIGAMMA = |x, precision| special::digamma(&x[0], precision));
opaque!(BETA = |x, precision| special::beta(&x[0], &x[1], precision));
opaque!(GAMMA_P = |x, precision| special::gamma_p(&x[0], &x[1], precision));
opaque!(GAMMA_Q = |x, precision| special::gamma_q(&x[0], &x[1], precision));

/// An argument that is no pole.
enum Argument {
    /// A start, and the whole steps from there to the argument. No pole lies on the way.
    Stepped(Start, i64),
    /// It is far below zero, and not whole.
    Negative,
}

enum Start {
    One,
    Half,
    /// Between 1/2 and 1.
    Reflected(Form),
    /// Between 0 and 1/2, or large.
    Own(Form),
}

impl Start {
    fn form(&self) -> Form {
        match self {
            Start::One => Form::one(),
            Start::Half => Rational::HALF.into(),
            Start::Reflected(x) | Start::Own(x) => x.clone(),
        }
    }
}

impl Algebra {
    /// DLMF 5.4.6, 5.5.1 and 5.5.3.
    pub fn gamma(&mut self, x: Form) -> Attempt<Form> {
        let x = self.tidy(x);
        let is_factorial = |&n: &i64| (1..=MAX_FACTORIAL as i64 + 1).contains(&n);
        if let Some(n) = x.to_i64().filter(is_factorial) {
            return self.factorial(whole(n - 1));
        }
        let Argument::Stepped(start, steps) = self.stepped(&GAMMA, &x)? else {
            return self.reflected_gamma(x);
        };
        let value = match &start {
            Start::One => Form::one(),
            Start::Half => {
                let pi = self.pi();
                self.sqrt(pi)?
            }
            Start::Reflected(x) => self.reflected_gamma(x.clone())?,
            Start::Own(x) => self.positive(&GAMMA, vec![x.clone()]),
        };
        self.passed(&start.form(), steps).into_iter().try_fold(value, |value, factor| {
            if steps < 0 { self.div(value, factor) } else { Ok(self.mul(value, factor)) }
        })
    }

    fn reflected_gamma(&mut self, x: Form) -> Attempt<Form> {
        let (mirror, angle, pi) = (self.sub(Form::one(), x.clone()), self.times_pi(x), self.pi());
        let (mirrored, sine) = (self.gamma(mirror)?, self.sin(angle)?);
        let quotient = self.div(pi, sine)?;
        self.div(quotient, mirrored)
    }

    pub fn ln_gamma(&mut self, x: Form) -> Attempt<Form> {
        // Further out, Γ itself may be past the exponent range.
        if self.split_whole(&x).is_err() {
            return Ok(self.opaque(&LN_GAMMA, vec![x]));
        }
        let gamma = self.gamma(x)?;
        self.ln(gamma)
    }

    /// DLMF 5.4.12, 5.4.13, 5.5.2 and 5.5.4.
    pub fn digamma(&mut self, x: Form) -> Attempt<Form> {
        let x = self.tidy(x);
        let Argument::Stepped(start, steps) = self.stepped(&DIGAMMA, &x)? else {
            return self.reflected_digamma(x);
        };
        let value = match &start {
            Start::One => self.euler_gamma()?.neg(),
            Start::Half => {
                let (euler, logarithm) = (self.euler_gamma()?, self.ln(whole(4))?);
                self.add(euler, logarithm).neg()
            }
            Start::Reflected(x) => self.reflected_digamma(x.clone())?,
            Start::Own(x) => self.opaque(&DIGAMMA, vec![x.clone()]),
        };
        self.passed(&start.form(), steps).into_iter().try_fold(value, |value, factor| {
            let inverse = self.quotient(Form::one(), factor)?;
            Ok(self.add(value, inverse.neg_if(steps < 0)))
        })
    }

    fn reflected_digamma(&mut self, x: Form) -> Attempt<Form> {
        let (mirror, angle) = (self.sub(Form::one(), x.clone()), self.times_pi(x));
        let (mirrored, cotangent) = (self.digamma(mirror)?, self.cot(angle)?);
        let pole = self.times_pi(cotangent);
        Ok(self.sub(mirrored, pole))
    }

    /// DLMF 5.12.1.
    pub fn beta(&mut self, a: Form, b: Form) -> Attempt<Form> {
        let sum = self.add(a.clone(), b.clone());
        let (Ok(_), Ok(_), Ok((floor, rest))) =
            (self.split_whole(&a), self.split_whole(&b), self.split_whole(&sum))
        else {
            return Ok(self.opaque(&BETA, if a < b { vec![a, b] } else { vec![b, a] }));
        };
        if floor <= 0 && rest.is_zero() {
            return Ok(Form::default());
        }
        let (first, second, both) = (self.gamma(a)?, self.gamma(b)?, self.gamma(sum)?);
        let product = self.mul(first, second);
        self.div(product, both)
    }

    pub fn gamma_p(&mut self, a: Form, x: Form) -> Attempt<Form> {
        let upper = self.gamma_q(a, x)?;
        Ok(self.sub(Form::one(), upper))
    }

    /// DLMF 8.4.5, 8.4.6 and 8.8.6: `Q(a + 1, x) = Q(a, x) + x^a e^-x / Γ(a + 1)`.
    pub fn gamma_q(&mut self, a: Form, x: Form) -> Attempt<Form> {
        if self.sign(&x)?.is_eq() {
            return Ok(Form::one());
        }
        let (a, decay) = (self.tidy(a), self.exp(x.clone().neg())?);
        let doubled = a.as_rational().and_then(|a| a.add(&a).to_i64());
        let (start, steps, value) = match doubled.filter(|&doubled| doubled <= 2 * MAX_STEPS) {
            Some(doubled) if doubled % 2 == 0 => (Form::one(), doubled / 2 - 1, decay.clone()),
            Some(doubled) => {
                let root = self.sqrt(x.clone())?;
                (Rational::HALF.into(), doubled / 2, self.erfc(root)?)
            }
            None => {
                let (start, steps) = self.start_of_steps(&[&GAMMA_P, &GAMMA_Q], a, Some(&x));
                // The atom is the smaller of the two.
                let (excess, arguments) =
                    (self.sub(x.clone(), start.clone()), vec![start.clone(), x.clone()]);
                let value = if self.sign(&excess)?.is_gt() {
                    self.positive(&GAMMA_Q, arguments)
                } else {
                    let lower = self.positive(&GAMMA_P, arguments);
                    self.sub(Form::one(), lower)
                };
                (start, steps, value)
            }
        };
        self.passed(&start, steps).into_iter().try_fold(value, |value, a| {
            let (power, next) = (self.real_power(x.clone(), a.clone())?, self.add(a, Form::one()));
            let (above, below) = (self.product(power, decay.clone()), self.gamma(next)?);
            let term = self.div(above, below)?;
            Ok(self.add(value, term.neg_if(steps < 0)))
        })
    }

    fn stepped(&mut self, function: &Opaque, x: &Form) -> Attempt<Argument> {
        let most = if x.as_rational().is_some() { MAX_FRACTION_STEPS } else { MAX_STEPS };
        let bits = x.coefficient_bits() + 16;
        let is_near = |algebra: &mut Algebra, steps: i64| {
            let count = steps.unsigned_abs();
            steps.abs() <= most && algebra.budget.take_arithmetic(count, count * bits, bits)
        };
        match self.split_whole(x) {
            Ok((steps, rest)) if rest.is_zero() && steps <= 0 => Err(Unknown),
            Ok((steps, rest)) if is_near(self, steps) => Ok(if rest.is_zero() {
                Argument::Stepped(Start::One, steps - 1)
            } else {
                let start = match self.order(&rest, Rational::HALF)? {
                    std::cmp::Ordering::Less => Start::Own(rest),
                    std::cmp::Ordering::Equal => Start::Half,
                    std::cmp::Ordering::Greater => Start::Reflected(rest),
                };
                Argument::Stepped(start, steps)
            }),
            // It is no pole, so if it is negative it is not whole.
            _ if self.sign(x)?.is_lt() => Ok(Argument::Negative),
            _ => {
                let (start, steps) = self.start_of_steps(&[function], x.clone(), None);
                Ok(Argument::Stepped(Start::Own(start), steps))
            }
        }
    }

    /// The lower end of each step on the way from `start`.
    fn passed(&mut self, start: &Form, steps: i64) -> Vec<Form> {
        (steps.min(0)..steps.max(0)).map(|k| self.add(start.clone(), whole(k))).collect()
    }
}
