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
/// A value is matched against short fractions to this many bits after the point.
const FRACTION_BITS: u32 = 96;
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
    if let Some((numerator, denominator)) = nearby_fraction(&ball) {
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

/// The short fraction that the midpoint seems to be: a guess, by continued fractions.
fn nearby_fraction(ball: &Ball) -> Option<(i64, u32)> {
    let size = ball.upper_abs().exponent();
    if size >= 64 || size < -32 && ball.sign().is_some_and(Ordering::is_ne) {
        return None;
    }
    let mut fixed = [0; 3];
    ball.write_fixed(&mut fixed, 128);
    let fraction = (u128::from(fixed[1]) << 64 | u128::from(fixed[0])) >> (128 - FRACTION_BITS);
    // Each convergent p/q comes with its remainder, which is q times its error in the last place.
    let (mut before, mut latest) = ((1, 0, 1_u128 << FRACTION_BITS), (0, 1, fraction));
    while latest.2 > 4 * latest.1 {
        let quotient = before.2 / latest.2;
        let denominator = before.1 + quotient * latest.1;
        u32::try_from(denominator).ok()?;
        (before, latest) =
            (latest, (before.0 + quotient * latest.0, denominator, before.2 % latest.2));
    }
    let size = i64::try_from(u128::from(fixed[2]) * latest.1 + latest.0).ok()?;
    Some((if ball.sign() == Some(Ordering::Less) { -size } else { size }, latest.1 as u32))
}
