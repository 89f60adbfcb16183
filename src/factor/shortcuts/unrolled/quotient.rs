//! Arithmetic modulo a multiple of f of degree exactly `N`, so that every loop unrolls.

use super::arithmetic::{Arithmetic, Short, Sum, CAPACITY};

pub struct Quotient<const NARROW: bool, const N: usize> {
    field: Arithmetic<NARROW>,
    /// Row i is x^(N+i).
    overflow: [[u64; N]; N],
}

impl<const NARROW: bool, const N: usize> Quotient<NARROW, N> {
    pub fn new(field: Arithmetic<NARROW>, f: &Short) -> Self {
        let mut quotient = Quotient { field, overflow: [[0; N]; N] };
        for (to, &c) in quotient.overflow[0][N + 1 - f.len..].iter_mut().zip(&f.terms) {
            *to = field.0.neg(c);
        }
        for i in 1..N - 1 {
            quotient.overflow[i] = quotient.times_linear(quotient.overflow[i - 1], 0);
        }
        quotient
    }

    /// `sums[j]` for each j, reduced.
    #[inline(always)]
    fn reduced(&self, sums: &[Sum]) -> [u64; N] {
        let mut terms = [0; N];
        terms.iter_mut().zip(sums).for_each(|(term, &sum)| *term = self.field.reduce(sum));
        terms
    }

    #[inline(always)]
    fn add_multiple(sums: &mut [Sum], row: &[u64], factor: u64) {
        sums.iter_mut().zip(row).for_each(|(sum, &c)| sum.add::<NARROW>(c, factor));
    }

    /// a (x + c).
    #[inline(always)]
    fn times_linear(&self, a: [u64; N], c: u64) -> [u64; N] {
        let mut sums = [Sum::default(); N];
        Self::add_multiple(&mut sums, &self.overflow[0], a[N - 1]);
        Self::add_multiple(&mut sums, &a, c);
        Self::add_multiple(&mut sums[1..], &a, self.field.0.one);
        self.reduced(&sums)
    }

    /// The remainder of a product.
    #[inline(always)]
    fn fold(&self, mut sums: [Sum; 2 * CAPACITY]) -> [u64; N] {
        let (low, high) = sums.split_at_mut(N);
        if NARROW && 2 * N - 1 > 16 {
            // Reducing leaves room for the products still to come.
            for sum in low.iter_mut() {
                let value = self.field.reduce(std::mem::take(sum));
                sum.add::<NARROW>(value, self.field.0.one);
            }
        }
        for (&sum, row) in high[..N - 1].iter().zip(&self.overflow) {
            Self::add_multiple(low, row, self.field.reduce(sum));
        }
        self.reduced(low)
    }

    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut sums = [Sum::default(); 2 * CAPACITY];
        for (i, &a) in a.iter().enumerate() {
            Self::add_multiple(&mut sums[i..], b, a);
        }
        self.fold(sums)
    }

    fn square(&self, a: &[u64; N]) -> [u64; N] {
        let mut sums = [Sum::default(); 2 * CAPACITY];
        for (i, &c) in a.iter().enumerate() {
            let twice = if NARROW { 2 * c } else { self.field.0.add(c, c) };
            sums[2 * i].add::<NARROW>(c, c);
            for (j, &other) in a.iter().enumerate() {
                if j > i {
                    sums[i + j].add::<NARROW>(twice, other);
                }
            }
        }
        self.fold(sums)
    }

    /// (x + c)^`exponent`.
    fn linear_power(&self, c: u64, exponent: u64) -> [u64; N] {
        // A power of x that is shorter than the modulus needs no product.
        let is_free = |bits: &u32| exponent >> bits < if c == 0 { N as u64 } else { 2 };
        let (mut power, bits) = ([0; N], (0..64).find(is_free).unwrap_or(0));
        power[0] = c;
        power[(exponent >> bits) as usize] = self.field.0.one;
        for bit in (0..bits).rev() {
            power = self.square(&power);
            if exponent >> bit & 1 == 1 {
                power = self.times_linear(power, c);
            }
        }
        power
    }

    /// The product of x + c and of each of `conjugates` plus c, to the power (p - 1) / 2.
    pub fn character(&self, c: u64, conjugates: &[Short]) -> Short {
        let (prime, mut norm) = (self.field.0, [0; N]);
        if conjugates.is_empty() {
            return Short::new(&self.linear_power(c, prime.p / 2));
        }
        (norm[0], norm[1]) = (c, prime.one);
        for conjugate in conjugates {
            let mut shifted = [0; N];
            shifted.copy_from_slice(&conjugate.terms[..N]);
            shifted[0] = prime.add(shifted[0], c);
            norm = self.mul(&norm, &shifted);
        }
        let mut power = norm;
        for bit in (1..prime.p.ilog2()).rev() {
            power = self.square(&power);
            if prime.p >> bit & 1 == 1 {
                power = self.mul(&power, &norm);
            }
        }
        Short::new(&power)
    }

    /// Passes x^p, unless that is `known`, then x^(p^2), ... to `visit` until it returns false.
    pub fn frobenius_powers(&self, known: Option<Short>, visit: &mut dyn FnMut(Short) -> bool) {
        let prime = self.field.0;
        let image = match known {
            Some(known) => std::array::from_fn(|i| known.terms[i]),
            None => self.linear_power(0, prime.p),
        };
        if known.is_none() && !visit(Short::new(&image)) {
            return;
        }
        let mut matrix = [[0; N]; N];
        for i in 0..N {
            // A power of x that the table already holds needs no product.
            match prime.p.saturating_mul(i as u64).min(2 * N as u64) as usize {
                exponent if exponent < N => matrix[i][exponent] = prime.one,
                exponent if exponent < 2 * N - 1 => matrix[i] = self.overflow[exponent - N],
                _ if i == 1 => matrix[i] = image,
                _ if i % 2 == 0 => matrix[i] = self.square(&matrix[i / 2]),
                _ => matrix[i] = self.mul(&matrix[i - 1], &image),
            }
        }
        let mut power = image;
        loop {
            let mut sums = [Sum::default(); N];
            matrix.iter().zip(power).for_each(|(row, c)| Self::add_multiple(&mut sums, row, c));
            power = self.reduced(&sums);
            if !visit(Short::new(&power)) {
                return;
            }
        }
    }
}
