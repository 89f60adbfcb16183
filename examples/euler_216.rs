//! Project Euler 216: for how many n from 2 to 50,000,000 is 2n^2 - 1 prime?
//!
//! An odd prime p divides 2n^2 - 1 exactly when n is a square root of 1/2 modulo p. So each
//! prime up to n sqrt(2) strikes out two residue classes.

mod euler;

use splitfield::{Field, Result};

fn count(limit: u64) -> Result<usize> {
    let mut struck = vec![false; limit as usize + 1];
    for p in euler::odd_primes(limit * 3 / 2 + 2) {
        let Some(root) = Field::new(p)?.element(p / 2 + 1)?.sqrt().and_then(|root| root.to_u64())
        else {
            continue;
        };
        for first in [root, p - root] {
            let multiples = (first..=limit).step_by(p as usize);
            multiples.filter(|n| 2 * n * n - 1 != p).for_each(|n| struck[n as usize] = true);
        }
    }
    Ok(struck.iter().skip(2).filter(|&&struck| !struck).count())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("{}", count(euler::limit(50_000_000)?)?);
    Ok(())
}

#[test]
fn the_published_small_case() {
    assert_eq!(count(10_000), Ok(2202));
}
