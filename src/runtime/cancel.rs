//! The flag that stops computations.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::Arc;

/// A flag that stops every computation that holds a clone of it.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>, #[cfg(not(bundle))] Option<Condition>);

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
    #[cfg(not(bundle))]
    pub fn when(condition: impl Fn() -> bool + Send + Sync + 'static) -> CancelToken {
        CancelToken(Arc::default(), Some(Condition(Arc::new(condition))))
    }

    /// Asks the computations to stop. It cannot be undone.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether it or any clone has been cancelled.
    pub fn is_cancelled(&self) -> bool {
        #[cfg(not(bundle))]
        if let Some(Condition(holds)) = &self.1 {
            if !self.0.load(Ordering::Relaxed) && super::interrupt::unwatched(&**holds) {
                self.cancel();
            }
        }
        self.0.load(Ordering::Relaxed)
    }

    #[cfg(feature = "parallel")]
    pub(crate) fn has_condition(&self) -> bool {
        self.1.is_some()
    }
}

#[cfg(not(bundle))]
#[derive(Clone)]
struct Condition(Arc<dyn Fn() -> bool + Send + Sync>);

// A token may cross `catch_unwind`, whatever its condition is.
#[cfg(not(bundle))]
impl std::panic::UnwindSafe for Condition {}
#[cfg(not(bundle))]
impl std::panic::RefUnwindSafe for Condition {}

#[cfg(not(bundle))]
impl std::fmt::Debug for Condition {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Condition")
    }
}
