//! The decisions of irreducibility tests, equal-degree splitting and root finding.

pub mod graeffe;

use super::{tuning, FrobeniusCost, ModulusCosts};
use crate::runtime::Natural;

/// How hard to look for small factors before the full test of irreducibility.
#[derive(Clone, Copy, PartialEq)]
pub enum Expecting {
    /// Briefly: the input may well be irreducible.
    Either,
    /// At length: the input is one of many candidates, and most have a small factor.
    Reducible,
}

/// The degree up to which factors are looked for one degree at a time.
pub fn sieve_depth(costs: &ModulusCosts, expecting: Expecting, frobenius: FrobeniusCost) -> usize {
    let (n, batch) = (costs.size.degree, tuning::SIEVE_BATCH);
    let full: f64 =
        (0..n.ilog2()).map(|level| tuning::RABIN_STEPS * frobenius(1 << level, 1)).sum();
    let per_degree = (frobenius(1, batch) + costs.gcd) / batch as f64 + costs.mul;
    let share = match full >= (n / 2) as f64 * per_degree {
        true => 1.0,
        false => tuning::SIEVE_SHARES[expecting as usize],
    };
    ((share * full / per_degree) as usize).clamp(1, n / 2)
}

/// Whether the sieve takes a gcd at this degree. While the product is short, that is cheap.
pub fn sieve_gcd_is_due(degree: usize, product_len: usize, n: usize) -> bool {
    (degree > 2 && degree.is_power_of_two()) || 4 * product_len < n
}

/// Whether to evaluate a polynomial of `len` terms at all `q` elements, `block` of them at once.
pub fn evaluation_pays(q: usize, len: usize, block: usize) -> bool {
    q <= tuning::POINTS_PER_TERM * block * len
}

/// Two bounds on the multiplicities that evaluation tells: a power of `p`, which holds once the
/// polynomial is folded, and one that always holds.
pub fn counted_multiplicities(p: usize) -> (usize, usize) {
    let [fewest, most] = tuning::COUNTED_MULTIPLICITY;
    let mut power = p;
    while power < fewest {
        power *= p;
    }
    (power, most)
}

/// Over GF(2^`k`), how many traces to take at once for the levels of a split into linear factors. None
/// if they would cost as much as the squares that they save, or if those do not fit.
pub fn shared_traces(costs: &ModulusCosts, k: usize, budget: f64) -> Option<usize> {
    let pieces = Some(costs.size.degree / costs.crossovers.shared_traces).filter(|&n| n > 0)?;
    let count = pieces.ilog2() as usize + tuning::SPARE_TRACES;
    let fits = (k + 2 * count) as f64 * costs.size.bytes <= tuning::TABLE_SHARE * budget;
    (count < k && fits).then_some(count)
}

/// The single steps in a trace of this many terms by doubling.
pub fn odd_steps(terms: usize) -> usize {
    2 * terms.count_ones() as usize - 2
}

/// Whether doubling beats taking the terms of a trace one by one.
pub fn trace_doubles(terms: usize, frobenius: FrobeniusCost) -> bool {
    let doubling: f64 = (0..terms.ilog2()).map(|level| frobenius(1 << level, 2)).sum();
    doubling + frobenius(1, odd_steps(terms)) < frobenius(1, terms - 1)
}

/// Whether factors of this `degree` are split through a minimal polynomial, where a character of
/// this `order` is at hand. Each round of characters takes one power. The minimal polynomial takes
/// them too, but is shorter by the factors' degree.
pub fn prefers_minimal(
    costs: &ModulusCosts,
    degree: usize,
    q: &Natural,
    order: u64,
    budget: f64,
) -> bool {
    let (n, factors) = (costs.size.degree as f64, (costs.size.degree / degree) as f64);
    if 4.0 * factors.sqrt() * (costs.size.bytes + costs.ring.operand_bytes) > budget {
        return false;
    }
    let dot = n * tuning::scalar_multiply_add_cost((costs.size.bytes / n).ceil() as usize / 8);
    let cost = tuning::MINIMAL_PRODUCTS * factors.sqrt() * costs.prepared_mul
        + 2.0 * factors * (dot + tuning::CALL_COST);
    let rounds = (2.0 * factors).log(order as f64).max(1.0);
    costs.crossovers.minimal_gain * cost < rounds * costs.power(q) * (1.0 - 1.0 / degree as f64)
}

/// The largest field whose tables sieve the sparse candidates of a `degree`, where a product of that
/// length takes `product` nanoseconds. A table must be cheap to use beside a few products, and cheap to
/// make beside the whole search. It has a Conway polynomial.
pub fn largest_sieving_field(degree: usize, product: f64, budget: f64) -> usize {
    let [used, made, bytes] = tuning::SIEVING_FIELD;
    (product * used.min(made * degree as f64)).min(budget / bytes).min(f64::from(1 << 20)) as usize
}
