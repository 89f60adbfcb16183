//! Arithmetic on single coefficients, and primality.

pub mod limbs;
mod multi;
mod primality;
mod word;

pub use multi::MultiPrime;
pub use primality::{is_prime, jacobi};
pub use word::WordPrime;
