//! Digits in any base.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::Rounder;
use super::decimal::with_point;
use super::grid::OpenTie;
use crate::Rounding;
use crate::error::{Error, Result};
use crate::functions::Function;
use crate::graph::Value;
use crate::kernels::constants::{Base, champernowne_digit};
use crate::limbs::{self, Limbs};

/// Up to this many digits are split off one at a time.
const SHORT_RUN: usize = 16;

impl Rounder<'_> {
    /// The first digits after the point of the value's size.
    pub fn digits(&self, base: Base, count: usize) -> Result<Vec<u64>> {
        let units = self.round_to_places(base, count as u64, OpenTie::EitherNeighbour)?;
        Ok(last_digits(units.magnitude(), base, count))
    }

    /// The last of the first `n + 1` digits after the point.
    pub fn digit(&self, base: Base, n: u64) -> Result<u64> {
        let direct = direct_digit(self.value, base, n).filter(|_| self.rounding == Rounding::Trunc);
        direct.map_or_else(
            || {
                let units =
                    self.round_to_places(base, n.saturating_add(1), OpenTie::EitherNeighbour)?;
                Ok(last_digits(units.magnitude(), base, 1)[0])
            },
            Ok,
        )
    }

    pub fn radix(&self, radix: u32, places: usize) -> Result<String> {
        if !(2..=36).contains(&radix) {
            return Err(Error::limit(format!("radix {radix} is outside the limits of 2 to 36")));
        }
        let base = Base::new(radix.into())?;
        let units = self.round_to_places(base, places as u64, OpenTie::EitherNeighbour)?;
        let enough = (units.bit_len() / u64::from(radix.ilog2())) as usize + 1;
        let digits = last_digits(units.magnitude(), base, enough)
            .into_iter()
            .skip_while(|&digit| digit == 0);
        let text: String =
            digits.filter_map(|digit| char::from_digit(digit as u32, radix)).collect();
        Ok(with_point(units.is_negative(), &text, places))
    }
}

/// A digit that can be found without those before it.
fn direct_digit(value: &Value, base: Base, n: u64) -> Option<u64> {
    if let Value::Rational(x) = value {
        let ((numerator, denominator), base) = (&*x.parts(), BigInt::from(base.get()));
        let remainder = base.modpow(&n.into(), denominator) * numerator.abs() % denominator;
        return (remainder * base / denominator).to_u64();
    }
    (value.argument_of(Function::Champernowne)?.to_u128()? == base.get())
        .then(|| champernowne_digit(base, n))
}

/// The last `count` digits of a natural number, most significant first.
fn last_digits(natural: &[u64], base: Base, count: usize) -> Vec<u64> {
    let mut digits = vec![0; count];
    split(natural, base, &mut digits);
    digits
}

/// Sets `digits`, which are zero, to the last digits of `natural`.
fn split(natural: &[u64], base: Base, digits: &mut [u64]) {
    let Ok(radix) = u64::try_from(base.get()) else {
        // In base 2⁶⁴ the limbs are the digits.
        return digits.iter_mut().rev().zip(natural).for_each(|(digit, limb)| *digit = *limb);
    };
    if limbs::trimmed(natural).is_empty() {
        return;
    }
    if digits.len() <= SHORT_RUN {
        let mut rest = Limbs::from_slice(natural);
        digits.iter_mut().rev().for_each(|digit| *digit = limbs::div_limb_assign(&mut rest, radix));
    } else {
        let (high, low) = digits.split_at_mut(digits.len() / 2);
        let (quotient, remainder) = limbs::div_rem(natural, base.pow(low.len() as u64).magnitude());
        split(&quotient, base, high);
        split(&remainder, base, low);
    }
}
