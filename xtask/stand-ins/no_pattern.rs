//! The scan separates all degrees.

use super::scan::scan;
use crate::factor::stages::{KnownSteps, Rest};
use crate::runtime::{Context, Result};

pub fn separate(rest: Rest, known: KnownSteps, context: &Context) -> Result<()> {
    scan(rest, known, context)
}
