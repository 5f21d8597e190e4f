//! Binary splitting of a series at a fraction. Its terms may grow and change sign.
//!
//! The harmonic sum is the plain sum's derivative at `ε = 0`, when both factors of each ratio's
//! denominator are lowered by `ε`. So it comes from the same recursion by the product rule.

use super::{Plan, Ratio, Series, Sums, Weights};
use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;
use crate::kernels::{Outcome, cost};
use crate::limbs::{self, Int};

/// Runs of at most this many terms are summed one term at a time.
const LEAF_TERMS: u64 = 24;

/// A run of terms, without the ratios that come before it.
struct SlopedRun {
    /// The sum of the terms, times `denominator`.
    sum: Ball,
    /// The product of the ratios, times `denominator`.
    product: Ball,
    denominator: Ball,
    /// The derivatives of `sum` and of `denominator`.
    slopes: Option<(Ball, Ball)>,
}

struct Splitter<'a> {
    series: &'a Series<'a>,
    z: (i64, u64),
    weights: Weights,
    precision: Precision,
}

/// `None` after an interrupt.
pub fn sums(
    series: &Series,
    z: (i64, u64),
    plan: &Plan,
    weights: Weights,
) -> Outcome<Option<Sums>> {
    let (terms, precision) = (plan.terms() as u64, plan.precision + 16);
    // A term adds about 32 bits to a run, and a run as long as the precision costs a few products
    // on each of its levels.
    let runs = 1.0 + 32.0 * terms as f64 / precision.0 as f64;
    cost::afford(runs * 3.0 * f64::from(precision.limbs().ilog2()) * cost::product(precision))?;
    let Some(run) = (Splitter { series, z, weights, precision }).run(0, terms) else {
        return Ok(None);
    };
    // The run is `t(1)` to `t(terms)`, so it includes the first term of the remainder.
    let last = run.product.upper_abs().div_up(run.denominator.lower_abs());
    let remainder = last * (series.remainder(terms) + Mag::ONE);
    let sum = run.sum.div(&run.denominator, precision);
    let harmonic = run.slopes.map(|(of_sum, of_denominator)| {
        // Term `terms + i` is at most `last / 2^i`. Its weight is at most `2 (1 + ln terms) + i`,
        // which is below `36 + i` for 2^24 terms. So they sum to less than `38 last`.
        let slope = of_sum.sub(&sum.mul(&of_denominator, precision), precision);
        slope.div(&run.denominator, precision).widened(remainder.mul_2exp(4))
    });
    Ok(Some((sum.add(&Ball::one(), precision).widened(remainder), harmonic)))
}

impl Splitter<'_> {
    /// Terms `done + 1` to `last`.
    fn run(&self, done: u64, last: u64) -> Option<SlopedRun> {
        if last - done <= LEAF_TERMS {
            return Some(self.leaf(done, last));
        }
        let middle = done.midpoint(last);
        let size = (last - done) as usize / 2;
        let (early, late) = limbs::join(size, || self.run(done, middle), || self.run(middle, last));
        let (early, late) = (early?, late?);
        interrupt::check().ok()?;
        let times = |a: &Ball, b: &Ball| a.mul(b, self.precision);
        let plus = |a: Ball, b: Ball| a.add(&b, self.precision);
        let slopes = early.slopes.as_ref().zip(late.slopes.as_ref()).map(|(first, second)| {
            let head = plus(times(&first.0, &late.denominator), times(&early.sum, &second.1));
            (
                plus(head, times(&early.product, &second.0)),
                plus(times(&first.1, &late.denominator), times(&early.denominator, &second.1)),
            )
        });
        Some(SlopedRun {
            sum: plus(times(&early.sum, &late.denominator), times(&early.product, &late.sum)),
            product: times(&early.product, &late.product),
            denominator: times(&early.denominator, &late.denominator),
            slopes,
        })
    }

    /// Horner's rule from the last term back: a ratio `p/q` turns `s/d` into `p (s + d) / (q d)`.
    fn leaf(&self, done: u64, last: u64) -> SlopedRun {
        let (mut sum, mut product, mut denominator) =
            (Int::default(), Int::from(1u64), Int::from(1u64));
        let mut slopes = (self.weights == Weights::Harmonic).then(<(Int, Int)>::default);
        for k in (done + 1..=last).rev() {
            let Ratio([a, b], [c, d]) = (self.series.ratio)(k);
            let mut above = Int::from(i128::from(a) * i128::from(b));
            above *= &Int::from(self.z.0);
            let mut below = Int::from(u128::from(c) * u128::from(d));
            below *= self.z.1;
            if let Some((of_sum, of_denominator)) = &mut slopes {
                *of_sum += of_denominator;
                *of_sum *= &above;
                *of_denominator *= &below;
                // The derivative of `(c - ε)(d - ε)` is `-(c + d)`.
                let mut fall = denominator.clone();
                fall *= &Int::from(u128::from(c + d) * u128::from(self.z.1));
                *of_denominator -= &fall;
            }
            sum += &denominator;
            sum *= &above;
            product *= &above;
            denominator *= &below;
        }
        SlopedRun {
            sum: Ball::from_int(&sum),
            product: Ball::from_int(&product),
            denominator: Ball::from_int(&denominator),
            slopes: slopes.map(|(sum, below)| (Ball::from_int(&sum), Ball::from_int(&below))),
        }
    }
}
