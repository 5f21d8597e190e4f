//! The inverses of the error function and of its complement.

use std::f64::consts::{FRAC_2_PI, PI};

use super::{Equation, NARROW_BITS, solve};
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::constants::pi;
use crate::kernels::elementary::ln;
use crate::kernels::ends::by_ends;
use crate::kernels::hypergeometric::Point;
use crate::kernels::special::GUARD_BITS;
use crate::kernels::special::erf::{erf_at, erfc_at};
use crate::kernels::{Outcome, ROUGH};

/// The inverse of `erf`; unbounded unless all of `x` is between -1 and 1.
pub fn erf_inverse(x: &Ball, precision: Precision) -> Outcome {
    let size = x.clone().abs();
    let complement = Ball::one().sub(&size, precision + GUARD_BITS);
    if !complement.is_positive() {
        return Ok(Ball::unbounded());
    }
    if x.is_zero() {
        return Ok(Ball::zero());
    }
    if !x.is_exact() && x.accuracy().min(complement.accuracy()) < NARROW_BITS {
        return by_ends(x, precision + NARROW_BITS as u64, erf_inverse);
    }
    let root = if size.estimate() > 0.5 {
        solve(&Erf::Tail(&complement), tail_guess(&complement), precision)?
    } else {
        // The first terms of DLMF 7.17.2.
        let t = size.estimate().powi(2) * PI / 4.0;
        let scale = PI.sqrt() / 2.0 * (1.0 + t * (1.0 / 3.0 + t * (7.0 / 30.0 + t * 0.24)));
        solve(&Erf::Head(&size), size.mul(&Ball::from_f64(scale), ROUGH), precision)?
    };
    Ok(root.negated_if(x.has_negative_midpoint()))
}

/// The inverse of `erfc`; unbounded unless all of `y` is between 0 and 2.
pub fn erfc_inverse(y: &Ball, precision: Precision) -> Outcome {
    if !y.is_positive() {
        return Ok(Ball::unbounded());
    }
    if y.estimate() >= 0.5 {
        // The difference is exact if `y` is. It is no longer than `y`, unless that is far too large.
        let length = Precision(y.stored_bits() + 64);
        return erf_inverse(&Ball::one().sub(y, length), precision);
    }
    if y.accuracy() < NARROW_BITS {
        return by_ends(y, precision, erfc_inverse);
    }
    solve(&Erf::Tail(y), tail_guess(y), precision)
}

/// Near the `w` with `erfc w = y`, for `y` up to about 1/2.
fn tail_guess(y: &Ball) -> Ball {
    let rough = y.estimate();
    if rough > 1e-7 {
        // Winitzki's approximation, which is good to two parts in a thousand.
        let (logarithm, a) = ((rough * (2.0 - rough)).ln(), 0.147);
        let middle = FRAC_2_PI / a + logarithm / 2.0;
        return Ball::from_f64(((middle * middle - logarithm / a).sqrt() - middle).sqrt());
    }
    // `y` is near `exp(-w^2) / sqrt(π (w^2 + 1))`. The square is needed to well after the point.
    let precision = ROUGH + ROUGH.0;
    let logarithm = ln(&y.midpoint(), precision).neg();
    let mut square = logarithm.clone();
    for _ in 0..2 {
        let divisor = square.add(&Ball::one(), ROUGH).mul(&pi(ROUGH), ROUGH);
        square = logarithm.sub(&ln(&divisor, ROUGH).midpoint().mul_2exp(-1), precision);
    }
    square.sqrt(precision)
}

/// `erf w = x`, or `erfc w = y`, for a positive `w`.
enum Erf<'a> {
    Head(&'a Ball),
    Tail(&'a Ball),
}

impl Equation for Erf<'_> {
    fn correction(&self, w: &Ball, precision: Precision) -> Outcome {
        if !w.is_positive() {
            return Ok(Ball::unbounded());
        }
        let point = Point::Binary(w.clone());
        let (excess, slope) = match self {
            Erf::Head(x) => {
                erf_at(&point, precision).map(|at| (at.value.sub(x, precision), at.slope))
            }
            Erf::Tail(y) => {
                erfc_at(&point, precision).map(|at| (y.sub(&at.value, precision), at.slope))
            }
        }?;
        Ok(excess.div(&slope, precision))
    }

    /// `f'' / f' = -2w`.
    fn bend(&self, w: &Ball) -> Mag {
        w.upper_abs().mul_2exp(1)
    }
}
