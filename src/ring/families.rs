//! The choice of a ring for each prime.

#[cfg(not(bundle))]
use super::binary::BinaryRing;
use super::dense::Dense;
use super::multi::MultiCoefficients;
use super::word::WordCoefficients;
use super::RingRef;
use crate::numbers::{is_prime, WordPrime};
use crate::runtime::{limits, Error, Natural, Result};
use crate::strategy::tuning::Settings;
use std::sync::Arc;

/// GF(p)\[x\], or none unless `p` is prime.
#[inline]
pub fn prime_field(p: &Natural, settings: Settings) -> Result<Option<RingRef>> {
    match p.to_u64() {
        #[cfg(not(bundle))]
        Some(2) => Ok(Some(Arc::new(BinaryRing::new(settings)))),
        Some(word) => Ok(word_ring(word, settings)),
        #[cfg(not(bundle))]
        None => multi_word_ring(p, settings),
        #[cfg(bundle)]
        None => Error::check_limit("the size of p in bits", p.bits(), 64).map(|()| None),
    }
}

fn word_ring(p: u64, settings: Settings) -> Option<RingRef> {
    Some(Arc::new(Dense::new(WordCoefficients::new(WordPrime::checked(p)?, settings), settings)))
}

fn multi_word_ring(p: &Natural, settings: Settings) -> Result<Option<RingRef>> {
    Error::check_limit("the size of p in bits", p.bits(), limits::CHARACTERISTIC_BITS)?;
    let ring = || Arc::new(Dense::new(MultiCoefficients::new(p.clone(), settings), settings)) as _;
    Ok(is_prime(p).then(ring))
}
