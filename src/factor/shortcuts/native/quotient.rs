//! Arithmetic modulo a short polynomial, and the Frobenius map as a matrix.

use super::bench::Bench;
use crate::ring::native::{power, Product, Rows, Space, Task};
use crate::runtime::{interrupt, Natural};

pub struct Quotient<'b, 'a> {
    bench: Bench<'b>,
    overflow: Rows<'a>,
    scratch: [&'a mut [u64]; 2],
}

impl<'b, 'a> Quotient<'b, 'a> {
    /// `f` is monic, of degree 2 or more.
    pub fn new(bench: Bench<'b>, f: &[u64], space: &mut Space<'a>) -> Self {
        let (field, n) = (bench.field, bench.degree(f));
        let table = space.take(n * bench.size);
        field.run(Task::Sub { a: table, b: f, len: n + 1 });
        field.run(Task::Overflow { table, stride: bench.size, n, one: &field.one });
        let scratch = [0; 2].map(|_| space.take(bench.size + 2 * field.block * field.width));
        Quotient { bench, overflow: Rows { words: table, stride: bench.size, columns: n }, scratch }
    }

    pub fn degree(&self) -> usize {
        self.overflow.columns
    }

    /// Sets `out` to x^shift a b. `a` has `a_len` terms, at most n + 1 - shift.
    fn shifted(&mut self, out: &mut [u64], (a, a_len): (&[u64], usize), b: &[u64], shift: usize) {
        interrupt::poll(a_len * self.bench.size);
        let [partner, high] = &mut self.scratch;
        let product =
            Product { out, a, a_len, b, shift, overflow: self.overflow, scratch: [partner, high] };
        self.bench.field.run(Task::Product(product));
    }

    /// One row given twice is squared.
    pub fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.shifted(out, (a, self.degree()), b, 0);
    }

    /// The exponent is not zero.
    pub fn pow(&mut self, out: &mut [u64], base: &[u64], exponent: &Natural, space: Space) {
        power(out, base, exponent, &mut |out, a, b| self.mul(out, a, b), space);
    }

    /// Sets the zero row `out` to x^`exponent`.
    pub fn pow_x(&mut self, out: &mut [u64], exponent: &Natural, mut space: Space) {
        let (bench, n) = (self.bench, self.degree());
        // The leading bits give a monomial, which needs no product.
        let (mut degree, mut left) = (0, exponent.bits());
        while left > 0 && 2 * degree + usize::from(exponent.bit(left - 1)) < n {
            (degree, left) = (2 * degree + usize::from(exponent.bit(left - 1)), left - 1);
        }
        let (mut power, mut next) = (bench.row(&mut space), out);
        if left % 2 == 0 {
            (power, next) = (next, power);
        }
        bench.coefficient(power, degree).copy_from_slice(&bench.field.one);
        for bit in (0..left).rev() {
            self.shifted(next, (power, n), power, exponent.bit(bit).into());
            (power, next) = (next, power);
        }
    }

    /// The matrix of the map that takes x to `image`, and fixes the coefficients. Where the image is
    /// x^`exponent` for a small exponent, its rows are shifts of each other.
    pub fn matrix<'s>(
        &mut self,
        image: &[u64],
        exponent: Option<usize>,
        space: &mut Space<'s>,
    ) -> Matrix<'s> {
        let (bench, n, size) = (self.bench, self.degree(), self.bench.size);
        let step = exponent.filter(|&step| step < n);
        // Rows that are monomials are left out.
        let first = step.map_or(1, |step| n.div_ceil(step));
        let (rows, before) = (space.take((n - first) * size), bench.row(space));
        bench
            .coefficient(before, (first - 1) * step.unwrap_or(0))
            .copy_from_slice(&bench.field.one);
        for i in first..n {
            let (known, row) = rows.split_at_mut((i - first) * size);
            let known =
                |i: usize| if i < first { &*before } else { &known[(i - first) * size..][..size] };
            match step {
                Some(step) => self.shifted(row, (&bench.field.one, 1), known(i - 1), step),
                None if i == 1 => row[..size].copy_from_slice(image),
                None if i % 2 == 0 => self.mul(row, known(i / 2), known(i / 2)),
                None => self.mul(row, known(i - 1), image),
            }
        }
        Matrix {
            rows: Rows { words: rows, stride: size, columns: n },
            first,
            step: step.unwrap_or(0),
        }
    }
}

/// Row i is the image of x^i. Those before `first` are the monomials x^(i step), and are not kept.
#[derive(Clone, Copy)]
pub struct Matrix<'a> {
    rows: Rows<'a>,
    first: usize,
    step: usize,
}

impl Matrix<'_> {
    pub fn apply(&self, bench: Bench, out: &mut [u64], g: &[u64]) {
        let (field, width, Matrix { rows, first, step }) = (bench.field, bench.field.width, *self);
        interrupt::poll(rows.columns * bench.size);
        field.run(Task::Combine {
            out,
            weights: &g[first * width..],
            count: rows.columns - first,
            rows,
        });
        field.run(Task::Scatter { a: out, step, b: g, len: first });
    }
}
