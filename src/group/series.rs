//! The square root of a power series, by Newton's method from that of its first coefficient.

use super::radicals::sqrt_elem;
use crate::ring::{Elem, FieldRing, Operations, Polynomial, Terms};
use crate::univariate::series::{doublings, valuation};
use crate::univariate::Division;

/// A series whose square is `a` modulo x^`len`, if there is one.
pub fn series_sqrt(ring: &dyn FieldRing, a: &Terms, len: usize) -> Option<Polynomial> {
    let a = ring.slice(a, 0..len);
    if a.is_zero() || ring.is_characteristic_two() {
        let roots: Option<Vec<Elem>> =
            ring.coefficients(&a).step_by(2).map(|c| sqrt_elem(ring, &c)).collect();
        return roots
            .filter(|_| ring.derivative(&a).is_zero())
            .map(|roots| ring.collect(&mut roots.into_iter()));
    }
    let zeros = Some(valuation(ring, &a)).filter(|zeros| zeros % 2 == 0)?;
    let (unit, half) = (ring.above(&a, zeros), ring.invert(&ring.integer(2)));
    let mut root = sqrt_elem(ring, &ring.coeff(&unit, 0))?.to_poly();
    for (known, next) in doublings(len - zeros) {
        let defect =
            ring.sub(&ring.slice(&unit, known..next), &ring.mul_window(&root, &root, known..next));
        let correction =
            ring.mul_window(&defect, &ring.series_inverse(&root, next - known), 0..next - known);
        ring.add_at(&mut root, &ring.mul(&correction, &half), known);
    }
    Some(ring.shift(&root, zeros / 2))
}
