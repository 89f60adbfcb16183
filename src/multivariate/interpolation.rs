//! Zippel's interpolation: one more variable for a polynomial whose monomials so far are known.
//!
//! The coefficient of x^i y^l is taken to have only the monomials that the coefficient of x^i had. If
//! those have the values m_t at a point, its images at the powers of that point are the sums of
//! c_t m_t^j. Their series in 1 / z is N / M, for M the product of the z - m_t, and c_t = N(m_t) / M'(m_t).

use super::images::Sequences;
use super::plane::{Plane, Rows};
use super::Multi;
use crate::ring::runs::{Run, Runs};
use crate::ring::{Elem, Operations, Polynomial};
use crate::runtime::parallel;
use crate::univariate::ProductTree;
use std::ops::Range;

/// The places of the terms with each power of x.
fn coefficients(f: &Multi) -> Vec<Range<usize>> {
    let exponents: Vec<usize> = f.column(0).collect();
    let lens = exponents.chunk_by(usize::eq).map(<[usize]>::len);
    lens.scan(0, |end, len| Some(std::mem::replace(end, *end + len)..*end)).collect()
}

/// The most terms that one power of x has.
pub fn images_needed(f: &Multi) -> usize {
    coefficients(f).iter().map(Range::len).max().unwrap_or(0)
}

/// Whether the `values` of the monomials of `f` differ within each power of x.
pub fn are_distinct(runs: &Runs, f: &Multi, values: &Run) -> bool {
    coefficients(f).into_iter().all(|places| {
        let mut words: Vec<&[u64]> = places.map(|place| runs.words(values, place)).collect();
        words.sort_unstable();
        words.windows(2).all(|pair| pair[0] != pair[1])
    })
}

/// `known`, whose monomials have these `values`, with the `variable` that is y in its `images`.
pub fn interpolate(
    (plane, runs): (Plane, &Runs),
    (known, values): (&Multi, &Run),
    variable: usize,
    images: &Sequences,
) -> Multi {
    let coefficient = |places: Range<usize>| {
        let degree = known.monomial(places.start)[0] as usize;
        let own =
            (0..images.grid.height).rev().map(|y| (y, images.of_cell(degree, y, places.len())));
        let (exponents, own): (Vec<usize>, Rows) = own.filter(|s| !s.1.is_zero()).unzip();
        let solutions = solve((plane, runs), &runs.pick(values, places.clone()), &own);
        let (mut terms, mut monomial) = (Multi::zero(known.arity()), Vec::new());
        for (t, place) in places.enumerate() {
            known.monomial(place).clone_into(&mut monomial);
            for (&exponent, solution) in exponents.iter().zip(&solutions) {
                monomial[variable] = exponent as u32;
                terms.push(&monomial, runs.get(solution, t));
            }
        }
        terms
    };
    let (work, mut all) =
        (plane.ring.product_work(images.grid.len() as f64, images.len), Multi::zero(known.arity()));
    parallel::map_items(work, coefficients(known), coefficient)
        .into_iter()
        .for_each(|part| all.append(part));
    all
}

/// For each of the `sequences`, the weights of the distinct `nodes` whose power sums it lists.
fn solve((plane, runs): (Plane, &Runs), nodes: &Run, sequences: &[Polynomial]) -> Vec<Run> {
    let (ring, count) = (plane.ring, runs.len(nodes));
    if count == 1 {
        return sequences.iter().map(|sequence| runs.load(&[ring.coeff(sequence, 0)])).collect();
    }
    let points: Vec<Elem> = (0..count).map(|t| runs.get(nodes, t)).collect();
    let tree = ProductTree::of_points(ring, &points);
    let numerator = |sequence: &Polynomial| {
        ring.mul_window(tree.product(), &ring.reverse(sequence, count), count..2 * count)
    };
    let polys: Rows = [ring.derivative(tree.product())]
        .into_iter()
        .chain(sequences.iter().map(numerator))
        .collect();
    let by_tree = || polys.iter().map(|f| runs.load(&tree.evaluate(ring, f))).collect();
    let values = runs.values(&polys, nodes).unwrap_or_else(by_tree);
    let inverses = runs.inverses(ring, &values[0]);
    values[1..].iter().map(|row| runs.mul(row, &inverses)).collect()
}
