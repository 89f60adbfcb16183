//! Matrix products of spectra, with the lanes over points and one reduction for each sum.

use super::plan::ModularPlan;
use crate::kernels::ntt::{Panel, Panels, Spectrum, PANEL_ROWS};
use crate::kernels::residue::Modular;
use crate::runtime::interrupt;
use crate::simd::{dispatch, Buffer, Lanes, MAX_LANES};
use std::ops::Range;

/// The lanes of one entry that lie together, and those of a column of a panel.
const CELL: usize = MAX_LANES;
const COLUMN: usize = PANEL_ROWS * CELL;
/// The columns of two panels that stay in the first cache while every tile reads them: 16 KiB.
const PASS: usize = 32 * COLUMN;

/// The sums of one left row with the rows of a right panel, in one vector of points.
type Sums<L> = [[<L as Lanes>::V; 2]; PANEL_ROWS];

impl Panel {
    /// A cell of each entry.
    fn block(&self, index: usize) -> &[u32] {
        &self.cells[index * self.columns * COLUMN..][..self.columns * COLUMN]
    }
}

impl<P: Modular> Panels for ModularPlan<P> {
    fn pack(&self, rows: usize, columns: usize, entry: &dyn Fn(usize, usize) -> Spectrum) -> Panel {
        let primes = self.tables.primes.len();
        let mut cells = Buffer::new(primes * self.used() * columns * PANEL_ROWS);
        for column in 0..columns {
            let spectra: Vec<Spectrum> = (0..rows).map(|row| entry(row, column)).collect();
            let mut blocks = cells.chunks_exact_mut(columns * COLUMN);
            for prime in 0..primes {
                for (start, block) in (0..self.used()).step_by(CELL).zip(&mut blocks) {
                    for (cell, spectrum) in
                        block[column * COLUMN..].chunks_exact_mut(CELL).zip(&spectra)
                    {
                        cell.copy_from_slice(&spectrum.row(prime)[start..][..CELL]);
                    }
                }
            }
        }
        Panel { cells, rows, columns }
    }

    fn inner_products(
        &self,
        left: &[Panel],
        right: &[Panel],
        window: Range<usize>,
    ) -> Vec<Vec<u64>> {
        let [height, width] =
            [left, right].map(|panels| panels.iter().map(|p| p.rows).sum::<usize>());
        let (tables, cells) = (&*self.tables, self.used() / CELL);
        let stride = tables.primes.len() * self.stride();
        let mut sums = Buffer::new(height * width * stride);
        for (i, &(prime, _)) in tables.primes.iter().enumerate() {
            let kernel = Kernel {
                prime,
                run: prime.run_len().min(PASS / COLUMN),
                strides: [width * stride, stride],
            };
            for cell in 0..cells {
                interrupt::poll(height * width * left[0].columns);
                let out = &mut sums[i * self.stride() + cell * CELL..];
                dispatch!(tables.backend, l => kernel.block(l, [left, right], i * cells + cell, out));
            }
        }
        let window = window.start.min(self.points)..window.end.min(self.points);
        let finish = |sum: &mut [u32]| {
            for (i, row) in sum.chunks_exact_mut(self.stride()).enumerate() {
                self.transform(i).inverse(&mut row[..self.whole()], self.used());
            }
            tables.codec.join(&|i| &sum[i * self.stride()..], window.clone(), Vec::new())
        };
        sums.chunks_exact_mut(stride).map(finish).collect()
    }
}

/// A walk over memory that is needed soon, at an even pace.
struct Fetch<'a> {
    cells: &'a [u32],
    at: usize,
    step: usize,
}

impl Fetch<'_> {
    #[inline(always)]
    fn advance<L: Lanes>(&mut self, l: L) {
        l.prefetch(self.cells, self.at);
        if self.step > CELL {
            for line in 1..PANEL_ROWS {
                l.prefetch(self.cells, self.at + line * CELL);
            }
        }
        self.at += self.step;
    }
}

/// Some columns of a left and a right panel.
struct Pass<'a, L: Lanes> {
    cells: [&'a [u32]; 2],
    /// The right rows that are in use.
    width: usize,
    is_first: bool,
    is_last: bool,
    waiting: &'a mut [Sums<L>],
}

struct Kernel<P> {
    prime: P,
    /// The products between two folds.
    run: usize,
    /// Between the results of two rows on the left, and of two on the right.
    strides: [usize; 2],
}

impl<P: Modular> Kernel<P> {
    /// Each right panel meets all left rows, and meanwhile the next one is fetched from memory.
    #[inline(always)]
    fn block<L: Lanes>(&self, l: L, [left, right]: [&[Panel]; 2], index: usize, out: &mut [u32]) {
        let height = if L::REGISTERS >= 32 && P::SUMS_LAZILY { 2 } else { 1 };
        let tiles: usize = left.iter().map(|a| a.rows.div_ceil(height) * CELL / L::N).sum();
        let len = left[0].columns * COLUMN;
        // Sums wait here between passes, by vector and then by row.
        let places = if len > PASS { PANEL_ROWS * CELL / L::N } else { 0 };
        let mut waiting: Vec<Sums<L>> = vec![[[l.splat32(0); 2]; PANEL_ROWS]; places];
        for (j, b) in right.iter().enumerate() {
            let (next, start) =
                right.get(j + 1).map_or((&right[0], index + 1), |next| (next, index));
            let fetch =
                &mut Fetch { cells: &next.cells, at: start * len, step: COLUMN.div_ceil(tiles) };
            for (i, a) in left.iter().enumerate() {
                let out = &mut out[PANEL_ROWS * (i * self.strides[0] + j * self.strides[1])..];
                for start in (0..len).step_by(PASS) {
                    let end = len.min(start + PASS);
                    let mut pass = Pass {
                        cells: [&a.block(index)[start..end], &b.block(index)[start..end]],
                        width: b.rows,
                        is_first: start == 0,
                        is_last: end == len,
                        waiting: &mut waiting,
                    };
                    for row in (0..a.rows).step_by(height) {
                        for lane in (0..CELL).step_by(L::N) {
                            match height == 2 && row + 2 <= a.rows {
                                true => self.tile::<L, 2>(l, &mut pass, [row, lane], fetch, out),
                                false => self.tile::<L, 1>(l, &mut pass, [row, lane], fetch, out),
                            }
                        }
                    }
                }
            }
        }
    }

    /// `ROWS` left rows from `row` on by the right panel, in the vector that starts at `lane`.
    #[inline(always)]
    fn tile<L: Lanes, const ROWS: usize>(
        &self,
        l: L,
        pass: &mut Pass<L>,
        [row, lane]: [usize; 2],
        fetch: &mut Fetch,
        out: &mut [u32],
    ) {
        assert!(row + ROWS <= PANEL_ROWS && lane + L::N <= CELL);
        let (m, [left, right], place) = (self.prime, pass.cells, lane / L::N * PANEL_ROWS + row);
        let mut sums = [[[l.splat32(0); 2]; PANEL_ROWS]; ROWS];
        if !pass.is_first {
            sums.copy_from_slice(&pass.waiting[place..][..ROWS]);
        }
        let mut start = 0;
        while start < left.len() {
            let run = start..left.len().min(start + self.run * COLUMN);
            start = run.end;
            for (a, b) in
                left[run.clone()].chunks_exact(COLUMN).zip(right[run].chunks_exact(COLUMN))
            {
                fetch.advance(l);
                for j in 0..PANEL_ROWS {
                    let b = l.load(&b[j * CELL + lane..]);
                    for (i, sums) in sums.iter_mut().enumerate() {
                        let a = l.load(&a[(row + i) * CELL + lane..]);
                        sums[j] = m.add_product(l, sums[j], a, b);
                    }
                }
            }
            for sum in sums.as_flattened_mut() {
                *sum = m.fold_sum(l, *sum);
            }
        }
        if !pass.is_last {
            return pass.waiting[place..][..ROWS].copy_from_slice(&sums);
        }
        for (i, sums) in (row..).zip(sums) {
            for (j, sum) in sums.into_iter().enumerate() {
                if j < pass.width {
                    let out = &mut out[i * self.strides[0] + j * self.strides[1] + lane..];
                    l.store(out, m.finish_sum(l, sum));
                }
            }
        }
    }
}
