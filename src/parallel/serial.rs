//! What takes the place of `pool` without the feature `parallel`: the caller does all the work.

use crate::cancel::CancelToken;
use std::sync::Arc;

pub fn threads() -> usize {
    1
}

pub fn choose<T>(_: Option<&Arc<Pool>>, _: Option<&CancelToken>, work: impl FnOnce() -> T) -> T {
    work()
}

pub fn occupy<T>(work: impl FnOnce() -> T) -> T {
    work()
}

pub struct Pool;

impl Pool {
    pub fn new(_size: usize) -> Pool {
        Pool
    }
}
