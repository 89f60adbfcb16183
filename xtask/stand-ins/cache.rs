//! Values that are computed on first use. They are never freed, which does no harm in a program
//! that runs for seconds.

use std::sync::{Mutex, PoisonError};

pub struct Lazy<T: 'static>(Mutex<Option<&'static T>>);

impl<T> Lazy<T> {
    pub const fn new() -> Self {
        Lazy(Mutex::new(None))
    }

    pub fn get(&self, make: impl FnOnce() -> T) -> &T {
        let mut slot = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        *slot.get_or_insert_with(|| Box::leak(Box::new(make())))
    }
}

pub struct Cache<T: 'static>(Mutex<Vec<&'static T>>);

impl<T> Cache<T> {
    pub const fn new() -> Self {
        Cache(Mutex::new(Vec::new()))
    }

    pub fn find(&self, fits: impl Fn(&T) -> bool, make: impl Fn() -> T) -> &T {
        let mut entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        entries.iter().copied().find(|entry| fits(entry)).unwrap_or_else(|| {
            entries.push(Box::leak(Box::new(make())));
            entries[entries.len() - 1]
        })
    }
}

/// It forgets everything: a bundle factors only words, which is quick.
pub struct Recent<K, V>(std::marker::PhantomData<fn(K, V)>);

impl<K, V> Recent<K, V> {
    pub const fn new() -> Self {
        Recent(std::marker::PhantomData)
    }

    pub fn get(&self, _: &K) -> Option<V> {
        None
    }

    pub fn insert(&self, _: K, _: V) {}
}
