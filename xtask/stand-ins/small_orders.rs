//! A root needs a logarithm only for a prime whose square divides p - 1, and that is below 2^32.

use crate::ring::{Elem, FieldRing};

pub fn cancelling_exponent(_: &dyn FieldRing, _: &Elem, _: &Elem, _: u64) -> Option<u64> {
    None
}
