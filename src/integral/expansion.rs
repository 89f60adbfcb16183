//! Taylor expansions modulo any integer, at many points in quasi-linear time.
//!
//! The first k coefficients of a(x + r) depend only on a modulo (x - r)^k. So a goes down a tree
//! of products of those powers, and only short remainders are expanded.

use super::residues::{down, residue, up, Coefficients, Residues};
use crate::ring::{integers_modulo, Operations, Polynomial};
use crate::runtime::{interrupt, Natural};
use crate::strategy::tuning::{self, Settings};
use crate::univariate::ProductTree;

impl Residues {
    /// For each point, the first `len` coefficients of a(x + point): the value, the slope, and so on.
    pub fn expand_at_each(
        &self,
        a: &[Natural],
        points: &[Natural],
        len: usize,
        settings: Settings,
    ) -> Vec<Coefficients> {
        // A product longer than `a` would not shorten it.
        let run = (a.len() / len.max(1)).max(1);
        if run.min(points.len()) <= tuning::EXPANDED_POINTS {
            return points.iter().map(|point| self.expand_at(a, point, len)).collect();
        }
        let ring = &*integers_modulo(&self.modulus, settings);
        let (a, mut expansions) = (down(ring, a), Vec::new());
        for points in points.chunks(run) {
            let power = |point| ring.pow(&ring.linear(&residue(ring, point)), len);
            let powers: Vec<Polynomial> = points.iter().map(power).collect();
            let remainders = ProductTree::of_leaves(ring, &powers).remainders(ring, &a);
            let expand =
                |(rest, point): (&Polynomial, _)| self.expand_at(&up(ring, rest), point, len);
            expansions.extend(remainders.iter().zip(points).map(expand));
        }
        expansions
    }

    fn expand_at(&self, a: &[Natural], point: &Natural, len: usize) -> Vec<Natural> {
        let mut expansion = vec![Natural::default(); len];
        for c in a.iter().rev() {
            interrupt::poll(len * self.modulus.bits() / 8);
            let mut carried = c.clone();
            for term in &mut expansion {
                let next = term.mul(point).add(&carried).rem(&self.modulus);
                carried = std::mem::replace(term, next);
            }
        }
        expansion
    }
}
