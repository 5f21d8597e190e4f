//! The result of a proof: the value is zero, or it has a sign and a simpler form to be enclosed.

use std::cmp::Ordering;

use super::numeric::FIRST_PRECISION;
use crate::ball::{Ball, Precision};
use crate::exact::algebra::Atom;
use crate::exact::{Algebra, Form};

pub(crate) enum Verdict {
    Zero,
    NonZero(Box<NonZero>),
}

/// A value that is not zero, in a form from which what cancels symbolically is gone.
pub(crate) struct NonZero {
    algebra: Algebra,
    form: Form,
    sign: Ordering,
    /// A precision, and the enclosure at it. That excludes zero if any within the budget does.
    separating: (Precision, Ball),
}

impl Algebra {
    /// The verdict on a form whose sign has been found.
    pub fn verdict(mut self, form: Form, sign: Ordering) -> Verdict {
        if sign.is_eq() {
            return Verdict::Zero;
        }
        let finest = self
            .entries
            .iter()
            .map(|entry| entry.ball.0)
            .filter(|precision| precision.0 < u64::MAX)
            .max();
        let longest = finest.unwrap_or(FIRST_PRECISION).max(Precision(form.coefficient_bits() * 4));
        let mut separating = (FIRST_PRECISION, self.enclose(&form, FIRST_PRECISION));
        while separating.1.sign().is_none() && separating.0 < longest {
            let precision = Precision(separating.0.0 * 4).min(longest);
            separating = (precision, self.enclose(&form, precision));
        }
        Verdict::NonZero(Box::new(NonZero { algebra: self, form, sign, separating }))
    }
}

impl NonZero {
    pub fn sign(&self) -> Ordering {
        self.sign
    }

    /// The value is below 2 to this power in size.
    pub fn exponent(&self) -> i64 {
        self.separating.1.upper_abs().exponent()
    }

    /// Whether [`NonZero::enclose`] gets as accurate as it is asked to.
    pub fn is_refinable(&self) -> bool {
        let atoms = self.algebra.reachable(&self.form, |_| false);
        self.separating.1.sign().is_some()
            && !atoms.into_iter().any(|atom| matches!(self.algebra.atom(atom), Atom::Unknown(_)))
    }

    pub fn enclose(&mut self, precision: Precision) -> Ball {
        let (enough, ball) = &self.separating;
        let lost = (enough.0 as i64 - ball.accuracy()).clamp(0, enough.0 as i64) as u64;
        self.algebra.enclose(&self.form, precision + (lost + 16))
    }
}
