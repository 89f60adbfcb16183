//! Dense polynomials in x and y, or series in y that are cut off. Products go by Kronecker substitution.

mod lifting;
mod planar;
mod recombination;
mod stacks;

pub use lifting::Lifting;
pub use planar::Planar;
pub use stacks::Stacks;

use super::Multi;
use crate::ring::{borrowed, Elem, FieldOperations, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::univariate::{Division, Gcd};

/// Row k is the coefficient of y^k, a polynomial in x.
pub type Rows = Vec<Polynomial>;

#[derive(Clone, Copy)]
pub struct Plane<'a> {
    pub ring: &'a (dyn FieldRing + 'static),
    pub context: &'a Context,
}

/// Without the zeros at the end.
pub fn trimmed(rows: &[Polynomial]) -> &[Polynomial] {
    &rows[..rows.iter().rposition(|row| !row.is_zero()).map_or(0, |last| last + 1)]
}

impl Plane<'_> {
    /// The terms of the longest row.
    pub fn width(self, rows: &[Polynomial]) -> usize {
        rows.iter().map(|row| self.ring.len(row)).max().unwrap_or(0)
    }

    /// With y = x^`stride`.
    pub fn packed(self, rows: &[Polynomial], stride: usize) -> Polynomial {
        let mut all = Polynomial::ZERO;
        rows.iter()
            .enumerate()
            .rev()
            .for_each(|(k, row)| self.ring.add_at(&mut all, row, k * stride));
        all
    }

    fn unpacked(self, all: &Terms, stride: usize) -> Rows {
        let starts = (0..self.ring.len(all)).step_by(stride);
        starts.map(|start| self.ring.slice(all, start..start + stride)).collect()
    }

    /// The product modulo y^`count`. It may have fewer rows.
    pub fn mul(self, a: &[Polynomial], b: &[Polynomial], count: usize) -> Rows {
        let [a, b] = [a, b].map(|rows| trimmed(&rows[..rows.len().min(count)]));
        match (a, b) {
            ([], _) | (_, []) => Vec::new(),
            ([only], rows) | (rows, [only]) => {
                rows.iter().map(|row| self.ring.mul(row, only)).collect()
            }
            _ => {
                let stride = self.width(a) + self.width(b) - 1;
                let (a, b) = (self.packed(a, stride), self.packed(b, stride));
                self.unpacked(
                    &self.ring.mul_window(&a, &b, 0..count.saturating_mul(stride)),
                    stride,
                )
            }
        }
    }

    /// None unless `b` divides `a`. Neither is zero.
    pub fn div_exact(self, a: &[Polynomial], b: &[Polynomial]) -> Option<Rows> {
        let (stride, own) = (self.width(a), self.width(b));
        let mut rest = self.packed(a, stride);
        let quotient = self.ring.divide(&mut rest, &self.packed(b, stride));
        let quotient = rest.is_zero().then(|| self.unpacked(&quotient, stride));
        quotient.filter(|quotient| self.width(quotient) + own == stride + 1)
    }

    /// The coefficient of x^`degree`, a polynomial in y.
    pub fn column(self, rows: &[Polynomial], degree: usize) -> Polynomial {
        self.ring.collect(&mut rows.iter().map(|row| self.ring.coeff(row, degree)))
    }

    fn transposed(self, rows: &[Polynomial]) -> Rows {
        self.ring.coefficients_across(&borrowed(rows), 0..self.width(rows))
    }

    /// The gcd of the columns, but it stops once that is down to the degree `least`.
    pub fn content(self, rows: &[Polynomial], least: usize) -> Result<Polynomial> {
        let mut content = self.lead(rows);
        for degree in 0..self.ring.degree(&rows[0]) {
            if self.ring.degree(&content) <= least {
                break;
            }
            content = self.ring.gcd(&self.column(rows, degree), &content, self.context)?;
        }
        Ok(self.ring.monic(content))
    }

    /// p, or the largest size if it is past that.
    fn characteristic(self) -> usize {
        self.ring.facts().characteristic.to_usize().unwrap_or(usize::MAX)
    }

    /// Makes f(x, y + `a`), where `subtract` takes a multiple of one row from another. In characteristic p,
    /// (y + a)^h = y^h + a^h for each power h of p. So it takes one base-p digit of the exponents at a
    /// time, by Horner's rule.
    fn shift_by_rows<T>(self, rows: &mut [T], a: &Elem, subtract: impl Fn(&mut T, &T, &Elem)) {
        let (ring, len) = (self.ring, rows.len());
        let (mut place, mut step) = (1, ring.neg_elem(a));
        while place < len {
            let block = len.min(place.saturating_mul(self.characteristic()));
            for rows in rows.chunks_mut(block) {
                for done in (0..rows.len()).step_by(place) {
                    for upper in (done + place..rows.len()).rev() {
                        let (lower, source) = rows.split_at_mut(upper);
                        subtract(&mut lower[upper - place], &source[0], &step);
                    }
                }
            }
            place = block;
            if place < len {
                step = ring.pow_elem(&step, &ring.facts().characteristic);
            }
        }
    }

    /// Of `f`, which has two variables.
    pub fn rows(self, f: &Multi) -> Rows {
        let mut rows = vec![Polynomial::ZERO; f.degrees()[1] as usize + 1];
        for (monomial, c) in f.terms() {
            self.ring.add_at(&mut rows[monomial[1] as usize], c, monomial[0] as usize);
        }
        rows
    }

    pub fn terms(self, rows: &[Polynomial]) -> Multi {
        let mut f = Multi::zero(2);
        for (i, column) in self.transposed(rows).iter().enumerate().rev() {
            let terms = self.ring.exponents(column);
            terms.for_each(|k| f.push(&[i as u32, k as u32], self.ring.coeff(column, k)));
        }
        f
    }
}
