//! Derives the primes of the residue number systems.

use std::cmp::Reverse;
use std::{env, fs, path::Path};

/// Six primes hold any sum of 2^50 products of two words.
const WORD_PRIMES: usize = 6;
/// Enough for the largest multi-word characteristic.
const ALL_PRIMES: usize = 640;

fn is_prime(n: u64) -> bool {
    (2..).take_while(|d| d * d <= n).all(|d| !n.is_multiple_of(d))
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
    println!("cargo::rerun-if-changed=build.rs");
}
