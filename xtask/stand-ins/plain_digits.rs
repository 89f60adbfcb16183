//! Words are written like any other coefficient.

use super::Notation;
use crate::ring::{FieldRing, Terms};
use std::fmt::{self, Write};

pub fn write_words(
    _: &mut dyn Write,
    _: Notation,
    _: &dyn FieldRing,
    _: &Terms,
    _: &str,
) -> Option<fmt::Result> {
    None
}
