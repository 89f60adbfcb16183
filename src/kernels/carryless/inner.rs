//! Inner products of vectors of bits: the parity of an AND.

use crate::runtime::interrupt;
use crate::simd::{dispatch, zeroed_words, Backend};

/// Words of each vector at a time, so that those of a few columns stay in the first cache.
const BAND: usize = 512;

/// Bit j r + i is the inner product of the column j with the row i, where r counts the rows.
/// It may have leading zeros.
pub fn parities(backend: Backend, rows: &[&[u64]], columns: &[&[u64]]) -> Vec<u64> {
    let mut bits: Vec<u64> = zeroed_words((rows.len() * columns.len()).div_ceil(64));
    let longest = columns.iter().map(|column| column.len()).max().unwrap_or(0);
    for start in (0..longest).step_by(BAND) {
        let band = |words: &[u64]| start.min(words.len())..words.len().min(start + BAND);
        for (i, row) in rows.iter().enumerate() {
            let row = &row[band(row)];
            interrupt::poll(row.len());
            dispatch!(backend, _l => for (j, column) in columns.iter().enumerate() {
                let mut sum = 0;
                for (a, b) in row.iter().zip(&column[band(column)]) {
                    sum ^= a & b;
                }
                let place = j * rows.len() + i;
                bits[place / 64] ^= u64::from(sum.count_ones() & 1) << (place % 64);
            });
        }
    }
    bits
}
