//! What the 2021 edition has and earlier ones lack. Bare `rustc` compiles the 2015 edition.

pub(crate) use std;
pub use std::convert::{TryFrom, TryInto};

/// `into_iter`, under a name that takes arrays by value in every edition.
pub trait ByValue: IntoIterator + Sized {
    fn by_value(self) -> Self::IntoIter {
        IntoIterator::into_iter(self)
    }
}

impl<T: IntoIterator> ByValue for T {}
