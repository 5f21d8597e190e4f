//! Ways to sort and to collect that are quick to compile.
//!
//! The standard sort is compiled anew for each closure, and a map collected from an iterator sorts
//! it first. Together they would be a tenth of this crate's code, which every user builds.

use std::cmp::Ordering;

/// Collects by inserting one item after another.
pub(crate) trait Gather: Iterator + Sized {
    fn gather<C: Default + Extend<Self::Item>>(self) -> C {
        let mut all = C::default();
        all.extend(self);
        all
    }
}

impl<I: Iterator> Gather for I {}

/// A stable sort.
pub(crate) fn sorted_by<T>(items: Vec<T>, compare: impl Fn(&T, &T) -> Ordering) -> Vec<T> {
    let order = order(items.len(), &|a, b| compare(&items[a], &items[b]));
    let mut items = Vec::from_iter(items.into_iter().map(Some));
    order.into_iter().filter_map(|at| items[at].take()).collect()
}

/// The places from 0 to `count`, in the order that `compare` gives them.
pub(crate) fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places = Vec::from_iter(0..count);
    places.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    places
}
