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
            let kernel = Kernel { prime, run: prime.run_len(), strides: [width * stride, stride] };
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
        for (j, b) in right.iter().enumerate() {
            let (next, start) =
                right.get(j + 1).map_or((&right[0], index + 1), |next| (next, index));
            let mut fetch = Fetch {
                cells: &next.cells,
                at: start * next.columns * COLUMN,
                step: CELL.div_ceil(tiles),
            };
            for (i, a) in left.iter().enumerate() {
                let (blocks, mut row) = ([a.block(index), b.block(index)], 0);
                while row < a.rows {
                    let is_pair = height == 2 && row + 2 <= a.rows;
                    let first =
                        (PANEL_ROWS * i + row) * self.strides[0] + PANEL_ROWS * j * self.strides[1];
                    for lane in (0..CELL).step_by(L::N) {
                        let out = &mut out[first + lane..];
                        match is_pair {
                            true => {
                                self.tile::<L, 2>(l, blocks, [row, lane, b.rows], &mut fetch, out)
                            }
                            false => {
                                self.tile::<L, 1>(l, blocks, [row, lane, b.rows], &mut fetch, out)
                            }
                        }
                    }
                    row += 1 + usize::from(is_pair);
                }
            }
        }
    }

    /// `ROWS` left rows from `row` on by a right panel, of whose rows `width` are in use.
    #[inline(always)]
    fn tile<L: Lanes, const ROWS: usize>(
        &self,
        l: L,
        [left, right]: [&[u32]; 2],
        [row, lane, width]: [usize; 3],
        fetch: &mut Fetch,
        out: &mut [u32],
    ) {
        assert!(row + ROWS <= PANEL_ROWS && lane + L::N <= CELL);
        let (m, mut sums) = (self.prime, [[[l.splat32(0); 2]; PANEL_ROWS]; ROWS]);
        let mut unfolded = 0;
        for (a, b) in left.chunks_exact(COLUMN).zip(right.chunks_exact(COLUMN)) {
            for j in 0..PANEL_ROWS {
                l.prefetch(fetch.cells, fetch.at);
                fetch.at += fetch.step;
                let b = l.load(&b[j * CELL + lane..]);
                for (i, sums) in sums.iter_mut().enumerate() {
                    sums[j] = m.add_product(l, sums[j], l.load(&a[(row + i) * CELL + lane..]), b);
                }
            }
            unfolded += 1;
            if unfolded == self.run {
                unfolded = 0;
                for sum in sums.as_flattened_mut() {
                    *sum = m.fold_sum(l, *sum);
                }
            }
        }
        for (i, sums) in sums.into_iter().enumerate() {
            for (j, sum) in sums.into_iter().enumerate() {
                if j < width {
                    let out = &mut out[i * self.strides[0] + j * self.strides[1]..];
                    l.store(out, m.finish_sum(l, m.fold_sum(l, sum)));
                }
            }
        }
    }
}
