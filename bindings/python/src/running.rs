//! Runs computations with the GIL released, where Ctrl-C can stop them.

use crate::convert::exception;
use pyo3::prelude::*;
use splitfield::{CancelToken, Context, Poly};
use std::sync::mpsc::{channel, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);
/// Work on fewer bits than this ends within moments, and is not worth a thread to watch it from.
const BRIEF_BITS: usize = 4000;

#[derive(Default)]
struct Settings {
    threads: Option<usize>,
    memory: Option<u64>,
    /// With the process that made it: after a fork, its threads are gone.
    context: Option<(u32, Context)>,
}

static SETTINGS: Mutex<Settings> =
    Mutex::new(Settings { threads: None, memory: None, context: None });

impl Settings {
    fn context(&mut self) -> PyResult<Context> {
        // Dropping a pool would wait on locks that its missing threads may hold.
        std::mem::forget(self.context.take_if(|(process, _)| *process != std::process::id()));
        if let Some((_, context)) = &self.context {
            return Ok(context.clone());
        }
        let threads = self
            .threads
            .unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
        let context = Context::new()
            .memory(self.memory.unwrap_or(Context::DEFAULT_MEMORY))
            .threads(threads)
            .map_err(exception)?;
        Ok(self.context.insert((std::process::id(), context)).1.clone())
    }
}

/// Sets the worker threads and each call's memory budget in bytes. None means the default.
#[pyfunction]
#[pyo3(signature = (*, threads=None, memory=None))]
pub fn configure(threads: Option<usize>, memory: Option<u64>) -> PyResult<()> {
    let mut fresh = Settings { threads, memory, context: None };
    fresh.context()?;
    let mut old =
        std::mem::replace(&mut *SETTINGS.lock().unwrap_or_else(PoisonError::into_inner), fresh);
    std::mem::forget(old.context.take_if(|(process, _)| *process != std::process::id()));
    Ok(())
}

/// The size of a polynomial, for `run`.
pub fn bits(poly: &Poly) -> usize {
    poly.degree().map_or(0, |degree| (degree + 1) * poly.field().order().bits())
}

pub fn deadline(timeout: Option<f64>) -> PyResult<Option<Instant>> {
    let after = |seconds: f64| {
        Duration::try_from_secs_f64(seconds.min(1e9))
            .ok()
            .filter(|_| !seconds.is_nan())
            .map(|wait| Instant::now() + wait)
    };
    timeout
        .map(|seconds| {
            after(seconds).ok_or_else(|| {
                pyo3::exceptions::PyValueError::new_err("the timeout must not be negative")
            })
        })
        .transpose()
}

/// `size` is in bits, or `usize::MAX` for work whose length cannot be told from its input.
pub fn run<T: Send>(
    py: Python<'_>,
    size: usize,
    work: impl FnOnce(Context) -> splitfield::Result<T> + Send,
) -> PyResult<T> {
    let token = CancelToken::new();
    let context = SETTINGS
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .context()?
        .cancel_token(token.clone());
    let work = move || context.install(|| work(context.clone())).map_err(exception);
    if size < BRIEF_BITS {
        return py.detach(work);
    }
    py.detach(|| {
        std::thread::scope(|scope| {
            let (running, ended) = channel::<()>();
            let worker = std::thread::Builder::new().spawn_scoped(scope, move || {
                let _running = running;
                work()
            })?;
            while ended.recv_timeout(SIGNAL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                Python::attach(|py| py.check_signals()).inspect_err(|_| token.cancel())?;
            }
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    })
}
