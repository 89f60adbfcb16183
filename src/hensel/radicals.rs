//! Roots of any degree k = p^s m modulo a prime power, in time that grows only with log k.
//!
//! Let c be 1, or 2 for p = 2. The k-th power of a unit modulo p^(s+c) depends only on the unit
//! modulo p^c, and each root to that precision lifts to exactly one class modulo p^(n-s). Newton's
//! method runs on the inverse z of the root, where it needs no division by z:
//! z -> z + z (1 - u z^k) / k.

use super::{precisions, Class, Lifter, Residues};
use crate::error::Result;
use crate::interrupt;
use crate::natural::Natural;

impl Residues {
    fn power(&self, base: &Natural, exponent: &Natural) -> Natural {
        (0..exponent.bits()).rev().fold(1.into(), |power: Natural, bit| {
            interrupt::poll(self.modulus.bits() / 8);
            let square = power.mul(&power).rem(&self.modulus);
            if exponent.bit(bit) {
                square.mul(base).rem(&self.modulus)
            } else {
                square
            }
        })
    }
}

impl Lifter<'_> {
    /// Every x with x^`degree` = `a` modulo p^`exponent`. `modulo_p` gives those of a unit modulo p.
    pub fn nth_roots(
        &self,
        a: &Natural,
        degree: &Natural,
        exponent: usize,
        modulo_p: impl FnOnce(&Natural) -> Result<Vec<Natural>>,
    ) -> Result<Vec<Class>> {
        let (p, a) = (self.p(), a.rem(&self.p().pow(exponent)));
        let short_degree = degree.to_usize().unwrap_or(usize::MAX);
        if a.is_zero() {
            return Ok(vec![(a, exponent.div_ceil(short_degree))]);
        }
        let (zeros, unit) = a.remove(p);
        if zeros % short_degree != 0 {
            return Ok(Vec::new());
        }
        let (shift, precision) = (zeros / short_degree, exponent - zeros);
        let (starts, known) = match p.bit(0) || precision == 1 {
            true => (modulo_p(&unit)?, 1),
            false => (vec![1.into(), 3.into()], 2),
        };
        let lost = degree.remove(p).0;
        let (tested, digits) =
            (self.modulo(precision.min(lost + known)), known.max(precision.saturating_sub(lost)));
        let mut classes: Vec<Class> = starts
            .into_iter()
            .filter(|start| tested.power(start, degree) == unit.rem(&tested.modulus))
            .map(|start| self.lift_radical(&unit, degree, (start, known), digits))
            .map(|root| (root.mul(&p.pow(shift)), digits + shift))
            .collect();
        classes.sort();
        Ok(classes)
    }

    /// From a root of `unit` that is right to `known` digits, to one with this many `digits`.
    fn lift_radical(
        &self,
        unit: &Natural,
        degree: &Natural,
        (root, known): Class,
        digits: usize,
    ) -> Natural {
        if digits == known {
            return root;
        }
        let ((lost, coprime), whole) = (degree.remove(self.p()), self.modulo(digits));
        let inverse = |a: &Natural, z: &Residues| a.inverse_mod(&z.modulus).expect("it is a unit");
        let (mut z, reciprocal) = (inverse(&root, &self.modulo(known)), inverse(&coprime, &whole));
        // Each step doubles the digits, but for one that p = 2 loses.
        for precision in precisions(digits + 1 - known).map(|precision| precision + known - 1) {
            let (narrow, wide) = (self.modulo(precision), self.modulo(precision + lost));
            let error = wide.neg(&unit.mul(&wide.power(&z, degree)).sub(&1.into()));
            let change = error.div(&self.p().pow(lost)).mul(&reciprocal).rem(&narrow.modulus);
            z = z.add(&z.mul(&change)).rem(&narrow.modulus);
        }
        unit.mul(&whole.power(&z, &degree.sub(&1.into()))).rem(&whole.modulus)
    }
}
