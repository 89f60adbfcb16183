//! What takes the place of `pool` and `tasks` without the feature `parallel`: the caller does all
//! the work.

use super::Work;
use crate::runtime::cancel::CancelToken;
use crate::runtime::error::Result;
use std::sync::Arc;

pub struct Pool;

impl Pool {
    pub fn new(_size: usize) -> Pool {
        Pool
    }
}

pub fn threads() -> usize {
    1
}

pub fn choose<T>(_: Option<&Arc<Pool>>, _: Option<&CancelToken>, work: impl FnOnce() -> T) -> T {
    work()
}

pub fn occupy<T>(work: impl FnOnce() -> T) -> T {
    work()
}

pub fn enter<T>(_: Work, job: impl FnOnce() -> T) -> T {
    job()
}

pub fn join<A, B>(_: Work, a: impl FnOnce() -> A, b: impl FnOnce() -> B) -> (A, B) {
    (a(), b())
}

pub fn map<T>(_: Work, count: usize, task: impl Fn(usize) -> T) -> Vec<T> {
    (0..count).map(task).collect()
}

pub fn try_map<T>(_: Work, count: usize, task: impl Fn(usize) -> Result<T>) -> Result<Vec<T>> {
    (0..count).map(task).collect()
}

pub fn map_items<I, T>(_: Work, items: Vec<I>, task: impl Fn(I) -> T) -> Vec<T> {
    items.into_iter().map(task).collect()
}
