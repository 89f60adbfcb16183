//! Contexts: threads, a budget, a seed, and the ways to stop a call.

use crate::arrays::output;
use crate::handles::free;
use crate::status::{failure, guarded, invalid, null_pointer, Status};
use splitfield::{CancelToken, Context};
use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;
use std::time::{Duration, Instant};

const POLL_INTERVAL: Duration = Duration::from_millis(10);

/// Whether the call should stop.
pub type Poll = Option<unsafe extern "C" fn(data: *mut c_void) -> bool>;

/// Threads, a memory budget, a seed, and ways to stop.
pub struct ContextHandle {
    context: Context,
    has_own_threads: bool,
    /// Counts cancellations and resets, so it is odd while cancelled. A call stops once it differs
    /// from the even number at its start, so no reset can hide a cancellation from it.
    epoch: Arc<AtomicUsize>,
    deadline: Option<Instant>,
    poll: Poll,
    data: *mut c_void,
}

impl ContextHandle {
    /// The polling callback as a condition for any thread to ask, which calls it only on this one.
    fn poller(&self) -> Option<impl Fn() -> bool + Send + Sync> {
        let (poll, data, caller) = (self.poll?, AtomicPtr::new(self.data), thread::current().id());
        let next = Mutex::new(Instant::now());
        Some(move || {
            let is_due = |next: MutexGuard<Instant>| Instant::now() >= *next;
            if thread::current().id() != caller || !next.lock().is_ok_and(is_due) {
                return false;
            }
            // SAFETY: the host vouched for the callback and its data when it set them.
            let must_stop = unsafe { poll(data.load(Relaxed)) };
            next.lock().into_iter().for_each(|mut next| *next = Instant::now() + POLL_INTERVAL);
            must_stop
        })
    }

    fn for_one_call(&self) -> Context {
        let (epoch, start, poller) =
            (self.epoch.clone(), self.epoch.load(Relaxed) & !1, self.poller());
        let token = CancelToken::when(move || {
            epoch.load(Relaxed) != start || poller.as_ref().is_some_and(|poll| poll())
        });
        self.deadline.into_iter().fold(self.context.clone().cancel_token(token), Context::deadline)
    }
}

pub unsafe fn context(handle: *const ContextHandle) -> Context {
    // SAFETY: a handle is null, or came from `splitfield_context_new` and is not yet freed.
    unsafe { handle.as_ref() }.map_or_else(Context::new, ContextHandle::for_one_call)
}

/// A context with `threads` threads of its own and a budget of `memory` bytes for each call.
/// 1 thread is the caller's, and 0 means a pool on all cores that contexts share. 0 bytes means
/// the default budget: 2 GiB, or less under a resource limit or in a control group.
#[no_mangle]
pub unsafe extern "C" fn splitfield_context_new(
    threads: usize,
    memory: u64,
    seed: u64,
    out: *mut *mut ContextHandle,
) -> Status {
    guarded(|| {
        // SAFETY: the caller vouches for `out`.
        let out = unsafe { output(out, null_mut()) }?;
        let context = Context::new().seed(seed);
        let context = if memory == 0 { context } else { context.memory(memory) };
        *out = Box::into_raw(Box::new(ContextHandle {
            context: if threads == 0 { context } else { context.threads(threads)? },
            has_own_threads: threads > 1,
            epoch: Arc::default(),
            deadline: None,
            poll: None,
            data: null_mut(),
        }));
        Ok(())
    })
}

/// Makes the calls that use this context, now and until it is reset, return SPLITFIELD_CANCELLED.
/// It is safe in a signal handler, and so leaves splitfield_last_error() alone.
#[no_mangle]
pub unsafe extern "C" fn splitfield_context_cancel(handle: *const ContextHandle) -> Status {
    // SAFETY: the caller vouches for the handle.
    let Some(handle) = (unsafe { handle.as_ref() }) else {
        return Status::SplitfieldNullPointer;
    };
    handle.epoch.fetch_or(1, Relaxed);
    Status::SplitfieldOk
}

/// Undoes splitfield_context_cancel for later calls. Those that it has cancelled still stop.
#[no_mangle]
pub unsafe extern "C" fn splitfield_context_reset(handle: *const ContextHandle) -> Status {
    guarded(|| {
        // SAFETY: the caller vouches for the handle.
        let epoch = &unsafe { handle.as_ref() }.ok_or_else(null_pointer)?.epoch;
        let _ = epoch.fetch_update(Relaxed, Relaxed, |epoch| Some(epoch.wrapping_add(epoch & 1)));
        Ok(())
    })
}

/// Makes calls return SPLITFIELD_CANCELLED once `seconds` from now have passed. INFINITY removes
/// the deadline. No call may be using the context.
#[no_mangle]
pub unsafe extern "C" fn splitfield_context_set_deadline(
    handle: *mut ContextHandle,
    seconds: f64,
) -> Status {
    guarded(|| {
        // SAFETY: the caller vouches for the handle, and that nothing else is using it.
        let handle = unsafe { handle.as_mut() }.ok_or_else(null_pointer)?;
        if seconds.is_nan() {
            return Err(invalid("the deadline is not a number"));
        }
        let wait = Duration::try_from_secs_f64(seconds.max(0.0)).ok();
        handle.deadline = wait.and_then(|wait| Instant::now().checked_add(wait));
        Ok(())
    })
}

/// Has a long call ask `poll(data)` about every 10 ms, and only on the thread that made the call.
/// If it returns true, that call returns SPLITFIELD_CANCELLED. It must return, with no longjmp or
/// exception, and may compute only in other contexts. NULL removes it. No call may be using the
/// context.
#[no_mangle]
pub unsafe extern "C" fn splitfield_context_set_poll(
    handle: *mut ContextHandle,
    poll: Poll,
    data: *mut c_void,
) -> Status {
    guarded(|| {
        // SAFETY: the caller vouches for the handle, and that nothing else is using it.
        let handle = unsafe { handle.as_mut() }.ok_or_else(null_pointer)?;
        (handle.poll, handle.data) = (poll, data);
        Ok(())
    })
}

/// Frees a context that no call is using, and waits for its own threads to end. NULL is ignored.
#[no_mangle]
pub unsafe extern "C" fn splitfield_context_free(handle: *mut ContextHandle) {
    // SAFETY: the caller vouches for the handle.
    unsafe {
        if let Some(handle) = handle.as_ref().filter(|handle| handle.has_own_threads) {
            handle.context.end_threads();
        }
        free(handle)
    }
}

/// Ends the threads that contexts share, and waits for them. Once the contexts with threads of
/// their own are freed too, the library runs none, and may be unloaded. A later call starts them
/// again. If a call is using them, it returns SPLITFIELD_UNAVAILABLE and ends none.
#[no_mangle]
pub extern "C" fn splitfield_shutdown() -> Status {
    guarded(|| match Context::new().end_threads() {
        true => Ok(()),
        false => Err(failure(Status::SplitfieldUnavailable, "a call is using the threads")),
    })
}
