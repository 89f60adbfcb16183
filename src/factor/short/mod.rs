//! The seam for short polynomials, whose general arithmetic would cost less than its overhead.

mod word;

use super::Piece;
use crate::ring::{Ring, Terms};

/// Pieces of the monic `f` whose factors share their degree and their multiplicity, if a short
/// path serves this ring and length.
pub fn separate(ring: &dyn Ring, f: &Terms, multiplicity: usize) -> Option<Vec<Piece>> {
    let is_short = ring.len(f) < ring.crossovers().general_factoring;
    let prime = ring.word_prime().filter(|prime| is_short && prime.p > 2)?;
    Some(word::separate(prime, f.words(), multiplicity, ring.facts().settings))
}
