//! Many short polynomials of one degree. Much of the work on each is x^p, which takes the same steps
//! for all of them. So they take those steps together, and the shortcuts go on from there.

use super::{Goal, Question};
use crate::factor::{Knowledge, Piece};
use crate::kernels::batch::{frobenius_images, width, PRIME_LIMIT};
use crate::ring::{Operations, Polynomial, RingRef};
use crate::runtime::{Context, Result};
use crate::strategy::batch::{fills_lanes, lanes_pay};

/// How many polynomials of this degree share the lanes, if that pays.
pub fn lanes(ring: &RingRef, degree: usize) -> Option<usize> {
    let p = ring.word_prime()?.p;
    let pays = p < PRIME_LIMIT && lanes_pay(p, degree, ring.crossovers());
    pays.then(|| width(ring.facts().settings.backend))
}

/// Whether these many of one degree are better answered together.
pub fn serves(ring: &RingRef, degree: usize, count: usize) -> bool {
    lanes(ring, degree).is_some_and(|width| fills_lanes(count, width))
}

/// For each of the monic `polys`, which it `serves`, the irreducible pieces that the `goal` asks
/// for. None is for one that the shortcuts do not finish.
pub fn answers(
    ring: &RingRef,
    polys: &[Polynomial],
    goal: Goal,
    context: &Context,
) -> Result<Vec<Option<Vec<Piece>>>> {
    let prime = ring.word_prime().expect("only word primes are served");
    let moduli: Vec<&[u64]> = polys.iter().map(|f| f.words()).collect();
    let images = frobenius_images(ring.facts().settings.backend, prime, &moduli);
    let is_factor = |piece: &Piece| piece.knowledge == Knowledge::Degree(ring.degree(&piece.poly));
    let answer = |(f, image): (&Polynomial, &[u64])| {
        if matches!(goal, Goal::Irreducibility(_)) && f.words()[0] == 0 {
            return Ok(Some(Vec::new()));
        }
        let pieces = Question { ring, f, goal, image: Some(image), context }.by_shortcut()?;
        Ok(pieces.filter(|pieces| pieces.iter().all(is_factor)))
    };
    polys.iter().zip(images.chunks_exact(ring.degree(&polys[0]))).map(answer).collect()
}
