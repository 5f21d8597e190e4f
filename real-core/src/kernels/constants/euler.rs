//! Euler's constant, by Brent and McMillan's method.

use std::f64::consts::LN_2;

use super::{Geometry, e, ln2, pi, table_entry};
use crate::ball::{Ball, Precision};
use crate::kernels::hypergeometric::{Goal, Point, Ratio, Series, Tail};
use crate::kernels::{GUARD_BITS, Outcome, TooLong};
use crate::limbs::Int;

/// The `n` of the method has this many bits after its leading one, and then zeros.
const FRACTION_BITS: u32 = 4;

/// By DLMF 10.31.2, `γ = (A - K_0(2n)) / I_0(2n) - ln n`, where `I_0(2n)` is the sum of
/// `(n^k / k!)^2`, and `A` has the harmonic numbers as weights on the same terms.
pub fn euler_gamma(precision: Precision) -> Outcome {
    let working = precision + GUARD_BITS;
    // `K_0 / I_0` is near `exp(-4n)`, and the expansion of `K_0` can be as accurate again.
    let least = (working.0 as f64 * LN_2 / 8.0) as u64 + (1 << FRACTION_BITS);
    let shift = least.ilog2() - FRACTION_BITS;
    let n = least.next_multiple_of(1 << shift);
    if n >= 1 << 26 {
        return Err(TooLong);
    }
    let x = Point::Fraction(2 * n, 1);

    let ratio = &|k| Ratio([1, 1], [k, k]);
    let series = Series { z: x.monomial(2, -2), ratio, tail: Tail::Convergent };
    let (i0, twice_a) = series.sum_with_harmonic(Goal::Relative(working))?;

    // DLMF 10.40.2. By 10.40(ii) the remainder is at most the first term left off.
    let half = working.less((4.0 * n as f64 / LN_2) as i64).max(Precision(GUARD_BITS));
    let ratio = &|k| Ratio([1 - 2 * k as i64, 2 * k as i64 - 1], [k, 1]);
    let expansion = Series { z: x.monomial(-1, -3), ratio, tail: Tail::Asymptotic(1) };
    let sum = expansion.sum(Goal::Relative(half))?;
    let growth = e(half + GUARD_BITS).pow(&Int::from(2 * n), half);
    let k0 = pi(half).div_u64(4 * n, half).sqrt(half).mul(&sum, half).div(&growth, half);

    let mut ln_n = ln2(working).mul_u64(n.ilog2().into(), working);
    let fraction = (n >> (n.ilog2() - FRACTION_BITS)) as u32 - (1 << FRACTION_BITS);
    if fraction > 0 {
        let rest = table_entry(Geometry::Hyperbolic, fraction, FRACTION_BITS, working);
        ln_n = ln_n.add(&rest, working);
    }
    let quotient: Ball = twice_a.mul_2exp(-1).sub(&k0, working).div(&i0, working);
    Ok(quotient.sub(&ln_n, working))
}
