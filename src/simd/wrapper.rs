//! A slice of words under another name. Deriving the cast would make every user compile a parser.

/// Declares the type, and the cast to it. Its words are open to the parent of the calling module.
macro_rules! word_slice {
    ($(#[$attribute:meta])* pub struct $name:ident;) => {
        $(#[$attribute])*
        #[repr(transparent)]
        pub struct $name(pub(super) [u64]);

        impl $name {
            #[inline(always)]
            #[allow(unsafe_code)]
            pub fn new(words: &[u64]) -> &$name {
                // SAFETY: the type is a transparent wrapper of such a slice.
                unsafe { &*(words as *const [u64] as *const $name) }
            }
        }
    };
}
pub(crate) use word_slice;
