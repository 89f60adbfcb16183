//! Precomputations that outlive a call.
//!
//! Such a value keeps the context that made it, and a cancelled token stays cancelled. So each
//! copy has a token of its own and serves one call at a time, and a stopped call discards its copy.

use crate::convert::exception;
use crate::running::{configured, is_brief, lock, Watch};
use pyo3::prelude::*;
use splitfield::{CancelToken, Context, Result};
use std::sync::{Arc, Mutex, PoisonError, RwLock};

type Recipe<T> = dyn Fn(&Context) -> Result<T> + Send + Sync;

pub struct Reusable<T> {
    recipe: Box<Recipe<T>>,
    /// Of the value's operands in bits, as for `run`.
    size: usize,
    /// Locked only under the GIL.
    idle: Mutex<Vec<Instance<T>>>,
}

struct Instance<T> {
    /// None until a call has made it.
    value: Option<T>,
    context: Context,
    token: CancelToken,
    /// That of the call being served, which the token asks.
    watch: Arc<RwLock<Option<Arc<Watch>>>>,
}

impl<T> Instance<T> {
    fn new(py: Python<'_>) -> Instance<T> {
        let watch = Arc::<RwLock<Option<Arc<Watch>>>>::default();
        let asked = watch.clone();
        let token = CancelToken::when(move || {
            asked.read().is_ok_and(|watch| watch.as_ref().is_some_and(|watch| watch.must_stop()))
        });
        Instance { value: None, context: configured(py).cancel_token(token.clone()), token, watch }
    }

    fn serve(&self, watch: Option<Arc<Watch>>) {
        *self.watch.write().unwrap_or_else(PoisonError::into_inner) = watch;
    }

    fn value(&mut self, recipe: &Recipe<T>) -> Result<&T> {
        let value = self.value.take().map_or_else(|| recipe(&self.context), Ok)?;
        Ok(self.value.insert(value))
    }
}

impl<T: Send> Reusable<T> {
    pub fn new(
        py: Python<'_>,
        size: usize,
        timeout: Option<f64>,
        recipe: impl Fn(&Context) -> Result<T> + Send + Sync + 'static,
    ) -> PyResult<Reusable<T>> {
        let reusable = Reusable { recipe: Box::new(recipe), size, idle: Mutex::default() };
        reusable.timed(py, 0, timeout, |_| Ok(())).map(|()| reusable)
    }

    /// As `running::timed`, with the value in place of a context.
    pub fn timed<U: Send>(
        &self,
        py: Python<'_>,
        size: usize,
        timeout: Option<f64>,
        work: impl FnOnce(&T) -> Result<U> + Send,
    ) -> PyResult<U> {
        let mut instance = lock(&self.idle).pop().unwrap_or_else(|| Instance::new(py));
        let result = if is_brief(size.max(self.size), timeout) {
            instance.value(&*self.recipe).and_then(work).map_err(exception)
        } else {
            let watch = Arc::new(Watch::new(py, timeout)?);
            instance.serve(Some(watch.clone()));
            let result = py.detach(|| instance.value(&*self.recipe).and_then(work));
            instance.serve(None);
            watch.conclude(result)
        };
        if !instance.token.is_cancelled() {
            lock(&self.idle).push(instance);
        }
        result
    }
}
