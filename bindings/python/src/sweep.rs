//! The class `PrimeSweep`.

use crate::convert::signed_index;
use crate::factoring::factors;
use crate::running::{run, UNBOUNDED};
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyRange, PyRangeMethods, PyTuple};
use splitfield::{Context, Factorization, PrimeBlock, RationalPoly, Result};
use std::vec::IntoIter;

type Block<T> = IntoIter<(u64, Option<T>)>;

/// What is asked at each prime, and the answers that are not yet handed out.
pub enum Pending {
    Roots(Block<Vec<(u64, usize)>>),
    Degrees(Block<Vec<(usize, usize)>>),
    Factors(Block<Factorization>),
}

/// An iterator of (p, answer) over a range of primes. After an exception it goes on where it was.
#[pyclass(generic, module = "splitfield")]
pub struct PrimeSweep {
    sweep: splitfield::PrimeSweep,
    pending: Pending,
}

impl PrimeSweep {
    pub fn new(
        f: &RationalPoly,
        primes: &Bound<'_, PyRange>,
        pending: Pending,
    ) -> PyResult<PrimeSweep> {
        if primes.step().ok() != Some(1) {
            return Err(PyValueError::new_err("a range of primes must have the step 1"));
        }
        let word = |value: Bound<'_, PyAny>| match signed_index(&value)? {
            (true, _) => Ok(0),
            (false, size) => {
                size.to_u64().ok_or_else(|| PyOverflowError::new_err("primes must be below 2**64"))
            }
        };
        let range = word(primes.getattr("start")?)?..=word(primes.getattr("stop")?.sub(1)?)?;
        let start = |context: &Context| splitfield::PrimeSweep::new_with(f, range, context);
        Ok(PrimeSweep { sweep: run(primes.py(), UNBOUNDED, start)?, pending })
    }
}

/// The block is stored within the call, so that a Ctrl-C at its very end loses none.
fn next_of<T: Send>(
    py: Python<'_>,
    block: &mut Block<T>,
    refill: impl FnOnce(&Context) -> Result<PrimeBlock<T>> + Send,
) -> PyResult<Option<(u64, Option<T>)>> {
    if block.len() == 0 {
        py.check_signals()?;
        run(py, UNBOUNDED, |context| refill(context).map(|next| *block = next.into_iter()))?;
    }
    Ok(block.next())
}

#[pymethods]
impl PrimeSweep {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        let sweep = &mut self.sweep;
        let answer = match &mut self.pending {
            Pending::Roots(block) => next_of(py, block, |context| sweep.next_roots_with(context))?
                .map(|answer| answer.into_pyobject(py)),
            Pending::Degrees(block) => {
                next_of(py, block, |context| sweep.next_degrees_with(context))?
                    .map(|answer| answer.into_pyobject(py))
            }
            Pending::Factors(block) => {
                next_of(py, block, |context| sweep.next_factors_with(context))?
                    .map(|(p, found)| (p, found.map(factors)).into_pyobject(py))
            }
        };
        answer.transpose()
    }
}
