//! Scheduling. A task states its `Work`, and this module decides whether threads share it: those
//! of its context, or of the caller's rayon pool.

#[cfg(feature = "parallel")]
mod ending;
#[cfg(feature = "parallel")]
pub mod fork;
mod patterns;
#[cfg(feature = "parallel")]
mod pool;
#[cfg(feature = "parallel")]
mod process;
#[cfg(not(feature = "parallel"))]
mod serial;
#[cfg(feature = "parallel")]
mod shared;
#[cfg(feature = "parallel")]
mod workers;

pub use patterns::{find_first, fold, map_sharing_budget, pipeline, runs};
#[cfg(feature = "parallel")]
pub use pool::{choose, occupy, threads, Pool};
#[cfg(not(feature = "parallel"))]
pub use serial::{choose, occupy, threads, Pool};

use super::error::Result;

/// How long some tasks take.
#[derive(Clone, Copy, Debug)]
pub struct Work {
    nanoseconds: f64,
    /// The least that pays for handing a task to another thread.
    handover: f64,
}

impl Work {
    /// Never shared.
    pub const BRIEF: Work = Work { nanoseconds: 0.0, handover: f64::INFINITY };

    pub fn new(nanoseconds: f64, handover: f64) -> Work {
        Work { nanoseconds, handover }
    }

    /// Other work on the same terms.
    pub fn lasting(self, nanoseconds: f64) -> Work {
        Work { nanoseconds, ..self }
    }

    /// The threads that would share it.
    pub fn threads(self) -> usize {
        if self.nanoseconds >= self.handover {
            threads()
        } else {
            1
        }
    }

    fn is_shared(self) -> bool {
        self.threads() > 1
    }
}

/// Runs a job whose longest fork is `work`, on a thread of the pool if that will be shared. From
/// outside, each fork would have to wake such a thread, and each join the caller.
pub fn enter<T: Send>(work: Work, job: impl FnOnce() -> T + Send) -> T {
    if work.is_shared() {
        shared::enter(job)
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
        shared::join(a, b)
    } else {
        (a(), b())
    }
}

/// `task(0), task(1), ...`
pub fn map<T: Send>(work: Work, count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if count > 1 && work.is_shared() {
        shared::map((0..count).collect(), &task)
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
        shared::map((0..count).collect(), &task).into_iter().collect()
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
        shared::map(items, &task)
    } else {
        items.into_iter().map(task).collect()
    }
}
