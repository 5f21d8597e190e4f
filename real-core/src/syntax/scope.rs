//! The names that are in scope. A later meaning hides an earlier one.

use std::collections::HashMap;

/// Each name's meanings from the outermost in, and the order in which they were given.
#[derive(Clone)]
pub(super) struct Names<T> {
    meanings: HashMap<String, Vec<T>>,
    order: Vec<String>,
}

impl<T> Names<T> {
    pub fn new() -> Names<T> {
        Names { meanings: HashMap::new(), order: Vec::new() }
    }

    pub fn has(&self, name: &str) -> bool {
        self.meanings.get(name).is_some_and(|meanings| !meanings.is_empty())
    }

    pub fn bind(&mut self, name: &str, meaning: T) {
        self.meanings.entry(name.into()).or_default().push(meaning);
        self.order.push(name.into());
    }

    pub fn meaning(&self, name: &str) -> Option<&T> {
        self.meanings.get(name)?.last()
    }

    pub fn meaning_mut(&mut self, name: &str) -> Option<&mut T> {
        self.meanings.get_mut(name)?.last_mut()
    }

    /// One for each meaning, in the order in which they were given.
    pub fn all(&self) -> &[String] {
        &self.order
    }

    pub fn truncate(&mut self, count: usize) {
        for name in self.order.drain(count..) {
            self.meanings.get_mut(&name).and_then(Vec::pop);
        }
    }
}
