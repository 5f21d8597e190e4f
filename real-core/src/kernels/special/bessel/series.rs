//! The power series of the Bessel functions, for a small argument.

use std::f64::consts::{LN_2, LOG2_E};

use super::BesselKind;
use crate::ball::{Ball, Precision};
use crate::kernels::Outcome;
use crate::kernels::constants::{ln2, pi};
use crate::kernels::hypergeometric::{Goal, Point, Ratio, Series, Tail};
use crate::kernels::special::gamma;
use crate::kernels::special::integers::bit_length;
use crate::kernels::special::integrals::logarithmic_part;
use crate::limbs::Int;

/// DLMF 10.2.2 and 10.25.2: `J_n` or `I_n` is `(x/2)^n` times the sum of `(∓x^2/4)^k / (k! (n + k)!)`.
pub fn first_kind(kind: BesselKind, n: u64, x: &Point, precision: Precision) -> Outcome {
    let goal = match kind {
        BesselKind::J => {
            Goal::Places(precision + smallness(n as f64, x.estimate()) + x.whole_bits())
        }
        _ => Goal::Relative(precision),
    };
    let (z, ratio) = (x.monomial(2, -2), &|k| Ratio([1, 1], [k, n + k]));
    let series = Series { z: z.negated_if(kind == BesselKind::J), ratio, tail: Tail::Convergent };
    let sum = series.sum(goal)?;
    let half = || x.ball(precision + bit_length(n)).mul_2exp(-1);
    Ok(match n {
        0 => sum,
        1 => sum.mul(&half(), precision),
        _ => {
            let factorial = gamma(&Ball::from(n + 1), precision)?;
            sum.mul(&half().pow(&Int::from(n), precision), precision).div(&factorial, precision)
        }
    })
}

/// About `-log2` of `J_n(x) n! / (x/2)^n`, away from its zeros and but for a power of `x`.
fn smallness(n: f64, x: f64) -> u64 {
    let logarithm = if x <= n + 1.0 {
        (1.0 - LN_2) * x * x / (n + 1.0)
    } else {
        n * (1.0 + (x / (2.0 * n.max(1.0))).ln())
    };
    (logarithm * LOG2_E).min(1e15) as u64
}

/// `Y_n` or `K_n` for `n <= 1`, by DLMF 10.8.1 and 10.31.1.
///
/// Let `S` be the sum above without its factor `1/n!`, and `D` the same with the weights
/// `ψ(k + 1) + ψ(n + k + 1) + 2γ - n`. With `B = (x/2)^n ((2 ln(x/2) + 2γ - n) S - D)`,
/// `π Y_n = B - 2n/x`, `K_0 = -B/2` and `K_1 = B/2 + 1/x`.
pub fn second_kind(kind: BesselKind, n: u64, x: &Point, precision: Precision) -> Outcome {
    // `K` is near `e^-x`, and its sums near `e^x`.
    let decay = if kind == BesselKind::K { (x.estimate() * LOG2_E).min(1e15) as u64 } else { 0 };
    let places = precision + decay + 2 * x.whole_bits() + 4;
    let working = places + decay;
    let (z, ratio) = (x.monomial(2, -2), &|k| Ratio([1, 1], [k, n + k]));
    let series = Series { z: z.negated_if(kind == BesselKind::Y), ratio, tail: Tail::Convergent };
    let (plain, harmonic) = series.sum_with_harmonic(Goal::Places(places))?;
    let logarithm = logarithmic_part(x, working)?.sub(&ln2(working), working).mul_2exp(1);
    let mut b = logarithm.sub(&Ball::from(n), working).mul(&plain, working).sub(&harmonic, working);
    if n == 1 {
        let (first, pole) = (b.mul(&x.ball(places), places).mul_2exp(-1), x.inverse(places));
        let pole = pole.mul_2exp(1);
        b = if kind == BesselKind::Y {
            first.sub(&pole, places)
        } else {
            first.add(&pole, places).neg()
        };
    }
    Ok(if kind == BesselKind::Y { b.div(&pi(precision), precision) } else { b.neg().mul_2exp(-1) })
}
