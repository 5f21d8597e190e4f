//! The series for π, e, ln 2, Catalan's constant and ζ(3).

use crate::ball::{Ball, Precision};
use crate::kernels::splitting::{ShrinkingSeries, log2_factorial, scale};
use crate::kernels::{GUARD_BITS, Outcome, cost, splitting};
use crate::limbs::{self, Int};

/// The Chudnovskys' series. It alternates, so a tail is smaller than its first term.
struct Chudnovsky;

impl ShrinkingSeries for Chudnovsky {
    fn alternates(&self) -> bool {
        true
    }

    fn scale_by_numerator(&self, k: u64, value: &mut Int) {
        scale(value, &[6 * k - 5, 2 * k - 1, 6 * k - 1]);
    }

    fn scale_by_denominator(&self, k: u64, value: &mut Int) {
        scale(value, &[k, k, k, 640_320u64.pow(3) / 24]);
    }

    fn weight(&self, k: u64) -> u64 {
        13_591_409 + 545_140_134 * k
    }

    fn decay(&self, k: u64) -> f64 {
        47.11 * k as f64
    }
}

/// `π/2 = 213440 sqrt(10005) / (the sum of Chudnovsky's series from k = 0)`.
pub fn half_pi(precision: Precision) -> Ball {
    let working = precision + GUARD_BITS;
    let (sum, denominator) = splitting::sum(&Chudnovsky, precision.0);
    if !sum.is_finite() {
        return sum;
    }
    let sum = sum.add(&denominator.mul_u64(Chudnovsky.weight(0), working), working);
    let (reciprocal, root) = limbs::join(
        precision.limbs(),
        || denominator.div(&sum, working),
        || Ball::from(10_005u64 * 213_440 * 213_440).sqrt(working),
    );
    reciprocal.mul(&root, working)
}

/// `1/1! + 1/2! + ...`, with `group` of these to a term. The terms after `1/n!` sum to less than it.
struct InverseFactorials {
    group: u64,
}

impl InverseFactorials {
    fn factors(&self, k: u64) -> std::ops::RangeInclusive<u64> {
        (k - 1) * self.group + 1..=k * self.group
    }
}

impl ShrinkingSeries for InverseFactorials {
    fn alternates(&self) -> bool {
        false
    }

    fn scale_by_numerator(&self, _: u64, _: &mut Int) {}

    fn scale_by_denominator(&self, k: u64, value: &mut Int) {
        *value *= self.factors(k).product::<u64>();
    }

    fn weight(&self, k: u64) -> u64 {
        self.factors(k).fold(0, |sum, factor| sum * factor + 1)
    }

    fn decay(&self, k: u64) -> f64 {
        log2_factorial(k * self.group)
    }
}

pub fn e(precision: Precision) -> Ball {
    // n! passes 2^(4n) from n = 41 on, so even a search by doubling meets no larger factor.
    let largest_factor = precision.0 / 2 + 256;
    let series = InverseFactorials { group: u64::from(63 / (largest_factor.ilog2() + 1)) };
    let (sum, denominator) = splitting::sum(&series, precision.0);
    let working = precision + GUARD_BITS;
    sum.div(&denominator, working).add(&Ball::one(), working)
}

/// Zuniga's series for `2 ln 2`. Past the first, each ratio is below 1/3888 and each weight below
/// three times the one before, so a tail is far within the bound of [`ShrinkingSeries`].
struct Zuniga;

impl ShrinkingSeries for Zuniga {
    fn alternates(&self) -> bool {
        false
    }

    fn scale_by_numerator(&self, k: u64, value: &mut Int) {
        if k > 1 {
            scale(value, &[k - 1, 2 * k - 3]);
        }
    }

    fn scale_by_denominator(&self, k: u64, value: &mut Int) {
        scale(value, &[216, 6 * k - 5, 6 * k - 1]);
    }

    fn weight(&self, k: u64) -> u64 {
        1794 * k - 297
    }

    fn decay(&self, k: u64) -> f64 {
        11.924 * k as f64
    }
}

pub fn ln2(precision: Precision) -> Ball {
    let (sum, denominator) = splitting::sum(&Zuniga, precision.0);
    sum.div(&denominator, precision + GUARD_BITS).mul_2exp(-1)
}

/// Hessami Pilehrood's series for 64 times Catalan's constant. Past the first, each ratio is below
/// 1/182 and each weight below five times the one before, so a tail is far within the bound of
/// [`ShrinkingSeries`].
struct Pilehrood;

impl ShrinkingSeries for Pilehrood {
    fn alternates(&self) -> bool {
        false
    }

    fn scale_by_numerator(&self, k: u64, value: &mut Int) {
        if k > 1 {
            scale(value, &[32, k - 1, k - 1, k - 1, 2 * k - 3]);
        }
    }

    fn scale_by_denominator(&self, k: u64, value: &mut Int) {
        scale(value, &[9, 6 * k - 1, 6 * k - 1, 6 * k - 5, 6 * k - 5]);
    }

    fn weight(&self, k: u64) -> u64 {
        580 * k * k - 184 * k + 15
    }

    fn decay(&self, k: u64) -> f64 {
        7.509 * k as f64
    }
}

pub fn catalan(precision: Precision) -> Outcome {
    afford_splitting(precision)?;
    let (sum, denominator) = splitting::sum(&Pilehrood, precision.0);
    // The first numerator, 32, was left out.
    Ok(sum.div(&denominator, precision + GUARD_BITS).mul_2exp(-1))
}

/// Amdeberhan and Zeilberger's series for `64 ζ(3)`. It alternates, so a tail is smaller than its
/// first term.
struct Amdeberhan;

impl ShrinkingSeries for Amdeberhan {
    fn alternates(&self) -> bool {
        true
    }

    fn scale_by_numerator(&self, k: u64, value: &mut Int) {
        scale(value, &[k; 5]);
    }

    fn scale_by_denominator(&self, k: u64, value: &mut Int) {
        scale(value, &[4 * k + 2; 5]);
    }

    fn weight(&self, k: u64) -> u64 {
        205 * k * k + 250 * k + 77
    }

    fn decay(&self, k: u64) -> f64 {
        10.0 * k as f64
    }
}

pub fn apery(precision: Precision) -> Outcome {
    afford_splitting(precision)?;
    let working = precision + GUARD_BITS;
    let (sum, denominator) = splitting::sum(&Amdeberhan, precision.0);
    Ok(sum.div(&denominator, working).add(&Ball::from(Amdeberhan.weight(0)), working).mul_2exp(-6))
}

/// Declines long before a weight that is quadratic in the index could overflow.
fn afford_splitting(precision: Precision) -> Outcome<()> {
    cost::afford(0.7 * cost::elementary(precision))
}
