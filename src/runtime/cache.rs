//! Values that are computed on first use and kept. The only module that names `once_cell`.
//!
//! No lock is waited for, so a process may fork at any moment. Threads that race may each compute the
//! value, and all but one result is dropped.

use once_cell::race::OnceBox;
use std::collections::BTreeMap;
use std::sync::RwLock;

pub struct Lazy<T>(OnceBox<T>);

impl<T> Lazy<T> {
    pub const fn new() -> Lazy<T> {
        Lazy(OnceBox::new())
    }

    #[inline]
    pub fn get(&self, make: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(|| Box::new(make()))
    }
}

/// A short list that only grows.
pub struct Cache<T>(Lazy<(T, Cache<T>)>);

impl<T> Cache<T> {
    pub const fn new() -> Cache<T> {
        Cache(Lazy::new())
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        std::iter::successors(self.0 .0.get(), |(_, later)| later.0 .0.get()).map(|link| &link.0)
    }

    /// The first entry that `fits`. If none does, `make` gives one that does.
    pub fn find(&self, fits: impl Fn(&T) -> bool, make: impl Fn() -> T) -> &T {
        let mut rest = self;
        loop {
            let (entry, later) = rest.0.get(|| (make(), Cache::new()));
            if fits(entry) {
                return entry;
            }
            rest = later;
        }
    }
}

/// Some recent results, for keys that are too many to keep for good.
pub struct Recent<K, V>(RwLock<BTreeMap<K, V>>);

impl<K: Ord, V: Clone> Recent<K, V> {
    /// With this many, all are forgotten.
    const ENTRIES: usize = 512;

    pub const fn new() -> Recent<K, V> {
        Recent(RwLock::new(BTreeMap::new()))
    }

    pub fn get(&self, key: &K) -> Option<V> {
        soon(|| self.0.try_read().ok())?.get(key).cloned()
    }

    pub fn insert(&self, key: K, value: V) {
        if let Some(mut entries) = soon(|| self.0.try_write().ok()) {
            if entries.len() >= Self::ENTRIES {
                entries.clear();
            }
            entries.insert(key, value);
        }
    }
}

/// A lock that other threads hold only for a moment. In a forked child, one may hold it for ever.
fn soon<Guard>(try_lock: impl Fn() -> Option<Guard>) -> Option<Guard> {
    const TRIES: usize = 64;
    (0..TRIES).find_map(|_| {
        try_lock().or_else(|| {
            std::thread::yield_now();
            None
        })
    })
}
