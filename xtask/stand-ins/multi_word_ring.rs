//! A prime of several words is refused.

use super::RingRef;
use crate::runtime::{Error, Natural, Result};
use crate::strategy::tuning::Settings;

pub fn ring(p: &Natural, _: Settings) -> Result<Option<RingRef>> {
    Error::check_limit("the size of p in bits", p.bits(), 64).map(|()| None)
}
