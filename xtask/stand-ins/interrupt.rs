//! A contest program is never interrupted.

use crate::runtime::{Context, Result};

pub fn unwatched<T>(work: impl FnOnce() -> T) -> T {
    work()
}

pub fn guard<T>(_: &Context, work: impl FnOnce() -> Result<T>) -> Result<T> {
    work()
}

#[inline]
pub fn poll(_: usize) {}

pub fn refuse<T>(_: usize) -> ! {
    std::process::abort()
}

pub fn probe(_: f64, _: &Context) -> Result<()> {
    Ok(())
}
