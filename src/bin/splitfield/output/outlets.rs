//! Standard output and standard error, whose readers may stall. Writes go in pieces and are
//! counted, so that a run that is told to stop can tell a stalled reader from a long result.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Half of the usual pipe's room, so that a write seldom waits for the reader.
pub const PIECE_BYTES: usize = 1 << 15;

static BEGUN: AtomicUsize = AtomicUsize::new(0);
static ENDED: AtomicUsize = AtomicUsize::new(0);

/// Runs something that waits for a reader.
pub fn writing<T>(write: impl FnOnce() -> T) -> T {
    BEGUN.fetch_add(1, Relaxed);
    let result = write();
    ENDED.fetch_add(1, Relaxed);
    result
}

/// While a write is under way, a number that stays the same until one ends.
pub fn pending_write() -> Option<usize> {
    Some(ENDED.load(Relaxed)).filter(|&ended| BEGUN.load(Relaxed) > ended)
}

pub struct Stdout;

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        writing(|| io::stdout().write(&bytes[..bytes.len().min(PIECE_BYTES)]))
    }

    fn flush(&mut self) -> io::Result<()> {
        writing(|| io::stdout().flush())
    }
}
