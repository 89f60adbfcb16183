//! Arithmetic modulo a monic polynomial of degree n in each of several fields.
//!
//! A product is divided from the top down, so each coefficient is one sum of at most 2n products.

use super::fields::{padded, Fields};

pub struct Quotients<F: Fields> {
    pub fields: F,
    /// The n coefficients of x^n minus the modulus.
    overflow: Vec<F::Value>,
}

impl<F: Fields> Quotients<F> {
    /// The `moduli` share a degree of 2 or more. Spare fields take the last one.
    #[inline(always)]
    pub fn new(fields: F, moduli: &[&[u64]]) -> Quotients<F> {
        let mut overflow = vec![fields.zero(); moduli[0].len() - 1];
        for (index, value) in overflow.iter_mut().enumerate() {
            *value = fields.load_negated(&padded(moduli, |modulus| modulus[index]));
        }
        Quotients { fields, overflow }
    }

    #[inline(always)]
    pub fn degree(&self) -> usize {
        self.overflow.len()
    }

    /// Writes the `values` of one field after those of another, for as many as there is room for.
    #[inline(always)]
    pub fn store(&self, values: &[F::Value], out: &mut [u64]) {
        for (index, value) in values.iter().enumerate() {
            for (out, word) in out.chunks_exact_mut(values.len()).zip(self.fields.store(value)) {
                out[index] = word;
            }
        }
    }

    /// x to the power of each field's own exponent. Spare fields take the last one.
    #[inline(always)]
    pub fn power_of_x(&self, exponents: &[u64]) -> Vec<F::Value> {
        let (fields, n) = (&self.fields, self.degree());
        let (some, all) =
            exponents.iter().fold((0, u64::MAX), |(some, all), e| (some | e, all & e));
        let (mut power, mut next) = (vec![fields.zero(); 2 * n], vec![fields.zero(); 2 * n]);
        let (mut twice, exponents) = (vec![fields.zero(); n], padded(exponents, |&e| e));
        // A power that all share, and that is shorter than the modulus, needs no product.
        let is_given = |&bits: &u32| some >> bits < n as u64 && some >> bits == all >> bits;
        let bits = (0..64).find(is_given).unwrap_or(64);
        power[some.checked_shr(bits).unwrap_or(0) as usize] = fields.one();
        for bit in (0..bits).rev() {
            for (twice, value) in twice.iter_mut().zip(&power) {
                *twice = fields.doubled(value);
            }
            let operands = [&power[..n], &twice[..]];
            match [some, all].map(|bits| (bits >> bit & 1) as usize) {
                [1, 0] => {
                    self.square_unevenly(&mut next, operands, &fields.with_bit(&exponents, bit))
                }
                [shift, _] => self.square(&mut next, operands, shift),
            }
            std::mem::swap(&mut power, &mut next);
        }
        power.truncate(n);
        power
    }

    /// The first n places of `out` get a^2 x^`shift`. It has 2n, for the quotient.
    #[inline(always)]
    fn square(&self, out: &mut [F::Value], operands: [&[F::Value]; 2], shift: usize) {
        let len = 2 * self.degree() - 1 + shift;
        for k in (0..len).rev() {
            let sum = self.square_term(operands, k.checked_sub(shift));
            self.finish_term(&mut out[..len], k, sum);
        }
    }

    /// The same, with a shift by one in the chosen fields alone.
    #[inline(always)]
    fn square_unevenly(
        &self,
        out: &mut [F::Value],
        operands: [&[F::Value]; 2],
        shifted: &F::Choice,
    ) {
        let mut own = self.fields.empty_sum();
        for k in (0..out.len()).rev() {
            let below = self.square_term(operands, k.checked_sub(1));
            self.finish_term(out, k, self.fields.select(shifted, [below, own]));
            own = below;
        }
    }

    /// The first n places of `out` get a b. It has 2n - 1.
    #[inline(always)]
    pub fn mul(&self, out: &mut [F::Value], a: &[F::Value], b: &[F::Value]) {
        for k in (0..out.len()).rev() {
            let (first, mut sum) = (k.saturating_sub(a.len() - 1), self.fields.empty_sum());
            for (a, b) in a[first..].iter().zip(b[..=k - first].iter().rev()) {
                self.fields.add_product(&mut sum, a, b);
            }
            self.finish_term(out, k, sum);
        }
    }

    /// The coefficient of x^`k` in the square of `a`, or nothing.
    #[inline(always)]
    fn square_term(&self, [a, twice]: [&[F::Value]; 2], k: Option<usize>) -> F::Sum {
        let mut sum = self.fields.empty_sum();
        let Some(k) = k else { return sum };
        let first = k.saturating_sub(a.len() - 1);
        for (a, b) in twice[first..k.div_ceil(2)].iter().zip(a[..=k - first].iter().rev()) {
            self.fields.add_product(&mut sum, a, b);
        }
        if k % 2 == 0 {
            self.fields.add_product(&mut sum, &a[k / 2], &a[k / 2]);
        }
        sum
    }

    /// Sets place `k` of `out`, given the dividend's term there. From n on, those places hold the quotient.
    #[inline(always)]
    fn finish_term(&self, out: &mut [F::Value], k: usize, mut sum: F::Sum) {
        let (n, len) = (self.degree(), out.len());
        // The newest term of the quotient comes last, so that less waits for it.
        let quotient = &out[n.max(k + 1)..len.min(n + k + 1)];
        let first = (n + k + 1).saturating_sub(len);
        for (q, c) in quotient.iter().rev().zip(&self.overflow[first.min(n)..]) {
            self.fields.add_product(&mut sum, q, c);
        }
        out[k] = self.fields.reduce(sum);
    }
}
