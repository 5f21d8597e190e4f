//! Tests of full products and of their windows.

use fastrand::Rng;

use super::{around, base_power, big, check_paths, operand, padded_operand};
use crate::limbs::mul::mul_window;
use crate::limbs::tuning::Thresholds;
use crate::limbs::*;

/// Checks the full product, a high part and any window of it.
fn check_products(rng: &mut Rng, a: &[u64], b: &[u64]) {
    let (exact, total) = (big(a) * big(b), a.len() + b.len());
    let sizes = (CpuPath::current(), a.len(), b.len());
    let mut out = vec![1; total];
    mul(&mut out, a, b);
    assert!(big(&out) == exact, "{sizes:?}");

    for len in [a.len(), rng.usize(..=total)] {
        let mut high = vec![1; len];
        mul_high(&mut high, a, b);
        let unit = base_power(total - len);
        let found = big(&high) << (64 * (total - len));
        assert!(found <= exact && exact < found + unit * MUL_HIGH_ERROR, "{sizes:?} top {len}");
    }

    let skip = if rng.u8(..4) == 0 { 0 } else { rng.usize(..=total) };
    let mut window = vec![1; rng.usize(..=total + 2 - skip)];
    mul_window(&mut window, a, b, skip);
    out.resize(total + 2, 0);
    let expected = &out[skip..skip + window.len()];
    if window != expected {
        add_limb(&mut window, 1);
        assert!(skip > 0 && window == expected, "{sizes:?} {} from {skip}", window.len());
    }
}

fn check_sizes(rng: &mut Rng, a_len: usize, b_len: usize) {
    let (a, b) = (operand(rng, a_len), operand(rng, b_len));
    check_products(rng, &a, &b);
    check_products(rng, &b, &b);
}

#[test]
fn short_products() {
    check_paths(10, |rng| {
        for max_len in [16, 70] {
            for _ in 0..1_500 {
                let (a, b) = (padded_operand(rng, max_len), padded_operand(rng, max_len));
                check_products(rng, &a, &b);
                check_sizes(rng, a.len(), a.len());
            }
        }
    });
}

#[test]
fn products_around_each_threshold() {
    check_paths(11, |rng| {
        let t = Thresholds::current();
        for len in around(&[t.karatsuba_mul, t.karatsuba_sqr, t.transform, t.full_product]) {
            for other in [len, len + 1, 2 * len - 2, 2 * len, rng.usize(1..3 * len)] {
                check_sizes(rng, other, len);
            }
        }
        check_sizes(rng, 17 * t.transform, t.transform);
        check_sizes(rng, 5_000, 7);
    });
}

#[test]
fn transforms_of_every_shape() {
    check_paths(12, |rng| {
        for length in [128, 192, 256, 384, 512, 768, 1024, 1536, 2048, 3072, 4096, 6144] {
            for total in [length - 1, length, length + 1, length + 2, length + length / 7] {
                let short = if rng.bool() { total / 2 } else { rng.usize(1..total / 2) };
                let (a, b) = (operand(rng, total - short), operand(rng, short));
                let mut out = vec![1; total];
                ntt::mul(&mut out, &a, &b);
                assert!(big(&out) == big(&a) * big(&b), "{} by {short}", a.len());
            }
        }
    });
}

/// All-ones operands have the largest coefficients, and a product known in closed form.
#[test]
fn long_products_of_all_ones() {
    check_paths(13, |_| {
        for (long, short) in [(40_000, 26_000), (50_000, 48_000)] {
            let mut out = vec![1; long + short];
            mul(&mut out, &vec![u64::MAX; long], &vec![u64::MAX; short]);
            assert!(
                big(&out) == base_power(long + short) - base_power(long) - base_power(short) + 1u8
            );
        }
    });
}

#[test]
fn long_random_products_agree_modulo_a_prime() {
    const PRIME: u64 = u64::MAX - 58;
    check_paths(14, |rng| {
        let [a, b] = [33_000, 35_000].map(|len| (0..len).map(|_| rng.u64(..)).collect::<Vec<_>>());
        for b in [&a, &b] {
            let mut out = vec![1; a.len() + b.len()];
            mul(&mut out, &a, b);
            assert_eq!(big(&out) % PRIME, (big(&a) % PRIME) * (big(b) % PRIME) % PRIME);
        }
    });
}
