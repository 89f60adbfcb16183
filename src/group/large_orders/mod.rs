//! The seam for logarithms in a group of large prime order, where a table of baby steps is too long.

mod index_calculus;
mod rho;

use crate::ring::{Elem, FieldRing};
use crate::strategy::tuning;

/// The e with a g^e = 1, where g has this prime `order`. None if the order is small.
pub fn cancelling_exponent(ring: &dyn FieldRing, a: &Elem, g: &Elem, order: u64) -> Option<u64> {
    match (order, ring.word_prime()) {
        (tuning::INDEX_CALCULUS_ORDER.., Some(field)) => {
            Some(index_calculus::cancelling_exponent(field, a.word(), g.word(), order))
        }
        (tuning::RHO_ORDER.., _) => Some(rho::cancelling_exponent(ring, a, g, order)),
        _ => None,
    }
}
