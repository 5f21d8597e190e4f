//! The natural logarithm.

use super::fraction::Fraction;
use super::taylor::Coefficients;
use super::{Tuning, short};
use crate::ball::{Ball, Precision};
use crate::kernels::constants::{Geometry, Smooth, ln2};
use crate::kernels::ends::by_rough_ends;
use crate::kernels::{GUARD_BITS, ROUGH};

/// A ball with this many accurate bits has its radius carried by the derivative.
const NARROW_BITS: i64 = 8;
/// Up to this binary exponent, a Newton step does without `ln 2`.
const MAX_UNSCALED_EXPONENT: i64 = 64;
/// From this many bits on, it pays to look for a fraction of small primes.
const MIN_PRIME_BITS: u64 = 512;

impl Tuning {
    /// [`ln`](super::ln) with these thresholds.
    pub fn ln(&self, x: &Ball, precision: Precision) -> Ball {
        if !x.is_positive() {
            return Ball::unbounded();
        }
        if x.is_exact() {
            return self.ln_of_midpoint(x, precision);
        }
        let accuracy = x.accuracy();
        if accuracy < NARROW_BITS {
            return by_rough_ends(x, |end| self.ln_by_slope(end, ROUGH));
        }
        // The logarithm has at most 62 bits before the point.
        self.ln_by_slope(x, precision.useful_for(accuracy + 62))
    }

    /// [`ln1p`](super::ln1p) with these thresholds.
    pub fn ln1p(&self, x: &Ball, precision: Precision) -> Ball {
        if x.is_zero() {
            return Ball::zero();
        }
        let zeros = (-x.upper_abs().exponent()).max(0) as u64;
        let is_short = precision.0 + zeros + short::GUARD_BITS <= self.short_limit();
        if !is_short && self.needs_no_reduction(zeros, precision.0) {
            return self.ln1p_by_series(x, precision + GUARD_BITS).rounded(precision);
        }
        self.ln(&x.add(&Ball::one(), precision + (zeros + GUARD_BITS)), precision)
    }

    fn ln_by_slope(&self, x: &Ball, precision: Precision) -> Ball {
        if !x.is_positive() {
            return Ball::unbounded();
        }
        // The slope 1/x is steepest at the low end.
        self.ln_of_midpoint(x, precision).widened(x.radius().div_up(x.lower_abs()))
    }

    fn ln_of_midpoint(&self, x: &Ball, precision: Precision) -> Ball {
        let mut zeros = 0;
        if matches!(x.midpoint_exponent(), 0 | 1) {
            let (fraction, exponent) = x.approximate();
            let distance = (fraction * (1 << exponent) as f64 - 1.0).abs();
            zeros =
                u64::from(((distance * 2f64.powi(48)) as u64).leading_zeros()).saturating_sub(16);
            if zeros == 48 {
                let excess = x.midpoint().sub(&Ball::one(), precision + GUARD_BITS);
                if excess.is_zero() {
                    return excess;
                }
                zeros = excess.leading_zeros();
            }
        }
        let bits = precision.0 + zeros + short::GUARD_BITS;
        let working = precision + GUARD_BITS;
        if let Some(value) =
            (bits >= MIN_PRIME_BITS).then(|| by_primes(x, working + zeros)).flatten()
        {
            return value.rounded(precision);
        }
        if bits <= self.short_limit() {
            return short::ln(x, bits);
        }
        let x = x.midpoint();
        if self.needs_no_reduction(zeros, precision.0) {
            return self.ln1p_by_series(&x.sub(&Ball::one(), working), working).rounded(precision);
        }
        self.ln_long(&x, working + zeros).rounded(precision)
    }

    /// For an exact `x`, to `places` bits after the point.
    fn ln_long(&self, x: &Ball, places: Precision) -> Ball {
        let ladder = self
            .built_ladder(Geometry::Hyperbolic, places.0)
            .filter(|ladder| places.0 / (2 * ladder.depth()) <= self.max_arc_terms);
        let exponent = x.midpoint_exponent();
        if ladder.is_none() && exponent.abs() <= MAX_UNSCALED_EXPONENT {
            return self.ln_by_newton(x, places);
        }
        let fraction = x.clone().mul_2exp(-exponent);
        let of_fraction = match ladder {
            Some(ladder) => {
                let descent = ladder.descend(&short::ln(&fraction, short::STEERING_BITS), places.0);
                self.ln_near_one(&fraction.mul(&descent.exponential(), places), places)
                    .sub(&descent.total, places)
            }
            None => self.ln_by_newton(&fraction, places),
        };
        ln2(places).mul(&Ball::from(exponent), places).add(&of_fraction, places)
    }

    /// `ln x = y + ln(x exp(-y))` for any `y`, and the series is short if `y` is close to `ln x`.
    fn ln_by_newton(&self, x: &Ball, places: Precision) -> Ball {
        let start = self.newton_start(places.0);
        let guess = match start {
            ..=short::MAX_BITS => short::ln(x, start),
            _ => self.ln_long(x, Precision(start)),
        };
        if !guess.is_finite() {
            return guess;
        }
        let guess = guess.midpoint();
        let near_one = self.exp(&guess.clone().neg(), places).mul(x, places);
        self.ln_near_one(&near_one, places).add(&guess, places)
    }

    fn ln_near_one(&self, x: &Ball, places: Precision) -> Ball {
        let excess = x.sub(&Ball::one(), places);
        let relative = Precision(places.0.saturating_sub(excess.leading_zeros())).max(ROUGH);
        self.ln1p_by_series(&excess, relative)
    }

    /// `ln(1 + x) = 2 atanh(x / (2 + x))`.
    fn ln1p_by_series(&self, x: &Ball, precision: Precision) -> Ball {
        let ratio = x.div(&x.add(&Ball::from(2u64), precision), precision);
        self.odd_series(Coefficients::Arc, Geometry::Hyperbolic, &ratio, precision).mul_2exp(1)
    }
}

/// The logarithm of the midpoint to about `places` bits after the point, if a few small primes make it.
fn by_primes(x: &Ball, places: Precision) -> Option<Ball> {
    match x.parts() {
        (_, &[limb], exponent) => {
            let zeros = limb.trailing_zeros();
            Some(Smooth::new(exponent + i64::from(zeros), limb >> zeros, 1)?.ln(places))
        }
        _ => Fraction::near(x, places)?.ln(places),
    }
}
