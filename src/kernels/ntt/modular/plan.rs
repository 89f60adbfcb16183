//! A transform of a fixed length over fixed primes, and the spectra that it makes.

use super::butterflies::Depth;
use super::truncated::Truncated;
use super::twiddles::Twiddles;
use super::{blocks, pointwise, ModularEngine};
use crate::kernels::ntt::{Plan, Spectrum, Transform};
use crate::kernels::residue::{Codec, Modular, Word};
use crate::simd::{as_lanes, dispatch, reserve, Backend, Buffer, MAX_LANES};
use crate::strategy::Shape;
use std::ops::Range;
use std::sync::Arc;

/// What all plans with the same primes and power-of-two size share.
pub struct Tables<P> {
    pub backend: Backend,
    pub size: usize,
    /// A plan that stops at blocks serves `multiply` alone.
    pub depth: Depth,
    pub primes: Vec<(P, Arc<Twiddles>)>,
    pub codec: Box<dyn Codec>,
}

/// Its spectra have a row for each prime. The points of a shorter plan come first.
pub struct ModularPlan<P: Modular> {
    pub engine: Arc<ModularEngine<P>>,
    pub tables: Arc<Tables<P>>,
    /// More than half of the size.
    pub points: usize,
}

impl Spectrum {
    pub(super) fn row(&self, index: usize) -> &[u32] {
        &self.rows[index * self.stride..][..self.stride]
    }
}

impl<P: Modular> ModularPlan<P> {
    /// The lanes of a row that the whole size takes.
    pub fn whole(&self) -> usize {
        self.tables.size * P::Word::LANES
    }

    /// The lanes of a row that the points take.
    pub fn used(&self) -> usize {
        self.points * P::Word::LANES
    }

    /// The lanes of a row that splitting fills.
    fn filled(&self, coefficients: &[u64]) -> usize {
        (coefficients.len() / self.tables.codec.limbs()).next_multiple_of(MAX_LANES)
            * P::Word::LANES
    }

    /// The extra lanes keep the rows in different cache sets, and let windows start anywhere.
    pub fn stride(&self) -> usize {
        self.whole() + MAX_LANES * P::Word::LANES
    }

    fn blank(&self) -> Spectrum {
        Spectrum {
            rows: Buffer::new(self.tables.primes.len() * self.stride()),
            stride: self.stride(),
        }
    }

    pub fn transform(&self, index: usize) -> Truncated<'_, P> {
        let (Tables { backend, depth, .. }, (prime, twiddles)) =
            (&*self.tables, &self.tables.primes[index]);
        Truncated { backend: *backend, prime: *prime, twiddles, depth: *depth }
    }

    fn rows<'a>(
        &'a self,
        spectrum: &'a mut Spectrum,
    ) -> impl Iterator<Item = (usize, Truncated<'a, P>, &'a mut [u32])> {
        let rows = spectrum.rows.chunks_exact_mut(spectrum.stride).enumerate();
        rows.map(move |(i, row)| (i, self.transform(i), &mut row[..self.whole()]))
    }

    /// Adds the first `len` lanes of each row.
    fn add(&self, sum: &mut Spectrum, other: &Spectrum, len: usize) {
        for (i, Truncated { backend, prime, .. }, row) in self.rows(sum) {
            let other = &other.row(i)[..len];
            dispatch!(backend, l => pointwise::add(l, prime, row, other));
        }
    }

    /// Sets some `lanes` of the row of one prime to the products of a group of pairs, or adds those.
    fn sum_group(
        &self,
        row: &mut [u32],
        group: &[[&Spectrum; 2]],
        (index, lanes): (usize, Range<usize>),
        add: bool,
    ) {
        let mut rows: [[&[u32]; 2]; pointwise::GROUP] = Default::default();
        for (rows, pair) in rows.iter_mut().zip(group) {
            *rows = pair.map(|spectrum| &spectrum.row(index)[lanes.start..]);
        }
        let (prime, row, rows) =
            (self.tables.primes[index].0, &mut row[lanes], &rows[..group.len()]);
        dispatch!(self.tables.backend, l => pointwise::sum_products(l, prime, row, rows, add));
    }

    /// With `invert`, each row is transformed back while it is in cache.
    fn accumulate(
        &self,
        start: Option<Spectrum>,
        pairs: &[[&Spectrum; 2]],
        invert: bool,
    ) -> Spectrum {
        let (started, mut sum) = (start.is_some(), start.unwrap_or_else(|| self.blank()));
        for (i, transform, row) in self.rows(&mut sum) {
            for (index, group) in pairs.chunks(pointwise::GROUP).enumerate() {
                self.sum_group(row, group, (i, 0..self.used()), started || index > 0);
            }
            if invert {
                transform.inverse(row, self.used());
            }
        }
        sum
    }

    fn join(&self, residues: &Spectrum, window: Range<usize>) -> Vec<u64> {
        let window = window.start.min(self.points)..window.end.min(self.points);
        self.tables.codec.join(&|i| residues.row(i), window, Vec::new())
    }
}

impl<P: Modular> Transform for ModularPlan<P> {
    fn points(&self) -> usize {
        self.points
    }

    fn lanes(&self) -> usize {
        self.tables.primes.len() * P::Word::LANES
    }

    fn panels(&self) -> Option<&dyn crate::kernels::ntt::Panels> {
        Some(self)
    }

    fn shorten(&self, shape: Shape) -> Plan {
        let points = super::points_for(shape, self.engine.basis.is_direct());
        debug_assert!(points <= self.points);
        self.engine.clone().build(Depth::Points, self.tables.primes.len(), points)
    }

    fn forward(&self, coefficients: &[u64]) -> Spectrum {
        let Tables { size, codec, primes, .. } = &*self.tables;
        let split = |lap: &[u64]| {
            let mut residues = self.blank();
            codec.split(lap, 0..primes.len(), &mut residues.rows, self.stride());
            residues
        };
        let mut laps = coefficients.chunks(size * codec.limbs());
        let first = laps.next().unwrap_or_default();
        let mut spectrum = split(first);
        for lap in laps {
            self.add(&mut spectrum, &split(lap), self.filled(lap));
        }
        for (_, transform, row) in self.rows(&mut spectrum) {
            transform.forward(row, 0, self.filled(first), self.used());
        }
        spectrum
    }

    fn sum(&self, pairs: &[[&Spectrum; 2]], window: Range<usize>) -> Vec<u64> {
        self.join(&self.accumulate(None, pairs, true), window)
    }

    fn open_sum(&self, pairs: &[[&Spectrum; 2]]) -> Spectrum {
        self.accumulate(None, pairs, false)
    }

    fn open_sums(&self, sums: &[Vec<[&Spectrum; 2]>]) -> Vec<Spectrum> {
        /// Lanes of each operand at a time, so that all stay in the second cache.
        const STRIP: usize = 2048;
        let mut results: Vec<Spectrum> = sums.iter().map(|_| self.blank()).collect();
        let groups =
            sums.iter().map(|pairs| pairs.len().div_ceil(pointwise::GROUP)).max().unwrap_or(0);
        for prime in 0..self.tables.primes.len() {
            for start in (0..self.used()).step_by(STRIP) {
                let strip = start..self.used().min(start + STRIP);
                crate::runtime::interrupt::poll(groups * sums.len() * strip.len());
                for index in 0..groups {
                    for (result, pairs) in results.iter_mut().zip(sums) {
                        if let Some(group) = pairs.chunks(pointwise::GROUP).nth(index) {
                            let row = &mut result.rows[prime * result.stride..];
                            self.sum_group(row, group, (prime, strip.clone()), index > 0);
                        }
                    }
                }
            }
        }
        results
    }

    fn merge_sums(&self, sum: &mut Spectrum, other: &Spectrum) {
        self.add(sum, other, self.used());
    }

    fn copy_sum(&self, sum: &Spectrum) -> Spectrum {
        let mut copy = self.blank();
        for (i, _, row) in self.rows(&mut copy) {
            row[..self.used()].copy_from_slice(&sum.row(i)[..self.used()]);
        }
        copy
    }

    fn close_sum(&self, sum: Spectrum, pairs: &[[&Spectrum; 2]], window: Range<usize>) -> Vec<u64> {
        self.join(&self.accumulate(Some(sum), pairs, true), window)
    }

    fn product(&self, mut a: Spectrum, b: Option<&Spectrum>, window: Range<usize>) -> Vec<u64> {
        for (i, transform, row) in self.rows(&mut a) {
            let (prime, values, b) =
                (transform.prime, &mut row[..self.used()], b.map(|b| b.row(i)));
            dispatch!(transform.backend, l => pointwise::multiply_in_place(l, prime, values, b));
            transform.inverse(row, self.used());
        }
        self.join(&a, window)
    }

    fn multiply(&self, a: &[u64], b: &[u64], len: usize) -> Vec<u64> {
        let Tables { backend, codec, depth, primes, .. } = &*self.tables;
        if !P::BLOCKS || *depth == Depth::Points {
            let other = (!std::ptr::eq(a, b)).then(|| self.forward(b));
            return self.product(self.forward(a), other.as_ref(), 0..len);
        }
        // Touching fresh memory costs about as much as transforming it. So the row of b borrows
        // the room of the result, and the other rows are apart, where freed memory can hold them.
        let mut out = Vec::new();
        reserve(&mut out, (len + 2 * MAX_LANES).max(self.stride() / 2));
        out.resize(self.stride() / 2, 0);
        let other = as_lanes(&mut out, self.whole());
        let modulo_prime = |i: usize| {
            let (transform, mut product) = (self.transform(i), Buffer::new(self.stride()));
            let row = &mut product[..self.whole()];
            for (operand, row) in [(b, &mut *other), (a, &mut *row)] {
                codec.split(operand, i..i + 1, row, 0);
                transform.forward(row, 0, self.filled(operand), self.used());
            }
            let values = &mut row[..self.used()];
            dispatch!(*backend, l => blocks::multiply(l, transform, values, other));
            transform.inverse(row, self.used());
            product
        };
        let rows: Vec<Buffer> = (0..primes.len()).map(modulo_prime).collect();
        codec.join(&|i| &rows[i], 0..len, out)
    }
}
