//! Polynomials made from the coefficients of another: slices, shifts and substitution.

use crate::convert::BATCH;
use crate::field::Field;
use crate::running::{run, terms};
use pyo3::prelude::*;
use splitfield::{Context, Element, Poly, Result};

/// The polynomial of `len` terms over the field of `poly` whose coefficient i is `source(i)`.
pub fn gathered(
    py: Python<'_>,
    poly: &Poly,
    len: usize,
    source: impl Fn(usize) -> Element,
) -> PyResult<Poly> {
    run(py, 0, |context| poly.field().check_budget(len, context))?;
    let coefficient = |i| {
        if i % BATCH == BATCH - 1 {
            py.check_signals()?;
        }
        Ok(source(i))
    };
    Field(poly.field().clone()).collected((0..len).map(coefficient))
}

/// f(g), by halves: f = low + x^h high gives low(g) + g^h high(g), for h a power of two.
pub fn compose(f: &Poly, g: &Poly, context: &Context) -> Result<Poly> {
    let degree = terms(f).saturating_sub(1).saturating_mul(terms(g).saturating_sub(1));
    f.field().check_budget(degree.saturating_add(1), context)?;
    // The sum refuses another field.
    let mut powers = vec![(f.field().poly([0u8; 0]) + g)?];
    while 1 << powers.len() < terms(f) {
        let last = &powers[powers.len() - 1];
        powers.push(last.mul_with(last, context)?);
    }
    compose_block(f, 0, &powers, context)
}

/// For the 2^n coefficients from `start` on, given the n powers g, g^2, g^4, ...
fn compose_block(f: &Poly, start: usize, powers: &[Poly], context: &Context) -> Result<Poly> {
    let Some((power, lower)) = powers.split_last().filter(|_| start < terms(f)) else {
        return Ok(f.coefficient(start).into());
    };
    let high = compose_block(f, start + (1 << lower.len()), lower, context)?;
    high.mul_with(power, context) + compose_block(f, start, lower, context)?
}
