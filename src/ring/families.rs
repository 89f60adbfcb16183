//! The choice of a ring for each prime.

use super::{binary, multi, word, RingRef};
use crate::numbers::WordPrime;
use crate::runtime::{Natural, Result};
use crate::strategy::tuning::Settings;

/// GF(p)\[x\], or none unless `p` is prime.
#[inline]
pub fn prime_field(p: &Natural, settings: Settings) -> Result<Option<RingRef>> {
    match p.to_u64() {
        Some(p) => Ok(WordPrime::checked(p).map(|prime| word_field(prime, settings))),
        None => multi::ring(p, settings),
    }
}

#[inline]
pub fn word_field(prime: WordPrime, settings: Settings) -> RingRef {
    match prime.p {
        2 => binary::ring(settings),
        _ => word::ring(prime, settings),
    }
}
