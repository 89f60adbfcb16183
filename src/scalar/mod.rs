//! Arithmetic on single coefficients, and primality.

mod columns;
mod divisors;
pub mod limbs;
mod multi;
mod primality;
mod windows;
mod word;

pub use divisors::{gcd, prime_divisors};
pub use multi::{MultiPrime, LONGEST_SUM, SHORT_SUM};
pub use primality::{is_prime, jacobi};
pub use windows::windows;
pub use word::WordPrime;
