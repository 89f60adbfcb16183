//! Work that may be spread over threads: those of the caller's rayon pool, if there is one.

mod pool;

pub use pool::{enter, threads, Pool};

use crate::error::Result;
#[cfg(feature = "parallel")]
use crate::fork;
#[cfg(feature = "parallel")]
use crate::interrupt::{unwatched, Watch};

/// `task(0), task(1), ...`, spread over the threads if `spread` is set.
#[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
pub fn map<T: Send>(spread: bool, count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    #[cfg(feature = "parallel")]
    if spread && count > 1 {
        let (watch, grain) = (Watch::current(), count.div_ceil(32 * threads()));
        return unwatched(|| fork::map((0..count).collect(), grain, &|i| watch.over(|| task(i))));
    }
    (0..count).map(task).collect()
}

/// `map` for tasks that can fail.
pub fn try_map<T: Send>(
    spread: bool,
    count: usize,
    task: impl Fn(usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    if !spread {
        return (0..count).map(task).collect();
    }
    map(spread, count, task).into_iter().collect()
}

#[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
pub fn join<A: Send, B: Send>(
    spread: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    if spread {
        // A thread that waits here may run a stranger's task.
        let watch = Watch::current();
        return unwatched(|| fork::join(|| watch.over(a), || watch.over(b)));
    }
    (a(), b())
}
