//! Sums and products of short midpoints, in arrays of a fixed size that stay in registers.

use super::round::{Unrounded, is_well_in_range};
use super::{Ball, Mag, Precision, bits};
use crate::limbs::{Limbs, borrowing_sub, carrying_add, funnel};

/// Evaluates `$short` with `$W` as the window for `$len` limbs, or `$long` if there is none.
macro_rules! by_window {
    ($len:expr, $W:ident => $short:expr, $long:expr) => {
        by_window!($len, $W => $short, $long, [1 2 3 4 5 6 7 8])
    };
    ($len:expr, $W:ident => $short:expr, $long:expr, [$($limbs:literal)*]) => {
        match $len {
            $($limbs => {
                const $W: usize = $limbs + 1;
                $short
            })*
            _ => $long,
        }
    };
}
pub(super) use by_window;

/// A fraction of `W - 1` limbs and, lowest, a guard limb.
///
/// The loops count by hand because macros run them unoptimised, where iterators are slow.
#[derive(Clone, Copy)]
pub(super) struct Window<const W: usize>(pub [u64; W]);

impl<const W: usize> Window<W> {
    /// The top of `fraction / B^skipped`.
    #[inline]
    pub fn load(fraction: &[u64], skipped: usize) -> Self {
        let (mut limbs, mut i) = ([0; W], 0);
        let lowest = (fraction.len() + skipped).wrapping_sub(W);
        while i < W {
            let at = lowest.wrapping_add(i);
            limbs[i] = if at < fraction.len() { fraction[at] } else { 0 };
            i += 1;
        }
        Window(limbs)
    }

    /// Shifts up by fewer than 64 bits, taking in the top of `below`.
    #[inline]
    pub fn shl(mut self, shift: u32, mut below: u64) -> Self {
        let mut i = 0;
        while i < W {
            (self.0[i], below) = (funnel(self.0[i], below, shift), self.0[i]);
            i += 1;
        }
        self
    }

    /// Shifts down by fewer than 64 bits, taking in the bottom of `above`.
    #[inline]
    pub fn shr(mut self, shift: u32, mut above: u64) -> Self {
        let mut i = W;
        while i > 0 {
            i -= 1;
            let limb = (((above as u128) << 64 | self.0[i] as u128) >> (shift & 63)) as u64;
            (self.0[i], above) = (limb, self.0[i]);
        }
        self
    }

    /// The sum, and its carry.
    #[inline]
    pub fn add(mut self, other: Self) -> (Self, bool) {
        let (mut carry, mut i) = (false, 0);
        while i < W {
            (self.0[i], carry) = carrying_add(self.0[i], other.0[i], carry);
            i += 1;
        }
        (self, carry)
    }

    /// The difference, and its borrow.
    #[inline]
    pub fn sub(mut self, other: Self) -> (Self, bool) {
        let (mut borrow, mut i) = (false, 0);
        while i < W {
            (self.0[i], borrow) = borrowing_sub(self.0[i], other.0[i], borrow);
            i += 1;
        }
        (self, borrow)
    }

    /// The product, too small by less than `2 W` units of the guard limb: `W` low halves of a unit
    /// at most are dropped, and the lower columns sum to less than `W` units. Zero limbs of `self`
    /// cost nothing.
    #[inline]
    pub fn mul(self, other: Self) -> Self {
        let (mut product, mut row) = ([0; W], 0);
        while row < W {
            let (factor, first) = (self.0[row] as u128, W - 1 - row);
            if factor != 0 {
                let (mut carry, mut i) = ((factor * other.0[first] as u128) >> 64, 0);
                while i < row {
                    let sum = factor * other.0[first + 1 + i] as u128 + product[i] as u128 + carry;
                    (product[i], carry) = (sum as u64, sum >> 64);
                    i += 1;
                }
                product[row] = carry as u64;
            }
            row += 1;
        }
        Window(product)
    }

    /// The ball `±0.self * 2^exponent ± radius` without the guard limb, where the top bit is set.
    #[inline(always)]
    pub fn finish(self, negative: bool, exponent: i64, mut radius: Mag, loss: Loss) -> Ball {
        if loss == Loss::Slight || self.0[0] != 0 {
            // Dropping the guard limb costs less than a unit, and a slight loss the margin on top.
            radius += Mag::just_above_pow2(exponent - bits(W - 1));
        }
        if self.0[1] == 0 || !is_well_in_range(exponent, radius) {
            let (limbs, exponent) = (self.0, exponent - bits(W - 1));
            return Unrounded { negative, magnitude: &limbs[1..], exponent, radius }
                .round_long(Precision::EXACT);
        }
        Ball { fraction: Limbs::from_slice(&self.0[1..]), exponent, radius, negative }
    }
}

/// How far a window is from the value that it stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Loss {
    None,
    /// Less than 2^32 units of the guard limb.
    Slight,
}

impl Loss {
    #[inline]
    pub fn unless(is_exact: bool) -> Loss {
        if is_exact { Loss::None } else { Loss::Slight }
    }
}
