//! Scheduling. A task states its `Work`, and this module decides whether threads share it: those
//! of its context, or of the caller's rayon pool.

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
mod tasks;
#[cfg(feature = "parallel")]
mod workers;

pub use patterns::{chunks, fold, map_next, pipeline, runs};
#[cfg(feature = "parallel")]
pub use pool::{choose, end_threads, occupy, threads, Pool};
#[cfg(not(feature = "parallel"))]
pub use serial::{choose, enter, join, map, map_items, occupy, threads, try_map, Pool};
#[cfg(feature = "parallel")]
pub use tasks::{enter, join, map, map_items, try_map};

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
