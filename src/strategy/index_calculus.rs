//! How index calculus in GF(p^k) bounds its factors, and where it finds its relations.

use super::tuning::INDEX_CALCULUS as COSTS;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plan {
    /// The highest degree in the factor base.
    pub bound: usize,
    /// The power of p in Coppersmith's pairs. None where relations come from fractions.
    pub power: Option<usize>,
    /// Enough relations for a solution, and the candidates that they are expected to take.
    pub relations: usize,
    pub candidates: f64,
    pub cost: f64,
}

/// The monic irreducibles of each degree up to `bound`.
fn irreducible_counts(p: f64, bound: usize) -> Vec<f64> {
    let mut counts = vec![0.0; bound + 1];
    for d in 1..=bound {
        let lower: f64 = (1..d).filter(|e| d % e == 0).map(|e| e as f64 * counts[e]).sum();
        counts[d] = (p.powi(d as i32) - lower) / d as f64;
    }
    counts
}

/// For each degree up to `last`, the share of the polynomials with no factor above `bound`. That is
/// the logarithmic derivative of Euler's product, solved term by term.
fn smooth_shares(p: f64, bound: usize, last: usize) -> Vec<f64> {
    let counts = irreducible_counts(p, bound);
    let weight = |j: usize| {
        (1..=bound).filter(|d| j % d == 0).map(|d| d as f64 * counts[d]).sum::<f64>()
            / p.powi(j as i32)
    };
    let (weights, mut shares) = (Vec::from_iter((1..=last).map(weight)), vec![1.0]);
    for n in 1..=last {
        shares.push(shares.iter().rev().zip(&weights).map(|(a, b)| a * b).sum::<f64>() / n as f64);
    }
    shares
}

fn test_cost(p: usize, degree: usize, bound: usize) -> f64 {
    match p == 2 && degree < 64 {
        true => COSTS.word_test * bound as f64,
        false => COSTS.factoring * (degree * degree) as f64 / if p == 2 { 8.0 } else { 1.0 },
    }
}

/// The candidates and the time that it takes to find `wanted` relations.
fn search(p: usize, k: usize, bound: usize, power: Option<usize>, wanted: f64) -> Option<[f64; 2]> {
    let (q, shares) = (p as f64, smooth_shares(p as f64, bound, 2 * k));
    let Some(power) = power else {
        let (share, test) = (shares[k / 2], test_cost(p, k / 2, bound));
        let candidates = wanted / (share * share);
        return Some([candidates, candidates * (COSTS.fraction * k as f64 + test * (1.0 + share))]);
    };
    let (split, mut missing, mut totals) = (k.div_ceil(power), wanted, [0.0; 2]);
    let tail = split * power - k + k.ilog(p) as usize + 1;
    for d in 0..split {
        let degrees = [split + d, power * d + tail];
        let [first, second] = [shares[degrees[0]], *shares.get(degrees[1])?];
        // A pair counts if it is monic and coprime, and 1 / p of the monic ones are not.
        let (pairs, found) = (q.powi(2 * d as i32) * (q * q - 1.0), first * second / q);
        let tried = pairs.min(missing / found);
        let each = test_cost(p, degrees[0], bound) + first * test_cost(p, degrees[1], bound);
        totals = [totals[0] + tried, totals[1] + tried * each / (q - 1.0)];
        if tried < pairs {
            return Some(totals);
        }
        missing -= tried * found;
    }
    None
}

/// The cheapest with a bound of at least `least`, for logarithms modulo a prime of these `bits`.
pub fn plan(p: usize, k: usize, bits: usize, least: usize) -> Option<Plan> {
    let size = |bound: usize| irreducible_counts(p as f64, bound).iter().sum::<f64>();
    let bounds = (least..=k / 2).take_while(|&bound| size(bound) <= COSTS.largest_base);
    let powers = || {
        std::iter::successors(Some(p), |power| power.checked_mul(p))
            .take_while(|&power| 2 * power <= k)
    };
    let choices =
        bounds.flat_map(|bound| powers().map(Some).chain([None]).map(move |power| (bound, power)));
    let plans = choices.filter_map(|(bound, power)| {
        let relations = COSTS.surplus * size(bound) + COSTS.spare_relations;
        let [candidates, searching] = search(p, k, bound, power, relations)?;
        let solving = COSTS.solving * relations * size(bound) * (bits.div_ceil(64) + 1) as f64;
        Some(Plan {
            bound,
            power,
            relations: relations as usize,
            candidates,
            cost: searching + solving,
        })
    });
    plans.filter(|plan| plan.cost <= COSTS.longest).min_by(|a, b| a.cost.total_cmp(&b.cost))
}

/// Whether Pollard's rho would take longer, or refuse a prime of these `bits`.
pub fn beats_rho(plan: &Plan, bits: usize) -> bool {
    bits > 64 || plan.cost + COSTS.setup < COSTS.rho_step * (bits as f64 / 2.0).exp2()
}

impl Plan {
    /// The highest degree among the factors of the fraction that a descent starts from.
    pub fn start_bound(&self, p: usize, k: usize) -> usize {
        let is_likely = |&bound: &usize| {
            smooth_shares(p as f64, bound, k / 2)[k / 2].powi(2) * COSTS.start_fractions >= 1.0
        };
        self.power.and((self.bound..k).find(is_likely)).unwrap_or(self.bound)
    }

    /// The same for the step of the descent from a factor of this `degree`: the geometric mean.
    pub fn descent_bound(&self, degree: usize) -> usize {
        (self.bound * degree).isqrt().max(self.bound)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shares_count_smooth_polynomials() {
        assert_eq!(irreducible_counts(2.0, 6), [0.0, 2.0, 1.0, 2.0, 3.0, 6.0, 9.0]);
        // Of the 16 quartics over GF(2), 3 are irreducible and 4 have a cubic factor.
        assert_eq!(smooth_shares(2.0, 2, 4), [1.0, 1.0, 1.0, 6.0 / 8.0, 9.0 / 16.0]);
    }

    #[test]
    fn it_reaches_as_far_as_it_should() {
        let serves = |p, k, bits| plan(p, k, bits, 1).filter(|plan| beats_rho(plan, bits));
        assert_eq!(serves(2, 127, 127).unwrap().power, Some(4));
        assert!(serves(2, 61, 61).is_some() && serves(3, 71, 112).is_some());
        assert!(serves(2, 127, 34).is_none() && serves(2, 521, 521).is_none());
        assert!(serves(998244353, 3, 60).is_none());
    }
}
