//! Python's sequences of integers and elements, as coefficients or points.

use crate::arrays::Array;
use crate::convert::{exception, natural_below, no_memory};
use crate::field::Field;
use crate::foreign;
use crate::running::configured;
use pyo3::exceptions::PyOverflowError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyIterator, PyList, PyRange, PyTuple};
use splitfield::{Coefficient, Element, Poly};

/// Values that are read between two looks at the budget and at Ctrl-C.
const BATCH: usize = 1 << 10;

/// Whether it is of a type that needs no check.
fn is_plain(values: &Bound<'_, PyAny>) -> bool {
    values.is_exact_instance_of::<PyList>()
        || values.is_exact_instance_of::<PyTuple>()
        || values.is_exact_instance_of::<PyRange>()
        || values.is_instance_of::<crate::poly::Poly>()
        || values.is_instance_of::<PyIterator>()
}

fn check(function: &str, values: &Bound<'_, PyAny>) -> PyResult<()> {
    if !is_plain(values) {
        foreign::call(values.py(), function, (values,))?;
    }
    Ok(())
}

/// Refuses what can be iterated, but then gives something else than its entries.
pub fn check_collection(values: &Bound<'_, PyAny>) -> PyResult<()> {
    check("check_collection", values)
}

/// Also refuses what has no order.
pub fn check_sequence(values: &Bound<'_, PyAny>) -> PyResult<()> {
    check("check_sequence", values)
}

/// The items of an iterable, which must all be polynomials.
pub fn polys_in(values: &Bound<'_, PyAny>) -> PyResult<Vec<Py<crate::poly::Poly>>> {
    values.try_iter()?.map(|value| Ok(value?.cast_into()?.unbind())).collect()
}

/// What to iterate for the coefficients of a polynomial over `field`, or else over the integers.
fn coefficients<'py>(
    values: &Bound<'py, PyAny>,
    field: Option<&Field>,
) -> PyResult<Bound<'py, PyAny>> {
    match is_plain(values) {
        true => Ok(values.clone()),
        false => foreign::call(values.py(), "coefficients", (values, field.cloned())),
    }
}

/// The coefficients of a polynomial over no field, as `read` takes each, up to the degree `limit`.
pub fn integer_coefficients<T>(
    values: &Bound<'_, PyAny>,
    limit: usize,
    read: impl Fn(&Bound<'_, PyAny>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    let checked = |(degree, c): (usize, PyResult<Bound<'_, PyAny>>)| {
        if degree > limit {
            return Err(PyOverflowError::new_err(format!(
                "the degree is past the limit of {limit}"
            )));
        }
        if degree % BATCH == 0 {
            values.py().check_signals()?;
        }
        read(&c?)
    };
    coefficients(values, None)?.try_iter()?.enumerate().map(checked).collect()
}

impl Field {
    /// The elements of a sequence, which may be endless.
    fn elements<'a>(
        &'a self,
        values: &'a Bound<'_, PyAny>,
    ) -> PyResult<impl Iterator<Item = PyResult<Element>> + 'a> {
        let py = values.py();
        let checked = move |(i, value): (usize, PyResult<Bound<'_, PyAny>>)| {
            if i % BATCH == BATCH - 1 {
                py.check_signals()?;
                self.check_budget(py, i + 1)?;
            }
            self.element(&value?)
        };
        Ok(values.try_iter()?.enumerate().map(checked))
    }

    fn check_budget(&self, py: Python<'_>, terms: usize) -> PyResult<()> {
        if terms < BATCH {
            return Ok(());
        }
        self.0.check_budget(terms, &configured(py)).map_err(exception)
    }

    pub fn listed(&self, values: &Bound<'_, PyAny>) -> PyResult<Vec<Element>> {
        self.list(values, true)
    }

    /// `listed` where a set will do.
    pub fn listed_in_any_order(&self, values: &Bound<'_, PyAny>) -> PyResult<Vec<Element>> {
        self.list(values, false)
    }

    fn list(&self, values: &Bound<'_, PyAny>, is_ordered: bool) -> PyResult<Vec<Element>> {
        if !is_plain(values) {
            foreign::call(values.py(), "check_elements", (values, self.clone(), is_ordered))?;
        }
        let mut list = Vec::new();
        if let Some(array) = Array::of(values) {
            self.check_budget(values.py(), array.len)?;
            list.try_reserve_exact(array.len).map_err(no_memory)?;
            for block in array.blocks() {
                for entry in block? {
                    list.push(self.0.element(entry).map_err(exception)?);
                }
            }
            return Ok(list);
        }
        for element in self.elements(values)? {
            list.try_reserve(1).map_err(no_memory)?;
            list.push(element?);
        }
        Ok(list)
    }

    pub fn with_coefficients(&self, values: &Bound<'_, PyAny>) -> PyResult<Poly> {
        let (py, values) = (values.py(), &coefficients(values, Some(self))?);
        let direct = if let Ok(list) = values.cast_exact::<PyList>() {
            self.with_integers(py, list.iter())?
        } else if let Ok(tuple) = values.cast_exact::<PyTuple>() {
            self.with_integers(py, tuple.iter())?
        } else {
            Array::of(values).map(|array| self.with_array(py, &array)).transpose()?
        };
        direct.map_or_else(|| self.collected(self.elements(values)?), Ok)
    }

    /// The polynomial with these coefficients, unless one of them is an exception.
    pub fn collected<C: Coefficient>(
        &self,
        coefficients: impl Iterator<Item = PyResult<C>>,
    ) -> PyResult<Poly> {
        let mut failure = None;
        let poly =
            self.0.poly(coefficients.map_while(|c| c.map_err(|e| failure = Some(e)).ok()).fuse());
        failure.map_or_else(|| poly.map_err(exception), Err)
    }

    fn with_array(&self, py: Python<'_>, array: &Array<'_>) -> PyResult<Poly> {
        self.check_budget(py, array.len)?;
        let mut failure = None;
        let blocks = array.blocks().map_while(|block| block.map_err(|e| failure = Some(e)).ok());
        let poly = self.0.poly(blocks.fuse().flatten());
        failure.map_or_else(|| poly.map_err(exception), Err)
    }

    /// None unless every item is a plain integer of the size that is usual in this field.
    fn with_integers<'py>(
        &self,
        py: Python<'py>,
        items: impl ExactSizeIterator<Item = Bound<'py, PyAny>>,
    ) -> PyResult<Option<Poly>> {
        self.check_budget(py, items.len())?;
        let bits = self.0.order().bits();
        if bits > 64 {
            return self.with_each(items, |integer| natural_below(integer.as_any(), bits).ok());
        }
        // Python reads a signed word sooner, but raises for one that is too long, which is slow.
        self.with_each(items, |integer| {
            let unsigned = (bits == 64).then(|| integer.extract::<u64>().ok()).flatten();
            unsigned.map(i128::from).or_else(|| integer.extract::<i64>().ok().map(i128::from))
        })
    }

    /// None unless every item is a plain integer that `read` accepts.
    fn with_each<'py, C: Coefficient>(
        &self,
        items: impl Iterator<Item = Bound<'py, PyAny>>,
        read: impl Fn(&Bound<'py, PyInt>) -> Option<C>,
    ) -> PyResult<Option<Poly>> {
        let mut is_whole = Ok(true);
        let coefficients = items.enumerate().map_while(|(i, item)| {
            if i % BATCH == BATCH - 1 {
                item.py().check_signals().map_err(|error| is_whole = Err(error)).ok()?;
            }
            item.cast_exact().ok().and_then(&read).or_else(|| {
                is_whole = Ok(false);
                None
            })
        });
        let poly = self.0.poly(coefficients.fuse()).map_err(exception)?;
        Ok(is_whole?.then_some(poly))
    }
}
