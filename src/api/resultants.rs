//! Resultants and discriminants.

use super::{Element, Poly};
use crate::runtime::{Context, Error, Result};
use crate::univariate::resultant::{discriminant, resultant, resultant_cofactors};

impl Poly {
    /// The determinant of the Sylvester matrix. It is 0 if either polynomial is zero, and 1 for
    /// two other constants.
    ///
    /// ```
    /// let field = splitfield::Field::new(7)?;
    /// let (a, b) = (field.parse("x + 1")?, field.parse("x^3")?);
    /// assert_eq!(a.resultant(&b)?, field.element(-1)?);
    /// let (resultant, u, v) = a.resultant_cofactors(&b)?;
    /// assert_eq!((u * a + (v * b)?)?, resultant.into());
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn resultant(&self, other: &Poly) -> Result<Element> {
        self.resultant_with(other, &Context::new())
    }

    /// [`resultant`](Poly::resultant) in a context.
    pub fn resultant_with(&self, other: &Poly, context: &Context) -> Result<Element> {
        if let Some([a, b]) = self.coerced_with(other)? {
            return a.resultant_with(&b, context);
        }
        let resultant = self.run_on_pair(other, context, |ring, context| {
            resultant(ring, &self.terms, &other.terms, context)
        })?;
        Ok(self.field.wrap_elem(resultant))
    }

    /// `(r, u, v)` with `u * self + v * other == r`, the resultant. The cofactors have least
    /// degree, and are zero if r is.
    pub fn resultant_cofactors(&self, other: &Poly) -> Result<(Element, Poly, Poly)> {
        self.resultant_cofactors_with(other, &Context::new())
    }

    /// [`resultant_cofactors`](Poly::resultant_cofactors) in a context.
    pub fn resultant_cofactors_with(
        &self,
        other: &Poly,
        context: &Context,
    ) -> Result<(Element, Poly, Poly)> {
        if let Some([a, b]) = self.coerced_with(other)? {
            return a.resultant_cofactors_with(&b, context);
        }
        let (r, u, v) = self.run_on_pair(other, context, |ring, context| {
            resultant_cofactors(ring, &self.terms, &other.terms, context)
        })?;
        Ok((self.field.wrap_elem(r), self.field.wrap(u), self.field.wrap(v)))
    }

    /// The discriminant, which is zero exactly when a factor is repeated. A constant has none.
    pub fn discriminant(&self) -> Result<Element> {
        self.discriminant_with(&Context::new())
    }

    /// [`discriminant`](Poly::discriminant) in a context.
    pub fn discriminant_with(&self, context: &Context) -> Result<Element> {
        if self.len() < 2 {
            return Err(Error::invalid("a constant has no discriminant"));
        }
        let discriminant = self
            .field
            .run(self.len(), context, |context| discriminant(self.ring(), &self.terms, context))?;
        Ok(self.field.wrap_elem(discriminant))
    }
}
