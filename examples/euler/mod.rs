//! What the Project Euler programs share.

use std::error::Error;

/// The odd primes below `limit`, by the sieve of Eratosthenes.
pub fn odd_primes(limit: u64) -> impl Iterator<Item = u64> {
    let mut composite = vec![false; limit as usize / 2];
    (1..composite.len()).filter_map(move |i| {
        let p = 2 * i + 1;
        (!composite[i]).then(|| {
            composite
                .iter_mut()
                .skip(p.saturating_mul(p) / 2)
                .step_by(p)
                .for_each(|mark| *mark = true);
            p as u64
        })
    })
}

/// The first argument, or `default`.
pub fn limit(default: u64) -> Result<u64, Box<dyn Error>> {
    Ok(std::env::args().nth(1).map_or(Ok(default), |text| text.parse())?)
}
