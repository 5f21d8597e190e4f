//! A signed integer of any length.

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Shl, ShlAssign, Shr, Sub, SubAssign};

use num_bigint::{BigInt, BigUint, Sign};

use super::{Limbs, add_assign, add_limb, bit_len, cmp, mul, mul_limb_assign, negate};
use super::{shl_into, shr_into, sqr, sub_assign, trimmed};

/// An owned signed integer.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Int {
    /// Has no high zero limbs.
    magnitude: Limbs,
    /// False for zero.
    negative: bool,
}

pub(super) fn from_biguint(value: &BigUint) -> Limbs {
    let digits = value.iter_u64_digits();
    let mut limbs = Limbs::zeroed(digits.len());
    limbs.iter_mut().zip(digits).for_each(|(limb, digit)| *limb = digit);
    limbs
}

pub(super) fn to_biguint(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

impl Int {
    #[inline]
    fn signed(negative: bool, magnitude: Limbs) -> Int {
        let mut int = Int { magnitude, negative };
        int.normalize();
        int
    }

    #[inline]
    fn normalize(&mut self) {
        self.magnitude.trim();
        self.negative &= !self.is_zero();
    }

    /// The non-negative integer with these limbs.
    #[inline]
    pub fn from_magnitude(magnitude: Limbs) -> Int {
        Int::signed(false, magnitude)
    }

    /// The absolute value, without high zero limbs.
    #[inline]
    pub fn magnitude(&self) -> &[u64] {
        &self.magnitude
    }

    /// The absolute value, without high zero limbs.
    #[inline]
    pub(super) fn into_magnitude(self) -> Limbs {
        self.magnitude
    }

    /// The same value as a `BigInt`.
    pub fn to_bigint(&self) -> BigInt {
        let sign = if self.negative { Sign::Minus } else { Sign::Plus };
        BigInt::from_biguint(sign, to_biguint(&self.magnitude))
    }

    /// Whether this is below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.magnitude.is_empty()
    }

    /// Whether this is odd.
    pub fn is_odd(&self) -> bool {
        self.magnitude.first().is_some_and(|low| low & 1 == 1)
    }

    /// The number of bits in the absolute value.
    #[inline]
    pub fn bit_len(&self) -> u64 {
        bit_len(&self.magnitude)
    }

    /// This to the power `exponent`, with `0^0 = 1`. The caller checks the result's size.
    pub fn pow(&self, exponent: u64) -> Int {
        let mut power = Int::from(1u64);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            let mut square = Limbs::zeroed(2 * power.magnitude.len());
            sqr(&mut square, &power.magnitude);
            power = Int::from_magnitude(square);
            if exponent >> bit & 1 == 1 {
                power *= self;
            }
        }
        power
    }

    /// Adds the integer with the given sign and magnitude.
    fn add_signed(&mut self, negative: bool, magnitude: &[u64]) {
        if self.magnitude.len() < magnitude.len() {
            self.magnitude.resize(magnitude.len(), 0);
        }
        if self.negative == negative {
            if add_assign(&mut self.magnitude, magnitude) != 0 {
                self.magnitude.push(1);
            }
        } else if sub_assign(&mut self.magnitude, magnitude) != 0 {
            negate(&mut self.magnitude);
            self.negative = negative;
        }
        self.normalize();
    }
}

impl From<u64> for Int {
    #[inline]
    fn from(value: u64) -> Int {
        Int::from(value as u128)
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(value: i64) -> Int {
        Int::from(value as i128)
    }
}

impl From<u128> for Int {
    #[inline]
    fn from(value: u128) -> Int {
        Int::from_magnitude(Limbs::from_slice(&[value as u64, (value >> 64) as u64]))
    }
}

impl From<i128> for Int {
    #[inline]
    fn from(value: i128) -> Int {
        Int { negative: value < 0, ..Int::from(value.unsigned_abs()) }
    }
}

impl From<&BigInt> for Int {
    fn from(value: &BigInt) -> Int {
        Int::signed(value.sign() == Sign::Minus, from_biguint(value.magnitude()))
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => cmp(&self.magnitude, &other.magnitude),
            (true, true) => cmp(&other.magnitude, &self.magnitude),
            (false, true) => Ordering::Greater,
            (true, false) => Ordering::Less,
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Neg for Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        Int::signed(!self.negative, self.magnitude)
    }
}

impl Neg for &Int {
    type Output = Int;

    fn neg(self) -> Int {
        -self.clone()
    }
}

impl AddAssign<&Int> for Int {
    fn add_assign(&mut self, other: &Int) {
        self.add_signed(other.negative, &other.magnitude);
    }
}

impl SubAssign<&Int> for Int {
    fn sub_assign(&mut self, other: &Int) {
        self.add_signed(!other.negative, &other.magnitude);
    }
}

impl MulAssign<&Int> for Int {
    fn mul_assign(&mut self, other: &Int) {
        if let [limb] = *other.magnitude {
            self.negative ^= other.negative;
            *self *= limb;
        } else {
            *self = &*self * other;
        }
    }
}

impl MulAssign<u64> for Int {
    fn mul_assign(&mut self, limb: u64) {
        match mul_limb_assign(&mut self.magnitude, limb) {
            0 => self.normalize(),
            carry => self.magnitude.push(carry),
        }
    }
}

impl Add for &Int {
    type Output = Int;

    fn add(self, other: &Int) -> Int {
        let mut sum = self.clone();
        sum += other;
        sum
    }
}

impl Sub for &Int {
    type Output = Int;

    fn sub(self, other: &Int) -> Int {
        let mut difference = self.clone();
        difference -= other;
        difference
    }
}

impl Mul for &Int {
    type Output = Int;

    fn mul(self, other: &Int) -> Int {
        let mut product = Limbs::zeroed(self.magnitude.len() + other.magnitude.len());
        mul(&mut product, &self.magnitude, &other.magnitude);
        Int::signed(self.negative != other.negative, product)
    }
}

impl Shl<u64> for &Int {
    type Output = Int;

    fn shl(self, bits: u64) -> Int {
        if self.is_zero() {
            return Int::default();
        }
        let skipped = usize::try_from(bits / 64).expect("the shifted integer fits in memory");
        let top = skipped + self.magnitude.len();
        let mut shifted = Limbs::zeroed(top + 1);
        shifted[top] = shl_into(&mut shifted[skipped..top], &self.magnitude, (bits % 64) as u32);
        Int::signed(self.negative, shifted)
    }
}

/// Rounds towards minus infinity.
impl Shr<u64> for &Int {
    type Output = Int;

    fn shr(self, bits: u64) -> Int {
        let skipped = (bits / 64).min(self.magnitude.len() as u64) as usize;
        let (dropped, kept) = self.magnitude.split_at(skipped);
        let mut shifted = Limbs::zeroed(kept.len());
        let lost = shr_into(&mut shifted, kept, (bits % 64) as u32);
        let rounds_away = self.negative && (lost != 0 || !trimmed(dropped).is_empty());
        if rounds_away && add_limb(&mut shifted, 1) != 0 {
            shifted.push(1);
        }
        Int::signed(self.negative, shifted)
    }
}

impl Shl<u64> for Int {
    type Output = Int;

    fn shl(self, bits: u64) -> Int {
        &self << bits
    }
}

impl Shr<u64> for Int {
    type Output = Int;

    fn shr(self, bits: u64) -> Int {
        &self >> bits
    }
}

impl ShlAssign<u64> for Int {
    fn shl_assign(&mut self, bits: u64) {
        *self = &*self << bits;
    }
}
