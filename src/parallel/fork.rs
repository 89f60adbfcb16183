//! Fork and join on rayon, for threads that meet often.
//!
//! Rayon's threads sleep after some microseconds without work. Waking one takes much longer, and
//! the kernel may queue it behind the waker while a core idles. So a thread that has just shared
//! a fork stays awake a little, in case another follows.

use rayon::Yield;
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// The longest that a thread polls for work before it may sleep.
const LONGEST_POLL: Duration = Duration::from_millis(1);

thread_local! {
    /// Whether a call further up this thread's stack is polling already.
    static IS_POLLING: Cell<bool> = const { Cell::new(false) };
}

/// Polling wastes a core that is wanted elsewhere, so it lasts only a share of the work before it.
fn patience(working_since: Instant) -> Duration {
    LONGEST_POLL.min(working_since.elapsed() / 2)
}

/// Looks for a task until one has run, `is_over` holds, or the time is up. True if one ran.
fn poll(time: Duration, is_over: impl Fn() -> bool) -> bool {
    let (started, outer, mut ran) = (Instant::now(), IS_POLLING.replace(true), false);
    while !ran && !is_over() && started.elapsed() < time {
        ran = rayon::yield_now() == Some(Yield::Executed);
        if !ran {
            std::thread::yield_now();
        }
    }
    IS_POLLING.set(outer);
    ran
}

/// Has an idle thread other than `owner` poll for its next task.
fn keep_helper_awake(owner: Option<usize>, time: Duration) {
    rayon::spawn(move || {
        if rayon::current_thread_index() != owner && !IS_POLLING.get() {
            poll(time, || false);
        }
    });
}

pub fn join<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    let owner = rayon::current_thread_index();
    if owner.is_none() {
        // Outside a pool, rayon would start its global one.
        return (a(), b());
    }
    let ([taken, done], mut waited) = ([false; 2].map(AtomicBool::new), false);
    let forked = Instant::now();
    let results = rayon::join(
        || {
            let result = a();
            let is_done = || done.load(Ordering::Relaxed);
            waited = taken.load(Ordering::Relaxed) && !is_done();
            while waited && poll(patience(forked), is_done) {}
            result
        },
        || {
            taken.store(true, Ordering::Relaxed);
            let result = b();
            if rayon::current_thread_index() != owner {
                keep_helper_awake(owner, patience(forked));
            }
            done.store(true, Ordering::Relaxed);
            result
        },
    );
    // While it waited, this thread may have taken the helper's reminder.
    if waited {
        keep_helper_awake(owner, patience(forked));
    }
    results
}

/// `task` of each item, in order. Runs of up to `grain` items stay on one thread.
pub fn map<I: Send, T: Send>(
    mut items: Vec<I>,
    grain: usize,
    task: &(dyn Fn(I) -> T + Sync),
) -> Vec<T> {
    if items.len() <= grain.max(1) {
        return items.into_iter().map(task).collect();
    }
    let upper = items.split_off(items.len() / 2);
    let (mut all, upper) = join(|| map(items, grain, task), || map(upper, grain, task));
    all.extend(upper);
    all
}
