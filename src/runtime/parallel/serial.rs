//! What takes the place of `pool` and `shared` without the feature `parallel`: the caller does all the work.

use crate::runtime::cancel::CancelToken;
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

pub fn enter<T>(work: impl FnOnce() -> T) -> T {
    work()
}

pub fn join<A, B>(a: impl FnOnce() -> A, b: impl FnOnce() -> B) -> (A, B) {
    (a(), b())
}

pub fn map<I, T>(items: Vec<I>, task: &dyn Fn(I) -> T) -> Vec<T> {
    items.into_iter().map(task).collect()
}

pub struct Pool;

impl Pool {
    pub fn new(_size: usize) -> Pool {
        Pool
    }
}
