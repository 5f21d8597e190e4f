//! An item of a priority queue, which is compared by its rank alone.

use std::cmp::Ordering;

/// A rank and an item. The greatest rank leaves a heap first.
pub(super) struct Ranked<R, T>(pub R, pub T);

impl<R: Ord, T> Ord for Ranked<R, T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl<R: Ord, T> PartialOrd for Ranked<R, T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<R: Ord, T> PartialEq for Ranked<R, T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<R: Ord, T> Eq for Ranked<R, T> {}
