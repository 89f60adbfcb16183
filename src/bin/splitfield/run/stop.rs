//! Stopping a run: the timeout, Ctrl-C and SIGTERM.

use crate::output::notes::note;
use crate::output::outlets;
use signal_hook::consts::{SIGINT, SIGTERM};
use splitfield::{CancelToken, Context};
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::channel;
use std::sync::{Arc, LazyLock, OnceLock};
use std::time::{Duration, Instant};

const TIMED_OUT: u8 = 124;
const INTERRUPTED: u8 = 130;
const TERMINATED: u8 = 143;
/// How long a computation without a partial result may take to notice that it should stop, and
/// how long a reader may then take for one piece of the output.
const GRACE: Duration = Duration::from_millis(1500);
/// How long standard error may take for the last note. It may have the same stalled reader.
const LAST_WORDS: Duration = Duration::from_millis(200);
/// The time between two looks at the signals and the clock.
const TICK: Duration = Duration::from_millis(10);

/// The exit status that a signal or the timeout has asked for, or 0.
static STOP: AtomicU8 = AtomicU8::new(0);
/// The status for a signal that the watcher has not yet seen, or 0.
static SIGNALLED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
/// The end of the timeout, which the work may notice before the watcher does.
static DEADLINE: OnceLock<Instant> = OnceLock::new();
static HAS_PARTIAL_RESULT: AtomicBool = AtomicBool::new(false);

/// The exit status, if the run has been asked to stop.
pub fn status() -> Option<u8> {
    let is_late = DEADLINE.get().is_some_and(|&deadline| Instant::now() >= deadline);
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
    let deadline = timeout.map(|timeout| *DEADLINE.get_or_init(|| Instant::now() + timeout));
    let token = CancelToken::new();
    let context = deadline.into_iter().fold(context.cancel_token(token.clone()), Context::deadline);
    if std::thread::Builder::new().spawn(move || keep_watch(&token, deadline)).is_err() {
        // Signals then end the process as they do any other, with no partial result.
        return context;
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

/// Cancels the work when asked, and ends the process if the work then fails to.
fn keep_watch(token: &CancelToken, deadline: Option<Instant>) {
    let status = loop {
        let left = deadline.map_or(TICK, |end| end.saturating_duration_since(Instant::now()));
        match signalled().or(left.is_zero().then_some(TIMED_OUT)) {
            Some(status) => break status,
            None => std::thread::sleep(left.min(TICK)),
        }
    };
    STOP.store(status, Relaxed);
    SIGNALLED.store(0, Relaxed);
    token.cancel();
    let status = wait_for_the_work().unwrap_or(status);
    let cut = if outlets::pending_write().is_some() { "; the output is cut short" } else { "" };
    let (said, heard) = channel::<()>();
    let _ = std::thread::Builder::new().spawn(move || {
        note(format_args!("{}{cut}", reason(status)));
        drop(said);
    });
    let _ = heard.recv_timeout(LAST_WORDS);
    std::process::exit(status.into());
}

/// Waits out the grace period, and longer for a partial result, as long as its reader takes it.
/// A Ctrl-C ends the wait at once, and gives its status. SIGTERM is often sent twice, to the
/// process and to its group, so a second one changes nothing.
fn wait_for_the_work() -> Option<u8> {
    let (mut since, mut write) = (Instant::now(), outlets::pending_write());
    while since.elapsed() < GRACE {
        std::thread::sleep(TICK);
        if signalled() == Some(INTERRUPTED) {
            return Some(INTERRUPTED);
        }
        let earlier = std::mem::replace(&mut write, outlets::pending_write());
        let is_stalled = write.is_some() && write == earlier;
        if HAS_PARTIAL_RESULT.load(Relaxed) && !is_stalled {
            since = Instant::now();
        }
    }
    None
}
