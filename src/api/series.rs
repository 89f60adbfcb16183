//! Power series.

use super::running::unbudgeted;
use super::Poly;
use crate::group::series::series_sqrt;
use crate::ring::{FieldRing, Operations};
use crate::runtime::{Context, Error, Natural, Result};
use crate::univariate::series::{series_exp, series_log, series_pow};
use crate::univariate::Division;

fn series_bytes(ring: &dyn FieldRing, len: usize) -> f64 {
    4.0 * ring.bytes(len) + ring.product_bytes(len, len)
}

impl Poly {
    fn series<T: Send>(
        &self,
        len: usize,
        context: &Context,
        work: impl FnOnce(&dyn FieldRing) -> Result<T> + Send,
    ) -> Result<T> {
        let ring = self.ring();
        ring.check_degree(len.saturating_sub(1))?;
        context.run(series_bytes(ring, len), |_| work(ring))
    }

    /// The remainder modulo x^`len`.
    #[must_use]
    pub fn truncated(&self, len: usize) -> Poly {
        self.field.wrap(self.ring().slice(&self.terms, 0..len))
    }

    /// 1 / f modulo x^`len`. The constant term must not be zero.
    ///
    /// ```
    /// let field = splitfield::Field::new(998244353)?;
    /// let fibonacci = field.parse("1 - x - x^2")?.series_inverse(7)?;
    /// assert_eq!(fibonacci.to_u64s(), Some(vec![1, 1, 2, 3, 5, 8, 13]));
    /// assert_eq!(fibonacci.series_log(7)?.series_exp(7)?, fibonacci);
    /// assert_eq!(fibonacci.series_pow(2, 7)?.series_sqrt(7)?, Some(fibonacci));
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn series_inverse(&self, len: usize) -> Result<Poly> {
        self.series_inverse_with(len, &unbudgeted())
    }

    /// [`series_inverse`](Poly::series_inverse) in a context.
    pub fn series_inverse_with(&self, len: usize, context: &Context) -> Result<Poly> {
        if self.coefficient(0).is_zero() {
            return Err(Error::NotInvertible("the constant term of the series is zero"));
        }
        let ring = self.ring();
        ring.check_degree(len.saturating_sub(1))?;
        let inverse = |_: &Context| Ok(self.field.wrap(ring.series_inverse(&self.terms, len)));
        context.run_unless_brief(ring.is_brief(len), || series_bytes(ring, len), inverse)
    }

    /// log f modulo x^`len`. The constant term must be 1, and `len` at most p.
    pub fn series_log(&self, len: usize) -> Result<Poly> {
        self.series_log_with(len, &unbudgeted())
    }

    /// [`series_log`](Poly::series_log) in a context.
    pub fn series_log_with(&self, len: usize, context: &Context) -> Result<Poly> {
        self.series(len, context, |ring| Ok(self.field.wrap(series_log(ring, &self.terms, len)?)))
    }

    /// exp f modulo x^`len`. The constant term must be 0, and `len` at most p.
    pub fn series_exp(&self, len: usize) -> Result<Poly> {
        self.series_exp_with(len, &unbudgeted())
    }

    /// [`series_exp`](Poly::series_exp) in a context.
    pub fn series_exp_with(&self, len: usize, context: &Context) -> Result<Poly> {
        self.series(len, context, |ring| Ok(self.field.wrap(series_exp(ring, &self.terms, len)?)))
    }

    /// A power modulo x^`len`.
    pub fn series_pow(&self, exponent: impl Into<Natural>, len: usize) -> Result<Poly> {
        self.series_pow_with(exponent, len, &unbudgeted())
    }

    /// [`series_pow`](Poly::series_pow) in a context.
    pub fn series_pow_with(
        &self,
        exponent: impl Into<Natural>,
        len: usize,
        context: &Context,
    ) -> Result<Poly> {
        let exponent = exponent.into();
        let power =
            self.series(len, context, |ring| series_pow(ring, &self.terms, &exponent, len))?;
        Ok(self.field.wrap(power))
    }

    /// A series whose square is f modulo x^`len`, if there is one. Its first term is the smaller root.
    pub fn series_sqrt(&self, len: usize) -> Result<Option<Poly>> {
        self.series_sqrt_with(len, &unbudgeted())
    }

    /// [`series_sqrt`](Poly::series_sqrt) in a context.
    pub fn series_sqrt_with(&self, len: usize, context: &Context) -> Result<Option<Poly>> {
        let root = self.series(len, context, |ring| Ok(series_sqrt(ring, &self.terms, len)))?;
        Ok(root.map(|root| self.field.wrap(root)))
    }
}
