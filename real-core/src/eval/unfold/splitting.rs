//! Sums terms with rational ratios by binary splitting.
//!
//! The sum is finite and every operation is on balls, so there is no error to bound here. Runs are
//! exact until they outgrow the precision.

use super::ratio::Terms;
use crate::ball::{Ball, Precision};
use crate::calculus::product_cost;
use crate::error::{Result, check_interrupt};
use crate::exact::Rational;
use crate::limbs::Int;
use crate::work;

/// For the roundings of up to 2³¹ terms.
const GUARD_BITS: u64 = 64;
/// A term costs about as much as this many operations on balls.
const WORK_PER_TERM: u64 = 16;

/// Some terms in a row, without the ratios that come before them.
struct TermRun {
    /// Their sum and the product of their ratios, both times the denominator.
    sum: Ball,
    product: Ball,
    denominator: Ball,
}

/// The sum of the `count` terms after the first, without their scale, unless one may have no value.
pub(super) fn sum(terms: &Terms, count: u64, precision: Precision) -> Result<Option<Ball>> {
    let run = run(terms, 0..count, precision + GUARD_BITS)?;
    Ok(run.map(|run| run.sum.div(&run.denominator, precision)).filter(Ball::is_finite))
}

fn run(
    terms: &Terms,
    ratios: std::ops::Range<u64>,
    precision: Precision,
) -> Result<Option<TermRun>> {
    if ratios.end - ratios.start == 1 {
        return Ok(term(terms, ratios.start));
    }
    let middle = ratios.start.midpoint(ratios.end);
    let Some(early) = run(terms, ratios.start..middle, precision)? else { return Ok(None) };
    let Some(late) = run(terms, middle..ratios.end, precision)? else { return Ok(None) };
    let length = Precision(late.denominator.stored_bits());
    work::spend(WORK_PER_TERM + 4 * product_cost(length));
    check_interrupt()?;
    let head = early.sum.mul(&late.denominator, precision);
    Ok(Some(TermRun {
        sum: head.add(&early.product.mul(&late.sum, precision), precision),
        product: early.product.mul(&late.product, precision),
        denominator: early.denominator.mul(&late.denominator, precision),
    }))
}

/// The run of ratio(j) = p/q and weight(j + 1) = a/b, whose sum is pa/qb.
fn term(terms: &Terms, j: u64) -> Option<TermRun> {
    let [mut ratio, mut weight] = [(); 2].map(|()| [1_u64, 1].map(Int::from));
    terms.weight(j + 1, |factor, power| multiply(&mut weight, factor, power))?;
    terms.ratio(j, |factor, power| multiply(&mut ratio, factor, power));
    let ([p, q], [a, b]) = (ratio, weight);
    let [sum, product, denominator] = [&p * &a, &p * &b, &q * &b].map(|own| Ball::from_int(&own));
    Some(TermRun { sum, product, denominator })
}

/// Multiplies a numerator and a denominator by a power of a fraction.
fn multiply([above, below]: &mut [Int; 2], factor: &Rational, power: i32) {
    let parts = [factor.numerator_int(), factor.denominator().numerator_int()];
    for (total, part) in
        if power < 0 { [below, above] } else { [above, below] }.into_iter().zip(parts)
    {
        *total *= &if power.abs() == 1 { part } else { part.pow(power.unsigned_abs().into()) };
    }
}
