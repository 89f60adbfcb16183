//! LLL in integers alone, after de Weger. It is far slower, and serves where doubles do not suffice.

use super::floating::EXACT_BITS;
use super::Row;
use crate::runtime::{interrupt, Context, Error, Integer, Result};
use crate::strategy::rational::exact_lattice_bytes;

/// Lovász's constant, in hundredths.
const DELTA: i64 = 99;
/// Reduced rows leave this many bits for the next digits.
const SPARE_BITS: usize = 16;

pub struct Lattice {
    rows: Vec<Vec<Integer>>,
    /// Entry k is the Gram determinant of the first k rows.
    pub determinants: Vec<Integer>,
    /// Entry (k, j) is the Gram-Schmidt coefficient of row k along row j, times determinant j + 1.
    coefficients: Vec<Vec<Integer>>,
}

impl Lattice {
    /// The `rows` are independent.
    pub fn new(rows: &[Row]) -> Lattice {
        let rows: Vec<Vec<Integer>> = rows
            .iter()
            .map(|row| row.iter().map(|&entry| (entry as i64).into()).collect())
            .collect();
        let (mut d, mut coefficients) = (vec![Integer::ONE], Vec::<Vec<Integer>>::new());
        for (k, row) in rows.iter().enumerate() {
            let mut own: Vec<Integer> = Vec::new();
            for j in 0..=k {
                interrupt::poll(row.len() + j * d[j].bits() / 8);
                let mut value = Integer::ZERO;
                row.iter().zip(&rows[j]).for_each(|(a, b)| value.add_product(a, b));
                for (i, other) in coefficients.get(j).unwrap_or(&own).iter().enumerate() {
                    value = d[i + 1].mul(&value).sub(&own[i].mul(other)).div(&d[i]);
                }
                if j < k { &mut own } else { &mut d }.push(value);
            }
            coefficients.push(own);
        }
        Lattice { rows, determinants: d, coefficients }
    }

    /// Shortens row `k` by a multiple of row `j`.
    fn shorten(&mut self, k: usize, j: usize) {
        let (along, d) = (&self.coefficients[k][j], &self.determinants[j + 1]);
        let away_from_zero = if along.is_negative() { d.neg() } else { d.clone() };
        let times = along.shl(1).add(&away_from_zero).div(&d.shl(1));
        interrupt::poll(k * d.bits() / 8);
        if times.is_zero() {
            return;
        }
        self.coefficients[k][j].sub_product(&times, d);
        for table in [&mut self.rows, &mut self.coefficients] {
            let (earlier, later) = table.split_at_mut(k);
            later[0]
                .iter_mut()
                .zip(&earlier[j])
                .for_each(|(entry, other)| entry.sub_product(&times, other));
        }
    }

    /// Swaps row `k` with the one before, if that shrinks a determinant enough.
    fn swap_if_due(&mut self, k: usize) -> bool {
        let (along, d) = (self.coefficients[k][k - 1].clone(), &self.determinants);
        let swapped = d[k - 1].mul(&d[k + 1]).add(&along.mul(&along)).div(&d[k]);
        if swapped.mul(&100.into()) >= d[k].mul(&DELTA.into()) {
            return false;
        }
        self.rows.swap(k - 1, k);
        self.coefficients.swap(k - 1, k);
        self.coefficients[k - 1].pop();
        self.coefficients[k].push(along.clone());
        for later in &mut self.coefficients[k + 1..] {
            let old = later[k].clone();
            later[k] = d[k + 1].mul(&later[k - 1]).sub(&along.mul(&old)).div(&d[k]);
            later[k - 1] = swapped.mul(&old).add(&along.mul(&later[k])).div(&d[k + 1]);
        }
        self.determinants[k] = swapped;
        true
    }
}

/// Reduces `rows`, and drops the last ones that no vector of squared length `longest` can need.
pub fn reduce(rows: &mut Vec<Row>, longest: f64, context: &Context) -> Result<()> {
    context.reserve(exact_lattice_bytes(rows.len()), "")?;
    let (mut lattice, mut k) = (Lattice::new(rows), 1);
    while k < rows.len() {
        lattice.shorten(k, k - 1);
        if lattice.swap_if_due(k) {
            k = (k - 1).max(1);
        } else {
            (0..k - 1).rev().for_each(|j| lattice.shorten(k, j));
            k += 1;
        }
    }
    let (longest, d) = (Integer::from(longest as i64), &lattice.determinants);
    let needed = d.windows(2).rposition(|pair| pair[1] <= pair[0].mul(&longest));
    lattice.rows.truncate(needed.map_or(0, |last| last + 1));
    // In practice the entries grow by a bit for every 20 to 30 rows.
    let bits = lattice.rows.iter().flatten().map(Integer::bits).max().unwrap_or(0);
    Error::check_limit("the size in bits of a reduced lattice", bits, EXACT_BITS - SPARE_BITS)?;
    let doubles =
        |row: &Vec<Integer>| row.iter().filter_map(Integer::to_i64).map(|e| e as f64).collect();
    *rows = lattice.rows.iter().map(doubles).collect();
    Ok(())
}
