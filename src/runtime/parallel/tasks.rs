//! Forks, which go to a pool if their work pays for that. Each task takes its guard along, since a
//! thread that waits here may meanwhile run a stranger's task.

use super::{fork, pool, Work};
use crate::runtime::error::Result;
use crate::runtime::interrupt::{unwatched, Watch};

/// A long map is cut into this many runs for each thread, which evens out unequal tasks.
const RUNS_PER_THREAD: usize = 32;

/// Runs a job whose longest fork is `work`, on a thread of the pool if that will be shared. From
/// outside, each fork would have to wake such a thread, and each join the caller.
pub fn enter<T: Send>(work: Work, job: impl FnOnce() -> T + Send) -> T {
    if work.is_shared() {
        enter_pool(job)
    } else {
        job()
    }
}

pub fn join<A: Send, B: Send>(
    work: Work,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if work.is_shared() {
        join_in_pool(a, b)
    } else {
        (a(), b())
    }
}

/// `task(0), task(1), ...`
pub fn map<T: Send>(work: Work, count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if count > 1 && work.is_shared() {
        map_in_pool((0..count).collect(), &task)
    } else {
        (0..count).map(task).collect()
    }
}

/// `map` for tasks that can fail.
pub fn try_map<T: Send>(
    work: Work,
    count: usize,
    task: impl Fn(usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    if count > 1 && work.is_shared() {
        map_in_pool((0..count).collect(), &task).into_iter().collect()
    } else {
        (0..count).map(task).collect()
    }
}

/// `map` for tasks that each own an item.
pub fn map_items<I: Send, T: Send>(
    work: Work,
    items: Vec<I>,
    task: impl Fn(I) -> T + Sync,
) -> Vec<T> {
    if items.len() > 1 && work.is_shared() {
        map_in_pool(items, &task)
    } else {
        items.into_iter().map(task).collect()
    }
}

fn enter_pool<T: Send>(job: impl FnOnce() -> T + Send) -> T {
    let watch = Watch::current();
    unwatched(|| pool::enter(|| watch.over(job)))
}

fn join_in_pool<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    let watch = Watch::current();
    unwatched(|| pool::enter(|| fork::join(|| watch.over(a), || watch.over(b))))
}

fn map_in_pool<I: Send, T: Send>(items: Vec<I>, task: &(dyn Fn(I) -> T + Sync)) -> Vec<T> {
    let (watch, grain) =
        (Watch::current(), items.len().div_ceil(RUNS_PER_THREAD * pool::threads()));
    unwatched(|| pool::enter(|| fork::map(items, grain, &|item| watch.over(|| task(item)))))
}
