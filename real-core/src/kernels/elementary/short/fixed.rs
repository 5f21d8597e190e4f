//! The fixed-point numbers of the short kernels, which live on the stack.

use num_bigint::Sign;

use super::polynomial::{Operation, horner_step};
use crate::ball::{Ball, Mag};
use crate::kernels::constants::Geometry;
use crate::kernels::tables::{CONSTANT_LIMBS, ConstantDigits, ENTRY_LIMBS, LevelEntry};
use crate::limbs;

/// The length of a [`Fixed`] whose width is only known at run time.
pub const ANY_WIDTH: usize = ENTRY_LIMBS + 2;

const MIN_LONG_LIMBS: usize = 10;

/// The places of a computation on numbers of length `LEN`.
#[derive(Clone, Copy)]
pub struct Width<const LEN: usize> {
    pub places: u64,
}

impl<const LEN: usize> Width<LEN> {
    pub fn new(places: u64) -> Self {
        Width { places }
    }

    /// The fraction limbs in use, without the guard limb.
    #[inline(always)]
    fn limbs(self) -> usize {
        if LEN == ANY_WIDTH { self.places.div_ceil(64) as usize } else { LEN - 2 }
    }

    /// Whether a root or a quotient costs less than half of a series.
    #[inline(always)]
    pub fn is_long(self) -> bool {
        self.limbs() >= MIN_LONG_LIMBS
    }

    pub fn units(self, count: u64) -> Mag {
        Mag::from_u64(count).mul_2exp(-(self.places as i64))
    }
}

/// In two's complement: an integer limb last, the fraction limbs in use before it, and before those
/// a guard limb, which absorbs errors that are multiplied by up to `2^64`.
#[derive(Clone, Copy)]
pub struct Fixed<const LEN: usize>([u64; LEN]);

impl<const LEN: usize> Fixed<LEN> {
    pub fn zero() -> Self {
        Fixed([0; LEN])
    }

    fn limbs(&self, width: Width<LEN>) -> &[u64] {
        &self.0[LEN - 1 - width.limbs()..]
    }

    fn limbs_mut(&mut self, width: Width<LEN>) -> &mut [u64] {
        &mut self.0[LEN - 1 - width.limbs()..]
    }

    fn guarded(&mut self, width: Width<LEN>) -> &mut [u64] {
        &mut self.0[LEN - 2 - width.limbs()..]
    }

    pub fn fraction(&self, width: Width<LEN>) -> &[u64] {
        &self.0[LEN - 1 - width.limbs()..LEN - 1]
    }

    pub fn fraction_mut(&mut self, width: Width<LEN>) -> &mut [u64] {
        &mut self.0[LEN - 1 - width.limbs()..LEN - 1]
    }

    pub fn integer(&self) -> u64 {
        self.0[LEN - 1]
    }

    pub fn set_integer(&mut self, integer: u64) {
        self.0[LEN - 1] = integer;
    }

    /// The first limb after the point.
    pub fn leading(&self) -> u64 {
        self.0[LEN - 2]
    }

    /// Adds `2^-place` to zero, rounding down.
    pub fn set_bit(&mut self, place: u64, width: Width<LEN>) {
        if let Some(bit) = (64 * width.limbs() as u64).checked_sub(place) {
            self.limbs_mut(width)[bit as usize / 64] = 1 << (bit % 64);
        }
    }

    /// `|midpoint| * 2^shift`, rounded down.
    pub fn set_to_midpoint(&mut self, x: &Ball, shift: i64, width: Width<LEN>) {
        x.write_fixed(self.guarded(width), 64 * (width.limbs() as i64 + 1) + shift);
    }

    /// `|midpoint| * 2^shift * factor`, too small by less than two units.
    pub fn set_to_product(&mut self, x: &Ball, shift: i64, factor: u64, width: Width<LEN>) {
        self.set_to_midpoint(x, shift, width);
        limbs::mul_limb_assign(self.guarded(width), factor);
    }

    /// Divides `|midpoint| < 2^32` by a modulus between 1/2 and 2, and returns the quotient. The
    /// remainder is below the modulus, and less than two units from that of the true modulus: the
    /// guard limb takes the quotient times the modulus' error, and leaving it out costs one.
    #[inline]
    pub fn set_to_remainder(
        &mut self,
        x: &Ball,
        modulus: &ConstantDigits,
        width: Width<LEN>,
    ) -> i64 {
        self.set_to_midpoint(x, 0, width);
        let digits = &modulus[CONSTANT_LIMBS - width.limbs() - 1..];
        // The dividend has 32 places and the divisor 62, rounded up. Multiplying by a reciprocal
        // with 62 places, rounded down, gives the quotient or one less.
        let divisor = (modulus[CONSTANT_LIMBS] << 62 | modulus[CONSTANT_LIMBS - 1] >> 2) + 1;
        let reciprocal = (1u128 << 124) / u128::from(divisor);
        let dividend = self.integer() << 32 | self.leading() >> 32;
        let mut quotient = ((u128::from(dividend) * reciprocal) >> 94) as u64;
        let limbs = self.guarded(width);
        limbs::sub_mul_limb(limbs, digits, quotient);
        if limbs.iter().rev().ge(digits.iter().rev()) {
            limbs::sub_assign(limbs, digits);
            quotient += 1;
        }
        quotient as i64
    }

    pub fn negate(&mut self, width: Width<LEN>) {
        limbs::negate(self.limbs_mut(width));
    }

    pub fn negate_guarded(&mut self, width: Width<LEN>) {
        limbs::negate(self.guarded(width));
    }

    /// Takes the absolute value, and tells whether that changed the sign.
    pub fn make_positive(&mut self, width: Width<LEN>) -> bool {
        let negative = (self.integer() as i64) < 0;
        if negative {
            self.negate(width);
        }
        negative
    }

    pub fn add(&mut self, other: &Self, width: Width<LEN>) {
        limbs::add_assign(self.limbs_mut(width), other.limbs(width));
    }

    pub fn sub(&mut self, other: &Self, width: Width<LEN>) {
        limbs::sub_assign(self.limbs_mut(width), other.limbs(width));
    }

    pub fn add_entry(&mut self, entry: &LevelEntry, width: Width<LEN>) {
        limbs::add_assign(self.limbs_mut(width), &entry[ENTRY_LIMBS - width.limbs()..]);
    }

    pub fn sub_entry(&mut self, entry: &LevelEntry, width: Width<LEN>) {
        limbs::sub_assign(self.limbs_mut(width), &entry[ENTRY_LIMBS - width.limbs()..]);
    }

    /// Adds a multiple of a constant. Its error stays in the guard limb, so with that limb left
    /// out the sum is off by less than two units.
    pub fn add_constant(&mut self, constant: &ConstantDigits, multiple: i64, width: Width<LEN>) {
        let digits = &constant[CONSTANT_LIMBS - width.limbs() - 1..];
        if multiple < 0 {
            limbs::sub_mul_limb(self.guarded(width), digits, multiple.unsigned_abs());
        } else {
            limbs::add_mul_limb(self.guarded(width), digits, multiple.unsigned_abs());
        }
    }

    pub fn scale(&mut self, factor: u64, width: Width<LEN>) {
        limbs::mul_limb_assign(self.limbs_mut(width), factor);
    }

    /// Rounds towards zero.
    pub fn divide(&mut self, divisor: u64, width: Width<LEN>) {
        let negative = self.make_positive(width);
        limbs::div_limb_assign(self.limbs_mut(width), divisor);
        if negative {
            self.negate(width);
        }
    }

    /// Multiplies two fractions, and returns a bound on the error in units.
    pub fn multiply(&mut self, other: &Self, width: Width<LEN>) -> u64 {
        horner_step(self.fraction_mut(width), other.fraction(width), Operation::Product)
    }

    /// The quotient is within `DIV_APPROX_ERROR` units.
    pub fn divide_by_larger(&mut self, divisor: &Self, width: Width<LEN>) {
        let (mut dividend, len) = ([[0; LEN]; 2], width.limbs());
        let dividend = &mut dividend.as_flattened_mut()[..=2 * len];
        dividend[len..].copy_from_slice(self.limbs(width));
        self.set_limbs(&limbs::div_approx(dividend, divisor.limbs(width)), width);
    }

    /// Takes a fraction `s < 2^-10` to `sqrt(1 - s^2)`, or for `Hyperbolic` to `sqrt(1 + s^2)`.
    /// Returns a bound on the error that this adds, in units. Both slopes are below 1.
    pub fn complement(&mut self, geometry: Geometry, width: Width<LEN>) -> u64 {
        let square_error = self.multiply(&self.clone(), width);
        if geometry == Geometry::Circular {
            self.negate(width);
        }
        self.set_integer(self.integer().wrapping_add(1));
        let (mut radicand, len) = ([[0; LEN]; 2], width.limbs());
        let radicand = &mut radicand.as_flattened_mut()[..=2 * len];
        radicand[len..].copy_from_slice(self.limbs(width));
        self.set_limbs(&limbs::sqrt_approx(radicand), width);
        square_error + limbs::SQRT_APPROX_ERROR
    }

    fn set_limbs(&mut self, source: &[u64], width: Width<LEN>) {
        for (i, limb) in self.limbs_mut(width).iter_mut().enumerate() {
            *limb = source.get(i).copied().unwrap_or(0);
        }
    }

    /// Multiplies `self + i other` by `re + i im`, exactly.
    pub fn rotate(&mut self, other: &mut Self, re: u64, im: u64, width: Width<LEN>) {
        let original = *self;
        self.scale(re, width);
        limbs::sub_mul_limb(self.limbs_mut(width), other.limbs(width), im);
        other.scale(re, width);
        limbs::add_mul_limb(other.limbs_mut(width), original.limbs(width), im);
    }

    /// A bound on the size, from the two leading limbs.
    pub fn upper_abs(&mut self, width: Width<LEN>) -> Mag {
        self.make_positive(width);
        let magnitude = self.limbs(width);
        let top = limbs::trimmed(magnitude).len().max(2) - 1;
        let next = Mag::from_u64(magnitude[top - 1]) + Mag::ONE;
        let size = Mag::from_u64(magnitude[top]) + next.mul_2exp(-64);
        size.mul_2exp(64 * (top as i64 - width.limbs() as i64))
    }

    /// The ball `self * 2^shift ± radius`.
    pub fn finish(&mut self, width: Width<LEN>, shift: i64, radius: Mag) -> Ball {
        let sign = if self.make_positive(width) { Sign::Minus } else { Sign::Plus };
        Ball::from_scaled(sign, self.limbs(width), shift - 64 * width.limbs() as i64, radius)
    }
}
