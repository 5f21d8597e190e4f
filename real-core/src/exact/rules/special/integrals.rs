//! The exponential, sine, cosine and complete elliptic integrals.

use std::cmp::Ordering;

use super::opaque;
use crate::ball::Ball;
use crate::exact::{Algebra, Attempt, Form, Opaque, Rational};
use crate::kernels::special;

opaque!(EI = |x, precision| special::ei(&x[0], precision));
opaque!(NEGATED_EI = |x, precision| special::ei(&x[0], precision).map(Ball::neg));
opaque!(SI = |x, precision| special::si(&x[0], precision));
opaque!(CI = |x, precision| special::ci(&x[0], precision));
opaque!(ELLIPTIC_K = |x, precision| special::elliptic_k(&x[0], precision));
opaque!(ELLIPTIC_E = |x, precision| special::elliptic_e(&x[0], precision));

impl Algebra {
    pub fn ei(&mut self, x: Form) -> Attempt<Form> {
        Ok(match self.sign(&x)? {
            Ordering::Less => self.positive(&NEGATED_EI, vec![x]).neg(),
            _ => self.opaque(&EI, vec![x]),
        })
    }

    pub fn si(&mut self, x: Form) -> Attempt<Form> {
        self.odd(x, |algebra, size| Ok(algebra.positive(&SI, vec![size])))
    }

    pub fn ci(&mut self, x: Form) -> Attempt<Form> {
        Ok(self.opaque(&CI, vec![x]))
    }

    pub fn elliptic_k(&mut self, m: Form) -> Attempt<Form> {
        Ok(self.elliptic(&ELLIPTIC_K, m))
    }

    pub fn elliptic_e(&mut self, m: Form) -> Attempt<Form> {
        Ok(if self.equals(m.clone(), Form::one()) {
            Form::one()
        } else {
            self.elliptic(&ELLIPTIC_E, m)
        })
    }

    fn elliptic(&mut self, function: &'static Opaque, m: Form) -> Form {
        if self.is_zero(&m) {
            self.half_turns(Rational::HALF)
        } else {
            self.positive(function, vec![m])
        }
    }
}
