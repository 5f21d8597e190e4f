//! The two real branches of Lambert's function, the inverse of `w exp(w)`.

use std::cmp::Ordering;

use super::{Equation, NARROW_BITS, solve};
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::constants::e;
use crate::kernels::elementary::{exp, ln};
use crate::kernels::ends::by_ends;
use crate::kernels::special::GUARD_BITS;
use crate::kernels::{Outcome, ROUGH};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    /// `w >= -1`.
    Principal,
    /// `w <= -1`.
    Lower,
}

/// The principal branch, for the part of `x` that is at least `-1/e`.
pub fn lambert_w(x: &Ball, precision: Precision) -> Outcome {
    lambert(Branch::Principal, x, precision)
}

/// The branch below -1, for the part of `x` from `-1/e` up; unbounded unless `x` is negative.
pub fn lambert_w_lower(x: &Ball, precision: Precision) -> Outcome {
    if x.is_negative() { lambert(Branch::Lower, x, precision) } else { Ok(Ball::unbounded()) }
}

fn lambert(branch: Branch, x: &Ball, precision: Precision) -> Outcome {
    if x.is_zero() {
        return Ok(Ball::zero());
    }
    let by_ends = move || by_ends(x, precision, |end, precision| lambert(branch, end, precision));
    if x.accuracy() < NARROW_BITS {
        return by_ends();
    }
    let (mut guess, mut precision) = (None, precision);
    if x.estimate() < -0.3 {
        // The height `e x + 1` above the branch point is about half of `(w + 1)^2`.
        let working = precision + precision.0 + 4 * GUARD_BITS;
        let height = e(working).mul(x, working).add(&Ball::one(), working);
        if height.is_negative() {
            // No part is in the domain. This is the value for the low end of a ball that reaches it.
            return Ok(Ball::from(-1i64));
        }
        if height.accuracy() < NARROW_BITS {
            let most = height.upper_abs();
            if most > Mag::pow2(-2) {
                return by_ends();
            }
            // With `u = w + 1` the height is the integral of `t e^t` from 0 to `u`. It passes 1/4
            // before `|u| = 1`, and up to there it is at least `u^2 / (2e) > u^2 / 9`.
            let reach = Ball::from(most).sqrt(ROUGH).upper_abs() * Mag::from_u64(3);
            return Ok(Ball::from(-1i64).widened(reach));
        }
        if height.estimate() < 1e-4 {
            guess = Some(branch_point_guess(branch, &height));
            // The root has to be told from -1.
            precision = precision.max(ROUGH + height.approximate().1.unsigned_abs() / 2);
        }
    }
    let root = solve(
        &LambertEquation(x),
        guess.unwrap_or_else(|| far_guess(branch, x)),
        precision + GUARD_BITS,
    )?;
    // Each side of -1 has one root at most.
    let side = if branch == Branch::Principal { Ordering::Greater } else { Ordering::Less };
    Ok(if root.add(&Ball::one(), ROUGH).sign() == Some(side) { root } else { Ball::unbounded() })
}

/// The first terms of DLMF 4.13.6.
fn branch_point_guess(branch: Branch, height: &Ball) -> Ball {
    let t = height.midpoint().mul_2exp(1).sqrt(ROUGH).negated_if(branch == Branch::Lower);
    let rough = t.estimate();
    let factor = Ball::from_f64(1.0 - rough / 3.0 + rough * rough * 11.0 / 72.0);
    t.mul(&factor, ROUGH).midpoint().sub(&Ball::one(), Precision::EXACT)
}

fn far_guess(branch: Branch, x: &Ball) -> Ball {
    let exponent = x.approximate().1;
    if branch == Branch::Principal && exponent < -40 {
        return x.rounded(ROUGH);
    }
    if exponent.abs() > 900 {
        // `w = ln |x| - ln |w|`, where each round gains a factor of `|w|`.
        let precision = ROUGH + ROUGH.0;
        let logarithm = ln(&x.midpoint().abs(), precision);
        let round = |w: Ball, _| logarithm.sub(&ln(&w.abs(), ROUGH).midpoint(), precision);
        return (0..4).fold(logarithm.clone(), round);
    }
    let x = x.estimate();
    let root = (2.0 * (std::f64::consts::E * x + 1.0)).sqrt();
    let mut w = match branch {
        Branch::Principal if x < -0.25 => root - 1.0 - root * root / 3.0,
        Branch::Principal => x.ln_1p() * (1.0 - x.ln_1p().ln_1p() / (2.0 + x.ln_1p())),
        Branch::Lower if x < -0.25 => -root - 1.0 - root * root / 3.0,
        Branch::Lower => (-x).ln() - (-(-x).ln()).ln(),
    };
    // Halley's method.
    for _ in 0..3 {
        let excess = w - x * (-w).exp();
        w -= excess / (w + 1.0 - (w + 2.0) * excess / (2.0 * w + 2.0));
    }
    Ball::from_f64(w)
}

/// `w exp(w) = x`.
struct LambertEquation<'a>(&'a Ball);

impl Equation for LambertEquation<'_> {
    fn correction(&self, w: &Ball, precision: Precision) -> Outcome {
        // Beside the branch point the excess cancels twice as many bits as the slope.
        let slope = w.add(&Ball::one(), precision);
        let working = precision + (-slope.approximate().1).max(0) as u64;
        let excess = w.sub(&exp(&w.clone().neg(), working).mul(self.0, working), working);
        Ok(excess.div(&slope, precision))
    }

    /// `f'' / f' = 1 + 1 / (w + 1)`.
    fn bend(&self, w: &Ball) -> Mag {
        Mag::ONE + Mag::ONE.div_up(w.add(&Ball::one(), ROUGH).lower_abs())
    }
}
