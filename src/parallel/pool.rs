//! Whose threads do the work.

#[cfg(feature = "parallel")]
use crate::error::Error;
use crate::error::Result;

pub fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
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
