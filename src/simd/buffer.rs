//! Cache-line-aligned scratch memory. Freed buffers are kept for the thread's next request,
//! because zeroing and faulting in fresh pages costs as much as a transform.

use super::MAX_LANES;
use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

/// A thread keeps at most this many buffers, and this many 32-bit words (64 MiB) in all.
const KEPT_BUFFERS: usize = 48;
const KEPT_WORDS: usize = 16 << 20;

const HUGE_PAGE: usize = 2 << 20;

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
        // A large buffer covers whole huge pages. The slack around it is never touched.
        let alignment = if 4 * len >= HUGE_PAGE { HUGE_PAGE / 4 } else { MAX_LANES };
        let needed = len.next_multiple_of(alignment) + alignment;
        let reused = KEPT.try_with(|kept| {
            let kept = &mut *kept.borrow_mut();
            let fits = |storage: &Vec<u32>| (needed..needed + needed / 4).contains(&storage.len());
            let storage = kept.buffers.remove(kept.buffers.iter().rposition(fits)?);
            kept.words -= storage.len();
            Some(storage)
        });
        let storage = reused.ok().flatten().unwrap_or_else(|| zeroed_words(needed));
        let start = (storage.as_ptr() as usize / 4).wrapping_neg() & (alignment - 1);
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

/// `len` zeros. Large blocks ask for huge pages, which take 512 times fewer faults.
#[inline]
pub fn zeroed_words<T: Copy + Default>(len: usize) -> Vec<T> {
    let mut words = Vec::new();
    if len < 128 {
        // The allocator's fast path does not serve zeroed requests.
        words.reserve_exact(len + 1);
        words.resize(len, T::default());
    } else {
        words = vec![T::default(); len];
        advise_huge_pages(&mut words);
    }
    words
}

/// An empty vector with room for `len` words, in huge pages if it is large.
#[inline]
pub fn spare_words(len: usize) -> Vec<u64> {
    let mut words = Vec::with_capacity(len);
    advise_huge_pages(words.spare_capacity_mut());
    words
}

#[cfg(target_os = "linux")]
fn advise_huge_pages<T>(block: &mut [T]) {
    extern "C" {
        fn madvise(start: *mut std::ffi::c_void, bytes: usize, advice: i32) -> i32;
    }
    const MADV_HUGEPAGE: i32 = 14;
    let skipped = (block.as_ptr() as usize).wrapping_neg() % HUGE_PAGE;
    let bytes = std::mem::size_of_val(block).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if bytes > 0 {
        // SAFETY: the range lies inside `block`, and this advice leaves its contents alone.
        unsafe {
            madvise(block.as_mut_ptr().cast::<u8>().add(skipped).cast(), bytes, MADV_HUGEPAGE)
        };
    }
}

#[cfg(not(target_os = "linux"))]
fn advise_huge_pages<T>(_block: &mut [T]) {}
