//! Roots of any degree, by a Newton iteration of higher order that starts from a machine float.

use std::f64::consts::LN_2;

use super::low_degree::{MAX_LOW_DEGREE, low_degree_root};
use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;

/// The bits to which the power of a starting value is expected to match the radicand.
const START_BITS: u64 = 45;

/// Each step multiplies the accurate bits by this.
const ORDER: u64 = 3;

/// The first step may be of this order, since a few more terms are cheaper than another step.
const MAX_FIRST_ORDER: u64 = 5;

/// Up to this degree one machine float gives `START_BITS`; above it a second one corrects it.
const MAX_ONE_FLOAT_DEGREE: u64 = 32;

/// Covers the rounding errors of one step.
const GUARD_BITS: u64 = 4;

/// With fewer accurate bits than this, the slope varies too much across a ball to bound a root well.
const MIN_NARROW_ACCURACY: i64 = 3;

impl Ball {
    /// The root of the part that is not negative; unbounded for degree 0.
    pub fn root(&self, degree: u64, precision: Precision) -> Ball {
        match degree {
            0 => return Ball::unbounded(),
            1 => return self.rounded(precision),
            2 => return self.sqrt(precision),
            _ if self.is_wide_radicand() => return self.root_by_ends(degree),
            _ => {}
        }
        // A root is `degree` times more accurate than its radicand.
        let precision = precision.useful_for(self.accuracy() + i64::from(degree.ilog2()));
        let root = match degree {
            ..=MAX_LOW_DEGREE => low_degree_root(self, degree, precision + GUARD_BITS),
            _ => point_root(&self.midpoint(), degree, (precision + GUARD_BITS).0),
        };
        if self.is_exact() {
            return root.rounded(precision);
        }
        // The slope x^(1/k) / (k x) is greatest at the lower end, where x^(1/k) is at most the
        // midpoint's root.
        let relative = self.radius.div_up(self.lower_abs()).div_up(Ball::from(degree).lower_abs());
        let spread = root.upper_abs() * relative;
        root.widened(spread).rounded(precision)
    }

    /// Whether the ball is not well inside the positive numbers.
    #[inline]
    pub(super) fn is_wide_radicand(&self) -> bool {
        self.negative || self.has_zero_midpoint() || self.accuracy() < MIN_NARROW_ACCURACY
    }

    /// Encloses a root, which increases, by its values at bounds on the two ends.
    pub(super) fn root_by_ends(&self, degree: u64) -> Ball {
        if !self.is_finite() {
            return Ball::unbounded();
        }
        let precision = Precision(64);
        let root = |end: Mag| {
            if end.is_zero() { Ball::zero() } else { Ball::from(end).root(degree, precision) }
        };
        let (low, high) = if self.negative {
            (Mag::ZERO, self.radius)
        } else {
            (self.lower_abs(), self.upper_abs())
        };
        root(low).hull(&root(high), precision)
    }
}

/// Encloses the root of an exact positive `x` to about `bits` bits.
fn point_root(x: &Ball, degree: u64, bits: u64) -> Ball {
    let guess = if bits <= MAX_FIRST_ORDER * START_BITS {
        start(x, degree)
    } else {
        point_root(x, degree, bits / ORDER + 2 * GUARD_BITS).midpoint()
    };
    if guess.is_zero() || interrupt::check().is_err() {
        return Ball::unbounded();
    }
    // With x = guess^k (1 + d), the root is guess (1 + d)^(1/k), for any positive guess.
    let precision = Precision(bits) + degree.ilog2().into();
    let power = guess.pow_limbs(&[degree], precision);
    let change =
        root_series(&x.sub(&power, precision).div(&power, precision), degree, Precision(bits));
    guess.add(&guess.mul(&change, precision), precision)
}

/// `(1 + d)^(1/k) - 1` to about `precision` bits after the point; unbounded unless `d` is small.
fn root_series(d: &Ball, degree: u64, precision: Precision) -> Ball {
    let size = d.upper_abs();
    if size > Mag::pow2(-1) {
        return Ball::unbounded();
    }
    let mut term = d.div_u64(degree, precision);
    let (mut sum, mut factor, mut n) = (term.clone(), term.clone(), 1);
    loop {
        // The next term is (d/k - n d) / (n + 1) times this one, so at most |d| <= 1/2 times, and
        // all the rest sum to at most twice that.
        let rest = (term.upper_abs() * size).mul_2exp(1);
        let needed = precision.less(-rest.exponent());
        if needed == Precision(0) {
            return sum.widened(rest);
        }
        n += 1;
        factor = factor.sub(d, needed);
        term = term.mul(&factor, needed).div_u64(n, needed);
        sum = sum.add(&term, precision);
    }
}

/// An exact guess whose power should match `x` to `START_BITS`.
fn start(x: &Ball, degree: u64) -> Ball {
    let precision = Precision(u64::from(f64::MANTISSA_DIGITS + degree.ilog2()));
    let guess = float_root(x, degree, precision);
    if degree <= MAX_ONE_FLOAT_DEGREE {
        return guess;
    }
    let precision = precision + GUARD_BITS;
    let left = x.div(&guess.pow_limbs(&[degree], precision), precision);
    guess.mul(&float_root(&left, degree, precision), precision).midpoint()
}

/// Guesses a root as `2^q (1 + t)`, which keeps a tiny `t` accurate when the degree is huge.
fn float_root(x: &Ball, degree: u64, precision: Precision) -> Ball {
    let (mantissa, exponent) = x.approximate();
    let (whole, left) =
        i64::try_from(degree).map_or((0, exponent), |k| (exponent / k, exponent % k));
    let t = ((mantissa.ln() + left as f64 * LN_2) / degree as f64).exp_m1();
    Ball::one().add(&Ball::from_f64(t), precision).midpoint().mul_2exp(whole)
}
