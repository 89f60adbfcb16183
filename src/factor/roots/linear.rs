//! Splitting a product of distinct linear factors, modulo each of which x is a constant.

use super::graeffe::{Found, Search};
use crate::factor::shortcuts::short;
use crate::factor::stages::characters::{split_and_refine, Characters, Wanted};
use crate::ring::{Operations, Polynomial, RingRef};
use crate::runtime::{Context, Result};
use crate::strategy::splitting::graeffe::Known;
use crate::univariate::quotient::Modulus;

/// The factors of the monic `f`. If the context is cancelled, some are still products.
pub fn split(ring: &RingRef, mut f: Polynomial, context: &Context) -> Vec<Polynomial> {
    let mut random = context.random();
    let search = Search { ring, context, wanted: Wanted::All, watch: &|_| () };
    let Found { roots, is_complete } = search.take_roots(&mut f, Known::Split, &mut random);
    let mut factors: Vec<Polynomial> = roots.iter().map(|root| ring.linear(root)).collect();
    if !is_complete && ring.degree(&f) > 0 {
        let characters = Characters::new(ring, 1, ring.degree(&f), context);
        factors.extend(subtree(ring, &characters, f, random.word()));
    }
    factors
}

/// One factor of the monic `f`, which is not constant. Only the smallest piece of a split goes on.
pub fn any_factor(ring: &RingRef, mut f: Polynomial, context: &Context) -> Result<Polynomial> {
    let mut random = context.random();
    let mut characters = Characters::new(ring, 1, ring.degree(&f), context);
    characters.wanted = Wanted::One;
    while ring.degree(&f) > 1 {
        context.check()?;
        let modulus = Modulus::new(ring, f);
        let pieces = characters.separate(&modulus, &modulus.x(), &mut random)?;
        f = pieces.into_iter().min_by_key(|piece| ring.len(piece)).unwrap_or_default();
        if let Some(mut factors) = short::linear_factors(&**ring, &f, context) {
            return context.check().map(|()| factors.swap_remove(0).0);
        }
    }
    Ok(f)
}

fn subtree(ring: &RingRef, characters: &Characters, f: Polynomial, seed: u64) -> Vec<Polynomial> {
    if ring.degree(&f) < 2 {
        return vec![f];
    }
    if let Some(factors) = short::linear_factors(&**ring, &f, characters.context) {
        // Only a forged checkpoint gives an f that does not split, which then stays whole.
        let is_split = factors.len() == ring.degree(&f);
        return if is_split {
            factors.into_iter().map(|factor| factor.0).collect()
        } else {
            vec![f]
        };
    }
    let modulus = Modulus::new(ring, f);
    split_and_refine(
        &modulus,
        (modulus.x(), seed),
        |x, random| characters.separate(&modulus, x, random),
        |piece, _, seed| subtree(ring, characters, piece, seed),
    )
}
