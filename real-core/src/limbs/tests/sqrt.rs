//! Tests of square roots.

use fastrand::Rng;

use super::{around, big, check_paths, from_biguint, operand, padded_operand};
use crate::limbs::tuning::Thresholds;
use crate::limbs::*;

fn check_roots(a: &[u64]) {
    let (x, size) = (big(a), (CpuPath::current(), a.len()));
    let (root, remainder) = sqrt_rem(a);
    assert!(*root == *trimmed(&root) && *remainder == *trimmed(&remainder));
    let (root, remainder) = (big(&root), big(&remainder));
    assert!(&root * &root + &remainder == x && remainder <= &root * 2u8, "{size:?}");
    let near = big(&sqrt_approx(a));
    assert!(x < (&near + SQRT_APPROX_ERROR).pow(2), "{size:?}");
    assert!(near < SQRT_APPROX_ERROR.into() || (near - SQRT_APPROX_ERROR).pow(2) < x, "{size:?}");
}

/// Checks odd and even lengths, and both sides of a perfect square.
fn check_size(rng: &mut Rng, len: usize) {
    check_roots(&operand(rng, 2 * len));
    check_roots(&operand(rng, 2 * len - 1));
    let square = big(&operand(rng, len)).pow(2);
    check_roots(&from_biguint(&square));
    check_roots(&from_biguint(&(square - 1u8)));
}

#[test]
fn short_roots() {
    check_paths(30, |rng| {
        for (max_len, rounds) in [(6, 4_000), (100, 300)] {
            for _ in 0..rounds {
                let len = rng.usize(1..max_len);
                check_size(rng, len);
                check_roots(&padded_operand(rng, max_len));
            }
        }
    });
}

#[test]
fn roots_around_each_threshold() {
    check_paths(31, |rng| {
        let t = Thresholds::current();
        for len in around(&[t.newton_sqrt, t.karatsuba_sqrt, t.transform]) {
            check_size(rng, len);
        }
    });
}

#[test]
fn newton_roots_keep_their_bound() {
    check_paths(32, |rng| {
        for _ in 0..300 {
            let n = rng.usize(3..250);
            let mut a = operand(rng, 2 * n);
            a[2 * n - 1] = a[2 * n - 1].max(1 << 62);
            let (mut root, mut inverse) = (vec![0; n + 1], vec![0; n + 1]);
            newton::root(&mut root, Some(&mut inverse), &a);
            let (root, inverse, a) = (big(&root), big(&inverse), big(&a));
            assert!((&root - 5u8).pow(2) < a && a < (root + 5u8).pow(2), "{n}");
            let one = super::base_power(4 * n);
            assert!(
                (&inverse - 32u8).pow(2) * &a < one && one < (inverse + 32u8).pow(2) * a,
                "{n}"
            );
        }
    });
}
