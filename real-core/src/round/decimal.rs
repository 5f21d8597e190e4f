//! Decimal text.

use super::Rounder;
use super::grid::{Format, GUARD_BITS, OpenTie, bits_of_digits};
use crate::Rounding;
use crate::ball::Ball;
use crate::error::Result;
use crate::kernels::constants::Base;
use crate::limbs::{self, FRACTION_TAIL_ERROR, Limbs};

/// The fraction is cut off this many bits below the last place.
const FRACTION_GUARD_BITS: u64 = 24;

/// Digits and the place of the point: ±d.ddd × 10^`exponent`.
pub(crate) struct Scientific {
    pub is_negative: bool,
    pub digits: String,
    pub exponent: i64,
}

impl Scientific {
    /// `units` × 10^`last_place`.
    pub fn new(units: &limbs::Int, last_place: i64) -> Scientific {
        let digits = limbs::to_decimal(units.magnitude());
        Scientific {
            is_negative: units.is_negative(),
            exponent: last_place + digits.len() as i64 - 1,
            digits,
        }
    }

    /// As `{:e}` writes floats.
    pub fn with_exponent(&self) -> String {
        let mantissa = with_point(self.is_negative, &self.digits, self.digits.len() - 1);
        format!("{mantissa}e{}", self.exponent)
    }
}

/// Puts the point before the last `places` digits, with zeros in front if there are too few.
pub(super) fn with_point(is_negative: bool, digits: &str, places: usize) -> String {
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
    let sign = if is_negative { "-" } else { "" };
    let whole = if whole.is_empty() { "0" } else { whole };
    let point = if places == 0 { "" } else { "." };
    [sign, whole, point, &"0".repeat(places - fraction.len()), fraction].concat()
}

impl Rounder<'_> {
    pub fn decimal(&self, places: usize) -> Result<String> {
        self.limits.check_output(places as f64)?;
        let bits = bits_of_digits(Base::TEN, places as u64);
        let ball = self.enclose_absolutely(bits + GUARD_BITS)?;
        if let Some(text) = away_from_boundaries(&ball, places, bits, self.rounding) {
            return Ok(text);
        }
        let units = self.round_to_places(Base::TEN, places as u64, OpenTie::EitherNeighbour)?;
        Ok(with_point(units.is_negative(), &limbs::to_decimal(units.magnitude()), places))
    }

    pub fn scientific(&self, digits: usize) -> Result<Scientific> {
        self.limits.check_output(digits as f64)?;
        let format = Format { base: Base::TEN, digits: digits as u64, lowest: None };
        let ball = self.enclose(format.goal())?;
        if ball.is_zero() {
            return Ok(Scientific { is_negative: false, digits: "0".repeat(digits), exponent: 0 });
        }
        let (units, last_place) = self.round_to_format(format, &ball, OpenTie::EitherNeighbour)?;
        Ok(Scientific::new(&units, last_place))
    }
}

/// The text, if all of the ball rounds to it. This takes the midpoint's digits by multiplications
/// alone. 2^`bits` is at least 10^`places`.
fn away_from_boundaries(
    ball: &Ball,
    places: usize,
    bits: u64,
    rounding: Rounding,
) -> Option<String> {
    let fraction_limbs = (bits + FRACTION_GUARD_BITS).div_ceil(64) as usize;
    let whole_limbs = (ball.upper_abs().exponent().max(1) as u64).div_ceil(64) as usize;
    let mut fixed = Limbs::zeroed(fraction_limbs + whole_limbs);
    ball.write_fixed(&mut fixed, 64 * fraction_limbs as i64);
    let (fraction, whole) = fixed.split_at(fraction_limbs);

    let is_negative = ball.has_negative_midpoint();
    let mut text = Vec::with_capacity(places + 20 * whole_limbs + 3);
    text.extend(is_negative.then_some(b'-'));
    push_whole(&mut text, whole);
    text.extend((places > 0).then_some(b'.'));
    let tail = limbs::fraction_to_decimal(fraction, places, &mut text);

    // In units of 2^-64 of the last place, the size of the value differs from the digits and their
    // tail by at most the radius, the bits cut off, and the tail's own error.
    let units = |exponent: i64| {
        1_u64.checked_shl(u32::try_from((exponent + bits as i64 + 64).max(0)).ok()?)
    };
    let error = units(ball.radius().exponent())?
        .checked_add(units(-64 * fraction_limbs as i64)? + FRACTION_TAIL_ERROR)?;
    let boundary = if rounding.is_to_nearest() { 1 << 63 } else { 0 };
    if tail.wrapping_sub(boundary).min(boundary.wrapping_sub(tail)) <= error || error >= 1 << 62 {
        return None;
    }
    let is_raised = match rounding {
        Rounding::Nearest | Rounding::Away => tail > boundary,
        Rounding::Floor => is_negative,
        Rounding::Ceil => !is_negative,
        Rounding::Trunc => false,
    };
    if is_raised {
        add_unit(&mut text);
    } else if is_negative && !text.iter().any(|byte| (b'1'..=b'9').contains(byte)) {
        text.remove(0);
    }
    String::from_utf8(text).ok()
}

fn push_whole(text: &mut Vec<u8>, whole: &[u64]) {
    match *whole {
        [short] => text.extend_from_slice(itoa::Buffer::new().format(short).as_bytes()),
        _ => text.extend_from_slice(limbs::to_decimal(whole).as_bytes()),
    }
}

/// Adds 1 in the last place to the size of a number in text.
fn add_unit(text: &mut Vec<u8>) {
    for byte in text.iter_mut().rev().filter(|byte| byte.is_ascii_digit()) {
        if *byte != b'9' {
            *byte += 1;
            return;
        }
        *byte = b'0';
    }
    text.insert(usize::from(text[0] == b'-'), b'1');
}
