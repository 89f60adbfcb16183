//! Roots of any degree k = p^s m modulo a prime power, in time that grows only with log k.
//!
//! Let c be 1, or 2 for p = 2. The k-th power of a unit modulo p^(s+c) depends only on the unit
//! modulo p^c, and each root to that precision lifts to exactly one class modulo p^(n-s). Newton's
//! method runs on the inverse z of the root, where it needs no division by z:
//! z -> z + z (1 - u z^k) / k. Only one root is lifted, and one root of unity that gives the others.

use super::{precisions, Class, Lifter, Residues};
use crate::runtime::{interrupt, Natural, Result};

/// The `root` times each power of `unity`, which has the order `count`.
pub struct Orbit {
    pub root: Natural,
    pub unity: Natural,
    pub count: usize,
}

/// All the roots of one number, as an orbit of classes.
pub struct Radicals(Orbit, Residues);

impl Radicals {
    pub fn modulus(&self) -> &Natural {
        &self.1.modulus
    }

    pub fn residues(self) -> impl ExactSizeIterator<Item = Natural> {
        let Radicals(Orbit { mut root, unity, count }, Residues { modulus }) = self;
        (0..count).map(move |index| {
            interrupt::poll(modulus.bits() / 8);
            if index > 0 {
                root = root.mul(&unity).rem(&modulus);
            }
            root.clone()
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
        modulo_p: impl FnOnce(&Natural) -> Result<Option<Orbit>>,
    ) -> Result<Option<Radicals>> {
        let (p, a) = (self.p(), a.rem(&self.p().pow(exponent)));
        let short_degree = degree.to_usize().unwrap_or(usize::MAX);
        if a.is_zero() {
            let zero = Orbit { root: a, unity: 1.into(), count: 1 };
            return Ok(Some(Radicals(zero, self.modulo(exponent.div_ceil(short_degree)))));
        }
        let (zeros, unit) = a.remove(p);
        if zeros % short_degree != 0 {
            return Ok(None);
        }
        let (shift, precision) = (zeros / short_degree, exponent - zeros);
        let (start, known) = match p.bit(0) || precision == 1 {
            true => (modulo_p(&unit)?, 1),
            false => (Some(modulo_four(&unit, degree)), 2),
        };
        let lost = degree.remove(p).0;
        let (tested, digits) =
            (self.modulo(precision.min(lost + known)), known.max(precision.saturating_sub(lost)));
        let lifts = |start: &Orbit| tested.power(&start.root, degree) == unit.rem(&tested.modulus);
        Ok(start.filter(lifts).map(|Orbit { root, unity, count }| {
            let root = self.lift_radical(&unit, degree, (root, known), digits).mul(&p.pow(shift));
            let unity =
                self.lift_radical(&1.into(), &(count as u64).into(), (unity, known), digits);
            Radicals(Orbit { root, unity, count }, self.modulo(digits + shift))
        }))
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

/// The only candidates modulo 4: an odd power of a unit is itself, and an even one hides its sign.
fn modulo_four(unit: &Natural, degree: &Natural) -> Orbit {
    match degree.bit(0) {
        true => Orbit { root: unit.rem(&4.into()), unity: 1.into(), count: 1 },
        false => Orbit { root: 1.into(), unity: 3.into(), count: 2 },
    }
}
