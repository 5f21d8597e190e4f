//! Running two halves of a large job at once.

use std::cell::Cell;

/// Jobs on fewer limbs than this are not worth waking another thread for.
const PARALLEL_LIMBS: usize = 2_500;

thread_local! {
    /// How many calls of [`on_this_thread`] are under way.
    static CONFINEMENTS: Cell<u32> = const { Cell::new(0) };
}

/// Runs `work` without help from other threads, as any that holds a lock must: a thread that waits
/// in the pool takes up unrelated jobs, and one of those may want the same lock.
pub fn on_this_thread<T>(work: impl FnOnce() -> T) -> T {
    struct Release;
    impl Drop for Release {
        fn drop(&mut self) {
            CONFINEMENTS.set(CONFINEMENTS.get() - 1);
        }
    }
    CONFINEMENTS.set(CONFINEMENTS.get() + 1);
    let _release = Release;
    work()
}

/// Whether [`join`] uses a second thread for a job on this many limbs.
fn is_parallel(limbs: usize) -> bool {
    limbs >= PARALLEL_LIMBS && CONFINEMENTS.get() == 0 && has_pool()
}

#[cfg(not(feature = "rayon"))]
fn has_pool() -> bool {
    false
}

/// Whether rayon has threads to offer. Left to start its global pool itself, it panics if the
/// system refuses them.
#[cfg(feature = "rayon")]
fn has_pool() -> bool {
    use std::error::Error;
    static HAS_GLOBAL_POOL: std::sync::OnceLock<bool> = std::sync::OnceLock::new();
    let start = || match rayon::ThreadPoolBuilder::new().build_global() {
        Ok(()) => true,
        Err(error) if error.source().is_some() => false,
        // The program has tried before, and only using the pool tells whether that worked.
        Err(_) => std::panic::catch_unwind(rayon::current_num_threads).is_ok(),
    };
    // On WebAssembly rayon makes do with one thread, but only if it starts the pool itself.
    cfg!(target_family = "wasm")
        || rayon::current_thread_index().is_some()
        || *HAS_GLOBAL_POOL.get_or_init(start)
}

/// Runs `a` and `b`, on two threads if the `rayon` feature is on and `limbs` is large.
pub fn join<A: Send, B: Send>(
    limbs: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if is_parallel(limbs) {
        // Either closure may move to a pool thread, so both take the caller's watch along. While
        // this thread waits it runs unrelated jobs of the pool, which must not see that watch.
        #[cfg(feature = "rayon")]
        {
            use crate::interrupt::Watch;
            let watch = Watch::current();
            return Watch::default()
                .during(|| rayon::join(|| watch.clone().during(a), || watch.clone().during(b)));
        }
    }
    (a(), b())
}

#[cfg(all(test, feature = "rayon", target_os = "linux", target_pointer_width = "64"))]
mod tests {
    use super::*;

    /// Runs itself again in a process where no thread can start, since no stack that large fits.
    #[test]
    fn a_pool_that_cannot_start_leaves_the_work_to_one_thread() {
        const STACK: &str = "1125899906842624";
        if std::env::var("RUST_MIN_STACK").is_ok_and(|size| size == STACK) {
            assert_eq!(join(PARALLEL_LIMBS, || 1, || 2), (1, 2));
            return assert!(!is_parallel(PARALLEL_LIMBS));
        }
        let run = std::process::Command::new(std::env::current_exe().unwrap())
            .args(["--test-threads=1", "--nocapture", "a_pool_that_cannot_start"])
            .env("RUST_MIN_STACK", STACK)
            .output()
            .unwrap();
        assert!(String::from_utf8_lossy(&run.stdout).contains(" 1 passed"), "{run:?}");
        assert_eq!(String::from_utf8_lossy(&run.stderr), "");
    }
}
