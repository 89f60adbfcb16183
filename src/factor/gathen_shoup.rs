//! Distinct degrees by the iterated Frobenius of von zur Gathen and Shoup (1992).
//!
//! With h_i = x^(q^i), h_(m+i) is h_m evaluated at h_i. So one multipoint evaluation over
//! R = F\[x\]/(f), at h_1, ..., h_m, doubles the number of known iterates. A polynomial over R is
//! a list of its coefficients, and is multiplied by Kronecker substitution.

use super::bisection::separate_by_terms;
use super::distinct_degree::{report_last, Report};
use crate::context::Context;
use crate::error::Result;
use crate::parallel;
use crate::quotient::Modulus;
use crate::ring::{RingRef, Words};
use std::sync::Arc;

pub fn scan(
    ring: &RingRef,
    modulus: Arc<Modulus>,
    image: Words,
    (mut cleared, limit): (usize, usize),
    context: &Context,
    report: &mut Report,
) -> Result<()> {
    let n = modulus.degree();
    let tree = n as f64 * ring.bytes(n) * f64::from(n.ilog2() + 12) / 4.0;
    context.reserve(
        tree + 8.0 * n as f64 * ring.costs(n).operand_bytes,
        "kaltofen-shoup needs far less",
    )?;
    let (mut rest, mut modulus, mut iterates) = (modulus.poly().clone(), modulus, vec![image]);
    loop {
        if iterates.len() > cleared {
            let terms: Vec<Words> =
                iterates[cleared..].iter().map(|image| ring.sub(image, &modulus.x())).collect();
            let product =
                terms.iter().fold(ring.one().to_vec(), |product, term| modulus.mul(&product, term));
            let found = ring.gcd(&rest, &product, context)?;
            rest = ring.quotient(&rest, &found);
            let parts =
                separate_by_terms(ring, found, cleared + 1, iterates.len(), &terms, context)?;
            cleared = iterates.len();
            report(parts, &rest, cleared)?;
        }
        let bound = limit.min(ring.degree(&rest) / 2);
        if cleared >= bound {
            return report_last(ring, rest, cleared, report);
        }
        modulus = Arc::new(Modulus::new(ring, rest.clone()));
        iterates = iterates.into_iter().map(|image| modulus.reduce(image)).collect();
        let known = iterates.len();
        let outer: Vec<Words> =
            ring.coefficients(&iterates[known - 1]).map(|c| c.to_vec()).collect();
        let over = OverQuotient { modulus: &modulus, context };
        let values = over.evaluate(outer, &over.tree(&iterates[..known.min(bound - known)])?)?;
        iterates.extend(values);
    }
}

/// Arithmetic in R\[y\].
struct OverQuotient<'a> {
    modulus: &'a Modulus,
    context: &'a Context,
}

/// The product of the y - h_i, and the trees of the two halves.
struct Tree {
    product: Vec<Words>,
    halves: Vec<Tree>,
}

impl OverQuotient<'_> {
    /// The first `len` coefficients of the product.
    fn mul(&self, a: &[Words], b: &[Words], len: usize) -> Result<Vec<Words>> {
        self.context.check()?;
        let (ring, slot) = (self.modulus.ring(), 2 * self.modulus.degree() - 1);
        let pack = |list: &[Words]| {
            let mut packed = Words::new();
            list.iter()
                .take(len)
                .enumerate()
                .for_each(|(i, c)| ring.add_at(&mut packed, c, i * slot));
            packed
        };
        let product = ring.mul_window(&pack(a), &pack(b), 0..len * slot);
        let spread = ring.spreads(len as f64 * self.modulus.costs.mul / 2.0);
        let reduced = |i: usize| {
            self.context
                .check()
                .map(|()| self.modulus.reduce(ring.slice(&product, i * slot..(i + 1) * slot)))
        };
        parallel::try_map(spread, len, reduced)
    }

    fn tree(&self, points: &[Words]) -> Result<Tree> {
        let ring = self.modulus.ring();
        if let [point] = points {
            return Ok(Tree {
                product: vec![ring.neg(point), ring.one().to_vec()],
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
    fn remainder(&self, mut a: Vec<Words>, divisor: &[Words]) -> Result<Vec<Words>> {
        let (ring, degree) = (self.modulus.ring(), divisor.len() - 1);
        let reversed = |list: &[Words]| list.iter().rev().cloned().collect::<Vec<_>>();
        let (series, mut inverse) = (reversed(divisor), vec![ring.one().to_vec()]);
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

    fn evaluate(&self, poly: Vec<Words>, tree: &Tree) -> Result<Vec<Words>> {
        let mut remainder = self.remainder(poly, &tree.product)?;
        if tree.halves.is_empty() {
            return Ok(vec![remainder.pop().unwrap_or_default()]);
        }
        let mut values = self.evaluate(remainder.clone(), &tree.halves[0])?;
        values.extend(self.evaluate(remainder, &tree.halves[1])?);
        Ok(values)
    }
}
