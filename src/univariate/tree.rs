//! Trees of products: remainders by many polynomials, values at many points, and the ways back.

use super::Division;
use crate::ring::{balanced_halves, Elem, FieldRing, Operations, Polynomial, Ring, Terms};
use crate::runtime::{Error, Result};

/// The product of a run of monic leaves, and the trees of its two halves.
pub struct ProductTree {
    product: Polynomial,
    halves: Vec<ProductTree>,
}

impl ProductTree {
    /// The memory for a tree of this many points, and for its use.
    pub fn bytes<R: Ring + ?Sized>(ring: &R, points: usize) -> f64 {
        let (levels, nodes) = (f64::from(points.max(1).ilog2() + 4), 2.0 * points as f64);
        let node = std::mem::size_of::<ProductTree>() as f64 + 32.0;
        levels * ring.bytes(points) + nodes * node + 2.0 * ring.product_bytes(points, points)
    }

    fn leaf(product: Polynomial) -> ProductTree {
        ProductTree { product, halves: Vec::new() }
    }

    fn joining<R: Ring + ?Sized>(ring: &R, left: ProductTree, right: ProductTree) -> ProductTree {
        ProductTree { product: ring.mul(&left.product, &right.product), halves: vec![left, right] }
    }

    /// Its leaves are the x - a_i.
    pub fn of_points<R: Ring + ?Sized>(ring: &R, points: &[Elem]) -> ProductTree {
        match points.split_at(points.len() / 2) {
            ([], []) => Self::leaf(ring.one().to_poly()),
            ([], [point]) => Self::leaf(ring.linear(point)),
            (left, right) => {
                Self::joining(ring, Self::of_points(ring, left), Self::of_points(ring, right))
            }
        }
    }

    /// Balanced by degree. There are some `leaves`, and none is constant.
    pub fn of_leaves<R: Ring + ?Sized>(ring: &R, leaves: &[Polynomial]) -> ProductTree {
        if let [only] = leaves {
            return Self::leaf(only.clone());
        }
        let (left, right) = balanced_halves(leaves, |leaf| ring.len(leaf));
        Self::joining(ring, Self::of_leaves(ring, left), Self::of_leaves(ring, right))
    }

    pub fn product(&self) -> &Polynomial {
        &self.product
    }

    /// `f` at each point.
    pub fn evaluate<R: Ring + ?Sized>(&self, ring: &R, f: &Terms) -> Vec<Elem> {
        let mut values = Vec::new();
        self.visit_fractions(ring, f, &mut |fraction, _| values.push(ring.coeff(fraction, 0)));
        values
    }

    /// `f` modulo each leaf.
    pub fn remainders<R: Ring + ?Sized>(&self, ring: &R, f: &Terms) -> Vec<Polynomial> {
        if self.halves.is_empty() {
            return vec![ring.remainder(f.to_poly(), &self.product)];
        }
        let mut remainders = Vec::new();
        self.visit_fractions(ring, f, &mut |fraction, leaf| {
            let degree = ring.degree(leaf);
            remainders.push(ring.mul_window(fraction, leaf, degree..2 * degree));
        });
        remainders
    }

    /// Bernstein's scaled remainder tree: the fractional part of f / product goes down by
    /// multiplication alone. `visit` sees each leaf, after as many terms of that part as its degree.
    fn visit_fractions<R: Ring + ?Sized>(
        &self,
        ring: &R,
        f: &Terms,
        visit: &mut dyn FnMut(&Terms, &Terms),
    ) {
        let count = ring.degree(&self.product);
        if count > 0 {
            let remainder = ring.remainder(f.to_poly(), &self.product);
            let reciprocal = ring.reciprocal(&self.product, count);
            let fraction = ring.mul_window(&remainder, &reciprocal, count - 1..2 * count - 1);
            self.descend(ring, &fraction, visit);
        }
    }

    fn descend<R: Ring + ?Sized>(
        &self,
        ring: &R,
        fraction: &Terms,
        visit: &mut dyn FnMut(&Terms, &Terms),
    ) {
        if self.halves.is_empty() {
            return visit(fraction, &self.product);
        }
        for (half, other) in self.halves.iter().zip(self.halves.iter().rev()) {
            let window = ring.degree(&other.product)..ring.degree(&self.product);
            half.descend(ring, &ring.mul_window(fraction, &other.product, window), visit);
        }
    }

    /// The polynomial of least degree with these values at the points.
    pub fn interpolate(&self, ring: &dyn FieldRing, values: &[Elem]) -> Result<Polynomial> {
        let slopes = self.evaluate(ring, &ring.derivative(&self.product));
        if slopes.iter().any(|slope| slope.is_zero()) {
            return Err(Error::invalid("the points of an interpolation must be distinct"));
        }
        let weight = |(value, slope)| ring.mul_elems(value, &ring.invert(slope)).to_poly();
        Ok(self.ascend(ring, &mut values.iter().zip(&slopes).map(weight)))
    }

    /// The sum of weight_i product / leaf_i.
    pub fn ascend<R: Ring + ?Sized>(
        &self,
        ring: &R,
        weights: &mut dyn Iterator<Item = Polynomial>,
    ) -> Polynomial {
        match &self.halves[..] {
            [left, right] => {
                let mut sum = ring.mul(&left.ascend(ring, weights), &right.product);
                ring.add_at(&mut sum, &ring.mul(&right.ascend(ring, weights), &left.product), 0);
                sum
            }
            _ => weights.next().unwrap_or_default(),
        }
    }
}
