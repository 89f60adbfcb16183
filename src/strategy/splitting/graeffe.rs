//! Which Graeffe steps to take, how to end, and whether that beats x^p modulo f and characters.

use crate::runtime::Natural;
use crate::strategy::tuning::graeffe::*;
use crate::strategy::tuning::{Costs, Crossovers, CHARACTER_PRIMES};
use crate::strategy::{ModulusCosts, ModulusSize, Shape};
use std::ops::Range;

/// What is known of a polynomial, and so what the other methods would have to do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Known {
    Nothing,
    /// Or its multiplicities are not wanted.
    SquareFree,
    /// It is a product of distinct linear factors.
    Split,
}

pub struct Problem<'a> {
    pub p: &'a Natural,
    pub degree: usize,
    pub is_sparse: bool,
    pub known: Known,
    pub coefficient_bytes: f64,
    /// By the length of the operands.
    pub costs: &'a dyn Fn(usize) -> Costs,
    pub crossovers: &'static Crossovers,
    pub budget: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// A prime that divides p - 1.
    pub order: usize,
    /// In a step of odd order, how often the number of conjugates in a block doubles.
    pub doublings: u32,
    pub cost: f64,
}

#[derive(Debug)]
pub struct Round {
    pub steps: Vec<Step>,
    pub ending: Ending,
    pub cost: f64,
    /// Unless this is 0, the round is first tried without a tangent, for up to this many roots.
    pub most_climbed: usize,
    /// The expected cost of all that it leads to, over `cost`.
    repeats: f64,
}

impl Round {
    /// The share of the round that is done with this many of its steps.
    pub fn share_after(&self, steps: usize) -> f64 {
        self.steps[..steps].iter().map(|step| step.cost).sum::<f64>() / self.cost
    }

    /// The share of the round that is done with this `share` of its ending.
    pub fn share_in_ending(&self, share: f64) -> f64 {
        share + (1.0 - share) * self.share_after(self.steps.len())
    }

    /// Where a climb can first tell cheaply that a polynomial of this `degree` is crowded with
    /// roots: after how many steps, and by evaluation in which subgroup.
    pub fn sample(&self, degree: usize) -> Option<(usize, Blocks)> {
        let Ending::Evaluation(Blocks { order: whole, .. }) = self.ending else { return None };
        let least_index = (SAMPLE_PARTS * whole).div_ceil(degree);
        let index = (least_index..8 * least_index).find(|index| whole % index == 0)?;
        let order = whole / index;
        // Each step that is still to come thins the roots in the subgroup by its order.
        let is_telling = |taken: usize| {
            let thinning: f64 = self.steps[taken..].iter().map(|step| step.order as f64).product();
            degree as f64 >= SAMPLED_ROOTS * index as f64 * thinning
        };
        let taken = (0..self.steps.len()).find(|&taken| is_telling(taken))?;
        Some((taken, Blocks { order, len: order, run: order, at_once: 1, crowd: usize::MAX }))
    }

    /// What follows the steps of order 2, if it has all that p - 1 allows.
    pub fn without_squarings(mut self, p: &Natural) -> Option<Round> {
        let twos = p.sub(&1.into()).trailing_zeros();
        self.steps.get(twos - 1).filter(|step| step.order == 2)?;
        self.cost -= self.steps.drain(..twos).map(|step| step.cost).sum::<f64>();
        Some(self)
    }
}

/// How roots are found in the group that the steps leave.
#[derive(Debug)]
pub enum Ending {
    Evaluation(Blocks),
    /// With the order of the group, which is odd.
    Powering(Natural),
}

/// Evaluation at all the powers of a generator, a run of them at a time.
#[derive(Debug)]
pub struct Blocks {
    pub order: usize,
    /// The terms of a polynomial modulo x^order - 1.
    pub len: usize,
    pub run: usize,
    /// As many as the memory holds.
    pub at_once: usize,
    /// From this many roots in a run on, two more blocks cost less than a tree for them.
    pub crowd: usize,
}

impl Blocks {
    pub fn count(&self) -> usize {
        self.order.div_ceil(self.run)
    }

    pub fn exponents(&self, block: usize) -> Range<usize> {
        block * self.run..self.order.min((block + 1) * self.run)
    }

    pub fn shape(&self) -> Shape {
        let cycle = self.run + self.len - 1;
        Shape { product: cycle + self.len - 1, cycle, cancels: false, terms: self.len }
    }
}

/// The bits of the `order` that are taken by steps. The rest is a shift by under half the degree.
pub fn squarings(order: &Natural, degree: usize) -> usize {
    order.bits().saturating_sub((degree.ilog2() as usize).saturating_sub(1))
}

impl Problem<'_> {
    pub fn best_round(&self) -> Option<Round> {
        let modulus = self.modulus_costs();
        let limit = match self.known {
            // Repeated factors would have made the rest cheaper, and may spoil the round.
            Known::Nothing => (HASTY_GCDS * modulus.gcd).min(self.linear_part_cost(&modulus)),
            Known::SquareFree => self.linear_part_cost(&modulus),
            Known::Split => self.splitting_cost(&modulus),
        };
        let total = |round: &Round| round.cost * round.repeats;
        let cheapest = self.rounds().into_iter().min_by(|a, b| total(a).total_cmp(&total(b)));
        cheapest.filter(|round| total(round) < limit)
    }

    /// Those that fit the budget.
    pub fn rounds(&self) -> Vec<Round> {
        let (mut primes, mut order) = (Vec::new(), self.p.sub(&1.into()));
        for prime in std::iter::once(2).chain((3..=LARGEST_STEP).step_by(2)) {
            while order.rem_word(prime) == 0 {
                order = order.div(&prime.into());
                primes.push(prime);
            }
        }
        // A large prime is dearer as a step than as a factor of the order, so those stay first.
        let (mut rounds, mut order) = (Vec::new(), order.to_u64());
        let most =
            MOST_POINTS_PER_ROOT.saturating_mul(self.degree as u64).min(usize::MAX as u64 / 2);
        while let Some(points) = order.filter(|&points| points <= most) {
            rounds.extend(self.by_evaluation(&primes, points));
            rounds.extend(self.by_climbing(&primes, points));
            order = primes.pop().filter(|&prime| prime > 2).and_then(|r| points.checked_mul(r));
        }
        rounds.extend(self.by_powering());
        rounds
    }

    /// `primes` ascend, and their product with `order` is p - 1.
    fn by_evaluation(&self, mut primes: &[u64], mut order: u64) -> Option<Round> {
        while order < POINTS_PER_ROOT * self.degree as u64 && !primes.is_empty() {
            (order, primes) = (order * primes[0], &primes[1..]);
        }
        let (order, steps) = (usize::try_from(order).ok()?, self.steps(primes)?);
        let options = BLOCK_MULTIPLES.iter().filter_map(|&multiple| self.blocks(order, multiple));
        let (blocks, cost) = options.min_by(|a, b| a.1.total_cmp(&b.1))?;
        let mut round = self.round(steps, Ending::Evaluation(blocks), cost);
        if self.known == Known::Split && !primes.is_empty() {
            // The roots that meet take further rounds.
            round.repeats = (self.degree as f64 / order as f64).exp();
        }
        Some(round)
    }

    /// Rounds with steps of order 2 alone are too cheap to risk taking them twice.
    fn by_climbing(&self, primes: &[u64], order: u64) -> Option<Round> {
        let (levels, words) = ((primes.len() + 1) as f64, self.coefficient_bytes / 8.0);
        let budget = self.budget - levels * self.degree as f64 * self.coefficient_bytes;
        let mut round = Problem { budget, ..*self }.by_evaluation(primes, order)?;
        round.steps.last().filter(|step| step.order > 2 && self.known != Known::Split)?;
        let each = levels * self.degree as f64 * WEIGHT_COST * words * words;
        round.most_climbed = 1 + (round.cost / each) as usize;
        round.repeats = 1.0 - TANGENT_SHARE * round.share_in_ending(0.0) + CROWDED_CHANCE;
        Some(round)
    }

    /// The blocks and their cost, if one fits.
    fn blocks(&self, order: usize, multiple: f64) -> Option<(Blocks, f64)> {
        let len = order.min(self.degree + 1);
        let cycle = ((multiple * len as f64) as usize).checked_next_power_of_two()?;
        let run = order.min(cycle + 1 - len);
        // Past the longest transform, a middle product is made whole, and in pieces. A word prime's
        // own roots of unity reach further.
        let twos = self.p.to_u64().map_or(0, |p| (p - 1).trailing_zeros());
        let is_long = run + len - 1 > self.crossovers.longest_transform && cycle.ilog2() > twos;
        let costs = (self.costs)((run + len).div_ceil(2));
        let words = self.coefficient_bytes / 8.0;
        let transforms = costs.product * if is_long { 2.0 } else { 2.0 / 3.0 };
        let each = transforms + WEIGHT_COST * words * words * (len + run / 4) as f64;
        let bytes = 2.0 * costs.operand_bytes + (run + 2 * len) as f64 * self.coefficient_bytes;
        // The kernel and the tables of the transform take as much as one block.
        let room = (self.budget - 6.0 * len as f64 * self.coefficient_bytes) / bytes - 1.0;
        let (at_once, crowd) = (room as usize, (2.0 * each / (TREE_POINT_COST * words)) as usize);
        let blocks =
            Blocks { order, len, run, at_once: at_once.min(MOST_BLOCKS_AT_ONCE), crowd: crowd + 1 };
        let values = blocks.count() as f64 * each;
        let tracing = match self.known {
            Known::Split => (2.0 * values).min(TREE_POINT_COST * words * self.degree as f64),
            _ => 0.0,
        };
        (at_once >= 2).then_some((blocks, each + values + tracing))
    }

    fn by_powering(&self) -> Option<Round> {
        let units = self.p.sub(&1.into());
        let (twos, order) = (units.trailing_zeros(), units.shr(units.trailing_zeros()));
        // Where roots would often meet, a round finds too few of them.
        if self.known == Known::Split || order < (8 * self.degree as u64).into() {
            return None;
        }
        let steps = self.steps(&vec![2; twos])?;
        let cost = squarings(&order, self.degree) as f64 * steps[0].cost + self.modulus_costs().gcd;
        Some(self.round(steps, Ending::Powering(order), cost))
    }

    /// None unless each fits.
    fn steps(&self, primes: &[u64]) -> Option<Vec<Step>> {
        let (n, costs) = (self.degree, (self.costs)(self.degree));
        // Sums of fractions hold four operands and two results at once.
        let bytes = |len: usize| {
            let spectra = 7.0 * (self.costs)(len.div_ceil(2)).operand_bytes;
            spectra + 6.0 * (n + len) as f64 * self.coefficient_bytes
        };
        let fits = |len: usize| bytes(len) <= self.budget;
        let cycle = (n + 1).next_power_of_two();
        let odd_step = |order: usize, doublings: u32| {
            let (block, words) = (1usize << doublings, self.coefficient_bytes / 8.0);
            let sums = order / block + (order % block).count_ones() as usize - 1;
            let longest = cycle.max(n.checked_mul(block)?);
            let cost = ODD_STEP * costs.product * (2 * (block - 1) * n + sums * cycle) as f64
                / n as f64
                + WEIGHT_COST * words * words * (order * n) as f64
                + FRESH_BYTE_COST * (bytes(longest) - bytes(cycle));
            fits(longest).then_some(Step { order, doublings, cost })
        };
        let step = |&prime: &u64| match prime as usize {
            2 => fits(n).then_some(Step {
                order: 2,
                doublings: 0,
                cost: SQUARING_STEP * costs.product,
            }),
            order => (0..order.ilog2())
                .filter_map(|doublings| odd_step(order, doublings))
                .min_by(|a, b| a.cost.total_cmp(&b.cost)),
        };
        primes.iter().map(step).collect()
    }

    fn round(&self, steps: Vec<Step>, ending: Ending, ending_cost: f64) -> Round {
        let setup = ROUND_SETUP * (self.costs)(self.degree).product;
        let cost = setup + steps.iter().map(|step| step.cost).sum::<f64>() + ending_cost;
        Round { steps, ending, cost, most_climbed: 0, repeats: 1.0 }
    }

    fn modulus_costs(&self) -> ModulusCosts {
        let (degree, is_sparse) = (self.degree, self.is_sparse);
        let bytes = degree as f64 * self.coefficient_bytes;
        let size = ModulusSize {
            degree,
            bytes,
            batch: 2,
            is_sparse,
            is_transformed: true,
            has_direct_forms: false,
        };
        ModulusCosts::new(size, (self.costs)(degree), self.crossovers)
    }

    /// A power of x, or of x + c, whose first squares need no reduction.
    fn power_cost(&self, modulus: &ModulusCosts) -> f64 {
        self.p.bits().saturating_sub(self.degree.ilog2() as usize) as f64 * modulus.square
    }

    fn linear_part_cost(&self, modulus: &ModulusCosts) -> f64 {
        self.power_cost(modulus) + modulus.gcd
    }

    /// Each power splits as many ways as p - 1 has small factors.
    fn splitting_cost(&self, modulus: &ModulusCosts) -> f64 {
        let smooth = CHARACTER_PRIMES.iter().map(|&prime: &u64| {
            self.p.sub(&1.into()).remove(&prime.into()).0 as f64 * (prime as f64).log2()
        });
        let bits = (2.0 * self.degree as f64).log2();
        let powers = (bits / smooth.sum::<f64>()).max(1.0);
        let leaves = LEAF_COST * self.p.bits() as f64 * self.degree as f64;
        powers * self.power_cost(modulus) + SPLITTING_GCDS * bits * modulus.gcd + leaves
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::strategy::tuning::{MEASURED, RESIDUE_SHARES};

    const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

    /// The product of the orders of the steps, and whether evaluation follows them.
    fn chosen(p: u64, degree: usize, known: Known, budget: f64) -> Option<(u64, bool)> {
        let costs = &|len: usize| Costs {
            product: 20.0 * len as f64,
            square: 14.0 * len as f64,
            multiply_add: 0.1,
            entry_bytes: 8.0,
            shares: RESIDUE_SHARES,
            operand_bytes: 16.0 * len as f64,
        };
        let (p, is_sparse, coefficient_bytes, crossovers) = (&p.into(), false, 8.0, &MEASURED);
        let problem =
            Problem { p, degree, is_sparse, known, coefficient_bytes, costs, crossovers, budget };
        problem.best_round().map(|Round { steps, ending, .. }| {
            let order = steps.iter().map(|step| step.order as u64).product();
            (order, matches!(ending, Ending::Evaluation(_)))
        })
    }

    #[test]
    fn a_round_follows_the_factors_of_the_order_the_degree_and_the_budget() {
        assert_eq!(chosen(998_244_353, 1000, Known::Split, 1e9), Some((1 << 18, true)));
        assert_eq!(chosen(1009, 1000, Known::Nothing, 1e9), Some((1, true)));
        assert_eq!(chosen(1_000_000_007, 1000, Known::Split, 1e9), None);
        assert_eq!(chosen(1_000_000_007, 1000, Known::SquareFree, 1e9), Some((2, false)));
        assert_eq!(chosen(GOLDILOCKS, 1000, Known::SquareFree, 1e9), Some((1 << 32, false)));
        assert_eq!(chosen(GOLDILOCKS, 400_000, Known::Nothing, 1e9), Some((255 << 32, true)));
        assert_eq!(chosen(GOLDILOCKS, 400_000, Known::SquareFree, 6.5e7), Some((1 << 32, false)));
        assert_eq!(chosen(GOLDILOCKS, 400_000, Known::Nothing, 1e7), None);
    }
}
