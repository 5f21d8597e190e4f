//! The arithmetic-geometric mean.

use super::GUARD_BITS;
use super::narrow::NARROW_BITS;
use crate::ball::{Ball, Precision};
use crate::interrupt;
use crate::kernels::ROUGH;
use crate::kernels::ends::ends_from;

/// The arithmetic-geometric mean of the parts of `a` and `b` that are not negative.
pub fn agm(a: &Ball, b: &Ball, precision: Precision) -> Ball {
    if a.is_zero() || b.is_zero() {
        return Ball::zero();
    }
    if [a, b].iter().all(|x| !x.has_negative_midpoint() && x.accuracy() >= NARROW_BITS) {
        return iterate(a, b, precision);
    }
    // The mean increases with each argument.
    let ([a_low, a_high], [b_low, b_high]) =
        (ends_from(a, &Ball::zero(), precision), ends_from(b, &Ball::zero(), precision));
    if ![&a_low, &a_high, &b_low, &b_high].iter().all(|end| end.is_exact()) {
        return Ball::unbounded();
    }
    agm(&a_low, &b_low, ROUGH).hull(&agm(&a_high, &b_high, ROUGH), ROUGH)
}

/// The mean of narrow positive balls. Every step increases with both, so no radius is overstated.
fn iterate(a: &Ball, b: &Ball, precision: Precision) -> Ball {
    let working = precision + GUARD_BITS + 4;
    // The mean scales with its arguments, and this scale keeps their products in range.
    let scale = (a.approximate().1 + b.approximate().1) / 2;
    let (mut a, mut b) = (a.clone().mul_2exp(-scale), b.clone().mul_2exp(-scale));
    loop {
        let (sum, difference) = (a.add(&b, working), a.sub(&b, working));
        if !sum.is_finite() || interrupt::check().is_err() {
            return Ball::unbounded();
        }
        let agreement = -difference.upper_abs().div_up(sum.lower_abs()).exponent();
        if difference.sign().is_none() || agreement > (working.0 / 8) as i64 {
            let factor =
                closing_factor(&difference.div(&sum, working.less(2 * agreement)), working);
            return sum.mul(&factor, working).mul_2exp(scale - 1).rounded(precision);
        }
        b = a.mul(&b, working).sqrt(working);
        a = sum.mul_2exp(-1);
    }
}

/// `agm(1 + z, 1 - z)` for `|z| <= 1`, which is accurate when `z^8` is negligible.
fn closing_factor(z: &Ball, precision: Precision) -> Ball {
    // With w = z^2 this is 1 / 2F1(1/2, 1/2; 1; w) = 1 - w/4 - 5w^2/64 - 11w^3/256 - ... By Kaluza's
    // theorem every later coefficient is negative, and they sum to -1 as agm(2, 0) = 0. So the
    // terms left out are at most w^4.
    let w = z.sqr(precision);
    let (size, step) = (w.upper_abs(), -w.upper_abs().exponent());
    let inner = w.mul_u64(11, precision).add(&Ball::from(20u64), precision.less(2 * step));
    let outer = inner.mul(&w, precision).add(&Ball::from(64u64), precision.less(step));
    let loss = outer.mul(&w, precision).mul_2exp(-8).widened(size * size * size * size);
    Ball::one().sub(&loss, precision)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_closing_factor_covers_the_terms_left_out() {
        let (p, one) = (Precision(512), Ball::one());
        for zeros in 1..40 {
            let z = Ball::from(3u64).mul_2exp(-1 - zeros);
            let (mut a, mut b) = (one.add(&z, p), one.sub(&z, p));
            for _ in 0..10 {
                (a, b) = (a.add(&b, p).mul_2exp(-1), a.mul(&b, p).sqrt(p));
            }
            // The mean lies between the two at every step.
            assert!(closing_factor(&z, p).contains(&a.hull(&b, p)), "{z:?}");
        }
    }
}
