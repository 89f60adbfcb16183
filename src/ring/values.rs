//! Polynomials and elements, as words whose meaning their ring alone knows.
//!
//! They are always normalised, so zero has no words and equal polynomials have equal words. An
//! element has the words of the constant polynomial.

use super::Terms;
use std::ops::Deref;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial(pub(super) Vec<u64>);

impl Polynomial {
    pub const ZERO: Polynomial = Polynomial(Vec::new());

    /// `words` are in some ring's own form, and normalised.
    #[inline]
    pub fn from_words(words: Vec<u64>) -> Polynomial {
        Polynomial(words)
    }

    /// The words of memory that it holds.
    pub fn capacity(&self) -> usize {
        self.0.capacity()
    }
}

impl Deref for Polynomial {
    type Target = Terms;
    #[inline(always)]
    fn deref(&self) -> &Terms {
        Terms::new(&self.0)
    }
}

impl Terms {
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub fn to_poly(&self) -> Polynomial {
        Polynomial(self.0.to_vec())
    }

    /// For code that knows the ring's form.
    #[inline(always)]
    pub fn words(&self) -> &[u64] {
        &self.0
    }
}

pub fn borrowed(polys: &[Polynomial]) -> Vec<&Terms> {
    polys.iter().map(|poly| &**poly).collect()
}

/// A field element. One word needs no allocation.
#[derive(Clone, Debug)]
pub enum Elem {
    Word(u64),
    Many(Polynomial),
}

impl Elem {
    pub const ZERO: Elem = Elem::Word(0);

    #[inline]
    pub fn new(words: &[u64]) -> Elem {
        match words {
            [word] => Elem::Word(*word),
            _ if words.iter().all(|&word| word == 0) => Elem::ZERO,
            _ => Elem::Many(Polynomial(words.to_vec())),
        }
    }

    /// The only word of an element that has at most one.
    #[inline]
    pub fn word(&self) -> u64 {
        match self {
            Elem::Word(word) => *word,
            Elem::Many(poly) => poly.0.first().copied().unwrap_or(0),
        }
    }
}

impl Deref for Elem {
    type Target = Terms;
    #[inline]
    fn deref(&self) -> &Terms {
        match self {
            Elem::Word(0) => Terms::new(&[]),
            Elem::Word(word) => Terms::new(std::slice::from_ref(word)),
            Elem::Many(poly) => poly,
        }
    }
}

impl PartialEq for Elem {
    #[inline]
    fn eq(&self, other: &Elem) -> bool {
        self.words().iter().eq(other.words())
    }
}
