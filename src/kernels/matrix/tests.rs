//! Matrices in lanes against plain sums, where the sums of halves are as large as they can be.

use super::{combine, Packer};
use crate::kernels::residue::WordCodec;
use crate::runtime::{Context, Random};
use crate::simd::Backend;
use crate::strategy::tuning::{Settings, MEASURED};
use std::sync::Arc;

/// The rows of the first slab and of the second, the columns, and the combinations.
type Size = ([usize; 2], usize, usize);

fn assert_sums(
    codec: WordCodec,
    (slab_rows, columns, outputs): Size,
    mut entry: impl FnMut() -> u64,
    mut weight: impl FnMut() -> u64,
) {
    let (WordCodec { backend, modulus: p, .. }, height) = (codec, slab_rows[0] + slab_rows[1]);
    let entries: Vec<u64> = (0..height * columns).map(|_| entry()).collect();
    let weights: Vec<u64> = (0..height * outputs).map(|_| weight()).collect();
    let (packer, mut rows) = (Packer::new(backend, Arc::new(codec), None), entries.chunks(columns));
    let slabs = slab_rows.map(|count| {
        let mut slab = packer.slab(count, height, columns);
        rows.by_ref().take(count).for_each(|row| slab.push(row));
        slab
    });
    let settings = Settings { backend, crossovers: &MEASURED };
    let found = combine(&slabs.each_ref(), &weights, settings, &Context::new()).unwrap();
    assert_eq!(found.len(), outputs);
    for (found, weights) in found.iter().zip(weights.chunks(height)) {
        let sum = |column: usize| {
            let terms = entries[column..].iter().step_by(columns).zip(weights);
            let products = terms.map(|(&a, &b)| u128::from(a) * u128::from(b) % u128::from(p));
            (products.sum::<u128>() % u128::from(p)) as u64
        };
        let expected: Vec<u64> = (0..columns).map(sum).collect();
        assert_eq!(found[..columns], expected, "{p} on {}", backend.name());
    }
}

#[test]
fn sums_of_halves_stay_in_their_lanes() {
    // Folds leave least just below 2^14 and 2^15, and most just above 2^14 and 2^15 / 3.
    let primes = [127, 131, 4583, 10_937, 16_381, 16_411, 32_749, 32_771];
    let (weights, entries) = (&mut Random::new(1), &mut Random::new(2));
    for backend in Backend::tested() {
        for p in primes {
            let codec = WordCodec { backend, modulus: p, is_prime: true, scale: 1 };
            for far_from_zero in [p / 2, p / 2 + 1] {
                assert_sums(codec, ([301, 64], 3, 2), || p / 2, || far_from_zero);
            }
            for size in [([1, 1], 1, 1), ([37, 2], 17, 23), ([4, 35], 48, 11)] {
                assert_sums(codec, size, || entries.word() % p, || weights.word() % p);
            }
        }
    }
}
