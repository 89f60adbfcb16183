//! Project Euler 437: the primes below 10^8 that have a primitive root g with g^2 = g + 1.
//!
//! The candidates are g = (1 ± sqrt 5) / 2. Modulo 2 there is none.

mod euler;

use splitfield::{Field, Result};

fn has_fibonacci_primitive_root(p: u64) -> Result<bool> {
    let field = Field::new(p)?;
    let Some(root) = field.element(5)?.sqrt() else { return Ok(false) };
    let (one, two) = (field.element(1)?, field.element(2)?);
    for candidate in [((&one + &root) / &two)?, ((&one - &root) / &two)?] {
        // A square cannot be primitive, and that test is the cheaper one.
        if !candidate.is_square() && candidate.multiplicative_order()?.to_u64() == Some(p - 1) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// How many such primes lie below `limit`, and their sum.
fn count_and_sum(limit: u64) -> Result<(u64, u64)> {
    euler::odd_primes(limit).try_fold((0, 0), |(count, sum), p| {
        Ok(if has_fibonacci_primitive_root(p)? { (count + 1, sum + p) } else { (count, sum) })
    })
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (count, sum) = count_and_sum(euler::limit(100_000_000)?)?;
    println!("{count} primes with sum {sum}");
    Ok(())
}

#[test]
fn the_published_small_case() {
    assert_eq!(count_and_sum(10_000), Ok((323, 1480491)));
}
