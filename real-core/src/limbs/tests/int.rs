//! Tests of signed integers.

use num_bigint::BigInt;
use num_integer::Integer;

use super::{big, check_paths, padded_operand};
use crate::limbs::Int;

#[test]
fn integers_agree_with_bigint() {
    check_paths(50, |rng| {
        for _ in 0..2_000 {
            let max_len = [1, 3, 12][rng.usize(..3)];
            let mut signed =
                || BigInt::from(big(&padded_operand(rng, max_len))) * [1, -1][rng.usize(..2)];
            let (x, y): (BigInt, BigInt) = (signed(), signed());
            let (a, b) = (Int::from(&x), Int::from(&y));
            let (bits, exponent) = (rng.u64(..300), rng.u32(..6));
            let same =
                |found: Int, expected: BigInt| assert_eq!(found, Int::from(&expected), "{x} {y}");
            same(&a + &b, &x + &y);
            same(&a - &b, &x - &y);
            same(&a * &b, &x * &y);
            same(-&a, -&x);
            same(&a << bits, &x << bits);
            same(&a >> bits, &x >> bits);
            same(a.pow(exponent.into()), x.pow(exponent));
            let mut product = a.clone();
            product *= &b;
            product *= bits;
            same(product, &x * &y * bits);
            assert_eq!((a.cmp(&b), a.is_odd(), a.bit_len()), (x.cmp(&y), x.is_odd(), x.bits()));
            assert_eq!(a.to_bigint(), x);
        }
    });
}

#[test]
fn machine_integers_convert_at_their_extremes() {
    assert_eq!(Int::from(i64::MIN).to_bigint(), i64::MIN.into());
    assert_eq!(Int::from(i128::MIN).to_bigint(), i128::MIN.into());
    assert_eq!(Int::from(u128::MAX).to_bigint(), u128::MAX.into());
    assert_eq!(-Int::from(0u64), Int::default());
    assert_eq!(Int::from(-5i64) >> u64::MAX, Int::from(-1i64));
}
