//! The seam for short polynomials, whose general arithmetic would cost less than its overhead.

#[cfg(not(bundle))]
mod binary;
mod native;
mod word;

use crate::factor::{Knowledge, Piece};
use crate::ring::{FieldRing, Operations, Polynomial, Terms};
use crate::runtime::Context;

#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    All,
    Linear,
    /// Only whether f is irreducible: if not, the search ends without passing f on.
    Whether,
}

/// Receives each irreducible factor, with its multiplicity.
type Found<'a> = &'a mut dyn FnMut(Polynomial, usize);

fn natively(
    ring: &dyn FieldRing,
    f: &Terms,
    wanted: Wanted,
    context: &Context,
    found: Found,
) -> Option<()> {
    let field = ring.native().filter(|field| ring.len(f) < field.longest)?;
    native::factor(ring, field, f, wanted, context, found).then_some(())
}

/// Pieces of the monic `f` whose factors share their degree and their multiplicity, if a short
/// path serves this ring and length.
pub fn separate(
    ring: &dyn FieldRing,
    f: &Terms,
    multiplicity: usize,
    context: &Context,
) -> Option<Vec<Piece>> {
    #[cfg(not(bundle))]
    if binary::serves(ring, f) {
        return Some(binary::separate(f.words(), multiplicity, ring.facts().settings));
    }
    if let Some(prime) =
        ring.word_prime().filter(|&prime| word::serves(prime, ring.len(f), ring.crossovers()))
    {
        return Some(word::separate(prime, f.words(), multiplicity, ring.facts().settings));
    }
    let mut pieces = Vec::new();
    natively(ring, f, Wanted::All, context, &mut |poly, times| {
        let knowledge = Knowledge::Degree(ring.degree(&poly));
        pieces.push(Piece { poly, multiplicity: times * multiplicity, knowledge });
    })?;
    Some(pieces)
}

/// The linear factors of the monic `f`, with their multiplicities.
pub fn linear_factors(
    ring: &dyn FieldRing,
    f: &Terms,
    context: &Context,
) -> Option<Vec<(Polynomial, usize)>> {
    let mut factors = Vec::new();
    natively(ring, f, Wanted::Linear, context, &mut |factor, times| factors.push((factor, times)))?;
    Some(factors)
}

/// `f` is monic, of degree 2 or more, and x does not divide it.
pub fn is_irreducible(ring: &dyn FieldRing, f: &Terms, context: &Context) -> Option<bool> {
    #[cfg(not(bundle))]
    if binary::serves_test(ring, f) {
        return Some(binary::is_irreducible(f.words(), ring.facts().settings));
    }
    let mut is_whole = false;
    natively(ring, f, Wanted::Whether, context, &mut |factor, _| is_whole = *factor == *f)?;
    Some(is_whole)
}
