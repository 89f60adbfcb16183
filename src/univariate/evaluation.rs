//! Evaluation at many points, and shifts of the variable.

use super::ProductTree;
use crate::ring::weights::{dilate, factorials, shift_by_factorials};
use crate::ring::{Elem, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{parallel, Context, Result};
use crate::strategy::tuning;

/// By a tree, unless the points or the terms are so few that each value is sooner had alone.
pub fn values_at(ring: &dyn FieldRing, f: &Terms, points: &[Elem]) -> Vec<Elem> {
    match points.len().min(ring.len(f)) < ring.crossovers().newton {
        true => points.iter().map(|point| ring.evaluate(f, point)).collect(),
        false => ProductTree::of_points(ring, points).evaluate(ring, f),
    }
}

/// The terms of the longest, and whether a table of powers serves them better than a tree.
fn measure(ring: &dyn FieldRing, polys: &[&Polynomial]) -> (usize, bool) {
    let height = polys.iter().map(|poly| ring.len(poly)).max().unwrap_or(0).max(1);
    (height, height <= (tuning::POWER_TABLE[0] * polys.len()).min(ring.crossovers().slab_rows))
}

/// How many points to give `evaluate_each` at a time.
pub fn points_at_once(ring: &dyn FieldRing, polys: &[&Polynomial]) -> usize {
    match measure(ring, polys) {
        (_, true) => tuning::POWER_TABLE[1],
        (height, false) => height,
    }
}

/// For each polynomial, its values at the points, as the coefficients of another.
pub fn evaluate_each(
    ring: &dyn FieldRing,
    polys: &[&Polynomial],
    points: &[Elem],
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let (height, is_tabled) = measure(ring, polys);
    if !is_tabled {
        let tree = ProductTree::of_points(ring, points);
        let values = |i: usize| {
            context.check().map(|()| ring.collect(&mut tree.evaluate(ring, polys[i]).into_iter()))
        };
        return parallel::try_map(
            ring.product_work(polys.len() as f64, height),
            polys.len(),
            values,
        );
    }
    let (mut table, mut powers) =
        ([ring.slab(height, height, points.len())], vec![ring.one().clone(); points.len()]);
    for _ in 0..height {
        ring.push_row(&mut table[0], &ring.collect(&mut powers.iter().cloned()));
        powers
            .iter_mut()
            .zip(points)
            .for_each(|(power, point)| *power = ring.mul_elems(power, point));
    }
    let mut weights = Polynomial::ZERO;
    polys.iter().enumerate().for_each(|(i, poly)| ring.add_at(&mut weights, poly, i * height));
    let mut values = ring.combine(&table, height, &weights, context)?;
    values.resize(polys.len(), Polynomial::ZERO);
    Ok(values)
}

/// f(x + c): one product where the factorials are units, and otherwise by halves.
pub fn taylor_shift(ring: &dyn FieldRing, f: &Terms, c: &Elem) -> Polynomial {
    let len = ring.len(f);
    if len <= 1 || c.is_zero() {
        return f.to_poly();
    }
    if ring.facts().characteristic < (len as u64).into() {
        let (half, base) = (len / 2, ring.linear(&ring.neg_elem(c)));
        let upper = ring.mul(&taylor_shift(ring, &ring.above(f, half), c), &ring.pow(&base, half));
        return ring.add(&upper, &taylor_shift(ring, &ring.slice(f, 0..half), c));
    }
    shift_by_factorials(ring, f, c)
}

/// f(c), f(c + 1), ... as `count` coefficients, for the f of `len` terms whose `samples` at 0, 1, ... are
/// given as coefficients. Neither number is above p.
///
/// In exponential series, the samples are exp(x) times the differences of f at 0. Those at c follow by
/// a correlation with (1 + x)^c.
pub fn shift_samples(
    ring: &dyn FieldRing,
    (samples, len): (&Terms, usize),
    c: &Elem,
    count: usize,
) -> Polynomial {
    let [factorials, inverses] = factorials(ring, len.max(count));
    let weighted = |a: &Terms, weights: &[Elem]| {
        ring.collect(&mut ring.coefficients(a).zip(weights).map(|(a, b)| ring.mul_elems(&a, b)))
    };
    let exponential = ring.collect(&mut inverses.iter().cloned());
    let decay = dilate(ring, &exponential, &ring.neg_elem(ring.one()));
    let at_zero =
        weighted(&ring.mul_window(&weighted(samples, &inverses), &decay, 0..len), &factorials);
    let mut falling = (0..len as u64).scan(ring.one().clone(), |product, i| {
        let next = ring.mul_elems(product, &ring.sub_elems(c, &ring.integer(i)));
        Some(std::mem::replace(product, next))
    });
    let binomials = ring.reverse(&weighted(&ring.collect(&mut falling), &inverses), len);
    let at_c = ring.mul_window(&at_zero, &binomials, len.saturating_sub(1)..2 * len);
    weighted(&ring.mul_window(&weighted(&at_c, &inverses), &exponential, 0..count), &factorials)
}
