//! The special functions: their classical values, symmetries and recurrences.
//!
//! Each rule writes its value through as few atoms as it can, so that two routes to one value meet.
//! An atom that is known to be positive keeps its sign however small it is.

mod bessel;
mod erf;
mod gamma;
mod integrals;
mod lambert;
mod zeta;

use std::cmp::Ordering;

use crate::Rounding;
use crate::ball::{Ball, Mag};
use crate::exact::algebra::Atom;
use crate::exact::proof::numeric::FIRST_PRECISION;
use crate::exact::{Algebra, Attempt, Form, Nearby, Opaque, Rational, Unknown};

/// A recurrence is followed for at most this many steps, since each can add terms.
const MAX_STEPS: i64 = 64;

/// Declares the atom of a kernel. One that declines to work gives (−∞, ∞).
macro_rules! opaque {
    ($name:ident = |$x:pat_param, $precision:ident| $outcome:expr) => {
        static $name: $crate::exact::Opaque = $crate::exact::Opaque {
            name: stringify!($name),
            enclose: |$x, $precision| $outcome.unwrap_or_else(|_| $crate::ball::Ball::unbounded()),
        };
    };
}
use opaque;

fn whole(n: i64) -> Form {
    Rational::from(n).into()
}

impl Algebra {
    /// A function's value where it is known to be positive.
    fn positive(&mut self, function: &'static Opaque, arguments: Vec<Form>) -> Form {
        let arguments = arguments.into_iter().map(|x| self.representative(x)).collect();
        self.form_of(Atom::Positive(function, arguments))
    }

    /// An odd function, from its values at positive arguments.
    fn odd(
        &mut self,
        x: Form,
        of_size: impl FnOnce(&mut Algebra, Form) -> Attempt<Form>,
    ) -> Attempt<Form> {
        match self.sign(&x)? {
            Ordering::Equal => Ok(Form::default()),
            sign => Ok(of_size(self, x.neg_if(sign.is_lt()))?.neg_if(sign.is_lt())),
        }
    }

    fn order(&mut self, x: &Form, edge: Rational) -> Attempt<Ordering> {
        let difference = self.sub(x.clone(), edge.into());
        self.sign(&difference)
    }

    fn rough(&mut self, x: &Form) -> Ball {
        self.enclose(x, FIRST_PRECISION)
    }

    fn times_pi(&mut self, x: Form) -> Form {
        let pi = self.pi();
        self.product(x, pi)
    }

    /// The floor of a value below 2^40 in size, and what is left. That is written as a fraction if it
    /// is 0 or 1/2, and otherwise proved to be neither.
    fn split_whole(&mut self, x: &Form) -> Attempt<(i64, Form)> {
        let ball = self.rough(x);
        let mut nearby =
            Some(ball).filter(|ball| ball.upper_abs() < Mag::pow2(40)).and_then(Nearby::new);
        let nearby = nearby.as_mut().ok_or(Unknown)?;
        let side = self.order(x, nearby.boundary())?;
        nearby.side = Some(side);
        let floor = Rational::from(&nearby.round(Rounding::Floor).ok_or(Unknown)?);
        let x = if side.is_eq() { nearby.boundary().into() } else { x.clone() };
        Ok((floor.to_i64().ok_or(Unknown)?, self.sub(x, floor.into())))
    }

    /// The first argument of the earliest atom of these functions from which `x` is a few whole steps
    /// away, and the steps. Its second argument must be `other`, if there is one. With no such atom,
    /// `x` is its own start.
    fn start_of_steps(
        &mut self,
        functions: &[&Opaque],
        x: Form,
        other: Option<&Form>,
    ) -> (Form, i64) {
        let other = other.map(|other| self.representative(other.clone()));
        let starts: Vec<Form> = (self.entries.iter())
            .filter_map(|entry| match &*entry.atom {
                Atom::Opaque(function, arguments) | Atom::Positive(function, arguments)
                    if functions.contains(function) && arguments.get(1) == other.as_ref() =>
                {
                    arguments.first().cloned()
                }
                _ => None,
            })
            .collect();
        for start in starts {
            if !self.budget.take_terms(start.len() as u64) {
                break;
            }
            let steps = self.sub(x.clone(), start.clone()).to_i64();
            if let Some(steps) = steps.filter(|steps| steps.unsigned_abs() <= MAX_STEPS as u64) {
                return (start, steps);
            }
        }
        (x, 0)
    }

    /// The argument of the function's atom, if the form is that atom and nothing more.
    fn argument_of(&self, form: &Form, function: &Opaque) -> Option<Form> {
        let (monomial, coefficient) = form.as_term()?;
        match self.atom(monomial.as_atom().filter(|_| *coefficient == Rational::ONE)?) {
            Atom::Opaque(own, arguments) | Atom::Positive(own, arguments) if *own == function => {
                arguments.first().cloned()
            }
            _ => None,
        }
    }
}
