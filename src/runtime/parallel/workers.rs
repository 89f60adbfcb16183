//! Running threads that disturb no host: they take no signals, any of them may fail to start, and
//! a forked child knows that it has none of them.

use super::process::Process;
use crate::runtime::cancel::CancelToken;
use crate::runtime::headroom::affordable_threads;
use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};
use std::cell::Cell;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::mpsc::{channel, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::Duration;

/// How often a waiting caller asks its token.
const WATCH_INTERVAL: Duration = Duration::from_millis(10);

thread_local! {
    /// The pool that this thread works for.
    static EMPLOYER: Cell<Option<usize>> = const { Cell::new(None) };
}

pub struct Workers {
    /// None only while it is dropped.
    threads: Option<ThreadPool>,
    handles: Vec<JoinHandle<()>>,
    /// Whether the system started all that could be afforded.
    pub are_complete: bool,
    process: Process,
}

impl Workers {
    /// As many of `count` threads as the system allows, unless that is fewer than two.
    pub fn start(count: usize, employer: usize) -> Option<Workers> {
        // The caller waits while they work, so each of them is one more.
        let count = Some(affordable_threads(count + 1) - 1).filter(|&count| count >= 2)?;
        if !set_up_queues() {
            return None;
        }
        let (waiting, handles): (Vec<_>, Vec<_>) =
            with_signals_blocked(|| (0..count).map_while(|_| spawn(employer)).unzip());
        if waiting.len() < 2 {
            return None;
        }
        let builder = ThreadPoolBuilder::new().num_threads(waiting.len());
        let hand_over = |worker: ThreadBuilder| {
            waiting[worker.index()].send(worker).map_err(|_| std::io::ErrorKind::Other.into())
        };
        let threads = builder.spawn_handler(hand_over).build().ok()?;
        let (are_complete, process) = (handles.len() == count, Process::current());
        Some(Workers { threads: Some(threads), handles, are_complete, process })
    }

    pub fn include_this_thread(employer: usize) -> bool {
        EMPLOYER.get() == Some(employer)
    }

    /// Whether this thread works for any pool of the library's.
    pub fn own_this_thread() -> bool {
        EMPLOYER.get().is_some()
    }

    /// Dropping them only tells them to end. This also waits until they have. They must be alive.
    pub fn end(mut self) {
        self.threads = None;
        self.handles.drain(..).for_each(|thread| drop(thread.join()));
    }

    /// False in a forked child.
    pub fn are_alive(&self) -> bool {
        self.process.is_current()
    }

    /// Runs `work` on one of them, while this thread keeps asking the `watched` token.
    pub fn run(&self, watched: Option<&CancelToken>, work: &mut (dyn FnMut() + Send)) {
        let Some(token) = watched else {
            return self.threads().install(work);
        };
        self.threads().in_place_scope(|scope| {
            let (running, ended) = channel::<()>();
            scope.spawn(move |_| {
                work();
                drop(running);
            });
            while ended.recv_timeout(WATCH_INTERVAL) == Err(RecvTimeoutError::Timeout)
                && !token.is_cancelled()
            {}
        });
    }

    fn threads(&self) -> &ThreadPool {
        self.threads.as_ref().expect("they are not being dropped")
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        // Ending them takes locks that the missing threads may hold.
        if !self.are_alive() {
            std::mem::forget((self.threads.take(), std::mem::take(&mut self.handles)));
        }
    }
}

/// A thread that waits to be given its place in a pool, and ends if it gets none.
fn spawn(employer: usize) -> Option<(Sender<ThreadBuilder>, JoinHandle<()>)> {
    let (sender, receiver) = channel();
    let body = move || {
        EMPLOYER.set(Some(employer));
        receiver.recv().into_iter().for_each(ThreadBuilder::run)
    };
    std::thread::Builder::new()
        .name("splitfield".into())
        .spawn(body)
        .ok()
        .map(|handle| (sender, handle))
}

/// Rayon's queues share a garbage collector, which its first user makes under a lock. Making it here
/// takes one allocation, and waits for no thread. A child that was forked even so within that moment
/// would wait on the lock for ever, so it gets false.
fn set_up_queues() -> bool {
    const NOT_BEGUN: u32 = 0;
    const DONE: u32 = u32::MAX;
    /// In between, the process that is at it.
    static STATE: AtomicU32 = AtomicU32::new(NOT_BEGUN);
    let process = std::process::id();
    match STATE.compare_exchange(NOT_BEGUN, process, Ordering::SeqCst, Ordering::SeqCst) {
        Err(state) if state != process => state == DONE,
        _ => {
            crossbeam_epoch::default_collector();
            STATE.store(DONE, Ordering::SeqCst);
            true
        }
    }
}

/// A thread inherits its mask, so those that `work` starts never take a signal meant for the host.
#[cfg(unix)]
fn with_signals_blocked<T>(work: impl FnOnce() -> T) -> T {
    use nix::sys::signal::{SigSet, SigmaskHow, Signal::*};
    let mut blocked = SigSet::all();
    // A fault belongs to the thread that caused it, and blocking it would bypass its handler.
    [SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP].into_iter().for_each(|s| blocked.remove(s));
    let outer = blocked.thread_swap_mask(SigmaskHow::SIG_BLOCK);
    let result = work();
    outer.and_then(|mask| mask.thread_set_mask()).expect("both requests are valid");
    result
}

#[cfg(not(unix))]
fn with_signals_blocked<T>(work: impl FnOnce() -> T) -> T {
    work()
}
