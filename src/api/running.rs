//! The memory and the threads that the usual public calls ask their context for.

use super::Field;
use crate::ring::Operations;
use crate::runtime::{parallel, Context, Result};

/// The context of the calls that take none and have no budget.
pub fn unbudgeted() -> Context {
    Context::new().memory(u64::MAX)
}

impl Field {
    /// `Context::run` for gcds and modular products of `len` terms.
    pub(crate) fn run<T: Send>(
        &self,
        len: usize,
        context: &Context,
        work: impl FnOnce(&Context) -> Result<T> + Send,
    ) -> Result<T> {
        context.run(self.ring.working_bytes(len), |context| {
            parallel::enter(self.ring.product_work(1.0, len), || work(context))
        })
    }
}
