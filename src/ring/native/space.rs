//! Scratch words that are handed out like a stack, from one buffer that the thread reuses.

use crate::runtime::plain::cast_slice_mut;
use crate::simd::Buffer;

/// Clearing this many costs less than borrowing a buffer.
const STACK_WORDS: usize = 128;

pub struct Space<'a>(&'a mut [u64]);

impl<'a> Space<'a> {
    /// Runs `work` with room for this many words.
    #[inline]
    pub fn with<T>(words: usize, work: impl FnOnce(Space) -> T) -> T {
        // Few different sizes, so that a kept buffer fits.
        let step = (words.next_power_of_two() / 4).max(2048);
        let (mut stack, mut heap);
        work(Space(if words <= STACK_WORDS {
            stack = [0; STACK_WORDS];
            &mut stack
        } else {
            heap = Buffer::new(2 * words.next_multiple_of(step));
            cast_slice_mut(&mut heap)
        }))
    }

    /// Zeros.
    #[inline]
    pub fn take(&mut self, words: usize) -> &'a mut [u64] {
        let (taken, rest) = std::mem::take(&mut self.0).split_at_mut(words);
        self.0 = rest;
        taken.fill(0);
        taken
    }

    /// What is taken from the result comes back when that is dropped.
    #[inline]
    pub fn scope(&mut self) -> Space<'_> {
        Space(self.0)
    }
}
