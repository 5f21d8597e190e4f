//! Every function by every method, and on both sides of each threshold.

use fastrand::Rng;

use super::{FUNCTIONS, TOLERATED_LOSS, assert_encloses, random_argument};
use crate::ball::{Ball, Precision};
use crate::kernels::constants::pi;
use crate::kernels::elementary::{Tuning, short};

const COLD: Tuning = Tuning { short_bits: 0, patience_scale: f64::INFINITY, ..Tuning::MEASURED };
const WARM: Tuning = Tuning { patience_scale: 0.0, ..COLD };

/// Thresholds that bring each method down to precisions at which the naive twins are quick.
const METHODS: [Tuning; 7] = [
    Tuning::MEASURED,
    COLD,
    WARM,
    Tuning { max_exp_terms: 0, newton_order: 2, block_scale: 0.0, ..COLD },
    Tuning { max_exp_terms: u64::MAX, halving_scale: 0.0, block_scale: 3.0, ..COLD },
    Tuning { max_series_terms: 2, halving_scale: 0.0, ..COLD },
    Tuning { max_series_terms: 1, max_arc_terms: 0, ..WARM },
];

fn random_bits(rng: &mut Rng) -> u64 {
    let most = [70, 400, 1500][rng.usize(..3)];
    rng.u64(1..most)
}

#[test]
fn each_method_matches_the_naive_twin() {
    let rng = &mut Rng::with_seed(1);
    for tuning in &METHODS {
        for function in &FUNCTIONS {
            for _ in 0..60 {
                let bits = random_bits(rng);
                let exponent = match rng.u8(..4) {
                    0 => -rng.i64(0..bits as i64 + 10),
                    1 => rng.i64(-40..60),
                    _ => rng.i64(-3..5),
                };
                let x = (function.argument)(random_argument(rng, exponent, bits + 100));
                function.check(tuning, &x, bits);
            }
        }
    }
}

#[test]
fn accuracy_holds_near_one_and_near_multiples_of_a_right_angle() {
    let rng = &mut Rng::with_seed(2);
    for tuning in &METHODS {
        for _ in 0..40 {
            let (bits, closeness) = (random_bits(rng), random_bits(rng));
            let offset = random_argument(rng, -(closeness as i64), bits);
            let multiple = 1 + (rng.u64(..) >> rng.u32(1..64));
            let corner =
                pi(Precision(closeness + 128)).mul_u64(multiple, Precision::EXACT).mul_2exp(-1);
            for function in &FUNCTIONS {
                let centre = match function.name {
                    "ln" | "atan" => Ball::one(),
                    "ln1p" => offset.clone().abs().mul_2exp(1).sub(&Ball::one(), Precision::EXACT),
                    "exp" | "expm1" => continue,
                    _ => corner.midpoint(),
                };
                function.check(tuning, &centre.add(&offset, Precision::EXACT), bits);
            }
        }
    }
}

#[test]
fn static_tables_give_way_without_a_gap() {
    let rng = &mut Rng::with_seed(3);
    let last = short::MAX_BITS - short::GUARD_BITS;
    for function in &FUNCTIONS {
        for bits in (last - 3..last + 3).chain(4050..4054).chain([4095, 4096]) {
            let x = (function.argument)(random_argument(rng, 1, bits));
            function.check(&Tuning::MEASURED, &x, bits);
        }
        for exponent in short::MAX_ARGUMENT_BITS - 1..short::MAX_ARGUMENT_BITS + 2 {
            let x = (function.argument)(random_argument(rng, exponent, 200));
            function.check(&Tuning::MEASURED, &x, 200);
        }
    }
}

/// Too long for the naive twins: methods with and without a ladder check one another, and each
/// function is checked against its inverse.
#[test]
fn long_values_agree_across_methods_and_invert() {
    let rng = &mut Rng::with_seed(4);
    for bits in [2_400, 2_600, 5_900, 6_100, 19_900, 20_100, 70_000, 101_000] {
        let (p, x) = (Precision(bits), random_argument(rng, 0, bits));
        for function in FUNCTIONS
            .iter()
            .filter(|function| ["exp", "ln", "sin", "atan"].contains(&function.name))
        {
            let x = (function.argument)(x.clone());
            let (cold, warm) = ((function.fast)(&COLD, &x, p), (function.fast)(&WARM, &x, p + 64));
            assert_encloses(&cold, &warm, &(function.name, bits));
            assert!(cold.accuracy().min(warm.accuracy() - 64) >= bits as i64 - TOLERATED_LOSS);
        }
        let (sine, cosine) = WARM.sin_cos(&x, p);
        for again in [WARM.ln(&WARM.exp(&x, p), p), WARM.atan(&sine.div(&cosine, p), p)] {
            assert!(again.contains(&x) && again.accuracy() > bits as i64 - 10, "{bits}");
        }
    }
}
