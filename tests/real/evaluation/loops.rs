//! Loops whose exact values stay short: their answers, their memory and their work.

use num_bigint::BigInt;
use num_traits::{One, Zero};
use real_core::eval::steps_evaluated;
use real_dsl::{BigRational, Formula, Real, real};

use crate::{MODES, number, on_a_small_stack, pick};

/// The steps on balls, and the most bytes held at one time.
fn cost(work: impl FnOnce()) -> (u64, u64) {
    let before = steps_evaluated();
    let bytes = allocation_counter::measure(work).bytes_max;
    (steps_evaluated() - before, bytes)
}

fn fraction(x: &Real) -> BigRational {
    x.to_fraction().unwrap().unwrap()
}

#[test]
fn a_balance_is_printed_at_each_step_with_no_history() {
    let (steps, bytes) = cost(|| {
        let (mut balance, mut cents) = (Real::from(1000), BigInt::from(100_000));
        for _ in 0..4000 {
            balance = (balance * 107).round() / 100;
            cents = (cents * 107 + 50) / 100;
            assert_eq!(format!("{balance:.2}").replace('.', ""), cents.to_string());
        }
    });
    assert!(steps < 4000 * 4 && bytes < 20_000, "{steps} steps, {bytes} bytes");
}

#[test]
fn a_collatz_walk_keeps_no_history_however_it_is_written() {
    let text: Formula = "if n % 2 == 0 { n / 2 } else { 3*n + 1 }".parse().unwrap();
    let ways: [&dyn Fn(Real) -> Real; 3] = [
        &|n| if &n % 2 == 0 { n / 2 } else { n * 3 + 1 },
        &|n| real!(if n % 2 == 0 { n / 2 } else { 3 * n + 1 }),
        &|n| text.value(&[("n", n)]).unwrap(),
    ];
    for step in ways {
        for start in [Real::from(2).powi(200) - 1, real!(2 ^ 200 - 1), number("2^200 - 1")] {
            let (steps, bytes) = cost(|| {
                let (mut n, mut expected) = (start, (BigInt::one() << 200_u8) - 1_u8);
                while n != 1 {
                    n = step(n);
                    expected = if expected.bit(0) { expected * 3 + 1 } else { expected >> 1 };
                }
                assert!(expected.is_one());
            });
            assert!(steps < 100_000 && bytes < 1_000_000, "{steps} steps, {bytes} bytes");
        }
    }
}

#[test]
fn bisection_finds_the_bits_of_a_cube_root() {
    let (mut low, mut high) = (Real::ONE, Real::from(2));
    let (steps, bytes) = cost(|| {
        for _ in 0..1500 {
            let middle = (&low + &high) / 2;
            if middle.powi(3) < 5 { low = middle } else { high = middle }
        }
    });
    let scaled = (low * Real::from(2).powi(1500)).to_bigint().unwrap();
    assert_eq!(scaled, (BigInt::from(5) << 4500_u16).cbrt());
    assert!(steps < 1500 * 4 && bytes < 50_000, "{steps} steps, {bytes} bytes");
}

#[test]
fn floats_and_their_products_are_summed_in_constant_memory() {
    on_a_small_stack(|| {
        let mut rng = fastrand::Rng::with_seed(3);
        let (mut sum, mut dot) = (Real::ZERO, Real::ZERO);
        let (mut units, mut square_units) = (BigInt::zero(), BigInt::zero());
        let (_, bytes) = cost(|| {
            for _ in 0..50_000 {
                let (mantissa, exponent) = (rng.i64(-1 << 52..1 << 52), rng.i32(0..300));
                let x = mantissa as f64 * 2_f64.powi(exponent - 200);
                sum += Real::try_from(x).unwrap();
                dot += Real::try_from(x).unwrap() * Real::try_from(x).unwrap();
                units += BigInt::from(mantissa) << exponent;
                square_units += BigInt::from(mantissa).pow(2) << (2 * exponent);
            }
        });
        assert_eq!(fraction(&sum), BigRational::new(units, BigInt::one() << 200));
        assert_eq!(fraction(&dot), BigRational::new(square_units, BigInt::one() << 400));
        assert!(bytes < 100_000, "{bytes}");
    });
}

/// By the Lucas–Lehmer test, 2²²⁰³ − 1 is prime and 2²²⁰⁷ − 1 is not.
#[test]
fn squares_with_a_long_modulus_keep_no_history() {
    for (exponent, is_prime) in [(2203, true), (2207, false)] {
        let modulus = Real::from(2).powi(exponent) - 1;
        let (steps, bytes) = cost(|| {
            let last = (2..exponent).fold(Real::from(4), |x, _| (&x * &x - 2) % &modulus);
            assert_eq!(last == 0, is_prime);
        });
        assert!(steps == 0 && bytes < 20_000, "{steps} steps, {bytes} bytes");
    }
}

#[test]
fn a_value_that_a_question_finds_exact_ends_the_history() {
    let (root, modulus) = (Real::from(2).sqrt(), 1_000_000_007_u64);
    let (mut x, mut expected) = (Real::from(12345), 12345_u64);
    let (_, bytes) = cost(|| {
        for _ in 0..5000 {
            x = (x * &root).floor() % modulus;
            expected = (2 * expected * expected).isqrt() % modulus;
            assert_eq!(x.to_integer::<u64>(), Ok(expected));
        }
    });
    assert!(bytes < 100_000, "{bytes}");
}

#[test]
fn long_fractions_fold_to_what_num_rational_gives() {
    let mut rng = fastrand::Rng::with_seed(4);
    let part = |rng: &mut fastrand::Rng| {
        let words = Vec::from_iter((0..pick(rng, &[0, 1, 5, 20, 40])).map(|_| rng.u32(..)));
        let odd: BigInt = BigInt::from_slice(num_bigint::Sign::Plus, &words) * 2 + 1;
        (odd * pick(rng, &[1, -1, 15, -21])) << pick(rng, &[0, 0, 1, 70, 300])
    };
    for _ in 0..300 {
        let [a, b] = [(); 2].map(|()| BigRational::new(part(&mut rng), part(&mut rng)));
        let (x, y) = (Real::from(a.clone()), Real::from(b.clone()));
        assert_eq!(fraction(&(&x + &y)), &a + &b);
        assert_eq!(fraction(&(&x * &y)), &a * &b);
        assert_eq!(fraction(&(&x / &y)), &a / &b);
        assert_eq!(fraction(&(&x % &y)), &a % &b);
        assert_eq!(fraction(&real!(mod(x, y))), &a - (&a / &b).floor() * &b);
        assert_eq!(fraction(&(&x * &y % &y)), a.fract() * &b);
        for near in [a.clone(), a.floor(), a.floor() + BigRational::new(1.into(), 2.into())] {
            let z = Real::from(near.clone());
            let even = (near.round() / BigInt::from(2)).trunc() * BigInt::from(2);
            let nearest = if near.denom() == &2.into() { even } else { near.round() };
            let ours = [real!(round_even(z)), z.round(), z.floor(), z.ceil(), z.trunc()];
            let theirs = [nearest, near.round(), near.floor(), near.ceil(), near.trunc()];
            for ((ours, theirs), mode) in ours.iter().zip(theirs).zip(MODES) {
                assert_eq!(fraction(ours), theirs, "{mode:?} of {near}");
            }
        }
    }
}

#[test]
fn what_has_no_value_is_not_folded_away() {
    let long = Real::from(3).powi(2000);
    assert!((&long % (&long - &long)).to_f64().is_err());
    let chain = (0..200).fold(Real::try_from(0.1).unwrap() / 0, |x, _| x * Real::ZERO + &long);
    assert!(chain.to_decimal(0).is_err());
}

/// The error is about 2^-(2^steps), so no proof within reach shows that the value is not 4.
#[test]
fn finding_out_whether_newtons_steps_are_short_takes_modest_memory() {
    for steps in [25, 27, 30] {
        let x = (0..steps).fold(Real::ONE, |x, _| (&x + 16 / &x) / 2);
        let (_, bytes) = cost(|| assert_eq!(x.to_string(), "4.0000000000000000000"));
        assert!(bytes < 40_000_000, "{steps}: {bytes}");
    }
}

#[test]
fn a_plain_chain_is_answered_without_a_tape() {
    type Link = fn(Real, i32) -> Real;
    let links: [Link; 2] = [
        |total, k| real!(total + (sqrt(k + 1) - sqrt(k))),
        |total, k| Real::from(k + 1).sqrt() + (total - Real::from(k).sqrt()),
    ];
    let expected = number("pi + sqrt(20000)").to_decimal(30);
    for link in links {
        let total = (0..20_000).fold(Real::PI + 0, link);
        let (_, bytes) = cost(|| assert_eq!(total.to_decimal(30), expected));
        assert!(bytes < 1_000_000, "{bytes}");
        let undefined = (-1..2000).fold(Real::PI + 0, link) * Real::ZERO;
        assert!(undefined.to_decimal(5).is_err());
    }
    let lossy = (0..2000).fold(Real::PI + 0, |x, _| x * 3 - 2 * Real::PI);
    assert_eq!(lossy.to_decimal(30), Real::PI.to_decimal(30));
}
