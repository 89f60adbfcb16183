//! Primality of one word, which is all that a bundle's fields need.

use super::WordPrime;
use crate::natural::Natural;

pub fn is_prime(n: &Natural) -> bool {
    WordPrime::checked(n.to_u64().expect("it divides p - 1")).is_some()
}
