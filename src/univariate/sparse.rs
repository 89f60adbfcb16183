//! Polynomials as lists of terms, whose degree costs nothing.

use super::quotient::Modulus;
use crate::ring::{Elem, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{interrupt, limits, Context, Error, Natural, Result};

/// What a monomial is known by: one integer, or one for each variable.
pub trait Exponent: Clone + Ord {
    /// That of the product of two monomials.
    fn plus(&self, other: &Self) -> Self;
}

impl Exponent for Natural {
    fn plus(&self, other: &Natural) -> Natural {
        self.add(other)
    }
}

/// Its exponents ascend, and no coefficient is zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Sparse<E = Natural>(Vec<(E, Elem)>);

impl<E: Exponent> Sparse<E> {
    /// The sum of any `terms`.
    pub fn new(ring: &dyn FieldRing, mut terms: Vec<(E, Elem)>) -> Sparse<E> {
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|later, kept| {
            if later.0 == kept.0 {
                kept.1 = ring.add_elems(&kept.1, &later.1);
            }
            later.0 == kept.0
        });
        terms.retain(|term| !term.1.is_zero());
        Sparse(terms)
    }

    pub fn terms(&self) -> &[(E, Elem)] {
        &self.0
    }

    pub fn into_terms(self) -> Vec<(E, Elem)> {
        self.0
    }

    pub fn mul(&self, ring: &dyn FieldRing, other: &Sparse<E>) -> Sparse<E> {
        let mut terms = Vec::with_capacity(self.0.len() * other.0.len());
        for (e, a) in &self.0 {
            interrupt::poll(other.0.len());
            terms.extend(other.0.iter().map(|(f, b)| (e.plus(f), ring.mul_elems(a, b))));
        }
        Sparse::new(ring, terms)
    }
}

impl Sparse {
    pub fn of(ring: &dyn FieldRing, f: &Terms) -> Sparse {
        Sparse::new(
            ring,
            ring.exponents(f).map(|e| ((e as u64).into(), ring.coeff(f, e))).collect(),
        )
    }

    /// None for zero.
    pub fn degree(&self) -> Option<&Natural> {
        self.0.last().map(|term| &term.0)
    }

    /// Refuses a list of `count` terms up to this `degree`, if it is past the limit or the budget.
    pub fn admit(
        ring: &dyn FieldRing,
        count: usize,
        degree: &Natural,
        context: &Context,
    ) -> Result<()> {
        Error::check_limit(
            "the number of terms of a sparse polynomial",
            count,
            limits::SPARSE_TERMS,
        )?;
        Error::check_limit("the size of an exponent in bits", degree.bits(), limits::INTEGER_BITS)?;
        let each = (size_of::<(Natural, Elem)>() + degree.bits() / 8) as f64 + ring.bytes(1);
        // Sorting takes as much again.
        context.reserve(2.0 * count as f64 * each, "")
    }

    /// Its degree, or the largest `usize`.
    pub fn saturated_degree(&self) -> usize {
        self.degree().map_or(0, |degree| degree.to_usize().unwrap_or(usize::MAX))
    }

    /// Its degree must have been checked against the limits.
    pub fn expand(&self, ring: &dyn FieldRing) -> Polynomial {
        let (mut f, place) = (Polynomial::ZERO, |e: &Natural| e.to_usize().expect("it is checked"));
        self.0.iter().rev().for_each(|(e, c)| ring.add_at(&mut f, c, place(e)));
        f
    }

    /// x times the derivative.
    pub fn weighted(&self, ring: &dyn FieldRing) -> Sparse {
        let integer = |e: &Natural| ring.element(&e.rem(&ring.facts().characteristic));
        Sparse::new(
            ring,
            self.0.iter().map(|(e, c)| (e.clone(), ring.mul_elems(c, &integer(e)))).collect(),
        )
    }

    /// Horner's rule, with a power of x for each gap between terms.
    pub fn remainder(&self, modulus: &Modulus, context: &Context) -> Result<Polynomial> {
        let (ring, x, zero) = (modulus.ring(), modulus.x(), Natural::default());
        (0..self.0.len()).rev().try_fold(Polynomial::ZERO, |sum, i| {
            let gap = self.0[i].0.sub(i.checked_sub(1).map_or(&zero, |below| &self.0[below].0));
            Ok(modulus.mul(&ring.add(&sum, &self.0[i].1), &modulus.pow(&x, &gap, context)?))
        })
    }
}
