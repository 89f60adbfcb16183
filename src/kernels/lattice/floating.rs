//! LLL in doubles. The rows stay exact, and only the choice of steps is approximate.

use super::Row;
use crate::runtime::interrupt;

/// Integers below 2 to this power are exact, and so are their sums.
pub const EXACT_BITS: usize = 52;
/// Lovász's constant.
const DELTA: f64 = 0.9;
/// A row is reduced by another if their coefficient is past this.
const ETA: f64 = 0.55;
/// Sums that are kept apart, so that the compiler takes them in lanes.
const STRANDS: usize = 16;

/// Rows in the coordinates of their own orthonormal basis: row k has k + 1 of them, and the last is the
/// length of its Gram-Schmidt vector.
pub struct Orthogonal(pub Vec<Vec<f64>>);

impl Orthogonal {
    pub fn diagonal(len: usize, entry: f64) -> Orthogonal {
        Orthogonal((0..len).map(|k| [vec![0.0; k], vec![entry]].concat()).collect())
    }

    /// By Cholesky's method, with lengths that are proved lower bounds. None if doubles do not suffice.
    ///
    /// For s rows of m entries, and u = 2^-53, rounding changes entry (i, j) of the Gram matrix by at
    /// most (m + s + 2) u |b_i| |b_j| in all. Taking twice s times that share from the diagonal makes up
    /// for it, so the exact Gram matrix minus L L^T is positive semidefinite. A vector whose last row
    /// is j is then at least L_jj long.
    #[inline(always)]
    pub fn of(rows: &[Row]) -> Option<Orthogonal> {
        let (count, width) = (rows.len(), rows.first().map_or(0, Vec::len));
        let kept = 1.0 - (count * (count + width + 4)) as f64 * f64::EPSILON;
        let mut lower: Vec<Vec<f64>> = Vec::with_capacity(count + 1);
        for (k, row) in rows.iter().enumerate() {
            interrupt::poll(k * width / 4);
            let mut own = Vec::with_capacity(k + 2);
            for (j, above) in lower.iter().enumerate() {
                own.push((dot(row, &rows[j]) - dot(&own, &above[..j])) / above[j]);
            }
            let square = kept * dot(row, row) - dot(&own, &own);
            own.push((square > 0.0).then(|| square.sqrt())?);
            lower.push(own);
        }
        Some(Orthogonal(lower))
    }

    /// For a new first row that is zero in every column so far.
    pub fn prepend_zero(&mut self) {
        self.0.insert(0, Vec::new());
        self.0.iter_mut().for_each(|row| row.insert(0, 0.0));
    }

    /// Takes in the last column of `rows`, by a rotation for each row. What that column held before stays
    /// in too, but is now too small to matter.
    #[inline(always)]
    fn add_column(&mut self, rows: &[Row]) {
        let mut rotations: Vec<Rotation> = Vec::with_capacity(rows.len());
        for (k, (own, row)) in self.0.iter_mut().zip(rows).enumerate() {
            let mut extra = row[row.len() - 1];
            for (entry, rotation) in own.iter_mut().zip(&rotations) {
                [*entry, extra] = rotation.apply([*entry, extra]);
            }
            let (rotation, length) = Rotation::clearing([own[k], extra]);
            own[k] = length;
            rotations.push(rotation);
        }
    }

    /// Swaps row `k` with the one before.
    #[inline(always)]
    fn swap(&mut self, k: usize) {
        self.0.swap(k - 1, k);
        let (rotation, length) = Rotation::clearing([self.0[k - 1][k - 1], self.0[k - 1][k]]);
        self.0[k - 1].truncate(k);
        self.0[k - 1][k - 1] = length;
        self.0[k].push(0.0);
        for row in &mut self.0[k..] {
            let pair = &mut row[k - 1..=k];
            [pair[0], pair[1]] = rotation.apply([pair[0], pair[1]]);
        }
    }
}

#[derive(Clone, Copy)]
struct Rotation {
    cosine: f64,
    sine: f64,
}

impl Rotation {
    /// The one that takes a pair to its length and zero, and that length.
    #[inline(always)]
    fn clearing([a, b]: [f64; 2]) -> (Rotation, f64) {
        let length = (a * a + b * b).sqrt();
        (Rotation { cosine: a / length, sine: b / length }, length)
    }

    #[inline(always)]
    fn apply(self, [a, b]: [f64; 2]) -> [f64; 2] {
        [self.cosine * a + self.sine * b, self.cosine * b - self.sine * a]
    }
}

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (a, b, mut sums) = (a.chunks_exact(STRANDS), b.chunks_exact(STRANDS), [0.0; STRANDS]);
    let rest: f64 = a.remainder().iter().zip(b.remainder()).map(|(a, b)| a * b).sum();
    for (a, b) in a.zip(b) {
        for i in 0..STRANDS {
            sums[i] += a[i] * b[i];
        }
    }
    for width in [8, 4, 2, 1] {
        for i in 0..width {
            sums[i] += sums[i + width];
        }
    }
    sums[0] + rest
}

/// Subtracts `times` row `j` from row `k`, which comes later.
#[inline(always)]
fn subtract(rows: &mut [Vec<f64>], k: usize, j: usize, times: f64) {
    let (earlier, later) = rows.split_at_mut(k);
    later[0].iter_mut().zip(&earlier[j]).for_each(|(entry, other)| *entry -= times * other);
}

/// At least its largest entry.
#[inline(always)]
fn size(row: &Row) -> f64 {
    dot(row, row).sqrt() + 1.0
}

struct Reduction<'a> {
    rows: &'a mut [Row],
    guide: Orthogonal,
    /// For each row, at least its largest entry.
    sizes: Vec<f64>,
}

impl Reduction<'_> {
    /// Shortens row `k` by a multiple of row `j`. None, with nothing done, if that might round.
    #[inline(always)]
    fn shorten(&mut self, k: usize, j: usize) -> Option<()> {
        const LIMIT: f64 = (1u64 << EXACT_BITS) as f64;
        let (along, length) = (self.guide.0[k][j], self.guide.0[j][j]);
        if along.abs() <= ETA * length.abs() {
            return Some(());
        }
        let times = (along / length).round_ties_even();
        let bound = |sizes: &[f64]| sizes[k] + times.abs() * sizes[j];
        if bound(&self.sizes) >= LIMIT {
            (self.sizes[k], self.sizes[j]) = (size(&self.rows[k]), size(&self.rows[j]));
        }
        self.sizes[k] = Some(bound(&self.sizes)).filter(|&size| size < LIMIT)?;
        subtract(self.rows, k, j, times);
        subtract(&mut self.guide.0, k, j, times);
        Some(())
    }

    #[inline(always)]
    fn run(&mut self) -> Option<()> {
        let mut k = 1;
        while k < self.rows.len() {
            interrupt::poll(self.rows.len());
            self.shorten(k, k - 1)?;
            let (before, own) = (self.guide.0[k - 1][k - 1], &self.guide.0[k][k - 1..]);
            if DELTA * before * before > own[0] * own[0] + own[1] * own[1] {
                self.rows.swap(k - 1, k);
                self.sizes.swap(k - 1, k);
                self.guide.swap(k);
                k = (k - 1).max(1);
            } else {
                for j in (0..k - 1).rev() {
                    self.shorten(k, j)?;
                }
                k += 1;
            }
        }
        Some(())
    }
}

/// Reduces `rows`, whose last column has grown since `guide` was made, and drops the last ones that no
/// vector of squared length `longest` can need. None if doubles do not suffice: the rows then still span
/// the same lattice.
#[inline(always)]
pub fn reduce(rows: &mut Vec<Row>, mut guide: Orthogonal, longest: f64) -> Option<Orthogonal> {
    guide.add_column(rows);
    let sizes = rows.iter().map(size).collect();
    Reduction { rows, guide, sizes }.run()?;
    let mut proved = Orthogonal::of(rows)?;
    let is_needed = |row: &Vec<f64>| row[row.len() - 1].powi(2) <= longest * (1.0 + 1e-9);
    rows.truncate(proved.0.iter().rposition(is_needed).map_or(0, |last| last + 1));
    proved.0.truncate(rows.len());
    Some(proved)
}
