//! The orders in which monic polynomials are tried. Default moduli depend on the last two, so
//! they must never change.

use crate::ring::{Elem, FieldRing, Operations, Polynomial};
use crate::runtime::Random;

/// The terms below the leading one, highest first. The last is the constant.
pub type Sparse = Vec<(usize, Elem)>;

/// The largest coefficient in the first round of the sparse order.
const FIRST_HEIGHT: u64 = 16;

/// x^`degree` plus these terms.
pub fn polynomial(ring: &dyn FieldRing, degree: usize, terms: &Sparse) -> Polynomial {
    let mut f = ring.monomial(degree);
    terms.iter().for_each(|(exponent, c)| ring.add_at(&mut f, c, *exponent));
    f
}

pub fn random(
    ring: &dyn FieldRing,
    degree: usize,
    mut random: Random,
) -> impl Iterator<Item = Polynomial> + Send + '_ {
    std::iter::repeat_with(move || {
        ring.add(&ring.monomial(degree), &ring.random(degree, &mut random))
    })
}

/// x^n - c_1 x^(n-1) + c_2 x^(n-2) - ..., in lexicographic order of the c_i. `norm` fixes c_n.
pub fn conway(
    ring: &dyn FieldRing,
    degree: usize,
    norm: Option<Elem>,
) -> impl Iterator<Item = Polynomial> + Send + '_ {
    let p = ring.order().to_u64().unwrap_or(u64::MAX);
    let free = degree - usize::from(norm.is_some());
    tuples(free, p).map(move |digits| {
        let digits = digits.into_iter().map(|digit| ring.integer(digit)).chain(norm.clone());
        let signed =
            digits.enumerate().map(|(i, c)| if i % 2 == 0 { ring.neg_elem(&c) } else { c });
        let descending: Vec<Elem> = std::iter::once(ring.one().clone()).chain(signed).collect();
        ring.collect(&mut descending.into_iter().rev())
    })
}

/// By the number of terms, from three up; then by the largest coefficient, up to 16; then by the
/// exponents, highest first; then by the coefficients, highest first. Further rounds double the 16.
pub fn sparse(ring: &dyn FieldRing, degree: usize) -> impl Iterator<Item = Sparse> + Send + '_ {
    let largest = ring.order().to_u64().map_or(u64::MAX, |q| q - 1);
    let rounds = (0..60).map(|round| {
        if round == 0 {
            (1, FIRST_HEIGHT)
        } else {
            ((FIRST_HEIGHT << (round - 1)) + 1, FIRST_HEIGHT << round)
        }
    });
    // Over GF(2), an even number of terms makes 1 a root.
    let inner_counts =
        move || (usize::from(degree > 1)..degree).step_by(if largest == 1 { 2 } else { 1 });
    let shapes = rounds.flat_map(move |(low, high)| {
        inner_counts()
            .flat_map(move |inner| (low..=high.min(largest)).map(move |height| (inner, height)))
    });
    shapes.flat_map(move |(inner, height)| {
        exponent_sets(inner, degree).flat_map(move |exponents| {
            tuples(inner + 1, height).filter(move |digits| digits.contains(&(height - 1))).map(
                move |digits| {
                    let coefficients =
                        digits.into_iter().map(|digit| ring.element(&(digit + 1).into()));
                    exponents.iter().rev().copied().chain([0]).zip(coefficients).collect()
                },
            )
        })
    })
}

/// All lists of `len` digits below `base`, in lexicographic order.
fn tuples(len: usize, base: u64) -> impl Iterator<Item = Vec<u64>> {
    std::iter::successors(Some(vec![0; len]), move |digits| {
        let (place, mut next) =
            (digits.iter().rposition(|&digit| digit + 1 < base)?, digits.clone());
        next[place] += 1;
        next[place + 1..].fill(0);
        Some(next)
    })
}

/// All ascending lists of `count` exponents between 0 and `degree`, ordered by their highest.
fn exponent_sets(count: usize, degree: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some((1..=count).collect::<Vec<_>>()), move |set| {
        let place = (0..count).find(|&i| set[i] + 1 < set.get(i + 1).copied().unwrap_or(degree))?;
        Some((1..=place).chain([set[place] + 1]).chain(set[place + 1..].iter().copied()).collect())
    })
}
