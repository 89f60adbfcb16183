//! A borrowed polynomial.

use bytemuck::TransparentWrapper;

/// What a `Polynomial` and an `Elem` both lend, as `str` is for `String`.
#[derive(Debug, PartialEq, Eq, Hash, TransparentWrapper)]
#[repr(transparent)]
pub struct Terms(pub(super) [u64]);

impl Terms {
    /// `words` are in some ring's own form, and normalised.
    #[inline(always)]
    pub fn new(words: &[u64]) -> &Terms {
        Terms::wrap_ref(words)
    }
}
