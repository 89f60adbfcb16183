//! Square-free decomposition in characteristic p.
//!
//! Yun's algorithm sees multiplicities only modulo p. What it leaves is a p-th power, whose root
//! is decomposed in turn; gcds between the two lists then give each factor's whole multiplicity.

use crate::ring::{FieldOperations, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::univariate::{Division, Gcd};

/// Coprime square-free parts of the monic `f`, with their multiplicities in ascending order.
pub fn decompose(
    ring: &dyn FieldRing,
    f: &Terms,
    context: &Context,
) -> Result<Vec<(Polynomial, usize)>> {
    let mut parts = by_multiplicity_modulo_p(ring, f, context)?;
    let explained: usize =
        parts.iter().map(|(part, multiplicity)| ring.degree(part) * multiplicity).sum();
    let p = match ring.facts().characteristic.to_usize() {
        Some(p) if explained < ring.degree(f) => p,
        _ => return Ok(parts),
    };
    let powers: Vec<Polynomial> =
        parts.iter().map(|(part, multiplicity)| ring.pow(part, *multiplicity)).collect();
    let root = ring.inseparable_root(&ring.quotient(f, &ring.product(&powers)), p);
    let mut merged = Vec::new();
    for (mut deep, times) in decompose(ring, &root, context)? {
        for (part, multiplicity) in &mut parts {
            let common = ring.gcd(part, &deep, context)?;
            if ring.degree(&common) > 0 {
                (*part, deep) = (ring.quotient(part, &common), ring.quotient(&deep, &common));
                merged.push((common, *multiplicity + p * times));
            }
        }
        merged.push((deep, p * times));
    }
    merged.extend(parts);
    merged.retain(|(part, _)| ring.degree(part) > 0);
    merged.sort_by_key(|&(_, multiplicity)| multiplicity);
    Ok(merged)
}

fn by_multiplicity_modulo_p(
    ring: &dyn FieldRing,
    f: &Terms,
    context: &Context,
) -> Result<Vec<(Polynomial, usize)>> {
    let derivative = ring.derivative(f);
    let repeated = ring.gcd(f, &derivative, context)?;
    if ring.degree(&repeated) == 0 && ring.degree(f) > 0 {
        return Ok(vec![(f.to_poly(), 1)]);
    }
    // weighted / remaining is the sum of (multiplicity - steps so far) g' / g over the factors g.
    let (mut remaining, mut weighted) =
        (ring.quotient(f, &repeated), ring.quotient(&derivative, &repeated));
    let (mut parts, mut multiplicity) = (Vec::new(), 0);
    while ring.degree(&remaining) > 0 {
        multiplicity += 1;
        ring.sub_at(&mut weighted, &ring.derivative(&remaining), 0);
        let part = ring.gcd(&remaining, &weighted, context)?;
        if ring.degree(&part) > 0 {
            (remaining, weighted) =
                (ring.quotient(&remaining, &part), ring.quotient(&weighted, &part));
            parts.push((part, multiplicity));
        }
    }
    Ok(parts)
}
