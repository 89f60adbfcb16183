//! What a long computation is given: a seed, a memory budget, threads, and ways to watch and stop it.
//!
//! It owns the modules below it. An algorithm asks its context, and only polls and forks directly.

mod progress;
mod sharing;

pub use progress::{Progress, Stage};

use super::cancel::{CancelToken, Stop};
use super::error::{Error, Result};
use super::parallel::{self, Pool};
use super::random::Random;
use super::{headroom, interrupt, limits};
use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;
use std::time::Instant;

/// Settings for the methods whose names end in `_with`. The other methods use the defaults.
///
/// ```
/// use splitfield::{CancelToken, Context, Error, Field};
///
/// let f = Field::new(998244353)?.parse("x^500 + x + 1")?;
/// let token = CancelToken::new();
/// let context = Context::new().seed(7).memory(64 << 20).cancel_token(token.clone());
/// assert_eq!(f.factor_with(&context)?, f.factor()?);
///
/// token.cancel();
/// assert_eq!(f.factor_with(&context), Err(Error::Cancelled));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Context {
    seed: u64,
    memory: Option<u64>,
    pool: Option<Arc<Pool>>,
    stop: Stop,
    progress: Option<Arc<ProgressCallback>>,
}

/// More than any brief call takes.
const BRIEF_BYTES: u64 = 1 << 20;

type ProgressCallback = dyn Fn(&Progress) + Send + Sync;

impl Context {
    /// The memory budget in bytes unless one is set: 2 GiB. It is lowered to three quarters of
    /// what the process's resource limits and control group leave it, where that is less.
    pub const DEFAULT_MEMORY: u64 = 2 << 30;

    /// Seed 0, the default budget, and no way to stop. Inside a rayon pool it uses that pool, and
    /// elsewhere the library's own: a thread for each core, or `RAYON_NUM_THREADS` of them.
    pub fn new() -> Context {
        Context::default()
    }

    /// Changes the random choices. Results stay the same, except those that are random by design.
    #[must_use]
    pub fn seed(self, seed: u64) -> Context {
        Context { seed, ..self }
    }

    /// The bytes that one call may use. Tables shrink to fit, which costs time; a job that cannot
    /// fit at all is refused with [`Error::Memory`].
    #[must_use]
    pub fn memory(self, bytes: u64) -> Context {
        Context { memory: Some(bytes), ..self }
    }

    /// Works on this many threads of its own, which the clones of this context share. One thread
    /// is the caller's. More start once a call has work to share, and serve one call at a time:
    /// meanwhile, another call works on its caller's thread.
    pub fn threads(self, count: usize) -> Result<Context> {
        if count == 0 {
            return Err(Error::invalid("at least one thread is needed"));
        }
        Error::check_limit("the number of threads", count, limits::THREADS)?;
        Ok(Context { pool: Some(Arc::new(Pool::new(count))), ..self })
    }

    /// Stops the work once `token` is cancelled.
    #[must_use]
    pub fn cancel_token(self, token: CancelToken) -> Context {
        Context { stop: Stop { token: Some(token), ..self.stop }, ..self }
    }

    /// Stops the work once `deadline` has passed. A search for the prime factors of an integer,
    /// which otherwise gives up after a bounded effort, goes on until then. If it has outlasted
    /// that effort, it still ends with [`Error::Unfactored`].
    #[must_use]
    pub fn deadline(self, deadline: Instant) -> Context {
        Context { stop: Stop { deadline: Some(deadline), ..self.stop }, ..self }
    }

    /// Calls `callback` as factoring or a long search for roots advances, perhaps on a worker thread.
    #[must_use]
    pub fn on_progress(self, callback: impl Fn(&Progress) + Send + Sync + 'static) -> Context {
        Context { progress: Some(Arc::new(callback)), ..self }
    }

    /// Runs `work` on this context's threads, so that the calls inside it use them too.
    pub fn install<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        self.govern(|| if self.pool.is_some() { parallel::occupy(work) } else { work() })
    }

    /// Ends this context's threads, or the library's if it has none of its own, and waits until
    /// they are gone. A later call starts them again. If a call is using them, or this is one of
    /// the library's threads, it does nothing and returns false.
    ///
    /// It needs the feature `parallel`.
    ///
    /// ```
    /// let context = splitfield::Context::new().threads(2)?;
    /// assert!(!context.install(|| context.end_threads()));
    /// assert!(context.end_threads());
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    #[cfg(feature = "parallel")]
    pub fn end_threads(&self) -> bool {
        self.govern(parallel::end_threads)
    }

    /// Runs `work` on the calling thread. Only what it shares goes to this context's threads.
    pub(crate) fn govern<T>(&self, work: impl FnOnce() -> T) -> T {
        parallel::choose(self.pool.as_ref(), self.stop.conditional(), work)
    }

    /// How a public call runs: within the budget, on these threads, and ready to be interrupted.
    /// `work` needs `bytes`, and gets the rest of the budget for its tables.
    pub(crate) fn run<T>(&self, bytes: f64, work: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        let rest = self.less(bytes)?;
        self.probe(bytes)?;
        self.govern(|| rest.guard(|| work(&rest)))
    }

    /// Whether a brief call can do without `run`, which might take as long. The call must share no
    /// work, and only its own checks can stop it.
    pub(crate) fn allows_brief_call(&self) -> bool {
        self.budget_bytes() >= BRIEF_BYTES
    }

    /// `run`, which a brief call does without. Only then are the `bytes` worked out.
    #[inline]
    pub(crate) fn run_unless_brief<T>(
        &self,
        is_brief: bool,
        bytes: impl FnOnce() -> f64,
        work: impl FnOnce(&Context) -> Result<T>,
    ) -> Result<T> {
        match is_brief && self.allows_brief_call() {
            true => work(self),
            false => self.run(bytes(), work),
        }
    }

    /// Runs `work`, which may be left from inside its arithmetic. That comes back as an error.
    pub(crate) fn guard<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        interrupt::guard(&self.stop, self.budget_bytes(), work)
    }

    /// How a public call on elements runs. It needs no budget or threads, and may be too brief to poll.
    pub(crate) fn run_on_elements<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.check()?;
        self.guard(work)
    }

    /// Fails unless the system would grant `bytes` now.
    pub(crate) fn probe(&self, bytes: f64) -> Result<()> {
        interrupt::probe(bytes, self.budget_bytes())
    }

    /// Fails once it is time to stop.
    pub(crate) fn check(&self) -> Result<()> {
        interrupt::check(&self.stop)
    }

    pub(crate) fn has_deadline(&self) -> bool {
        self.stop.deadline.is_some()
    }

    pub(crate) fn is_late(&self) -> bool {
        self.stop.is_late()
    }

    pub(crate) fn random(&self) -> Random {
        Random::new(self.seed)
    }

    fn budget_bytes(&self) -> u64 {
        self.memory.unwrap_or_else(|| Context::DEFAULT_MEMORY.min(headroom::latest()))
    }

    pub(crate) fn budget(&self) -> f64 {
        self.budget_bytes() as f64
    }

    /// Refuses a job that needs more than the budget.
    pub(crate) fn reserve(&self, bytes: f64, advice: &'static str) -> Result<()> {
        if self.memory.is_none() {
            headroom::review(bytes, self.budget());
        }
        if bytes > self.budget() {
            return Err(Error::Memory {
                needed: bytes.ceil() as u64,
                budget: self.budget() as u64,
                advice,
            });
        }
        Ok(())
    }

    /// This context with `bytes` of its budget set aside, so that tables share what is left.
    pub(crate) fn less(&self, bytes: f64) -> Result<Cow<'_, Context>> {
        self.reserve(bytes, "")?;
        if 100.0 * bytes < self.budget() {
            return Ok(Cow::Borrowed(self));
        }
        Ok(Cow::Owned(self.clone().memory((self.budget() - bytes) as u64)))
    }

    pub(crate) fn report(&self, progress: impl FnOnce() -> Progress) {
        if let Some(callback) = &self.progress {
            interrupt::unwatched(|| callback(&progress()));
        }
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context")
            .field("seed", &self.seed)
            .field("memory", &self.memory)
            .finish_non_exhaustive()
    }
}
