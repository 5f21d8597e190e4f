//! Generates `tables.bin`, from series that use no table.

use crate::ball::{Ball, Precision};
use crate::kernels::constants::{Geometry, series, table_entry};
use crate::kernels::embedded;
use crate::kernels::tables::*;

/// Appends `floor(value * 2^(64 * fraction_limbs))`, which the ball must determine.
fn append(words: &mut Vec<u64>, value: &Ball, fraction_limbs: usize, len: usize) {
    let places = 64 * fraction_limbs as i64;
    let (radius, precision) = (Ball::from(value.radius()), Precision(2 * places as u64));
    let (mut low, mut high) = (vec![0; len], vec![0; len]);
    value.midpoint().sub(&radius, precision).write_fixed(&mut low, places);
    value.midpoint().add(&radius, precision).write_fixed(&mut high, places);
    assert_eq!(low, high);
    words.extend(low);
}

fn generate() -> Vec<u64> {
    let mut words = Vec::new();
    for constant in [series::half_pi, series::e, series::ln2] {
        let value = constant(Precision(64 * (CONSTANT_LIMBS as u64 + 1)));
        append(&mut words, &value, CONSTANT_LIMBS, CONSTANT_LIMBS + 1);
    }
    let precision = Precision(64 * (ENTRY_LIMBS as u64 + 1));
    for (geometry, levels) in
        [(Geometry::Hyperbolic, LOG_LEVELS), (Geometry::Circular, ATAN_LEVELS)]
    {
        for level in 1..=levels as u32 {
            append(&mut words, &Ball::zero(), ENTRY_LIMBS, ENTRY_LIMBS);
            for j in 1..LEVEL_LEN as u32 {
                let value = table_entry(geometry, j, LEVEL_BITS * level, precision);
                append(&mut words, &value, ENTRY_LIMBS, ENTRY_LIMBS);
            }
        }
    }
    words
}

#[test]
fn stored_tables_match_a_fresh_computation() {
    embedded::assert_current("kernels/tables.bin", BYTES, &generate());
}
