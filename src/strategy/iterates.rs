//! The way to an iterate of the Frobenius map. Composing iterates i and j gives iterate i + j.

use super::tuning::{self, Crossovers, Settings};

/// From the iterate `source`, on by the iterate `leap` again and again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Route {
    pub source: usize,
    pub leap: usize,
    /// With the way to `source`.
    pub cost: f64,
}

pub struct Atlas<'a> {
    /// Ascending, from 1.
    pub known: &'a [usize],
    /// The leap that has a table already, or will have.
    pub step: usize,
    /// The cost of `uses` of a `leap`, given `(leap, uses)`.
    pub leaping: &'a dyn Fn(usize, usize) -> f64,
}

impl Atlas<'_> {
    pub fn cost(&self, index: usize) -> f64 {
        match index == 0 || self.known.binary_search(&index).is_ok() {
            true => 0.0,
            false => self.route(index).cost,
        }
    }

    /// The best way to an `index` that is not known: by steps, by the fewest leaps, or by halves.
    pub fn route(&self, index: usize) -> Route {
        let way = |(source, leap): (usize, usize)| {
            let cost = (self.leaping)(leap, (index - source) / leap) + self.cost(source);
            Route { source, leap, cost }
        };
        let earlier = &self.known[..self.known.partition_point(|&i| i < index)];
        let from_known = |&leap: &usize| {
            earlier
                .iter()
                .rfind(|&source| (index - source) % leap == 0)
                .map(|&source| (source, leap))
        };
        let stepping = earlier.iter().find(|&&i| i == self.step).and_then(from_known);
        if let Some(next) = stepping.filter(|(source, leap)| source + leap == index) {
            return way(next);
        }
        let leaping =
            earlier.iter().filter_map(from_known).min_by_key(|way| (index - way.0) / way.1);
        let halving = if index % 2 == 0 { (index / 2, index / 2) } else { (index - 1, 1) };
        let cheaper =
            |best: Route, other: Route| if other.cost <= best.cost { other } else { best };
        stepping.into_iter().chain(leaping).map(way).fold(way(halving), cheaper)
    }
}

/// The digits of `index` in this radix, the lowest first. Each comes with the further steps to the
/// next power of the radix, which the highest does not need.
pub fn digits(index: usize, radix: usize) -> impl Iterator<Item = (usize, usize)> {
    let quotients =
        std::iter::successors(Some(index), move |&rest| (rest >= radix).then(|| rest / radix));
    quotients.map(move |rest| (rest % radix, if rest >= radix { radix - 1 } else { 0 }))
}

/// The radix in which one map for each digit reaches `index` soonest, and what that costs.
/// `leaping` is as in `Atlas`.
pub fn best_radix(index: usize, leaping: &dyn Fn(usize, usize) -> f64) -> Option<(usize, f64)> {
    let cost = |radix: usize| {
        let places = digits(index, radix).zip(0..);
        places
            .map(|((digit, onward), place)| leaping(radix.pow(place), digit + onward))
            .sum::<f64>()
    };
    let radices = (1..=index.max(1).ilog2() / 2)
        .map(|places| ((index as f64).powf(1.0 / f64::from(places)) + 1.0) as usize);
    radices.map(|radix| (radix, cost(radix))).min_by(|a, b| a.1.total_cmp(&b.1))
}

/// How many chains of steps to follow at once: one for each thread that the visits leave free, or
/// nearly. Each further chain costs a step without a table. `[step, double]` are the costs of one
/// leap of each length: where they differ, as for powering, chains gain nothing.
pub fn chains(
    threads: usize,
    [step, double]: [f64; 2],
    visit: f64,
    uses: usize,
    crossovers: &Crossovers,
) -> usize {
    if double > step {
        return 1;
    }
    let free = threads as f64 * step / (step + visit);
    ((free + tuning::CHAIN_OVERLOAD) as usize).min(uses / crossovers.chain_steps).clamp(1, threads)
}

impl Settings {
    /// `chains`, for the threads that the call has now.
    pub fn chains(self, leaps: [f64; 2], visit: f64, uses: usize) -> usize {
        chains(self.work(2.0 * leaps[0]).threads(), leaps, visit, uses, self.crossovers)
    }
}
