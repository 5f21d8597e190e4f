//! Binary splitting of series whose terms shrink from the start and have rational ratios.

use std::f64::consts::{LOG2_E, TAU};

use num_bigint::Sign;

use super::{GUARD_BITS, ROUGH};
use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;
use crate::limbs::{self, Int};

/// The sum over `k >= 1` of `weight(k) * r(1) * ... * r(k)`, where `r(k) = ±p(k)/q(k)`.
///
/// The terms must shrink, and those after the `n`-th must sum to no more in size than
/// `weight(n + 1) * |r(1) * ... * r(n)|`.
pub trait ShrinkingSeries: Sync {
    /// Whether every `r(k)` is negative.
    fn alternates(&self) -> bool;
    /// Multiplies `value` by `p(k)`.
    fn scale_by_numerator(&self, k: u64, value: &mut Int);
    /// Multiplies `value` by `q(k)`.
    fn scale_by_denominator(&self, k: u64, value: &mut Int);
    fn weight(&self, k: u64) -> u64;
    /// An estimate of `-log2 |r(1) * ... * r(k)|`, which only chooses lengths and precisions.
    fn decay(&self, k: u64) -> f64;
}

/// Multiplies `value` by the product of `factors`, in as few passes as fit in a limb each.
pub fn scale(value: &mut Int, factors: &[u64]) {
    let mut pending = 1u64;
    for &factor in factors {
        pending = pending.checked_mul(factor).unwrap_or_else(|| {
            *value *= pending;
            factor
        });
    }
    *value *= pending;
}

/// About `log2(n!)`, by Stirling's formula.
pub fn log2_factorial(n: u64) -> f64 {
    let n = n.max(1) as f64;
    (n + 0.5) * n.log2() - n * LOG2_E + TAU.log2() / 2.0
}

/// Runs of at most this many terms are summed one term at a time.
const LEAF_TERMS: u64 = 16;
/// Runs of at least this many terms look for an interrupt.
pub const POLL_TERMS: u64 = 256;

/// A run of terms, without the ratios that come before it.
struct Run {
    /// The sum of the terms, times `denominator`.
    sum: Ball,
    /// The product of the ratios, times `denominator`.
    product: Ball,
    /// Always exact.
    denominator: Ball,
}

/// The sum of `series` as a numerator and a denominator, to about `bits` places after the point.
pub fn sum(series: &dyn ShrinkingSeries, bits: u64) -> (Ball, Ball) {
    let terms = terms_needed(series, bits);
    let splitter = Splitter { series, bits: bits + GUARD_BITS };
    match splitter.run(0, terms, ROUGH) {
        Some(run) => {
            // This is the bound that `ShrinkingSeries` promises, times the denominator.
            let tail = run.product.upper_abs() * Mag::from_u64(series.weight(terms + 1));
            (run.sum.widened(tail), run.denominator)
        }
        None => (Ball::unbounded(), Ball::one()),
    }
}

fn terms_needed(series: &dyn ShrinkingSeries, bits: u64) -> u64 {
    let suffices = |k| series.decay(k) >= (bits + u64::from(series.weight(k + 1).ilog2())) as f64;
    let mut enough = 1;
    while !suffices(enough) {
        enough *= 2;
    }
    let mut too_few = enough / 2;
    while enough - too_few > 1 {
        let middle = too_few.midpoint(enough);
        *(if suffices(middle) { &mut enough } else { &mut too_few }) = middle;
    }
    enough
}

struct Splitter<'a> {
    series: &'a dyn ShrinkingSeries,
    bits: u64,
}

impl Splitter<'_> {
    /// The precision that matters in the terms after the first `done`.
    fn precision_after(&self, done: u64) -> Precision {
        Precision(self.bits.saturating_sub(self.series.decay(done) as u64)) + ROUGH.0
    }

    /// Terms `done + 1` to `last`, or nothing after an interrupt.
    fn run(&self, done: u64, last: u64, product_precision: Precision) -> Option<Run> {
        if last - done <= LEAF_TERMS {
            return Some(self.leaf(done, last));
        }
        let poll = || if last - done < POLL_TERMS { Some(()) } else { interrupt::check().ok() };
        poll()?;
        let middle = done.midpoint(last);
        let (precision, late_precision) =
            (self.precision_after(done), self.precision_after(middle));
        let size = (self.series.decay(last) - self.series.decay(done)) as usize / 64;
        let (early, late) = limbs::join(
            size,
            || self.run(done, middle, late_precision),
            || self.run(middle, last, product_precision),
        );
        let (early, late) = (early?, late?);
        poll()?;
        let ((head, product), (tail, denominator)) = limbs::join(
            size,
            || {
                let head = early.sum.mul(&late.denominator, precision);
                (head, early.product.mul(&late.product, product_precision))
            },
            || {
                let tail = early.product.mul(&late.sum, late_precision);
                (tail, early.denominator.mul(&late.denominator, precision))
            },
        );
        Some(Run { sum: head.add(&tail, precision), product, denominator }.with_exact_denominator())
    }

    /// Horner's rule from the last term back, on magnitudes: shrinking terms keep them positive.
    fn leaf(&self, done: u64, last: u64) -> Run {
        let series = self.series;
        let (mut sum, mut product, mut denominator) =
            (Int::from(0u64), Int::from(1u64), Int::from(1u64));
        for k in (done + 1..=last).rev() {
            let mut term = denominator.clone();
            term *= series.weight(k);
            if series.alternates() {
                term -= &sum;
            } else {
                term += &sum;
            }
            sum = term;
            series.scale_by_numerator(k, &mut sum);
            series.scale_by_numerator(k, &mut product);
            series.scale_by_denominator(k, &mut denominator);
        }
        let signed = |value: &Int, negative: bool| {
            let sign = if negative { Sign::Minus } else { Sign::Plus };
            Ball::from_scaled(sign, value.magnitude(), 0, Mag::ZERO)
        };
        Run {
            sum: signed(&sum, series.alternates()),
            product: signed(&product, series.alternates() && (last - done) % 2 == 1),
            denominator: signed(&denominator, false),
        }
    }
}

impl Run {
    /// Moves the denominator's radius to the numerators, so that a late run, held to few bits,
    /// does not blur the early terms that are multiplied by its denominator.
    fn with_exact_denominator(self) -> Run {
        if self.denominator.is_exact() {
            return self;
        }
        // t/q = t * (mid/q) / mid, and |mid/q - 1| <= radius/|q|.
        let relative = self.denominator.radius().div_up(self.denominator.lower_abs());
        let blurred = |value: Ball| {
            let error = value.upper_abs() * relative;
            value.widened(error)
        };
        Run {
            sum: blurred(self.sum),
            product: blurred(self.product),
            denominator: self.denominator.midpoint(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_exact_denominator_keeps_both_ratios_enclosed() {
        let denominator = Ball::from(8u64).widened(Mag::ONE);
        let run = Run { sum: Ball::from(63u64), product: Ball::from(-126i64), denominator };
        let run = run.with_exact_denominator();
        assert!(run.denominator.is_exact());
        // The true denominator may be 7 or 9.
        for quotient in [9i64, 7] {
            assert!(run.sum.contains(&Ball::from(8 * quotient)));
            assert!(run.product.contains(&Ball::from(-16 * quotient)));
        }
    }
}
