//! Far terms of a linear recurrence: x^index modulo its polynomial weighs the first terms.

use super::Modulus;
use crate::ring::{Elem, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Natural, Result};

/// Term `index` of the sequence that starts with the coefficients of `initial` and obeys the
/// monic `characteristic` polynomial, which is not constant.
pub fn recurrence_term(
    ring: &RingRef,
    characteristic: Polynomial,
    initial: &Terms,
    index: &Natural,
    context: &Context,
) -> Result<Elem> {
    let modulus = Modulus::new(ring, characteristic);
    let weights = modulus.pow(&modulus.x(), index, context)?;
    let products = ring
        .coefficients(&weights)
        .zip(ring.coefficients(initial))
        .map(|(weight, term)| ring.mul_elems(&weight, &term));
    Ok(products.fold(Elem::ZERO, |sum, product| ring.add_elems(&sum, &product)))
}
