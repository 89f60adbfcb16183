//! The roots of a sparse polynomial of any degree. At a unit, exponents count only modulo q - 1.

use crate::ring::{Elem, FieldOperations, FieldRing, Operations, RingRef};
use crate::runtime::{interrupt, limits, parallel, Context, Error, Natural, Result};
use crate::strategy::tuning;
use crate::univariate::sparse::Sparse;
use std::collections::BTreeMap;

/// With their multiplicities, in ascending order. `f` is not zero.
pub fn roots(ring: &RingRef, f: &Sparse, context: &Context) -> Result<Vec<(Elem, Natural)>> {
    let lowest = &f.terms()[0].0;
    let mut roots = Vec::from_iter((!lowest.is_zero()).then(|| (Elem::ZERO, lowest.clone())));
    let units = unit_roots(ring, f, context)?;
    let slope = folded(&**ring, &f.weighted(&**ring));
    for root in units {
        context.check()?;
        let at_root = |f: &Sparse| {
            let term = |(e, c): &(Natural, Elem)| {
                (e.clone(), ring.mul_elems(c, &power(&**ring, &root, e)))
            };
            f.terms().iter().map(term).collect::<Vec<_>>()
        };
        let times = match total(&**ring, &at_root(&slope)).is_zero() {
            true => lowest_term_at_one(ring, at_root(f), 0)?.0,
            false => 1.into(),
        };
        roots.push((root, times));
    }
    Ok(roots)
}

/// In ascending order.
fn unit_roots(ring: &RingRef, f: &Sparse, context: &Context) -> Result<Vec<Elem>> {
    let (mut short, one) = (folded(&**ring, f), ring.one().clone());
    if short.degree().is_none() {
        let terms = vec![(0.into(), ring.neg_elem(&one)), (ring.order().sub(&1.into()), one)];
        short = Sparse::new(&**ring, terms);
    }
    let degree = short.saturated_degree();
    Error::check_limit("the degree, with exponents modulo q - 1", degree, limits::DEGREE)?;
    ring.check_degree(degree)?;
    context.run(ring.working_bytes(degree + 1), |context| {
        let (f, work) =
            (ring.monic(short.expand(&**ring)), ring.product_work(tuning::LONGEST_FORK, degree));
        let roots = parallel::enter(work, || super::roots(ring, &f, context))?;
        Ok(roots.into_iter().map(|(root, _)| root).collect())
    })
}

/// The shortest polynomial that a power of x times `f` is at every unit. Its exponents start after
/// the widest gap among theirs modulo q - 1.
fn folded(ring: &dyn FieldRing, f: &Sparse) -> Sparse {
    let period = ring.order().sub(&1.into());
    let moved = |f: &Sparse, shift: &Natural| {
        interrupt::poll(f.terms().len());
        Sparse::new(
            ring,
            f.terms().iter().map(|(e, c)| (e.add(shift).rem(&period), c.clone())).collect(),
        )
    };
    let reduced = moved(f, &Natural::default());
    let exponents: Vec<&Natural> = reduced.terms().iter().map(|term| &term.0).collect();
    let gap_below = |&i: &usize| match i {
        0 => exponents[0].add(&period).sub(exponents[exponents.len() - 1]),
        _ => exponents[i].sub(exponents[i - 1]),
    };
    match (0..exponents.len()).max_by_key(gap_below) {
        Some(first) => moved(&reduced, &period.sub(exponents[first])),
        None => reduced,
    }
}

fn power(ring: &dyn FieldRing, unit: &Elem, exponent: &Natural) -> Elem {
    interrupt::poll(exponent.bits());
    ring.pow_elem(unit, &exponent.rem(&ring.order().sub(&1.into())))
}

fn total(ring: &dyn FieldRing, terms: &[(Natural, Elem)]) -> Elem {
    terms.iter().fold(Elem::ZERO, |sum, term| ring.add_elems(&sum, &term.1))
}

/// The first term c (y - 1)^v of the sum of these `terms`, as v and c. Their exponents ascend.
///
/// The sum is that of the y^r g_r(y^p) over r below p, and y^p - 1 is (y - 1)^p. So only the g_r with
/// the least v count. Their first terms, times y^r, sum to a polynomial of degree below p.
fn lowest_term_at_one(
    ring: &RingRef,
    terms: Vec<(Natural, Elem)>,
    depth: usize,
) -> Result<(Natural, Elem)> {
    let (p, value) = (&ring.facts().characteristic, total(&**ring, &terms));
    if !value.is_zero() {
        return Ok((0.into(), value));
    }
    Error::check_limit("the depth of cancellation at a root", depth, limits::NESTING)?;
    // Dividing by a power of y changes no first term, and neither does a p-th root in y.
    let gaps: Vec<Natural> = terms.iter().map(|term| term.0.sub(&terms[0].0)).collect();
    let scale = p.pow(gaps[1..].iter().map(|gap| gap.remove(p).0).min().unwrap_or(0));
    let mut classes = BTreeMap::<Natural, Vec<_>>::new();
    for (gap, (_, c)) in gaps.iter().zip(terms) {
        interrupt::poll(gap.bits());
        let exponent = gap.div(&scale);
        classes.entry(exponent.rem(p)).or_default().push((exponent.div(p), c));
    }
    if classes.values().any(|class| !total(&**ring, class).is_zero()) {
        classes.retain(|_, class| !total(&**ring, class).is_zero());
    }
    let first = |(r, class)| Ok((r, lowest_term_at_one(ring, class, depth + 1)?));
    let firsts = classes.into_iter().map(first).collect::<Result<Vec<_>>>()?;
    let least = firsts.iter().map(|first| first.1 .0.clone()).min().unwrap_or_default();
    let leading = firsts.into_iter().filter(|first| first.1 .0 == least).map(|(r, (_, c))| (r, c));
    let (order, c) = by_derivatives(&**ring, leading.collect());
    Ok((least.mul(p).add(&order.into()).mul(&scale), c))
}

/// The same where the exponents are below p. The j-th Hasse derivative at 1 weighs the term of y^r by
/// r choose j, and one of the first few is not zero.
fn by_derivatives(ring: &dyn FieldRing, mut terms: Vec<(Natural, Elem)>) -> (u64, Elem) {
    let mut order = 0;
    while total(ring, &terms).is_zero() {
        interrupt::poll(terms.len());
        let (below, inverse) = (ring.integer(order), ring.invert(&ring.integer(order + 1)));
        for (r, c) in &mut terms {
            *c = ring
                .mul_elems(&ring.mul_elems(c, &ring.sub_elems(&ring.element(r), &below)), &inverse);
        }
        order += 1;
    }
    (order, total(ring, &terms))
}
