//! A transform of a fixed length over fixed primes, and the spectra that it makes.

use super::butterflies::Depth;
use super::truncated::Truncated;
use super::twiddles::Twiddles;
use super::{blocks, pointwise, NarrowEngine};
use crate::ntt::{Plan, Shape, Spectrum, Transform};
use crate::residue::{Codec, Narrow};
use crate::simd::{as_lanes, dispatch, reserve, Backend, Buffer, MAX_LANES};
use std::ops::Range;
use std::sync::Arc;

/// What all plans with the same primes and power-of-two size share.
pub struct Tables {
    pub backend: Backend,
    pub size: usize,
    /// Whether the one prime is the modulus itself.
    pub direct: bool,
    /// A plan that stops at blocks serves `multiply` alone.
    pub depth: Depth,
    pub twiddles: Vec<Arc<Twiddles>>,
    pub codec: Box<dyn Codec>,
}

/// Its spectra have a row for each prime. The points of a shorter plan come first.
pub struct NarrowPlan {
    pub engine: Arc<NarrowEngine>,
    pub tables: Arc<Tables>,
    /// More than half of the size.
    pub points: usize,
}

impl Spectrum {
    fn row(&self, index: usize) -> &[u32] {
        &self.rows[index * self.stride..][..self.stride]
    }
}

impl NarrowPlan {
    /// The extra vector keeps the rows in different cache sets, and lets windows start anywhere.
    fn stride(&self) -> usize {
        self.tables.size + MAX_LANES
    }

    fn padded_len(&self, coefficients: &[u64]) -> usize {
        (coefficients.len() / self.tables.codec.limbs()).next_multiple_of(MAX_LANES)
    }

    fn blank(&self) -> Spectrum {
        Spectrum { rows: Buffer::new(self.lanes() * self.stride()), stride: self.stride() }
    }

    fn rows<'a>(
        &'a self,
        spectrum: &'a mut Spectrum,
    ) -> impl Iterator<Item = (usize, Narrow, Truncated<'a>, &'a mut [u32])> {
        let Tables { backend, size, twiddles, depth, .. } = &*self.tables;
        let rows = spectrum.rows.chunks_exact_mut(spectrum.stride).zip(twiddles).enumerate();
        rows.map(move |(i, (row, twiddles))| {
            (
                i,
                twiddles.prime,
                Truncated { backend: *backend, twiddles, depth: *depth },
                &mut row[..*size],
            )
        })
    }

    /// With `invert`, each row is transformed back while it is in cache.
    fn accumulate(
        &self,
        start: Option<Spectrum>,
        pairs: &[[&Spectrum; 2]],
        invert: bool,
    ) -> Spectrum {
        let (started, mut sum) = (start.is_some(), start.unwrap_or_else(|| self.blank()));
        for (i, prime, transform, row) in self.rows(&mut sum) {
            for (index, group) in pairs.chunks(pointwise::GROUP).enumerate() {
                let mut rows: [[&[u32]; 2]; pointwise::GROUP] = Default::default();
                for (rows, pair) in rows.iter_mut().zip(group) {
                    *rows = pair.map(|spectrum| spectrum.row(i));
                }
                let (row, rows) = (&mut row[..self.points], &rows[..group.len()]);
                dispatch!(self.tables.backend, l => pointwise::sum_products(l, prime, row, rows, started || index > 0));
            }
            if invert {
                transform.inverse(row, self.points);
            }
        }
        sum
    }

    fn join(&self, residues: &Spectrum, window: Range<usize>) -> Vec<u64> {
        let window = window.start.min(self.points)..window.end.min(self.points);
        self.tables.codec.join(&|i| residues.row(i), window, Vec::new())
    }
}

impl Transform for NarrowPlan {
    fn points(&self) -> usize {
        self.points
    }

    fn lanes(&self) -> usize {
        self.tables.twiddles.len()
    }

    fn shorten(&self, shape: Shape) -> Plan {
        let (direct, points) = (self.tables.direct, shape.points(self.tables.direct));
        debug_assert!(points <= self.points);
        self.engine.clone().build(Depth::Points, direct, self.lanes(), points)
    }

    fn forward(&self, coefficients: &[u64]) -> Spectrum {
        let Tables { backend, size, codec, .. } = &*self.tables;
        let padded = |words: &[u64]| self.padded_len(words);
        let mut laps = coefficients.chunks(size * codec.limbs());
        let first = laps.next().unwrap_or_default();
        let mut spectrum = self.blank();
        codec.split(first, 0..self.lanes(), &mut spectrum.rows, self.stride());
        for lap in laps {
            let mut extra = self.blank();
            codec.split(lap, 0..self.lanes(), &mut extra.rows, self.stride());
            for (i, prime, _, row) in self.rows(&mut spectrum) {
                let extra = &extra.row(i)[..padded(lap)];
                dispatch!(*backend, l => pointwise::add_lazily(l, prime, row, extra));
            }
        }
        for (_, _, transform, row) in self.rows(&mut spectrum) {
            transform.forward(row, 0, padded(first), self.points);
        }
        spectrum
    }

    fn sum(&self, pairs: &[[&Spectrum; 2]], window: Range<usize>) -> Vec<u64> {
        self.join(&self.accumulate(None, pairs, true), window)
    }

    fn open_sum(&self, pairs: &[[&Spectrum; 2]]) -> Spectrum {
        self.accumulate(None, pairs, false)
    }

    fn merge_sums(&self, sum: &mut Spectrum, other: &Spectrum) {
        for (i, prime, _, row) in self.rows(sum) {
            let other = &other.row(i)[..self.points];
            dispatch!(self.tables.backend, l => pointwise::add_sums(l, prime, row, other));
        }
    }

    fn copy_sum(&self, sum: &Spectrum) -> Spectrum {
        let mut copy = self.blank();
        for (i, _, _, row) in self.rows(&mut copy) {
            row[..self.points].copy_from_slice(&sum.row(i)[..self.points]);
        }
        copy
    }

    fn close_sum(&self, sum: Spectrum, pairs: &[[&Spectrum; 2]], window: Range<usize>) -> Vec<u64> {
        self.join(&self.accumulate(Some(sum), pairs, true), window)
    }

    fn product(&self, mut a: Spectrum, b: Option<&Spectrum>, window: Range<usize>) -> Vec<u64> {
        for (i, prime, transform, row) in self.rows(&mut a) {
            let (values, b) = (&mut row[..self.points], b.map(|b| b.row(i)));
            dispatch!(self.tables.backend, l => pointwise::multiply_in_place(l, prime, values, b));
            transform.inverse(row, self.points);
        }
        self.join(&a, window)
    }

    fn multiply(&self, a: &[u64], b: &[u64], len: usize) -> Vec<u64> {
        let Tables { backend, size, codec, depth, twiddles, .. } = &*self.tables;
        if *depth == Depth::Points {
            let other = (!std::ptr::eq(a, b)).then(|| self.forward(b));
            return self.product(self.forward(a), other.as_ref(), 0..len);
        }
        // Touching fresh memory costs about as much as transforming it. So the row of b borrows
        // the room of the result, and the other rows are apart, where freed memory can hold them.
        let mut out = Vec::new();
        reserve(&mut out, len + 2 * MAX_LANES);
        out.resize((size + MAX_LANES) / 2, 0);
        let other = as_lanes(&mut out, *size);
        let modulo_prime = |(i, twiddles): (usize, &Arc<Twiddles>)| {
            let transform = Truncated { backend: *backend, twiddles, depth: *depth };
            let mut product = Buffer::new(self.stride());
            let row = &mut product[..*size];
            for (operand, row) in [(b, &mut *other), (a, &mut *row)] {
                codec.split(operand, i..i + 1, row, 0);
                transform.forward(row, 0, self.padded_len(operand), self.points);
            }
            let values = &mut row[..self.points];
            dispatch!(*backend, l => blocks::multiply(l, twiddles, values, other));
            transform.inverse(row, self.points);
            product
        };
        let rows: Vec<Buffer> = twiddles.iter().enumerate().map(modulo_prime).collect();
        codec.join(&|i| &rows[i], 0..len, out)
    }
}
