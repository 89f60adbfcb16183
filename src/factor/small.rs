//! Multiplicities and degrees at once, for tiny polynomials modulo an odd word prime. They live
//! on the stack: at this size, allocating costs more than the arithmetic does.
//!
//! gcd(f, x^(p^d) - x) is the product of the distinct factors of degree d, once those of lower
//! degree are gone. Dividing it out repeatedly gives their multiplicities.

use super::pipeline::{Knowledge, Piece};
use crate::scalar::WordPrime;
use std::array::from_fn;

/// The most coefficients.
const CAPACITY: usize = 16;
/// Up to this prime, trying every root beats a gcd.
const TINY_PRIME: u64 = 7;

#[derive(Clone, Copy)]
struct Short {
    len: usize,
    terms: [u64; CAPACITY],
}

impl Short {
    const ZERO: Short = Short { len: 0, terms: [0; CAPACITY] };

    fn new(terms: &[u64]) -> Short {
        Short { len: terms.len(), terms: from_fn(|i| terms.get(i).copied().unwrap_or(0)) }
    }

    fn used(&self) -> &[u64] {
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
struct Sum {
    value: u128,
    carries: u64,
}

impl Sum {
    #[inline(always)]
    fn add<const NARROW: bool>(&mut self, a: u64, b: u64) {
        if NARROW {
            self.value += u128::from(a * b);
        } else {
            let (value, carry) = self.value.overflowing_add(u128::from(a) * u128::from(b));
            *self = Sum { value, carries: self.carries + u64::from(carry) };
        }
    }
}

/// Evaluates `$body` with the smallest `Quotient` that holds `$f`.
macro_rules! with_quotient {
    ($field:expr, $f:expr, $quotient:ident => $body:expr) => {
        with_quotient!($field, $f, $quotient => $body; 4 6 8 11)
    };
    ($field:expr, $f:expr, $quotient:ident => $body:expr; $($size:literal)*) => {
        $(if $f.len <= $size + 1 {
            let $quotient = Quotient::<NARROW, $size>::new($field, $f);
            $body
        } else)* {
            let $quotient = Quotient::<NARROW, { CAPACITY - 1 }>::new($field, $f);
            $body
        }
    };
}

/// Arithmetic modulo a multiple of f of degree exactly `N`, so that every loop unrolls.
struct Quotient<const NARROW: bool, const N: usize> {
    field: Arithmetic<NARROW>,
    /// Entry \[j\]\[i\] is coefficient j of x^(N+i).
    overflow: [[u64; N]; N],
}

impl<const NARROW: bool, const N: usize> Quotient<NARROW, N> {
    fn new(field: Arithmetic<NARROW>, f: &Short) -> Self {
        let (prime, mut row) = (field.0, [0; N]);
        row[N + 1 - f.len..].iter_mut().zip(&f.terms).for_each(|(to, &c)| *to = prime.neg(c));
        let mut quotient = Quotient { field, overflow: row.map(|c| [c; N]) };
        for i in 1..N {
            row = quotient.times_linear(row, 0);
            quotient.overflow.iter_mut().zip(row).for_each(|(column, c)| column[i] = c);
        }
        quotient
    }

    /// a (x + c).
    #[inline(always)]
    fn times_linear(&self, a: [u64; N], c: u64) -> [u64; N] {
        let below = |j: usize| if j == 0 { 0 } else { a[j - 1] };
        from_fn(|j| {
            self.field.0.add(
                below(j),
                self.field.dot([(a[N - 1], self.overflow[j][0]), (a[j], c)].into_iter()),
            )
        })
    }

    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut sums = [Sum::default(); 2 * CAPACITY];
        for (i, &a) in a.iter().enumerate() {
            sums[i..].iter_mut().zip(b).for_each(|(sum, &b)| sum.add::<NARROW>(a, b));
        }
        let (low, high) = sums.split_at_mut(N);
        for (i, &sum) in high[..N - 1].iter().enumerate() {
            let c = self.field.reduce(sum);
            low.iter_mut()
                .zip(&self.overflow)
                .for_each(|(sum, column)| sum.add::<NARROW>(c, column[i]));
        }
        from_fn(|j| self.field.reduce(low[j]))
    }

    /// (x + c)^`exponent`.
    fn linear_power(&self, c: u64, exponent: u64) -> [u64; N] {
        let mut power = [0; N];
        (power[0], power[1]) = (c, self.field.0.one);
        for bit in (0..exponent.ilog2()).rev() {
            power = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.times_linear(power, c);
            }
        }
        power
    }

    /// Passes x^p, x^(p^2), ... to `visit` until it returns false.
    fn frobenius_powers(&self, visit: &mut dyn FnMut(&[u64]) -> bool) {
        let (prime, image) = (self.field.0, self.linear_power(0, self.field.0.p));
        if !visit(&image) {
            return;
        }
        let mut matrix = [image; N];
        matrix[0] = from_fn(|j| if j == 0 { prime.one } else { 0 });
        for i in 2..N {
            // A power of x that the table already holds needs no product.
            matrix[i] = match prime.p.saturating_mul(i as u64).min(2 * N as u64) as usize {
                exponent if exponent < N => from_fn(|j| if j == exponent { prime.one } else { 0 }),
                exponent if exponent < 2 * N => self.overflow.map(|column| column[exponent - N]),
                _ => self.mul(&matrix[i - 1], &image),
            };
        }
        let mut power = image;
        loop {
            power =
                from_fn(|j| self.field.dot(power.into_iter().zip(matrix.iter().map(|row| row[j]))));
            if !visit(&power) {
                return;
            }
        }
    }
}

/// Pieces of the monic `f` whose factors share their degree and their multiplicity.
pub fn separate(prime: WordPrime, f: &[u64], multiplicity: usize) -> Vec<Piece> {
    match prime.p >> 32 {
        0 => Arithmetic::<true>(prime).separate(Short::new(f), multiplicity),
        _ => Arithmetic::<false>(prime).separate(Short::new(f), multiplicity),
    }
}

/// `NARROW` is set where a product fits a word.
#[derive(Clone, Copy)]
struct Arithmetic<const NARROW: bool>(WordPrime);

impl<const NARROW: bool> Arithmetic<NARROW> {
    #[inline(always)]
    fn reduce(self, sum: Sum) -> u64 {
        match NARROW {
            true => self.0.reduce(sum.value),
            false => self.0.reduce_sum(sum.value, sum.carries),
        }
    }

    #[inline(always)]
    fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let mut sum = Sum::default();
        pairs.for_each(|(a, b)| sum.add::<NARROW>(a, b));
        self.reduce(sum)
    }

    /// By a monic divisor `b`.
    fn quotient(self, a: &Short, b: &Short) -> Short {
        let mut quotient = Short { len: a.len + 1 - b.len, ..Short::ZERO };
        for i in (0..quotient.len).rev() {
            let known = quotient.used()[i + 1..]
                .iter()
                .copied()
                .zip(b.terms[..b.len - 1].iter().rev().copied());
            quotient.terms[i] = self.0.sub(a.terms[i + b.len - 1], self.dot(known));
        }
        quotient
    }

    /// Monic. Pseudo-remainders need no inversion until the end.
    fn gcd(self, mut a: Short, mut b: Short) -> Short {
        let (mut a, mut b) = (&mut a, &mut b);
        while b.len > 1 {
            while a.len >= b.len {
                let (shift, alpha, beta) =
                    (a.len - b.len, self.0.neg(a.terms[a.len - 1]), b.terms[b.len - 1]);
                a.len -= 1;
                let (below, level) = a.terms[..a.len].split_at_mut(shift);
                below.iter_mut().for_each(|a| *a = self.0.mul(*a, beta));
                level
                    .iter_mut()
                    .zip(&b.terms)
                    .for_each(|(a, &b)| *a = self.dot([(*a, beta), (b, alpha)].into_iter()));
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

    /// gcd(f, `power` - x^`subtracted`).
    fn gcd_with_difference(self, f: &Short, power: &[u64], subtracted: usize) -> Short {
        let mut term = Short::new(power);
        term.terms[subtracted] = self.0.sub(term.terms[subtracted], self.0.one);
        term.trim();
        self.gcd(*f, term)
    }

    fn separate(self, mut rest: Short, multiplicity: usize) -> Vec<Piece> {
        let (prime, mut pieces) = (self.0, Vec::with_capacity(rest.len / 2 + 1));
        let mut emit = |part: &Short, degree: usize, times: usize| {
            pieces.push(Piece {
                poly: part.used().to_vec(),
                multiplicity: times * multiplicity,
                knowledge: Knowledge::Degree(degree),
            });
        };
        let cleared = usize::from(prime.p <= TINY_PRIME);
        for minus_root in (0..prime.p).take_while(|_| cleared == 1) {
            let (factor, mut times) = (Short::new(&[minus_root, prime.one]), 0);
            while rest
                .used()
                .iter()
                .rev()
                .fold(0, |value, &c| prime.sub(c, prime.mul(value, minus_root)))
                == 0
            {
                (rest, times) = (self.quotient(&rest, &factor), times + 1);
            }
            if times > 0 {
                emit(&factor, 1, times);
            }
        }

        let (f, mut degree) = (rest, 0);
        let mut take_degree = |power: &[u64]| {
            degree += 1;
            let (mut part, mut times) = (
                if degree > cleared {
                    self.gcd_with_difference(&rest, power, 1)
                } else {
                    Short::ZERO
                },
                1,
            );
            while part.len > 1 {
                rest = self.quotient(&rest, &part);
                let repeated = self.gcd(rest, part);
                if repeated.len < part.len {
                    self.split_roots(self.quotient(&part, &repeated), degree, &mut |piece| {
                        emit(piece, degree, times)
                    });
                }
                (part, times) = (repeated, times + 1);
            }
            2 * (degree + 1) < rest.len
        };
        if 2 * (cleared + 1) < f.len {
            with_quotient!(self, &f, quotient => quotient.frobenius_powers(&mut take_degree));
        }
        if rest.len > 1 {
            emit(&rest, rest.len - 1, 1);
        }
        pieces
    }

    /// Cuts a product of linear factors down to pairs, which the quadratic formula then solves.
    /// Some shift separates any two roots, so trying them in turn always ends.
    fn split_roots(self, f: Short, degree: usize, emit: &mut dyn FnMut(&Short)) {
        if degree > 1 || f.len <= 3 {
            return emit(&f);
        }
        let divisor = |shift: u64| with_quotient!(self, &f, quotient => self.gcd_with_difference(&f, &quotient.linear_power(shift, self.0.p / 2), 0));
        // Starting from a coefficient keeps an input from being tuned against a fixed sequence.
        let shifts = (0..self.0.p).map(|i| self.0.add(f.terms[1], i));
        match shifts.map(divisor).find(|part| (2..f.len).contains(&part.len)) {
            Some(part) => [self.quotient(&f, &part), part]
                .into_iter()
                .for_each(|piece| self.split_roots(piece, 1, emit)),
            None => emit(&f),
        }
    }
}
