//! Integers that stand for elements in arithmetic.
//!
//! In GF(p^k) an integer has two readings. Beside an operator it is a multiple of 1, as in the text
//! `2*a`. Elsewhere its base-p digits name an element.

use crate::convert::{exception, signed};
use crate::element::Element;
use crate::field::Field;
use crate::foreign::{is_array, is_from_galois};
use crate::poly::Poly;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use std::borrow::Cow;

type Value = splitfield::Element;

pub fn multiple_of_one(field: &splitfield::Field, integer: &Bound<'_, PyAny>) -> PyResult<Value> {
    let residue = Field(field.prime_field()).element(integer)?;
    field.element(residue).map_err(exception)
}

/// The other operand of an operator, or None if it is no element or integer.
#[inline]
pub fn scalar<'a>(
    field: &splitfield::Field,
    other: &'a Bound<'_, PyAny>,
) -> PyResult<Option<Cow<'a, Value>>> {
    match other.cast_exact::<Element>() {
        Ok(element) => Ok(Some(Cow::Borrowed(&element.get().0))),
        Err(_) => Ok(other_scalar(field, other)?.map(Cow::Owned)),
    }
}

fn other_scalar(field: &splitfield::Field, other: &Bound<'_, PyAny>) -> PyResult<Option<Value>> {
    if other.is_instance_of::<Poly>() {
        return Ok(None);
    }
    if is_from_galois(other) {
        let element = || Field(field.clone()).element(other);
        return (!is_array(other)?).then(element).transpose();
    }
    match multiple_of_one(field, other) {
        Ok(multiple) => warn_if_ambiguous(field, other, "a multiple of 1").map(|()| Some(multiple)),
        Err(error) if error.is_instance_of::<PyTypeError>(other.py()) => Ok(None),
        Err(error) => Err(error),
    }
}

/// The point of an evaluation or a shift. It is read by its digits, unlike the c in x - c.
pub fn point(field: &splitfield::Field, value: &Bound<'_, PyAny>) -> PyResult<Value> {
    let point = Field(field.clone()).element(value)?;
    if !value.is_instance_of::<Element>() && !is_from_galois(value) {
        warn_if_ambiguous(field, value, "the element with its digits")?;
    }
    Ok(point)
}

/// The readings agree below p in size, and from p^k on no element has those digits.
fn warn_if_ambiguous(
    field: &splitfield::Field,
    integer: &Bound<'_, PyAny>,
    reading: &str,
) -> PyResult<()> {
    if field.degree() > 1 && (field.characteristic()..field.order()).contains(&&signed(integer)?.1)
    {
        let notes = integer.py().import("splitfield._notes")?;
        notes.call_method1("warn_of_two_readings", (Field(field.clone()), reading))?;
    }
    Ok(())
}
