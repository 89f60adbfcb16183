//! Splitting a product of distinct linear factors, modulo each of which x is a constant.

use super::graeffe::Search;
use super::traces;
use crate::factor::shortcuts::{Goal, Question};
use crate::factor::stages::characters::{split_and_refine, Characters, Wanted};
use crate::factor::{joined, Piece, Splitting, Unfinished};
use crate::ring::{Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Random, Result};
use crate::strategy::splitting::graeffe::Known;
use crate::strategy::splitting::shared_traces;
use crate::univariate::quotient::Modulus;

/// The factors of the monic `f`.
pub fn split(ring: &RingRef, mut f: Polynomial, context: &Context) -> Splitting {
    let (mut roots, mut random) = (Vec::new(), context.random());
    let search = Search { ring, context, wanted: Wanted::All, watch: &|_| () };
    let rest = match search.take_roots(&mut f, Known::Split, &mut roots, &mut random) {
        Ok(is_complete) if is_complete || ring.degree(&f) == 0 => Ok(Vec::new()),
        Ok(_) => {
            subtree(ring, &Characters::new(ring, 1, ring.degree(&f), context), f, random.word())
        }
        Err(cause) => Err(Unfinished::whole(f, cause)),
    };
    joined([Ok(roots.iter().map(|root| ring.linear(root)).collect()), rest])
}

/// The linear factors of the monic `f` with their multiplicities, if a shortcut finds them.
pub fn by_shortcut(ring: &RingRef, f: &Terms, context: &Context) -> Result<Option<Vec<Piece>>> {
    Question { ring, f, goal: Goal::Roots, image: None, context }.by_shortcut()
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
        if let Some(mut factors) = by_shortcut(ring, &f, context)? {
            return Ok(factors.swap_remove(0).poly);
        }
    }
    Ok(f)
}

fn subtree(ring: &RingRef, characters: &Characters, f: Polynomial, seed: u64) -> Splitting {
    if ring.degree(&f) < 2 {
        return Ok(vec![f]);
    }
    match by_shortcut(ring, &f, characters.context) {
        Ok(None) => {}
        Ok(Some(factors)) if factors.len() == ring.degree(&f) => {
            return Ok(factors.into_iter().map(|factor| factor.poly).collect())
        }
        Ok(Some(_)) => return Err(Unfinished::forged(f)),
        Err(cause) => return Err(Unfinished::whole(f, cause)),
    }
    let modulus = Modulus::new(ring, f);
    let (k, budget) = (ring.facts().degree, characters.context.budget());
    if let Some(count) =
        shared_traces(&modulus.costs, k, budget).filter(|_| ring.is_characteristic_two())
    {
        return by_traces(ring, characters, modulus, count, seed);
    }
    by_characters(ring, characters, &modulus, seed)
}

fn by_characters(
    ring: &RingRef,
    characters: &Characters,
    modulus: &Modulus,
    seed: u64,
) -> Splitting {
    split_and_refine(
        modulus,
        (modulus.x(), seed),
        |x, random| characters.separate(modulus, x, random),
        |piece, _, seed| subtree(ring, characters, piece, seed),
    )
}

fn by_traces(
    ring: &RingRef,
    characters: &Characters,
    modulus: Modulus,
    count: usize,
    seed: u64,
) -> Splitting {
    let (context, mut random, f) = (characters.context, Random::new(seed), modulus.poly());
    let traces = traces::random_traces(&modulus, count, &mut random, context)
        .map_err(|cause| Unfinished::whole(f.clone(), cause))?;
    let (seed, least) = (random.word(), ring.crossovers().shared_traces);
    let finish = |piece: Polynomial| match piece == *f {
        // The characters tell whether it splits at all.
        true => by_characters(ring, characters, &modulus, seed),
        false => subtree(ring, characters, piece, seed),
    };
    traces::split(ring, (f.clone(), &traces), least, &finish, context)
}
