//! Trial division modulo a tiny prime, by several irreducibles of one degree at once.
//!
//! A remainder is linear in f, so it is a sum of rows from a table of the remainders of the x^i.
//! The table is scaled by -1/p modulo 2^32, and a sum starts at -1. That takes the multiples of p,
//! and only those, to the highest values, so nothing is reduced.

use super::arithmetic::{Short, CAPACITY};
use crate::numbers::limbs::word_inverse;
use crate::numbers::WordPrime;
use crate::runtime::cache::Lazy;
use crate::simd::{dispatch, Backend, Lanes, MAX_LANES};

/// The primes below this have tables.
pub const PRIME_LIMIT: u64 = 64;

/// For each i, one coefficient of x^i modulo each divisor, scaled.
#[derive(Clone)]
#[repr(align(64))]
struct Rows([[u32; MAX_LANES]; CAPACITY]);

/// Up to `MAX_LANES` monic irreducibles of one degree.
pub struct Divisors {
    pub polys: Vec<Short>,
    /// From the constant term up.
    remainders: Vec<Rows>,
    /// The lowest sum that stands for a multiple of p.
    lowest_multiple: u32,
}

impl Divisors {
    /// All of this degree, which is below `CAPACITY / 2`, for an odd p below `PRIME_LIMIT`.
    pub fn all(backend: Backend, prime: WordPrime, degree: usize) -> &'static [Divisors] {
        type ByDegree = [Lazy<Vec<Divisors>>; CAPACITY / 2];
        static TABLES: [ByDegree; PRIME_LIMIT as usize / 2] =
            [const { [const { Lazy::new() }; _] }; _];
        TABLES[prime.p as usize / 2][degree].get(|| {
            let found = irreducibles(backend, prime, degree);
            found.chunks(MAX_LANES).map(|polys| Divisors::new(prime, polys)).collect()
        })
    }

    fn new(prime: WordPrime, polys: &[Short]) -> Divisors {
        let (degree, scale) = (polys[0].len - 1, word_inverse(prime.p).wrapping_neg());
        let mut remainders = vec![Rows([[0; MAX_LANES]; CAPACITY]); degree];
        for (lane, poly) in polys.iter().enumerate() {
            let mut power = Short::new(&[prime.one]).terms;
            for i in 0..CAPACITY {
                for (rows, c) in remainders.iter_mut().zip(power) {
                    rows.0[i][lane] = c.wrapping_mul(scale) as u32;
                }
                let (top, mut below) = (power[degree - 1], 0);
                for (c, &term) in power[..degree].iter_mut().zip(&poly.terms) {
                    (*c, below) = (prime.sub(below, prime.mul(top, term)), *c);
                }
            }
        }
        Divisors {
            polys: polys.to_vec(),
            remainders,
            lowest_multiple: !(u32::MAX / prime.p as u32),
        }
    }

    /// Bit k tells whether `polys[k]` divides `f`.
    pub fn dividing(&self, backend: Backend, f: &Short) -> u32 {
        dispatch!(backend, l => self.test(l, f))
    }

    #[inline(always)]
    fn test<L: Lanes>(&self, l: L, f: &Short) -> u32 {
        let mut lowest = [0; MAX_LANES];
        for lane in (0..MAX_LANES).step_by(L::N) {
            let mut least = l.splat32(u32::MAX);
            for rows in &self.remainders {
                let mut sum = l.splat32(u32::MAX);
                for (row, &c) in rows.0.iter().zip(f.used()) {
                    sum = l.add32(sum, l.mul_low32(l.load(&row[lane..]), l.splat32(c as u32)));
                }
                least = l.min32(least, sum);
            }
            l.store(&mut lowest[lane..], least);
        }
        let bits = (0..MAX_LANES).map(|k| u32::from(lowest[k] >= self.lowest_multiple) << k);
        bits.fold(0, |all, bit| all | bit) & ((1 << self.polys.len()) - 1)
    }
}

fn irreducibles(backend: Backend, prime: WordPrime, degree: usize) -> Vec<Short> {
    let monic = |mut index: u64| {
        let mut poly = Short { len: degree + 1, ..Short::ZERO };
        for c in &mut poly.terms[..degree] {
            (*c, index) = (index % prime.p, index / prime.p);
        }
        poly.terms[degree] = prime.one;
        poly
    };
    let lower = || (1..=degree / 2).flat_map(|degree| Divisors::all(backend, prime, degree));
    let candidates = (0..prime.p.pow(degree as u32)).map(monic);
    candidates
        .filter(|poly| lower().all(|divisors| divisors.dividing(backend, poly) == 0))
        .collect()
}
