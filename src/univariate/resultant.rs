//! Resultants in quasi-linear time, from the quotients that half-GCD finds.
//!
//! For a remainder r of a by b, Res(a, b) = (-1)^(deg a deg b) lc(b)^(deg a - deg r) Res(b, r).
//! The quotients' degrees and leading coefficients give all of those factors.

use super::gcd::{Euclid, Quotients};
use crate::ring::{Elem, Polynomial, Ring, Terms};
use crate::runtime::{Context, Result};

impl dyn Ring {
    /// The determinant of the Sylvester matrix: 0 if either is zero, and 1 for two other constants.
    pub fn resultant(&self, a: &Terms, b: &Terms, context: &Context) -> Result<Elem> {
        let lens = [self.len(a), self.len(b)];
        let crossover = self.facts().half_gcd * self.crossovers().gcd_multiple;
        match self.native().filter(|_| lens.iter().all(|len| (1..crossover).contains(len))) {
            Some(native) if lens[0] >= lens[1] => Ok(self.short_resultant(native, a, b)),
            Some(native) if (lens[0] | lens[1]) & 1 == 1 => Ok(self.short_resultant(native, b, a)),
            Some(native) => Ok(self.neg_elem(&self.short_resultant(native, b, a))),
            None => Ok(self.resultant_row(a, b, Polynomial::ZERO, context)?.0),
        }
    }

    /// The resultant r, with u and v of degrees below those of b and a such that u a + v b = r.
    pub fn resultant_cofactors(
        &self,
        a: &Terms,
        b: &Terms,
        context: &Context,
    ) -> Result<(Elem, Polynomial, Polynomial)> {
        let (resultant, [gcd, u, v]) = self.resultant_row(a, b, self.one().to_poly(), context)?;
        if resultant.is_zero() {
            return Ok((resultant, Polynomial::ZERO, Polynomial::ZERO));
        }
        let scale = self.mul_elems(&resultant, &self.invert(&self.lead(&gcd)));
        Ok((resultant, self.mul(&u, &scale), self.mul(&v, &scale)))
    }

    /// Also returns the last remainder and its cofactors, times `start`.
    fn resultant_row(
        &self,
        a: &Terms,
        b: &Terms,
        start: Polynomial,
        context: &Context,
    ) -> Result<(Elem, [Polynomial; 3])> {
        if a.is_zero() || b.is_zero() {
            return Ok((Elem::ZERO, Default::default()));
        }
        let mut rows = [
            [a.to_poly(), start.clone(), Polynomial::ZERO],
            [b.to_poly(), Polynomial::ZERO, start],
        ];
        let mut negative = false;
        if self.len(a) < self.len(b) {
            rows.swap(0, 1);
            negative = self.degree(a) & self.degree(b) & 1 == 1;
        }
        let (degree, lead) = (self.degree(&rows[0][0]), self.lead(&rows[0][0]));
        let mut euclid = Euclid { ring: self, context, quotients: Some(Vec::new()) };
        let last = euclid.run(rows)?;
        if self.degree(&last[0]) > 0 {
            return Ok((Elem::ZERO, last));
        }
        Ok((
            self.resultant_from(degree, lead, negative, &euclid.quotients.unwrap_or_default()),
            last,
        ))
    }

    /// `degree` and `lead` are those of the first remainder, and the last one is a constant.
    fn resultant_from(
        &self,
        mut degree: usize,
        lead: Elem,
        mut negative: bool,
        quotients: &Quotients,
    ) -> Elem {
        // Each remainder's leading coefficient is `lead` over `divisor`, so one inversion serves all.
        let (mut divisor, mut denominator, mut total) = (self.one().clone(), self.one().clone(), 0);
        for (i, (drop, quotient_lead)) in quotients.iter().enumerate() {
            divisor = self.mul_elems(&divisor, quotient_lead);
            let exponent = (drop + quotients.get(i + 1).map_or(0, |next| next.0)) as u64;
            denominator = self.mul_elems(&denominator, &self.pow_elem(&divisor, &exponent.into()));
            negative ^= degree & (degree - drop) & 1 == 1;
            (degree, total) = (degree - drop, total + exponent);
        }
        let size = self.mul_elems(&self.pow_elem(&lead, &total.into()), &self.invert(&denominator));
        if negative {
            self.neg_elem(&size)
        } else {
            size
        }
    }

    /// (-1)^(n(n-1)/2) Res(f, f') / lc(f), where f' counts as having degree n - 1. `f` is not constant.
    pub fn discriminant(&self, f: &Terms, context: &Context) -> Result<Elem> {
        let (n, derivative, lead) = (self.degree(f), self.derivative(f), self.lead(f));
        let missing = self.pow_elem(&lead, &((n - 1 - self.degree(&derivative)) as u64).into());
        let size = self.mul_elems(
            &self.resultant(f, &derivative, context)?,
            &self.mul_elems(&missing, &self.invert(&lead)),
        );
        Ok(if n % 4 >= 2 { self.neg_elem(&size) } else { size })
    }
}
