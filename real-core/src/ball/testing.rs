//! For tests: random balls, and exact binary fractions on `num-bigint` to judge results by.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use fastrand::Rng;
use num_bigint::{BigInt, BigUint, Sign};

use super::{Ball, MAX_EXPONENT, Mag, Precision};

/// Exactly `self.0 * 2^self.1`.
#[derive(Clone, Debug)]
pub struct Exact(pub BigInt, pub i64);

impl Exact {
    pub fn whole(value: impl Into<BigInt>) -> Exact {
        Exact(value.into(), 0)
    }

    pub fn midpoint(ball: &Ball) -> Exact {
        let (sign, limbs, exponent) = ball.parts();
        let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
        Exact(BigInt::from_biguint(sign, BigUint::from_bytes_le(&bytes)), exponent)
    }

    pub fn bound(mag: Mag) -> Exact {
        assert!(mag.is_finite());
        let (mantissa, exponent) = if mag.is_zero() { (0, 0) } else { mag.parts() };
        Exact(mantissa.into(), exponent)
    }

    pub fn ends(ball: &Ball) -> [Exact; 2] {
        let (midpoint, radius) = (Exact::midpoint(ball), Exact::bound(ball.radius()));
        [&midpoint - &radius, &midpoint + &radius]
    }

    pub fn to_ball(&self) -> Ball {
        Ball::from_bigint(&self.0).mul_2exp(self.1)
    }

    pub fn pow(&self, exponent: u32) -> Exact {
        Exact(self.0.pow(exponent), self.1 * i64::from(exponent))
    }

    pub fn is_in(&self, ball: &Ball) -> bool {
        let [low, high] = Exact::ends(ball);
        low <= *self && *self <= high
    }

    /// Whether `self / divisor` is in the ball.
    pub fn ratio_is_in(&self, divisor: &Exact, ball: &Ball) -> bool {
        let [a, b] = Exact::ends(ball).map(|end| &end * divisor);
        (a <= *self && *self <= b) || (b <= *self && *self <= a)
    }
}

impl Add for &Exact {
    type Output = Exact;
    fn add(self, other: &Exact) -> Exact {
        let unit = self.1.min(other.1);
        Exact((&self.0 << (self.1 - unit)) + (&other.0 << (other.1 - unit)), unit)
    }
}

impl Neg for &Exact {
    type Output = Exact;
    fn neg(self) -> Exact {
        Exact(-&self.0, self.1)
    }
}

impl Sub for &Exact {
    type Output = Exact;
    fn sub(self, other: &Exact) -> Exact {
        self + &-other
    }
}

impl Mul for &Exact {
    type Output = Exact;
    fn mul(self, other: &Exact) -> Exact {
        Exact(&self.0 * &other.0, self.1 + other.1)
    }
}

impl PartialEq for Exact {
    fn eq(&self, other: &Exact) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Exact {
    fn partial_cmp(&self, other: &Exact) -> Option<Ordering> {
        (self - other).0.sign().partial_cmp(&Sign::NoSign)
    }
}

/// A limb that is often all zeros, all ones or a single bit.
pub fn random_limb(rng: &mut Rng) -> u64 {
    match rng.u8(..8) {
        0 => 0,
        1 | 2 => u64::MAX,
        3 => 1 << rng.u32(..64),
        4 => rng.u64(..) >> rng.u32(..64),
        _ => rng.u64(..),
    }
}

/// Mostly a few limbs, and often a whole number of them.
pub fn random_precision(rng: &mut Rng) -> Precision {
    Precision(match rng.u8(..8) {
        0 => rng.u64(..3000),
        1..4 => 64 * rng.u64(1..10),
        _ => rng.u64(..400),
    })
}

/// A bound near `2^exponent`.
pub fn random_mag(rng: &mut Rng, exponent: i64) -> Mag {
    Mag::from_u64(random_limb(rng) | 1 << 63).mul_2exp(exponent - 64)
}

/// An exact ball of either sign, with a size near `2^exponent` unless it is zero.
pub fn random_point(rng: &mut Rng, exponent: i64) -> Ball {
    let most = [1, 3, 9, 40][rng.usize(..4)];
    let limbs: Vec<u64> = (0..rng.usize(1..=most)).map(|_| random_limb(rng)).collect();
    let sign = if rng.bool() { Sign::Plus } else { Sign::Minus };
    Ball::from_scaled(sign, &limbs, exponent - crate::limbs::bit_len(&limbs) as i64, Mag::ZERO)
}

/// An exact, narrow or wide ball.
pub fn random_ball(rng: &mut Rng) -> Ball {
    let reach = [2, 70, 600][rng.usize(..3)];
    let exponent = rng.i64(-reach..=reach);
    let accuracy = match rng.u8(..5) {
        0 | 1 => return random_point(rng, exponent),
        2 => rng.i64(-3..8),
        _ => rng.i64(8..700),
    };
    random_point(rng, exponent).widened(random_mag(rng, exponent - accuracy))
}

/// Balls whose midpoints and radii are at, near and past the ends of the exponent range.
pub fn extreme_balls() -> Vec<Ball> {
    let exponents = [i64::MIN, -MAX_EXPONENT, -MAX_EXPONENT / 2, 0, MAX_EXPONENT - 2, i64::MAX];
    let mut balls = vec![Ball::zero()];
    for exponent in exponents {
        for point in [Ball::from(3u64), Ball::from_ratio(-1, 3, Precision(100)), Ball::zero()] {
            let point = point.mul_2exp(exponent);
            balls.extend(exponents.map(|radius| point.clone().widened(Mag::pow2(radius))));
            balls.push(point);
        }
    }
    balls
}
