//! Only words are ever factored.

use super::Composite;
use crate::runtime::{Context, Natural, Result};
use crate::strategy::integers::Effort;

pub(super) fn divisor(_: &mut Composite, _: &mut Effort, _: &Context) -> Result<Option<Natural>> {
    Ok(None)
}
