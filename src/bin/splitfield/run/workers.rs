//! The command's threads. Starting one takes longer than a tiny problem, so the first has a head
//! start, and the others start only if it has not finished by then.

use crate::output::notes::note;
use rayon::{ThreadBuilder, ThreadPoolBuilder};
use std::sync::mpsc::channel;
use std::time::Duration;

const HEAD_START: Duration = Duration::from_millis(1);

fn spawn(worker: ThreadBuilder) -> std::io::Result<()> {
    std::thread::Builder::new().spawn(|| worker.run()).map(drop)
}

/// Runs `work` in a rayon pool of `wanted` threads, or of as many as can be afforded and started.
pub fn run<T: Send + 'static>(wanted: usize, work: impl FnOnce() -> T + Send + 'static) -> T {
    let count = splitfield::affordable_threads(wanted);
    let mut waiting = Vec::new();
    let pool = ThreadPoolBuilder::new().num_threads(count).spawn_handler(|worker| {
        waiting.push(worker);
        Ok(())
    });
    // Without a handler, rayon turns a panic into an abort.
    let pool = pool.panic_handler(drop).build().expect("no thread has been started yet");
    let (sender, receiver) = channel();
    pool.spawn(move || drop(sender.send(work())));
    // Its threads end once their work is done.
    drop(pool);
    let (own, mut others) = (waiting.pop().expect("a pool has a thread"), waiting.into_iter());
    let first = others.next().map(spawn);
    if let Some(Ok(())) = first {
        if let Ok(result) = receiver.recv_timeout(HEAD_START) {
            return result;
        }
    }
    // No task is tied to a thread, so those that did start still finish the work.
    if let Err(error) = first.unwrap_or(Ok(())).and_then(|()| others.try_for_each(spawn)) {
        note(format_args!("splitfield: using fewer threads: {error}"));
    }
    // This thread has a core, where a new one might be queued behind the first.
    own.run();
    receiver.recv().expect("the work sends its result")
}
