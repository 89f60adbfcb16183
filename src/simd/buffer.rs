//! Cache-line-aligned scratch memory. Freed buffers are kept for the thread's next request,
//! because zeroing and faulting in fresh pages costs as much as a transform.

use super::MAX_LANES;
use crate::runtime::interrupt;
use crate::runtime::plain::{cast_slice_mut, try_zeroed, Pod};
use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

/// A thread keeps at most this many buffers, and this many 32-bit words (64 MiB) in all.
const KEPT_BUFFERS: usize = 48;
const KEPT_WORDS: usize = 16 << 20;

struct Kept {
    buffers: Vec<Vec<u32>>,
    words: usize,
}

thread_local! {
    static KEPT: RefCell<Kept> = const { RefCell::new(Kept { buffers: Vec::new(), words: 0 }) };
}

pub struct Buffer {
    storage: Vec<u32>,
    start: usize,
    len: usize,
}

impl Buffer {
    /// A buffer with arbitrary contents.
    pub fn new(len: usize) -> Buffer {
        let needed = len + MAX_LANES;
        let reused = KEPT.try_with(|kept| {
            let kept = &mut *kept.borrow_mut();
            let fits = |storage: &Vec<u32>| (needed..needed + needed / 4).contains(&storage.len());
            let storage = kept.buffers.remove(kept.buffers.iter().rposition(fits)?);
            kept.words -= storage.len();
            Some(storage)
        });
        let storage = reused.ok().flatten().unwrap_or_else(|| zeroed_words(needed));
        let start = (storage.as_ptr() as usize / 4).wrapping_neg() % MAX_LANES;
        Buffer { storage, start, len }
    }

    pub fn zeroed(len: usize) -> Buffer {
        let mut buffer = Buffer::new(len);
        buffer.fill(0);
        buffer
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        let storage = std::mem::take(&mut self.storage);
        if storage.len() > KEPT_WORDS / 2 {
            return;
        }
        // During thread exit the list is gone, and the storage is simply freed.
        let _ = KEPT.try_with(|kept| {
            let kept = &mut *kept.borrow_mut();
            kept.words += storage.len();
            kept.buffers.push(storage);
            while kept.buffers.len() > KEPT_BUFFERS || kept.words > KEPT_WORDS {
                kept.words -= kept.buffers.remove(0).len();
            }
        });
    }
}

impl Deref for Buffer {
    type Target = [u32];
    #[inline]
    fn deref(&self) -> &[u32] {
        &self.storage[self.start..self.start + self.len]
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u32] {
        &mut self.storage[self.start..self.start + self.len]
    }
}

/// `len` zeros.
#[inline]
pub fn zeroed_words<T: Pod + Default>(len: usize) -> Vec<T> {
    if len >= 128 {
        return try_zeroed(len).unwrap_or_else(|| interrupt::refuse::<T>(len));
    }
    // The allocator's fast path does not serve zeroed requests.
    let mut words = Vec::with_capacity(len + 1);
    words.resize(len, T::default());
    words
}

/// Makes room for `len` words in all.
#[inline]
pub fn reserve(words: &mut Vec<u64>, len: usize) {
    if words.try_reserve(len.saturating_sub(words.len())).is_err() {
        interrupt::refuse::<u64>(len);
    }
}

/// `len` 32-bit lanes in the memory of `words`, from its first whole cache line on.
pub fn as_lanes(words: &mut [u64], len: usize) -> &mut [u32] {
    let start = (words.as_ptr() as usize / 4).wrapping_neg() % MAX_LANES;
    &mut cast_slice_mut(words)[start..][..len]
}
