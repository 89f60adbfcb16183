//! Roots with multiplicities. Graeffe's method finds the simple ones where it is the cheaper way.
//! Otherwise only the linear factors, gcd(f, x^q - x), are ever split.

mod graeffe;
pub mod linear;
pub mod sparse;
mod traces;

use super::stages::characters::Wanted;
use super::stages::squarefree;
use super::{Part, Piece};
use crate::ring::{Elem, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Progress, Result, Stage};
use crate::strategy::splitting::graeffe::Known;
use crate::univariate::quotient::Modulus;
use crate::univariate::Gcd;
use graeffe::Search;
use std::sync::Arc;

/// With its multiplicity.
type Root = (Elem, usize);

/// In ascending order. `f` is monic.
pub fn roots(ring: &RingRef, f: &Terms, context: &Context) -> Result<Vec<Root>> {
    let mut roots = Vec::new();
    if let Some((f, _)) = take_cheap_roots(ring, (f, 1), Known::Nothing, &mut roots, context)? {
        for (part, times) in squarefree::decompose(&**ring, &f, context)? {
            if let Some((rest, times)) =
                take_cheap_roots(ring, (&part, times), Known::SquareFree, &mut roots, context)?
            {
                let factors = linear::split(ring, linear_part(ring, rest, context)?, context)?;
                roots.extend(factors.iter().map(|factor| (root_of(ring, factor), times)));
            }
        }
    }
    context.check()?;
    Ok(ascending(ring, roots))
}

/// The roots of these linear factors, in ascending order.
pub fn of_factors(ring: &RingRef, factors: &[Piece]) -> Vec<Root> {
    let root = |factor: &Piece| (root_of(ring, &factor.poly), factor.multiplicity);
    ascending(ring, factors.iter().map(root).collect())
}

fn ascending(ring: &RingRef, mut roots: Vec<Root>) -> Vec<Root> {
    roots.sort_by_cached_key(|(root, _)| ring.index(root));
    roots
}

/// Adds the roots that a shortcut or Graeffe's method finds. Returns the rest, if it may have more.
fn take_cheap_roots(
    ring: &RingRef,
    (f, times): (&Terms, usize),
    known: Known,
    roots: &mut Vec<Root>,
    context: &Context,
) -> Result<Option<Part>> {
    if let Some(factors) = linear::by_shortcut(ring, f, context)? {
        let root = |factor: &Piece| (root_of(ring, &factor.poly), factor.multiplicity * times);
        roots.extend(factors.iter().map(root));
        return Ok(None);
    }
    let (mut f, count, mut simple) = (f.to_poly(), roots.len(), Vec::new());
    let watch = &|share| report(share, count, context);
    watch(0.0);
    let search = Search { ring, context, wanted: Wanted::All, watch };
    let is_complete = search.take_roots(&mut f, known, &mut simple, &mut context.random())?;
    roots.extend(simple.into_iter().map(|root| (root, times)));
    report(if is_complete { 1.0 } else { 0.0 }, roots.len(), context);
    Ok((!is_complete && ring.degree(&f) > 0).then_some((f, times)))
}

/// One root of the monic `f`, if it has any. Multiplicities are never looked at.
pub fn any_root(ring: &RingRef, f: Polynomial, context: &Context) -> Result<Option<Elem>> {
    context.check()?;
    if ring.coeff(&f, 0).is_zero() {
        return Ok(Some(Elem::ZERO));
    }
    if let Some(factors) = linear::by_shortcut(ring, &f, context)? {
        return Ok(factors.first().map(|factor| root_of(ring, &factor.poly)));
    }
    let watch = &|share| report(share, 0, context);
    watch(0.0);
    let search = Search { ring, context, wanted: Wanted::One, watch };
    if let Some(round) = search.plan(&f, Known::SquareFree) {
        let mut found = search.run(&f, &round, &mut context.random())?;
        if found.is_complete || !found.roots.is_empty() {
            return Ok(found.roots.pop());
        }
    }
    let part = if ring.degree(&f) > 0 { linear_part(ring, f, context)? } else { f };
    let factor = (ring.degree(&part) > 0).then(|| linear::any_factor(ring, part, context));
    Ok(factor.transpose()?.map(|factor| root_of(ring, &factor)))
}

/// Of a monic linear factor.
pub fn root_of(ring: &RingRef, factor: &Polynomial) -> Elem {
    ring.neg_elem(&ring.coeff(factor, 0))
}

/// The product of the distinct linear factors of `f`, which is not constant.
fn linear_part(ring: &RingRef, f: Polynomial, context: &Context) -> Result<Polynomial> {
    let modulus = Arc::new(Modulus::new(ring, f));
    let vanishing = ring.sub(&modulus.frobenius_image(context)?, &modulus.x());
    ring.gcd(modulus.poly(), &vanishing, context)
}

fn report(share: f64, factors_found: usize, context: &Context) {
    let (stage, degree_reached) = (Stage::Roots, (100.0 * share) as usize);
    let progress = || Progress { stage, degree_reached, degree_bound: 100, factors_found };
    context.report(progress);
}
