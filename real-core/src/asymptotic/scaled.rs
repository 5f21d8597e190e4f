//! Enclosures with no bound on their exponent.

use std::cmp::Ordering;
use std::rc::Rc;

use crate::ball::{Ball, MAX_EXPONENT, Mag, Precision};
use crate::kernels::{constants, elementary};

/// A factor's exponent stays below about this, so that products of a few stay within a ball's range.
const FACTOR_EXPONENT: i64 = 1 << 58;
/// A logarithm below 2 to this power moves into the factor, unless it is so wide as to hide the sign.
const FOLDED_LOG_BITS: i64 = 56;
const FOLDED_RADIUS_BITS: i64 = -8;
/// Logarithms of logarithms are read and dropped recursively.
const MAX_HEIGHT: usize = 64;
const ROUGH: Precision = Precision(64);

/// The numbers `factor` × e^`log`. Every operation's result contains the true value.
#[derive(Clone)]
pub(crate) struct Scaled {
    factor: Ball,
    log: Option<Rc<Scaled>>,
}

impl Scaled {
    pub fn of(ball: Ball, precision: Precision) -> Scaled {
        Scaled::new(ball, None, precision)
    }

    fn plain(factor: Ball) -> Scaled {
        Scaled { factor, log: None }
    }

    fn new(mut factor: Ball, mut log: Option<Scaled>, precision: Precision) -> Scaled {
        if factor.is_zero() || !factor.is_finite() {
            return Scaled::plain(factor);
        }
        let size = factor.upper_abs().exponent();
        if size.abs() > FACTOR_EXPONENT {
            factor = factor.mul_2exp(-size);
            let moved = Scaled::plain(constants::ln2(precision).mul(&size.into(), precision));
            log = Some(log.map_or(moved.clone(), |log| log.add(&moved, precision)));
        }
        let is_foldable = |log: &Ball| {
            log.upper_abs().exponent() <= FOLDED_LOG_BITS
                && log.radius().exponent() <= FOLDED_RADIUS_BITS
        };
        match log.as_ref().map(|log| log.ball(precision)).filter(is_foldable) {
            Some(log) => Scaled::plain(factor.mul(&elementary::exp(&log, precision), precision)),
            None => Scaled { factor, log: log.map(Rc::new) },
        }
    }

    fn log(&self) -> Scaled {
        self.log.as_deref().cloned().unwrap_or_else(|| Scaled::plain(Ball::zero()))
    }

    pub fn sign(&self) -> Option<Ordering> {
        self.factor.sign()
    }

    pub fn is_finite(&self) -> bool {
        self.factor.is_finite()
    }

    /// The sign of a logarithm that is at least `MAX_EXPONENT` in size. Since e > 2, its
    /// exponential is then beyond 2^±`MAX_EXPONENT`.
    fn far_side(&self) -> Option<Ordering> {
        self.sign().filter(|_| self.lower_abs() >= Mag::from_u64(MAX_EXPONENT as u64))
    }

    /// An enclosure as a ball, which is around zero or (−∞, ∞) if the value is out of range.
    pub fn ball(&self, precision: Precision) -> Ball {
        let Some(log) = &self.log else { return self.factor.clone() };
        match log.far_side() {
            Some(Ordering::Less) => {
                Ball::around_zero(self.factor.upper_abs().mul_2exp(-MAX_EXPONENT))
            }
            Some(_) => Ball::unbounded(),
            None => self.factor.mul(&elementary::exp(&log.ball(precision), precision), precision),
        }
    }

    pub fn upper_abs(&self) -> Mag {
        self.ball(ROUGH).upper_abs()
    }

    pub fn lower_abs(&self) -> Mag {
        let factor = self.factor.lower_abs();
        let Some(log) = self.log.as_ref().filter(|_| !factor.is_zero()) else { return factor };
        // A positive logarithm L gives e^L ≥ 2^L, and a lower L only lowers that.
        if log.sign() == Some(Ordering::Greater) {
            let bits = log.lower_abs().exponent() - 1;
            if bits >= FOLDED_LOG_BITS {
                return factor.mul_down(Mag::pow2(1 << bits.min(60)));
            }
        } else if log.far_side().is_some() {
            return Mag::ZERO;
        }
        let [low, _] = log.ball(ROUGH).ends(ROUGH + ROUGH.0);
        factor.mul_down(elementary::exp(&low, ROUGH).lower_abs())
    }

    pub fn neg(self) -> Scaled {
        Scaled { factor: self.factor.neg(), ..self }
    }

    pub fn add(&self, other: &Scaled, precision: Precision) -> Scaled {
        if self.log.is_none() && other.log.is_none() {
            return Scaled::of(self.factor.add(&other.factor, precision), precision);
        } else if self.factor.is_zero() || other.factor.is_zero() {
            return if self.factor.is_zero() { other } else { self }.clone();
        }
        // a·e^K + b·e^L = (a + b·e^(L − K))·e^K holds either way round.
        let gap = other.log().sub(&self.log(), precision);
        let is_unordered = gap.sign().is_none() && gap.upper_abs() > Mag::ONE;
        if is_unordered && self.sign().is_some() && self.sign() == other.sign() {
            // A sum of two terms of one sign is from 1 to 2 times the larger.
            let factor = Ball::from_f64(1.5).widened(Mag::pow2(-1));
            return self.hull(other, precision).mul(&Scaled::plain(factor), precision);
        }
        let (large, small, gap) = match gap.factor.approximate().0 > 0.0 {
            true => (other, self, gap.neg()),
            false => (self, other, gap),
        };
        let rest = Scaled { factor: small.factor.clone(), log: Some(Rc::new(gap)) }.ball(precision);
        Scaled::new(large.factor.add(&rest, precision), large.log.as_deref().cloned(), precision)
    }

    /// An enclosure of both values.
    fn hull(&self, other: &Scaled, precision: Precision) -> Scaled {
        if self.log.is_none() && other.log.is_none() {
            return Scaled::of(self.factor.hull(&other.factor, precision), precision);
        } else if self.sign().is_none_or(Ordering::is_eq) || self.sign() != other.sign() {
            return Scaled::plain(Ball::unbounded());
        }
        let size = self.ln(precision).hull(&other.ln(precision), precision).exp(precision);
        if self.sign() == Some(Ordering::Less) { size.neg() } else { size }
    }

    pub fn sub(&self, other: &Scaled, precision: Precision) -> Scaled {
        self.add(&other.clone().neg(), precision)
    }

    pub fn mul(&self, other: &Scaled, precision: Precision) -> Scaled {
        let log = match (&self.log, &other.log) {
            (Some(mine), Some(theirs)) => Some(mine.add(theirs, precision)),
            (mine, theirs) => mine.as_deref().or(theirs.as_deref()).cloned(),
        };
        Scaled::new(self.factor.mul(&other.factor, precision), log, precision)
    }

    pub fn power(&self, exponent: i64, precision: Precision) -> Scaled {
        let mut base = self.clone();
        if exponent < 0 {
            let log = self.log.as_deref().cloned().map(Scaled::neg);
            base = Scaled::new(Ball::one().div(&self.factor, precision), log, precision);
        }
        let Some(top) = exponent.unsigned_abs().checked_ilog2() else {
            return Scaled::plain(Ball::one());
        };
        (0..top).rev().fold(base.clone(), |power, bit| {
            let square = power.mul(&power, precision);
            if exponent.unsigned_abs() >> bit & 1 == 1 {
                square.mul(&base, precision)
            } else {
                square
            }
        })
    }

    pub fn exp(&self, precision: Precision) -> Scaled {
        let height = std::iter::successors(Some(self), |level| level.log.as_deref()).count();
        let log = if height < MAX_HEIGHT { self.clone() } else { Scaled::plain(Ball::unbounded()) };
        Scaled::new(Ball::one(), Some(log), precision)
    }

    /// The logarithm of the size, or (−∞, ∞) if the value may be zero.
    pub fn ln(&self, precision: Precision) -> Scaled {
        if self.factor.lower_abs().is_zero() {
            return Scaled::plain(Ball::unbounded());
        }
        let of_factor = elementary::ln(&self.factor.clone().abs(), precision);
        Scaled::of(of_factor, precision).add(&self.log(), precision)
    }
}
