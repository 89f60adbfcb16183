//! The values of many monomials, and images of a polynomial at the powers of a point.

use super::plane::Rows;
use super::Multi;
use crate::ring::runs::{Run, Runs};
use crate::ring::{Elem, FieldRing, Operations, Polynomial};
use crate::runtime::parallel;
use crate::strategy::multivariate::EVALUATED_TERMS;
use std::ops::Range;

/// `weights`, each times the value of its monomial. The `point` starts at the second variable, and any
/// later ones are 1.
pub fn times_values<'m>(
    (ring, runs): (&dyn FieldRing, &Runs),
    weights: Run,
    monomials: impl ExactSizeIterator<Item = &'m [u32]> + Clone,
    point: &[Elem],
) -> Run {
    (1..).zip(point).fold(weights, |product, (variable, value)| {
        let exponents = monomials.clone().map(|monomial| monomial[variable] as usize);
        let degree = exponents.clone().max().unwrap_or(0);
        if degree == 0 || value == ring.one() {
            return product;
        }
        let powers = if degree <= 16 * monomials.len() {
            let next = |power: &Elem| Some(ring.mul_elems(power, value));
            let table = std::iter::successors(Some(ring.one().clone()), next).take(degree + 1);
            runs.pick(&runs.load(&table.collect::<Vec<_>>()), exponents)
        } else {
            runs.load(
                &exponents.map(|e| ring.pow_elem(value, &(e as u64).into())).collect::<Vec<_>>(),
            )
        };
        runs.mul(&product, &powers)
    })
}

/// `f` with each variable from the second on times its entry of the `point`, none of which is zero.
pub fn dilated((ring, runs): (&dyn FieldRing, &Runs), f: &Multi, point: &[Elem]) -> Multi {
    let run = times_values((ring, runs), runs.load(f.coefficients()), f.monomials(), point);
    f.with_coefficients((0..f.len()).map(|term| runs.get(&run, term)).collect())
}

/// The values of the `monomials` alone.
pub fn values<'m>(
    (ring, runs): (&dyn FieldRing, &Runs),
    monomials: impl ExactSizeIterator<Item = &'m [u32]> + Clone,
    point: &[Elem],
) -> Run {
    times_values((ring, runs), runs.ones(monomials.len()), monomials, point)
}

/// The cells of a dense polynomial in x and y, row after row.
#[derive(Clone, Copy)]
pub struct Grid {
    pub width: usize,
    pub height: usize,
}

impl Grid {
    pub fn len(self) -> usize {
        self.width * self.height
    }

    pub fn cell(self, x: usize, y: usize) -> usize {
        y * self.width + x
    }

    /// The polynomial that has the sum of the `terms` in each of their `cells`.
    pub fn sum(self, runs: &Runs, cells: impl Iterator<Item = usize>, terms: &Run) -> Rows {
        let mut table = runs.zeros(self.len());
        runs.add_at(&mut table, cells, terms);
        (0..self.height).map(|y| runs.poly(&table, self.cell(0, y)..self.cell(0, y + 1))).collect()
    }
}

/// Terms that are sorted by their cells.
struct Part {
    cells: Vec<usize>,
    /// Where the terms of each cell end.
    ends: Vec<usize>,
    weights: Run,
    ratios: Run,
    /// For each cell, its value in each of the images at hand.
    sums: Run,
}

/// The images in which each term is its weight times the powers 0, 1, 2, ... of its ratio.
pub struct Progression<'a> {
    runs: &'a Runs<'a>,
    grid: Grid,
    parts: Vec<Part>,
    /// The images at hand.
    count: usize,
}

impl<'a> Progression<'a> {
    /// Each term has one of the `cells`.
    pub fn new(runs: &'a Runs, grid: Grid, cells: &[usize], [weights, ratios]: [&Run; 2]) -> Self {
        let mut starts = vec![0; grid.len() + 1];
        cells.iter().for_each(|&cell| starts[cell + 1] += 1);
        (0..grid.len()).for_each(|cell| starts[cell + 1] += starts[cell]);
        let (mut order, mut next) = (vec![0; cells.len()], starts.clone());
        for (term, &cell) in cells.iter().enumerate() {
            order[next[cell]] = term;
            next[cell] += 1;
        }
        let used: Vec<usize> = (0..grid.len()).filter(|&cell| starts[cell] < next[cell]).collect();
        let part = |cells: &[usize]| {
            let first = starts[cells[0]];
            let terms = || order[first..next[cells[cells.len() - 1]]].iter().copied();
            let ends = cells.iter().map(|&cell| next[cell] - first).collect();
            let [weights, ratios] = [weights, ratios].map(|run| runs.pick(run, terms()));
            Part { cells: cells.to_vec(), ends, weights, ratios, sums: Run::default() }
        };
        let tasks =
            used.chunk_by(|&a, &b| starts[a] / EVALUATED_TERMS == starts[b] / EVALUATED_TERMS);
        Progression { runs, grid, parts: tasks.map(part).collect(), count: 0 }
    }

    /// The memory of one image at hand.
    pub fn image_bytes(&self) -> f64 {
        self.runs.bytes(self.parts.iter().map(|part| part.cells.len()).sum())
    }

    /// Brings the next `count` images to hand. Only the last count may be other than a power of two.
    pub fn advance(&mut self, ring: &dyn FieldRing, count: usize) {
        let (runs, terms) = (self.runs, self.parts.len() * EVALUATED_TERMS);
        let work = ring.work(runs.bytes(terms) * count as f64 / 8.0);
        parallel::map_items(work, self.parts.iter_mut().collect(), |part| {
            part.sums = runs.power_sums(&mut part.weights, &part.ratios, &part.ends, count);
        });
        self.count = count;
    }

    /// The rows of some of those at hand, each image in one of so many `lanes`. The last fills any that
    /// are left.
    pub fn stacked(&self, first: usize, lanes: usize) -> Vec<Run> {
        let (runs, mut rows) = (self.runs, vec![Run::default(); self.grid.height]);
        for part in &self.parts {
            for (place, cell) in part.cells.iter().enumerate().rev() {
                let (row, start) =
                    (&mut rows[cell / self.grid.width], cell % self.grid.width * lanes);
                let source = |lane: usize| place * self.count + (first + lane).min(self.count - 1);
                runs.resize(row, runs.len(row).max(start + lanes));
                runs.put(row, &part.sums, (0..lanes).map(|lane| (start + lane, source(lane))));
            }
        }
        rows
    }
}

/// For each cell of a grid, its value in one image after another.
pub struct Sequences<'a> {
    runs: &'a Runs<'a>,
    pub grid: Grid,
    /// The images.
    pub len: usize,
    table: Run,
}

impl<'a> Sequences<'a> {
    pub fn new(runs: &'a Runs, grid: Grid, len: usize) -> Self {
        Sequences { runs, grid, len, table: runs.zeros(grid.len() * len) }
    }

    /// From `rows` whose first `lanes` are these `images`, as far as those are wanted.
    pub fn set(&mut self, images: Range<usize>, lanes: usize, rows: &[Run]) {
        let (runs, first) = (self.runs, images.start);
        let wanted = (first..images.end.min(self.len)).len().min(lanes);
        for (y, row) in rows.iter().enumerate() {
            for x in 0..runs.len(row) / lanes {
                let start = self.grid.cell(x, y) * self.len + first;
                runs.put(&mut self.table, row, (0..wanted).map(|i| (start + i, x * lanes + i)));
            }
        }
    }

    /// The first `count` values of a cell, as coefficients.
    pub fn of_cell(&self, x: usize, y: usize, count: usize) -> Polynomial {
        let start = self.grid.cell(x, y) * self.len;
        self.runs.poly(&self.table, start..start + count)
    }
}
