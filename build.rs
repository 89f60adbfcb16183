//! Derives the primes of the residue number systems.

use std::cmp::Reverse;
use std::{env, fs, path::Path};

/// Six primes hold any sum of 2^50 products of two words.
const WORD_PRIMES: usize = 6;
/// Enough for the largest multi-word characteristic.
const ALL_PRIMES: usize = 640;
const IFMA_PRIMES: usize = 330;

fn is_prime(n: u64) -> bool {
    (2..).take_while(|d| d * d <= n).all(|d| !n.is_multiple_of(d))
}

fn power(base: u64, exponent: u64, p: u64) -> u64 {
    let mul = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(p)) as u64;
    (0..64)
        .rev()
        .fold(1, |acc, bit| mul(mul(acc, acc), if exponent >> bit & 1 == 1 { base } else { 1 }))
}

/// The primes k 2^26 + 1 just below 2^50. As k < 2^26, a power of -1 proves each prime (Proth).
fn ifma_primes() -> Vec<u64> {
    let candidates = (0..1 << 24).rev().map(|k: u64| k << 26 | 1);
    let is_proven =
        |&n: &u64| (2..50).map(|a| power(a, n / 2, n)).find(|&sign| sign != 1) == Some(n - 1);
    let primes: Vec<u64> = candidates.filter(is_proven).take(IFMA_PRIMES).collect();
    // Folding at bit 50 must leave less than 4m: of any word for the primes that words need, and
    // of 58 bits for all.
    let folds = |bits: u32, m: u64| (((1 << 50) - m) << (bits - 50)) + (1 << 50) < 4 * m;
    assert!(folds(64, primes[3]) && folds(58, primes[IFMA_PRIMES - 1]));
    primes
}

fn main() {
    // Below 2^30, lazy butterflies fit 32 bits. Long transforms come first, then large primes.
    let candidates = (1 << 13..1 << 14).map(|k: u64| k << 16 | 1);
    let mut transform: Vec<u64> = candidates.filter(|&p| is_prime(p)).collect();
    transform.sort_by_key(|&p| Reverse(((p - 1).trailing_zeros().min(22), p)));

    // Below 2^28, a 64-bit accumulator takes 128 products between reductions.
    let candidates = (0..1 << 28).rev();
    let matrix: Vec<u64> = candidates.filter(|&p| is_prime(p)).take(ALL_PRIMES).collect();

    let folder = env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    for (name, count) in [("word_primes.rs", WORD_PRIMES), ("all_primes.rs", ALL_PRIMES)] {
        let (transform, matrix) = (&transform[..count], &matrix[..count]);
        let text = format!("PrimeLists {{ transform: &{transform:?}, matrix: &{matrix:?} }}");
        fs::write(Path::new(&folder).join(name), text).expect("OUT_DIR is writable");
    }
    let text = format!("{:?}", ifma_primes());
    fs::write(Path::new(&folder).join("ifma_primes.rs"), text).expect("OUT_DIR is writable");
    println!("cargo::rerun-if-changed=build.rs");
}
