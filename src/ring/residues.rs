//! The choice of a ring for any modulus.

use super::dense::Dense;
use super::multi::MultiCoefficients;
use super::plain::PlainCoefficients;
use super::word::{self, WordCoefficients};
use super::RingRef;
use crate::numbers::WordPrime;
use crate::runtime::{limits, Natural};
use crate::strategy::tuning::Settings;
use std::sync::Arc;

/// (Z / `modulus`)\[x\], for a modulus of at least 2. It stands as a field, so only what has passed
/// `check_unit` may be inverted. Products, division and gcds serve it, and factoring does not.
pub fn integers_modulo(modulus: &Natural, settings: Settings) -> RingRef {
    if !modulus.bit(0) || modulus.bits() > limits::CHARACTERISTIC_BITS {
        return Arc::new(Dense::new(PlainCoefficients::new(modulus.clone(), settings), settings));
    }
    let Some(odd) = modulus.to_u64() else {
        return Arc::new(Dense::new(MultiCoefficients::odd(modulus.clone(), settings), settings));
    };
    match WordPrime::checked(odd) {
        Some(prime) => word::ring(prime, settings),
        None => Arc::new(Dense::new(WordCoefficients::odd(odd, settings), settings)),
    }
}
