//! A graph laid out in a row for one question.

mod flatten;
mod merge;
mod step;
mod write;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub(super) use flatten::{Reach, flatten};
pub(super) use merge::merge_equal_steps;
pub(super) use step::{SearchStep, Simplified, Step};

use crate::ball::Ball;
use crate::exact::Rational;
pub(super) use crate::functions::primitive::StepId;
use crate::graph::{Cache, Known, Reserve};

#[derive(Default)]
pub(super) struct Tape<'g> {
    pub steps: Vec<Step<'g>>,
    pub anchors: SmallVec<[Anchor<'g>; 2]>,
    pub cuts: Cuts,
    /// What the anchors' new enclosures are kept for.
    pub reserve: Reserve,
}

/// What is known of a tape's `Cut` steps.
#[derive(Default)]
pub(super) struct Cuts {
    /// The accuracy of the coarsest, if there are any.
    pub least_accuracy: Option<i64>,
    /// Whether any is a number's cache, below which the graph is still there.
    pub has_caches: bool,
    /// The bits that they hold in reserve.
    pub reserved_bits: u64,
}

/// A step that the user can ask about later, so its enclosures are worth keeping.
pub(super) struct Anchor<'g> {
    pub step: StepId,
    pub cache: &'g Cache,
}

impl<'g> Tape<'g> {
    #[inline]
    pub fn step(&self, id: StepId) -> &Step<'g> {
        &self.steps[id.index()]
    }

    #[inline]
    pub fn rational(&self, id: StepId) -> Option<&Rational> {
        match self.step(id) {
            Step::Rational(x) => Some(x),
            _ => None,
        }
    }

    /// The step that this one only repeats, or else itself.
    pub fn original(&self, mut id: StepId) -> StepId {
        while let Step::Same(earlier) = *self.step(id) {
            id = earlier;
        }
        id
    }

    #[inline(always)]
    pub fn push(&mut self, step: Step<'g>) -> StepId {
        self.steps.push(step);
        StepId(self.steps.len() as u32 - 1)
    }

    /// The steps that `root` depends on, and itself, as a tape of their own that ends in it.
    /// There is none if they are more than `most`. A search becomes its enclosure.
    pub fn extract(&self, root: StepId, most: usize) -> Option<Vec<Step<'g>>> {
        let mut places = FxHashMap::from_iter([(root, StepId(0))]);
        let mut found = vec![root];
        let mut visited = 0;
        while let Some(&id) = found.get(visited) {
            visited += 1;
            if found.len() > most {
                return None;
            }
            let operands = self.step(id).operands();
            found.extend(
                operands.iter().filter(|&&operand| places.insert(operand, StepId(0)).is_none()),
            );
        }
        found.sort_unstable();
        places.extend(found.iter().copied().zip((0..).map(StepId)));
        let moved = found.iter().map(|&id| {
            let mut step = match self.step(id) {
                Step::Search(own) => {
                    let ball = own.search.latest().map_or_else(Ball::unbounded, |latest| latest.1);
                    Step::Cut(Arc::new(Known { ball, reserve: Reserve::None }))
                }
                step => step.clone(),
            };
            step.map_operands(|operand| places[&operand]);
            step
        });
        Some(moved.collect())
    }
}
