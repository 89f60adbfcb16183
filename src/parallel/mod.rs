//! Work that may be spread over threads: those of its context, or of the caller's rayon pool.

#[cfg(feature = "parallel")]
mod pool;
#[cfg(not(feature = "parallel"))]
mod serial;
#[cfg(feature = "parallel")]
mod workers;

#[cfg(feature = "parallel")]
pub use pool::{choose, occupy, threads, Pool};
#[cfg(not(feature = "parallel"))]
pub use serial::{choose, occupy, threads, Pool};

use crate::error::Result;
#[cfg(feature = "parallel")]
use crate::fork;
#[cfg(feature = "parallel")]
use crate::interrupt::{unwatched, Watch};

/// Runs `work` on a thread of the pool if `spread` is set. From outside, each fork would have to
/// wake such a thread, and each join the caller.
#[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
pub fn enter<T: Send>(spread: bool, work: impl FnOnce() -> T + Send) -> T {
    #[cfg(feature = "parallel")]
    if spread {
        let watch = Watch::current();
        return unwatched(|| pool::enter(|| watch.over(work)));
    }
    work()
}

/// `task(0), task(1), ...`, spread over the threads if `spread` is set.
#[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
pub fn map<T: Send>(spread: bool, count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    #[cfg(feature = "parallel")]
    if spread && count > 1 {
        let (watch, grain) = (Watch::current(), count.div_ceil(32 * threads()));
        let forks = || fork::map((0..count).collect(), grain, &|i| watch.over(|| task(i)));
        return unwatched(|| pool::enter(forks));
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
        return unwatched(|| pool::enter(|| fork::join(|| watch.over(a), || watch.over(b))));
    }
    (a(), b())
}
