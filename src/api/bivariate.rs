//! Polynomials in two variables, for elimination.

use super::{Field, Poly};
use crate::runtime::{Context, Error, Result};
use crate::univariate::bivariate::{self, Bivariate};
use std::fmt;

/// A polynomial in y whose coefficients are polynomials in x.
///
/// ```
/// use splitfield::{BivariatePoly, Field};
///
/// let field = Field::new(101)?;
/// let circle = BivariatePoly::parse(&field, "x^2 + y^2 - 1", "y")?;
/// let hyperbola = BivariatePoly::parse(&field, "x y - 3", "y")?;
/// assert_eq!(circle.resultant(&hyperbola)?, field.parse("x^4 - x^2 + 9")?);
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BivariatePoly {
    field: Field,
    terms: Bivariate,
}

impl BivariatePoly {
    /// The polynomial with these coefficients of 1, y, y^2, ...
    pub fn new(
        field: &Field,
        coefficients: impl IntoIterator<Item = Poly>,
    ) -> Result<BivariatePoly> {
        let terms = coefficients.into_iter().map(|c| field.check_same(&c.field).map(|()| c.terms));
        let mut terms = terms.collect::<Result<Bivariate>>()?;
        terms.truncate(terms.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        Ok(BivariatePoly { field: field.clone(), terms })
    }

    /// The field of its coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The coefficients of 1, y, y^2, ... Zero has none.
    pub fn coefficients(&self) -> Vec<Poly> {
        self.terms.iter().map(|c| self.field.wrap(c.clone())).collect()
    }

    /// The resultant with respect to y, over any field and with any leading coefficients.
    pub fn resultant(&self, other: &BivariatePoly) -> Result<Poly> {
        self.resultant_with(other, &Context::new())
    }

    /// [`resultant`](BivariatePoly::resultant) in a context.
    pub fn resultant_with(&self, other: &BivariatePoly, context: &Context) -> Result<Poly> {
        self.field.check_same(&other.field)?;
        Ok(self.field.wrap(context.run(0.0, |context| {
            bivariate::resultant(&self.field.ring, &self.terms, &other.terms, context)
        })?))
    }

    /// `(r, u, v)` with u `self` + v `other` = r, the resultant. The cofactors have least degree
    /// in y, and are zero if r is. Two non-zero polynomials without y have none.
    pub fn resultant_cofactors(
        &self,
        other: &BivariatePoly,
    ) -> Result<(Poly, BivariatePoly, BivariatePoly)> {
        self.resultant_cofactors_with(other, &Context::new())
    }

    /// [`resultant_cofactors`](BivariatePoly::resultant_cofactors) in a context.
    pub fn resultant_cofactors_with(
        &self,
        other: &BivariatePoly,
        context: &Context,
    ) -> Result<(Poly, BivariatePoly, BivariatePoly)> {
        self.field.check_same(&other.field)?;
        if self.terms.len() == 1 && other.terms.len() == 1 {
            return Err(Error::invalid(
                "there are no cofactors when neither polynomial has the variable to eliminate",
            ));
        }
        let (r, cofactors) = context.run(0.0, |context| {
            bivariate::resultant_cofactors(&*self.field.ring, &self.terms, &other.terms, context)
        })?;
        let [u, v] = cofactors.map(|terms| BivariatePoly { field: self.field.clone(), terms });
        Ok((self.field.wrap(r), u, v))
    }
}

impl fmt::Debug for BivariatePoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BivariatePoly").field(&self.coefficients()).finish()
    }
}
