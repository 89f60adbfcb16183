//! The order in which roots and factors are listed, as a total order on all values.

use super::{Element, Field, Poly};
use crate::ring::Operations;
use std::cmp::Ordering;

/// Equal exactly for equal fields.
fn compare_fields(a: &Field, b: &Field) -> Ordering {
    if a == b {
        return Ordering::Equal;
    }
    let moduli = |field: &Field| (field.modulus(), field.upper_modulus());
    a.order().cmp(b.order()).then_with(|| moduli(a).cmp(&moduli(b)))
}

/// By degree, and then by the coefficients from the highest term down. Those over a smaller field
/// come first.
impl Ord for Poly {
    fn cmp(&self, other: &Poly) -> Ordering {
        let by_terms = || self.ring().compare(&self.terms, &other.terms);
        compare_fields(&self.field, &other.field).then_with(by_terms)
    }
}

/// By their integers. Those of a smaller field come first.
impl Ord for Element {
    fn cmp(&self, other: &Element) -> Ordering {
        let by_value = || self.field.ring.compare(&self.value, &other.value);
        compare_fields(&self.field, &other.field).then_with(by_value)
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Poly) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialOrd for Element {
    fn partial_cmp(&self, other: &Element) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
