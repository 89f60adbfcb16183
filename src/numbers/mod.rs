//! Arithmetic on single coefficients, and primality.

mod baillie_psw;
mod bands;
pub mod cosets;
mod divisors;
pub mod hull;
pub mod integers;
pub mod limbs;
mod mersenne;
mod multi;
mod primality;
mod ranges;
pub mod sparse_system;
mod stein;
mod windows;
mod word;

pub use divisors::{
    as_perfect_power, divisors, gcd, mobius_divisors, prime_divisors, primes_up_to,
};
pub use multi::{MultiPrime, LONGEST_SUM, SHORT_SUM};
pub use primality::{is_prime, jacobi};
pub use ranges::PrimeRange;
pub use windows::windows;
pub use word::WordPrime;
