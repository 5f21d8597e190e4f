//! Tests of quotients and reciprocals.

use fastrand::Rng;
use num_integer::Integer;

use super::{around, big, check_paths, from_biguint, operand, padded_operand};
use crate::limbs::tuning::Thresholds;
use crate::limbs::*;

fn check_quotients(a: &[u64], d: &[u64]) {
    let (x, y, sizes) = (big(a), big(d), (CpuPath::current(), a.len(), d.len()));
    let (quotient, remainder) = x.div_rem(&y);
    assert!(div_rem(a, d) == (from_biguint(&quotient), from_biguint(&remainder)), "{sizes:?}");
    let (multiple, slack) = (big(&div_approx(a, d)) * &y, y * DIV_APPROX_ERROR);
    assert!(multiple < &x + &slack && x < multiple + slack, "{sizes:?}");
}

/// Checks any dividend, and those on both sides of a multiple of the divisor.
fn check_sizes(rng: &mut Rng, quotient_len: usize, divisor_len: usize) {
    let d = operand(rng, divisor_len);
    check_quotients(&operand(rng, quotient_len + divisor_len), &d);
    let multiple = (big(&operand(rng, quotient_len)) + rng.u8(..2)).max(1u8.into()) * big(&d);
    check_quotients(&from_biguint(&multiple), &d);
    check_quotients(&from_biguint(&(multiple - 1u8)), &d);
}

#[test]
fn division_by_a_limb() {
    check_paths(20, |rng| {
        for _ in 0..5_000 {
            let (mut a, d) = (padded_operand(rng, 40), operand(rng, 1)[0]);
            if rng.bool() {
                // The quotient now has the runs that make its carries travel.
                let carry = mul_limb_assign(&mut a, d);
                a.push(carry);
            }
            let expected = big(&a).div_rem(&d.into());
            let remainder = div_limb_assign(&mut a, d);
            assert_eq!((big(&a), remainder.into()), expected);
        }
    });
}

#[test]
fn short_quotients() {
    check_paths(21, |rng| {
        for (max_len, rounds) in [(6, 4_000), (90, 400)] {
            for _ in 0..rounds {
                let (quotient_len, divisor_len) = (rng.usize(..max_len), rng.usize(1..max_len));
                check_sizes(rng, quotient_len, divisor_len);
                let d = [operand(rng, divisor_len), vec![0]].concat();
                check_quotients(&padded_operand(rng, max_len), &d);
            }
        }
    });
}

#[test]
fn quotients_around_each_threshold() {
    check_paths(22, |rng| {
        let t = Thresholds::current();
        for len in around(&[t.newton_div, t.block_div, t.transform]) {
            for other in [len - 1, len, len / 3, rng.usize(1..3 * len)] {
                check_sizes(rng, other, len);
            }
        }
    });
}

#[test]
fn newton_quotients_and_reciprocals_keep_their_bound() {
    check_paths(23, |rng| {
        for _ in 0..400 {
            let n = rng.usize(3..150);
            let (a, mut d) = (operand(rng, n), operand(rng, n));
            d[n - 1] |= 1 << 63;
            let (mut quotient, mut inverse) = (vec![0; n + 1], vec![0; n + 1]);
            newton::quotient(&mut quotient, &a, &d);
            newton::reciprocal(&mut inverse, &d);
            for (value, dividend) in [(quotient, big(&a)), (inverse, super::base_power(n))] {
                let exact = (dividend << (64 * n)) / big(&d);
                assert!(big(&value) < &exact + 11u8 && exact < big(&value) + 11u8, "{n}");
            }
        }
    });
}

#[test]
#[should_panic(expected = "division by zero")]
fn a_zero_divisor_is_named() {
    div_rem(&[1], &[0, 0]);
}
