//! Power series, many points at once, and linear recurrences.

use super::{Coefficient, Element, Field, Poly};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::natural::Natural;
use crate::poly::evaluation::PointTree;
use crate::poly::series::recurrence_term;
use crate::ring::{Elem, Ring, Words};

impl Poly {
    fn series(&self, len: usize, work: impl FnOnce(&dyn Ring) -> Result<Words>) -> Result<Poly> {
        self.ring().check_degree(len.saturating_sub(1))?;
        work(self.ring()).map(|words| self.field.wrap(words))
    }

    /// The remainder modulo x^`len`.
    #[must_use]
    pub fn truncated(&self, len: usize) -> Poly {
        self.field.wrap(self.ring().slice(&self.words, 0..len))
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
        if self.coefficient(0).is_zero() {
            return Err(Error::NotInvertible("the constant term of the series is zero"));
        }
        self.series(len, |ring| Ok(ring.series_inverse(&self.words, len)))
    }

    /// log f modulo x^`len`. The constant term must be 1, and `len` at most p.
    pub fn series_log(&self, len: usize) -> Result<Poly> {
        self.series(len, |ring| ring.series_log(&self.words, len))
    }

    /// exp f modulo x^`len`. The constant term must be 0, and `len` at most p.
    pub fn series_exp(&self, len: usize) -> Result<Poly> {
        self.series(len, |ring| ring.series_exp(&self.words, len))
    }

    /// A power modulo x^`len`.
    pub fn series_pow(&self, exponent: impl Into<Natural>, len: usize) -> Result<Poly> {
        self.series(len, |ring| ring.series_pow(&self.words, &exponent.into(), len))
    }

    /// A series whose square is f modulo x^`len`, if there is one. Its first term is the smaller root.
    pub fn series_sqrt(&self, len: usize) -> Result<Option<Poly>> {
        self.ring().check_degree(len.saturating_sub(1))?;
        Ok(self.ring().series_sqrt(&self.words, len).map(|root| self.field.wrap(root)))
    }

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
        let (ring, points) = (self.ring(), self.field.elems(points)?);
        let values = points
            .chunks(self.len().max(1))
            .flat_map(|points| PointTree::new(ring, points).evaluate(ring, &self.words));
        Ok(values.map(|value| self.field.wrap_elem(value)).collect())
    }

    /// f(x + `shift`).
    pub fn taylor_shift(&self, shift: impl Coefficient) -> Result<Poly> {
        Ok(self
            .field
            .wrap(self.ring().taylor_shift(&self.words, &self.field.element(shift)?.value)))
    }

    /// Term `index`, counted from 0, of the sequence that has this characteristic polynomial and
    /// starts with `initial`. That must hold at least as many terms as the degree.
    pub fn recurrence_term<C: Coefficient>(
        &self,
        initial: impl IntoIterator<Item = C>,
        index: impl Into<Natural>,
    ) -> Result<Element> {
        let (initial, degree, index) =
            (self.field.elems(initial)?, self.degree().ok_or(Error::ZeroPolynomial)?, index.into());
        if initial.len() < degree {
            return Err(Error::invalid(format!(
                "a recurrence of order {degree} needs that many initial terms"
            )));
        }
        let initial = self.ring().collect(&mut initial.into_iter());
        let term = self.run_on_monic(&Context::new(), |ring, f, context| match degree {
            0 => Ok(Elem::ZERO),
            _ => recurrence_term(ring, f, &initial, &index, context),
        })?;
        Ok(self.field.wrap_elem(term))
    }
}

impl Field {
    fn elems<C: Coefficient>(&self, values: impl IntoIterator<Item = C>) -> Result<Vec<Elem>> {
        let elem = |(i, value): (usize, C)| {
            self.ring.check_degree(i).and_then(|()| Ok(value.convert(self)?.0))
        };
        values.into_iter().enumerate().map(elem).collect()
    }

    /// The polynomial of least degree with these values at these distinct points.
    pub fn interpolate<C: Coefficient, D: Coefficient>(
        &self,
        points: impl IntoIterator<Item = C>,
        values: impl IntoIterator<Item = D>,
    ) -> Result<Poly> {
        let (points, values) = (self.elems(points)?, self.elems(values)?);
        if points.len() != values.len() {
            return Err(Error::invalid(format!(
                "there are {} points and {} values",
                points.len(),
                values.len()
            )));
        }
        Ok(self.wrap(PointTree::new(&*self.ring, &points).interpolate(&*self.ring, &values)?))
    }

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
        let terms = self.elems(terms)?;
        let (len, terms) = (terms.len(), self.ring.collect(&mut terms.into_iter()));
        Ok(self.wrap(self.run(len, &Context::new(), |context| {
            self.ring.shortest_recurrence(&terms, len, context)
        })?))
    }
}
