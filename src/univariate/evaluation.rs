//! Evaluation at many points, interpolation, and shifts of the variable.

use super::Division;
use crate::ring::weights::{dilate, factorials, shift_by_factorials};
use crate::ring::{Elem, FieldRing, Operations, Polynomial, Ring, Terms};
use crate::runtime::{parallel, Context, Error, Result};
use crate::strategy::tuning;

/// The product of the x - a_i over a run of points, and the trees of its two halves.
pub struct PointTree {
    product: Polynomial,
    halves: Vec<PointTree>,
}

impl PointTree {
    /// The memory for a tree of this many points, and for its use.
    pub fn bytes<R: Ring + ?Sized>(ring: &R, points: usize) -> f64 {
        let (levels, nodes) = (f64::from(points.max(1).ilog2() + 4), 2.0 * points as f64);
        let node = std::mem::size_of::<PointTree>() as f64 + 32.0;
        levels * ring.bytes(points) + nodes * node + 2.0 * ring.product_bytes(points, points)
    }

    pub fn new<R: Ring + ?Sized>(ring: &R, points: &[Elem]) -> PointTree {
        match points {
            [] => PointTree { product: ring.one().to_poly(), halves: Vec::new() },
            [point] => PointTree { product: ring.linear(point), halves: Vec::new() },
            _ => {
                let (left, right) = points.split_at(points.len() / 2);
                let halves = vec![PointTree::new(ring, left), PointTree::new(ring, right)];
                PointTree { product: ring.mul(&halves[0].product, &halves[1].product), halves }
            }
        }
    }

    /// Bernstein's scaled remainder tree: the fractional part of f / product goes down by
    /// multiplication alone, and at a leaf its first term is the value.
    pub fn evaluate<R: Ring + ?Sized>(&self, ring: &R, f: &Terms) -> Vec<Elem> {
        let (count, mut values) = (ring.degree(&self.product), Vec::new());
        if count > 0 {
            let remainder = ring.remainder(f.to_poly(), &self.product);
            let fraction = ring.mul_window(
                &remainder,
                &ring.reciprocal(&self.product, count),
                count - 1..2 * count - 1,
            );
            self.descend(ring, &fraction, &mut values);
        }
        values
    }

    fn descend<R: Ring + ?Sized>(&self, ring: &R, fraction: &Terms, values: &mut Vec<Elem>) {
        if self.halves.is_empty() {
            return values.push(ring.coeff(fraction, 0));
        }
        for (half, other) in self.halves.iter().zip(self.halves.iter().rev()) {
            let window = ring.degree(&other.product)..ring.degree(&self.product);
            half.descend(ring, &ring.mul_window(fraction, &other.product, window), values);
        }
    }

    /// The polynomial of least degree with these values at the points.
    pub fn interpolate(&self, ring: &dyn FieldRing, values: &[Elem]) -> Result<Polynomial> {
        let slopes = self.evaluate(ring, &ring.derivative(&self.product));
        if slopes.iter().any(|slope| slope.is_zero()) {
            return Err(Error::invalid("the points of an interpolation must be distinct"));
        }
        let mut weights = values
            .iter()
            .zip(&slopes)
            .map(|(value, slope)| ring.mul_elems(value, &ring.invert(slope)));
        Ok(self.ascend(ring, &mut weights))
    }

    /// The sum of weight_i product / (x - a_i).
    fn ascend<R: Ring + ?Sized>(
        &self,
        ring: &R,
        weights: &mut dyn Iterator<Item = Elem>,
    ) -> Polynomial {
        match &self.halves[..] {
            [left, right] => {
                let mut sum = ring.mul(&left.ascend(ring, weights), &right.product);
                ring.add_at(&mut sum, &ring.mul(&right.ascend(ring, weights), &left.product), 0);
                sum
            }
            _ => weights.next().map_or(Polynomial::ZERO, |weight| weight.to_poly()),
        }
    }
}

/// By a tree, unless the points or the terms are so few that each value is sooner had alone.
pub fn values_at(ring: &dyn FieldRing, f: &Terms, points: &[Elem]) -> Vec<Elem> {
    match points.len().min(ring.len(f)) < ring.crossovers().newton {
        true => points.iter().map(|point| ring.evaluate(f, point)).collect(),
        false => PointTree::new(ring, points).evaluate(ring, f),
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
        let tree = PointTree::new(ring, points);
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
