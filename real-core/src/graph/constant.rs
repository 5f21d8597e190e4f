//! What the macros put into a `static`.

use num_bigint::Sign;

use super::{Cache, Source};
use crate::ball::{Ball, Mag};
use crate::ir::Program;

/// A constant's leading bits: it is within 2^`radius_exponent` of ±`limbs` × 2^`exponent`.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct Table {
    pub sign: Sign,
    /// Little-endian.
    pub limbs: &'static [u64],
    pub exponent: i64,
    pub radius_exponent: i64,
}

impl Table {
    /// The enclosure, from no more limbs than `bits` of relative accuracy need.
    pub(crate) fn ball(&self, bits: u64) -> Ball {
        let limbs = crate::limbs::trimmed(self.limbs);
        let dropped = (limbs.len() as u64).saturating_sub(bits / 64 + 3) as usize;
        let exponent = self.exponent + 64 * dropped as i64;
        // The limbs left out are together less than one unit of the lowest limb kept.
        let truncation = if dropped == 0 { Mag::ZERO } else { Mag::pow2(exponent) };
        let radius = Mag::pow2(self.radius_exponent) + truncation;
        Ball::from_scaled(self.sign, &limbs[dropped..], exponent, radius)
    }
}

/// Where a constant's later digits come from.
#[derive(Debug)]
pub enum Recipe {
    /// A formula and its inputs, which are a table entry's indices.
    Formula(&'static Program, &'static [i64]),
    /// A digit algorithm.
    Digits(&'static Source),
}

/// A number in a `static`: its leading bits, and the way to more of them.
#[derive(Debug)]
pub struct Constant {
    pub(crate) table: Table,
    pub(crate) recipe: Recipe,
    pub(crate) cache: Cache,
}

impl Constant {
    /// The table must enclose the recipe's value.
    pub const fn new(table: Table, recipe: Recipe) -> Constant {
        Constant { table, recipe, cache: Cache::new() }
    }

    #[inline]
    pub(super) fn has_search(&self) -> bool {
        matches!(self.recipe, Recipe::Formula(program, _) if program.has_search())
    }
}

/// A macro's formula. Its inputs are the variables, and after them the constants.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct Emitted {
    pub program: Program,
    pub constants: &'static [&'static Constant],
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shortened_table_contains_the_full_one() {
        let table = Table {
            sign: Sign::Minus,
            limbs: &[u64::MAX; 20],
            exponent: -1270,
            radius_exponent: -1270,
        };
        let (short, full) = (table.ball(53), table.ball(2000));
        assert!(short.parts().1.len() < full.parts().1.len() && short.contains(&full));
    }
}
