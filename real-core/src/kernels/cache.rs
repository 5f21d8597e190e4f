//! Caches for constants, which are kept for the life of the process and grow when asked for more.

use std::convert::Infallible;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::ball::{Ball, Precision};

/// Locks a cache. Its value is replaced in one step, so a panic elsewhere cannot have spoiled it.
pub fn lock<T>(cache: &Mutex<T>) -> MutexGuard<'_, T> {
    cache.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The bits to compute for a cache that holds `held` and is asked for `asked`.
///
/// The margin serves the slightly larger request that often follows. Growing by half keeps the
/// cost of any rising sequence of requests within a small multiple of the cost of its last.
pub fn grown_bits(held: u64, asked: u64) -> u64 {
    (asked + asked / 256 + 128).max(held + held / 2)
}

/// The most precise value of a constant so far.
pub struct ValueCache(Mutex<Option<(Precision, Arc<Ball>)>>);

impl ValueCache {
    pub const fn new() -> ValueCache {
        ValueCache(Mutex::new(None))
    }

    pub fn clear(&self) {
        *lock(&self.0) = None;
    }

    pub fn get(&self, asked: Precision, compute: impl FnOnce(Precision) -> Ball) -> Ball {
        let Ok(value) = self.try_get::<Infallible>(asked, |bits| Ok(compute(bits)));
        value
    }

    pub fn try_get<E>(
        &self,
        asked: Precision,
        compute: impl FnOnce(Precision) -> Result<Ball, E>,
    ) -> Result<Ball, E> {
        let best = lock(&self.0).clone();
        let held = match best {
            Some((held, value)) if held >= asked => return Ok(value.rounded(asked)),
            _ => best.map_or(0, |(held, _)| held.0),
        };
        let precision = Precision(grown_bits(held, asked.0));
        let value = Arc::new(compute(precision)?);
        let mut best = lock(&self.0);
        if value.is_finite() && best.as_ref().is_none_or(|(held, _)| *held < precision) {
            *best = Some((precision, Arc::clone(&value)));
        }
        Ok(value.rounded(asked))
    }
}

/// A list of constants, which grows in length and in precision.
pub struct ListCache(Mutex<Option<(Precision, Arc<[Ball]>)>>);

impl ListCache {
    pub const fn new() -> ListCache {
        ListCache(Mutex::new(None))
    }

    pub fn clear(&self) {
        *lock(&self.0) = None;
    }

    /// At least `len` entries of at least this precision. `compute` gives `None` after an interrupt.
    pub fn get(
        &self,
        len: usize,
        precision: Precision,
        compute: impl FnOnce(usize, Precision) -> Option<Vec<Ball>>,
    ) -> Option<Arc<[Ball]>> {
        let (held, held_len) = match &*lock(&self.0) {
            Some((held, entries)) if *held >= precision && entries.len() >= len => {
                return Some(Arc::clone(entries));
            }
            Some((held, entries)) => (*held, entries.len()),
            None => (Precision(0), 0),
        };
        // Margins serve the slightly larger request that often follows.
        let mut len = len + len / 8 + 4;
        let mut precision = Precision(grown_bits(0, precision.0 + precision.0 / 16));
        // What is held stays, unless one of the two is long and the other precise.
        let size = |len: usize, precision: Precision| len as f64 * precision.0 as f64;
        let both = (len.max(held_len), precision.max(held));
        if size(both.0, both.1) <= 2.0 * size(len, precision).max(size(held_len, held)) {
            (len, precision) = both;
        }
        let entries: Arc<[Ball]> = compute(len, precision)?.into();
        *lock(&self.0) = Some((precision, Arc::clone(&entries)));
        Some(entries)
    }
}
