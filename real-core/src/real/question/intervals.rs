//! Nested enclosures with exact bounds.

use std::iter::FusedIterator;

use num_rational::BigRational;

use crate::Limits;
use crate::ball::{Ball, Precision};
use crate::error::Result;
use crate::exact::Rational;
use crate::interrupt::Watch;
use crate::limbs::Int;
use crate::real::{Question, Real};

/// Each interval's bounds have this many more bits after the point than the last one's.
const BITS_PER_INTERVAL: u64 = 16;

/// A closed interval that contains a number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    lower: BigRational,
    upper: BigRational,
}

impl Interval {
    /// The number is at least this.
    ///
    /// ```
    /// # use real_core::Real;
    /// // The first bounds are multiples of 2⁻¹⁶.
    /// let first = (Real::ONE / 3).intervals().next().unwrap()?;
    /// assert_eq!(first.lower().to_string(), "21845/65536");
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn lower(&self) -> &BigRational {
        &self.lower
    }

    /// The number is at most this.
    ///
    /// ```
    /// # use real_core::{BigRational, Real};
    /// // A proof that π is below 22/7.
    /// let first = Real::PI.intervals().next().unwrap()?;
    /// assert!(*first.upper() < BigRational::new(22.into(), 7.into()));
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn upper(&self) -> &BigRational {
        &self.upper
    }
}

/// The iterator of [`Real::intervals`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Intervals {
    /// None after an error.
    number: Option<Real>,
    limits: Option<Limits>,
    watch: Watch,
    bits: u64,
    /// The last bounds, in units of 2^-`bits`.
    last: Option<(Int, Int)>,
}

impl Question<'_> {
    /// Enclosures of the number, each inside the one before. The n-th, counted from 1, is narrower
    /// than 2^(2 − 16n), and than the one before unless that is a single point. They go on until
    /// an error, which is the last item.
    ///
    /// ```
    /// # use real_core::Real;
    /// use std::time::Instant;
    ///
    /// let second = Real::PI.ask().intervals().nth(1).unwrap()?;
    /// assert!(Real::from(second.lower()) < Real::PI && Real::PI < Real::from(second.upper()));
    /// // A deadline ends them.
    /// let mut late = Real::PI.ask().deadline(Instant::now()).intervals();
    /// assert!(late.next().unwrap().is_err() && late.next().is_none());
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn intervals(&self) -> Intervals {
        Intervals {
            number: Some(self.number.clone()),
            limits: self.limits,
            watch: self.watch.clone(),
            bits: 0,
            last: None,
        }
    }
}

impl Intervals {
    /// Bounds in units of 2^-`bits`, at most 2 apart.
    fn bounds(&self, number: &Real) -> Result<(Int, Int)> {
        let question =
            Question { number, rounding: None, limits: self.limits, watch: self.watch.clone() };
        let ball = question
            .answer(|rounder| rounder.enclose_absolutely(self.bits + 2))?
            .mul_2exp(self.bits as i64);
        let nearest = (&ball.clone().mul_2exp(1).floor_midpoint() + &Int::from(1_i64)) >> 1;
        // The midpoint is within 1/2 of `nearest`, and the radius is at most 1/4.
        let side = ball.sub(&Ball::from_int(&nearest), Precision(self.bits + 64)).sign();
        let step = |is_needed: bool| Int::from(i64::from(is_needed));
        Ok((
            &nearest - &step(side.is_none_or(|side| side.is_lt())),
            &nearest + &step(side.is_none_or(|side| side.is_gt())),
        ))
    }
}

impl Iterator for Intervals {
    type Item = Result<Interval>;

    fn next(&mut self) -> Option<Result<Interval>> {
        let number = self.number.take()?;
        self.bits += BITS_PER_INTERVAL;
        let (mut lower, mut upper) = match self.bounds(&number) {
            Ok(bounds) => bounds,
            Err(error) => return Some(Err(error)),
        };
        if let Some((last_lower, last_upper)) = self.last.take() {
            (lower, upper) = (
                lower.max(last_lower << BITS_PER_INTERVAL),
                upper.min(last_upper << BITS_PER_INTERVAL),
            );
        }
        let exact = |units: &Int| {
            Rational::dyadic(units.to_bigint(), -(self.bits as i64)).to_big_rational()
        };
        let interval = Interval { lower: exact(&lower), upper: exact(&upper) };
        (self.number, self.last) = (Some(number), Some((lower, upper)));
        Some(Ok(interval))
    }
}

impl FusedIterator for Intervals {}
