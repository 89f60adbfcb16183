//! Whether g(x^p) is reduced piece by piece, or by prepared powers of x^n.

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
