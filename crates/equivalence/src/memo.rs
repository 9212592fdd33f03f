//! Remembers the values of a pure function, for all threads.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

/// Bytes of keys after which nothing more is remembered, so that a server can keep a solution.
const CAPACITY: usize = 32 << 20;

pub(crate) struct Memo<T>(Mutex<(FxHashMap<String, T>, usize)>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Clone> Memo<T> {
    /// The lock is not held meanwhile, so two threads may both work out one value.
    pub fn get_or(&self, key: &str, compute: impl FnOnce() -> T) -> T {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = lock().0.get(key).cloned();
        known.unwrap_or_else(|| {
            let value = compute();
            let (values, size) = &mut *lock();
            if *size < CAPACITY {
                *size += key.len();
                values.insert(key.to_owned(), value.clone());
            }
            value
        })
    }
}
