//! Whether g(x^p) is reduced piece by piece, by prepared powers of x^n, or phase by phase.

use super::tuning::{self, Costs};
use super::{Estimate, ModulusCosts};

/// The estimate for one p-th power, and whether it is for prepared shifts within `bytes`.
pub fn plan(costs: &ModulusCosts, p: usize, uses: f64, bytes: f64) -> (Estimate, bool) {
    let (pieces, reductions) = ((p - 1) as f64, (p - 1).div_ceil(costs.size.batch) as f64);
    let plain = Estimate { setup: 0.0, each: pieces * costs.reduce };
    let shifted = Estimate {
        setup: pieces * (costs.reduce + costs.prepared_mul),
        each: pieces * costs.summand + reductions * (costs.prepared_mul - costs.summand),
    };
    let pays = shifted.setup < uses * (plain.each - shifted.each);
    if pays && 2.0 * pieces * costs.ring.operand_bytes < bytes {
        (shifted, true)
    } else {
        (plain, false)
    }
}

/// For this many p-th powers by phases. None if the tables exceed `bytes`, or there are no transforms to share.
pub fn by_phases(costs: &ModulusCosts, p: u64, steps: usize, bytes: f64) -> Option<Estimate> {
    let serves = p <= tuning::PHASE_LIMIT && costs.size.is_transformed && !costs.size.is_sparse;
    let (p, Costs { product, operand_bytes, .. }) = (p as f64, costs.ring);
    let calls = p * (p + tuning::PHASE_CALLS) * tuning::CALL_COST;
    let step = product * (1.0 + p * tuning::PHASE_SHARE) + calls;
    let setup = p * (costs.prepared_mul + 2.0 * product) + 4.0 * calls;
    // Short transforms may be padded to twice their length.
    let fits = 3.0 * p * operand_bytes < bytes;
    (serves && fits).then_some(Estimate { setup, each: steps as f64 * step })
}
