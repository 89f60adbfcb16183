//! LLL in doubles. The rows stay exact, and only the choice of steps is approximate.

use super::proof::proved_share;
use super::Row;
use crate::runtime::interrupt;

/// Integers below 2 to this power are exact, and so are their sums.
pub const EXACT_BITS: usize = 52;
/// Lovász's constant.
const DELTA: f64 = 0.99;
/// A row is reduced by another if their coefficient is past this.
const ETA: f64 = 0.55;
/// A row that shrinks by this factor was still long from the new digits.
const GREAT_GAIN: f64 = 8.0;
/// Sums that are kept apart, so that the compiler takes them in lanes.
const STRANDS: usize = 16;

/// Rows in the coordinates of their own orthonormal basis: row k has k + 1 of them, and the last is the
/// length of its Gram-Schmidt vector.
pub struct Orthogonal(pub Vec<Vec<f64>>);

impl Orthogonal {
    /// By the modified method of Gram and Schmidt, which loses half the digits that Cholesky's would.
    #[inline(always)]
    pub fn of(rows: &[Row]) -> Orthogonal {
        let (mut lower, mut directions) = (Vec::new(), Vec::<Row>::new());
        for (k, row) in rows.iter().enumerate() {
            interrupt::poll(k * row.len() / 2);
            let (mut own, mut rest) = (Vec::with_capacity(k + 2), padded(row.len()));
            rest[..row.len()].copy_from_slice(row);
            for direction in &directions {
                let along = dot(&rest, direction);
                add_multiple(&mut rest, -along, direction);
                own.push(along);
            }
            own.push(dot(&rest, &rest).sqrt());
            let scale = own[k].recip();
            directions.push(rest.iter().map(|entry| entry * scale).collect());
            lower.push(own);
        }
        Orthogonal(lower)
    }

    /// The rows that are left once the last ones are gone whose Gram-Schmidt vectors, times `share`, are
    /// longer than `longest`.
    fn needed(&self, share: f64, longest: f64) -> usize {
        let is_long = |row: &&Vec<f64>| share * row[row.len() - 1] > longest;
        self.0.len() - self.0.iter().rev().take_while(is_long).count()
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

/// Zeros of at least this `width`, which `dot` takes with no rest.
pub fn padded(width: usize) -> Row {
    vec![0.0; width.next_multiple_of(STRANDS)]
}

/// Of slices of one length.
#[inline(always)]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (mut sums, mut rest, whole) = ([0.0; STRANDS], 0.0, a.len() - a.len() % STRANDS);
    for start in (0..whole).step_by(STRANDS) {
        let (a, b) = (&a[start..][..STRANDS], &b[start..][..STRANDS]);
        for i in 0..STRANDS {
            sums[i] += a[i] * b[i];
        }
    }
    for i in whole..a.len() {
        rest += a[i] * b[i];
    }
    for width in [8, 4, 2, 1] {
        for i in 0..width {
            sums[i] += sums[i + width];
        }
    }
    sums[0] + rest
}

#[inline(always)]
pub fn add_multiple(sum: &mut [f64], times: f64, other: &[f64]) {
    for i in 0..sum.len().min(other.len()) {
        sum[i] += times * other[i];
    }
}

/// Subtracts `times` row `j` from row `k`, which comes later.
#[inline(always)]
fn subtract(rows: &mut [Vec<f64>], k: usize, j: usize, times: f64) {
    let (earlier, later) = rows.split_at_mut(k);
    add_multiple(&mut later[0], -times, &earlier[j]);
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

    /// Shortens row `k` by each of the first `count` rows.
    #[inline(always)]
    fn shorten_by_first(&mut self, k: usize, count: usize) -> Option<()> {
        for j in (0..count).rev() {
            self.shorten(k, j)?;
        }
        Some(())
    }

    /// Extends the reduced rows by row `last`.
    #[inline(always)]
    fn take_in(&mut self, last: usize) -> Option<()> {
        let mut k = last;
        while k <= last {
            interrupt::poll(self.rows.len());
            self.shorten(k, k - 1)?;
            let (before, own) = (self.guide.0[k - 1][k - 1], &self.guide.0[k][k - 1..]);
            if DELTA * before * before > own[0] * own[0] + own[1] * own[1] {
                self.rows.swap(k - 1, k);
                self.sizes.swap(k - 1, k);
                self.guide.swap(k);
                k = (k - 1).max(1);
            } else {
                self.shorten_by_first(k, k - 1)?;
                k += 1;
            }
        }
        Some(())
    }

    /// New digits make every row long. Once the first rows shorten one a lot, they shorten all the later
    /// ones too: against more rows, a long one would need multipliers that doubles do not hold.
    #[inline(always)]
    fn run(&mut self) -> Option<()> {
        for k in 1..self.rows.len() {
            let before = size(&self.rows[k]);
            self.shorten_by_first(k, k)?;
            if size(&self.rows[k]) * GREAT_GAIN < before {
                for later in k + 1..self.rows.len() {
                    self.shorten_by_first(later, k)?;
                }
            }
            self.take_in(k)?;
        }
        Some(())
    }
}

/// Reduces `rows`, and drops the last ones that no vector of squared length `longest` can need. None if
/// doubles do not suffice: the rows then still span the same lattice.
#[inline(always)]
pub fn reduce(rows: &mut Vec<Row>, longest: f64) -> Option<()> {
    let (sizes, bound) = (rows.iter().map(size).collect(), longest.sqrt());
    let mut reduction = Reduction { guide: Orthogonal::of(rows), rows, sizes };
    reduction.run()?;
    if reduction.guide.needed(1.0, bound) < rows.len() {
        let guide = Orthogonal::of(rows);
        rows.truncate(guide.needed(proved_share(rows, &guide)?, bound));
    }
    Some(())
}
