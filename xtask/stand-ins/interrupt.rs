//! A contest program is stopped only between steps.

use crate::runtime::cancel::Stop;
use crate::runtime::{Error, Result};

pub fn check(stop: &Stop) -> Result<()> {
    if stop.is_due() {
        return Err(Error::Cancelled);
    }
    Ok(())
}

pub fn unwatched<T>(work: impl FnOnce() -> T) -> T {
    work()
}

pub fn guard<T>(_: &Stop, _: u64, work: impl FnOnce() -> Result<T>) -> Result<T> {
    work()
}

#[inline]
pub fn poll(_: usize) {}

pub fn refuse<T>(_: usize) -> ! {
    std::process::abort()
}

pub fn probe(_: f64, _: u64) -> Result<()> {
    Ok(())
}
