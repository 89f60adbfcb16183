//! A few roots without a tangent, which would take almost half of each step.
//!
//! The polynomial from before each step is kept. If a step of order r led from A to one with the
//! root b, the roots of A that became b are those of gcd(A, x^r - b): one pass over A finds them.
//! With many roots all that would be in vain, so a sample of the group is looked at early on.

use super::{evaluation, Found, Fraction, Search, Wanted};
use crate::factor::roots::{linear, root_of};
use crate::ring::weights::{euler_derivative, modulo_binomial};
use crate::ring::{Elem, Operations, Polynomial, Terms};
use crate::runtime::{parallel, Random, Result};
use crate::strategy::splitting::graeffe::{Ending, Known, Round};
use crate::univariate::Gcd;

/// None if the round does not climb, or there are more roots than it allows. If there seem to be
/// very many, a round for a split polynomial takes over.
pub fn roots(
    search: &Search,
    f: &Terms,
    round: &Round,
    random: &mut Random,
) -> Result<Option<Found>> {
    let (Ending::Evaluation(blocks), most @ 1..) = (&round.ending, round.most_climbed) else {
        return Ok(None);
    };
    let ring = &**search.ring;
    let Some(mut levels) = descend(search, f, round)? else {
        let crowded = search.plan(f, Known::Split);
        return crowded.map(|round| search.run(f, &round, random)).transpose();
    };
    let last = levels.pop().expect("f is a level");
    let limit = if search.wanted == Wanted::One { 1 } else { most + 1 };
    let ending = Search { watch: &|share| (search.watch)(round.share_in_ending(share)), ..*search };
    let mut roots = evaluation::points(&ending, &last, blocks, limit)?;

    let work = ring.product_work(1.0, ring.len(f));
    for (a, step) in levels.into_iter().zip(&round.steps).rev() {
        if roots.len() > most {
            break;
        }
        let above =
            parallel::try_map(work, roots.len(), |i| preimages(search, &a, step.order, &roots[i]))?;
        roots = above.into_iter().flatten().take(limit).collect();
    }
    if roots.len() > most {
        return Ok(None);
    }
    roots.extend(ring.coeff(f, 0).is_zero().then_some(Elem::ZERO));
    if search.wanted == Wanted::One {
        return Ok(Some(Found { is_complete: roots.is_empty(), roots }));
    }
    let (count, derivative) = (roots.len(), ring.above(&euler_derivative(ring, f), 1));
    roots.retain(|root| !modulo_binomial(ring, &derivative, 1, root).is_zero());
    Ok(Some(Found { is_complete: roots.len() == count, roots }))
}

/// `f` and its image after each step, unless a sample shows it to be crowded with roots.
fn descend(search: &Search, f: &Terms, round: &Round) -> Result<Option<Vec<Polynomial>>> {
    let sample = round.sample(search.ring.degree(f)).filter(|_| search.wanted == Wanted::All);
    let mut bare = Fraction { numerator: Polynomial::ZERO, denominator: f.to_poly() };
    let mut levels = Vec::new();
    for index in 0..round.steps.len() {
        if let Some((_, subgroup)) = sample.as_ref().filter(|(taken, _)| *taken == index) {
            // Two roots there are no sign, since 1 and -1 are common ones.
            let unwatched = Search { watch: &|_| (), ..*search };
            if evaluation::points(&unwatched, &bare.denominator, subgroup, 3)?.len() > 2 {
                return Ok(None);
            }
        }
        let raised = search.step(&bare, round, index)?;
        levels.push(std::mem::replace(&mut bare, raised).denominator);
    }
    levels.push(bare.denominator);
    Ok(Some(levels))
}

/// The roots of `a` whose power `order` is `b`. The field has all that x^order - b has.
fn preimages(search: &Search, a: &Terms, order: usize, b: &Elem) -> Result<Vec<Elem>> {
    let (ring, context) = (search.ring, search.context);
    let binomial = ring.sub(&ring.monomial(order), b);
    let common = ring.gcd(&binomial, &modulo_binomial(&**ring, a, order, b), context)?;
    Ok(linear::split(ring, common, context)?.iter().map(|factor| root_of(ring, factor)).collect())
}
