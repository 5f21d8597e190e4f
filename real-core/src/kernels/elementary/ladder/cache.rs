//! Keeps one ladder for each range of precisions, and decides when building one will pay.

use std::sync::{Arc, Mutex};

use super::Ladder;
use crate::kernels::cache::{grown_bits, lock};
use crate::kernels::constants::Geometry;
use crate::kernels::elementary::Tuning;

/// The form of the ladders for precisions up to `max_bits`.
struct Design {
    max_bits: u64,
    /// The bits between rungs. Longer steps need fewer rungs but make longer products.
    step: u32,
    /// The `k` of the last rung, for each `Geometry`. Gaussian products cost more.
    depths: [u32; 2],
    /// The calls to wait before building: about as many as it takes to earn back the cost.
    patience: u32,
}

const DESIGNS: [Design; 5] = [
    Design { max_bits: 2_500, step: 3, depths: [21, 36], patience: 32 },
    Design { max_bits: 6_000, step: 3, depths: [42, 57], patience: 32 },
    Design { max_bits: 20_000, step: 4, depths: [72, 88], patience: 16 },
    Design { max_bits: 100_000, step: 5, depths: [100, 110], patience: 4 },
    Design { max_bits: u64::MAX, step: 8, depths: [96, 96], patience: 2 },
];

/// Counts are found from 128 bits of the argument, of which the last few are uncertain.
const MAX_DEPTH: u32 = 112;

struct Slot {
    ladder: Option<Arc<Ladder>>,
    /// The bits asked for by the calls that have gone without a ladder since the last was begun.
    demand: u64,
    /// The ladders begun since the last was finished.
    unfinished: u8,
}

impl Slot {
    const EMPTY: Slot = Slot { ladder: None, demand: 0, unfinished: 0 };

    /// Counts a call that has no ladder, and tells whether it is the one to build it.
    ///
    /// A deadline may suit a call and yet never leave time for a ladder, so each attempt starts
    /// the wait again and doubles it.
    fn claims_building(&mut self, bits: u64, patience: f64) -> bool {
        // The sixteenth lets calls of nearly the same size count as equal.
        let earlier_calls = (self.demand + bits / 16) / bits;
        if (earlier_calls as f64) < patience * f64::from(self.unfinished).exp2() {
            self.demand += bits;
            return false;
        }
        (self.demand, self.unfinished) = (0, self.unfinished.saturating_add(1));
        true
    }
}

static SLOTS: [[Mutex<Slot>; DESIGNS.len()]; 2] =
    [const { [const { Mutex::new(Slot::EMPTY) }; DESIGNS.len()] }; 2];

pub fn clear() {
    for slot in SLOTS.as_flattened() {
        *lock(slot) = Slot::EMPTY;
    }
}

fn design_index(bits: u64) -> usize {
    DESIGNS.partition_point(|design| design.max_bits < bits)
}

impl Tuning {
    /// A ladder good for `bits` places, if one has been built.
    pub(in crate::kernels::elementary) fn built_ladder(
        &self,
        geometry: Geometry,
        bits: u64,
    ) -> Option<Arc<Ladder>> {
        let slot = lock(&SLOTS[geometry as usize][design_index(bits)]);
        let allowed = self.patience_scale.is_finite();
        slot.ladder.as_ref().filter(|ladder| allowed && ladder.bits() >= bits).cloned()
    }

    /// A ladder good for `bits` places. It costs many calls to build, so it is only built once
    /// calls of this size have shown that they come repeatedly.
    pub(in crate::kernels::elementary) fn ladder(
        &self,
        geometry: Geometry,
        bits: u64,
    ) -> Option<Arc<Ladder>> {
        if let Some(ladder) = self.built_ladder(geometry, bits) {
            return Some(ladder);
        }
        let index = design_index(bits);
        let Design { max_bits, step, depths, patience } = DESIGNS[index];
        let slot = &SLOTS[geometry as usize][index];
        let held = {
            let mut slot = lock(slot);
            if !slot.claims_building(bits, f64::from(patience) * self.patience_scale) {
                return None;
            }
            slot.ladder.as_ref().map_or(0, |ladder| ladder.bits())
        };

        let depth = ((f64::from(depths[geometry as usize]) * self.ladder_scale) as u32)
            .clamp(step, MAX_DEPTH);
        let bits = grown_bits(held, bits).min(max_bits);
        let ladder = Arc::new(Ladder::build(geometry, step, depth / step, bits)?);
        let mut slot = lock(slot);
        if slot.ladder.as_ref().is_none_or(|held| held.bits() < ladder.bits()) {
            *slot = Slot { ladder: Some(Arc::clone(&ladder)), ..Slot::EMPTY };
        }
        Some(ladder)
    }
}

#[cfg(test)]
mod tests {
    use super::Slot;

    #[test]
    fn ever_fewer_calls_try_a_ladder_that_is_never_finished() {
        let mut slot = Slot::EMPTY;
        let builders: Vec<_> = (1..=100).filter(|_| slot.claims_building(33_000, 4.0)).collect();
        // They follow waits of 4, 8, 16 and 32 calls.
        assert_eq!(builders, [5, 14, 31, 64]);
    }
}
