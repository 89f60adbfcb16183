//! Work that may be spread over threads: those of the caller's rayon pool, if there is one.

mod pool;

pub use pool::{enter, threads, Pool};

use crate::error::Result;
#[cfg(feature = "parallel")]
use crate::fork;

/// `task(0), task(1), ...`, spread over the threads if `spread` is set.
#[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
pub fn map<T: Send>(spread: bool, count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    #[cfg(feature = "parallel")]
    if spread && count > 1 {
        return fork::map((0..count).collect(), count.div_ceil(32 * threads()), &task);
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
        return fork::join(a, b);
    }
    (a(), b())
}
