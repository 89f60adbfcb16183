//! One polynomial at another.

use super::running::unbudgeted;
use super::{Poly, PreparedModulus};
use crate::ring::Operations;
use crate::runtime::{Context, Result};
use crate::univariate::composition::compose;

impl Poly {
    /// f(`inner`).
    ///
    /// ```
    /// let field = splitfield::Field::new(7)?;
    /// let (f, g) = (field.parse("x^2 + 1")?, field.parse("x^3 + x")?);
    /// assert_eq!(f.compose(&g)?, ((&g * &g)? + 1)?);
    /// assert_eq!(f.compose_mod(&g, &f)?, field.parse("1")?);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn compose(&self, inner: &Poly) -> Result<Poly> {
        self.compose_with(inner, &unbudgeted())
    }

    /// [`compose`](Poly::compose) in a context.
    pub fn compose_with(&self, inner: &Poly, context: &Context) -> Result<Poly> {
        if let Some([outer, inner]) = self.coerced_with(inner)? {
            return outer.compose_with(&inner, context);
        }
        let ring = self.ring();
        let degree = ring.degree(&self.terms).saturating_mul(ring.degree(&inner.terms));
        ring.check_degree(degree)?;
        let bytes = 4.0 * ring.bytes(degree) + ring.product_bytes(degree / 2, degree / 2);
        context.run(bytes, |_| Ok(self.field.wrap(compose(ring, &self.terms, &inner.terms))))
    }

    /// f(`inner`) modulo `modulus`. For several, see [`PreparedModulus::composition`].
    pub fn compose_mod(&self, inner: &Poly, modulus: &Poly) -> Result<Poly> {
        self.compose_mod_with(inner, modulus, &Context::new())
    }

    /// [`compose_mod`](Poly::compose_mod) in a context.
    pub fn compose_mod_with(
        &self,
        inner: &Poly,
        modulus: &Poly,
        context: &Context,
    ) -> Result<Poly> {
        let field = self.field.join(&inner.field)?.join(&modulus.field)?;
        if modulus.degree() == Some(0) {
            return Ok(field.zero().into());
        }
        let modulus = field.coerce(modulus)?;
        PreparedModulus::new_with(&modulus, context)?.composition(inner, 1)?.apply(self)
    }
}
