//! Tests of sums, products by one limb, shifts and buffers.

use super::{base_power, big, check_paths, operand, padded_operand};
use crate::limbs::*;

#[test]
fn sums_and_limb_products_keep_their_carries() {
    check_paths(1, |rng| {
        for _ in 0..3_000 {
            let b = padded_operand(rng, 40);
            let len = b.len() + rng.usize(..3);
            let (a, m) = (operand(rng, len), operand(rng, 2)[0]);
            let run = |kernel: &dyn Fn(&mut [u64]) -> u64| {
                let mut out = a.clone();
                let carry = kernel(&mut out);
                (big(&out), base_power(len) * carry)
            };
            let (x, y) = (big(&a), big(&b));
            let gains =
                |(out, carry), expected| assert_eq!(out + carry, expected, "{a:x?} {b:x?} {m}");
            gains(run(&|out| add_assign(out, &b)), &x + &y);
            gains(run(&|out| add_limb(out, m)), &x + m);
            gains(run(&|out| mul_limb_assign(out, m)), &x * m);
            gains(run(&|out| add_mul_limb(out, &b, m)), &x + &y * m);
            let loses =
                |(out, borrow), taken| assert_eq!(out + taken, &x + borrow, "{a:x?} {b:x?} {m}");
            loses(run(&|out| sub_assign(out, &b)), y.clone());
            loses(run(&|out| sub_limb(out, m)), m.into());
            loses(run(&|out| sub_mul_limb(out, &b, m)), &y * m);

            let mut negated = a.clone();
            negate(&mut negated);
            assert_eq!(big(&negated), (base_power(len) - &x) % base_power(len));
            assert_eq!((cmp(&a, &b), bit_len(&b)), (x.cmp(&y), y.bits()));
        }
    });
}

#[test]
fn shifts_return_the_bits_they_drop() {
    check_paths(2, |rng| {
        for _ in 0..2_000 {
            let (a, bits) = (padded_operand(rng, 100), rng.u32(..64));
            let (mut shifted, mut copy) = (a.clone(), vec![1; a.len()]);
            let lost = shl_assign(&mut shifted, bits);
            assert_eq!(big(&[&shifted[..], &[lost]].concat()), big(&a) << bits);
            assert_eq!((shl_into(&mut copy, &a, bits), &copy), (lost, &shifted));

            shifted.clone_from(&a);
            let lost = shr_assign(&mut shifted, bits);
            assert_eq!(big(&[&[lost], &shifted[..]].concat()), big(&a) << (64 - bits));
            assert_eq!((shr_into(&mut copy, &a, bits), &copy), (lost, &shifted));
        }
    });
}

#[test]
fn a_buffer_behaves_like_a_vector() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..500 {
        let mut vector = padded_operand(&mut rng, 10);
        let mut limbs = Limbs::from_slice(&vector);
        for _ in 0..8 {
            let (len, limb) = (rng.usize(..12), rng.u64(..));
            match rng.u8(..3) {
                0 => (limbs.push(limb), vector.push(limb)),
                1 => (limbs.truncate(len), vector.truncate(len)),
                _ => (limbs.resize(len, limb), vector.resize(len, limb)),
            };
            assert_eq!(*limbs, *vector);
        }
    }
}
