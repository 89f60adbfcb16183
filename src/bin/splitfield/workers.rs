//! The command's threads. Starting one takes longer than a tiny problem, so all but the first
//! wait until there is work for them.

use crate::failure::{note, Failure, Outcome};
use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};
use splitfield::limits::THREADS;
use splitfield::Field;
use std::mem::take;
use std::sync::{Mutex, Once, OnceLock, PoisonError};
use std::time::{Duration, Instant};

/// Up to this many one-word coefficients, no part of a problem is worth a second thread.
const TINY_TERMS: usize = 300;
/// One thread gets through this much of a batch before the others start.
const HEAD_START: Duration = Duration::from_micros(200);

pub struct Workers {
    pub pool: ThreadPool,
    waiting: Mutex<Vec<ThreadBuilder>>,
    started: Once,
    first_problem: OnceLock<Instant>,
}

fn spawn(worker: ThreadBuilder) -> std::io::Result<()> {
    std::thread::Builder::new().spawn(|| worker.run()).map(drop)
}

impl Workers {
    pub fn new(count: usize) -> Outcome<Workers> {
        if count > THREADS {
            let excess = format!("the number of threads is past the limit of {THREADS}");
            return Err(Failure::Message(excess));
        }
        let mut waiting = Vec::new();
        let pool = ThreadPoolBuilder::new().num_threads(count).spawn_handler(|worker| {
            if worker.index() == 0 {
                return spawn(worker);
            }
            waiting.push(worker);
            Ok(())
        });
        let pool = pool
            .build()
            .map_err(|error| Failure::Message(format!("cannot start a thread: {error}")))?;
        let (started, first_problem) = (Once::new(), OnceLock::new());
        Ok(Workers { pool, waiting: Mutex::new(waiting), started, first_problem })
    }

    pub fn start(&self) {
        self.started.call_once(|| {
            let waiting = take(&mut *self.waiting.lock().unwrap_or_else(PoisonError::into_inner));
            // No task is tied to a thread, so those that did start still finish the work.
            if let Err(error) = waiting.into_iter().try_for_each(spawn) {
                note(format_args!("splitfield: using fewer threads: {error}"));
            }
        });
    }

    /// Starts the threads for a problem of `terms` coefficients, unless it and all before are tiny.
    pub fn start_for(&self, terms: usize, field: &Field) {
        if self.started.is_completed() {
            return;
        }
        let words_each = field.degree() * field.characteristic().bits().div_ceil(64);
        if terms.saturating_mul(words_each.saturating_pow(2)) > TINY_TERMS
            || self.first_problem.get_or_init(Instant::now).elapsed() > HEAD_START
        {
            self.start();
        }
    }
}
