//! Slow twins of the kernels, which use no tables or constants and sum one term at a time.

use crate::ball::{Ball, Mag, Precision};

/// The sum from `first` on of a series in which term `k` is `next(term k - 1, k)`, and at most half
/// of it. So what follows any term is no larger than that term.
pub fn series(first: Ball, next: impl Fn(&Ball, u64) -> Ball, precision: Precision) -> Ball {
    let negligible = first.upper_abs() * Mag::pow2(-(precision.0 as i64));
    let (mut sum, mut term, mut k) = (first.clone(), first, 0);
    while term.upper_abs() > negligible {
        k += 1;
        term = next(&term, k);
        sum = sum.add(&term, precision);
    }
    sum.widened(term.upper_abs())
}

/// The halvings that leave a short series, and a precision that survives undoing them.
fn halvings(exponent: i64, precision: Precision) -> (i64, Precision) {
    let count = (exponent + precision.0.isqrt() as i64 / 2 + 2).max(0);
    (count, precision + (2 * count as u64 + 32))
}

pub fn exp(x: &Ball, precision: Precision) -> Ball {
    let (count, p) = halvings(x.midpoint_exponent(), precision);
    let x = x.clone().mul_2exp(-count);
    let small = series(Ball::one(), |term, k| term.mul(&x, p).div_u64(k, p), p);
    (0..count).fold(small, |value, _| value.sqr(p))
}

pub fn expm1(x: &Ball, precision: Precision) -> Ball {
    exp(x, precision).sub(&Ball::one(), precision)
}

pub fn sin_cos(x: &Ball, precision: Precision) -> (Ball, Ball) {
    let (count, p) = halvings(x.midpoint_exponent(), precision);
    let x = x.clone().mul_2exp(-count);
    let y = x.sqr(p).neg();
    let sine = series(x, |term, k| term.mul(&y, p).div_u64(2 * k * (2 * k + 1), p), p);
    let cosine = series(Ball::one(), |term, k| term.mul(&y, p).div_u64(2 * k * (2 * k - 1), p), p);
    (0..count)
        .fold((sine, cosine), |(s, c), _| (s.mul(&c, p).mul_2exp(1), c.sqr(p).sub(&s.sqr(p), p)))
}

/// `x + xy/3 + xy^2/5 + ...`
fn arc_series(x: Ball, y: &Ball, p: Precision) -> Ball {
    series(x, |term, k| term.mul(y, p).mul_u64(2 * k - 1, p).div_u64(2 * k + 1, p), p)
}

pub fn ln(x: &Ball, precision: Precision) -> Ball {
    let (count, p) = halvings(i64::from((x.midpoint_exponent().abs() + 1).ilog2()), precision);
    let root = (0..count).fold(x.clone(), |value, _| value.sqrt(p));
    let ratio = root.sub(&Ball::one(), p).div(&root.add(&Ball::one(), p), p);
    arc_series(ratio.clone(), &ratio.sqr(p), p).mul_2exp(count + 1)
}

pub fn atan(x: &Ball, precision: Precision) -> Ball {
    let (count, p) = halvings(0, precision);
    let one = Ball::one();
    let halve = |t: Ball, _| t.div(&t.sqr(p).add(&one, p).sqrt(p).add(&one, p), p);
    let small = (0..count).fold(x.clone(), halve);
    arc_series(small.clone(), &small.sqr(p).neg(), p).mul_2exp(count)
}
