//! Linear recurrences.

use super::{Coefficient, Element, Field, Poly};
use crate::ring::Elem;
use crate::runtime::{Context, Error, Natural, Result};
use crate::univariate::quotient::recurrence_term;
use crate::univariate::series::shortest_recurrence;

impl Poly {
    /// x^n f(1/x), where n is the degree: the coefficients in reverse order. That of a recurrence's
    /// characteristic polynomial is its connection polynomial, whose terms are a register's taps.
    ///
    /// ```
    /// let field = splitfield::Field::new(7)?;
    /// assert_eq!(field.parse("x^3 + 2x")?.reciprocal(), field.parse("2x^2 + 1")?);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    #[must_use]
    pub fn reciprocal(&self) -> Poly {
        self.field.wrap(self.ring().reverse(&self.terms, self.len()))
    }

    /// Term `index`, counted from 0, of the sequence that has this characteristic polynomial and
    /// starts with `initial`. That must hold at least as many terms as the degree.
    pub fn recurrence_term<C: Coefficient>(
        &self,
        initial: impl IntoIterator<Item = C>,
        index: impl Into<Natural>,
    ) -> Result<Element> {
        self.recurrence_term_with(initial, index, &Context::new())
    }

    /// [`recurrence_term`](Poly::recurrence_term) in a context.
    pub fn recurrence_term_with<C: Coefficient>(
        &self,
        initial: impl IntoIterator<Item = C>,
        index: impl Into<Natural>,
        context: &Context,
    ) -> Result<Element> {
        let (initial, degree, index) =
            (self.field.elems(initial)?, self.degree().ok_or(Error::ZeroPolynomial)?, index.into());
        if initial.len() < degree {
            return Err(Error::invalid(format!(
                "a recurrence of order {degree} needs that many initial terms"
            )));
        }
        let initial = self.ring().collect(&mut initial.into_iter());
        let term = self.run_on_monic(context, |ring, f, context| match degree {
            0 => Ok(Elem::ZERO),
            _ => recurrence_term(ring, f, &initial, &index, context),
        })?;
        Ok(self.field.wrap_elem(term))
    }
}

impl Field {
    /// The monic characteristic polynomial of a shortest linear recurrence that `terms` obey.
    ///
    /// ```
    /// let field = splitfield::Field::new(1_000_000_007)?;
    /// let recurrence = field.berlekamp_massey([0, 1, 1, 2, 3, 5])?;
    /// assert_eq!(recurrence, field.parse("x^2 - x - 1")?);
    /// assert_eq!(recurrence.recurrence_term([0, 1], 30)?.to_u64(), Some(832040));
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn berlekamp_massey<C: Coefficient>(
        &self,
        terms: impl IntoIterator<Item = C>,
    ) -> Result<Poly> {
        self.berlekamp_massey_with(terms, &Context::new())
    }

    /// [`berlekamp_massey`](Field::berlekamp_massey) in a context.
    pub fn berlekamp_massey_with<C: Coefficient>(
        &self,
        terms: impl IntoIterator<Item = C>,
        context: &Context,
    ) -> Result<Poly> {
        let terms = self.elems(terms)?;
        let (len, terms) = (terms.len(), self.ring.collect(&mut terms.into_iter()));
        Ok(self.wrap(
            self.run(len, context, |context| {
                shortest_recurrence(&*self.ring, &terms, len, context)
            })?,
        ))
    }
}
