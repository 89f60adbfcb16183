//! Trial division modulo a tiny prime, by several irreducibles of one degree at once.
//!
//! A remainder is linear in f, so it is a sum of rows from a table of the remainders of the x^i.
//! The table is scaled by 1/p modulo 2^16, which takes the multiples of p, and only those, to the
//! lowest values. So no sum is reduced.

use super::arithmetic::{Short, CAPACITY};
use crate::scalar::limbs::word_inverse;
use crate::scalar::WordPrime;
use std::sync::OnceLock;

/// Below this prime, a sum of `CAPACITY` products fits 16 bits.
pub const PRIME_LIMIT: u64 = 64;
/// The 16-bit lanes of a vector that every CPU has.
const LANES: usize = 8;

/// Up to `LANES` monic irreducibles of one degree.
pub struct Divisors {
    pub polys: Vec<Short>,
    /// `[j][i][k]` is the coefficient of x^j in x^i modulo divisor k, scaled.
    remainders: Vec<[[u16; LANES]; CAPACITY]>,
    /// The highest value that scaling takes a multiple of p to.
    highest_multiple: u16,
}

impl Divisors {
    /// All of this degree, which is below `CAPACITY / 2`, for an odd p below `PRIME_LIMIT`.
    pub fn all(prime: WordPrime, degree: usize) -> &'static [Divisors] {
        type ByDegree = [OnceLock<Vec<Divisors>>; CAPACITY / 2];
        static TABLES: [ByDegree; PRIME_LIMIT as usize / 2] =
            [const { [const { OnceLock::new() }; _] }; _];
        TABLES[prime.p as usize / 2][degree].get_or_init(|| {
            let found = irreducibles(prime, degree);
            found.chunks(LANES).map(|polys| Divisors::new(prime, polys)).collect()
        })
    }

    fn new(prime: WordPrime, polys: &[Short]) -> Divisors {
        let (degree, scale) = (polys[0].len - 1, word_inverse(prime.p));
        let mut remainders = vec![[[0; LANES]; CAPACITY]; degree];
        for (lane, poly) in polys.iter().enumerate() {
            let mut power = Short::new(&[prime.one]).terms;
            for i in 0..CAPACITY {
                for (rows, c) in remainders.iter_mut().zip(power) {
                    rows[i][lane] = c.wrapping_mul(scale) as u16;
                }
                let (top, mut below) = (power[degree - 1], 0);
                for (c, &term) in power[..degree].iter_mut().zip(&poly.terms) {
                    (*c, below) = (prime.sub(below, prime.mul(top, term)), *c);
                }
            }
        }
        Divisors { polys: polys.to_vec(), remainders, highest_multiple: u16::MAX / prime.p as u16 }
    }

    /// Bit k tells whether `polys[k]` divides `f`.
    #[inline]
    pub fn dividing(&self, f: &Short) -> u32 {
        let mut highest = [0; LANES];
        for rows in &self.remainders {
            let mut sums = [0u16; LANES];
            for (row, &c) in rows.iter().zip(f.used()) {
                sums = std::array::from_fn(|k| sums[k].wrapping_add(row[k].wrapping_mul(c as u16)));
            }
            highest = std::array::from_fn(|k| highest[k].max(sums[k]));
        }
        let bits = (0..LANES).map(|k| u32::from(highest[k] <= self.highest_multiple) << k);
        bits.sum::<u32>() & ((1 << self.polys.len()) - 1)
    }
}

fn irreducibles(prime: WordPrime, degree: usize) -> Vec<Short> {
    let monic = |mut index: u64| {
        let mut poly = Short { len: degree + 1, ..Short::ZERO };
        for c in &mut poly.terms[..degree] {
            (*c, index) = (index % prime.p, index / prime.p);
        }
        poly.terms[degree] = prime.one;
        poly
    };
    let lower = || (1..=degree / 2).flat_map(|degree| Divisors::all(prime, degree));
    let candidates = (0..prime.p.pow(degree as u32)).map(monic);
    candidates.filter(|poly| lower().all(|divisors| divisors.dividing(poly) == 0)).collect()
}
