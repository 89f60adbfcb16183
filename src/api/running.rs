//! How a public call runs: within its budget, on its threads, and ready to be interrupted.

use super::Field;
use crate::runtime::{interrupt, parallel, Context, Result};

/// The context of the calls that take none and have no budget.
pub fn unbudgeted() -> Context {
    Context::new().memory(u64::MAX)
}

/// Runs `work`, which needs `bytes`, and gives it the rest of the budget for its tables.
pub fn run<T>(
    bytes: f64,
    context: &Context,
    work: impl FnOnce(&Context) -> Result<T>,
) -> Result<T> {
    let rest = context.less(bytes)?;
    interrupt::probe(bytes, context)?;
    context.govern(|| interrupt::guard(&rest, || work(&rest)))
}

impl Field {
    /// `run` for gcds and modular products of `len` terms.
    pub(crate) fn run<T: Send>(
        &self,
        len: usize,
        context: &Context,
        work: impl FnOnce(&Context) -> Result<T> + Send,
    ) -> Result<T> {
        run(self.ring.working_bytes(len), context, |context| {
            parallel::enter(self.ring.product_work(1.0, len), || work(context))
        })
    }
}
