//! Polynomials over the integers: modulo p^k, modulo any number, and as they are.

mod expansion;
pub mod hensel;
mod radicals;
pub mod rational;
pub mod residues;
pub mod sweep;
pub mod units;

pub use radicals::Orbit;
pub use residues::{Coefficients, Residues};

use crate::factor::roots::roots;
use crate::ring::{FieldOperations, Operations, RingRef};
use crate::runtime::{Context, Natural, Result};
use residues::down;

/// The integers that are `.0` modulo p^`.1`.
pub type Class = (Natural, usize);

pub struct Lifter<'a> {
    /// GF(p)\[x\].
    pub ring: &'a RingRef,
    pub context: &'a Context,
}

/// The exponents that lead from 1 to `target`, each at most twice the one before.
fn precisions(target: usize) -> impl Iterator<Item = usize> {
    (0..target.next_power_of_two().trailing_zeros())
        .rev()
        .map(move |level| target.div_ceil(1 << level))
}

impl Lifter<'_> {
    fn p(&self) -> &Natural {
        self.ring.order()
    }

    fn modulo(&self, exponent: usize) -> Residues {
        Residues { modulus: self.p().pow(exponent) }
    }

    /// All roots of `f` modulo p^`exponent`, as disjoint classes.
    ///
    /// A simple root modulo p lifts uniquely, by Newton's method. At a multiple root r, the
    /// roots are those of f(r + p x), from which a power of p divides out.
    pub fn roots(&self, f: &[Natural], exponent: usize) -> Result<Vec<Class>> {
        let (p, mut classes) = (self.p(), Vec::new());
        // The roots are prefix + p^digits t, for the roots t of a polynomial modulo p^precision.
        let mut open = vec![(self.modulo(exponent).reduce(f), exponent, Natural::default(), 0)];
        while let Some((g, precision, prefix, digits)) = open.pop() {
            self.context.check()?;
            let Some(content) = g.iter().filter(|c| !c.is_zero()).map(|c| c.remove(p).0).min()
            else {
                classes.push((prefix, digits));
                continue;
            };
            let (precision, divisor, place) = (precision - content, p.pow(content), p.pow(digits));
            let (residues, g): (_, Coefficients) =
                (self.modulo(precision), g.iter().map(|c| c.div(&divisor)).collect());
            let found = roots(self.ring, &self.ring.monic(down(&**self.ring, &g)), self.context)?;
            let [simple, multiple]: [Vec<Natural>; 2] = [true, false].map(|is_simple| {
                let kind = found.iter().filter(|root| (root.1 == 1) == is_simple);
                kind.map(|root| self.ring.index(&root.0)).collect()
            });
            let extended = |root: &Natural| prefix.add(&place.mul(root));
            let lifted = self.lift_roots(&g, simple, precision)?;
            classes.extend(lifted.iter().map(|root| (extended(root), digits + precision)));
            let expansions = residues.expand_at_each(
                &g,
                &multiple,
                g.len().min(precision),
                self.ring.facts().settings,
            );
            for (root, expansion) in multiple.iter().zip(expansions) {
                let powers =
                    std::iter::successors(Some(Natural::from(1)), |power| Some(power.mul(p)));
                let terms = expansion.iter().zip(powers).map(|(c, power)| c.mul(&power));
                open.push((residues.collect(terms), precision, extended(root), digits + 1));
            }
        }
        classes.sort();
        Ok(classes)
    }

    /// Newton's method on all simple `roots` at once. The inverse of each slope is lifted along
    /// with its root, so only the first needs a gcd.
    fn lift_roots(
        &self,
        g: &[Natural],
        mut roots: Vec<Natural>,
        exponent: usize,
    ) -> Result<Vec<Natural>> {
        let mut inverses: Vec<Option<Natural>> = vec![None; roots.len()];
        for precision in precisions(exponent) {
            self.context.check()?;
            let z = self.modulo(precision);
            let expansions = z.expand_at_each(g, &roots, 2, self.ring.facts().settings);
            for ((root, inverse), expansion) in roots.iter_mut().zip(&mut inverses).zip(expansions)
            {
                let (value, slope) = (&expansion[0], &expansion[1]);
                let known =
                    inverse.take().or_else(|| slope.inverse_mod(self.p())).unwrap_or_default();
                let better = known.mul(&z.neg(&slope.mul(&known)).add(&2.into())).rem(&z.modulus);
                *root = root.add(&z.neg(&value.mul(&better))).rem(&z.modulus);
                *inverse = Some(better);
            }
        }
        Ok(roots)
    }

    /// All square roots of `a` modulo p^`exponent`. The power of p in `a` is taken out at once,
    /// where `roots` would take one step for each two.
    pub fn square_roots(&self, a: &Natural, exponent: usize) -> Result<Vec<Class>> {
        let (p, a) = (self.p(), a.rem(&self.p().pow(exponent)));
        if a.is_zero() {
            return Ok(vec![(a, exponent.div_ceil(2))]);
        }
        let (zeros, unit) = a.remove(p);
        if zeros % 2 == 1 {
            return Ok(Vec::new());
        }
        let classes = self.roots(
            &[self.modulo(exponent - zeros).neg(&unit), 0.into(), 1.into()],
            exponent - zeros,
        )?;
        Ok(classes
            .into_iter()
            .map(|(root, digits)| (root.mul(&p.pow(zeros / 2)), digits + zeros / 2))
            .collect())
    }
}
