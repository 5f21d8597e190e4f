//! Constant formulas.

use std::f64::consts;

use num_bigint::BigInt;
use real_dsl::{Real, real, real_digits};

use crate::{allocations, fraction, steps};

/// √n to this many places, by an integer square root.
fn root_text(n: u32, places: usize) -> String {
    let twice = (BigInt::from(4 * n) * BigInt::from(100).pow(places as u32)).sqrt();
    let mut text = ((twice + 1_u8) / 2_u8).to_string();
    text.insert(text.len() - places, '.');
    text
}

#[test]
fn stored_digits_need_no_evaluation_and_later_ones_follow() {
    const ROOT_2: Real = real!(sqrt(2));
    static ROOT_3: Real = real!(<digits = 500> sqrt(3));
    assert_eq!(steps(|| assert_eq!(ROOT_2.to_decimal(64).unwrap(), root_text(2, 64))), 0);
    assert_eq!(steps(|| assert_eq!(ROOT_3.to_decimal(500).unwrap(), root_text(3, 500))), 0);
    assert_ne!(steps(|| assert_eq!(ROOT_2.to_decimal(500).unwrap(), root_text(2, 500))), 0);
    assert_ne!(steps(|| assert_eq!(ROOT_3.to_decimal(900).unwrap(), root_text(3, 900))), 0);
}

#[test]
fn large_and_small_constants_keep_their_digits() {
    let digits = root_text(2, 164).replace('.', "");
    let (large, small) = (real!(sqrt(2) * 1e100), real!(-sqrt(2) * 1e-100));
    assert_eq!(steps(|| assert_eq!(large.to_decimal(64).unwrap().replace('.', ""), digits)), 0);
    let expected = format!("-{}e-100", root_text(2, 63));
    assert_eq!(steps(|| assert_eq!(small.to_scientific(64).unwrap(), expected)), 0);
    assert_eq!(real!(2 ^ 200).to_bigint(), Ok(BigInt::from(1) << 200));
    assert_eq!(real!(<str, digits = 5> 10^(10^15) * pi), "3.1416e1000000000000000");
    assert_eq!(real!(10 ^ (10 ^ 15) * pi).to_scientific(3).unwrap(), "3.14e1000000000000000");
}

#[test]
fn a_constant_becomes_a_float_without_allocating() {
    const LN_2: Real = real!(ln(2));
    const LONG: Real = real!(<digits = 2000> ln(10));
    const THIRD: Real = real!(1 / 3);
    let count = allocations(|| {
        assert_eq!([LN_2, LONG].map(|x| x.to_f64()), [Ok(consts::LN_2), Ok(consts::LN_10)]);
        assert_eq!(THIRD.to_f64(), Ok(1.0 / 3.0));
    });
    assert_eq!(count, 0);
}

#[test]
fn short_fractions_fold_and_near_misses_do_not() {
    let shown = |x: Real| format!("{x:?}");
    assert_eq!(shown(real!(0.1 + 0.2 - 1)), "-7/10");
    assert_eq!(shown(real!(sin(pi / 6) * sqrt(2) ^ 2 / 3)), "1/3");
    assert_eq!(shown(real!(sin(pi))), "0");
    assert!(real!(1 / 3 + 1e-300) > real!(1 / 3));
    assert!(real!(1 - exp(-1000)) < 1);
    assert_eq!(real!(-2 ^ 63).to_integer(), Ok(i64::MIN));
}

#[test]
fn a_constant_that_may_be_zero_still_prints() {
    const DOUBTFUL: Real = real!(agm(1, 2) - agm(3 / 2, sqrt(2)));
    assert_eq!(steps(|| assert_eq!(DOUBTFUL.to_decimal(5).unwrap(), "0.00000")), 0);
}

#[test]
fn floats_are_rounded_once() {
    assert_eq!(real!(<f64> pi), consts::PI);
    assert_eq!(real!(<f32> ln(10)), std::f32::consts::LN_10);
    // By way of `f64` this would be a tie, and go down.
    assert_eq!(real!(<f32> 1 + 2^-24 + 2^-80), 1_f32.next_up());
    assert_eq!(
        [real!(<f32> 1 + 2^-24), real!(<f32, round = away> 1 + 2^-24)],
        [1.0, 1_f32.next_up()]
    );
    assert_eq!(real!(<f64, round = ceil> pi), consts::PI.next_up());
    assert_eq!(real!(<f64, round = trunc> -0.1), (-0.1_f64).next_up());
    assert_eq!(real!(<f64> 2^-1074).to_bits(), 1);
    assert_eq!(real!(<f64> -2^-1080).to_bits(), (-0.0_f64).to_bits());
    assert_eq!(real!(<f64, round = floor> 2^1024 - 1), f64::MAX);
}

#[test]
fn integers_reach_the_ends_of_their_types() {
    assert_eq!((real!(<i8> -128), real!(<u8> 255.4), real!(<u8> -0.4)), (i8::MIN, u8::MAX, 0));
    assert_eq!((real!(<i128> -2^127), real!(<u128> 2^128 - 1)), (i128::MIN, u128::MAX));
    assert_eq!((real!(<isize> -2^31), real!(<usize> 2^32 - 1)), (-0x8000_0000, 0xffff_ffff));
    assert_eq!([0; real!(<usize, round = floor> ln(78125) / ln(5))].len(), 7);
    assert_eq!(real!(<i32> -3).pow(2), 9);
}

#[test]
fn parts_round_what_is_left() {
    const TENTH: [f64; 3] = real!(<[f64; 3]> 0.1);
    let mut left = fraction(1) / fraction(10);
    for part in TENTH {
        assert_eq!(Some(part), num_traits::ToPrimitive::to_f64(&left));
        left -= fraction(part);
    }
    assert_eq!(real!(<[f32; 3]> 1 + 2^-40), [1.0, 2_f32.powi(-40), 0.0]);
    assert_eq!(
        real!(<[f32; 2], round = ceil> 1 + 2^-40),
        [1_f32.next_up(), 2_f32.powi(-40) - f32::EPSILON]
    );
    assert_eq!(real!(<[f64; 0]> pi).len(), 0);
    assert_eq!(real!(<[f64; 50]> pi)[49], 0.0);
}

#[test]
fn text_and_truth() {
    const ROOT_5: &str = real!(<str, places = 300> sqrt(5));
    assert_eq!(ROOT_5, root_text(5, 300));
    assert_eq!(real!(<str, places = 2, round = floor> -e), "-2.72");
    assert_eq!(
        [real!(sqrt(2) ^ 2 == 2), real!(pi >= 22 / 7), real!(<bool> 1 != 2)],
        [true, false, true]
    );
}

#[test]
fn digits_in_any_base() {
    let fraction = (BigInt::from(2) << 512_u32).sqrt().to_u64_digits().1;
    assert!(real_digits!(<[u64; 4], base = 2^64> sqrt(2)).iter().eq(fraction[..4].iter().rev()));
    assert_eq!(real_digits!(<[u8; 6]> -22/7), [1, 4, 2, 8, 5, 7]);
    assert_eq!(real_digits!(<[i8; 4], base = 2> sin(pi / 6)), [1, 0, 0, 0]);
    assert_eq!(real_digits!(<[u8; 0]> pi).len(), 0);
}
