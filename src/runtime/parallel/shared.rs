//! Forks in a pool. Each task takes its guard along, since a thread that waits here may meanwhile
//! run a stranger's task.

use super::{fork, pool};
use crate::runtime::interrupt::{unwatched, Watch};

/// A long map is cut into this many runs for each thread, which evens out unequal tasks.
const RUNS_PER_THREAD: usize = 32;

pub fn enter<T: Send>(job: impl FnOnce() -> T + Send) -> T {
    let watch = Watch::current();
    unwatched(|| pool::enter(|| watch.over(job)))
}

pub fn join<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    let watch = Watch::current();
    unwatched(|| pool::enter(|| fork::join(|| watch.over(a), || watch.over(b))))
}

pub fn map<I: Send, T: Send>(items: Vec<I>, task: &(dyn Fn(I) -> T + Sync)) -> Vec<T> {
    let (watch, grain) =
        (Watch::current(), items.len().div_ceil(RUNS_PER_THREAD * pool::threads()));
    unwatched(|| pool::enter(|| fork::map(items, grain, &|item| watch.over(|| task(item)))))
}
