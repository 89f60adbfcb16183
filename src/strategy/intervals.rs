//! How the product over the baby steps is evaluated at a giant step.

use super::{tuning, Estimate, ModulusCosts};

/// The powers of a giant step that one block of Paterson and Stockmeyer's method uses.
pub fn block_len(costs: &ModulusCosts, babies: usize) -> usize {
    ((tuning::BLOCK_BALANCE * babies as f64).sqrt() as usize).clamp(1, costs.size.batch - 1)
}

/// The estimate, and whether it is for expanding the product first.
pub fn plan(costs: &ModulusCosts, babies: usize, uses: usize) -> (Estimate, bool) {
    let (count, block) = (babies as f64, block_len(costs, babies) as f64);
    let reduced = costs.closing() + costs.summand;
    let expanded = Estimate {
        setup: count * (count.log2() * reduced + count / 2.0 * costs.pointwise),
        each: block * (costs.prepared_mul + costs.summand)
            + (count / block + 1.0) * reduced
            + count * costs.pointwise,
    };
    let factored = Estimate { setup: count * costs.prepared_mul, each: count * costs.prepared_mul };
    if costs.crossovers.expansion_gain * expanded.total(uses) < factored.total(uses) {
        (expanded, true)
    } else {
        (factored, false)
    }
}
