//! Arithmetic on single coefficients, and primality.

mod divisors;
pub mod limbs;
mod multi;
mod primality;
mod word;

pub use divisors::prime_divisors;
pub use multi::MultiPrime;
pub use primality::{is_prime, jacobi};
pub use word::WordPrime;
