//! A borrowed polynomial.

#[derive(Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Terms(pub(super) [u64]);

impl Terms {
    #[inline(always)]
    pub fn new(words: &[u64]) -> &Terms {
        // SAFETY: the type is a transparent wrapper.
        unsafe { &*(words as *const [u64] as *const Terms) }
    }
}
