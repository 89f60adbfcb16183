//! A borrowed polynomial.

crate::simd::word_slice! {
    /// What a `Polynomial` and an `Elem` both lend, as `str` is for `String`. The words are in some
    /// ring's own form, and normalised.
    #[derive(Debug, PartialEq, Eq, Hash)]
    pub struct Terms;
}
