//! Tasks that size their tables by the budget. Those that run at once divide it.

use super::Context;
use crate::runtime::error::Result;
use crate::runtime::parallel::{self, Work};
use std::borrow::Cow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

impl Context {
    /// This context for one of `tasks` that run at once.
    fn shared_by(&self, tasks: usize) -> Cow<'_, Context> {
        match tasks {
            0 | 1 => Cow::Borrowed(self),
            _ => Cow::Owned(self.clone().memory(self.budget() as u64 / tasks as u64)),
        }
    }

    /// `task(0), task(1), ...`, each with its share of this context.
    pub(crate) fn map_shares<T: Send>(
        &self,
        work: Work,
        count: usize,
        task: impl Fn(usize, &Context) -> T + Sync,
    ) -> Vec<T> {
        let share = self.shared_by(work.threads().min(count));
        parallel::map(work, count, |i| task(i, &share))
    }

    /// The earliest item that passes `test`, whatever the number of threads. `work` and `bytes` are
    /// for one test. An item takes memory as it is drawn, so those bytes are set aside first.
    pub(crate) fn find_first<T: Send>(
        &self,
        work: Work,
        bytes: f64,
        items: &mut (dyn Iterator<Item = T> + Send),
        test: impl Fn(&T, &Context) -> Result<bool> + Sync,
    ) -> Result<Option<T>> {
        let (queue, done) = (Mutex::new(items.enumerate()), AtomicBool::new(false));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let search = |_, share: &Context| {
            let share = share.less(bytes)?;
            while let Some((index, item)) = (!done.load(Ordering::Relaxed)).then(next).flatten() {
                share.check()?;
                if test(&item, &share)? {
                    done.store(true, Ordering::Relaxed);
                    return Ok(Some((index, item)));
                }
            }
            Ok(None)
        };
        let found = self.map_shares(work, work.threads(), search);
        let found = found.into_iter().collect::<Result<Vec<_>>>()?;
        Ok(found.into_iter().flatten().min_by_key(|found| found.0).map(|found| found.1))
    }
}
