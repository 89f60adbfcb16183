//! The seam for short polynomials, whose general arithmetic would cost less than its overhead.

#[cfg(not(bundle))]
mod binary;
mod word;

use super::Piece;
use crate::ring::{Ring, Terms};

/// Pieces of the monic `f` whose factors share their degree and their multiplicity, if a short
/// path serves this ring and length.
pub fn separate(ring: &dyn Ring, f: &Terms, multiplicity: usize) -> Option<Vec<Piece>> {
    #[cfg(not(bundle))]
    if binary::serves(ring, f) {
        return Some(binary::separate(f.words(), multiplicity, ring.facts().settings));
    }
    let is_short = ring.len(f) < ring.crossovers().general_factoring;
    let prime = ring.word_prime().filter(|prime| is_short && prime.p > 2)?;
    Some(word::separate(prime, f.words(), multiplicity, ring.facts().settings))
}

/// Whether `f` is irreducible, if a short path serves this ring and length. Its degree is 2 or
/// more, and x does not divide it.
pub fn is_irreducible(ring: &dyn Ring, f: &Terms) -> Option<bool> {
    #[cfg(not(bundle))]
    if binary::serves_test(ring, f) {
        return Some(binary::is_irreducible(f.words(), ring.facts().settings));
    }
    None
}
