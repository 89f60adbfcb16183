//! The p-th power modulo a short polynomial over GF(p^k).
//!
//! g^(p^j) is g with each coefficient raised to that power, at x^(p^j): one product with a matrix.
//! With matrices for j = 1 and for j near the root of k, about 2 sqrt(k) of them make k steps.

use super::bench::Bench;
use super::quotient::{Matrix, Quotient};
use crate::ring::native::{Space, Task};
use crate::strategy::tuning::LEAP_SETUP;

pub struct Raising<'b, 'a> {
    bench: Bench<'b>,
    n: usize,
    step: Matrix<'a>,
    /// With x^(p^j), if making it pays.
    leap: Option<(Matrix<'a>, &'a [u64])>,
    scratch: &'a mut [u64],
}

impl<'b, 'a> Raising<'b, 'a> {
    /// `image` is x^p.
    pub fn new(
        bench: Bench<'b>,
        quotient: &mut Quotient,
        image: &[u64],
        space: &mut Space<'a>,
    ) -> Self {
        let (field, n, p) = (bench.field, quotient.degree(), &bench.field.characteristic);
        let (step, scratch) = (quotient.matrix(image, p.to_usize(), space), bench.row(space));
        let mut raising = Raising { bench, n, step, leap: None, scratch };
        if field.degree > LEAP_SETUP * n + 2 * field.leap {
            let far = bench.copy(image, space);
            (1..field.leap).for_each(|_| raising.raise(far, step, 1));
            raising.leap = Some((quotient.matrix(far, None, space), far));
        }
        raising
    }

    fn raise(&mut self, g: &mut [u64], matrix: Matrix, times: usize) {
        self.scratch.copy_from_slice(g);
        self.bench.field.run(Task::Conjugate { a: self.scratch, len: self.n, times });
        matrix.apply(self.bench, g, self.scratch);
    }

    /// Replaces x^p by x^q.
    pub fn complete(&mut self, image: &mut [u64]) {
        let (k, j, mut reached) = (self.bench.field.degree, self.bench.field.leap, 1);
        if let Some((leap, far)) = self.leap {
            image.copy_from_slice(far);
            (1..k / j).for_each(|_| self.raise(image, leap, j));
            reached = k / j * j;
        }
        (reached..k).for_each(|_| self.raise(image, self.step, 1));
    }

    /// Replaces a by a + a^p + ... with k terms, by Horner's rule in leaps and then in steps.
    pub fn trace(&mut self, a: &mut [u64], mut space: Space) {
        let (bench, k, j) = (self.bench, self.bench.field.degree, self.bench.field.leap);
        let (first, mut terms) = (bench.copy(a, &mut space), 1);
        if let Some((leap, _)) = self.leap {
            self.extend(a, first, (self.step, 1), j - 1);
            let block = bench.copy(a, &mut space);
            self.extend(a, block, (leap, j), k / j - 1);
            terms = k / j * j;
        }
        self.extend(a, first, (self.step, 1), k - terms);
    }

    /// Raises `sum` and adds `term`, this many times.
    fn extend(
        &mut self,
        sum: &mut [u64],
        term: &[u64],
        (matrix, times): (Matrix, usize),
        count: usize,
    ) {
        for _ in 0..count {
            self.raise(sum, matrix, times);
            self.bench.field.run(Task::Add { a: sum, b: term, len: self.n });
        }
    }
}
