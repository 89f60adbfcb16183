//! Polynomials with few terms and any degree.

use super::display::Notation;
use super::{Coefficient, Element, Field, Poly};
use crate::factor::roots;
use crate::ring::{FieldOperations, Operations, Polynomial};
use crate::runtime::{Context, Error, Natural, Result};
use crate::strategy::structure::divides_expanded;
use crate::univariate::quotient::Modulus;
use crate::univariate::sparse::Sparse;
use std::fmt;

/// A polynomial as a list of its terms, so that its degree may be far past the limit of a [`Poly`].
///
/// It offers what needs no expansion: roots, and a remainder or gcd with a `Poly`.
///
/// ```
/// use splitfield::{Field, SparsePoly};
///
/// let field = Field::new(101)?;
/// let f = SparsePoly::parse(&field, "x^(2^30) - x - 1")?;
/// assert_eq!(f.roots()?, [(field.element(78)?, 1.into())]);
/// assert_eq!(f.gcd(&field.parse("x^101 - x")?)?.to_string(), "x + 23");
/// assert!(f.to_poly().is_err());
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct SparsePoly {
    pub(crate) field: Field,
    pub(crate) terms: Sparse,
}

impl Eq for SparsePoly {}

impl SparsePoly {
    /// The sum of these terms, each an exponent and a coefficient, in any order.
    pub fn new<E: Into<Natural>, C: Coefficient>(
        field: &Field,
        terms: impl IntoIterator<Item = (E, C)>,
    ) -> Result<SparsePoly> {
        let term = |(exponent, c): (E, C)| Ok((exponent.into(), field.element(c)?.value));
        let terms = terms.into_iter().map(term).collect::<Result<_>>()?;
        Ok(SparsePoly { field: field.clone(), terms: Sparse::new(&*field.ring, terms) })
    }

    /// The field of its coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The degree, or `None` for zero.
    pub fn degree(&self) -> Option<&Natural> {
        self.terms.degree()
    }

    /// The exponents and coefficients of the terms that are not zero, lowest first.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&Natural, Element)> + ExactSizeIterator {
        self.terms
            .terms()
            .iter()
            .map(move |(exponent, c)| (exponent, self.field.wrap_elem(c.clone())))
    }

    /// The same polynomial with every coefficient, unless that is past the limits.
    pub fn to_poly(&self) -> Result<Poly> {
        self.to_poly_with(&Context::new())
    }

    /// [`to_poly`](SparsePoly::to_poly) in a context.
    pub fn to_poly_with(&self, context: &Context) -> Result<Poly> {
        let (ring, degree) = (&*self.field.ring, self.terms.saturated_degree());
        ring.check_degree(degree)?;
        context.check()?;
        context.run(ring.bytes(degree), |_| Ok(self.field.wrap(self.terms.expand(ring))))
    }

    /// The roots in its field, in ascending order, each with its multiplicity. With its exponents
    /// modulo q - 1, it must be a power of x times a polynomial within the limit on degrees.
    pub fn roots(&self) -> Result<Vec<(Element, Natural)>> {
        self.roots_with(&Context::new())
    }

    /// [`roots`](SparsePoly::roots) in a context.
    pub fn roots_with(&self, context: &Context) -> Result<Vec<(Element, Natural)>> {
        self.degree().ok_or(Error::ZeroPolynomial)?;
        let roots = context
            .run(0.0, |context| roots::sparse::roots(&self.field.ring, &self.terms, context))?;
        Ok(roots.into_iter().map(|(root, times)| (self.field.wrap_elem(root), times)).collect())
    }

    /// The remainder by a `divisor` that is not zero.
    pub fn remainder(&self, divisor: &Poly) -> Result<Poly> {
        self.remainder_with(divisor, &Context::new())
    }

    /// [`remainder`](SparsePoly::remainder) in a context.
    pub fn remainder_with(&self, divisor: &Poly, context: &Context) -> Result<Poly> {
        self.field.check_same(divisor.field())?;
        let (ring, degree) = (&self.field.ring, self.terms.saturated_degree());
        let fits =
            ring.check_degree(degree).is_ok() && ring.working_bytes(degree) <= context.budget();
        match divisor.len() {
            // A constant divides everything, or nothing, as it does zero.
            0 | 1 => Ok(self.field.wrap(Polynomial::ZERO).div_rem_with(divisor, context)?.1),
            _ if fits && divides_expanded(degree, self.terms.terms().len(), divisor.len()) => {
                Ok(self.to_poly_with(context)?.div_rem_with(divisor, context)?.1)
            }
            len => self.field.run(len, context, |context| {
                let modulus = Modulus::new(ring, ring.monic(divisor.terms.clone()));
                Ok(self.field.wrap(self.terms.remainder(&modulus, context)?))
            }),
        }
    }

    /// The monic greatest common divisor. With zero, that is this polynomial expanded.
    pub fn gcd(&self, other: &Poly) -> Result<Poly> {
        self.gcd_with(other, &Context::new())
    }

    /// [`gcd`](SparsePoly::gcd) in a context.
    pub fn gcd_with(&self, other: &Poly, context: &Context) -> Result<Poly> {
        let reduced = match other.is_zero() {
            true => self.to_poly_with(context),
            false => self.remainder_with(other, context),
        };
        other.gcd_with(&reduced?, context)
    }
}

impl From<&Poly> for SparsePoly {
    fn from(f: &Poly) -> SparsePoly {
        SparsePoly { field: f.field.clone(), terms: Sparse::of(f.ring(), &f.terms) }
    }
}

/// As a [`Poly`] is written.
impl fmt::Display for SparsePoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms =
            self.terms.terms().iter().rev().map(|(exponent, c)| (exponent.clone(), c.clone()));
        Notation::PLAIN.sum(f, &*self.field.ring, terms, "x")
    }
}

impl fmt::Debug for SparsePoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.field)
    }
}
