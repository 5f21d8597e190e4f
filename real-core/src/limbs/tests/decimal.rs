//! Tests of printing and parsing.

use fastrand::Rng;
use num_bigint::BigUint;

use super::{around, base_power, big, check_paths, from_biguint, operand, padded_operand};
use crate::limbs::tuning::Thresholds;
use crate::limbs::*;

/// Digits with long runs of nines and zeros, which often end at a split.
fn digit_runs(rng: &mut Rng, len: usize) -> Vec<u8> {
    let mut digits = Vec::new();
    while digits.len() < len {
        let end = (digits.len() + rng.usize(1..=len)).next_multiple_of(1 << rng.u32(..8));
        let style = rng.u8(..3);
        digits.resize_with(end, || [b'0', b'9', rng.u8(b'0'..=b'9')][style as usize]);
    }
    digits.truncate(len);
    digits
}

fn parse(digits: &[u8]) -> BigUint {
    BigUint::parse_bytes(&[b"0", digits].concat(), 10).unwrap()
}

fn check_fraction(fraction: &[u64], places: usize) {
    let mut text = b"0.".to_vec();
    let tail = fraction_to_decimal(fraction, places, &mut text);
    assert!(text.starts_with(b"0.") && text.len() == 2 + places);
    let exact = (big(fraction) * BigUint::from(10u8).pow(places as u32)) << 64u8;
    let unit = base_power(fraction.len());
    let found = ((parse(&text[2..]) << 64u8) + tail) * &unit;
    let sizes = (CpuPath::current(), fraction.len(), places);
    assert!(found <= exact && exact < found + unit * FRACTION_TAIL_ERROR, "{sizes:?}");
}

fn check_places(rng: &mut Rng, places: usize) {
    let len = places / 19 + rng.usize(1..4);
    check_fraction(&operand(rng, len), places);
    check_fraction(&padded_operand(rng, 2 * len), places);
    // The two fractions next to a decimal with runs in it.
    let below =
        (parse(&digit_runs(rng, places)) << (64 * len)) / BigUint::from(10u8).pow(places as u32);
    let mut fraction = from_biguint(&below);
    fraction.resize(len, 0);
    check_fraction(&fraction, places);
    add_limb(&mut fraction, 1);
    check_fraction(&fraction, places);
}

#[test]
fn fractions_print_within_their_tail() {
    check_paths(40, |rng| {
        let split = Thresholds::current().split_fraction;
        assert!(split < 900, "the tail's bound allows 1,000 steps");
        for places in (0..300).chain(around(&[split, 2 * split]).iter().map(|limbs| 19 * limbs)) {
            check_places(rng, places);
        }
        for _ in 0..40 {
            let places = rng.usize(19 * split..60 * split);
            check_places(rng, places);
        }
        check_places(rng, 40_000);
    });
}

#[test]
fn whole_numbers_print_and_parse() {
    check_paths(41, |rng| {
        for len in (0..600).chain([1_999, 2_000, 2_001, 4_095, 4_096, 6_144, 30_000]) {
            let digits = digit_runs(rng, len);
            let value = parse(&digits);
            assert!(from_decimal(&digits) == from_biguint(&value), "{len}");
            assert!(to_decimal(&from_biguint(&value)) == value.to_string(), "{len}");
            let limbs = padded_operand(rng, len / 8);
            assert!(to_decimal(&limbs) == big(&limbs).to_string(), "{len}");
        }
    });
}

#[test]
#[should_panic(expected = "only the digits 0 to 9")]
fn other_characters_are_refused() {
    from_decimal(b"12a");
}

#[test]
fn a_split_carries_or_borrows_across_a_whole_number() {
    let reconciled = |mut digits: [u8; 4], tail, other_tail| {
        decimal::fraction::reconcile(&mut digits, tail, other_tail);
        digits
    };
    assert_eq!(&reconciled(*b"1299", u64::MAX, 3), b"1300");
    assert_eq!(&reconciled(*b"1300", 3, u64::MAX), b"1299");
    assert_eq!(&reconciled(*b"1299", (1 << 63) - 1, 1 << 63), b"1299");
}
