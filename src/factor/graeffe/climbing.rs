//! A few roots without a tangent, which would take almost half of each step.
//!
//! The polynomial from before each step is kept. If a step of order r led from A to one with the
//! root b, the roots of A that became b are those of gcd(A, x^r - b): one pass over A finds them.

use super::{evaluation, Found, Fraction, Search, Wanted};
use crate::error::Result;
use crate::factor::linear;
use crate::factor::roots::root_of;
use crate::parallel;
use crate::ring::{Elem, Polynomial, Terms};
use crate::strategy::splitting::graeffe::{Ending, Round};

/// None if the round does not climb, or there are more roots than it allows.
pub fn roots(search: &Search, f: &Terms, round: &Round) -> Result<Option<Found>> {
    let (Ending::Evaluation(blocks), most @ 1..) = (&round.ending, round.most_climbed) else {
        return Ok(None);
    };
    let (ring, mut levels) = (&**search.ring, Vec::new());
    let limit = if search.wanted == Wanted::One { 1 } else { most + 1 };
    let bare = Fraction { numerator: Polynomial::ZERO, denominator: f.to_poly() };
    let last = search.descend(bare, round, &mut |a| levels.push(a))?.denominator;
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
    let (count, derivative) = (roots.len(), ring.above(&ring.euler_derivative(f), 1));
    roots.retain(|root| !ring.modulo_binomial(&derivative, 1, root).is_zero());
    Ok(Some(Found { is_complete: roots.len() == count, roots }))
}

/// The roots of `a` whose power `order` is `b`. The field has all that x^order - b has.
fn preimages(search: &Search, a: &Terms, order: usize, b: &Elem) -> Result<Vec<Elem>> {
    let (ring, context) = (search.ring, search.context);
    let binomial = ring.sub(&ring.monomial(order), b);
    let common = ring.gcd(&binomial, &ring.modulo_binomial(a, order, b), context)?;
    let factors = linear::split(ring, common, context);
    context.check().map(|()| factors.iter().map(|factor| root_of(ring, factor)).collect())
}
