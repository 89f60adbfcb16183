//! Brent-Kung composition g(h) mod f, for one h and many g.
//!
//! With the m rows 1, h, ..., h^(m-1), each run of m coefficients of g is a combination of the
//! rows: one matrix product. The results are coefficients of a polynomial in H = h^m, which is
//! evaluated in batches that are summed as transforms and reduced once.

use super::Modulus;
use crate::context::Context;
use crate::error::Result;
use crate::parallel;
use crate::poly::{OpenSum, Operand};
use crate::ring::{Slab, Words};
use std::sync::Arc;

/// The fewest runs that keep the matrix kernel busy between reads of the table.
const GROUP_RUNS: usize = 20;
/// Runs that are transformed at a time, so that they are still in cache when they are summed.
const PART_RUNS: usize = 4;

pub struct Composer {
    modulus: Arc<Modulus>,
    slabs: Vec<Slab>,
    height: usize,
    /// H, H^2, ...
    outer: Vec<Operand>,
}

/// The size of a composer, and what it will cost in nanoseconds.
#[derive(Clone, Copy)]
pub struct Sizing {
    height: usize,
    batch: usize,
    pub setup: f64,
    pub each: f64,
}

impl Sizing {
    /// For one use on a polynomial of few terms. It makes no estimate for that use.
    pub fn for_one_of(modulus: &Modulus, terms: usize) -> Sizing {
        let height = (terms as f64 / 2.0).sqrt() as usize + 1;
        let batch = ((terms.div_ceil(height) as f64).sqrt() as usize).clamp(1, modulus.batch());
        let setup = (height + batch) as f64 * modulus.costs.prepared_mul;
        Sizing { height, batch, setup, each: 0.0 }
    }

    /// The cheapest for this many uses whose table fits `bytes`.
    pub fn new(modulus: &Modulus, uses: usize, bytes: f64) -> Sizing {
        let (n, costs, uses) = (modulus.degree(), &modulus.costs, uses.max(1) as f64);
        let row = costs.prepared_mul + n as f64 * costs.ring.entry_bytes / 4.0;
        let with_runs = |runs: usize| {
            let height = n.div_ceil(runs);
            let runs = n.div_ceil(height);
            let affordable = (bytes / 4.0 / costs.ring.operand_bytes) as usize;
            let batch = ((uses * runs as f64).sqrt() as usize)
                .min(affordable)
                .clamp(1, modulus.batch())
                .min(runs - 1);
            let batches = if batch == 0 { 0 } else { (runs - 1).div_ceil(batch) };
            Sizing {
                height,
                batch,
                setup: height as f64 * row + batch as f64 * (costs.prepared_mul + costs.summand),
                each: (n as f64).powi(2) * costs.ring.multiply_add
                    + (runs - 1) as f64 * costs.summand
                    + batches as f64 * costs.mul * 0.7,
            }
        };
        let ideal = (uses * n as f64 * 1.2 * costs.summand / row).sqrt();
        let tallest = (bytes / 2.0 / (n as f64 * costs.ring.entry_bytes)).max(1.0);
        let mut runs = (n as f64 / ideal.min(tallest)).ceil().clamp(1.0, n as f64) as usize;
        if runs > 8 {
            // The matrix kernel works on several runs at once.
            runs = runs.next_multiple_of(4).min(n);
        }
        let total = |sizing: &Sizing| sizing.setup + uses * sizing.each;
        let (blocked, whole) = (with_runs(runs), with_runs(1));
        if n as f64 <= tallest && total(&whole) < total(&blocked) {
            whole
        } else {
            blocked
        }
    }
}

impl Composer {
    /// `h` is reduced.
    pub fn new(
        modulus: &Arc<Modulus>,
        h: &[u64],
        sizing: Sizing,
        context: &Context,
    ) -> Result<Composer> {
        let (ring, Sizing { height, batch, .. }) = (modulus.ring(), sizing);
        let spread = ring.spreads(sizing.setup / 4.0);
        let chains = if spread { parallel::threads().min(height.div_ceil(8)) } else { 1 };
        // The first chain is longer by what the others spend on reaching their first rows, and
        // the last also on the outer powers.
        let lead = (2 * height.ilog2() as usize + batch).min(height / 4);
        let start =
            |chain: usize| if chain == 0 { 0 } else { lead + (height - lead) * chain / chains };
        let step = modulus.multiplier(h);
        let parts = parallel::try_map(spread, chains, |chain| {
            let rows = start(chain + 1) - start(chain);
            let slab_rows = rows.div_ceil(rows.div_ceil(ring.crossovers().slab_rows));
            let mut power = modulus.pow(h, &(start(chain) as u64).into(), context)?;
            let mut slabs = Vec::new();
            for first in (0..rows).step_by(slab_rows) {
                let count = slab_rows.min(rows - first);
                let mut slab = ring.slab(count, height, modulus.degree());
                for _ in 0..count {
                    context.check()?;
                    ring.push_row(&mut slab, &power);
                    power = if *power == **ring.one() {
                        h.to_vec()
                    } else {
                        modulus.mul_by(&power, &step)
                    };
                }
                slabs.push(slab);
            }
            let count = if chain + 1 == chains { batch } else { 0 };
            Ok((slabs, modulus.powers(&power, count, spread, context)?))
        })?;
        let (slabs, outer): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        let (slabs, outer) =
            (slabs.into_iter().flatten().collect(), outer.into_iter().flatten().collect());
        Ok(Composer { modulus: modulus.clone(), slabs, height, outer })
    }

    /// g(h), for a `g` no longer than the sizing was for.
    pub fn apply(&self, g: &[u64], context: &Context) -> Result<Words> {
        let (modulus, ring) = (&*self.modulus, self.modulus.ring());
        let matrix_cost =
            ring.len(g) as f64 * modulus.degree() as f64 * modulus.costs.ring.multiply_add;
        let spread =
            ring.spreads(matrix_cost.max(self.outer.len() as f64 * modulus.costs.summand) / 2.0);
        let count = ring.len(g).div_ceil(self.height).max(1);
        let mut runs = Runs { composer: self, g, left: count, made: Vec::new(), spread, context };
        // Horner's rule in H^batch. While one batch is summed, the next is made.
        let (mut next, mut carried) = (runs.next_batch()?, Words::new());
        while let Some(Batch { lower, last, power }) = next {
            let finish = move || {
                ring.add_at(&mut carried, &last, 0);
                let top = modulus.open_sum(&[[&modulus.operand(&carried), &self.outer[power]]]);
                modulus.close_sum(top, &lower)
            };
            let (sum, batch) =
                parallel::join(spread && runs.left > 1, finish, || runs.next_batch());
            (carried, next) = (sum, batch?);
        }
        ring.add_at(&mut carried, &runs.take(1)?[0], 0);
        Ok(carried)
    }
}

/// Consecutive runs, which are reduced together.
struct Batch {
    /// All but the last, each times its power of H.
    lower: Vec<OpenSum>,
    last: Words,
    /// Which of the outer powers the last one takes.
    power: usize,
}

/// The coefficients of g as a polynomial in H, from the highest down.
struct Runs<'a> {
    composer: &'a Composer,
    g: &'a [u64],
    /// How many are still to be taken, and the highest of those.
    left: usize,
    made: Vec<Words>,
    spread: bool,
    context: &'a Context,
}

impl Runs<'_> {
    /// The next one above the constant term.
    fn next_batch(&mut self) -> Result<Option<Batch>> {
        if self.left == 1 {
            return Ok(None);
        }
        let Composer { modulus, outer, .. } = self.composer;
        let mut runs = self.take((self.left - 2) % outer.len() + 1)?;
        let last = runs.pop().unwrap_or_default();
        let lower = parallel::map(self.spread, runs.len().div_ceil(PART_RUNS), |part| {
            let runs = runs[part * PART_RUNS..].iter().take(PART_RUNS);
            let operands: Vec<Operand> = runs.map(|run| modulus.operand(run)).collect();
            let pairs = operands.iter().zip(&outer[part * PART_RUNS..]);
            modulus.open_sum(&pairs.map(|(run, power)| [run, power]).collect::<Vec<_>>())
        });
        Ok(Some(Batch { lower, last, power: runs.len() }))
    }

    /// The highest `count` that are left, in ascending order.
    fn take(&mut self, count: usize) -> Result<Vec<Words>> {
        let Composer { modulus, slabs, height, outer } = self.composer;
        self.context.check()?;
        if self.made.is_empty() {
            // Where all runs would take more memory than the table, they are made a group at a
            // time. A group is whole batches, and the lowest has the constant term too.
            let group = (height / 4).max(GROUP_RUNS).next_multiple_of(outer.len().max(1));
            let below = self.left.saturating_sub(2) / group * group;
            let (ring, first) = (modulus.ring(), if below == 0 { 0 } else { below + 1 });
            let weights = ring.slice(self.g, first * height..self.left * height);
            self.made = ring.combine(slabs, *height, &weights, self.spread, self.context)?;
            self.made.resize(self.left - first, Words::new());
        }
        self.left -= count;
        Ok(self.made.split_off(self.made.len() - count))
    }
}
