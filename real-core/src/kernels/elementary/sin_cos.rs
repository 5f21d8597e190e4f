//! The sine and the cosine.

use super::fraction::Fraction;
use super::taylor::Coefficients;
use super::{Tuning, burst, short};
use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;
use crate::kernels::constants::{Geometry, half_pi};
use crate::kernels::{GUARD_BITS, ROUGH};

/// An argument of more than this many bits before the point is not reduced: that would take as
/// many bits of π, whatever the precision. Its sine and cosine are given as `[-1, 1]`.
pub const MAX_REDUCTION_BITS: u64 = 1 << 26;

/// How far a result may fall short of its precision before it is computed again.
const TOLERATED_LOSS: i64 = 3;

/// Which of the two values needs the full precision. The other only bounds its slope.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Sine,
    Cosine,
    Both,
}

impl Wanted {
    /// The precisions of the sine and the cosine.
    fn precisions(self, full: Precision) -> (Precision, Precision) {
        match self {
            Wanted::Sine => (full, ROUGH),
            Wanted::Cosine => (ROUGH, full),
            Wanted::Both => (full, full),
        }
    }

    fn after_quarter_turn(self) -> Wanted {
        match self {
            Wanted::Sine => Wanted::Cosine,
            Wanted::Cosine => Wanted::Sine,
            Wanted::Both => Wanted::Both,
        }
    }
}

impl Tuning {
    /// [`sin`](super::sin) with these thresholds.
    pub fn sin(&self, x: &Ball, precision: Precision) -> Ball {
        let Some((sine, cosine)) = self.at_midpoint(x, precision, Wanted::Sine) else {
            return unit_interval();
        };
        spread(sine, &cosine, x.radius())
    }

    /// [`cos`](super::cos) with these thresholds.
    pub fn cos(&self, x: &Ball, precision: Precision) -> Ball {
        let Some((sine, cosine)) = self.at_midpoint(x, precision, Wanted::Cosine) else {
            return unit_interval();
        };
        spread(cosine, &sine, x.radius())
    }

    /// [`sin_cos`](super::sin_cos) with these thresholds.
    pub fn sin_cos(&self, x: &Ball, precision: Precision) -> (Ball, Ball) {
        let Some((sine, cosine)) = self.at_midpoint(x, precision, Wanted::Both) else {
            return (unit_interval(), unit_interval());
        };
        (spread(sine.clone(), &cosine, x.radius()), spread(cosine, &sine, x.radius()))
    }

    /// The sine and cosine of the midpoint, or nothing if `x` is too large or too wide.
    fn at_midpoint(&self, x: &Ball, precision: Precision, wanted: Wanted) -> Option<(Ball, Ball)> {
        let exponent = x.midpoint_exponent();
        if exponent > MAX_REDUCTION_BITS as i64 || x.radius().exponent() > 0 {
            return None;
        }
        if exponent < -(precision.0 as i64 / 2 + 1) {
            // |sin x - x| <= |x|^3 and |cos x - 1| <= x^2.
            let x = x.midpoint().rounded(precision);
            let size = x.upper_abs();
            return Some((x.widened(size * size * size), Ball::one().widened(size * size)));
        }
        // Near a zero of the wanted value, errors this far below the argument's are good enough.
        let negligible = x.radius().mul_2exp(-8);
        let mut bits = precision.0 + x.leading_zeros() + short::GUARD_BITS;
        while bits <= self.short_limit() && exponent <= short::MAX_ARGUMENT_BITS {
            let pair = short::sin_cos(x, wanted, bits);
            let (sine, cosine) = &pair;
            let accuracy = match wanted {
                Wanted::Sine => sine.accuracy(),
                Wanted::Cosine => cosine.accuracy(),
                Wanted::Both => sine.accuracy().min(cosine.accuracy()),
            };
            let loss = precision.0 as i64 - accuracy.max(0);
            if loss <= TOLERATED_LOSS && accuracy > 0
                || sine.radius().min(cosine.radius()) <= negligible
            {
                return Some(pair);
            }
            bits += loss.max(0) as u64 + short::GUARD_BITS;
        }
        let working = precision + GUARD_BITS;
        let (sine, cosine) = match Fraction::near(x, precision)
            .and_then(|fraction| fraction.sin_cos(wanted, working))
        {
            Some((sine, cosine)) if x.has_negative_midpoint() => (sine.neg(), cosine),
            Some(pair) => pair,
            None => self.sin_cos_long(&x.midpoint(), negligible, working, wanted),
        };
        Some((sine.rounded(precision), cosine.rounded(precision)))
    }

    fn sin_cos_long(
        &self,
        x: &Ball,
        negligible: Mag,
        precision: Precision,
        wanted: Wanted,
    ) -> (Ball, Ball) {
        let (quarter_turns, rest) = reduce(x, negligible, precision);
        if !rest.is_finite() {
            return (Ball::unbounded(), Ball::unbounded());
        }
        let wanted = if quarter_turns % 2 == 1 { wanted.after_quarter_turn() } else { wanted };
        let (sine, cosine) =
            by_symmetry(&rest, |size| self.in_first_octant(size, precision, wanted));
        turned(sine, cosine, quarter_turns)
    }

    /// For an exact `x` from 0 to a little over π/4.
    fn in_first_octant(&self, x: &Ball, precision: Precision, wanted: Wanted) -> (Ball, Ball) {
        let zeros = x.leading_zeros();
        let is_small = self.needs_no_reduction(zeros, precision.0);
        let ladder =
            if is_small { None } else { self.ladder(Geometry::Circular, precision.0 + zeros) };
        if let Some(ladder) = ladder.filter(|ladder| zeros < ladder.depth()) {
            let places = precision + zeros;
            let descent = ladder.descend(&x.clone().mul_2exp(-1), places.0);
            let rest = x.sub(&descent.total.clone().mul_2exp(1), places);
            let (sine, cosine) = by_symmetry(&rest, |size| {
                let relative = places.less(-size.midpoint_exponent()).max(ROUGH);
                let versine = self.versine(size, relative);
                (sine_squared(&versine, relative).sqrt(relative), Ball::one().sub(&versine, places))
            });
            return rotated_twice(&sine, &cosine, descent.direction(), places, wanted);
        }
        let halvings = self.halvings(x.midpoint_exponent(), precision.0);
        let mut versine = self.versine(&x.clone().mul_2exp(-(halvings as i64)), precision);
        for _ in 0..halvings {
            if interrupt::check().is_err() {
                return (Ball::unbounded(), Ball::unbounded());
            }
            versine = sine_squared(&versine, precision).mul_2exp(1);
        }
        let (for_sine, for_cosine) = wanted.precisions(precision);
        (sine_squared(&versine, for_sine).sqrt(for_sine), Ball::one().sub(&versine, for_cosine))
    }

    /// `1 - cos x` for an exact `x` from 0 to 1/4: bit-burst stages while the series would be long.
    fn versine(&self, x: &Ball, precision: Precision) -> Ball {
        if !self.needs_burst(x, precision) {
            let square = x.sqr(precision);
            let series = self.taylor(Coefficients::Versine, &square.clone().neg(), precision);
            return series.mul(&square, precision).mul_2exp(-1);
        }
        let (head, rest) = burst::split(&x.rounded(precision).midpoint(), precision);
        let square = head.sqr(precision);
        let (sum, scale) = burst::sum(Coefficients::Versine, &square.clone().neg(), precision);
        let a = sum.mul(&square, precision).div(&scale, precision).mul_2exp(-1);
        if !a.is_finite() {
            return a;
        }
        let late = Precision(precision.0.saturating_sub(x.leading_zeros())).max(ROUGH);
        let b = self.versine(&rest.midpoint(), late);
        // The versine of a sum is a + b - ab plus the product of the two sines, which are not
        // negative and have the squares a(2 - a) and b(2 - b).
        let (both, product) = (a.add(&b, precision), a.mul(&b, late));
        let cofactor = Ball::from(2u64).sub(&both, late).mul_2exp(1).add(&product, late);
        let sines = product.mul(&cofactor, late).sqrt(late);
        // The two parts miss x by what rounding took from it, and the slope between is below 2x.
        let missed = x.sub(&head, precision).sub(&rest.midpoint(), ROUGH).upper_abs();
        both.sub(&product, precision)
            .add(&sines, precision)
            .widened(missed * x.upper_abs().mul_2exp(1))
    }
}

fn unit_interval() -> Ball {
    Ball::around_zero(Mag::ONE)
}

/// Widens the sine or cosine of a midpoint to cover a radius, given the other of the two.
fn spread(value: Ball, other: &Ball, radius: Mag) -> Ball {
    if radius.is_zero() || !value.is_finite() {
        return value;
    }
    // Taylor's theorem, with a second derivative no larger than 1.
    let value = value.widened(radius * (other.upper_abs() + radius.mul_2exp(-1)));
    if value.radius().exponent() > 0 { unit_interval() } else { value }
}

/// The sine and cosine of an angle `quarter_turns` right angles further on.
fn turned(sine: Ball, cosine: Ball, quarter_turns: u64) -> (Ball, Ball) {
    match quarter_turns % 4 {
        0 => (sine, cosine),
        1 => (cosine, sine.neg()),
        2 => (sine.neg(), cosine.neg()),
        _ => (cosine.neg(), sine),
    }
}

/// Returns `q` modulo 2^64 and `x - q π/2` for the nearest `q`. The latter has about `precision`
/// accurate bits, however many cancel, unless its radius is `negligible` before that.
fn reduce(x: &Ball, negligible: Mag, precision: Precision) -> (u64, Ball) {
    let exponent = x.whole_bits();
    let rough = ROUGH + exponent;
    let half = Ball::one().mul_2exp(-1);
    let quotient = x.div(&half_pi(rough), rough).add(&half, rough);
    if !quotient.is_finite() {
        return (0, quotient);
    }
    let quotient = quotient.floor_midpoint();
    let Some(&low_limb) = quotient.magnitude().first() else {
        return (0, x.clone());
    };
    let quarter_turns = if quotient.is_negative() { low_limb.wrapping_neg() } else { low_limb };
    let multiple = Ball::from_int(&quotient);
    let mut cancelled = GUARD_BITS / 2;
    loop {
        let working = precision + (exponent + cancelled);
        let rest = x.sub(&half_pi(working).mul(&multiple, working), precision + GUARD_BITS);
        let accuracy = rest.accuracy();
        if accuracy >= precision.0 as i64 || rest.radius() <= negligible || !rest.is_finite() {
            return (quarter_turns, rest);
        }
        // This ends, because π is irrational.
        cancelled = 2 * cancelled + precision.0 - accuracy.max(0) as u64;
    }
}

/// `sin^2 = 2v - v^2`, which is also half the versine of twice the angle.
fn sine_squared(versine: &Ball, precision: Precision) -> Ball {
    versine.clone().mul_2exp(1).sub(&versine.sqr(precision), precision)
}

/// The sine and cosine of a narrow ball, from a method for exact angles that are not negative.
fn by_symmetry(x: &Ball, method: impl FnOnce(&Ball) -> (Ball, Ball)) -> (Ball, Ball) {
    let (sine, cosine) = method(&x.midpoint().abs());
    let sine = sine.negated_if(x.has_negative_midpoint());
    // Neither slope is steeper than 1.
    (sine.widened(x.radius()), cosine.widened(x.radius()))
}

/// Adds twice the angle of `re + i im`: doubling makes the length of the factor a whole number.
fn rotated_twice(
    sine: &Ball,
    cosine: &Ball,
    (re, im): (Ball, Ball),
    precision: Precision,
    wanted: Wanted,
) -> (Ball, Ball) {
    let (re_squared, im_squared) = (re.sqr(precision), im.sqr(precision));
    let length = re_squared.add(&im_squared, precision);
    let (re, im) = (re_squared.sub(&im_squared, precision), re.mul(&im, precision).mul_2exp(1));
    let (p, q) = wanted.precisions(precision);
    (
        sine.mul(&re, p).add(&cosine.mul(&im, p), p).div(&length, p),
        cosine.mul(&re, q).sub(&sine.mul(&im, q), q).div(&length, q),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernels::elementary::tests::{assert_encloses, naive};

    const P: Precision = Precision(256);

    #[test]
    fn symmetry_carries_the_radius_to_both_values() {
        for numerator in [-5, -1, 2, 4] {
            let x = Ball::from_ratio(numerator, 7, P).widened(Mag::pow2(-40));
            let (sine, cosine) = by_symmetry(&x, |size| naive::sin_cos(size, P));
            for end in x.ends(Precision::EXACT) {
                let reference = naive::sin_cos(&end, P);
                assert_encloses(&sine, &reference.0, &end);
                assert_encloses(&cosine, &reference.1, &end);
            }
        }
    }

    /// A radius stands for the bits that rounding takes from the argument, and makes them count.
    #[test]
    fn a_burst_covers_what_its_parts_miss_of_the_angle() {
        let tuning = Tuning { max_series_terms: 2, ..Tuning::MEASURED };
        for denominator in [5, 37, 1001] {
            let x = Ball::from_ratio(1, denominator, P).widened(Mag::pow2(-100));
            assert!(tuning.needs_burst(&x, P));
            for end in x.ends(Precision::EXACT) {
                let reference = Ball::one().sub(&naive::sin_cos(&end, P).1, P);
                assert_encloses(&tuning.versine(&x, P), &reference, &end);
            }
        }
    }
}
