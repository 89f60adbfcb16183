//! GF(2) is a word prime like any other.

use super::{word, RingRef};
use crate::numbers::WordPrime;
use crate::strategy::tuning::Settings;

pub fn ring(settings: Settings) -> RingRef {
    word::ring(WordPrime::new(2), settings)
}
