//! The span of vectors that come one at a time. A vector is held as a polynomial.

use crate::ring::{FieldRing, Operations, Polynomial, Terms};
use crate::runtime::interrupt;
use std::collections::BTreeMap;

pub struct Span<'a> {
    ring: &'a dyn FieldRing,
    /// By their degree: monic vectors of the span, each with the weights that make it.
    pivots: BTreeMap<usize, [Polynomial; 2]>,
    count: usize,
}

impl<'a> Span<'a> {
    pub fn new(ring: &'a dyn FieldRing) -> Span<'a> {
        Span { ring, pivots: BTreeMap::new(), count: 0 }
    }

    /// Adds the next vector. If it depends on the others, these weights make zero of them all, and
    /// its own is 1.
    pub fn push(&mut self, vector: &Terms) -> Option<Polynomial> {
        let ring = self.ring;
        let [rest, weights] = self.reduce(vector, ring.monomial(self.count));
        self.count += 1;
        if rest.is_zero() {
            return Some(weights);
        }
        let inverse = ring.invert(&ring.lead(&rest));
        self.pivots.insert(ring.degree(&rest), [rest, weights].map(|a| ring.mul(&a, &inverse)));
        None
    }

    /// Weights that make `vector` of those added, if it lies in their span.
    pub fn express(&self, vector: &Terms) -> Option<Polynomial> {
        let [rest, weights] = self.reduce(vector, Polynomial::ZERO);
        rest.is_zero().then(|| self.ring.neg(&weights))
    }

    fn reduce(&self, vector: &Terms, mut weights: Polynomial) -> [Polynomial; 2] {
        let (ring, mut rest) = (self.ring, vector.to_poly());
        while let Some([pivot, own]) =
            self.pivots.get(&ring.degree(&rest)).filter(|_| !rest.is_zero())
        {
            interrupt::poll(pivot.words().len());
            let lead = ring.lead(&rest);
            ring.sub_multiple(&mut rest, pivot, &lead);
            ring.sub_multiple(&mut weights, own, &lead);
        }
        [rest, weights]
    }
}
