//! Steps whose values are whole numbers: signs, comparisons, roundings and exponents.

use super::Pass;
use crate::Rounding;
use crate::ball::Mag;
use crate::error::Error;
use crate::eval::tape::StepId;
use crate::exact::{Nearby, Rational};
use crate::functions::primitive::Unary;
use crate::functions::{Function, Outcome, Stall, Wholeness};

/// A count, a loop's bound or an index has at most this many bits.
pub(in crate::eval) const COUNT_BITS: i64 = 1 << 16;

pub(in crate::eval) fn count_too_large() -> Error {
    Error::limit(format!("a count is past the size limit of {COUNT_BITS} bits"))
}

impl Pass<'_, '_> {
    /// The value of an operation that gives a whole number, unless a looser enclosure has to do.
    pub(super) fn decide(
        &mut self,
        id: StepId,
        op: Unary,
        x: StepId,
        origin: Function,
    ) -> Outcome<Option<Rational>> {
        Ok(Some(match op {
            Unary::Round(mode) => return self.round(id, x, mode, origin.title()),
            Unary::Whole(wholeness) => self.whole(x, wholeness, origin)?,
            Unary::Test(comparison) => {
                i64::from(comparison.holds(self.order(x, 0, "a comparison")?)).into()
            }
            _ => (self.order(x, 0, "a sign or an order")? as i64).into(),
        }))
    }

    /// Places a ball among the halves, unless it is too wide or too large for that.
    fn nearby(&self, x: StepId) -> Outcome<Option<Nearby>> {
        let ball = match self.ball(x) {
            Ok(ball) => ball,
            Err(stall) => return self.nearby_beyond(x).map(Some).ok_or(stall),
        };
        let fits = ball.upper_abs().exponent() <= self.limits.working_bits as i64;
        Ok(if fits { Nearby::new(ball.clone()) } else { None })
    }

    fn round(
        &mut self,
        id: StepId,
        x: StepId,
        mode: Rounding,
        title: &str,
    ) -> Outcome<Option<Rational>> {
        let Ok(Some(mut nearby)) = self.nearby(x) else {
            self.report.is_adrift |= self.settle_remainder(id, x, mode).is_none();
            return Ok(None);
        };
        if nearby.round(mode).is_none() {
            nearby.side = Some(self.order_nearby(x, &nearby.boundary(), title)?);
        }
        Ok(nearby.round(mode).map(|whole| Rational::from(&whole)))
    }

    fn whole(&mut self, x: StepId, wholeness: Wholeness, origin: Function) -> Outcome<Rational> {
        let is_huge = match self.nearby_beyond(x) {
            Some(_) => false,
            None => self.ball(x)?.lower_abs() > Mag::pow2(COUNT_BITS),
        };
        if wholeness == Wholeness::Count && is_huge && self.nearby(x)?.is_none() {
            return Err(count_too_large().into());
        }
        let whole = self.as_whole(x, origin)?;
        whole.ok_or_else(|| Unary::Whole(wholeness).outside_domain(origin).into())
    }

    /// A step's value, if it is whole.
    pub(super) fn as_whole(&mut self, x: StepId, origin: Function) -> Outcome<Option<Rational>> {
        let Some(nearby) = self.nearby(x)? else {
            self.report.is_adrift = true;
            return Err(Stall::TooWide);
        };
        let candidate = nearby.boundary();
        let is_whole = candidate.is_integer()
            && nearby
                .side
                .map_or_else(|| self.order_nearby(x, &candidate, origin.title()), Ok)?
                .is_eq();
        Ok(is_whole.then_some(candidate))
    }

    pub(super) fn settled(&self, whole: StepId) -> Outcome<&Rational> {
        self.tape.rational(self.tape.original(whole)).ok_or(Stall::TooWide)
    }

    /// The exponent of the midpoint, once the ball is within 2^-(`bits` + 2) of it, relatively.
    pub(super) fn exponent(
        &mut self,
        x: StepId,
        bits: StepId,
        origin: Function,
    ) -> Outcome<Rational> {
        if self.order(x, 0, origin.title())?.is_eq() {
            return Ok(Rational::ZERO);
        }
        let bits = self.settled(bits)?.to_i64().unwrap_or(i64::MAX).saturating_add(2);
        let ball = match self.ball(x) {
            Ok(ball) => ball,
            Err(stall) => return self.exponent_beyond(x, bits).ok_or(stall),
        };
        if ball.accuracy() < bits {
            self.report.wanted = self.report.wanted.max((bits - ball.accuracy().max(0)) as u64);
            return Err(Stall::TooWide);
        }
        // The top limb of a midpoint has its top bit set.
        let (_, limbs, exponent) = ball.parts();
        Ok((exponent + 64 * limbs.len() as i64 - 1).into())
    }
}
