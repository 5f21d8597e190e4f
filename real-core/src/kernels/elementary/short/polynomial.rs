//! Horner's rule on static coefficients, with only as many limbs as each term needs.

use super::fixed::{Fixed, Width};
use crate::kernels::constants::Geometry::{self, Circular, Hyperbolic};
use crate::kernels::tables::{ENTRY_LIMBS, LevelEntry};
use crate::limbs::{self, MUL_HIGH_ERROR, borrowing_sub, carrying_add, carrying_mul_add};

/// Enough for every kernel: the sine takes every second one, for 26 or more bits a term.
const COEFFICIENTS: usize = 64 * ENTRY_LIMBS / 13 + 6;

/// `1/k` and `1/k!` from `k = 2` on, rounded down.
static RECIPROCALS: [LevelEntry; COEFFICIENTS] = quotients(Dividend::One);
static INVERSE_FACTORIALS: [LevelEntry; COEFFICIENTS] = quotients(Dividend::Previous);

enum Dividend {
    One,
    Previous,
}

/// Dividing a rounded-down quotient by a whole number again gives a rounded-down quotient.
const fn quotients(dividend: Dividend) -> [LevelEntry; COEFFICIENTS] {
    let mut table = [[0; ENTRY_LIMBS]; COEFFICIENTS];
    let mut k = 2;
    while k < COEFFICIENTS {
        let chained = k > 2 && matches!(dividend, Dividend::Previous);
        let (digits, mut rest) = if chained { (table[k - 1], 0) } else { ([0; ENTRY_LIMBS], 1) };
        let mut i = ENTRY_LIMBS;
        while i > 0 {
            i -= 1;
            rest = rest << 64 | digits[i] as u128;
            table[k][i] = (rest / k as u128) as u64;
            rest %= k as u128;
        }
        k += 1;
    }
    table
}

/// The series `y (c[first] ± y (c[first + stride] ± ...))`.
pub struct Polynomial {
    coefficients: &'static [LevelEntry; COEFFICIENTS],
    first: usize,
    stride: usize,
    geometry: Geometry,
}

impl Polynomial {
    /// `expm1(y)/y - 1`.
    pub const EXP: Polynomial =
        Polynomial { coefficients: &INVERSE_FACTORIALS, first: 2, stride: 1, geometry: Hyperbolic };
    /// `-ln(1 - y)/y - 1`.
    pub const LOG: Polynomial =
        Polynomial { coefficients: &RECIPROCALS, first: 2, stride: 1, geometry: Hyperbolic };
    /// `1 - sin(x)/x` at `y = x^2`.
    pub const SINE: Polynomial =
        Polynomial { coefficients: &INVERSE_FACTORIALS, first: 3, stride: 2, geometry: Circular };
    /// `1 - cos(x)` at `y = x^2`.
    pub const VERSINE: Polynomial =
        Polynomial { coefficients: &INVERSE_FACTORIALS, first: 2, stride: 2, geometry: Circular };
    /// `1 - atan(x)/x` at `y = x^2`.
    pub const ATAN: Polynomial =
        Polynomial { coefficients: &RECIPROCALS, first: 3, stride: 2, geometry: Circular };
    /// `sinh(x)/x - 1` at `y = x^2`.
    pub const SINH: Polynomial = Polynomial { geometry: Hyperbolic, ..Polynomial::SINE };
    /// `atanh(x)/x - 1` at `y = x^2`.
    pub const ATANH: Polynomial = Polynomial { geometry: Hyperbolic, ..Polynomial::ATAN };

    /// Sets `out`, which is zero, to the value at a fraction `y`, and returns the error in units.
    /// The caller has reduced `y` to `zeros` leading zeros, or at worst two fewer.
    #[inline]
    pub fn at<const LEN: usize>(
        &self,
        out: &mut Fixed<LEN>,
        y: &Fixed<LEN>,
        zeros: u32,
        width: Width<LEN>,
    ) -> u64 {
        self.sum(out.fraction_mut(width), y.fraction(width), zeros, width.places)
    }

    /// The same, times a fraction `x`.
    #[inline]
    pub fn times<const LEN: usize>(
        &self,
        out: &mut Fixed<LEN>,
        y: &Fixed<LEN>,
        x: &Fixed<LEN>,
        zeros: u32,
        width: Width<LEN>,
    ) -> u64 {
        // The sum's error is multiplied by x, so it may leave out as many places as x has zeros.
        let spare = x.leading().leading_zeros().min(zeros / self.stride as u32);
        let places = width.places.saturating_sub(spare.into());
        self.sum(out.fraction_mut(width), y.fraction(width), zeros, places) + out.multiply(x, width)
    }

    fn sum(&self, sum: &mut [u64], y: &[u64], expected_zeros: u32, places: u64) -> u64 {
        let len = y.len();
        let zeros = u64::from(y[len - 1].leading_zeros().min(expected_zeros));
        // Every coefficient is at most 1/2, so the terms after these sum to less than a unit.
        let mut terms = places.saturating_sub(1) as u32 / zeros as u32;
        while terms > 0 && self.is_negligible(terms as usize - 1, places - zeros * u64::from(terms))
        {
            terms -= 1;
        }
        let mut error = 1;
        while terms > 0 {
            // This step is later multiplied by y^terms, so its last limb is worth a unit at most.
            let low = len - (places - zeros * u64::from(terms)).div_ceil(64) as usize;
            terms -= 1;
            let coefficient = &self.coefficient(terms as usize)[ENTRY_LIMBS + low - len..];
            // The coefficients shrink and products are rounded down, so no difference is negative.
            let operation = match self.geometry {
                Hyperbolic => Operation::AddTo(coefficient),
                Circular => Operation::TakeFrom(coefficient),
            };
            // Cutting y and the coefficient to the width costs a unit each.
            error += 2 + horner_step(&mut sum[low..], &y[low..], operation);
        }
        let low = len - places.div_ceil(64).max(1) as usize;
        error + 1 + horner_step(&mut sum[low..], &y[low..], Operation::Product)
    }

    #[inline]
    fn coefficient(&self, term: usize) -> &LevelEntry {
        &self.coefficients[self.first + term * self.stride]
    }

    /// Whether a coefficient is shown to be below half of `2^-places`, which leaves the other half
    /// for all the terms after it.
    #[inline]
    fn is_negligible(&self, term: usize, places: u64) -> bool {
        u64::from(self.coefficient(term)[ENTRY_LIMBS - 1].leading_zeros()) > places
    }
}

/// What becomes of a product.
#[derive(Clone, Copy)]
pub enum Operation<'a> {
    Product,
    AddTo(&'a [u64]),
    TakeFrom(&'a [u64]),
}

/// Multiplies the fraction `sum` by `y` of the same length, rounding down, and applies `operation`.
/// Returns a bound on the error in units of the last limb.
#[inline(always)]
pub fn horner_step(sum: &mut [u64], y: &[u64], operation: Operation) -> u64 {
    match sum.len() {
        1 => unrolled_step::<1>(sum, y, operation),
        2 => unrolled_step::<2>(sum, y, operation),
        3 => unrolled_step::<3>(sum, y, operation),
        4 => unrolled_step::<4>(sum, y, operation),
        5 => unrolled_step::<5>(sum, y, operation),
        6 => unrolled_step::<6>(sum, y, operation),
        7 => unrolled_step::<7>(sum, y, operation),
        8 => unrolled_step::<8>(sum, y, operation),
        _ => long_step(sum, y, operation),
    }
}

fn long_step(sum: &mut [u64], y: &[u64], operation: Operation) -> u64 {
    let product = &mut [0; ENTRY_LIMBS][..sum.len()];
    limbs::mul_high(product, sum, y);
    match operation {
        Operation::Product => sum.copy_from_slice(product),
        Operation::AddTo(coefficient) => {
            sum.copy_from_slice(coefficient);
            limbs::add_assign(sum, product);
        }
        Operation::TakeFrom(coefficient) => {
            sum.copy_from_slice(coefficient);
            limbs::sub_assign(sum, product);
        }
    }
    MUL_HIGH_ERROR
}

#[inline(never)]
fn unrolled_step<const LEN: usize>(sum: &mut [u64], y: &[u64], operation: Operation) -> u64 {
    let (sum, y) = (&mut sum[..LEN], &y[..LEN]);
    // The top half of the product, and `below` for the column under it.
    let (mut product, mut below, mut row) = ([0; LEN], 0, 0);
    while row < LEN {
        let (low, mut carry) = carrying_mul_add(sum[row], y[LEN - 1 - row], below, 0);
        let mut column = 0;
        while column < row {
            let factor = y[LEN - row + column];
            (product[column], carry) = carrying_mul_add(sum[row], factor, product[column], carry);
            column += 1;
        }
        (below, product[row]) = (low, carry);
        row += 1;
    }
    let (mut i, mut carry) = (0, false);
    match operation {
        Operation::Product => sum.copy_from_slice(&product),
        Operation::AddTo(coefficient) => {
            let coefficient = &coefficient[..LEN];
            while i < LEN {
                (sum[i], carry) = carrying_add(coefficient[i], product[i], carry);
                i += 1;
            }
        }
        Operation::TakeFrom(coefficient) => {
            let coefficient = &coefficient[..LEN];
            while i < LEN {
                (sum[i], carry) = borrowing_sub(coefficient[i], product[i], carry);
                i += 1;
            }
        }
    }
    // Each row but the last leaves out one limb times the low limbs of y, which is below a unit.
    // Dropping `below` costs less than one more.
    LEN as u64
}
