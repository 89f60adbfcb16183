//! The way to an iterate of the Frobenius map. Composing iterates i and j gives iterate i + j.

use crate::tuning::{self, Crossovers};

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
