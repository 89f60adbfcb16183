//! Power series modulo x^len by Newton's method, and linear recurrences.

use super::gcd::Euclid;
use crate::ring::{Elem, Polynomial, Ring, Terms};
use crate::runtime::{Context, Error, Natural, Result};

impl dyn Ring {
    /// 1, 1/1, 1/2, ..., `len` of them: what integration needs.
    fn integer_inverses(&self, len: usize) -> Result<Vec<Elem>> {
        if self.facts().characteristic < (len as u64).into() {
            return Err(Error::invalid("a series logarithm or exponential has at most p terms"));
        }
        let [factorials, mut inverses] = self.factorials(len);
        inverses
            .iter_mut()
            .skip(1)
            .zip(&factorials)
            .for_each(|(inverse, below)| *inverse = self.mul_elems(inverse, below));
        Ok(inverses)
    }

    /// The integral of a x^`shift`, over x^(`shift` + 1).
    fn integrate(&self, a: &Terms, shift: usize, inverses: &[Elem]) -> Polynomial {
        self.collect(
            &mut self
                .coefficients(a)
                .zip(&inverses[shift + 1..])
                .map(|(c, inverse)| self.mul_elems(&c, inverse)),
        )
    }

    pub fn series_log(&self, a: &Terms, len: usize) -> Result<Polynomial> {
        if self.coeff(a, 0) != *self.one() {
            return Err(Error::invalid("a series logarithm needs the constant term 1"));
        }
        let (inverses, terms) = (self.integer_inverses(len)?, len.saturating_sub(1));
        let ratio = self.mul_window(
            &self.derivative(&self.slice(a, 0..len)),
            &self.series_inverse(a, terms),
            0..terms,
        );
        Ok(self.shift(&self.integrate(&ratio, 0, &inverses), 1))
    }

    pub fn series_exp(&self, a: &Terms, len: usize) -> Result<Polynomial> {
        if !self.coeff(a, 0).is_zero() {
            return Err(Error::invalid("a series exponential needs the constant term 0"));
        }
        let (inverses, slope) =
            (self.integer_inverses(len)?, self.derivative(&self.slice(a, 0..len)));
        let mut power = self.slice(self.one(), 0..len);
        for (known, next) in doublings(len) {
            // a - log(power) is the integral of (a' power - power') / power, which starts at x^known.
            let defect = self.mul_window(&slope, &power, known - 1..next - 1);
            let ratio = self.mul_window(
                &defect,
                &self.series_inverse(&power, next - known),
                0..next - known,
            );
            let correction = self.mul_window(
                &power,
                &self.integrate(&ratio, known - 1, &inverses),
                0..next - known,
            );
            self.add_at(&mut power, &correction, known);
        }
        Ok(power)
    }

    /// The number of zeros before the first term of `a`, which is not zero.
    fn valuation(&self, a: &Terms) -> usize {
        self.coefficients(a).position(|c| !c.is_zero()).unwrap_or(0)
    }

    pub fn series_pow(&self, a: &Terms, exponent: &Natural, len: usize) -> Result<Polynomial> {
        if exponent.is_zero() || a.is_zero() {
            return Ok(self.slice(if exponent.is_zero() { self.one() } else { a }, 0..len));
        }
        let zeros = self.valuation(a);
        let shift = exponent.mul(&(zeros as u64).into()).to_usize().unwrap_or(len).min(len);
        let (unit, len, p) =
            (self.slice(a, zeros..zeros + len - shift), len - shift, &self.facts().characteristic);
        if len == 0 || exponent.bits() <= 4 || *p < (len as u64).into() {
            let power =
                (0..exponent.bits()).rev().fold(self.slice(self.one(), 0..len), |power, bit| {
                    let square = self.mul_window(&power, &power, 0..len);
                    if exponent.bit(bit) {
                        self.mul_window(&square, &unit, 0..len)
                    } else {
                        square
                    }
                });
            return Ok(self.shift(&power, shift));
        }
        let first = self.coeff(&unit, 0);
        let log = self.series_log(&self.mul(&unit, &self.invert(&first)), len)?;
        let power = self.series_exp(&self.mul(&log, &self.element(&exponent.rem(p))), len)?;
        Ok(self.shift(&self.mul(&power, &self.pow_elem(&first, exponent)), shift))
    }

    /// A series whose square is `a` modulo x^`len`, if there is one.
    pub fn series_sqrt(&self, a: &Terms, len: usize) -> Option<Polynomial> {
        let a = self.slice(a, 0..len);
        if a.is_zero() || self.is_characteristic_two() {
            let roots: Option<Vec<Elem>> =
                self.coefficients(&a).step_by(2).map(|c| self.sqrt_elem(&c)).collect();
            return roots
                .filter(|_| self.derivative(&a).is_zero())
                .map(|roots| self.collect(&mut roots.into_iter()));
        }
        let zeros = Some(self.valuation(&a)).filter(|zeros| zeros % 2 == 0)?;
        let (unit, half) = (self.above(&a, zeros), self.invert(&self.integer(2)));
        let mut root = self.sqrt_elem(&self.coeff(&unit, 0))?.to_poly();
        for (known, next) in doublings(len - zeros) {
            let defect = self
                .sub(&self.slice(&unit, known..next), &self.mul_window(&root, &root, known..next));
            let correction = self.mul_window(
                &defect,
                &self.series_inverse(&root, next - known),
                0..next - known,
            );
            self.add_at(&mut root, &self.mul(&correction, &half), known);
        }
        Some(self.shift(&root, zeros / 2))
    }

    /// The monic characteristic polynomial of a shortest recurrence for the first `len`
    /// coefficients of `terms`: Berlekamp-Massey, by half-GCD.
    pub fn shortest_recurrence(
        &self,
        terms: &Terms,
        len: usize,
        context: &Context,
    ) -> Result<Polynomial> {
        // The first cofactor v with deg(v s mod x^len) < deg v, for the reversed sequence s.
        let (power, sequence) = (self.monomial(len), self.reverse(terms, len));
        let [before, last] =
            Euclid { ring: self, context, quotients: None }.half(&power, &sequence, len / 2)?;
        let remainder =
            |[u, v]: &[Polynomial; 2]| self.add(&self.shift(u, len), &self.mul(v, &sequence));
        let mut v = last[1].clone();
        if self.len(&remainder(&last)) >= self.len(&v) {
            v = self.sub(
                &before[1],
                &self.mul(&self.quotient(&remainder(&before), &remainder(&last)), &v),
            );
        }
        Ok(self.monic(v))
    }
}

/// The precisions from 1 up to `len`, in pairs of which the second is at most twice the first.
pub(super) fn doublings(len: usize) -> impl Iterator<Item = (usize, usize)> {
    let steps = len.max(1).next_power_of_two().trailing_zeros();
    (0..steps).rev().map(move |level| (len.div_ceil(2 << level), len.div_ceil(1 << level)))
}
