//! Distinct degrees by the iterated Frobenius of von zur Gathen and Shoup (1992).
//!
//! With h_i = x^(q^i), h_(m+i) is h_m evaluated at h_i. So one multipoint evaluation over
//! R = F\[x\]/(f), at h_1, ..., h_m, doubles the number of known iterates. A polynomial over R is
//! a list of its coefficients, and is multiplied by Kronecker substitution.

use crate::factor::stages::{KnownSteps, Rest};
use crate::ring::{borrowed, Operations, Polynomial};
use crate::runtime::{parallel, Context, Result};
use crate::univariate::quotient::Modulus;
use std::sync::Arc;

pub fn scan(mut rest: Rest, known: KnownSteps, context: &Context) -> Result<()> {
    let (mut iterates, mut modulus) = (vec![known.image().to_poly()], known.modulus);
    let (n, costs) = (modulus.degree() as f64, modulus.costs);
    let tree = n * costs.size.bytes * (n.log2().floor() + 12.0) / 4.0;
    context.reserve(tree + 8.0 * n * costs.ring.operand_bytes, "kaltofen-shoup needs far less")?;
    while rest.is_open() {
        let known = iterates.len();
        if known > rest.cleared() {
            let term = |degree: usize| modulus.ring().sub(&iterates[degree - 1], &modulus.x());
            rest.collect((rest.cleared() + 1..=known).map(|degree| (degree, term(degree))));
            rest.divide_out(&modulus, &term)?;
        }
        if rest.is_open() {
            modulus = Arc::new(modulus.other(rest.poly().clone()));
            iterates = modulus.reduce_all(&borrowed(&iterates), context)?;
            let outer = modulus.ring().coefficients(&iterates[known - 1]).map(|c| c.to_poly());
            let over = OverQuotient { modulus: &modulus, context };
            let points = over.tree(&iterates[..known.min(rest.bound() - known)])?;
            let values = over.evaluate(outer.collect(), &points)?;
            iterates.extend(values);
        }
    }
    rest.finish()
}

/// Arithmetic in R\[y\].
struct OverQuotient<'a> {
    modulus: &'a Modulus,
    context: &'a Context,
}

/// The product of the y - h_i, and the trees of the two halves.
struct Tree {
    product: Vec<Polynomial>,
    halves: Vec<Tree>,
}

impl OverQuotient<'_> {
    /// The first `len` coefficients of the product.
    fn mul(&self, a: &[Polynomial], b: &[Polynomial], len: usize) -> Result<Vec<Polynomial>> {
        self.context.check()?;
        let (ring, slot) = (self.modulus.ring(), 2 * self.modulus.degree() - 1);
        let pack = |list: &[Polynomial]| {
            let mut packed = Polynomial::ZERO;
            list.iter()
                .take(len)
                .enumerate()
                .for_each(|(i, c)| ring.add_at(&mut packed, c, i * slot));
            packed
        };
        let product = ring.mul_window(&pack(a), &pack(b), 0..len * slot);
        let work = self.modulus.work(len as f64 / 2.0);
        let reduced = |i: usize| {
            self.context
                .check()
                .map(|()| self.modulus.reduce(ring.slice(&product, i * slot..(i + 1) * slot)))
        };
        parallel::try_map(work, len, reduced)
    }

    fn tree(&self, points: &[Polynomial]) -> Result<Tree> {
        let ring = self.modulus.ring();
        if let [point] = points {
            return Ok(Tree {
                product: vec![ring.neg(point), ring.one().to_poly()],
                halves: Vec::new(),
            });
        }
        let (left, right) = points.split_at(points.len() / 2);
        let halves = vec![self.tree(left)?, self.tree(right)?];
        Ok(Tree {
            product: self.mul(&halves[0].product, &halves[1].product, points.len() + 1)?,
            halves,
        })
    }

    /// Modulo the monic `divisor`, a block of the quotient at a time.
    fn remainder(&self, mut a: Vec<Polynomial>, divisor: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let (ring, degree) = (self.modulus.ring(), divisor.len() - 1);
        let reversed = |list: &[Polynomial]| list.iter().rev().cloned().collect::<Vec<_>>();
        let (series, mut inverse) = (reversed(divisor), vec![ring.one().to_poly()]);
        while inverse.len() < degree.min(a.len().saturating_sub(degree)) {
            let (known, len) = (inverse.len(), degree.min(2 * inverse.len()));
            let error = self.mul(&series, &inverse, len)?;
            inverse.extend(
                self.mul(&error[known..], &inverse, len - known)?.iter().map(|c| ring.neg(c)),
            );
        }
        while a.len() > degree {
            let top = a.split_off(a.len() - inverse.len().min(a.len() - degree));
            let quotient = reversed(&self.mul(&reversed(&top), &inverse, top.len())?);
            let start = a.len() - degree;
            a[start..]
                .iter_mut()
                .zip(self.mul(&quotient, divisor, degree)?)
                .for_each(|(c, product)| ring.sub_at(c, &product, 0));
        }
        Ok(a)
    }

    fn evaluate(&self, poly: Vec<Polynomial>, tree: &Tree) -> Result<Vec<Polynomial>> {
        let mut remainder = self.remainder(poly, &tree.product)?;
        if tree.halves.is_empty() {
            return Ok(vec![remainder.pop().unwrap_or_default()]);
        }
        let mut values = self.evaluate(remainder.clone(), &tree.halves[0])?;
        values.extend(self.evaluate(remainder, &tree.halves[1])?);
        Ok(values)
    }
}
