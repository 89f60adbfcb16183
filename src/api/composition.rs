//! One polynomial at another.

use super::running::unbudgeted;
use super::{Poly, PreparedModulus};
use crate::ring::{FieldRing, Operations};
use crate::runtime::{Context, Error, Result};
use crate::univariate::composition::{compose, series_compose, series_reversion};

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

    /// f(`inner`) modulo x^`len`, in time n log^2 n. If `inner` has a constant term, all terms of f count.
    ///
    /// ```
    /// let field = splitfield::Field::new(998244353)?;
    /// let f = field.parse("x - x^2")?;
    /// let catalan = f.series_reversion(7)?;
    /// assert_eq!(catalan.to_u64s(), Some(vec![0, 1, 1, 2, 5, 14, 42]));
    /// assert_eq!(f.series_compose(&catalan, 7)?, field.x());
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn series_compose(&self, inner: &Poly, len: usize) -> Result<Poly> {
        self.series_compose_with(inner, len, &unbudgeted())
    }

    /// [`series_compose`](Poly::series_compose) in a context.
    pub fn series_compose_with(&self, inner: &Poly, len: usize, context: &Context) -> Result<Poly> {
        if let Some([outer, inner]) = self.coerced_with(inner)? {
            return outer.series_compose_with(&inner, len, context);
        }
        let (ring, constant) = (self.ring(), inner.coefficient(0));
        ring.check_degree(len.saturating_sub(1))?;
        let shifted = (!constant.is_zero()).then(|| self.taylor_shift_with(&constant, context));
        let shifted = shifted.transpose()?;
        context.run(composition_bytes(ring, len), |_| {
            let (f, g) =
                (shifted.as_ref().unwrap_or(self), ring.sub(&inner.terms, &constant.value));
            Ok(self.field.wrap(series_compose(ring, &f.terms, &g, len)))
        })
    }

    /// The compositional inverse: the g with f(g) = x modulo x^`len`. The constant term must be zero,
    /// and that of x must not.
    pub fn series_reversion(&self, len: usize) -> Result<Poly> {
        self.series_reversion_with(len, &unbudgeted())
    }

    /// [`series_reversion`](Poly::series_reversion) in a context.
    pub fn series_reversion_with(&self, len: usize, context: &Context) -> Result<Poly> {
        if !self.coefficient(0).is_zero() || self.coefficient(1).is_zero() {
            return Err(Error::NotInvertible("the first term of the series is not that of x"));
        }
        let ring = self.ring();
        ring.check_degree(len.saturating_sub(1))?;
        let inverse = |_: &Context| Ok(self.field.wrap(series_reversion(ring, &self.terms, len)));
        context.run(composition_bytes(ring, len), inverse)
    }
}

/// Each level keeps its denominator, of up to twice `len` terms, and works on a few more of that size.
fn composition_bytes(ring: &dyn FieldRing, len: usize) -> f64 {
    f64::from(len.max(1).ilog2() + 8) * ring.bytes(2 * len) + ring.product_bytes(2 * len, 2 * len)
}
