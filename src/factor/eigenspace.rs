//! The part of a vector in one eigenspace of a matrix, by Krylov's method.

use super::roots::any_root;
use crate::ring::{Elem, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Result};
use crate::univariate::span::Span;
use crate::univariate::Division;

pub struct Eigenvector {
    pub vector: Polynomial,
    pub value: Elem,
}

/// The component of `start`, which is not zero, for one eigenvalue of the map that combines these
/// `rows`. None if that eigenvalue is not a simple root of its minimal polynomial, or there is none.
pub fn component(
    ring: &RingRef,
    rows: &[Polynomial],
    start: &Terms,
    context: &Context,
) -> Result<Option<Eigenvector>> {
    let (mut span, mut images) = (Span::new(&**ring), vec![start.to_poly()]);
    let minimal = loop {
        context.check()?;
        let last = &images[images.len() - 1];
        match span.push(last) {
            Some(relation) => break relation,
            None => images.push(ring.combination(rows, last)),
        }
    };
    let Some(value) = any_root(ring, minimal.clone(), context)? else { return Ok(None) };
    // This vanishes at every other eigenvalue.
    let others = ring.quotient(&minimal, &ring.linear(&value));
    let scale = Some(ring.evaluate(&others, &value)).filter(|scale| !scale.is_zero());
    let weights = scale.map(|scale| ring.mul(&others, &ring.invert(&scale)));
    Ok(weights.map(|weights| Eigenvector { vector: ring.combination(&images, &weights), value }))
}
