//! Powers with any real exponent.

use std::cmp::Ordering;

use super::Pass;
use crate::ball::{Ball, Precision};
use crate::eval::tape::StepId;
use crate::exact::{Nearby, Rational};
use crate::functions::primitive::Binary;
use crate::functions::{Function, Outcome, no_value};
use crate::kernels::elementary;

/// Enough to tell the size of a logarithm.
const ROUGH: Precision = Precision(64);

impl Pass<'_, '_> {
    pub(super) fn logarithm_of_power(&self, base: StepId, exponent: &Ball) -> Outcome {
        Ok(elementary::ln(&self.ball(base)?.clone().abs(), ROUGH).mul(exponent, ROUGH))
    }

    pub(super) fn power(
        &mut self,
        id: StepId,
        x: StepId,
        y: StepId,
        origin: Function,
        precision: Precision,
    ) -> Outcome {
        let title = origin.title();
        let is_short =
            |exponent: &&Ball| exponent.is_exact() && exponent.upper_abs().exponent() <= 64;
        let is_whole = |at: &Nearby| at.side == Some(Ordering::Equal) && !at.halves.is_odd();
        let whole =
            self.ball(y).ok().filter(is_short).cloned().and_then(Nearby::new).filter(is_whole);
        if let Some(nearby) = whole {
            if nearby.halves.is_negative() && self.order(x, 0, title)?.is_eq() {
                return no_value(origin, origin.descriptor().pole);
            }
            return Ok(self.ball(x)?.pow(&(nearby.halves >> 1), precision));
        }
        let is_negative = match self.order(x, 0, title)? {
            Ordering::Greater => false,
            Ordering::Equal => {
                return match self.order(y, 0, title)? {
                    Ordering::Greater => Ok(Ball::zero()),
                    Ordering::Equal => Ok(Ball::one()),
                    Ordering::Less => no_value(origin, origin.descriptor().pole),
                };
            }
            Ordering::Less => self.is_odd_power(y, origin)?,
        };
        if self.tape.rational(x).is_some_and(|base| matches!(base, Rational::Small(-1 | 1, 1))) {
            return self.settle(id, (1 - 2 * i64::from(is_negative)).into());
        }
        let size = Binary::Pow.enclose(self.ball(x)?, self.ball(y)?, precision);
        Ok(if is_negative { size.neg() } else { size })
    }

    /// Whether a negative base to the power `y` is negative.
    pub(super) fn is_odd_power(&mut self, y: StepId, origin: Function) -> Outcome<bool> {
        // An even whole number changes neither the denominator nor the parity of the numerator.
        let exponent = match self.modulo_two(y) {
            Some(residue) => Some(residue),
            None => self.ball(y).map(|_| ()).and_then(|()| self.fraction(y, origin.title()))?,
        };
        match exponent {
            None => no_value(origin, "the base is negative and the exponent is irrational"),
            Some(exponent) if exponent.has_even_denominator() => {
                no_value(origin, "it is an even root of a negative number")
            }
            Some(exponent) => Ok(exponent.has_odd_numerator()),
        }
    }
}
