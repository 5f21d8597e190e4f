//! Chooses how many terms of a series to sum, and to how many bits. No digit depends on the choice.

use super::{Goal, Ratio, Series, Tail};
use crate::ball::Precision;
use crate::kernels::{Outcome, TooLong};

/// The most terms of one series.
pub const MAX_TERMS: u64 = 1 << 24;

pub struct Plan {
    /// About `log2 |t(k)|`, up to and including the first term that is left off.
    pub sizes: Vec<i64>,
    /// About `log2 |z|`.
    pub log_z: f64,
    /// The exponent of the error that one operation may add to the sum.
    pub tolerance: i64,
    /// The bits from the largest term down to the tolerance.
    pub precision: Precision,
}

impl Plan {
    /// `None` if the terms of an asymptotic series grow again before they reach the goal.
    pub fn new(series: &Series, goal: Goal) -> Outcome<Option<Plan>> {
        let (z_mantissa, z_exponent) = series.z.approximate();
        let z = z_mantissa * 2f64.powi(z_exponent.clamp(-900, 900) as i32);
        let ratio = |k| {
            let Ratio([a, b], [c, d]) = (series.ratio)(k);
            (a as f64 * b as f64).abs() / (c as f64 * d as f64)
        };
        if series.tail == Tail::Convergent && ratio(MAX_TERMS) * z > 0.5 {
            return Err(TooLong);
        }
        let mut sizes = Vec::with_capacity(64);
        sizes.push(0);
        let (mut mantissa, mut size, mut peak, mut next) = (1.0, 0, 0, ratio(1));
        for k in 1..MAX_TERMS {
            let bits = (mantissa * (next * z_mantissa)).to_bits();
            mantissa = f64::from_bits(bits & ((1 << 52) - 1) | 1023 << 52);
            size += (bits >> 52) as i64 - 1023 + z_exponent;
            sizes.push(size);
            next = ratio(k + 1);
            if size > peak {
                peak = size;
            }
            let target = match goal {
                Goal::Relative(precision) => peak - precision.0 as i64,
                Goal::Places(places) => -(places.0 as i64),
            };
            let is_enough = match series.tail {
                Tail::Convergent => size + 2 <= target && next * z < 0.499,
                Tail::Asymptotic(_) if k > 2 && next * z > 1.0 => return Ok(None),
                Tail::Asymptotic(factor) => size + 2 + i64::from((factor * k).ilog2()) <= target,
            };
            if is_enough {
                let tolerance = target - i64::from(k.ilog2()) - 4;
                let precision = Precision((peak - tolerance) as u64);
                let log_z = z_mantissa.log2() + z_exponent as f64;
                return Ok(Some(Plan { sizes, log_z, tolerance, precision }));
            }
        }
        Err(TooLong)
    }

    /// The number of terms to sum; at least one.
    pub fn terms(&self) -> usize {
        self.sizes.len() - 1
    }
}
