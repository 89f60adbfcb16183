//! The shape of a Brent-Kung table.

use super::{tuning, Estimate, ModulusCosts};
use crate::runtime::Natural;

#[derive(Clone, Copy, Debug)]
pub struct Sizing {
    /// The rows 1, h, ..., h^(height - 1).
    pub height: usize,
    /// The powers of h^height that are kept, and so the runs that share one reduction.
    pub batch: usize,
    pub estimate: Estimate,
}

impl Sizing {
    /// For one use on a polynomial of few terms. It makes no estimate for that use.
    pub fn for_one_of(costs: &ModulusCosts, terms: usize) -> Sizing {
        let height = (terms as f64 / 2.0).sqrt() as usize + 1;
        let batch = ((terms.div_ceil(height) as f64).sqrt() as usize).clamp(1, costs.size.batch);
        let setup = (height + batch) as f64 * costs.prepared_mul;
        Sizing { height, batch, estimate: Estimate { setup, each: 0.0 } }
    }

    /// The cheapest for this many uses whose table fits `bytes`.
    pub fn new(costs: &ModulusCosts, uses: usize, bytes: f64) -> Sizing {
        let (n, uses) = (costs.size.degree, uses.max(1));
        let ideal = (uses as f64 * n as f64 * tuning::RUN_OVERHEAD * costs.summand
            / row_cost(costs))
        .sqrt();
        let tallest = (bytes / 2.0 / (n as f64 * costs.ring.entry_bytes)).max(1.0);
        let mut runs = (n as f64 / ideal.min(tallest)).ceil().clamp(1.0, n as f64) as usize;
        if runs > 2 * tuning::KERNEL_RUNS {
            runs = runs.next_multiple_of(tuning::KERNEL_RUNS).min(n);
        }
        let [blocked, whole] = [runs, 1].map(|runs| Sizing::with_runs(costs, runs, uses, bytes));
        if n as f64 <= tallest && whole.estimate.total(uses) < blocked.estimate.total(uses) {
            whole
        } else {
            blocked
        }
    }

    fn with_runs(costs: &ModulusCosts, runs: usize, uses: usize, bytes: f64) -> Sizing {
        let (n, height) = (costs.size.degree, costs.size.degree.div_ceil(runs));
        let (runs, affordable) =
            (n.div_ceil(height), (bytes / 4.0 / costs.ring.operand_bytes) as usize);
        let balanced = (uses as f64 * runs as f64).sqrt() as usize;
        let batch = balanced.min(affordable).clamp(1, costs.size.batch).min(runs - 1);
        let batches = if batch == 0 { 0 } else { (runs - 1).div_ceil(batch) };
        let estimate = Estimate {
            setup: height as f64 * row_cost(costs)
                + batch as f64 * (costs.prepared_mul + costs.summand),
            each: (n as f64).powi(2) * costs.ring.multiply_add
                + (runs - 1) as f64 * costs.summand
                + batches as f64 * costs.closing(),
        };
        Sizing { height, batch, estimate }
    }

    /// The runs in one matrix product: whole batches, which take less memory than the table.
    pub fn group(&self) -> usize {
        (self.height / 4).max(tuning::GROUP_RUNS).next_multiple_of(self.batch.max(1))
    }

    /// The rows that a thread could make while another reaches its first, and the outer powers.
    pub fn lead(&self) -> usize {
        (2 * self.height.ilog2() as usize + self.batch).min(self.height / 4)
    }
}

/// The baby steps of a projection of `count` powers, whose table fits `bytes`. A giant
/// step costs nearly twice what a baby step does.
pub fn projection_height(costs: &ModulusCosts, count: usize, bytes: f64) -> usize {
    ((2.0 * count as f64).sqrt().min(bytes / costs.form_table_bytes()) as usize).max(1)
}

/// Whether x^(p^k) comes faster from x^p by compositions than by squares. A conjugate of a
/// coefficient counts as a few multiply-adds.
pub fn image_doubles(costs: &ModulusCosts, p: &Natural, k: usize, bytes: f64) -> bool {
    let compositions =
        (k.ilog2() + k.count_ones() - 1) as f64 * Sizing::new(costs, 1, bytes).estimate.total(1);
    let conjugates =
        (k * tuning::CONJUGATE_WORK) as f64 * costs.size.degree as f64 * costs.ring.multiply_add;
    compositions + conjugates < ((k - 1) * (p.bits() - 1)) as f64 * costs.square
}

/// Making a row, and packing it.
fn row_cost(costs: &ModulusCosts) -> f64 {
    costs.prepared_mul + costs.size.degree as f64 * costs.ring.entry_bytes / 4.0
}
