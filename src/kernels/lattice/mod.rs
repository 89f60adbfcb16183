//! Van Hoeij's knapsack lattice: which subsets of r items have small sums in every column?
//!
//! A row is C u, for a vector u of integers and C = r + 1, and then an entry for each column: the sum
//! of u times the column's fractions, modulo a power of two. A wanted subset has entries of at most C,
//! so its squared length is at most C^2 (r + columns). Reduction changes the rows only by unimodular
//! steps, and a last row goes only if it is proved that no such vector needs it.
//!
//! A column's digits come in a few at a time, so that every entry is an integer that a double holds.

mod exact;
mod floating;
mod proof;
#[cfg(test)]
mod tests;

use crate::numbers::limbs;
use crate::runtime::{Context, Natural, Result};
use crate::simd::{dispatch, Backend};
use crate::strategy::rational::{fewer_fed_bits, lattice_bytes, FED_BITS};
use crate::strategy::tuning::Settings;
use floating::EXACT_BITS;
use std::collections::BTreeMap;

/// Integers, each below 2^`EXACT_BITS` in size.
type Row = Vec<f64>;

/// Makes independent `rows` of integers short by unimodular steps, as far as doubles allow.
pub fn shorten(rows: &mut Vec<Row>, backend: Backend) {
    dispatch!(backend, _l => floating::reduce(rows, f64::INFINITY));
}

pub struct Knapsack<'a> {
    items: usize,
    columns: usize,
    rows: Vec<Row>,
    /// The most digits that come in at a time.
    fed_bits: usize,
    settings: Settings,
    context: &'a Context,
}

impl<'a> Knapsack<'a> {
    /// It takes no room until a column comes.
    pub fn new(items: usize, settings: Settings, context: &'a Context) -> Knapsack<'a> {
        Knapsack { items, columns: 0, rows: Vec::new(), fed_bits: FED_BITS, settings, context }
    }

    fn weight(&self) -> f64 {
        (self.items + 1) as f64
    }

    fn longest_square(&self) -> f64 {
        self.weight().powi(2) * (self.items + self.columns) as f64
    }

    /// Whether only the empty subset is left. Some column must have been imposed.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The items with equal multipliers in every row, and those that are in no row. Each wanted subset is
    /// a union of those groups. None while they are more than the rows.
    pub fn partition(&self) -> Option<(Vec<Vec<usize>>, Vec<usize>)> {
        let mut groups = BTreeMap::<Vec<i64>, Vec<usize>>::new();
        for item in 0..self.items {
            groups
                .entry(self.rows.iter().map(|row| row[item] as i64).collect())
                .or_default()
                .push(item);
        }
        let unused = groups.remove(&vec![0; self.rows.len()]).unwrap_or_default();
        let mut groups: Vec<Vec<usize>> = groups.into_values().collect();
        groups.sort();
        (groups.len() <= self.rows.len()).then_some((groups, unused))
    }

    /// Adds a column: over a wanted subset, the `fractions` add up to within C of a multiple of
    /// 2^`bits`. Returns false, having added nothing, if the rows already seem to meet that.
    pub fn impose(&mut self, fractions: &[Natural], bits: usize) -> Result<bool> {
        self.context.reserve(lattice_bytes(self.items, self.columns), "")?;
        if self.columns == 0 {
            self.start();
        }
        let words: Vec<Vec<u64>> = fractions.iter().map(Natural::to_words).collect();
        let (mut left, earlier_columns) = (bits, self.columns);
        while left > 0 && !self.all_meet(&words, bits) {
            self.context.check()?;
            if self.columns == earlier_columns {
                self.open_column();
            }
            let count = self.room_for_digits().min(left);
            let digit = |t: &Vec<u64>| limbs::bits(t, left - count, count as u32).into();
            let mut rows = self.fed(&words.iter().map(digit).collect::<Vec<f64>>(), count);
            if self.reduce(&mut rows, count)? {
                (self.rows, left) = (rows, left - count);
            }
        }
        Ok(self.columns > earlier_columns)
    }

    fn start(&mut self) {
        let unit =
            |i: usize| (0..self.items).map(|j| if i == j { self.weight() } else { 0.0 }).collect();
        self.rows = (0..self.items).map(unit).collect();
    }

    /// Judged by the lowest word, where a row that fails is as good as random.
    fn all_meet(&self, fractions: &[Vec<u64>], bits: usize) -> bool {
        let (spare, reciprocal) = (64 - bits.min(64), self.weight().recip());
        self.rows.iter().all(|row| {
            let (mut sum, mut slack) = (0i64, 0);
            for (entry, words) in row.iter().zip(fractions) {
                let u = (entry * reciprocal + 0.5f64.copysign(*entry)) as i64;
                sum =
                    sum.wrapping_add(u.wrapping_mul(words.first().map_or(0, |&word| word as i64)));
                slack += 2 * u.unsigned_abs();
            }
            (sum << spare >> spare).unsigned_abs() <= slack
        })
    }

    /// A column of zeros, and in front the row that will be its modulus.
    fn open_column(&mut self) {
        self.rows.iter_mut().for_each(|row| row.push(0.0));
        let mut modulus = vec![0.0; self.items + self.columns];
        modulus.push(1.0);
        self.rows.insert(0, modulus);
        self.columns += 1;
    }

    /// The bits that `fed` can take without a rounding.
    fn room_for_digits(&self) -> usize {
        let size = |row: &Row| {
            row[..self.items].iter().map(|entry| entry.abs()).sum::<f64>() / self.weight()
                + row[row.len() - 1].abs()
        };
        let largest = self.rows.iter().map(size).fold(1.0, f64::max) as u64;
        (EXACT_BITS - 2).saturating_sub(largest.ilog2() as usize).clamp(1, self.fed_bits)
    }

    /// The rows with `count` more bits in their last column.
    fn fed(&self, digits: &[f64], count: usize) -> Vec<Row> {
        let (weight, radix, mut rows) = (self.weight(), (1u64 << count) as f64, self.rows.clone());
        for row in &mut rows {
            let sum: f64 =
                row.iter().zip(digits).map(|(entry, digit)| entry / weight * digit).sum();
            let last = row.len() - 1;
            row[last] = radix * row[last] + sum;
        }
        rows
    }

    /// Reduces `rows`, and drops the last ones that are proved too long. False if they should be fed
    /// fewer than these `count` bits instead.
    fn reduce(&mut self, rows: &mut Vec<Row>, count: usize) -> Result<bool> {
        let (longest, backend) = (self.longest_square(), self.settings.backend);
        if rows.len() >= self.settings.crossovers.floating_lattice {
            if dispatch!(backend, _l => floating::reduce(rows, longest)).is_some() {
                return Ok(true);
            }
            if let Some(fewer) = fewer_fed_bits(count) {
                self.fed_bits = fewer;
                return Ok(false);
            }
        }
        exact::reduce(rows, longest, self.context).map(|()| true)
    }
}
