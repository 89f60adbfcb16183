//! Work that may be spread over threads: those of the caller's rayon pool, if there is one.

#[cfg(feature = "parallel")]
use crate::error::Error;
use crate::error::Result;
#[cfg(feature = "parallel")]
use crate::fork;

pub fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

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

/// Runs `work` on a thread of the pool if `spread` is set. From outside, each fork would have to
/// wake such a thread, and each join the caller.
#[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
pub fn enter<T: Send>(spread: bool, work: impl FnOnce() -> T + Send) -> T {
    #[cfg(feature = "parallel")]
    if spread {
        return rayon::scope(|_| work());
    }
    work()
}

/// Threads of one's own. Without the feature `parallel`, the calling thread does all the work.
pub struct Pool(#[cfg(feature = "parallel")] rayon::ThreadPool);

impl Pool {
    #[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
    pub fn new(threads: usize) -> Result<Pool> {
        #[cfg(feature = "parallel")]
        return match rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
            Ok(pool) => Ok(Pool(pool)),
            Err(error) => Err(Error::Backend(format!("cannot start {threads} threads: {error}"))),
        };
        #[cfg(not(feature = "parallel"))]
        Ok(Pool())
    }

    pub fn run<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        #[cfg(feature = "parallel")]
        return self.0.install(work);
        #[cfg(not(feature = "parallel"))]
        work()
    }
}
