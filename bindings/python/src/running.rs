//! Runs computations on the calling thread: with the GIL released, and where Ctrl-C can stop them.

use crate::convert::exception;
use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use splitfield::{CancelToken, Context, Field, Poly};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

/// Each look for a signal takes the GIL.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);
/// Work on fewer bits than this ends before another thread could make use of the GIL.
const BRIEF_BITS: usize = 1024;
/// A product, a division or a gcd is as brief on this many times the bits, and a single pass on this many.
pub const ARITHMETIC_LEEWAY: usize = 32;
const PASS_LEEWAY: usize = 512;
/// The size of work whose length cannot be told from its input.
pub const UNBOUNDED: usize = usize::MAX;

/// Locked only under the GIL, which a thread that forks has, so a child never finds it locked.
static CONFIGURED: Mutex<Option<Context>> = Mutex::new(None);

/// The context variable in which `time_limit` keeps its end, by `time.monotonic`.
static TIME_LIMIT: PyOnceLock<Py<PyAny>> = PyOnceLock::new();

pub fn time_limit(py: Python<'_>) -> PyResult<&Bound<'_, PyAny>> {
    let make = || py.import("contextvars")?.call_method1("ContextVar", ("splitfield.time_limit",));
    Ok(TIME_LIMIT.get_or_try_init(py, || make().map(Bound::unbind))?.bind(py))
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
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

/// The size of a product, a division or a gcd of these.
pub fn arithmetic_bits(a: &Poly, b: &Poly) -> usize {
    bits(a).max(bits(b)) / ARITHMETIC_LEEWAY
}

/// The size of one pass over this many coefficients.
pub fn pass_bits(field: &Field, terms: usize) -> usize {
    terms.saturating_mul(field.order().bits()) / PASS_LEEWAY
}

pub fn duration(what: &str, seconds: f64) -> PyResult<Duration> {
    let duration = Duration::try_from_secs_f64(seconds.min(1e9)).ok();
    let negative = || PyValueError::new_err(format!("{what} must not be negative"));
    duration.filter(|_| !seconds.is_nan()).ok_or_else(negative)
}

/// The earlier of the call's own timeout and the end of the `time_limit` around it.
fn deadline(py: Python<'_>, timeout: Option<f64>) -> PyResult<Option<Instant>> {
    let end: Option<f64> =
        time_limit(py)?.call_method1(intern!(py, "get"), (py.None(),))?.extract()?;
    let now = || py.import("time")?.call_method0("monotonic")?.extract::<f64>();
    let left = end.map(|end| now().map(|now| (end - now).max(0.0))).transpose()?;
    // An infinite one is none: a search for prime factors would go on until it came.
    let wait = |seconds: Option<f64>| {
        seconds.filter(|&s| s != f64::INFINITY).map(|s| duration("the timeout", s)).transpose()
    };
    Ok(wait(timeout)?.into_iter().chain(wait(left)?).min().map(|wait| Instant::now() + wait))
}

type Errand = dyn Fn(Python<'_>) -> PyResult<()> + Send + Sync;

/// What can stop one call: its deadline, and Python code that raises. Signal handlers can run only
/// on the calling thread, and callbacks are kept there too.
pub struct Watch {
    deadline: Option<Instant>,
    caller: ThreadId,
    errand: Option<Box<Errand>>,
    next_look: Mutex<Instant>,
    raised: Mutex<Option<PyErr>>,
}

impl Watch {
    pub fn new(py: Python<'_>, timeout: Option<f64>) -> PyResult<Watch> {
        Ok(Watch {
            deadline: deadline(py, timeout)?,
            caller: thread::current().id(),
            errand: None,
            next_look: Mutex::new(Instant::now() + SIGNAL_INTERVAL),
            raised: Mutex::new(None),
        })
    }

    /// Runs `errand` at each look for a signal.
    pub fn with_errand(
        self,
        errand: impl Fn(Python<'_>) -> PyResult<()> + Send + Sync + 'static,
    ) -> Watch {
        Watch { errand: Some(Box::new(errand)), ..self }
    }

    pub fn must_stop(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline) || self.has_python_raised()
    }

    fn has_python_raised(&self) -> bool {
        if thread::current().id() != self.caller || Instant::now() < *lock(&self.next_look) {
            return false;
        }
        let look = |py: Python<'_>| {
            py.check_signals().and_then(|()| self.errand.iter().try_for_each(|errand| errand(py)))
        };
        let raised = Python::try_attach(|py| look(py).err()).flatten();
        *lock(&self.next_look) = Instant::now() + SIGNAL_INTERVAL;
        raised.map(|error| *lock(&self.raised) = Some(error)).is_some()
    }

    /// The call's result, unless Python has raised.
    pub fn conclude<T>(&self, result: splitfield::Result<T>) -> PyResult<T> {
        let raised = lock(&self.raised).take();
        raised.map_or_else(|| result.map_err(exception), Err)
    }
}

/// Whether work on `size` bits keeps the GIL, and goes unwatched.
pub fn is_brief(size: usize, timeout: Option<f64>) -> bool {
    size < BRIEF_BITS && timeout.is_none()
}

pub fn watched<T: Send>(
    py: Python<'_>,
    watch: Watch,
    work: impl FnOnce(&Context) -> splitfield::Result<T> + Send,
) -> PyResult<T> {
    let watch = Arc::new(watch);
    let asked = watch.clone();
    let context = configured(py).cancel_token(CancelToken::when(move || asked.has_python_raised()));
    let context = watch.deadline.into_iter().fold(context, Context::deadline);
    watch.conclude(py.detach(|| work(&context)))
}

/// `size` is in bits, and `timeout` in seconds.
pub fn timed<T: Send>(
    py: Python<'_>,
    size: usize,
    timeout: Option<f64>,
    work: impl FnOnce(&Context) -> splitfield::Result<T> + Send,
) -> PyResult<T> {
    if is_brief(size, timeout) {
        // Without a watch, the work runs no Python code that could come back here.
        let result = work(lock(&CONFIGURED).get_or_insert_default());
        return result.map_err(exception);
    }
    watched(py, Watch::new(py, timeout)?, work)
}

/// `timed` for a call that takes no timeout of its own.
pub fn run<T: Send>(
    py: Python<'_>,
    size: usize,
    work: impl FnOnce(&Context) -> splitfield::Result<T> + Send,
) -> PyResult<T> {
    timed(py, size, None, work)
}

/// `run` for one pass that makes a polynomial of at most this many `terms`.
pub fn run_pass(
    py: Python<'_>,
    (field, terms): (&Field, usize),
    work: impl FnOnce() -> splitfield::Result<Poly> + Send,
) -> PyResult<Poly> {
    run(py, pass_bits(field, terms), |context| {
        field.check_budget(terms, context).and_then(|()| work())
    })
}
