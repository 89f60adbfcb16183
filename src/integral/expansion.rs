//! Taylor expansions modulo any integer, at many points in quasi-linear time.
//!
//! The first k coefficients of a(x + r) depend only on a modulo (x - r)^k. So a goes down a tree
//! of products of those powers, and only short remainders are expanded.

use super::polys::{Coefficients, Residues};
use crate::runtime::{interrupt, Natural};
use crate::strategy::tuning;

/// The product of the (x - r)^k over a run of points, and the trees of its two halves.
struct Tree<'a> {
    points: &'a [Natural],
    product: Coefficients,
    halves: Vec<Tree<'a>>,
}

impl Residues {
    /// For each point, the first `len` coefficients of a(x + point): the value, the slope, and so on.
    pub fn expand_at_each(
        &self,
        a: &[Natural],
        points: &[Natural],
        len: usize,
    ) -> Vec<Coefficients> {
        // A product longer than `a` would not shorten it.
        let run = (a.len() / len.max(1)).max(1);
        let mut expansions = Vec::new();
        for points in points.chunks(run) {
            if points.len() <= 4 * tuning::LEAF_POINTS {
                expansions.extend(points.iter().map(|point| self.expand_at(a, point, len)));
            } else {
                self.descend(a, &self.tree(points, len), len, &mut expansions);
            }
        }
        expansions
    }

    fn tree<'a>(&self, points: &'a [Natural], len: usize) -> Tree<'a> {
        if points.len() <= tuning::LEAF_POINTS {
            let linear = |point| vec![self.neg(point), 1.into()];
            let once =
                points.iter().fold(vec![1.into()], |product, r| self.mul(&product, &linear(r)));
            return Tree { points, product: self.pow(&once, len), halves: Vec::new() };
        }
        let (left, right) = points.split_at(points.len() / 2);
        let halves = vec![self.tree(left, len), self.tree(right, len)];
        Tree { points, product: self.mul(&halves[0].product, &halves[1].product), halves }
    }

    fn pow(&self, a: &[Natural], exponent: usize) -> Coefficients {
        if exponent <= 1 {
            return a.to_vec();
        }
        let half = self.pow(a, exponent / 2);
        let square = self.mul(&half, &half);
        if exponent % 2 == 1 {
            self.mul(&square, a)
        } else {
            square
        }
    }

    fn descend(&self, a: &[Natural], tree: &Tree, len: usize, expansions: &mut Vec<Coefficients>) {
        let a = self.div_rem(&self.reduce(a), &tree.product).1;
        tree.halves.iter().for_each(|half| self.descend(&a, half, len, expansions));
        if tree.halves.is_empty() {
            expansions.extend(tree.points.iter().map(|point| self.expand_at(&a, point, len)));
        }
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
