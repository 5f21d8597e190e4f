//! The sizes at which one method gives way to the next.

use super::short;
use crate::ball::{Ball, Precision};

/// The choices that affect speed and nothing else: any values give correct enclosures.
///
/// The `thresholds` group of `benches/kernels/elementary.rs` times each field on both sides of its value.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// The most working bits given to the kernels that use static tables.
    pub short_bits: u64,
    /// With more terms than this, the exponential sums half as many of `sinh` and takes a root.
    pub max_exp_terms: u64,
    /// With more terms than this, `exp` and `sin` split a bit-burst stage off their argument.
    pub max_series_terms: u64,
    /// With more terms than this, `ln` and `atan` take a Newton step although they have a ladder.
    pub max_arc_terms: u64,
    /// Without a ladder, arguments are halved to `2^-(this * cbrt(precision))`.
    pub halving_scale: f64,
    /// Arguments are never halved to below `2^-this`.
    pub max_halving_depth: u64,
    /// A Newton step multiplies the number of correct bits by this.
    pub newton_order: u64,
    /// Multiplies the number of calls that go without a ladder before one is built. If this is
    /// infinite, no ladder is used.
    pub patience_scale: f64,
    /// Multiplies the number of bits by which a new ladder reduces an argument.
    pub ladder_scale: f64,
    /// A series of `n` terms is summed in blocks of `this * sqrt(n)`.
    pub block_scale: f64,
}

impl Tuning {
    /// The values that measured fastest.
    pub const MEASURED: Tuning = Tuning {
        short_bits: short::MAX_BITS,
        max_exp_terms: 100,
        max_series_terms: 450,
        max_arc_terms: 2000,
        halving_scale: 0.8,
        max_halving_depth: 24,
        newton_order: 48,
        patience_scale: 1.0,
        ladder_scale: 1.0,
        block_scale: 0.7,
    };

    pub(super) fn short_limit(&self) -> u64 {
        self.short_bits.min(short::MAX_BITS)
    }

    /// Whether the odd or even series in a small `x` has too many terms to be summed at once.
    pub(super) fn needs_burst(&self, x: &Ball, precision: Precision) -> bool {
        let zeros = x.leading_zeros();
        zeros >= 2 && precision.0 / 2 / zeros > self.max_series_terms
    }

    /// How often to halve an argument below `2^exponent` before summing a series in it.
    pub(super) fn halvings(&self, exponent: i64, bits: u64) -> u64 {
        let depth =
            ((self.halving_scale * (bits as f64).cbrt()) as u64).min(self.max_halving_depth);
        (exponent + depth.max(MIN_SERIES_ZEROS) as i64).max(0) as u64
    }

    /// Whether an argument below `2^-zeros` is as small as a Newton step would make it.
    pub(super) fn needs_no_reduction(&self, zeros: u64, bits: u64) -> bool {
        zeros >= MIN_SERIES_ZEROS.max(bits / (2 * self.newton_order.max(2)))
    }

    /// The accuracy of the value from which a Newton step reaches `bits`.
    pub(super) fn newton_start(&self, bits: u64) -> u64 {
        (bits / self.newton_order.max(2)).max(bits.min(short::MAX_BITS / 2))
    }
}

/// A series is only summed for arguments below `2^-this`.
const MIN_SERIES_ZEROS: u64 = 4;
