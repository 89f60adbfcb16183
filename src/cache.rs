//! Values that are computed on first use and kept. The only module that names `once_cell`.
//!
//! No lock is taken, so a process may fork at any moment. Threads that race may each compute the
//! value, and all but one result is dropped.

use once_cell::race::OnceBox;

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
