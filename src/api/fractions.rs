//! Euclid's algorithm, stopped on its way: fractions of polynomials with bounded degrees.

use super::Poly;
use crate::ring::Operations;
use crate::runtime::{Context, Result};
use crate::univariate::Gcd;

impl Poly {
    /// `(r, u, v)` with `u * self + v * other == r`, where r is the first polynomial of `self`, `other`
    /// and Euclid's remainders whose degree is below `degree`. That solves a decoder's key equation.
    ///
    /// It is monic. If it is zero, v is monic instead, or else u.
    ///
    /// ```
    /// let field = splitfield::Field::new(7)?;
    /// let (a, b) = (field.parse("x^6 + 1")?, field.parse("x^5 + 2x^4 + 3x^2 + 1")?);
    /// let (r, u, v) = a.xgcd_below(&b, 3)?;
    /// assert!(r.degree() < Some(3) && v.degree() <= Some(3));
    /// assert_eq!(((u * a)? + v * b)?, r);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn xgcd_below(&self, other: &Poly, degree: usize) -> Result<(Poly, Poly, Poly)> {
        self.xgcd_below_with(other, degree, &Context::new())
    }

    /// [`xgcd_below`](Poly::xgcd_below) in a context.
    pub fn xgcd_below_with(
        &self,
        other: &Poly,
        degree: usize,
        context: &Context,
    ) -> Result<(Poly, Poly, Poly)> {
        if let Some([a, b]) = self.coerced_with(other)? {
            return a.xgcd_below_with(&b, degree, context);
        }
        let [r, u, v] = self.run_on_pair(other, context, |ring, context| {
            let row = ring.remainder_below([&self.terms, &other.terms], degree, context)?;
            let first = [&row[0], &row[2]].into_iter().find(|entry| !entry.is_zero());
            let unit = ring.invert(&ring.lead(first.unwrap_or(&row[1])));
            Ok(row.map(|entry| self.field.wrap(ring.mul(&entry, &unit))))
        })?;
        Ok((r, u, v))
    }

    /// The Padé approximant of this series, if there is one: the fraction that agrees with it modulo
    /// x^(m + n + 1), whose numerator and denominator have at most the degrees m and n. It is in lowest
    /// terms, and its denominator has the constant term 1.
    ///
    /// ```
    /// let field = splitfield::Field::new(101)?;
    /// let fibonacci = field.poly([0, 1, 1, 2])?;
    /// assert_eq!(fibonacci.pade(1, 2)?, Some((field.x(), field.parse("1 - x - x^2")?)));
    /// assert_eq!(fibonacci.pade(0, 1)?, None);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn pade(&self, m: usize, n: usize) -> Result<Option<(Poly, Poly)>> {
        self.pade_with(m, n, &Context::new())
    }

    /// [`pade`](Poly::pade) in a context.
    pub fn pade_with(&self, m: usize, n: usize, context: &Context) -> Result<Option<(Poly, Poly)>> {
        let (ring, len) = (self.ring(), m.saturating_add(n).saturating_add(1));
        ring.check_degree(len)?;
        let [numerator, _, denominator] = self.field.run(len, context, |context| {
            let pair = [ring.monomial(len), ring.slice(&self.terms, 0..len)];
            ring.remainder_below([&pair[0], &pair[1]], m + 1, context)
        })?;
        let constant = Some(ring.coeff(&denominator, 0)).filter(|c| !c.is_zero());
        Ok(constant.map(|c| ring.invert(&c)).map(|unit| {
            let scaled = |a| self.field.wrap(ring.mul(a, &unit));
            (scaled(&numerator), scaled(&denominator))
        }))
    }
}
