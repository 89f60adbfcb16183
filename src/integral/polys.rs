//! Polynomials modulo any integer, as lists of coefficients with no zero at the end.

use crate::numbers::cosets::totient;
use crate::numbers::mobius_divisors;
use crate::runtime::{interrupt, Natural};

pub type Coefficients = Vec<Natural>;

/// The ring (Z / `modulus`)\[x\].
pub struct Residues {
    pub modulus: Natural,
}

impl Residues {
    pub fn collect(&self, values: impl Iterator<Item = Natural>) -> Coefficients {
        let mut a: Coefficients = values.map(|value| value.rem(&self.modulus)).collect();
        a.truncate(a.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        a
    }

    pub fn reduce(&self, a: &[Natural]) -> Coefficients {
        self.collect(a.iter().cloned())
    }

    pub fn neg(&self, value: &Natural) -> Natural {
        self.modulus.sub(&value.rem(&self.modulus)).rem(&self.modulus)
    }

    /// As a series, it is the product of the (1 - x^(`index` / d))^mu(d), but for its sign at 1.
    pub fn cyclotomic(&self, index: usize) -> Coefficients {
        let mut series = vec![Natural::default(); totient(index) + 1];
        series[0] = if index == 1 { self.neg(&1.into()) } else { 1.into() };
        for (divisor, divides) in mobius_divisors(index) {
            let (step, len) = (index / divisor, series.len());
            for i in step..len {
                interrupt::poll(1);
                // A quotient builds on its own terms, and a product on those of its factor.
                let place = if divides { i } else { len + step - 1 - i };
                let lower = &series[place - step];
                let change = if divides { lower.clone() } else { self.neg(lower) };
                series[place] = series[place].add(&change).rem(&self.modulus);
            }
        }
        self.collect(series.into_iter())
    }

    fn combine(
        &self,
        a: &[Natural],
        b: &[Natural],
        map: impl Fn(&Natural) -> Natural,
    ) -> Coefficients {
        let zero = Natural::default();
        self.collect(
            (0..a.len().max(b.len()))
                .map(|i| a.get(i).unwrap_or(&zero).add(&map(b.get(i).unwrap_or(&zero)))),
        )
    }

    pub fn add(&self, a: &[Natural], b: &[Natural]) -> Coefficients {
        self.combine(a, b, Natural::clone)
    }

    pub fn sub(&self, a: &[Natural], b: &[Natural]) -> Coefficients {
        self.combine(a, b, |c| self.neg(c))
    }

    /// Of reduced operands, by Kronecker substitution into one integer product.
    pub fn mul(&self, a: &[Natural], b: &[Natural]) -> Coefficients {
        interrupt::poll((a.len() + b.len()) * self.modulus.bits());
        let slot = (2 * self.modulus.bits() + 32).div_ceil(8);
        let pack = |poly: &[Natural]| {
            let mut bytes = Vec::with_capacity(poly.len() * slot);
            for (i, c) in poly.iter().enumerate() {
                bytes.extend(c.to_le_bytes());
                bytes.resize((i + 1) * slot, 0);
            }
            Natural::from_le_bytes(&bytes)
        };
        self.collect(pack(a).mul(&pack(b)).to_le_bytes().chunks(slot).map(Natural::from_le_bytes))
    }

    /// The quotient and remainder by a monic `b`, by Newton's method.
    pub fn div_rem(&self, a: &[Natural], b: &[Natural]) -> (Coefficients, Coefficients) {
        let len = (a.len() + 1).saturating_sub(b.len());
        let top = |poly: &[Natural]| poly.iter().rev().take(len).cloned().collect::<Coefficients>();
        let low_product = |a: &[Natural], b: &[Natural], len: usize| {
            let mut product = self.mul(&a[..len.min(a.len())], b);
            product.resize(len, Natural::default());
            product
        };
        let (series, mut inverse) = (top(b), vec![Natural::from(1)]);
        while inverse.len() < len {
            let (known, next) = (inverse.len(), len.min(2 * inverse.len()));
            let error = low_product(&series, &inverse, next);
            inverse.extend(
                low_product(&error[known..], &inverse, next - known).iter().map(|c| self.neg(c)),
            );
        }
        let quotient = self.collect(low_product(&top(a), &inverse, len).into_iter().rev());
        let remainder = self.sub(a, &self.mul(&quotient, b));
        (quotient, remainder)
    }
}
