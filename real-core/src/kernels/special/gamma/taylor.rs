//! Γ of a small argument at a short precision, from static Taylor coefficients of `1 / Γ(1 + t)`.
//!
//! `taylor.bin` holds `a(1)` to `a(240)` as fractions of little-endian limbs: each size rounded
//! down, and then the lowest bit replaced by the sign. So an entry is within 2 units of its value.
//! The test below computes it again, and rewrites it if `REAL_DSL_WRITE_TABLES` is set.

use num_bigint::Sign;

use super::rising;
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::embedded;
use crate::kernels::hypergeometric::Point;
use crate::limbs::{self, MUL_HIGH_ERROR};

const TERMS: usize = 240;
const LIMBS: usize = 18;
/// Room for the sum of the terms left off, and for the rounding errors.
const ERROR_BITS: u64 = 10;
/// Past this argument, Stirling's series is as quick.
const MAX_ARGUMENT: f64 = 100.0;

const BYTES: &[u8] = include_bytes!("taylor.bin");

/// Entry `k - 1` is `a(k)`.
static COEFFICIENTS: [[u64; LIMBS]; TERMS] = {
    let (mut table, mut i) = ([[0; LIMBS]; TERMS], 0);
    while i < TERMS {
        table[i] = embedded::words(BYTES, i * LIMBS);
        i += 1;
    }
    table
};

/// For `|t| <= 1/2`, each term after the first `k` is at most `2^-DECAY[k]`, and so is the sum of
/// all that are past the table.
///
/// For that sum, take DLMF 5.8.2 on the circle `|t| = R = 32`. With `exp(γt)`, the first `R` factors
/// come to at most `4^R exp(R ln R + 1/2)`. The others come to at most `exp(R/2)`, because
/// `|(1 + u) exp(-u)| <= exp(|u|^2 / 2)`. That makes less than `2^249`, so by Cauchy's estimate term
/// `k` is below `2^(249 - 6k)`.
static DECAY: [u64; TERMS + 1] = {
    let (mut decay, mut k) = ([6 * TERMS as u64 - 249; TERMS + 1], TERMS);
    while k > 0 {
        let (entry, mut top) = (&COEFFICIENTS[k - 1], LIMBS - 1);
        while top > 0 && entry[top] == 0 {
            top -= 1;
        }
        // The entry's error at most doubles a size of 2 units or more.
        let zeros = 64 * (LIMBS - 1 - top) as u64 + (entry[top] | 2).leading_zeros() as u64;
        let own = zeros + k as u64 - 1;
        decay[k - 1] = if own < decay[k] { own } else { decay[k] };
        k -= 1;
    }
    decay
};

/// `Γ` at the positive midpoint of `x`, or `None` if that or the precision is too large.
pub fn gamma(x: &Ball, precision: Precision) -> Option<Ball> {
    if precision.0 + ERROR_BITS > 64 * LIMBS as u64 || x.estimate() > MAX_ARGUMENT {
        return None;
    }
    // The estimate is cut towards zero, so it is on the same side of each half as the midpoint.
    let (x, nearest) = (x.midpoint(), x.estimate().round() as u64);
    let inverse = inverse_gamma(&x.sub(&Ball::from(nearest), Precision::EXACT), precision);
    if nearest == 0 {
        return Some(Ball::one().div(&inverse.mul(&x, precision), precision));
    }
    // The factors from `1 + t` to `x - 1`: an even number of them, and perhaps the last.
    let steps = nearest - 1;
    let first = Point::Binary(x.sub(&Ball::from(steps), Precision::EXACT));
    let mut product = rising::product(&first, steps - steps % 2, precision);
    if steps % 2 == 1 {
        product = product.mul(&x.sub(&Ball::one(), precision), precision);
    }
    Some(product.div(&inverse, precision))
}

/// `1 / Γ(1 + t)` for an exact `|t| <= 1/2`, by Horner's rule on a size and a sign.
///
/// Every partial sum from `a(1)` or later is below 0.95 in size, so it is a fraction too.
fn inverse_gamma(t: &Ball, precision: Precision) -> Ball {
    let bits = precision.0 + ERROR_BITS;
    let (width, terms) = (Precision(bits).limbs(), DECAY.partition_point(|&decay| decay < bits));
    let (mut factor, mut first, mut second) = ([0; LIMBS], [0; LIMBS], [0; LIMBS]);
    t.write_fixed(&mut factor[..width], 64 * width as i64);
    let (mut sum, mut spare) = (&mut first[..width], &mut second[..width]);
    // Both buffers are zero from `len` on.
    let (mut len, mut negative, flips) = (1, false, t.has_negative_midpoint());
    for entry in COEFFICIENTS[..terms].iter().rev() {
        limbs::mul_high(&mut spare[..len], &sum[..len], &factor[width - len..width]);
        (sum, spare) = (spare, sum);
        negative ^= flips;
        let coefficient = limbs::trimmed(&entry[LIMBS - width..]);
        len = len.max(coefficient.len());
        if negative == (entry[0] & 1 == 1) {
            limbs::add_assign(sum, coefficient);
            len += usize::from(len < width && sum[len] != 0);
        } else if limbs::sub_assign(&mut sum[..len], coefficient) != 0 {
            limbs::negate(&mut sum[..len]);
            negative = !negative;
        }
    }
    // A step costs a unit for cutting `t`, the product's error, and 3 units for the coefficient. The
    // errors of earlier steps are at least halved.
    let unit = -64 * width as i64;
    let rounding = Mag::from_u64(2 * (4 + MUL_HIGH_ERROR)).mul_2exp(unit);
    let left_off = Mag::from_u64(TERMS as u64 + 1).mul_2exp(-(DECAY[terms] as i64));
    let sum =
        Ball::from_scaled(if negative { Sign::Minus } else { Sign::Plus }, sum, unit, rounding);
    sum.mul(t, precision).add(&Ball::one(), precision).widened(left_off)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernels::constants::euler_gamma;
    use crate::kernels::special::zeta;

    /// DLMF 5.7.2: `k a(k) = γ a(k - 1) - ζ(2) a(k - 2) + ζ(3) a(k - 3) - ...`.
    #[test]
    fn stored_tables_match_a_fresh_computation() {
        let precision = Precision(2000);
        let mut weights = vec![euler_gamma(precision).unwrap()];
        let (mut coefficients, mut fresh) = (vec![Ball::one()], Vec::new());
        for k in 1..=TERMS as u64 {
            let terms = weights.iter().zip(coefficients.iter().rev());
            let sum =
                terms.fold(Ball::zero(), |sum, (w, a)| sum.add(&w.mul(a, precision), precision));
            let coefficient = sum.div_u64(k, precision);
            let [low, high] = coefficient.ends(Precision::EXACT).map(|end| {
                let mut entry = [0; LIMBS];
                end.write_fixed(&mut entry, 64 * LIMBS as i64);
                entry[0] = entry[0] & !1 | u64::from(end.has_negative_midpoint());
                entry
            });
            assert_eq!(low, high);
            fresh.extend(low);
            coefficients.push(coefficient);
            let next = zeta(&Ball::from(k + 1), precision).unwrap();
            weights.push(if k % 2 == 1 { next.neg() } else { next });
        }
        embedded::assert_current("kernels/special/gamma/taylor.bin", BYTES, &fresh);
    }
}
