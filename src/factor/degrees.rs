//! The stages by degree as calls of their own, which check what the pipeline would know.

use super::shortcuts::{Goal, Question};
use super::stages::{distinct_degree, equal_degree, KnownSteps, Rest};
use super::{Knowledge, Part, Piece};
use crate::ring::{Operations, Polynomial, RingRef};
use crate::runtime::{Context, Error, Result};
use crate::univariate::quotient::Modulus;
use crate::univariate::Gcd;
use std::collections::BTreeMap;

/// For each degree of its factors, ascending, their product. `f` is monic.
pub fn by_degree(ring: &RingRef, f: Polynomial, context: &Context) -> Result<Vec<Part>> {
    if ring.degree(&f) == 0 {
        return Ok(Vec::new());
    }
    context.check()?;
    let question = Question { ring, f: &f, goal: Goal::Degrees, image: None, context };
    let Some(pieces) = question.by_shortcut()? else {
        return separate(ring, f, usize::MAX, context);
    };
    let mut by_degree = BTreeMap::<usize, Vec<Polynomial>>::new();
    for Piece { poly, multiplicity, knowledge } in pieces {
        let (1, Knowledge::Degree(degree)) = (multiplicity, knowledge) else {
            return Err(not_square_free());
        };
        by_degree.entry(degree).or_default().push(poly);
    }
    Ok(by_degree.into_iter().map(|(degree, pieces)| (ring.product(&pieces), degree)).collect())
}

/// The factors of the monic `f` in ascending order, if they are distinct and all of this degree.
pub fn of_degree(
    ring: &RingRef,
    f: Polynomial,
    degree: usize,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    if ring.degree(&f) == 0 {
        return Ok(Vec::new());
    }
    if separate(ring, f.clone(), degree, context)? != [(f.clone(), degree)] {
        return Err(Error::invalid(format!("not every factor has degree {degree}")));
    }
    let mut factors = equal_degree::split(ring, f, degree, &Polynomial::ZERO, context)?;
    factors.sort_by(|a, b| ring.compare(a, b));
    Ok(factors)
}

/// The parts of `f`, which is not constant, at least up to the degree `limit`.
fn separate(ring: &RingRef, f: Polynomial, limit: usize, context: &Context) -> Result<Vec<Part>> {
    if ring.degree(&ring.gcd(&f, &ring.derivative(&f), context)?) > 0 {
        return Err(not_square_free());
    }
    let (known, mut parts) =
        (KnownSteps::first(Modulus::new(ring, f.clone()), context)?, Vec::new());
    let rest = Rest::new(&**ring, f, (0, limit), context, &mut parts);
    distinct_degree::separate(rest, known, context)?;
    parts.sort_by_key(|&(_, degree)| degree);
    Ok(parts)
}

fn not_square_free() -> Error {
    Error::invalid("the polynomial is not square-free; take its square-free parts first")
}
