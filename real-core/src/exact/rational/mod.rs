//! Fractions in lowest terms, with no allocation while they are short.

mod convert;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::gcd::{cancelled, gcd};
use crate::limbs::Int;

/// Each value has one representation: lowest terms, a positive denominator, and `Small` whenever
/// it fits with a numerator above `i64::MIN`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Rational {
    Small(i64, u32),
    Big(Arc<(BigInt, BigInt)>),
}

/// The bits of a fraction's parts, from which the cost of arithmetic on it follows.
#[derive(Clone, Copy)]
pub(crate) struct Lengths {
    pub numerator: u64,
    pub denominator: u64,
    /// Without its factors of 2, which cancel by a shift.
    pub odd_denominator: u64,
}

impl Rational {
    pub const ZERO: Rational = Rational::Small(0, 1);
    pub const ONE: Rational = Rational::Small(1, 1);
    pub const HALF: Rational = Rational::Small(1, 2);

    /// The denominator is not zero.
    #[inline]
    pub fn small(numerator: i64, denominator: u32) -> Rational {
        if denominator == 1 {
            numerator.into()
        } else {
            Rational::reduced(numerator.into(), denominator.into())
        }
    }

    /// The denominator is not zero.
    pub fn new(numerator: &BigInt, denominator: &BigInt) -> Rational {
        let common = gcd(numerator, denominator) * denominator.signum();
        Rational::coprime(numerator / &common, denominator / &common)
    }

    #[inline]
    fn reduced(numerator: i128, denominator: u64) -> Rational {
        let common = match denominator {
            1 => 1,
            _ => ((numerator.unsigned_abs() % u128::from(denominator)) as u64).gcd(&denominator),
        };
        let (numerator, denominator) = match common {
            1 => (numerator, denominator),
            _ => (numerator / i128::from(common), denominator / common),
        };
        match (i64::try_from(numerator), u32::try_from(denominator)) {
            (Ok(numerator), Ok(denominator)) if numerator != i64::MIN => {
                Rational::Small(numerator, denominator)
            }
            _ => Rational::Big(Arc::new((numerator.into(), denominator.into()))),
        }
    }

    fn coprime(numerator: BigInt, denominator: BigInt) -> Rational {
        match (numerator.to_i64(), denominator.to_u32()) {
            (Some(numerator), Some(denominator)) if numerator != i64::MIN => {
                Rational::Small(numerator, denominator)
            }
            _ => Rational::Big(Arc::new((numerator, denominator))),
        }
    }

    /// `mantissa` × 2^`exponent`. The caller has checked that it fits memory.
    pub fn dyadic(mantissa: BigInt, exponent: i64) -> Rational {
        let Some(twos) = mantissa.trailing_zeros() else { return Rational::ZERO };
        let exponent = exponent + twos as i64;
        let mut denominator = BigUint::ZERO;
        denominator.set_bit((-exponent).max(0) as u64, true);
        let numerator = match exponent.max(0) - twos as i64 {
            shift @ 0.. => mantissa << shift,
            shift => mantissa >> -shift,
        };
        Rational::coprime(numerator, denominator.into())
    }

    /// The numerator and the denominator.
    pub fn parts(&self) -> Cow<'_, (BigInt, BigInt)> {
        match self {
            &Rational::Small(numerator, denominator) => {
                Cow::Owned((numerator.into(), denominator.into()))
            }
            Rational::Big(parts) => Cow::Borrowed(parts),
        }
    }

    pub fn denominator(&self) -> Rational {
        match self {
            &Rational::Small(_, denominator) => Rational::Small(denominator.into(), 1),
            Rational::Big(parts) => parts.1.clone().into(),
        }
    }

    /// The length of the longer of its two parts.
    #[inline]
    pub fn bits(&self) -> u64 {
        match self {
            &Rational::Small(numerator, denominator) => {
                (numerator.unsigned_abs() | u64::from(denominator)).ilog2() as u64 + 1
            }
            Rational::Big(parts) => parts.0.bits().max(parts.1.bits()),
        }
    }

    #[inline]
    pub fn lengths(&self) -> Lengths {
        let (numerator, denominator, twos) = match self {
            &Rational::Small(above, below) => (
                (64 - above.unsigned_abs().leading_zeros()).into(),
                (32 - below.leading_zeros()).into(),
                below.trailing_zeros().into(),
            ),
            Rational::Big(parts) => {
                (parts.0.bits(), parts.1.bits(), parts.1.trailing_zeros().unwrap_or(0))
            }
        };
        Lengths { numerator, denominator, odd_denominator: denominator - twos }
    }

    /// ⌊log₂⌋ of the size, and 0 for 0.
    pub fn binary_exponent(&self) -> i64 {
        let (numerator, denominator) = &*self.parts();
        // The lengths put the size between 2^(gap − 1) and 2^(gap + 1).
        let gap = numerator.bits() as i64 - denominator.bits() as i64;
        let is_below =
            numerator.magnitude() << (-gap).max(0) < denominator.magnitude() << gap.max(0);
        if self.is_zero() { 0 } else { gap - i64::from(is_below) }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Rational::Small(0, _))
    }

    pub fn is_integer(&self) -> bool {
        match self {
            &Rational::Small(_, denominator) => denominator == 1,
            Rational::Big(parts) => parts.1.is_one(),
        }
    }

    pub fn has_odd_numerator(&self) -> bool {
        self.parts().0.is_odd()
    }

    pub fn has_even_denominator(&self) -> bool {
        self.parts().1.is_even()
    }

    pub fn sign(&self) -> Ordering {
        match self {
            Rational::Small(numerator, _) => numerator.cmp(&0),
            Rational::Big(parts) => parts.0.cmp(&BigInt::ZERO),
        }
    }

    pub fn neg(&self) -> Rational {
        match self {
            &Rational::Small(numerator, denominator) => Rational::Small(-numerator, denominator),
            Rational::Big(parts) => Rational::Big(Arc::new((-&parts.0, parts.1.clone()))),
        }
    }

    pub fn abs(&self) -> Rational {
        if self.sign().is_lt() { self.neg() } else { self.clone() }
    }

    /// Of a value that is not zero.
    pub fn recip(&self) -> Rational {
        match *self {
            Rational::Small(numerator, denominator) if numerator.abs() <= u32::MAX.into() => {
                let size = numerator.unsigned_abs() as u32;
                Rational::Small(i64::from(denominator) * numerator.signum(), size)
            }
            _ => {
                let (numerator, denominator) = &*self.parts();
                Rational::coprime(denominator * numerator.signum(), numerator.abs())
            }
        }
    }

    #[inline]
    pub fn add(&self, other: &Rational) -> Rational {
        match (self, other) {
            (&Rational::Small(a, b), &Rational::Small(c, d)) => {
                let numerator = i128::from(a) * i128::from(d) + i128::from(c) * i128::from(b);
                Rational::reduced(numerator, u64::from(b) * u64::from(d))
            }
            _ => self.add_long(other),
        }
    }

    /// Henrici's method: only a factor that the denominators share can cancel.
    fn add_long(&self, other: &Rational) -> Rational {
        let ((a, b), (c, d)) = (&*self.parts(), &*other.parts());
        if self.lengths().odd_denominator == 1 && other.lengths().odd_denominator == 1 {
            let (b, d) = (b.bits() as i64 - 1, d.bits() as i64 - 1);
            let sum = if b < d { (a << (d - b)) + c } else { (c << (b - d)) + a };
            return Rational::dyadic(sum, -b.max(d));
        }
        let [b_alone, d_alone] = cancelled(b, d);
        let numerator = a * &*d_alone + c * &*b_alone;
        if *d_alone == *d {
            return Rational::coprime(numerator, b * d);
        }
        let shared = d / &*d_alone;
        let [numerator, shared] = cancelled(&numerator, &shared);
        Rational::coprime(numerator.into_owned(), &*b_alone * &*d_alone * &*shared)
    }

    pub fn sub(&self, other: &Rational) -> Rational {
        self.add(&other.neg())
    }

    pub fn mul(&self, other: &Rational) -> Rational {
        match (self, other) {
            (&Rational::Small(a, b), &Rational::Small(c, d)) => {
                Rational::reduced(i128::from(a) * i128::from(c), u64::from(b) * u64::from(d))
            }
            (Rational::Small(1, 1), only) | (only, Rational::Small(1, 1)) => only.clone(),
            _ => {
                let ((a, b), (c, d)) = (&*self.parts(), &*other.parts());
                let ([a, d], [c, b]) = (cancelled(a, d), cancelled(c, b));
                Rational::coprime(&*a * &*c, &*b * &*d)
            }
        }
    }

    /// The base is not zero if the exponent is negative.
    pub fn pow(&self, exponent: i32) -> Rational {
        let base = if exponent < 0 { self.recip() } else { self.clone() };
        let n = exponent.unsigned_abs();
        if let Rational::Small(a, b) = base {
            match (a.checked_pow(n), b.checked_pow(n)) {
                (Some(a), Some(b)) if a != i64::MIN => return Rational::Small(a, b),
                _ => {}
            }
        }
        let (numerator, denominator) = &*base.parts();
        Rational::coprime(numerator.pow(n), denominator.pow(n))
    }

    /// The square root, if it is rational.
    pub fn exact_sqrt(&self) -> Option<Rational> {
        let (numerator, denominator) = &*self.parts();
        let root = Rational::coprime(numerator.abs().sqrt(), denominator.sqrt());
        (root.pow(2) == *self).then_some(root)
    }

    pub fn floor(&self) -> Rational {
        match self {
            &Rational::Small(numerator, denominator) => {
                Rational::Small(numerator.div_euclid(denominator.into()), 1)
            }
            Rational::Big(parts) => parts.0.div_floor(&parts.1).into(),
        }
    }

    /// The largest positive rational of which both are whole multiples. One of them is not zero.
    pub fn common_measure(&self, other: &Rational) -> Rational {
        let ((a, b), (c, d)) = (&*self.parts(), &*other.parts());
        Rational::coprime(gcd(a, c), b / gcd(b, d) * d)
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Rational) -> Ordering {
        if let (&Rational::Small(a, b), &Rational::Small(c, d)) = (self, other) {
            return (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)));
        }
        let ((a, b), (c, d)) = (&*self.parts(), &*other.parts());
        if b == d {
            a.cmp(c)
        } else {
            (&Int::from(a) * &Int::from(d)).cmp(&(&Int::from(c) * &Int::from(b)))
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;

    fn random(rng: &mut fastrand::Rng) -> BigRational {
        let mut part = || {
            let near = BigInt::one() << [0, 3, 31, 32, 63, 64, 200][rng.usize(..7)];
            (near + rng.i32(-1..3)) * [1, -1, 6, 35, 1, 4][rng.usize(..6)]
        };
        let (numerator, denominator): (BigInt, BigInt) = (part(), part());
        BigRational::new(
            numerator,
            if denominator.bits() == 0 { BigInt::one() } else { denominator },
        )
    }

    #[test]
    fn agrees_with_num_rational_across_the_small_boundary() {
        let mut rng = fastrand::Rng::with_seed(2);
        let ours = |x: BigRational| Rational::new(x.numer(), x.denom());
        for _ in 0..5000 {
            let (a, b) = (random(&mut rng), random(&mut rng));
            let (x, y) = (ours(a.clone()), ours(b.clone()));
            assert_eq!(x.to_big_rational().into_raw(), a.clone().into_raw());
            assert_eq!(x.add(&y), ours(&a + &b));
            assert_eq!(x.sub(&y), ours(&a - &b));
            assert_eq!(x.sub(&x), Rational::ZERO);
            assert_eq!(x.mul(&y), ours(&a * &b));
            assert_eq!(x.floor(), ours(a.floor()));
            assert_eq!(x.cmp(&y), a.cmp(&b));
            if !x.is_zero() {
                assert_eq!(x.pow(-3), ours(a.pow(-3)));
            }
        }
    }
}
