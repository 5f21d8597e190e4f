//! Mathematical constants. All but Champernowne's number are cached, and the first digits of π, e
//! and ln 2 are compiled in.

mod arcs;
mod champernowne;
mod digits;
mod euler;
mod logarithms;
pub(super) mod series;

use num_bigint::Sign;

pub(super) use arcs::{Geometry, table_entry};
pub(crate) use champernowne::{champernowne, champernowne_digit};
pub(crate) use digits::{Base, enclose_digits};
pub(super) use logarithms::Smooth;

use super::cache::ValueCache;
use super::tables::CONSTANT_LIMBS;
use super::{Outcome, tables};
use crate::ball::{Ball, Mag, Precision};

/// The ratio of a circle's circumference to its diameter.
pub fn pi(precision: Precision) -> Ball {
    half_pi(precision).mul_2exp(1)
}

/// π/2.
pub fn half_pi(precision: Precision) -> Ball {
    HALF_PI.get(precision)
}

/// The base of the natural logarithm.
pub fn e(precision: Precision) -> Ball {
    E.get(precision)
}

/// The natural logarithm of 2.
pub fn ln2(precision: Precision) -> Ball {
    LN2.get(precision)
}

/// Euler's constant γ.
pub fn euler_gamma(precision: Precision) -> Outcome {
    EULER_GAMMA.try_get(precision, euler::euler_gamma)
}

/// Catalan's constant.
pub fn catalan(precision: Precision) -> Outcome {
    CATALAN.try_get(precision, series::catalan)
}

/// Apéry's constant ζ(3).
pub fn apery(precision: Precision) -> Outcome {
    APERY.try_get(precision, series::apery)
}

pub(super) fn clear() {
    for cache in [&HALF_PI.cache, &E.cache, &LN2.cache, &EULER_GAMMA, &CATALAN, &APERY] {
        cache.clear();
    }
    logarithms::clear();
}

static HALF_PI: TabledConstant = TabledConstant::new(&tables::HALF_PI, series::half_pi);
static E: TabledConstant = TabledConstant::new(&tables::E, series::e);
static LN2: TabledConstant = TabledConstant::new(&tables::LN2, series::ln2);
static EULER_GAMMA: ValueCache = ValueCache::new();
static CATALAN: ValueCache = ValueCache::new();
static APERY: ValueCache = ValueCache::new();

struct TabledConstant {
    digits: &'static tables::ConstantDigits,
    compute: fn(Precision) -> Ball,
    cache: ValueCache,
}

impl TabledConstant {
    const fn new(
        digits: &'static tables::ConstantDigits,
        compute: fn(Precision) -> Ball,
    ) -> TabledConstant {
        TabledConstant { digits, compute, cache: ValueCache::new() }
    }

    fn get(&self, precision: Precision) -> Ball {
        if precision.0 < 64 * CONSTANT_LIMBS as u64 {
            let fraction_limbs = precision.0 as usize / 64 + 1;
            let exponent = -64 * fraction_limbs as i64;
            let digits = &self.digits[CONSTANT_LIMBS - fraction_limbs..];
            // The digits are rounded down, so those left off are worth less than one unit.
            let value = Ball::from_scaled(Sign::Plus, digits, exponent, Mag::pow2(exponent));
            return value.rounded(precision);
        }
        self.cache.get(precision, self.compute)
    }
}
