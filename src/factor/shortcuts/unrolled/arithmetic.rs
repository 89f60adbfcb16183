//! Polynomials on the stack, with one reduction for each sum of products.

use crate::numbers::WordPrime;

/// The most coefficients.
pub const CAPACITY: usize = 16;

#[derive(Clone, Copy)]
pub struct Short {
    pub len: usize,
    pub terms: [u64; CAPACITY],
}

impl Short {
    pub const ZERO: Short = Short { len: 0, terms: [0; CAPACITY] };

    #[inline(always)]
    pub fn new(terms: &[u64]) -> Short {
        let mut short = Short { len: terms.len(), ..Short::ZERO };
        short.terms[..terms.len()].copy_from_slice(terms);
        short
    }

    pub fn used(&self) -> &[u64] {
        &self.terms[..self.len]
    }

    fn trim(&mut self) {
        while self.len > 0 && self.terms[self.len - 1] == 0 {
            self.len -= 1;
        }
    }
}

/// A sum of products, not yet reduced.
#[derive(Clone, Copy, Default)]
pub struct Sum {
    value: u128,
    carries: u64,
}

impl Sum {
    #[inline(always)]
    pub fn add<const NARROW: bool>(&mut self, a: u64, b: u64) {
        if NARROW {
            self.value = (self.value as u64 + a * b).into();
        } else {
            let (value, carry) = self.value.overflowing_add(u128::from(a) * u128::from(b));
            *self = Sum { value, carries: self.carries + u64::from(carry) };
        }
    }
}

/// `NARROW` is set for p below 2^30, where a sum of 16 products fits a word.
#[derive(Clone, Copy)]
pub struct Arithmetic<const NARROW: bool>(pub WordPrime);

impl<const NARROW: bool> Arithmetic<NARROW> {
    #[inline(always)]
    pub fn reduce(self, sum: Sum) -> u64 {
        match NARROW {
            true => self.0.reduce(sum.value),
            false => self.0.reduce_sum(sum.value, sum.carries),
        }
    }

    #[inline(always)]
    pub fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let mut sum = Sum::default();
        pairs.for_each(|(a, b)| sum.add::<NARROW>(a, b));
        self.reduce(sum)
    }

    /// By a monic divisor `b`, which is no longer than `a`.
    pub fn quotient(self, a: &Short, b: &Short) -> Short {
        let mut quotient = Short { len: a.len + 1 - b.len, ..Short::ZERO };
        for i in (0..quotient.len).rev() {
            let known = quotient.used()[i + 1..].iter().zip(b.terms[..b.len - 1].iter().rev());
            let taken = self.dot(known.map(|(&a, &b)| (a, b)));
            quotient.terms[i] = self.0.sub(a.terms[i + b.len - 1], taken);
        }
        quotient
    }

    /// The same.
    pub fn remainder(self, a: &Short, b: &Short) -> Short {
        let (quotient, mut remainder) =
            (self.quotient(a, b), Short { len: b.len - 1, ..Short::ZERO });
        for i in 0..remainder.len {
            let pairs = quotient.used().iter().zip(b.terms[..=i].iter().rev());
            remainder.terms[i] = self.0.sub(a.terms[i], self.dot(pairs.map(|(&a, &b)| (a, b))));
        }
        remainder
    }

    /// Monic. Pseudo-remainders need no inversion until the end.
    pub fn gcd(self, mut a: Short, mut b: Short) -> Short {
        let (mut a, mut b) = (&mut a, &mut b);
        while b.len > 1 {
            while a.len >= b.len {
                let (shift, alpha, beta) =
                    (a.len - b.len, self.0.neg(a.terms[a.len - 1]), b.terms[b.len - 1]);
                a.len -= 1;
                let (below, level) = a.terms[..a.len].split_at_mut(shift);
                below.iter_mut().for_each(|a| *a = self.dot([(*a, beta)].into_iter()));
                for (a, &b) in level.iter_mut().zip(&b.terms) {
                    *a = self.dot([(*a, beta), (b, alpha)].into_iter());
                }
                a.trim();
            }
            (a, b) = (b, a);
        }
        if b.len == 1 {
            return Short::new(&[self.0.one]);
        }
        let inverse = self.0.invert(a.terms[a.len - 1]);
        a.terms[..a.len].iter_mut().for_each(|a| *a = self.0.mul(*a, inverse));
        *a
    }

    /// gcd(f, `term` - x^`subtracted`).
    pub fn gcd_with_difference(self, f: &Short, mut term: Short, subtracted: usize) -> Short {
        term.terms[subtracted] = self.0.sub(term.terms[subtracted], self.0.one);
        term.trim();
        self.gcd(*f, term)
    }
}
