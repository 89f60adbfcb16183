//! The kernel of a sparse matrix over GF(2), by Gaussian elimination on packed rows. The lightest
//! rows go first, which keeps the matrix sparse for most of the way.

use crate::runtime::{interrupt, Random};
use crate::simd::{dispatch, zeroed_words, Backend};

/// 64 random vectors of the kernel: bit v of word c is entry c of vector v. A column lists rows
/// below `height`, and has a 1 in those that it lists an odd number of times.
pub fn vectors(
    columns: &[&[u32]],
    height: usize,
    backend: Backend,
    random: &mut Random,
) -> Vec<u64> {
    let width = columns.len().div_ceil(64);
    let mut rows: Vec<Vec<u64>> = (0..height).map(|_| zeroed_words(width)).collect();
    for (c, column) in columns.iter().enumerate() {
        column.iter().for_each(|&row| rows[row as usize][c / 64] ^= 1 << (c % 64));
    }
    rows.sort_by_cached_key(|row| row.iter().map(|word| word.count_ones()).sum::<u32>());

    // Each row is zero at the pivots of the rows before it, and past its own.
    let mut echelon: Vec<(usize, Vec<u64>)> = Vec::new();
    for mut row in rows {
        interrupt::poll(echelon.len());
        dispatch!(backend, _lanes => for (pivot, earlier) in &echelon {
            if row[pivot / 64] >> (pivot % 64) & 1 == 1 {
                row.iter_mut().zip(earlier).for_each(|(word, earlier)| *word ^= earlier);
            }
        });
        if let Some(last) = row.iter().rposition(|&word| word != 0) {
            row.truncate(last + 1);
            echelon.push((64 * last + row[last].ilog2() as usize, row));
        }
    }

    let mut entries: Vec<u64> = columns.iter().map(|_| random.word()).collect();
    for (pivot, row) in echelon.iter().rev() {
        interrupt::poll(width);
        entries[*pivot] ^= ones(row).fold(0, |sum, c| sum ^ entries[c]);
    }
    entries
}

/// The places of the set bits.
fn ones(row: &[u64]) -> impl Iterator<Item = usize> + '_ {
    row.iter().enumerate().flat_map(|(i, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| 64 * i + rest.trailing_zeros() as usize)
    })
}
