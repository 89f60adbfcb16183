//! What lifting asks of polynomials in x and y, and how a single one answers.

use super::{Plane, Rows};
use crate::ring::{Elem, Operations, Polynomial};
use crate::runtime::{interrupt, parallel, Error, Result};
use crate::strategy::multivariate::SHIFTED_ROWS;
use crate::univariate::evaluation::taylor_shift;
use crate::univariate::{Division, Gcd};
use std::ops::Range;

/// The arithmetic of one polynomial in x and y, or of one in each of several lanes. Rows are as in `Rows`.
/// What fails in one lane fails for all.
pub trait Planar: Copy + Sync {
    /// In one variable. The default is zero.
    type Poly: Clone + Default + Send + Sync;

    fn plane(&self) -> Plane<'_>;
    fn lane(self, a: &Self::Poly, lane: usize) -> Polynomial;
    fn by_lanes(self, each: impl Fn(usize) -> Result<Polynomial>) -> Result<Self::Poly>;

    /// The most terms in any lane.
    fn len(self, a: &Self::Poly) -> usize;
    fn slice(self, a: &Self::Poly, window: Range<usize>) -> Self::Poly;
    fn sub(self, a: &mut Self::Poly, b: &Self::Poly);
    fn mul_window(self, a: &Self::Poly, b: &Self::Poly, window: Range<usize>) -> Self::Poly;
    /// Whether the coefficient of this `degree` is not zero.
    fn has_term(self, a: &Self::Poly, degree: usize) -> bool;
    /// Modulo the power `len`. The constant term is not zero.
    fn series_inverse(self, a: &Self::Poly, len: usize) -> Self::Poly;
    /// x^(deg b + `len` - 1) / b, rounded down. `b` is monic.
    fn reciprocal(self, b: &Self::Poly, len: usize) -> Self::Poly;
    /// None unless the monic `b` divides `a`, which is not zero.
    fn exact_quotient(self, a: &Self::Poly, b: &Self::Poly) -> Option<Self::Poly>;
    /// None unless they are coprime. The `modulus` is monic.
    fn inverse_modulo(self, a: &Self::Poly, modulus: &Self::Poly) -> Result<Option<Self::Poly>>;

    /// The leading coefficient in x, where the first row has the full degree.
    fn lead(self, rows: &[Self::Poly]) -> Self::Poly;
    /// Times a `series` in y alone, modulo y^`count`. It may have fewer rows.
    fn scaled(self, rows: &[Self::Poly], series: &Self::Poly, count: usize) -> Vec<Self::Poly>;
    /// f(x, y + `a`). Several lanes take only 1 and -1.
    fn shifted(self, rows: Vec<Self::Poly>, a: &Elem) -> Vec<Self::Poly>;
    /// Row k of the product of two `sides` that have k rows. It is asked for each k from 1 on, but for
    /// none from `limit` on. Parts of later rows may be kept `ahead`, which starts empty.
    fn next_row(
        self,
        sides: &[Vec<Self::Poly>; 2],
        ahead: &mut Vec<Self::Poly>,
        limit: usize,
    ) -> Self::Poly;

    fn times(self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.mul_window(a, b, 0..usize::MAX)
    }

    fn coefficient(self, a: &Self::Poly, degree: usize) -> Self::Poly {
        self.slice(a, degree..degree + 1)
    }
}

impl Planar for Plane<'_> {
    type Poly = Polynomial;

    fn plane(&self) -> Plane<'_> {
        *self
    }

    fn lane(self, a: &Polynomial, _: usize) -> Polynomial {
        a.clone()
    }

    fn by_lanes(self, each: impl Fn(usize) -> Result<Polynomial>) -> Result<Polynomial> {
        each(0)
    }

    fn len(self, a: &Polynomial) -> usize {
        self.ring.len(a)
    }

    fn slice(self, a: &Polynomial, window: Range<usize>) -> Polynomial {
        self.ring.slice(a, window)
    }

    fn sub(self, a: &mut Polynomial, b: &Polynomial) {
        self.ring.sub_at(a, b, 0);
    }

    fn mul_window(self, a: &Polynomial, b: &Polynomial, window: Range<usize>) -> Polynomial {
        self.ring.mul_window(a, b, window)
    }

    fn has_term(self, a: &Polynomial, degree: usize) -> bool {
        !self.ring.coeff(a, degree).is_zero()
    }

    fn series_inverse(self, a: &Polynomial, len: usize) -> Polynomial {
        self.ring.series_inverse(a, len)
    }

    fn reciprocal(self, b: &Polynomial, len: usize) -> Polynomial {
        self.ring.reciprocal(b, len)
    }

    fn exact_quotient(self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        let mut rest = a.clone();
        let quotient = self.ring.divide(&mut rest, b);
        rest.is_zero().then_some(quotient)
    }

    fn inverse_modulo(self, a: &Polynomial, modulus: &Polynomial) -> Result<Option<Polynomial>> {
        match self.ring.inverse_modulo(a, modulus, self.context) {
            Err(Error::NotInvertible(_)) => Ok(None),
            inverse => inverse.map(Some),
        }
    }

    fn lead(self, rows: &[Polynomial]) -> Polynomial {
        self.column(rows, self.ring.degree(&rows[0]))
    }

    fn scaled(self, rows: &[Polynomial], series: &Polynomial, count: usize) -> Rows {
        let constants: Rows = self.ring.coefficients(series).map(|c| c.to_poly()).collect();
        self.mul(rows, &constants, count)
    }

    fn shifted(self, mut rows: Rows, a: &Elem) -> Rows {
        let (ring, len) = (self.ring, rows.len());
        if a.is_zero() {
            return rows;
        }
        if self.characteristic().min(len) > SHIFTED_ROWS {
            let (columns, work) = (self.transposed(&rows), ring.product_work(len as f64, len));
            let shift = |i: usize| taylor_shift(ring, &columns[i], a);
            return self.transposed(&parallel::map(work, columns.len(), shift));
        }
        let minus_one = ring.neg_elem(ring.one());
        self.shift_by_rows(&mut rows, a, |target, source, step| {
            interrupt::poll(source.words().len());
            match step {
                _ if *step == minus_one => ring.add_at(target, source, 0),
                _ if step == ring.one() => ring.sub_at(target, source, 0),
                _ => ring.sub_multiple(target, source, step),
            }
        });
        rows
    }

    /// As in van der Hoeven's relaxed products: it adds the products of blocks whose lowest row is k. A
    /// block of b rows starts at row b of one side. So the time for all rows is quasi-linear.
    fn next_row(self, [left, right]: &[Rows; 2], ahead: &mut Rows, limit: usize) -> Polynomial {
        let k = left.len();
        ahead.resize(ahead.len().max(2 * k), Polynomial::ZERO);
        for b in (0..=k.trailing_zeros()).map(|bit| 1 << bit).take_while(|b| 2 * b <= k) {
            let times =
                |low: &Rows, high: &Rows| self.mul(&low[b..2 * b], &high[k - b..k], limit - k);
            let (first, second) = parallel::join(
                self.ring.product_work(1.0, b * self.ring.len(&left[0])),
                || times(left, right),
                || if 2 * b < k { times(right, left) } else { Vec::new() },
            );
            for product in [first, second] {
                let pairs = ahead[k..].iter_mut().zip(product);
                pairs.for_each(|(sum, row)| self.ring.add_at(sum, &row, 0));
            }
        }
        std::mem::take(&mut ahead[k])
    }
}
