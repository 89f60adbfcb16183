//! The reasons to stop: a flag, a condition of the host's, and a deadline.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::Arc;
use std::time::Instant;

/// A flag that stops every computation that holds a clone of it.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>, Option<Condition>);

impl CancelToken {
    /// A token that is not yet cancelled.
    pub fn new() -> CancelToken {
        CancelToken::default()
    }

    /// A token that also cancels itself once `condition` returns true, for a host whose interrupts
    /// must be polled. It is asked often, by every thread that works on a call, and by the calling
    /// thread while that waits for them.
    ///
    /// ```
    /// use splitfield::{CancelToken, Context, Error, Field};
    ///
    /// let context = Context::new().cancel_token(CancelToken::when(|| true));
    /// let f = Field::new(7)?.parse("x^100 + x + 1")?;
    /// assert_eq!(f.factor_with(&context), Err(Error::Cancelled));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn when(condition: impl Fn() -> bool + Send + Sync + 'static) -> CancelToken {
        CancelToken(Arc::default(), Some(Condition(Arc::new(condition))))
    }

    /// Asks the computations to stop. It cannot be undone.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether it or any clone has been cancelled.
    pub fn is_cancelled(&self) -> bool {
        if let Some(Condition(holds)) = &self.1 {
            if !self.0.load(Ordering::Relaxed) && holds() {
                self.cancel();
            }
        }
        self.0.load(Ordering::Relaxed)
    }
}

#[derive(Clone)]
struct Condition(Arc<dyn Fn() -> bool + Send + Sync>);

// A token may cross `catch_unwind`, whatever its condition is.
impl std::panic::UnwindSafe for Condition {}
impl std::panic::RefUnwindSafe for Condition {}

impl std::fmt::Debug for Condition {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Condition")
    }
}

/// When a call is to stop.
#[derive(Clone, Default)]
pub struct Stop {
    pub token: Option<CancelToken>,
    pub deadline: Option<Instant>,
}

impl Stop {
    pub fn is_due(&self) -> bool {
        self.token.as_ref().is_some_and(CancelToken::is_cancelled) || self.is_late()
    }

    pub fn is_late(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// The token, if asking it runs the host's code.
    pub fn conditional(&self) -> Option<&CancelToken> {
        self.token.as_ref().filter(|token| token.1.is_some())
    }
}
