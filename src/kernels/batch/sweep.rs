//! One polynomial modulo many primes, each of which has a lane. Past 2^31 the lanes are scalar words.

use super::fields::{Fields, Narrow, Wide};
use super::quotients::Quotients;
use super::{width, PRIME_LIMIT};
use crate::numbers::WordPrime;
use crate::runtime::interrupt;
use crate::simd::{dispatch, Backend};

/// What is computed modulo each prime p and its polynomial of degree n.
#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    /// The n coefficients of x^p.
    Frobenius,
    /// Those of x^((p-1)/2).
    Character,
    /// The traces of the first n / 2 powers of the Frobenius map.
    Traces,
}

impl Task {
    /// The words of its result.
    pub fn len(self, degree: usize) -> usize {
        match self {
            Task::Traces => degree / 2,
            _ => degree,
        }
    }
}

/// The results of the `task`, one after another. The `primes` are odd and ascend, and each has one of the
/// monic `moduli`, which share a degree of 2 or more.
pub fn run(backend: Backend, task: Task, primes: &[WordPrime], moduli: &[&[u64]]) -> Vec<u64> {
    let Some(n) = moduli.first().map(|modulus| modulus.len() - 1) else { return Vec::new() };
    let (mut results, mut start) = (vec![0; primes.len() * task.len(n)], 0);
    while start < primes.len() {
        let narrow =
            primes[start..].iter().take(width(backend)).filter(|q| q.p < PRIME_LIMIT).count();
        let end = primes.len().min(start + if narrow > 0 { narrow } else { Wide::<true>::WIDTH });
        let (primes, moduli) = (&primes[start..end], &moduli[start..end]);
        let job =
            Job { task, primes, moduli, out: &mut results[start * task.len(n)..end * task.len(n)] };
        interrupt::poll(64 * n * n);
        // The longest sum is worth 2n products.
        let sum_bits = (2 * n as u128 * u128::from(primes[primes.len() - 1].p)).ilog2();
        match (narrow > 0, sum_bits) {
            (true, ..32) => dispatch!(backend, l => job.run(Narrow::<_, true>::new(l, primes))),
            (true, _) => dispatch!(backend, l => job.run(Narrow::<_, false>::new(l, primes))),
            (false, ..64) => dispatch!(backend, _l => job.run(Wide::<true>::new(primes))),
            (false, _) => job.run(Wide::<false>::new(primes)),
        }
        start = end;
    }
    results
}

struct Job<'a> {
    task: Task,
    primes: &'a [WordPrime],
    moduli: &'a [&'a [u64]],
    out: &'a mut [u64],
}

impl Job<'_> {
    #[inline(always)]
    fn run<F: Fields>(self, fields: F) {
        let quotients = Quotients::new(fields, self.moduli);
        let halvings = u32::from(self.task == Task::Character);
        let exponents: Vec<u64> = self.primes.iter().map(|prime| prime.p >> halvings).collect();
        let mut values = quotients.power_of_x(&exponents);
        if self.task == Task::Traces {
            values = traces(&fields, frobenius_matrix(&quotients, &values), quotients.degree());
        }
        quotients.store(&values, self.out);
    }
}

/// Row after row. Row i is the `image` to the power i.
#[inline(always)]
fn frobenius_matrix<F: Fields>(quotients: &Quotients<F>, image: &[F::Value]) -> Vec<F::Value> {
    let (n, zero) = (quotients.degree(), quotients.fields.zero());
    let (mut matrix, mut product) = (Vec::with_capacity(n * n), vec![zero; 2 * n - 1]);
    matrix.resize(n, zero);
    matrix[0] = quotients.fields.one();
    matrix.extend_from_slice(image);
    for row in 1..n - 1 {
        quotients.mul(&mut product, &matrix[row * n..], image);
        matrix.extend_from_slice(&product[..n]);
    }
    matrix
}

/// Of the first n / 2 powers of a `matrix` Q. The trace of a product takes only n^2 steps, so a few baby
/// steps Q^i and giant steps Q^(bj) give them all.
#[inline(always)]
fn traces<F: Fields>(fields: &F, matrix: Vec<F::Value>, n: usize) -> Vec<F::Value> {
    let (count, one) = (n / 2, fields.one());
    let (mut babies, mut traces) = (vec![matrix], Vec::with_capacity(count));
    let step = transposed(&babies[0], n);
    while babies.len() < count.isqrt() {
        babies.push(product(fields, &babies[babies.len() - 1], &step, n));
    }
    for baby in &babies {
        let mut sum = fields.empty_sum();
        for entry in baby.iter().step_by(n + 1) {
            fields.add_product(&mut sum, entry, &one);
        }
        traces.push(fields.reduce(sum));
    }
    // The giant steps are kept transposed.
    let leap = &babies[babies.len() - 1];
    let mut giant = if babies.len() == 1 { step } else { transposed(leap, n) };
    for index in 0..count - babies.len() {
        if index > 0 && index % babies.len() == 0 {
            giant = product(fields, &giant, leap, n);
        }
        let mut sum = fields.empty_sum();
        for (a, b) in babies[index % babies.len()].chunks_exact(n).zip(giant.chunks_exact(n)) {
            fields.add_product(&mut sum, &dot(fields, a, b), &one);
        }
        traces.push(fields.reduce(sum));
    }
    traces
}

#[inline(always)]
fn dot<F: Fields>(fields: &F, a: &[F::Value], b: &[F::Value]) -> F::Value {
    let mut sum = fields.empty_sum();
    for (a, b) in a.iter().zip(b) {
        fields.add_product(&mut sum, a, b);
    }
    fields.reduce(sum)
}

/// `a` times the transpose of `b`.
#[inline(always)]
fn product<F: Fields>(fields: &F, a: &[F::Value], b: &[F::Value], n: usize) -> Vec<F::Value> {
    let mut entries = Vec::with_capacity(n * n);
    for row in a.chunks_exact(n) {
        for column in b.chunks_exact(n) {
            entries.push(dot(fields, row, column));
        }
    }
    entries
}

#[inline(always)]
fn transposed<T: Copy>(matrix: &[T], n: usize) -> Vec<T> {
    let mut entries = Vec::with_capacity(n * n);
    (0..n).for_each(|column| entries.extend(matrix[column..].iter().step_by(n)));
    entries
}
