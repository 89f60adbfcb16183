//! The budget of the calls that take no context.

use super::Field;
use crate::ring::Operations;
use crate::runtime::{Context, Result};

impl Field {
    /// Refuses a polynomial of `terms` coefficients if it is past the limits, or if there is no
    /// room to make it in the context's budget. Sums, copies and other single passes take no
    /// context, so a host that must not abort asks this first.
    ///
    /// ```
    /// use splitfield::{Context, Error, Field};
    ///
    /// let (field, context) = (Field::new(7)?, Context::new().memory(1 << 20));
    /// assert_eq!(field.check_budget(1000, &context), Ok(()));
    /// assert!(matches!(field.check_budget(1_000_000, &context), Err(Error::Memory { .. })));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn check_budget(&self, terms: usize, context: &Context) -> Result<()> {
        self.ring.check_degree(terms.saturating_sub(1))?;
        // A list that grows may take twice its length.
        let bytes = 2.0 * self.ring.bytes(terms);
        context.reserve(bytes, "")?;
        context.probe(bytes)
    }
}
