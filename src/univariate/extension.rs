//! Polynomials over GF(p^k) = GF(p)\[a\]/(m), held by Kronecker substitution.
//!
//! A polynomial is one polynomial over GF(p) in which each coefficient has a slot of at least
//! 2k - 1 places. So a product is one product of the base ring, after which all slots are
//! reduced modulo m together, by Barrett's method. For most of GF(2^k), long products have
//! a transform of their own, in `kernels/ntt/planes.rs`.

use super::{Division, Gcd};
use crate::kernels::ntt::{Plan, PlanarField};
use crate::ring::native::{Base, Native, MOST_SUMMANDS};
use crate::ring::natively::{self, on_elements};
use crate::ring::tower::{digits, from_digits, Tower};
use crate::ring::{
    plain_rows, Elem, Elements, Facts, FastPaths, FieldRing, Matrices, Multiplication, Operations,
    Polynomial, Ring, RingRef, Slab, Storage, Terms,
};
use crate::runtime::cache::Lazy;
use crate::runtime::{interrupt, parallel, Context, Natural, Random, Result};
use crate::strategy::products::Slots;
use crate::strategy::tuning::{Costs, NATIVE_PRODUCT_PARTS, UNPREPARED_MULTIPLE};
use crate::strategy::Shape;
use std::ops::Range;

pub struct ExtensionRing {
    base: RingRef,
    facts: Facts,
    modulus: Polynomial,
    is_default: bool,
    long_tables: bool,
    tower: Option<Tower>,
    /// x^k - m.
    tail: Polynomial,
    /// x^(2k-2) / m, rounded down.
    reciprocal: Polynomial,
    slot: usize,
    /// Whether the base packs bits. Its carry-less product by a short factor then takes the place
    /// of the matrix kernel.
    packed: bool,
    planar: Option<PlanarField>,
    native: Lazy<Option<Native>>,
}

impl ExtensionRing {
    /// `modulus` is monic and irreducible over the prime field of `base`.
    pub fn new(base: RingRef, modulus: Polynomial, is_default: bool) -> ExtensionRing {
        let Facts { characteristic, one, settings, .. } = base.facts();
        let k = base.degree(&modulus);
        let packed = base.packs_bits();
        let slot = match 2 * k - 1 {
            least if !packed => least,
            least if least < 64 => least.next_power_of_two(),
            least => least.next_multiple_of(64),
        };
        let facts = Facts {
            characteristic: characteristic.clone(),
            degree: k,
            order: characteristic.pow(k),
            one: one.clone(),
            settings: *settings,
            coefficient_bytes: base.facts().coefficient_bytes * slot as f64,
        };
        let tail = base.sub(&base.monomial(k), &modulus);
        let reciprocal = base.quotient(&base.monomial(2 * k - 2), &modulus);
        let is_planar = packed && PlanarField::DEGREES.contains(&k);
        let (planar, native) = (is_planar.then(|| planar(&base, &modulus, slot)), Lazy::new());
        ExtensionRing {
            base,
            facts,
            modulus,
            is_default,
            long_tables: false,
            tower: None,
            tail,
            reciprocal,
            slot,
            packed,
            planar,
            native,
        }
    }

    /// For a primitive modulus, and a job that is long beside a table of all elements.
    pub fn with_long_tables(self) -> ExtensionRing {
        ExtensionRing { long_tables: true, ..self }
    }

    pub fn written_as(self, tower: Tower) -> ExtensionRing {
        ExtensionRing { tower: Some(tower), ..self }
    }

    /// Reduces slots of up to 2k - 1 terms.
    fn reduce(&self, a: Polynomial) -> Polynomial {
        let (base, k, slot) = (&*self.base, self.facts.degree, self.slot);
        let high = base.regroup(&a, slot, k..2 * k - 1, slot);
        if high.is_zero() {
            return a;
        }
        // With a short tail, the reciprocal is x^(k-2) and the quotient is the high part itself.
        let quotient = match base.len(&self.tail) {
            0..=2 => high,
            _ => base.regroup(&base.mul(&high, &self.reciprocal), slot, k - 2..2 * k - 3, slot),
        };
        let mut sum = base.mul(&quotient, &self.tail);
        base.add_at(&mut sum, &a, 0);
        base.regroup(&sum, slot, 0..k, slot)
    }

    /// `inverse` is that of the leading coefficient of `b`, unless that is 1.
    fn quotient_by_terms(&self, mut a: Polynomial, b: &Terms, inverse: Option<Elem>) -> Polynomial {
        let mut quotient = Polynomial::ZERO;
        while let Some(shift) = self.len(&a).checked_sub(self.len(b)) {
            let term = inverse.iter().fold(self.lead(&a), |lead, unit| self.mul_elems(&lead, unit));
            self.add_at(&mut quotient, &term, shift);
            if shift == 0 {
                break;
            }
            self.sub_at(&mut a, &self.mul(b, &term), shift);
        }
        quotient
    }

    fn planar_crossover(&self) -> usize {
        self.crossovers().planes.max(self.crossovers().binary_transform / self.slot)
    }

    fn places(&self, range: Range<usize>) -> Range<usize> {
        range.start.saturating_mul(self.slot)..range.end.saturating_mul(self.slot)
    }

    /// Terms cancel only once the slots are reduced, so nothing may wrap around.
    fn widened(&self, shape: Shape) -> Shape {
        Shape::full(shape.product * self.slot, shape.terms * self.facts.degree)
    }
}

/// GF(2^k) with this `modulus`, as the transform by planes takes it.
fn planar(base: &RingRef, modulus: &Terms, slot: usize) -> PlanarField {
    let k = base.degree(modulus);
    let bits = k.next_multiple_of(64);
    let shifted = base.shift(modulus, bits - k);
    let [modulus, reciprocal] =
        [&shifted, &base.quotient(&base.monomial(2 * bits), &shifted)].map(|a| {
            [0, 64].map(|start| Elem::Many(base.slice(a, start..bits.min(start + 64))).word())
        });
    PlanarField { backend: base.facts().settings.backend, k, slot, modulus, reciprocal }
}

impl Ring for ExtensionRing {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn slot(&self) -> usize {
        self.slot
    }

    fn tower(&self) -> Option<&Tower> {
        self.tower.as_ref()
    }
}

impl FieldRing for ExtensionRing {
    fn invert(&self, a: &Elem) -> Elem {
        let natively = |native| {
            on_elements(native, [a], |out, [a], space| {
                out.copy_from_slice(a);
                native.invert(out, space)
            })
        };
        let in_base = || self.base.inverse_modulo(a, &self.modulus, &Context::new());
        self.native()
            .and_then(natively)
            .unwrap_or_else(|| Elem::Many(in_base().unwrap_or_default()))
    }

    fn half_gcd_crossover(&self) -> usize {
        let crossovers = self.facts.settings.crossovers;
        // With tables of logarithms, Euclid's steps are as fast as on a word.
        match !self.packed && self.facts.order <= crossovers.logarithm_tables.into() {
            true => crossovers.wide_half_gcd,
            false => crossovers.general_half_gcd,
        }
    }

    fn base(&self) -> Option<&RingRef> {
        Some(&self.base)
    }

    fn modulus_is_default(&self) -> bool {
        self.is_default
    }

    fn modulus(&self) -> &Terms {
        &self.modulus
    }
}

impl Elements for ExtensionRing {
    fn element(&self, index: &Natural) -> Elem {
        if self.packed {
            return from_digits(self, Polynomial::from_words(index.to_words()));
        }
        let p = &self.facts.characteristic;
        let quotients = std::iter::successors(Some(index.clone()), |rest| Some(rest.div(p)));
        let mut digits = quotients
            .take_while(|rest| !rest.is_zero())
            .map(|rest| self.base.element(&rest.rem(p)));
        from_digits(self, self.base.collect(&mut digits))
    }

    fn index(&self, a: &Elem) -> Natural {
        let written = self.tower.as_ref().map(|_| digits(self, a));
        let a = written.as_deref().unwrap_or(a);
        if self.packed {
            return Natural::from_words(a.words());
        }
        let digits = (0..self.base.len(a)).rev().map(|i| self.base.index(&self.base.coeff(a, i)));
        digits.fold(Natural::default(), |index, digit| {
            index.mul(&self.facts.characteristic).add(&digit)
        })
    }

    fn integer(&self, value: u64) -> Elem {
        self.base.integer(value)
    }

    fn add_elems(&self, a: &Elem, b: &Elem) -> Elem {
        Elem::Many(self.base.add(a, b))
    }

    fn sub_elems(&self, a: &Elem, b: &Elem) -> Elem {
        Elem::Many(self.base.sub(a, b))
    }

    fn mul_elems(&self, a: &Elem, b: &Elem) -> Elem {
        interrupt::poll(self.facts.degree);
        match self.native() {
            Some(native) => natively::mul(native, a, b),
            None => Elem::Many(self.base.remainder(self.base.mul(a, b), &self.modulus)),
        }
    }
}

impl Storage for ExtensionRing {
    fn len(&self, a: &Terms) -> usize {
        self.base.len(a).div_ceil(self.slot)
    }

    fn coeff(&self, a: &Terms, index: usize) -> Elem {
        Elem::Many(self.slice(a, index..index.saturating_add(1)))
    }

    fn random(&self, len: usize, random: &mut Random) -> Polynomial {
        let k = self.facts.degree;
        self.base.regroup(&self.base.random(len * k, random), k, 0..k, self.slot)
    }

    fn slice(&self, a: &Terms, range: Range<usize>) -> Polynomial {
        self.base.slice(a, self.places(range))
    }

    fn regroup(&self, a: &Terms, from: usize, kept: Range<usize>, to: usize) -> Polynomial {
        self.base.regroup(a, from * self.slot, self.places(kept), to * self.slot)
    }

    fn truncate(&self, a: &mut Polynomial, len: usize) {
        self.base.truncate(a, len.saturating_mul(self.slot));
    }

    fn add_at(&self, a: &mut Polynomial, b: &Terms, shift: usize) {
        self.base.add_at(a, b, shift * self.slot);
    }

    fn sub_at(&self, a: &mut Polynomial, b: &Terms, shift: usize) {
        self.base.sub_at(a, b, shift * self.slot);
    }

    fn reverse_slots(&self, a: &Terms, len: usize, slot: usize) -> Polynomial {
        self.base.reverse_slots(a, len, slot * self.slot)
    }

    fn slot_derivative(&self, a: &Terms, slot: usize, used: usize) -> Polynomial {
        self.base.slot_derivative(a, slot * self.slot, (used - 1) * self.slot + self.facts.degree)
    }
}

impl Multiplication for ExtensionRing {
    fn costs(&self, len: usize) -> Costs {
        let slots = Slots { k: self.facts.degree, slot: self.slot, is_packed: self.packed };
        match self.planar.is_some() && len >= self.planar_crossover() {
            true => slots.planar_costs(self.facts.settings.backend, len),
            false => slots.costs(len, |len| self.base.costs(len)),
        }
    }

    fn mul_window(&self, a: &Terms, b: &Terms, window: Range<usize>) -> Polynomial {
        let shorter = self.len(a).min(self.len(b));
        let is_short = |native: &&Native| NATIVE_PRODUCT_PARTS * shorter <= native.longest;
        if let Some(native) = self.native().filter(|_| !self.packed).filter(is_short) {
            return natively::convolve(native, [a, b], window);
        }
        let is_long = |a: &Terms| {
            self.len(a).min(window.end) >= UNPREPARED_MULTIPLE * self.planar_crossover()
        };
        // A square only spreads the bits.
        let Some(field) = self.planar.filter(|_| is_long(a) && is_long(b) && !std::ptr::eq(a, b))
        else {
            return self.reduce(self.base.mul_window(a, b, self.places(window)));
        };
        let [a, b] = [a, b].map(|a| self.slice(a, 0..window.end));
        let plan = field.plan(Shape::full(self.len(&a) + self.len(&b), 0));
        self.finish(plan.product(
            plan.forward(a.words()),
            Some(&plan.forward(b.words())),
            self.places(window),
        ))
    }

    fn divide_classically(&self, a: &mut Polynomial, b: &Terms) -> Polynomial {
        let degree = self.len(b) - 1;
        if self.len(a) <= degree {
            return Polynomial::ZERO;
        }
        // The quotient depends on the top of the divisor alone, and then one product does the rest.
        let ignored = degree.saturating_sub(self.len(a) - degree - 1);
        let (top, divisor) = (self.above(a, ignored), self.above(b, ignored));
        let lead = self.coeff(b, degree);
        let inverse = (lead != self.facts.one).then(|| self.invert(&lead));
        let quotient = match self.native().filter(|_| degree - ignored <= MOST_SUMMANDS) {
            Some(native) => natively::quotient(native, &top, &divisor, inverse.as_deref()),
            None => self.quotient_by_terms(top, &divisor, inverse),
        };
        self.truncate(a, degree);
        self.sub_at(a, &self.mul_window(&quotient, b, 0..degree), 0);
        quotient
    }

    fn finish(&self, raw: Vec<u64>) -> Polynomial {
        match self.planar {
            Some(_) => self.base.finish(raw),
            None => self.reduce(self.base.finish(raw)),
        }
    }

    fn plan(&self, len: usize, shape: Shape) -> Option<Plan> {
        match self.planar {
            Some(field) => (len >= self.planar_crossover()).then(|| field.plan(shape)),
            None => self.base.plan(len * self.slot, self.widened(shape)),
        }
    }

    fn shorten(&self, parent: &Plan, shape: Shape) -> Plan {
        match self.planar {
            Some(_) => parent.shorten(shape),
            None => self.base.shorten(parent, self.widened(shape)),
        }
    }
}

impl Matrices for ExtensionRing {
    fn slab(&self, rows: usize, height: usize, columns: usize) -> Slab {
        match self.packed {
            true => Slab::Rows(Vec::with_capacity(rows)),
            false => self.base.slab(rows, height, columns * self.facts.degree),
        }
    }

    fn push_row(&self, slab: &mut Slab, row: &Terms) {
        let k = self.facts.degree;
        match self.packed {
            true => self.base.push_row(slab, row),
            false => self.base.push_row(slab, &self.base.regroup(row, self.slot, 0..k, k)),
        }
    }

    /// Each of a weight's k components is a weight over GF(p) for the same rows.
    fn combine(
        &self,
        slabs: &[Slab],
        height: usize,
        weights: &Terms,
        context: &Context,
    ) -> Result<Vec<Polynomial>> {
        let (base, k, runs) = (&*self.base, self.facts.degree, self.len(weights).div_ceil(height));
        let columns = plain_rows(slabs).map(|row| self.len(row)).max().unwrap_or(height);
        let products = self.len(weights) as f64 * columns as f64;
        let work = self.facts.settings.work(products * self.costs(columns).multiply_add);
        if self.packed {
            return parallel::try_map(work, runs, |run| {
                context.check()?;
                let mut sum = Polynomial::ZERO;
                for (i, row) in plain_rows(slabs).enumerate() {
                    base.add_at(
                        &mut sum,
                        &base.mul(row, &self.coeff(weights, run * height + i)),
                        0,
                    );
                }
                Ok(self.reduce(sum))
            });
        }
        let mut components = Polynomial::ZERO;
        for j in 0..k {
            base.add_at(
                &mut components,
                &base.regroup(weights, self.slot, j..j + 1, 1),
                j * runs * height,
            );
        }
        let parts = base.combine(slabs, height, &components, context)?;
        Ok(parallel::map(work, runs, |run| {
            let mut sum = Polynomial::ZERO;
            for (j, part) in parts.iter().skip(run).step_by(runs).enumerate() {
                base.add_at(&mut sum, &base.regroup(part, k, 0..k, self.slot), j);
            }
            self.reduce(sum)
        }))
    }
}

impl FastPaths for ExtensionRing {
    fn native(&self) -> Option<&Native> {
        let (k, settings) = (self.facts.degree, self.facts.settings);
        let base = || self.base.native_base().unwrap_or(Base::Bits);
        self.native
            .get(|| {
                Native::extension(
                    &base(),
                    self.modulus.words(),
                    k,
                    self.slot,
                    self.long_tables,
                    settings,
                )
            })
            .as_ref()
    }
}
