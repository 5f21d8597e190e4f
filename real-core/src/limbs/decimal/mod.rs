//! Prints and parses whole numbers in decimal, and prints the digits of fractions.

pub(super) mod fraction;
pub(super) mod powers;

pub use fraction::{FRACTION_TAIL_ERROR, fraction_to_decimal};

use super::{Int, Limbs, add_assign, add_limb, bit_len, div_approx, div_limb_assign};
use super::{join, mul, mul_limb_assign, trimmed};
use fraction::write_limb;
use powers::{LIMB_DIGITS, POWERS_OF_TEN, SPLIT_DIGITS, Splits, limbs_for};

/// From this many limbs, printing through a fraction beats dividing by 10^19 again and again.
const PRINT_AS_FRACTION_LIMBS: usize = 24;

/// From this many digits, parsing two parts beats multiplying by 10^19 again and again.
const SPLIT_PARSING_DIGITS: usize = 2_000;

/// The decimal digits of `a`, without leading zeros.
pub fn to_decimal(a: &[u64]) -> String {
    let a = trimmed(a);
    // 10^places > a, as 1234 / 4096 > log10(2).
    let places = (bit_len(a) * 1234 / 4096) as usize + 1;
    let mut digits = if a.len() < PRINT_AS_FRACTION_LIMBS {
        by_division(a, places)
    } else {
        by_fraction(a, places)
    };
    let zeros = digits[..digits.len() - 1].iter().take_while(|&&digit| digit == b'0').count();
    digits.drain(..zeros);
    String::from_utf8(digits).expect("digits are ASCII")
}

fn by_division(a: &[u64], places: usize) -> Vec<u8> {
    let (mut rest, mut digits) = (Limbs::from_slice(a), vec![0; places]);
    for chunk in digits.rchunks_mut(LIMB_DIGITS) {
        write_limb(chunk, div_limb_assign(&mut rest, POWERS_OF_TEN[LIMB_DIGITS]));
        rest.trim();
    }
    digits
}

/// Prints `f = (a + 1/2) / 10^places`. With a guard limb, the computed `f * 10^places` and its
/// digits and tail are all within 2^-50 of `a + 1/2`, so the digits are those of `a`.
fn by_fraction(a: &[u64], places: usize) -> Vec<u8> {
    let places = places.next_multiple_of(SPLIT_DIGITS);
    let len = limbs_for(places) + 1;
    let point = len - places / SPLIT_DIGITS;
    let mut dividend = vec![0; point + a.len()];
    dividend[point - 1] = 1 << 63;
    dividend[point..].copy_from_slice(a);
    let mut fraction = div_approx(&dividend, Int::from(5u64).pow(places as u64).magnitude());
    fraction.resize(len, 0);
    let mut digits = Vec::new();
    fraction_to_decimal(&fraction, places, &mut digits);
    digits
}

/// The number written by `digits`. Panics unless they are all ASCII digits.
pub fn from_decimal(digits: &[u8]) -> Limbs {
    assert!(digits.iter().all(u8::is_ascii_digit), "decimal text must hold only the digits 0 to 9");
    if digits.len() < SPLIT_PARSING_DIGITS {
        parse_by_limbs(digits)
    } else {
        parse_by_splitting(digits, &Splits::up_to(digits.len()))
    }
}

fn parse_by_limbs(digits: &[u8]) -> Limbs {
    let mut value = Limbs::zeroed(limbs_for(digits.len()));
    let mut parsed = 0;
    for chunk in digits.chunks(LIMB_DIGITS) {
        parsed += chunk.len();
        let live = &mut value[..limbs_for(parsed)];
        mul_limb_assign(live, POWERS_OF_TEN[chunk.len()]);
        add_limb(live, chunk.iter().fold(0, |limb, digit| 10 * limb + u64::from(digit - b'0')));
    }
    value.into_trimmed()
}

fn parse_by_splitting(digits: &[u8], splits: &Splits) -> Limbs {
    if digits.len() < SPLIT_PARSING_DIGITS {
        return parse_by_limbs(digits);
    }
    let split = splits.of(digits.len());
    let (high, low) = digits.split_at(digits.len() - split.digits);
    let (high, low) = join(
        limbs_for(digits.len()),
        || parse_by_splitting(high, splits),
        || parse_by_splitting(low, splits),
    );
    // low < 10^k, so the sum is below (high + 1) * 10^k and fits.
    let mut value = Limbs::zeroed(split.zero_limbs + split.odd_part.len() + high.len());
    mul(&mut value[split.zero_limbs..], &high, split.odd_part);
    add_assign(&mut value, &low);
    value.into_trimmed()
}
