//! The decisions of the shortcuts for polynomials with structure.

use super::tuning::{self, Costs};
use crate::runtime::Natural;

/// The memory for the cosets, power sums and factors that belong to x^`period` - 1.
pub fn cyclic_bytes(coefficient_bytes: f64, period: usize) -> f64 {
    period as f64 * (tuning::COSET_BYTES + 4.0 * coefficient_bytes)
}

/// Whether Gauss's periods find one of `count` cyclotomic factors of this `degree` sooner than a root of
/// unity in GF(q^degree) does. Their matrices have a row and a column for each of the `cosets`.
pub fn prefers_periods(
    [degree, count, cosets]: [usize; 3],
    q: &Natural,
    costs: &dyn Fn(usize) -> Costs,
    budget: f64,
) -> bool {
    let (row, entries, bits) = (costs(cosets), (cosets as f64).powi(2), q.bits() as f64);
    if entries * (4.0 + 4.0 * row.entry_bytes.max(1.0)) > budget {
        return false;
    }
    // A matrix has at most q eigenvalues, and so divides the number of factors by no more.
    let steps = q.to_usize().map_or(count, |q| q.min(count)) as f64;
    let rounds = (count as f64).log2() / (bits - 1.0) + 1.0;
    let step =
        tuning::KRYLOV_WEIGHT * entries * row.multiply_add + cosets as f64 * tuning::CALL_COST;
    let periods = rounds * (entries * tuning::PERIOD_ENTRY_COST + steps * step);
    let products = degree as f64 * (bits + tuning::SEARCH_PRODUCTS);
    periods < products * (3.0 * costs(degree).product + tuning::CALL_COST)
}

/// Whether to expand a sparse polynomial of this `degree` and divide, rather than take a power of x for
/// each of its `terms` modulo a divisor of `len` terms.
pub fn divides_expanded(degree: usize, terms: usize, len: usize) -> bool {
    let squares = terms as f64 * (degree as f64 / len as f64).log2().max(1.0);
    degree as f64 <= squares * len as f64
}

/// Whether normal bases find the image of GF(p^`degree`). In a small field, random elements are too
/// often unsuitable, and splitting by characters is cheap.
pub fn embeds_by_normal_bases(p: &Natural, degree: usize) -> bool {
    degree >= tuning::NORMAL_BASIS_DEGREE
        && *p >= (tuning::NORMAL_BASIS_MARGIN * degree as u64).into()
}
