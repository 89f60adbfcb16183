//! Many short problems at once, each in a lane of its own: many polynomials modulo one prime, or one
//! polynomial modulo many primes.

mod fields;
mod quotients;
pub mod sweep;

use crate::numbers::WordPrime;
use crate::simd::{dispatch, Backend};
use fields::{Narrow, VECTORS};
use quotients::Quotients;

/// Primes in vectors are odd, and below this.
pub const PRIME_LIMIT: u64 = 1 << 31;

/// The polynomials that take as long as one does.
pub fn width(backend: Backend) -> usize {
    VECTORS * backend.lanes() / 2
}

/// x^p modulo each of the monic `moduli`, which share a degree n of 2 or more. Each takes n words.
pub fn frobenius_images(backend: Backend, prime: WordPrime, moduli: &[&[u64]]) -> Vec<u64> {
    let n = moduli[0].len() - 1;
    let mut images = vec![0; moduli.len() * n];
    for (moduli, out) in moduli.chunks(width(backend)).zip(images.chunks_mut(width(backend) * n)) {
        dispatch!(backend, l => {
            let quotients = Quotients::new(Narrow::<_, false>::new(l, &[prime]), moduli);
            quotients.store(&quotients.power_of_x(&[prime.p]), out)
        });
    }
    images
}
