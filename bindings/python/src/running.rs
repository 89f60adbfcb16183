//! Runs computations on the calling thread: with the GIL released, and where Ctrl-C can stop them.

use crate::convert::exception;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use splitfield::{CancelToken, Context, Poly};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

/// Each look for a signal takes the GIL.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);
/// Work on fewer bits than this ends before another thread could make use of the GIL.
const BRIEF_BITS: usize = 1024;
/// The size of work whose length cannot be told from its input.
pub const UNBOUNDED: usize = usize::MAX;

/// Locked only under the GIL, which a thread that forks has, so a child never finds it locked.
static CONFIGURED: Mutex<Option<Context>> = Mutex::new(None);

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn configured(_: Python<'_>) -> Context {
    lock(&CONFIGURED).clone().unwrap_or_default()
}

/// Sets the threads and each call's memory budget in bytes. None means the default.
#[pyfunction]
#[pyo3(signature = (*, threads=None, memory=None))]
pub fn configure(threads: Option<usize>, memory: Option<u64>) -> PyResult<()> {
    let context = memory.into_iter().fold(Context::new(), Context::memory);
    let context = threads.into_iter().try_fold(context, Context::threads).map_err(exception)?;
    *lock(&CONFIGURED) = Some(context);
    Ok(())
}

pub fn terms(poly: &Poly) -> usize {
    poly.degree().map_or(0, |degree| degree + 1)
}

/// The size of a polynomial, for `run`.
pub fn bits(poly: &Poly) -> usize {
    terms(poly).saturating_mul(poly.field().order().bits())
}

pub fn deadline(timeout: Option<f64>) -> PyResult<Option<Instant>> {
    let after = |seconds: f64| {
        Duration::try_from_secs_f64(seconds.min(1e9))
            .ok()
            .filter(|_| !seconds.is_nan())
            .map(|wait| Instant::now() + wait)
    };
    let negative = || PyValueError::new_err("the timeout must not be negative");
    timeout.map(|seconds| after(seconds).ok_or_else(negative)).transpose()
}

/// Lets Python's signal handlers run during one call, which they can only on the calling thread.
struct Signals {
    caller: ThreadId,
    next_look: Mutex<Instant>,
    raised: Mutex<Option<PyErr>>,
}

impl Signals {
    fn new() -> Signals {
        Signals {
            caller: thread::current().id(),
            next_look: Mutex::new(Instant::now() + SIGNAL_INTERVAL),
            raised: Mutex::new(None),
        }
    }

    fn has_handler_raised(&self) -> bool {
        if thread::current().id() != self.caller || Instant::now() < *lock(&self.next_look) {
            return false;
        }
        let raised = Python::try_attach(|py| py.check_signals().err()).flatten();
        *lock(&self.next_look) = Instant::now() + SIGNAL_INTERVAL;
        raised.map(|error| *lock(&self.raised) = Some(error)).is_some()
    }
}

/// `size` is in bits.
pub fn run<T: Send>(
    py: Python<'_>,
    size: usize,
    work: impl FnOnce(&Context) -> splitfield::Result<T> + Send,
) -> PyResult<T> {
    if size < BRIEF_BITS {
        return work(&configured(py)).map_err(exception);
    }
    let signals = Arc::new(Signals::new());
    let watched = signals.clone();
    let token = CancelToken::when(move || watched.has_handler_raised());
    let context = configured(py).cancel_token(token);
    let result = py.detach(|| work(&context));
    let raised = lock(&signals.raised).take();
    raised.map_or_else(|| result.map_err(exception), Err)
}

/// `run` for one pass that makes a polynomial no longer than `longest`.
pub fn run_pass(
    py: Python<'_>,
    longest: &Poly,
    work: impl FnOnce() -> splitfield::Result<Poly> + Send,
) -> PyResult<Poly> {
    run(py, bits(longest), |context| {
        longest.field().check_budget(terms(longest), context).and_then(|()| work())
    })
}
