//! Enclosures of forms.

use crate::ball::{Ball, Precision};
use crate::exact::algebra::Atom;
use crate::exact::form::{AtomId, Monomial};
use crate::exact::{Algebra, Form, Rational};
use crate::kernels::elementary;

pub(in crate::exact) const FIRST_PRECISION: Precision = Precision(128);
/// Enclosing a term, or an atom to each thousand bits, costs about this many operations on balls.
const WORK_PER_TERM: u64 = 8;
const WORK_PER_ATOM: u64 = 32;

impl Algebra {
    pub(in crate::exact) fn enclose(&mut self, form: &Form, precision: Precision) -> Ball {
        for id in self.reachable(form, |entry| entry.ball.0 >= precision) {
            let ball = self.atom_ball(self.atom(id), precision);
            crate::work::spend(WORK_PER_ATOM * (1 + precision.0 / 1024));
            if crate::interrupt::check().is_err() {
                return Ball::unbounded();
            }
            self.entries[id.0].ball = (precision, ball);
        }
        crate::work::spend(WORK_PER_TERM * (form.len() as u64 + 1));
        self.form_ball(form, precision)
    }

    fn atom_ball(&self, atom: &Atom, precision: Precision) -> Ball {
        let of = |form: &Form| self.form_ball(form, precision);
        match atom {
            Atom::Pi => crate::kernels::constants::pi(precision),
            Atom::Base(base) => Ball::from_bigint(base),
            Atom::Exp(exponent) => self.monomial_ball(exponent, precision),
            Atom::Ln(inner) => {
                elementary::ln(&self.power_ball(*inner, &Rational::ONE, precision), precision)
            }
            Atom::Group(form) | Atom::Sealed(form) => of(form),
            &Atom::CosPi(Rational::Small(multiple, _), Some(unit)) => {
                cos_of_multiple(&self.entries[unit.0].ball.1, multiple, precision)
            }
            Atom::CosPi(r, _) => elementary::cos(
                &crate::kernels::constants::pi(precision).mul(&r.ball(precision), precision),
                precision,
            ),
            Atom::Cos(angle) => elementary::cos(&of(angle), precision),
            Atom::Sin(angle) => elementary::sin(&of(angle), precision),
            Atom::Atan(slope) => elementary::atan(&of(slope), precision),
            Atom::Opaque(function, arguments) | Atom::Positive(function, arguments) => {
                (function.enclose)(&arguments.iter().map(of).collect::<Vec<_>>(), precision)
            }
            Atom::Unknown(_) => Ball::unbounded(),
        }
    }

    fn form_ball(&self, form: &Form, precision: Precision) -> Ball {
        form.0.iter().fold(Ball::zero(), |sum, (monomial, coefficient)| {
            if crate::interrupt::check().is_err() {
                return Ball::unbounded();
            }
            sum.add(
                &self
                    .monomial_ball(monomial, precision)
                    .mul(&coefficient.ball(precision), precision),
                precision,
            )
        })
    }

    fn monomial_ball(&self, monomial: &Monomial, precision: Precision) -> Ball {
        let powers =
            monomial.0.iter().map(|(atom, exponent)| self.power_ball(*atom, exponent, precision));
        powers.reduce(|product, power| product.mul(&power, precision)).unwrap_or_else(Ball::one)
    }

    /// An atom with a fractional exponent is positive, as the root and the logarithm need.
    fn power_ball(&self, atom: AtomId, exponent: &Rational, precision: Precision) -> Ball {
        let ball = &self.entries[atom.0].ball.1;
        let exp_of_multiple = |ball: &Ball| {
            elementary::exp(&ball.mul(&exponent.ball(precision + 64), precision + 64), precision)
        };
        match (self.atom(atom), exponent) {
            (Atom::Exp(_), _) => exp_of_multiple(ball),
            (_, Rational::Small(1, 1)) => ball.rounded(precision),
            _ if exponent.is_integer() => ball.pow(&exponent.numerator_int(), precision),
            (_, &Rational::Small(_, 2)) => {
                ball.sqrt(precision).pow(&exponent.numerator_int(), precision)
            }
            (_, &Rational::Small(_, degree)) => {
                ball.root(degree.into(), precision).pow(&exponent.numerator_int(), precision)
            }
            _ => exp_of_multiple(&elementary::ln(ball, precision)),
        }
    }
}

/// cos(nθ) from cos θ, for n ≥ 1, by cos 2kθ = 2cos² kθ − 1 and cos (2k+1)θ = 2cos kθ·cos (k+1)θ − cos θ.
fn cos_of_multiple(cos: &Ball, n: i64, precision: Precision) -> Ball {
    let double = |x: &Ball| x.sqr(precision).mul_2exp(1).sub(&Ball::one(), precision);
    let ladder = (0..n.ilog2()).rev().fold((cos.clone(), double(cos)), |(low, high), bit| {
        let middle = low.mul(&high, precision).mul_2exp(1).sub(cos, precision);
        if n >> bit & 1 == 1 { (middle, double(&high)) } else { (double(&low), middle) }
    });
    ladder.0
}
