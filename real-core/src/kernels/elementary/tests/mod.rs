//! Seeded properties of the core functions, against naive twins made of ball operations.

mod constants;
mod edges;
mod fractions;
mod kernels;
mod ln_agm;
pub(super) mod naive;
mod regimes;
mod tables;

use fastrand::Rng;
use num_bigint::Sign;

use super::Tuning;
use crate::ball::testing::random_limb;
use crate::ball::{Ball, Mag, Precision};

/// How far the accuracy of a result may fall short of the precision asked for.
const TOLERATED_LOSS: i64 = 5;

struct Function {
    name: &'static str,
    fast: fn(&Tuning, &Ball, Precision) -> Ball,
    naive: fn(&Ball, Precision) -> Ball,
    /// Moves any exact number into the domain.
    argument: fn(Ball) -> Ball,
}

const FUNCTIONS: [Function; 9] = [
    Function { name: "exp", fast: Tuning::exp, naive: naive::exp, argument: |x| x },
    Function { name: "expm1", fast: Tuning::expm1, naive: naive::expm1, argument: |x| x },
    Function { name: "ln", fast: Tuning::ln, naive: naive::ln, argument: Ball::abs },
    Function {
        name: "ln1p",
        fast: Tuning::ln1p,
        naive: |x, p| naive::ln(&x.add(&Ball::one(), Precision::EXACT), p),
        argument: |x| if x.midpoint_exponent() > 0 { x.abs() } else { x },
    },
    Function {
        name: "sin",
        fast: Tuning::sin,
        naive: |x, p| naive::sin_cos(x, p).0,
        argument: |x| x,
    },
    Function {
        name: "cos",
        fast: Tuning::cos,
        naive: |x, p| naive::sin_cos(x, p).1,
        argument: |x| x,
    },
    Function {
        name: "sin_cos.0",
        fast: |tuning, x, p| tuning.sin_cos(x, p).0,
        naive: |x, p| naive::sin_cos(x, p).0,
        argument: |x| x,
    },
    Function {
        name: "sin_cos.1",
        fast: |tuning, x, p| tuning.sin_cos(x, p).1,
        naive: |x, p| naive::sin_cos(x, p).1,
        argument: |x| x,
    },
    Function { name: "atan", fast: Tuning::atan, naive: naive::atan, argument: |x| x },
];

/// An exact number of either sign with `2^(exponent-1) <= |x| < 2^exponent` and up to `bits` bits,
/// sometimes with long runs of zeros or ones.
pub(super) fn random_argument(rng: &mut Rng, exponent: i64, bits: u64) -> Ball {
    let len = if rng.u8(..4) == 0 { 1 } else { bits as usize / 64 + 1 };
    let patterned = rng.u8(..3) == 0;
    let mut limbs: Vec<u64> =
        (0..len).map(|_| if patterned { random_limb(rng) } else { rng.u64(..) }).collect();
    limbs[len - 1] |= 1 << 63;
    let sign = if rng.bool() { Sign::Plus } else { Sign::Minus };
    Ball::from_scaled(sign, &limbs, exponent - 64 * len as i64, Mag::ZERO)
}

/// Asserts that `value` holds the truth, of which `reference` is a far tighter enclosure.
#[track_caller]
pub(super) fn assert_encloses(value: &Ball, reference: &Ball, context: &dyn std::fmt::Debug) {
    assert!(reference.is_finite(), "{context:?}");
    assert!(value.overlaps(reference), "{context:?}: {value:?} misses {reference:?}");
}

impl Function {
    /// Checks the value at an exact point against the naive twin, and its accuracy.
    #[track_caller]
    fn check(&self, tuning: &Tuning, x: &Ball, bits: u64) {
        let value = (self.fast)(tuning, x, Precision(bits));
        let context = (self.name, bits, x, tuning);
        let accuracy = value.accuracy();
        assert!(accuracy >= bits as i64 - TOLERATED_LOSS, "{context:?}: {accuracy} bits");
        // The twin's errors are absolute, so it needs more bits for a small result.
        let zeros = if value.is_zero() || self.name == "exp" { 0 } else { value.leading_zeros() };
        assert_encloses(&value, &(self.naive)(x, Precision(bits + zeros + 192)), &context);
    }
}
