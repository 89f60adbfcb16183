//! The decisions of the degree pattern: whether it beats the scan, its stride and width, and when it
//! looks for a recurrence.

use super::scan::{giant_steps, KnownGiants, Outlook};
use super::{tuning, FrobeniusCost, ModulusCosts};
use crate::runtime::parallel::Work;
use std::f64::consts::LN_2;

/// What a scan has done so far.
#[derive(Clone, Copy, Default)]
pub struct Past {
    /// The total degree of the factors in the upper half of the degrees cleared.
    pub removed: usize,
    /// The number of factors in the upper `tuning::COUNTED_OCTAVES` of those degrees.
    pub factors: usize,
    /// It has tried the `tuning::EARLY_DEGREES`, and found no factor there.
    pub starts_late: bool,
    pub giants: Option<KnownGiants>,
    /// Of its traces, if it has any.
    pub width: Option<usize>,
}

impl Past {
    /// The r for which a product of r random polynomials would have as many `factors`: it has r / d of
    /// each degree d.
    fn density(self) -> f64 {
        self.factors as f64 / (f64::from(tuning::COUNTED_OCTAVES) * LN_2)
    }

    /// What many factors multiply the pattern's cost by: each needs a gcd, and adds to the defect.
    /// A late start hints at many.
    fn burden(self) -> f64 {
        let late = if self.starts_late { tuning::LATE_BURDEN } else { 1.0 };
        late + tuning::DENSITY_BURDEN * (self.density() - tuning::USUAL_DENSITY).max(0.0)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// The degrees to be scanned first. A random input seldom has a larger defect, and an input
    /// whose factors all lie below it is done by then.
    pub lead_in: usize,
    pub stride: usize,
    /// The rows of each matrix of traces.
    pub width: usize,
    /// The last trace that is needed.
    pub reach: usize,
    /// The last degree that is worth trying one by one, if factors crowd there.
    probed: usize,
    /// The costs of the baby steps, of the giant steps with their traces, and of all else.
    costs: [f64; 3],
}

impl Plan {
    /// None if the scan promises to be faster, or if the steps do not fit. The width is at most `widest`.
    pub fn new(
        outlook: Outlook,
        past: Past,
        widest: usize,
        frobenius: FrobeniusCost,
    ) -> Option<Plan> {
        let ModulusCosts { gcd, crossovers, .. } = *outlook.costs;
        let threads = || Work::new(gcd, crossovers.parallel_work).threads();
        (outlook.degree >= crossovers.pattern && outlook.cleared < outlook.bound)
            .then(|| Plan::on_threads(threads(), outlook, past, widest, frobenius))?
    }

    pub(super) fn on_threads(
        threads: usize,
        outlook: Outlook,
        past: Past,
        widest: usize,
        frobenius: FrobeniusCost,
    ) -> Option<Plan> {
        let crossovers = outlook.costs.crossovers;
        let mut widths: Vec<usize> =
            crossovers.pattern_widths.iter().map(|&m| m.min(widest)).collect();
        widths.dedup();
        let resumed = past.width.filter(|width| widths.contains(width));
        widths.retain(|&width| resumed.is_none_or(|resumed| width == resumed));
        let shapes = widths.into_iter().flat_map(|width| {
            strides(outlook, past, width, frobenius).into_iter().map(move |l| (l, width))
        });
        let plans: Vec<Plan> =
            shapes.map(|shape| Plan::of(shape, outlook, past, frobenius)).collect();
        let least = plans.iter().map(Plan::cost).min_by(f64::total_cmp)?;
        let scan = outlook.cost(degrees_ahead(outlook, past), past.giants, frobenius);
        // Powers wait for each other, so more threads call for fewer baby steps.
        let waiting = if steps_are_powers(outlook, frobenius) { threads as f64 } else { 1.0 };
        let time = |plan: &Plan| plan.cost() + (waiting - 1.0) * plan.costs[0];
        let fastest = plans.into_iter().min_by(|a, b| time(a).total_cmp(&time(b)));
        fastest
            .filter(|_| resumed.is_some() || crossovers.pattern_gain * least * past.burden() < scan)
    }

    fn of(
        (stride, width): (usize, usize),
        outlook: Outlook,
        past: Past,
        frobenius: FrobeniusCost,
    ) -> Plan {
        let Outlook { costs, degree, cleared, .. } = outlook;
        let (n, reach, lead_in) =
            (costs.size.degree as f64, reach(degree, width), degree.isqrt().min(stride));
        let known = past.giants.filter(|known| known.stride == stride);
        let unreached = reach.saturating_sub(known.map_or(stride, |known| known.reach));
        let storing = stride as f64 * costs.size.bytes * tuning::ZEROING_COST;
        let babies = if known.is_some() { 0.0 } else { frobenius(1, stride) + storing };
        let traces = stride as f64 * powers_cost(costs, width)
            + reach.div_ceil(stride) as f64 * forms_cost(costs, width)
            + width as f64 * n * n * costs.ring.multiply_add;
        let gcds = tuning::PATTERN_GCDS + (width - 1) as f64 * tuning::WIDTH_GCDS;
        let others = lead_in.saturating_sub(cleared) as f64 * costs.mul + gcds * costs.gcd;
        let giants = giant_steps(stride, unreached, frobenius) + traces;
        let probed = lead_in + (tuning::PROBED_SHARE * giants / costs.mul) as usize;
        Plan { lead_in, stride, width, reach, probed, costs: [babies, giants, others] }
    }

    fn cost(&self) -> f64 {
        self.costs.iter().sum()
    }

    /// The same steps, for what is left of the polynomial.
    pub fn for_degree(self, degree: usize) -> Plan {
        Plan { reach: reach(degree, self.width), ..self }
    }

    /// The giant steps that the traces need.
    pub fn giants(&self) -> usize {
        self.reach.div_ceil(self.stride)
    }

    /// The degrees above `cleared` that a probe tries, in up to two batches of whole giant steps.
    ///
    /// If all factors of a polynomial of this `degree` n are near d, there are n / d of them. So a share
    /// h d / n of the degrees there meets h, and the k-th of those degrees is the root of 2 k n / h.
    pub fn samples(&self, degree: usize, cleared: usize) -> Vec<Vec<usize>> {
        let place =
            |k: usize| (2.0 * k as f64 * degree as f64 / tuning::PROBE_HITS).sqrt() as usize;
        let wanted = cleared + 1..=self.probed.min(self.reach).min(degree / 2);
        let is_wanted = |place: &usize| wanted.contains(place);
        let places: Vec<usize> = (1..=tuning::PROBE_DEGREES).map(place).filter(is_wanted).collect();
        let giant = |degree: &usize| degree.div_ceil(self.stride);
        let pause = places.get(tuning::EARLY_PROBES - 1).map_or(usize::MAX, giant);
        let (early, late) = places.iter().partition(|place| giant(place) <= pause);
        let pays = |batch: &Vec<usize>| batch.len() >= tuning::PROBE_BATCH;
        [early, late].into_iter().filter(pays).collect()
    }

    /// Where steps are dear, those that it has taken are what a scan needs too.
    pub fn leaves_crowds_to_scan(&self) -> bool {
        self.width > 1
    }

    /// Whether trying each degree will use up what is `left` for less than the traces cost, if the last
    /// `tried` degrees have `removed` so much.
    pub fn crowd_ends_first(&self, [tried, removed]: [usize; 2], left: usize) -> bool {
        left as f64 * (tried as f64) < removed as f64 * self.probed as f64
    }

    /// How much is done once the traces go up to `reach`.
    pub fn hundredths(&self, reach: usize) -> usize {
        let [babies, giants, _] = self.costs;
        let share = |done: usize, all: usize| (done as f64 / all.max(1) as f64).min(1.0);
        let past_babies = |k: usize| k.saturating_sub(self.stride);
        let done = babies * share(reach, self.stride)
            + giants * share(past_babies(reach), past_babies(self.reach));
        (100.0 * done / self.cost()) as usize
    }
}

/// The total degree that must be met at and beside a `sample`, for that to count as a crowd.
pub fn least_crowd(sample: &[usize]) -> usize {
    (tuning::CROWD_HITS * sample[sample.len() / 2] as f64) as usize
}

/// The degrees above `cleared` that give a second opinion on a `sample`.
pub fn degrees_beside(sample: &[usize], cleared: usize) -> Vec<usize> {
    let below = sample.iter().map(|degree| degree - 1);
    below.filter(|degree| *degree > cleared && !sample.contains(degree)).collect()
}

/// The recurrences of this many rows share the `degree`. A few more traces make them certain.
fn reach(degree: usize, width: usize) -> usize {
    degree.min(degree / width + tuning::LOOK_MARGIN)
}

/// Otherwise baby steps are compositions, as giant steps are.
fn steps_are_powers(outlook: Outlook, frobenius: FrobeniusCost) -> bool {
    let root = outlook.degree.isqrt();
    frobenius(2, root) > frobenius(1, root)
}

/// Those that fit and are worth trying.
fn strides(outlook: Outlook, past: Past, width: usize, frobenius: FrobeniusCost) -> Vec<usize> {
    let (each, reach) =
        (width as f64 * outlook.costs.form_table_bytes(), reach(outlook.degree, width));
    let most = ((tuning::BABY_SHARE * outlook.budget / each) as usize).min(reach);
    if let Some(known) = past.giants.filter(|known| known.stride <= most) {
        return vec![known.stride];
    }
    let (are_powers, root) = (steps_are_powers(outlook, frobenius), (reach as f64).sqrt());
    let [shortest, longest] = tuning::STRIDES[usize::from(are_powers)].map(|roots| roots * root);
    let is_long_enough = |length: f64| length >= shortest.max(2.0);
    // Some width suits the scan's own stride, and with that the scan can take over a crowd at no loss.
    if width > 1 && !are_powers {
        let stride = outlook.baby_count(frobenius).min(most);
        return Vec::from_iter(is_long_enough(stride as f64).then_some(stride));
    }
    let first = longest.min(most as f64);
    let lengths = std::iter::successors(Some(first), |l| Some(l / tuning::STRIDE_RATIO));
    // Whole giant steps go to the reach, or just past it.
    let fitted = |length: f64| reach.div_ceil(reach.div_ceil(length as usize));
    lengths.take_while(|&length| is_long_enough(length)).map(fitted).collect()
}

/// How many more degrees a scan would cover: fewer than usual, if factors have come thick and fast.
/// Their total degree is the noisier measure, but shows a crowd that has just begun.
fn degrees_ahead(outlook: Outlook, past: Past) -> usize {
    let by_degree = past.removed as f64 / outlook.cleared.div_ceil(2).max(1) as f64;
    let rate = by_degree.max(past.density());
    outlook.expected_degrees().min((outlook.degree as f64 / rate) as usize)
}

/// Making the higher powers of one step.
fn powers_cost(costs: &ModulusCosts, width: usize) -> f64 {
    match width {
        1 => 0.0,
        _ => costs.ring.product + (width - 1) as f64 * costs.prepared_mul,
    }
}

/// Making the linear forms of one giant step.
pub fn forms_cost(costs: &ModulusCosts, width: usize) -> f64 {
    costs.prepared_mul + powers_cost(costs, width) + width as f64 * costs.ring.product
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

/// Whether so little is `left` of the `whole` that the steps should move to a smaller modulus.
pub fn has_collapsed(whole: usize, left: usize) -> bool {
    left as f64 <= tuning::COLLAPSED_SHARE * whole as f64
}

/// Whether this many steps are reduced from the modulus with these `costs`, rather than taken again by
/// the `frobenius` maps of its divisor.
pub fn keeps_steps(costs: &ModulusCosts, count: usize, frobenius: FrobeniusCost) -> bool {
    count as f64 * costs.mul < frobenius(1, count)
}

/// Whether a `defect` is known, and too small to point to related degrees.
pub fn is_by_chance(defect: Option<usize>, cleared: usize) -> bool {
    defect.is_some_and(|defect| defect <= tuning::CHANCE_DEFECT * cleared)
}

/// Whether trying each degree up to the `defect` costs more than a gcd for the periods of the divisor.
pub fn periods_pay(outlook: Outlook, defect: Option<usize>) -> bool {
    let Outlook { costs, cleared, bound, .. } = outlook;
    defect.unwrap_or(bound).min(bound).saturating_sub(cleared) as f64 * costs.mul > costs.gcd
}

/// Whether trying each degree up to the `defect`, on the steps at hand, costs less than the interval
/// products of a scan to the end.
pub fn clearing_pays(outlook: Outlook, defect: usize) -> bool {
    let degrees = outlook.expected_degrees();
    let scanning = outlook.intervals(degrees.isqrt(), degrees);
    is_by_chance(Some(defect), outlook.cleared)
        || (defect - outlook.cleared) as f64 * outlook.costs.mul < scanning
}
