//! Leaving a computation from inside its arithmetic, where no `Result` flows: when the call
//! is cancelled during one long product, or the system refuses a buffer.
//!
//! The stack unwinds to the nearest `guard`, without calling the panic hook. In a program that
//! is built with `panic = "abort"`, only the explicit checks between steps are left.

use super::cancel::Stop;
use super::error::{Error, Result};
use std::alloc::{handle_alloc_error, Layout};
use std::cell::{Cell, RefCell};
use std::panic::{catch_unwind, resume_unwind, AssertUnwindSafe};

/// Words of work between two looks at the guard: some tens of microseconds.
const POLL_WORDS: usize = 1 << 14;
/// A working set from this size on is asked for once before the work starts.
const PROBED_BYTES: f64 = 16e6;

thread_local! {
    /// The guard that this thread works for.
    static WATCHED: RefCell<Option<Guard>> = const { RefCell::new(None) };
    static UNPOLLED: Cell<usize> = const { Cell::new(0) };
}

/// The payload of the unwinding.
struct Interruption(Error);

/// What an interruption needs to know of the call.
#[derive(Clone)]
struct Guard {
    stop: Stop,
    budget: u64,
}

/// The guard that some work belongs to, if any.
pub struct Watch(Option<Guard>);

impl Watch {
    pub fn current() -> Watch {
        Watch(WATCHED.try_with(|watched| watched.borrow().clone()).ok().flatten())
    }

    /// Runs `work` for this guard, on any thread.
    #[cfg(feature = "parallel")]
    pub fn over<T>(&self, work: impl FnOnce() -> T) -> T {
        watching(self.0.clone(), work)
    }
}

fn watching<T>(guard: Option<Guard>, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<Guard>);
    impl Drop for Restore {
        fn drop(&mut self) {
            let _ = WATCHED.try_with(|watched| watched.replace(self.0.take()));
        }
    }
    let _outer = Restore(WATCHED.try_with(|watched| watched.replace(guard)).ok().flatten());
    work()
}

/// Runs code that may be the caller's, through which nothing must unwind.
pub fn unwatched<T>(work: impl FnOnce() -> T) -> T {
    watching(None, work)
}

/// Fails once it is time to stop.
pub fn check(stop: &Stop) -> Result<()> {
    let is_due = match stop.conditional() {
        Some(_) => unwatched(|| stop.is_due()),
        None => stop.is_due(),
    };
    if is_due {
        return Err(Error::Cancelled);
    }
    Ok(())
}

/// Runs `work`, and turns an interruption of it into its error.
pub fn guard<T>(stop: &Stop, budget: u64, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let watched = cfg!(panic = "unwind").then(|| Guard { stop: stop.clone(), budget });
    catch_unwind(AssertUnwindSafe(|| watching(watched, work))).unwrap_or_else(|payload| {
        match payload.downcast::<Interruption>() {
            Ok(interruption) => Err(interruption.0),
            Err(panic) => resume_unwind(panic),
        }
    })
}

/// Counts about this many words of work, and now and then leaves if it is time to stop.
#[inline]
pub fn poll(words: usize) {
    let unpolled = UNPOLLED.get().saturating_add(words);
    UNPOLLED.set(unpolled);
    if unpolled >= POLL_WORDS {
        look();
    }
}

#[cold]
fn look() {
    UNPOLLED.set(0);
    // A token's condition may call the library, so nothing stays borrowed.
    if let Some(Err(error)) = Watch::current().0.map(|guard| check(&guard.stop)) {
        resume_unwind(Box::new(Interruption(error)));
    }
}

/// Leaves because the system has refused `len` values. Outside a guard, the process aborts.
#[cold]
pub fn refuse<T>(len: usize) -> ! {
    let layout = Layout::array::<T>(len).unwrap_or(Layout::new::<T>());
    match Watch::current().0 {
        Some(guard) => resume_unwind(Box::new(Interruption(refusal(layout.size(), guard.budget)))),
        None => handle_alloc_error(layout),
    }
}

/// Fails unless the system would grant `bytes` now. That covers the copies of polynomials, which
/// cannot fail softly.
pub fn probe(bytes: f64, budget: u64) -> Result<()> {
    if bytes < PROBED_BYTES {
        return Ok(());
    }
    let mut room = Vec::<u8>::new();
    let granted = room.try_reserve_exact(bytes as usize);
    // An allocation that is never used may be optimised away.
    std::hint::black_box(&mut room);
    granted.map_err(|_| refusal(bytes as usize, budget))
}

fn refusal(bytes: usize, budget: u64) -> Error {
    let (needed, advice) = (bytes as u64, "a lower budget makes tables smaller");
    Error::Memory { needed, budget: needed.max(budget), advice }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{CancelToken, Context};

    #[test]
    #[cfg(target_pointer_width = "64")]
    fn memory_that_the_system_refuses_is_an_error() {
        use crate::simd::{reserve, zeroed_words, Buffer};
        let (context, len) = (Context::new().memory(u64::MAX), isize::MAX as usize / 9);
        let grow = || {
            let mut words = Vec::new();
            reserve(&mut words, len);
            Ok(std::hint::black_box(words).capacity())
        };
        let attempts: [&dyn Fn() -> Result<usize>; 4] = [
            &|| Ok(std::hint::black_box(zeroed_words::<u64>(len)).len()),
            &|| Ok(std::hint::black_box(Buffer::new(2 * len)).len()),
            &grow,
            &|| context.probe(8.0 * len as f64).map(|()| len),
        ];
        for attempt in attempts {
            let error = context.guard(attempt).unwrap_err();
            assert!(matches!(error, Error::Memory { .. }));
            assert!(error.to_string().starts_with("the system refused"), "{error}");
        }
    }

    #[test]
    fn only_watched_work_is_interrupted() {
        let token = CancelToken::new();
        let context = Context::new().cancel_token(token.clone());
        token.cancel();
        let work = || {
            poll(POLL_WORDS);
            Ok(7)
        };
        assert_eq!(context.guard(work), Err(Error::Cancelled));
        assert_eq!(context.guard(|| unwatched(work)), Ok(7));
        assert_eq!(context.guard(|| Context::new().guard(work)), Ok(7));
        assert_eq!(work(), Ok(7));
    }
}
