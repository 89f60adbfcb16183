//! The fields that a field was made from, whose elements and polynomials are its own too.

use super::{Element, Field, Poly};
use crate::ring::tower::{from_digits, joined_digits, raised, rings_below};
use crate::ring::Operations;
use crate::runtime::{Context, Error, Result};
use crate::univariate::Division;
use std::borrow::Cow;

impl Field {
    /// The letter and the monic modulus of each extension that leads to it, from GF(p) up. Each
    /// modulus is over the field before it.
    pub fn steps(&self) -> Vec<(char, Poly)> {
        let mut steps: Vec<_> =
            std::iter::successors(self.top_step(), |step| step.1.field.top_step()).collect();
        steps.reverse();
        steps
    }

    /// The element that each letter of [`steps`](Field::steps) names.
    pub fn generators(&self) -> Vec<Element> {
        let root = |(_, modulus): &(char, Poly)| {
            let below = modulus.ring();
            let in_letter = below.remainder(below.monomial(1), &modulus.terms);
            self.wrap_elem(from_digits(&*self.ring, joined_digits(below, &in_letter)))
        };
        self.steps().iter().map(root).collect()
    }

    fn top_step(&self) -> Option<(char, Poly)> {
        let Some(top) = self.ring.tower() else { return Some(('a', self.modulus()?)) };
        Some((top.letter, Field { ring: top.below.clone() }.wrap(top.modulus.clone())))
    }

    /// The top modulus, unless it is over GF(p) and so the flat one.
    pub(super) fn upper_modulus(&self) -> Option<Poly> {
        self.ring.tower().filter(|top| top.bases.is_some())?;
        self.top_step().map(|step| step.1)
    }

    /// Whether it was made from `lower`, in one step or more.
    pub(crate) fn is_above(&self, lower: &Field) -> bool {
        rings_below(&*self.ring).any(|ring| Field { ring: ring.clone() } == *lower)
    }

    /// Of two fields, the one that holds both.
    pub(crate) fn join<'a>(&'a self, other: &'a Field) -> Result<&'a Field> {
        match self == other || self.is_above(other) {
            true => Ok(self),
            false if other.is_above(self) => Ok(other),
            false => Err(self.mismatch(other)),
        }
    }

    /// `f` over this field, if its own is this or one below.
    pub(crate) fn coerce<'a>(&self, f: &'a Poly) -> Result<Cow<'a, Poly>> {
        if *self == f.field {
            return Ok(Cow::Borrowed(f));
        }
        if !self.is_above(&f.field) {
            return Err(self.mismatch(&f.field));
        }
        self.check_budget(f.len(), &Context::new())?;
        Ok(Cow::Owned(self.wrap(raised(&*self.ring, f.ring(), &f.terms))))
    }

    pub(super) fn mismatch(&self, other: &Field) -> Error {
        Error::FieldMismatch(format!("{self:?}"), format!("{other:?}"))
    }
}

impl Poly {
    /// The same polynomial over `field`, which is its own or was made from it. For any other field
    /// that holds its own, make an [`Embedding`](crate::Embedding).
    pub fn over(&self, field: &Field) -> Result<Poly> {
        field.coerce(self).map(Cow::into_owned)
    }

    /// Both over the field that holds them, or None if they have one field already.
    #[inline]
    pub(crate) fn coerced_with(&self, other: &Poly) -> Result<Option<[Poly; 2]>> {
        if self.field == other.field {
            return Ok(None);
        }
        let field = self.field.join(&other.field)?;
        Ok(Some([self.over(field)?, other.over(field)?]))
    }
}

impl Element {
    /// As for polynomials.
    #[inline]
    pub(crate) fn coerced_with(&self, other: &Element) -> Result<Option<[Element; 2]>> {
        if self.field == other.field {
            return Ok(None);
        }
        let field = self.field.join(&other.field)?;
        Ok(Some([field.element(self)?, field.element(other)?]))
    }
}
