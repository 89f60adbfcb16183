//! The decisions of a distinct-degree scan.

use super::{intervals, tuning, FrobeniusCost, ModulusCosts};

/// Where a scan stands.
#[derive(Clone, Copy)]
pub struct Outlook<'a> {
    /// Of the modulus in use, which is a multiple of what is left.
    pub costs: &'a ModulusCosts,
    pub budget: f64,
    /// The degree of what is left, which has no factor of degree `cleared` or less.
    pub degree: usize,
    pub cleared: usize,
    /// The last degree to be scanned.
    pub bound: usize,
}

/// Giant steps that an earlier run, or the other method, has taken.
#[derive(Clone, Copy)]
pub struct KnownGiants {
    pub stride: usize,
    /// The degree that the last one stands for.
    pub reach: usize,
}

/// The cost of the giant steps across this many `degrees`, with their table.
pub fn giant_steps(stride: usize, degrees: usize, frobenius: FrobeniusCost) -> f64 {
    match degrees.div_ceil(stride) {
        0 => 0.0,
        uses => frobenius(stride, uses),
    }
}

/// The work done in all, and since the last gcd.
#[derive(Clone, Copy, Default)]
pub struct Spending {
    pub total: f64,
    pub unsettled: f64,
    /// Intervals since the last gcd.
    pub intervals: usize,
}

impl Spending {
    pub fn after(self, steps: usize, step_cost: f64) -> Spending {
        let work = steps as f64 * step_cost;
        Spending {
            total: self.total + work,
            unsettled: self.unsettled + work,
            intervals: self.intervals + steps,
        }
    }

    pub fn settled(self) -> Spending {
        Spending { total: self.total, ..Spending::default() }
    }
}

/// The degree of the next gcd in a scan of bare words over GF(2).
pub fn next_binary_gcd(cleared: usize) -> usize {
    cleared + ((tuning::BINARY_PATIENCE * (cleared + 1)) as f64).sqrt() as usize
}

/// The most steps that a job takes over from an earlier run, which may have had a larger `budget`.
pub fn resumed_steps(costs: &ModulusCosts, budget: f64) -> usize {
    ((tuning::RESUMED_SHARE * budget / costs.size.bytes) as usize).max(1)
}

impl Outlook<'_> {
    /// How many more degrees the scan will probably cover.
    pub fn expected_degrees(&self) -> usize {
        let typical = (tuning::EXPECTED_REACH * self.degree as f64) as usize;
        let ahead = typical.saturating_sub(self.cleared).max(self.cleared / 2);
        ahead.min(self.bound.saturating_sub(self.cleared)).max(1)
    }

    /// How many more giant steps of this length it will probably take.
    pub fn expected_giants(&self, stride: usize) -> usize {
        self.expected_degrees() / stride + 1
    }

    /// As many baby steps as cost what the giant steps will, if they fit.
    pub fn baby_count(&self, frobenius: FrobeniusCost) -> usize {
        let (degrees, costs) = (self.expected_degrees() as f64, self.costs);
        let fewest = costs.crossovers.giant_steps;
        if self.bound <= fewest {
            return self.bound;
        }
        let even = degrees.sqrt() as usize + 1;
        let step = |length: usize| frobenius(length, even) / even as f64 + costs.mul;
        let balanced = (degrees * step(even) / (step(1) + costs.prepared_mul)).sqrt();
        self.fitting(balanced.max(fewest as f64))
    }

    /// The `wanted` number of baby steps, or as many as fit the budget and the degrees.
    fn fitting(&self, wanted: f64) -> usize {
        let costs = self.costs;
        let count = |operands: f64| {
            let each = operands * costs.ring.operand_bytes + costs.size.bytes;
            let affordable = tuning::BABY_SHARE * self.budget / each;
            (wanted.min(affordable) as usize).clamp(1, self.bound.max(1))
        };
        // The expanded product keeps one operand for each step, and a multiplier has two.
        let is_expanded = intervals::plan(costs, count(1.0), self.expected_giants(count(1.0))).1;
        count(if is_expanded { 1.0 } else { 2.0 })
    }

    /// The degree up to which baby steps of this cost should go on, if the last `tried` degrees have
    /// `removed` so much that they promise to finish for less than the tables for a `stride`.
    pub fn last_of_crowd(
        &self,
        [tried, removed]: [usize; 2],
        step_cost: f64,
        stride: usize,
        frobenius: FrobeniusCost,
    ) -> Option<usize> {
        let ahead = (removed >= tuning::CROWD * self.cleared)
            .then(|| self.degree as f64 * tried as f64 / removed as f64)?;
        let products = intervals::plan(self.costs, stride, self.expected_giants(stride)).0;
        let pays = ahead * step_cost < frobenius(stride, 1) + products.setup;
        pays.then(|| self.fitting(self.cleared as f64 + ahead.ceil()))
    }

    /// `baby_count`, or the stride of the `known` giant steps if going on from those costs less.
    pub fn stride(&self, known: Option<KnownGiants>, frobenius: FrobeniusCost) -> usize {
        match known {
            Some(known) => self.going_on(known, self.expected_degrees(), frobenius).0,
            None => self.baby_count(frobenius),
        }
    }

    /// The better stride for this many more `degrees`, and the cost of its giant steps and intervals.
    fn going_on(
        &self,
        known: KnownGiants,
        degrees: usize,
        frobenius: FrobeniusCost,
    ) -> (usize, f64) {
        let (KnownGiants { stride, reach }, own) = (known, self.baby_count(frobenius).max(1));
        let unreached = (self.cleared + degrees).saturating_sub(reach);
        let kept = giant_steps(stride, unreached, frobenius) + self.intervals(stride, degrees);
        // Other giant steps reach the cleared degrees by doublings, each with a table of its own.
        let catching_up = f64::from((self.cleared / own + 1).ilog2()) * frobenius(self.cleared, 1);
        let anew =
            catching_up + giant_steps(own, degrees, frobenius) + self.intervals(own, degrees);
        match kept < anew && self.fitting(stride as f64) == stride {
            true => (stride, kept),
            false => (own, anew),
        }
    }

    /// The cost of the interval products for this many `degrees`, with their table.
    pub fn intervals(&self, stride: usize, degrees: usize) -> f64 {
        let giants = degrees / stride + 1;
        intervals::plan(self.costs, stride, giants).0.total(giants) + giants as f64 * self.costs.mul
    }

    /// The cost of a scan that has this many more `degrees` to cover. Its baby steps count in full,
    /// unless giant steps are `known` too.
    pub fn cost(
        &self,
        degrees: usize,
        known: Option<KnownGiants>,
        frobenius: FrobeniusCost,
    ) -> f64 {
        let from_the_start = || {
            let stride = self.baby_count(frobenius).max(1);
            let products = stride.saturating_sub(self.cleared) as f64 * self.costs.mul;
            let giants = giant_steps(stride, degrees, frobenius) + self.intervals(stride, degrees);
            frobenius(1, stride) + products + giants
        };
        let work =
            known.map_or_else(from_the_start, |known| self.going_on(known, degrees, frobenius).1);
        // The gcds, as `gcd_is_due` paces them.
        work + (work * self.costs.gcd).sqrt()
    }

    /// The most residues in a list.
    pub fn list_len(&self) -> usize {
        ((tuning::LIST_SHARE * self.budget / self.costs.size.bytes) as usize).max(1)
    }

    /// Of this many giant steps, those at multiples of the result are kept for a test of the rest.
    pub fn kept_spacing(&self, steps: usize) -> usize {
        let mut spacings = std::iter::successors(Some(1), |spacing| Some(2 * spacing));
        spacings.find(|spacing| steps / spacing <= self.list_len()).unwrap_or(1)
    }

    /// Balances the cost of gcds, times `patience`, against the work wasted by noticing a factor late.
    pub fn gcd_is_due(&self, spending: Spending, patience: f64) -> bool {
        spending.unsettled >= 2.0 * (patience * self.costs.gcd * spending.total).sqrt()
            || spending.intervals > self.list_len()
    }

    /// From 1 to `most`.
    pub fn steps_until_gcd(
        &self,
        spending: Spending,
        patience: f64,
        step_cost: f64,
        most: usize,
    ) -> usize {
        (1..most)
            .find(|&steps| self.gcd_is_due(spending.after(steps, step_cost), patience))
            .unwrap_or(most)
    }

    /// Whether testing what is left for irreducibility is a better bet than scanning further.
    pub fn test_pays(&self, cost_per_degree: f64, test_cost: f64) -> bool {
        let chance = (tuning::BUCHSTAB * self.cleared as f64 / self.degree as f64).min(1.0);
        let at_stake = self.cleared.min(self.bound.saturating_sub(self.cleared));
        chance * at_stake as f64 * cost_per_degree >= test_cost
    }

    /// The work ahead of a scan that has `left` more baby steps to take.
    pub fn work_after_babies(&self, left: usize, step_cost: f64) -> f64 {
        2.0 * left as f64 * step_cost + self.expected_degrees() as f64 * self.costs.prepared_mul
    }

    /// Whether a smaller modulus saves more of the `work` ahead than it costs to make the `tables`
    /// again, and to reduce `stride` baby steps.
    pub fn shrinking_pays(&self, work: f64, tables: f64, stride: usize) -> bool {
        let (size, mul) = (self.costs.size, self.costs.mul);
        let ratio = self.degree as f64 / size.degree as f64;
        let remaining =
            ratio * ratio.sqrt() * if size.is_sparse { tuning::DENSE_PENALTY } else { 1.0 };
        let moving = tables * remaining + (stride + tuning::MODULUS_SETUP) as f64 * mul * ratio;
        self.cleared < self.bound && (1.0 - remaining) * work > moving
    }
}
