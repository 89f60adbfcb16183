//! Whose threads do the work.
//!
//! A call stays on its caller's thread until it has work to share. It then borrows a whole pool,
//! so no worker ever holds the tasks of two callers. A caller that finds the pool lent works alone
//! meanwhile. Nothing here blocks on a lock, which after `fork()` might be held for ever.

use super::workers::Workers;
use crate::runtime::cancel::CancelToken;
use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

/// For the calls that neither name a pool nor come from a rayon pool.
static SHARED: Pool = Pool::new(ALL_CORES);

const ALL_CORES: usize = 0;
const NOBODY: u32 = 0;

/// What the calls in progress on a thread have asked for.
#[derive(Clone, Default)]
struct Request {
    pool: Option<Arc<Pool>>,
    /// To be asked while the thread waits for workers.
    watched: Option<CancelToken>,
}

thread_local! {
    /// Empty between calls. Having no destructor, it still serves a thread that is exiting.
    static REQUEST: RefCell<ManuallyDrop<Request>> =
        const { RefCell::new(ManuallyDrop::new(Request { pool: None, watched: None })) };
}

impl Request {
    fn current() -> Request {
        REQUEST.with_borrow(|request| Request::clone(request))
    }

    fn during<T>(self, work: impl FnOnce() -> T) -> T {
        struct Outer(Request);
        impl Outer {
            fn swap(&mut self) {
                REQUEST.with_borrow_mut(|request| std::mem::swap(&mut **request, &mut self.0));
            }
        }
        impl Drop for Outer {
            fn drop(&mut self) {
                self.swap();
            }
        }
        let mut outer = Outer(self);
        outer.swap();
        work()
    }
}

/// How many threads the call in progress may use now.
pub fn threads() -> usize {
    REQUEST.with_borrow(|request| match &request.pool {
        Some(pool) => pool.available(),
        None if rayon::current_thread_index().is_some() => rayon::current_num_threads(),
        None => SHARED.available(),
    })
}

/// Runs `work` on this thread. What it shares goes to `pool`, if one is given. This thread
/// asks the `watched` token while it waits for them.
pub fn choose<T>(
    pool: Option<&Arc<Pool>>,
    watched: Option<&CancelToken>,
    work: impl FnOnce() -> T,
) -> T {
    if pool.is_none() && watched.is_none() {
        return work();
    }
    let pool = match pool {
        Some(pool) => (!Workers::include_this_thread(pool.id())).then(|| pool.clone()),
        None => Request::current().pool,
    };
    Request { pool, watched: watched.cloned() }.during(work)
}

/// Runs `work` on a thread of the pool if that is free, and otherwise on this one.
pub fn enter<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if is_inside() {
        return work();
    }
    erased(work, |work| {
        let Request { pool, watched } = Request::current();
        let loan = pool.as_deref().unwrap_or(&SHARED).lend();
        match &loan {
            Some(loan) => run(loan.workers.as_ref(), watched, work),
            None => work(),
        }
    })
}

/// Runs `work` on a thread of the chosen pool, however brief it is. If those threads are lent,
/// others stand in for them.
pub fn occupy<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let Request { pool, watched } = Request::current();
    let Some(pool) = pool.filter(|pool| pool.size() > 1) else {
        return work();
    };
    erased(work, |work| match pool.lend() {
        Some(loan) => run(loan.workers.as_ref(), watched, work),
        None => run(Workers::start(pool.size(), pool.id()).as_ref(), watched, work),
    })
}

/// Ends the threads of the chosen pool, unless a call has them.
pub fn end_threads() -> bool {
    if Workers::own_this_thread() {
        return false;
    }
    let Request { pool, .. } = Request::current();
    let loan = pool.as_deref().unwrap_or(&SHARED).claim();
    loan.map(|mut loan| loan.workers.take().map(Workers::end)).is_some()
}

/// Whether this thread already belongs to the pool that it is to use.
fn is_inside() -> bool {
    rayon::current_thread_index().is_some() && REQUEST.with_borrow(|request| request.pool.is_none())
}

/// Has `driver` call `work` once, so that the driver is not compiled for each fork.
fn erased<T: Send>(
    work: impl FnOnce() -> T + Send,
    driver: impl FnOnce(&mut (dyn FnMut() + Send)),
) -> T {
    let (mut work, mut result) = (Some(work), None);
    driver(&mut || result = work.take().map(|work| work()));
    result.expect("the driver calls the work once")
}

fn run(workers: Option<&Workers>, watched: Option<CancelToken>, work: &mut (dyn FnMut() + Send)) {
    match workers {
        // A thread of another rayon pool takes unrelated tasks while it waits.
        Some(workers) => Request::default().during(|| workers.run(watched.as_ref(), work)),
        None => Request { pool: Some(Arc::new(Pool::new(1))), watched }.during(work),
    }
}

/// Threads that start when they are first needed, and serve one caller at a time.
pub struct Pool {
    size: AtomicUsize,
    /// The process whose thread has the loan. In any other, that thread does not exist.
    borrower: AtomicU32,
    idle: Mutex<Option<Workers>>,
}

impl Pool {
    pub const fn new(size: usize) -> Pool {
        let (size, borrower) = (AtomicUsize::new(size), AtomicU32::new(NOBODY));
        Pool { size, borrower, idle: Mutex::new(None) }
    }

    fn id(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    fn size(&self) -> usize {
        if self.size.load(Ordering::Relaxed) == ALL_CORES {
            let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
            let cores = asked.or_else(|| std::thread::available_parallelism().ok());
            let size = cores.map_or(1, NonZeroUsize::get).min(crate::runtime::limits::THREADS);
            self.size.store(size, Ordering::Relaxed);
        }
        self.size.load(Ordering::Relaxed)
    }

    fn available(&self) -> usize {
        match self.borrower.load(Ordering::Relaxed) {
            process if process != NOBODY && process == std::process::id() => 1,
            _ => self.size(),
        }
    }

    /// None if there is nothing to lend, or another caller has it.
    fn lend(&self) -> Option<Loan<'_>> {
        if self.size() == 1 {
            return None;
        }
        let mut loan = self.claim()?;
        loan.workers = loan.workers.take().or_else(|| Workers::start(self.size(), self.id()));
        Some(loan)
    }

    /// The threads that are running, if there are any. None if another caller has the pool.
    fn claim(&self) -> Option<Loan<'_>> {
        let process = std::process::id();
        if self.borrower.swap(process, Ordering::Acquire) == process {
            return None;
        }
        let idle = self.idle.try_lock().ok().and_then(|mut idle| idle.take());
        Some(Loan { pool: self, workers: idle.filter(Workers::are_alive) })
    }
}

struct Loan<'a> {
    pool: &'a Pool,
    /// None if they could not start.
    workers: Option<Workers>,
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        // Too few are not kept, so that the next call tries for all of them again.
        let complete = self.workers.take().filter(|workers| workers.are_complete);
        if let Ok(mut idle) = self.pool.idle.try_lock() {
            *idle = complete;
        }
        self.pool.borrower.store(NOBODY, Ordering::Release);
    }
}
