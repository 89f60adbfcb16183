//! Ending threads on request, for a host that unloads the library or counts its threads.

use crate::runtime::context::Context;

impl Context {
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
    pub fn end_threads(&self) -> bool {
        self.govern(super::pool::end_threads)
    }
}
