//! The decisions of the degree pattern: whether it beats the scan, its stride, and when it looks for
//! a recurrence.

use super::scan::{giant_steps, KnownGiants, Outlook};
use super::{tuning, FrobeniusCost, ModulusCosts};
use crate::runtime::parallel::Work;

/// What a scan has done so far.
#[derive(Clone, Copy, Default)]
pub struct Past {
    /// The total degree of the factors in the upper half of the degrees cleared.
    pub removed: usize,
    pub giants: Option<KnownGiants>,
}

#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// The degrees to be scanned first. A random input seldom has a larger defect, and an input
    /// whose factors all lie below it is done by then.
    pub lead_in: usize,
    pub stride: usize,
    degree: usize,
    /// The costs of the baby steps, of the giant steps with their traces, and of all else.
    costs: [f64; 3],
}

impl Plan {
    /// None if the scan promises to be faster, or if the steps do not fit.
    pub fn new(outlook: Outlook, past: Past, frobenius: FrobeniusCost) -> Option<Plan> {
        let ModulusCosts { gcd, crossovers, .. } = *outlook.costs;
        let threads = || Work::new(gcd, crossovers.parallel_work).threads();
        (outlook.degree >= crossovers.pattern && outlook.cleared < outlook.bound)
            .then(|| Plan::on_threads(threads(), outlook, past, frobenius))?
    }

    pub(super) fn on_threads(
        threads: usize,
        outlook: Outlook,
        past: Past,
        frobenius: FrobeniusCost,
    ) -> Option<Plan> {
        let Outlook { costs, degree, .. } = outlook;
        let each = costs.size.bytes + costs.size.degree as f64 * costs.ring.entry_bytes;
        let affordable = (tuning::BABY_SHARE * outlook.budget / each) as usize;
        let strides = match past.giants.filter(|known| known.stride <= affordable.min(degree)) {
            Some(known) => vec![known.stride],
            None => strides(degree, affordable),
        };
        let with_stride = |stride| Plan::with_stride(outlook, stride, past, frobenius);
        let plans: Vec<Plan> = strides.into_iter().map(with_stride).collect();
        let least = plans.iter().map(Plan::cost).min_by(f64::total_cmp)?;
        let scan = outlook.cost(degrees_ahead(outlook, past), frobenius);
        // Baby steps that are powers wait for each other, so more threads call for fewer of them.
        let root = degree.isqrt();
        let waiting = if frobenius(2, root) > frobenius(1, root) { threads as f64 } else { 1.0 };
        let time = |plan: &Plan| waiting * plan.costs[0] + plan.costs[1];
        let fastest = plans.into_iter().min_by(|a, b| time(a).total_cmp(&time(b)));
        fastest.filter(|_| costs.crossovers.pattern_gain * least < scan)
    }

    fn with_stride(outlook: Outlook, stride: usize, past: Past, frobenius: FrobeniusCost) -> Plan {
        let Outlook { costs, degree, cleared, .. } = outlook;
        let (n, lead_in) = (costs.size.degree as f64, degree.isqrt());
        let giants = degree.div_ceil(stride) - 1;
        let known = past.giants.filter(|known| known.stride == stride);
        let unreached = degree.saturating_sub(known.map_or(stride, |known| known.reach));
        let storing = stride as f64 * costs.size.bytes * tuning::ZEROING_COST;
        let babies = if known.is_some() { 0.0 } else { frobenius(1, stride) + storing };
        let steps = giant_steps(stride, unreached, frobenius);
        let traces = giants as f64 * form_cost(costs) + n * n * costs.ring.multiply_add;
        let others =
            lead_in.saturating_sub(cleared) as f64 * costs.mul + tuning::PATTERN_GCDS * costs.gcd;
        Plan { lead_in, stride, degree, costs: [babies, steps + traces, others] }
    }

    fn cost(&self) -> f64 {
        self.costs.iter().sum()
    }

    /// How much is done once the traces go up to `reach`.
    pub fn hundredths(&self, reach: usize) -> usize {
        let [babies, giants, _] = self.costs;
        let share = |done: usize, all: usize| (done as f64 / all.max(1) as f64).min(1.0);
        let past_babies = |k: usize| k.saturating_sub(self.stride);
        let done = babies * share(reach, self.stride)
            + giants * share(past_babies(reach), past_babies(self.degree));
        (100.0 * done / self.cost()) as usize
    }
}

/// Those worth trying, up to `most`. Each takes whole giant steps to the `degree`, or just past it.
fn strides(degree: usize, most: usize) -> Vec<usize> {
    let root = (degree as f64).sqrt();
    let longest = (tuning::LONGEST_STRIDE * root).min(most.min(degree) as f64);
    let lengths = std::iter::successors(Some(longest), |l| Some(l / tuning::STRIDE_RATIO));
    let fitted = |length: f64| degree.div_ceil(degree.div_ceil(length as usize));
    lengths.take_while(|&length| length >= (root / 4.0).max(2.0)).map(fitted).collect()
}

/// How many more degrees a scan would cover: fewer than usual, if factors have come thick and fast.
fn degrees_ahead(outlook: Outlook, past: Past) -> usize {
    let rate = past.removed as f64 / outlook.cleared.div_ceil(2).max(1) as f64;
    outlook.expected_degrees().min((outlook.degree as f64 / rate) as usize)
}

/// Making the linear form of one giant step.
pub fn form_cost(costs: &ModulusCosts) -> f64 {
    costs.prepared_mul + costs.ring.product
}

/// The baby step after which to look next, if the first `taken` are known.
pub fn next_baby(taken: usize) -> usize {
    taken + (tuning::BABY_GROWTH * taken as f64) as usize + tuning::LOOK_MARGIN
}

/// The last giant step of the batch after `taken`. No power of two lies inside a batch.
pub fn next_giant(outlook: Outlook, taken: usize, chains: usize) -> usize {
    let batch = (tuning::GIANT_BATCH * chains).min(outlook.list_len());
    (taken + batch).min((taken + 1).next_power_of_two())
}

/// Whether to look for a recurrence after this many of `all` giant steps.
pub fn look_is_due(taken: usize, all: usize) -> bool {
    taken.is_power_of_two() && taken as f64 <= tuning::LAST_LOOK * all as f64
}

/// Whether a `defect` is known, and too small to point to related degrees.
pub fn is_by_chance(defect: Option<usize>, cleared: usize) -> bool {
    defect.is_some_and(|defect| defect <= tuning::CHANCE_DEFECT * cleared)
}

/// Whether trying each degree up to the `defect` costs less than a scan to the end.
pub fn clearing_pays(outlook: Outlook, defect: usize, scan_cost: f64) -> bool {
    defect.saturating_sub(outlook.cleared) as f64 * outlook.costs.mul < scan_cost
}
