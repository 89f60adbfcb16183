//! Polynomials and their arithmetic.

use super::running::unbudgeted;
use super::{Coefficient, Element, Field};
use crate::ring::{FieldOperations, FieldRing, Operations, Polynomial};
use crate::runtime::{Context, Error, Natural, Result};
use crate::univariate::{Division, Gcd};
use std::fmt;

/// A polynomial over a [`Field`].
///
/// The operators `+ - * / %` give a `Result`, since operands may lie in different fields. They
/// also accept a `Result` on one side, so a chain needs one `?`. Rust allows no operator between two
/// `Result`s, so a sum of products takes one more. Division rounds down.
///
/// An [`Element`] or an [integer](crate::Multiple) may stand on the right, by value, and a literal on
/// the left too. `<<` and `>>` shift by powers of x. An iterator sums or multiplies into a `Result`.
///
/// ```
/// use splitfield::{Field, Result};
///
/// let field = Field::new(7)?;
/// let (f, g) = (field.parse("x^2 + 1")?, field.poly([3, 1])?);
/// let h = (&f * &g + &g)?;
/// assert_eq!(h.to_string(), "x^3 + 3*x^2 + 2*x + 6");
/// assert_eq!(h.gcd(&(&g * &g)?)?, g);
/// assert_eq!(h.to_u64s(), Some(vec![6, 2, 3, 1]));
/// assert_eq!(((&f * &f)? + &g * &g)?, [(&f * &f)?, (&g * &g)?].iter().sum::<Result<_>>()?);
/// assert_eq!((&g * field.element(2)?)?, (2 * &g)?);
/// assert_eq!(((&g << 2)? - 1)?.to_string(), "x^3 + 3*x^2 + 6");
/// assert!((f + Field::new(5)?.x()).is_err());
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Poly {
    pub(crate) field: Field,
    pub(crate) terms: Polynomial,
}

impl Poly {
    /// The field of its coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.len().checked_sub(1)
    }

    /// Whether it is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.terms.is_zero()
    }

    /// Whether it is 1.
    pub fn is_one(&self) -> bool {
        *self.terms == **self.ring().one()
    }

    /// Whether its leading coefficient is 1.
    pub fn is_monic(&self) -> bool {
        self.ring().lead(&self.terms) == *self.ring().one()
    }

    /// The coefficient of x^`degree`.
    pub fn coefficient(&self, degree: usize) -> Element {
        self.field.wrap_elem(self.ring().coeff(&self.terms, degree.min(self.len())))
    }

    /// The coefficient of the highest term, or zero for zero.
    pub fn leading_coefficient(&self) -> Element {
        self.field.wrap_elem(self.ring().lead(&self.terms))
    }

    /// The coefficients, constant term first. Zero has none.
    pub fn coefficients(
        &self,
    ) -> impl DoubleEndedIterator<Item = Element> + ExactSizeIterator + '_ {
        self.ring().coefficients(&self.terms).map(move |c| self.field.wrap_elem(c))
    }

    /// The coefficients as integers, constant term first, if they all fit.
    pub fn to_u64s(&self) -> Option<Vec<u64>> {
        match self.ring().word_prime() {
            Some(prime) => Some(self.terms.words().iter().map(|&c| prime.decode(c)).collect()),
            None => self
                .ring()
                .coefficients(&self.terms)
                .map(|c| self.ring().index(&c).to_u64())
                .collect(),
        }
    }

    /// The multiple whose leading coefficient is 1, or zero for zero.
    #[must_use]
    pub fn monic(&self) -> Poly {
        self.field.wrap(self.ring().monic(self.terms.clone()))
    }

    /// The formal derivative.
    #[must_use]
    pub fn derivative(&self) -> Poly {
        self.field.wrap(self.ring().derivative(&self.terms))
    }

    /// The value at `point`, which may lie in a field that was made from its own.
    pub fn evaluate(&self, point: impl Coefficient) -> Result<Element> {
        let field = self.field.join(point.own_field().unwrap_or(&self.field))?;
        let (f, point) = (field.coerce(self)?, point.convert(field)?.0);
        Ok(field.wrap_elem(f.ring().evaluate(&f.terms, &point)))
    }

    /// [`evaluate`](Poly::evaluate) in a context.
    pub fn evaluate_with(&self, point: impl Coefficient, context: &Context) -> Result<Element> {
        match self.is_brief() {
            true => self.evaluate(point),
            false => context.run_on_elements(|| self.evaluate(point)),
        }
    }

    /// A power; that of zero to the exponent zero is one.
    pub fn pow(&self, exponent: usize) -> Result<Poly> {
        self.pow_with(exponent, &unbudgeted())
    }

    /// [`pow`](Poly::pow) in a context.
    pub fn pow_with(&self, exponent: usize, context: &Context) -> Result<Poly> {
        let (ring, degree) = (self.ring(), self.len().saturating_sub(1).saturating_mul(exponent));
        ring.check_degree(degree)?;
        let power = |_: &Context| Ok(self.field.wrap(ring.pow(&self.terms, exponent)));
        context.run(ring.product_bytes(degree / 2, degree / 2), power)
    }

    /// The product, like `*`, in a context.
    pub fn mul_with(&self, other: &Poly, context: &Context) -> Result<Poly> {
        if let Some([a, b]) = self.coerced_with(other)? {
            return a.mul_with(&b, context);
        }
        let ring = self.ring();
        let (a, b) = (self.len(), other.len());
        ring.check_degree((a + b).saturating_sub(2))?;
        let product = |_: &Context| Ok(self.field.wrap(ring.mul(&self.terms, &other.terms)));
        context.run_unless_brief(ring.has_brief_product(a, b), || ring.product_bytes(a, b), product)
    }

    /// The quotient and the remainder.
    pub fn div_rem(&self, divisor: &Poly) -> Result<(Poly, Poly)> {
        self.div_rem_with(divisor, &unbudgeted())
    }

    /// [`div_rem`](Poly::div_rem) in a context.
    pub fn div_rem_with(&self, divisor: &Poly, context: &Context) -> Result<(Poly, Poly)> {
        if let Some([a, b]) = self.coerced_with(divisor)? {
            return a.div_rem_with(&b, context);
        }
        divisor.check_divisor()?;
        let (ring, a, b) = (self.ring(), self.len(), divisor.len());
        let bytes = || 4.0 * ring.bytes(a) + 3.0 * ring.costs(a.min(b)).operand_bytes;
        context.run_unless_brief(ring.has_brief_product(a.saturating_sub(b) + 1, b), bytes, |_| {
            let mut remainder = self.terms.clone();
            let quotient = ring.divide(&mut remainder, &divisor.terms);
            Ok((self.field.wrap(quotient), self.field.wrap(remainder)))
        })
    }

    /// The quotient, if there is no remainder.
    pub fn div_exact(&self, divisor: &Poly) -> Result<Option<Poly>> {
        self.div_exact_with(divisor, &unbudgeted())
    }

    /// [`div_exact`](Poly::div_exact) in a context.
    pub fn div_exact_with(&self, divisor: &Poly, context: &Context) -> Result<Option<Poly>> {
        let (quotient, remainder) = self.div_rem_with(divisor, context)?;
        Ok(remainder.is_zero().then_some(quotient))
    }

    /// The monic greatest common divisor, or zero if both are zero.
    pub fn gcd(&self, other: &Poly) -> Result<Poly> {
        self.gcd_with(other, &Context::new())
    }

    /// [`gcd`](Poly::gcd) in a context.
    pub fn gcd_with(&self, other: &Poly, context: &Context) -> Result<Poly> {
        if let Some([a, b]) = self.coerced_with(other)? {
            return a.gcd_with(&b, context);
        }
        let gcd =
            |ring: &dyn FieldRing, context: &Context| ring.gcd(&self.terms, &other.terms, context);
        let found = match self.is_brief() && other.is_brief() && context.allows_brief_call() {
            true => gcd(self.ring(), context),
            false => self.run_on_pair(other, context, gcd),
        };
        found.map(|gcd| self.field.wrap(gcd))
    }

    /// `(g, u, v)` with `u * self + v * other == g`, the gcd. The cofactors have least degree.
    ///
    /// ```
    /// let field = splitfield::Field::new(5)?;
    /// let (a, b) = (field.parse("x^4 - 1")?, field.parse("x^3 - 1")?);
    /// let (g, u, v) = a.xgcd(&b)?;
    /// assert_eq!(g, field.parse("x - 1")?);
    /// assert_eq!((u * a + (v * b)?)?, g);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn xgcd(&self, other: &Poly) -> Result<(Poly, Poly, Poly)> {
        self.xgcd_with(other, &Context::new())
    }

    /// [`xgcd`](Poly::xgcd) in a context.
    pub fn xgcd_with(&self, other: &Poly, context: &Context) -> Result<(Poly, Poly, Poly)> {
        if let Some([a, b]) = self.coerced_with(other)? {
            return a.xgcd_with(&b, context);
        }
        let [g, u, v] = self.run_on_pair(other, context, |ring, context| {
            ring.extended_gcd(&self.terms, &other.terms, context)
        })?;
        Ok((self.field.wrap(g), self.field.wrap(u), self.field.wrap(v)))
    }

    /// The inverse modulo `modulus`, if they are coprime.
    pub fn inverse_mod(&self, modulus: &Poly) -> Result<Poly> {
        self.inverse_mod_with(modulus, &Context::new())
    }

    /// [`inverse_mod`](Poly::inverse_mod) in a context.
    pub fn inverse_mod_with(&self, modulus: &Poly, context: &Context) -> Result<Poly> {
        if let Some([a, modulus]) = self.coerced_with(modulus)? {
            return a.inverse_mod_with(&modulus, context);
        }
        modulus.check_divisor()?;
        let inverse = self.run_on_pair(modulus, context, |ring, context| {
            ring.inverse_modulo(&self.terms, &modulus.terms, context)
        })?;
        Ok(self.field.wrap(inverse))
    }

    /// A power modulo `modulus`. For several, make a [`PreparedModulus`](crate::PreparedModulus).
    pub fn pow_mod(&self, exponent: impl Into<Natural>, modulus: &Poly) -> Result<Poly> {
        self.pow_mod_with(exponent, modulus, &Context::new())
    }

    /// [`pow_mod`](Poly::pow_mod) in a context.
    pub fn pow_mod_with(
        &self,
        exponent: impl Into<Natural>,
        modulus: &Poly,
        context: &Context,
    ) -> Result<Poly> {
        if let Some([a, modulus]) = self.coerced_with(modulus)? {
            return a.pow_mod_with(exponent, &modulus, context);
        }
        match modulus.degree() {
            Some(1..) => super::PreparedModulus::new_with(modulus, context)?.pow(self, exponent),
            _ => self % modulus,
        }
    }

    pub(crate) fn ring(&self) -> &dyn FieldRing {
        &*self.field.ring
    }

    pub(crate) fn len(&self) -> usize {
        self.ring().len(&self.terms)
    }

    /// Whether gcds of such polynomials are over in a moment.
    pub(crate) fn is_brief(&self) -> bool {
        self.ring().has_brief_gcds(&self.terms)
    }

    pub(crate) fn check_divisor(&self) -> Result<()> {
        if self.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(())
    }

    /// Runs a gcd-like computation on two polynomials of one field.
    pub(crate) fn run_on_pair<T: Send>(
        &self,
        other: &Poly,
        context: &Context,
        work: impl FnOnce(&dyn FieldRing, &Context) -> Result<T> + Send,
    ) -> Result<T> {
        // The first division is a stream of blocks as long as the shorter operand.
        let len = self.len().min(other.len()).max(self.len().max(other.len()) / 8);
        self.field.run(len, context, |context| work(self.ring(), context))
    }
}

/// The constant polynomial.
impl From<Element> for Poly {
    fn from(constant: Element) -> Poly {
        Poly { terms: constant.value.to_poly(), field: constant.field }
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.field)
    }
}
