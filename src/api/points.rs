//! Many points at once, and shifts of the variable.

use super::running::unbudgeted;
use super::{Coefficient, Element, Field, Poly};
use crate::ring::Operations;
use crate::runtime::{Context, Error, Result};
use crate::univariate::evaluation::{shift_samples, taylor_shift, values_at};
use crate::univariate::ProductTree;

impl Poly {
    /// The values at many points, in quasi-linear time.
    ///
    /// ```
    /// let field = splitfield::Field::new(101)?;
    /// let f = field.parse("x^2 + 1")?;
    /// let values = f.evaluate_many([1, 2, 3])?;
    /// assert_eq!(values[2], field.element(10)?);
    /// assert_eq!(field.interpolate([1, 2, 3], values)?, f);
    /// assert_eq!(f.taylor_shift(1)?, field.parse("x^2 + 2x + 2")?);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn evaluate_many<C: Coefficient>(
        &self,
        points: impl IntoIterator<Item = C>,
    ) -> Result<Vec<Element>> {
        self.evaluate_many_with(points, &unbudgeted())
    }

    /// [`evaluate_many`](Poly::evaluate_many) in a context.
    pub fn evaluate_many_with<C: Coefficient>(
        &self,
        points: impl IntoIterator<Item = C>,
        context: &Context,
    ) -> Result<Vec<Element>> {
        let (ring, points) = (self.ring(), self.field.elems(points)?);
        context.run(ProductTree::bytes(ring, points.len().min(self.len())), |_| {
            let values = points
                .chunks(self.len().max(1))
                .flat_map(|points| values_at(ring, &self.terms, points));
            Ok(values.map(|value| self.field.wrap_elem(value)).collect())
        })
    }

    /// f(x + `shift`).
    pub fn taylor_shift(&self, shift: impl Coefficient) -> Result<Poly> {
        self.taylor_shift_with(shift, &unbudgeted())
    }

    /// [`taylor_shift`](Poly::taylor_shift) in a context.
    pub fn taylor_shift_with(&self, shift: impl Coefficient, context: &Context) -> Result<Poly> {
        let (ring, shift) = (self.ring(), self.field.element(shift)?.value);
        context.run(2.0 * ring.product_bytes(self.len(), self.len()), |_| {
            Ok(self.field.wrap(taylor_shift(ring, &self.terms, &shift)))
        })
    }
}

impl Field {
    /// The monic polynomial with these roots, each as often as it is given.
    pub fn poly_from_roots<C: Coefficient>(
        &self,
        roots: impl IntoIterator<Item = C>,
    ) -> Result<Poly> {
        self.poly_from_roots_with(roots, &unbudgeted())
    }

    /// [`poly_from_roots`](Field::poly_from_roots) in a context.
    pub fn poly_from_roots_with<C: Coefficient>(
        &self,
        roots: impl IntoIterator<Item = C>,
        context: &Context,
    ) -> Result<Poly> {
        let (ring, roots) = (&*self.ring, self.elems(roots)?);
        let half = roots.len() / 2;
        context.run(3.0 * ring.bytes(roots.len()) + ring.product_bytes(half, half), |_| {
            Ok(self.wrap(
                ring.product(&roots.iter().map(|root| ring.linear(root)).collect::<Vec<_>>()),
            ))
        })
    }

    /// f(`start`), f(`start` + 1) and so on, `count` of them, for the f of least degree that has these
    /// `values` at 0, 1, 2 and so on. There are at most p of those. It takes three products.
    ///
    /// ```
    /// let field = splitfield::Field::new(998244353)?;
    /// let squares = field.shift_samples([0, 1, 4], 10, 2)?;
    /// assert_eq!(squares, [field.element(100)?, field.element(121)?]);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn shift_samples<C: Coefficient>(
        &self,
        values: impl IntoIterator<Item = C>,
        start: impl Coefficient,
        count: usize,
    ) -> Result<Vec<Element>> {
        self.shift_samples_with(values, start, count, &unbudgeted())
    }

    /// [`shift_samples`](Field::shift_samples) in a context.
    pub fn shift_samples_with<C: Coefficient>(
        &self,
        values: impl IntoIterator<Item = C>,
        start: impl Coefficient,
        count: usize,
        context: &Context,
    ) -> Result<Vec<Element>> {
        let (ring, values, start) = (&*self.ring, self.elems(values)?, self.element(start)?.value);
        let (len, period) = (values.len(), self.characteristic().to_usize().unwrap_or(usize::MAX));
        if len > period {
            return Err(Error::invalid(format!(
                "there are {len} values, but only {period} points 0, 1, 2, ..."
            )));
        }
        let longest = len.max(count);
        ring.check_degree(longest.saturating_sub(1))?;
        let lists = 3.0 * longest as f64 * std::mem::size_of::<Element>() as f64;
        context.run(
            lists + 8.0 * ring.bytes(longest) + ring.product_bytes(longest, longest),
            |_| {
                let samples = ring.collect(&mut values.into_iter());
                let shifted = shift_samples(ring, (&samples, len), &start, count.min(period));
                Ok((0..count).map(|i| self.wrap_elem(ring.coeff(&shifted, i % period))).collect())
            },
        )
    }

    /// The polynomial of least degree with these values at these distinct points.
    pub fn interpolate<C: Coefficient, D: Coefficient>(
        &self,
        points: impl IntoIterator<Item = C>,
        values: impl IntoIterator<Item = D>,
    ) -> Result<Poly> {
        self.interpolate_with(points, values, &unbudgeted())
    }

    /// [`interpolate`](Field::interpolate) in a context.
    pub fn interpolate_with<C: Coefficient, D: Coefficient>(
        &self,
        points: impl IntoIterator<Item = C>,
        values: impl IntoIterator<Item = D>,
        context: &Context,
    ) -> Result<Poly> {
        let (points, values) = (self.elems(points)?, self.elems(values)?);
        if points.len() != values.len() {
            return Err(Error::invalid(format!(
                "there are {} points and {} values",
                points.len(),
                values.len()
            )));
        }
        let ring = &*self.ring;
        context.run(ProductTree::bytes(ring, points.len()), |_| {
            Ok(self.wrap(ProductTree::of_points(ring, &points).interpolate(ring, &values)?))
        })
    }
}
