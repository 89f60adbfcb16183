//! A polynomial as its list of terms, and what takes one pass over it.

use super::keys::{with_key, Key, Packing};
use crate::ring::{Elem, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::interrupt;
use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};

/// The terms descend in lexicographic order, and none is zero. Only one that is being built may differ,
/// until it is `sorted`.
#[derive(Clone, Debug, PartialEq)]
pub struct Multi {
    arity: usize,
    /// `arity` for each term.
    exponents: Vec<u32>,
    coefficients: Vec<Elem>,
}

impl Eq for Multi {}

impl Hash for Multi {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.exponents.hash(state);
        self.coefficients.iter().for_each(|c| c.words().hash(state));
    }
}

impl Multi {
    pub fn zero(arity: usize) -> Multi {
        Multi { arity, exponents: Vec::new(), coefficients: Vec::new() }
    }

    pub fn term(exponents: &[u32], c: Elem) -> Multi {
        let mut single = Multi::zero(exponents.len());
        single.push(exponents, c);
        single
    }

    pub fn constant(arity: usize, c: Elem) -> Multi {
        Multi::term(&vec![0; arity], c)
    }

    /// `f` in one of the variables.
    pub fn univariate(ring: &dyn FieldRing, f: &Terms, variable: usize, arity: usize) -> Multi {
        let (mut all, mut exponents) = (Multi::zero(arity), vec![0; arity]);
        for degree in ring.exponents(f) {
            exponents[variable] = degree as u32;
            all.push(&exponents, ring.coeff(f, degree));
        }
        all
    }

    /// Zero is left out.
    #[inline]
    pub fn push(&mut self, exponents: &[u32], c: Elem) {
        interrupt::poll(self.arity);
        if !c.is_zero() {
            exponents.iter().for_each(|&exponent| self.exponents.push(exponent));
            self.coefficients.push(c);
        }
    }

    pub fn append(&mut self, mut other: Multi) {
        self.exponents.append(&mut other.exponents);
        self.coefficients.append(&mut other.coefficients);
    }

    /// The number of variables.
    pub fn arity(&self) -> usize {
        self.arity
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Zero is one.
    pub fn is_constant(&self) -> bool {
        self.monomials().take(1).flatten().all(|&exponent| exponent == 0)
    }

    #[inline]
    pub fn monomial(&self, place: usize) -> &[u32] {
        &self.exponents[place * self.arity..][..self.arity]
    }

    pub fn monomials(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        (0..self.len()).map(|place| self.monomial(place))
    }

    /// The exponent of one variable in each term.
    pub fn column(&self, variable: usize) -> impl Iterator<Item = usize> + Clone + '_ {
        self.exponents.iter().skip(variable).step_by(self.arity).map(|&e| e as usize)
    }

    pub fn coefficients(&self) -> &[Elem] {
        &self.coefficients
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], &Elem)> {
        self.monomials().zip(&self.coefficients)
    }

    /// In the first variable. It is not zero.
    pub fn main_degree(&self) -> usize {
        self.exponents[0] as usize
    }

    /// The highest exponent of each variable.
    pub fn degrees(&self) -> Vec<u32> {
        (0..self.arity).map(|variable| self.column(variable).max().unwrap_or(0) as u32).collect()
    }

    pub fn total_degree(&self) -> u64 {
        let total = |monomial: &[u32]| monomial.iter().map(|&e| u64::from(e)).sum();
        self.monomials().map(total).max().unwrap_or(0)
    }

    /// The largest monomial that divides it, and the quotient.
    pub fn split_monomial(mut self) -> (Vec<u32>, Multi) {
        let lowest: Vec<u32> = (0..self.arity)
            .map(|variable| self.column(variable).min().unwrap_or(0) as u32)
            .collect();
        if lowest.iter().any(|&exponent| exponent > 0) {
            self.exponents.iter_mut().zip(lowest.iter().cycle()).for_each(|(e, low)| *e -= low);
        }
        (lowest, self)
    }

    pub fn times_monomial(mut self, monomial: &[u32]) -> Multi {
        self.exponents.iter_mut().zip(monomial.iter().cycle()).for_each(|(e, more)| *e += more);
        self
    }

    /// In order, with like terms added.
    pub fn sorted(mut self, ring: &dyn FieldRing) -> Multi {
        if self.monomials().is_sorted_by(|a, b| a > b) {
            return self;
        }
        let (mut sum, order) = (Multi::zero(self.arity), self.descending_order());
        let mut coefficients = std::mem::take(&mut self.coefficients);
        for like in order.chunk_by(|&i, &j| self.monomial(i) == self.monomial(j)) {
            let first = std::mem::replace(&mut coefficients[like[0]], Elem::ZERO);
            let c = like[1..].iter().fold(first, |c, &i| ring.add_elems(&c, &coefficients[i]));
            sum.push(self.monomial(like[0]), c);
        }
        sum
    }

    fn descending_order(&self) -> Vec<usize> {
        let packing = Packing::new(&self.degrees());
        with_key!(packing, K => {
            let mut keyed: Vec<_> = K::all_of(self, &packing).into_iter().zip(0..).collect();
            keyed.sort_unstable();
            keyed.into_iter().rev().map(|pair| pair.1).collect()
        })
    }

    /// With each monomial as `write` puts it into `arity` zeros.
    pub fn with_monomials(
        mut self,
        ring: &dyn FieldRing,
        arity: usize,
        mut write: impl FnMut(&[u32], &mut [u32]),
    ) -> Multi {
        let mut exponents = vec![0; self.len() * arity];
        for (place, monomial) in self.monomials().enumerate() {
            interrupt::poll(arity);
            write(monomial, &mut exponents[place * arity..][..arity]);
        }
        (self.arity, self.exponents) = (arity, exponents);
        self.sorted(ring)
    }

    /// With one of the variables as the first, and the first in its place.
    pub fn swapped(mut self, ring: &dyn FieldRing, variable: usize) -> Multi {
        if variable == 0 {
            return self;
        }
        self.exponents.chunks_exact_mut(self.arity).for_each(|monomial| monomial.swap(0, variable));
        self.sorted(ring)
    }

    /// With other `coefficients`, none of them zero.
    pub fn with_coefficients(&self, coefficients: Vec<Elem>) -> Multi {
        Multi { arity: self.arity, exponents: self.exponents.clone(), coefficients }
    }

    /// By a unit.
    pub fn scaled(mut self, ring: &dyn FieldRing, factor: &Elem) -> Multi {
        for c in self.coefficients.iter_mut().take_while(|_| factor != ring.one()) {
            interrupt::poll(4 * factor.words().len());
            *c = ring.mul_elems(c, factor);
        }
        self
    }

    /// Zero stays zero.
    pub fn monic(self, ring: &dyn FieldRing) -> Multi {
        match self.coefficients.first().filter(|&lead| lead != ring.one()) {
            Some(lead) => {
                let inverse = ring.invert(lead);
                self.scaled(ring, &inverse)
            }
            None => self,
        }
    }

    pub fn negated(mut self, ring: &dyn FieldRing) -> Multi {
        self.coefficients.iter_mut().for_each(|c| *c = ring.neg_elem(c));
        self
    }

    pub fn plus(mut self, ring: &dyn FieldRing, other: Multi) -> Multi {
        self.append(other);
        self.sorted(ring)
    }

    /// By the first variable.
    pub fn derivative(&self, ring: &dyn FieldRing) -> Multi {
        let (mut slope, mut lower) = (Multi::zero(self.arity), Vec::new());
        for (monomial, c) in self.terms().take_while(|term| term.0[0] > 0) {
            monomial.clone_into(&mut lower);
            lower[0] -= 1;
            slope.push(&lower, ring.mul_elems(c, &ring.integer(monomial[0].into())));
        }
        slope
    }

    /// As a polynomial in one `variable`: the coefficients that are not zero, each after its exponent.
    pub fn coefficients_in(&self, variable: usize) -> Vec<(u32, Multi)> {
        let (mut parts, mut rest) = (BTreeMap::new(), Vec::new());
        for (monomial, c) in self.terms() {
            monomial.clone_into(&mut rest);
            let exponent = std::mem::take(&mut rest[variable]);
            parts.entry(exponent).or_insert_with(|| Multi::zero(self.arity)).push(&rest, c.clone());
        }
        parts.into_iter().collect()
    }

    /// Kronecker substitution: each variable is x to the power of its weight. The order must be kept.
    pub fn substituted(&self, ring: &dyn FieldRing, weights: &[usize]) -> Polynomial {
        let mut dense = Polynomial::ZERO;
        for (monomial, c) in self.terms() {
            interrupt::poll(8);
            let degree = monomial.iter().zip(weights).map(|(&e, weight)| e as usize * weight).sum();
            ring.add_at(&mut dense, c, degree);
        }
        dense
    }

    /// The way back, where each of the `weights` is a multiple of the next, and the last is 1.
    pub fn from_substituted(ring: &dyn FieldRing, dense: &Terms, weights: &[usize]) -> Multi {
        let (mut all, mut monomial) = (Multi::zero(weights.len()), vec![0; weights.len()]);
        for degree in ring.exponents(dense) {
            let mut rest = degree as u32;
            for (exponent, &weight) in monomial.iter_mut().zip(weights) {
                (*exponent, rest) = (rest / weight as u32, rest % weight as u32);
            }
            all.push(&monomial, ring.coeff(dense, degree));
        }
        all
    }
}
