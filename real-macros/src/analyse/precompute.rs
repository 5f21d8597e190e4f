//! Computes the leading digits that are stored with a constant `Real`.

use std::cmp::Ordering;

use real_core::ball::{Ball, Precision};
use real_core::{Error, Real, drivers, support};

use super::budget::Budget;

/// Every constant has at least this many digits.
pub const USUAL_DIGITS: u64 = 64;
/// Bits past the digits asked for, so that those can be rounded and survive a few operations.
const GUARD_BITS: u64 = 64;
/// A whole part up to this long is stored on top of the digits, which then count from the point.
const LONGEST_WHOLE_BITS: i64 = 1 << 14;
/// A fraction that is not proved this easily stays a formula.
const BRIEF_BITS: u64 = 256;

pub enum Precomputed {
    /// A numerator and a denominator in lowest terms.
    Small(i64, u32),
    Leading(Leading),
}

/// The value is within 2^`radius_exponent` of the ball's midpoint.
pub struct Leading {
    pub ball: Ball,
    pub radius_exponent: i64,
}

pub fn precompute(number: &Real, digits: u64, budget: &Budget) -> Result<Precomputed, Error> {
    // 10/3 is above log2(10).
    let mut bits = digits.max(USUAL_DIGITS) * 10 / 3 + GUARD_BITS;
    let mut ball = drivers::enclosure(&budget.ask(number), bits)?;
    if let Some((numerator, denominator)) = drivers::nearby_fraction(&ball) {
        let brief = Budget::limits().undecided_bits(BRIEF_BITS);
        let order =
            budget.ask(number).limits(brief).try_cmp(&support::small(numerator, denominator));
        if order == Ok(Ordering::Equal) {
            return Ok(Precomputed::Small(numerator, denominator));
        }
    }
    let size = ball.upper_abs().exponent();
    if (1..=LONGEST_WHOLE_BITS).contains(&size) {
        bits += size as u64;
        ball = drivers::enclosure(&budget.ask(number), bits)?;
    }
    let ball = ball.rounded(Precision(bits + 2));
    // A radius is below 2 to its exponent. A table has one even if it is exact.
    let radius_exponent =
        if ball.is_exact() { size - bits as i64 - 2 } else { ball.radius().exponent() };
    Ok(Precomputed::Leading(Leading { ball, radius_exponent }))
}
