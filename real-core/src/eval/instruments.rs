//! What tests and benchmarks use to watch the evaluator, and to switch its shortcuts off.

use std::cell::Cell;
use std::thread::LocalKey;

thread_local! {
    static STEPS_EVALUATED: Cell<u64> = const { Cell::new(0) };
    static FILTERS: Cell<bool> = const { Cell::new(true) };
    static REWRITES: Cell<bool> = const { Cell::new(true) };
}

/// How many operations on balls this thread's questions have run.
pub fn steps_evaluated() -> u64 {
    STEPS_EVALUATED.get()
}

#[inline]
pub(super) fn count_steps(steps: u64) {
    STEPS_EVALUATED.set(STEPS_EVALUATED.get() + steps);
}

#[derive(Clone, Copy)]
pub(super) enum Shortcut {
    Filter,
    Rewrites,
}

impl Shortcut {
    #[inline]
    fn switch(self) -> &'static LocalKey<Cell<bool>> {
        match self {
            Shortcut::Filter => &FILTERS,
            Shortcut::Rewrites => &REWRITES,
        }
    }

    #[inline]
    pub fn is_on(self) -> bool {
        self.switch().get()
    }

    fn off_during<T>(self, work: impl FnOnce() -> T) -> T {
        let before = self.switch().replace(false);
        let result = work();
        self.switch().set(before);
        result
    }
}

/// Runs `work` with this thread's questions about a `Real` going straight to the tape.
pub fn without_filter<T>(work: impl FnOnce() -> T) -> T {
    Shortcut::Filter.off_during(work)
}

/// Runs `work` with the rewrites off on this thread.
pub fn without_rewrites<T>(work: impl FnOnce() -> T) -> T {
    Shortcut::Rewrites.off_during(work)
}
