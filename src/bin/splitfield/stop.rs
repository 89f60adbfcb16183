//! Stopping a run: the timeout, Ctrl-C and SIGTERM.

use crate::notes::note;
use signal_hook::consts::{SIGINT, SIGTERM};
use splitfield::{CancelToken, Context};
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, OnceLock};
use std::time::{Duration, Instant};

const TIMED_OUT: u8 = 124;
const INTERRUPTED: u8 = 130;
const TERMINATED: u8 = 143;
/// How long a computation without a partial result may take to notice that it should stop.
const GRACE: Duration = Duration::from_millis(1500);
/// The time between two looks at the signals and the clock.
const TICK: Duration = Duration::from_millis(10);

/// The exit status that a signal or the timeout has asked for, or 0.
static STOP: AtomicU8 = AtomicU8::new(0);
/// The status for a signal that the watcher has not yet seen, or 0.
static SIGNALLED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
/// The end of the timeout, in a run that has no watcher.
static UNWATCHED_DEADLINE: OnceLock<Instant> = OnceLock::new();
static HAS_PARTIAL_RESULT: AtomicBool = AtomicBool::new(false);

/// The exit status, if the run has been asked to stop.
pub fn status() -> Option<u8> {
    let is_late = UNWATCHED_DEADLINE.get().is_some_and(|&deadline| Instant::now() >= deadline);
    Some(STOP.load(Relaxed)).filter(|&status| status != 0).or(is_late.then_some(TIMED_OUT))
}

/// `status`, counting a signal that came a moment ago: Ctrl-C also ends a pipeline's input.
pub fn final_status() -> Option<u8> {
    signalled().filter(|_| status().is_none()).or_else(status)
}

fn signalled() -> Option<u8> {
    Some(SIGNALLED.load(Relaxed) as u8).filter(|&status| status != 0)
}

pub fn reason(status: u8) -> &'static str {
    match status {
        TIMED_OUT => "splitfield: timed out",
        TERMINATED => "splitfield: terminated",
        _ => "splitfield: interrupted",
    }
}

/// From now on a stopped run has something to print, however long that takes.
pub fn expect_partial_result() {
    // Threads that all wrote would contend for it.
    if !HAS_PARTIAL_RESULT.load(Relaxed) {
        HAS_PARTIAL_RESULT.store(true, Relaxed);
    }
}

/// Makes `context` stop at a signal, or after `timeout`.
pub fn watch(context: Context, timeout: Option<Duration>) -> Context {
    let (token, deadline) = (CancelToken::new(), timeout.map(|timeout| Instant::now() + timeout));
    let context = context.cancel_token(token.clone());
    if std::thread::Builder::new().spawn(move || keep_watch(&token, deadline)).is_err() {
        // Signals then end the process as they do any other, with no partial result.
        let unwatched = deadline.map(|deadline| *UNWATCHED_DEADLINE.get_or_init(|| deadline));
        return unwatched.into_iter().fold(context, Context::deadline);
    }
    let ignored = ignored_signals();
    for (signal, status) in [(SIGINT, INTERRUPTED), (SIGTERM, TERMINATED)] {
        if ignored >> (signal - 1) & 1 == 0 {
            let _ = signal_hook::flag::register_usize(signal, SIGNALLED.clone(), status.into());
        }
    }
    context
}

/// Bit n - 1 is set if signal n was inherited as ignored, as by a script's background job.
fn ignored_signals() -> u128 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()).unwrap_or(0)
}

/// Cancels the work when asked. A Ctrl-C after that ends the process at once, and so does the end
/// of the grace period unless there is a partial result to wait for. SIGTERM is often sent twice,
/// to the process and to its group, so a second one changes nothing.
fn keep_watch(token: &CancelToken, deadline: Option<Instant>) {
    let mut status = loop {
        let left = deadline.map_or(TICK, |end| end.saturating_duration_since(Instant::now()));
        match signalled().or(left.is_zero().then_some(TIMED_OUT)) {
            Some(status) => break status,
            None => std::thread::sleep(left.min(TICK)),
        }
    };
    STOP.store(status, Relaxed);
    SIGNALLED.store(0, Relaxed);
    token.cancel();
    let stopped = Instant::now();
    while stopped.elapsed() < GRACE || HAS_PARTIAL_RESULT.load(Relaxed) {
        std::thread::sleep(TICK);
        if signalled() == Some(INTERRUPTED) {
            status = INTERRUPTED;
            break;
        }
    }
    note(reason(status));
    std::process::exit(status.into());
}
