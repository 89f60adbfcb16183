//! Plans for polynomials over the integers. They show in `splitfield factor --over Q --time`.

use super::tuning::{Crossovers, Settings};
use crate::runtime::parallel::Work;

/// The digits of a column that one reduction takes in, for as long as its doubles suffice.
pub const FED_BITS: usize = 26;
/// So many useless columns in a row make the precision double, and this number with it.
pub const FIRST_PATIENCE: usize = 16;
/// Capelli's test gives up after this many primes, or this many factors modulo them.
pub const CAPELLI_PRIMES: usize = 8;
pub const CAPELLI_FACTORS: usize = 12;
/// The most primes whose degrees are compared.
const MOST_PRIMES: usize = 24;

/// What is known after factoring a polynomial modulo some `primes`.
#[derive(Clone, Copy)]
pub struct Survey {
    pub degree: usize,
    /// Of the largest coefficient.
    pub bits: usize,
    pub primes: usize,
    pub fewest_factors: usize,
}

/// Another prime may have fewer factors, or prove that there are none over the integers. The primes
/// get a share of the time that the best so far would take.
pub fn tries_another_prime(survey: Survey) -> bool {
    let (n, r) = (survey.degree as f64, survey.fewest_factors as f64);
    let scan = 4e3 + 200.0 * n.powf(1.5) + n * survey.bits as f64 / 16.0;
    let lifting = 2.0 * n * survey.bits as f64 * r.log2();
    let lattice = 40.0 * r.powi(3);
    survey.primes < MOST_PRIMES && survey.primes as f64 * scan < (lifting + lattice) / 4.0
}

/// The precision at which the lattice starts, given the bits of its least bound.
pub fn first_lattice_bits(bound: usize, factors: usize) -> usize {
    bound + least_column_bits(factors) + 8 + factors
}

/// Whether lifting starts again with these `groups` for its `factors`, since they need more precision.
/// They are cheaper to lift, and the longest of them needs none.
pub fn restarts_with(groups: usize, factors: usize) -> bool {
    2 * groups <= factors
}

/// What to feed once doubles have failed on these `bits`. None if fewer would not help.
pub fn fewer_fed_bits(bits: usize) -> Option<usize> {
    (bits > 2).then_some(2 * bits / 3)
}

/// A column that has fewer digits than this is not worth its place.
pub fn least_column_bits(factors: usize) -> usize {
    2 * factors.ilog2() as usize + 12
}

/// For a quotient and a divisor of these lengths.
pub fn divides_classically(quotient: usize, divisor: usize, crossovers: &Crossovers) -> bool {
    quotient.min(divisor) < 3 * crossovers.kronecker
}

/// For a product of `len` terms of these `bits`: its digits, their transforms, and itself.
pub fn integer_product_bytes(len: usize, bits: usize) -> f64 {
    len as f64 * (48.0 + 2.5 * bits as f64)
}

/// For a step that lifts these `factors` of a polynomial of `len` terms to these `bits`.
pub fn lifting_bytes(len: usize, factors: usize, bits: usize) -> f64 {
    (24 + 2 * factors.ilog2()) as f64 * len as f64 * (8 + bits / 8) as f64
}

pub fn lattice_bytes(items: usize, columns: usize) -> f64 {
    8.0 * items as f64 * (6 * items + 4 * columns) as f64
}

/// Each coefficient has the size of a determinant.
pub fn exact_lattice_bytes(rows: usize) -> f64 {
    (rows as f64).powi(2) * (64 + 2 * rows) as f64
}

/// The highest degree that a range of primes takes in lanes. The traces there cost n^3.5.
pub const SWEPT_DEGREE: usize = 64;

/// With coefficients of more `bits`, their residues take most of the time.
pub fn sweeps_in_lanes(degree: usize, bits: usize) -> bool {
    (2..=SWEPT_DEGREE).contains(&degree) && degree * bits <= 1 << 16
}

/// How a range of primes is cut into blocks, and those into tasks.
#[derive(Clone, Copy, Debug)]
pub struct SweepPlan {
    degree: f64,
    /// Nanoseconds for one prime, roughly.
    each: f64,
}

impl SweepPlan {
    /// A task takes about this many nanoseconds, and a thread gets this many tasks in a block.
    const TASK: f64 = 5e5;
    const TASKS: usize = 8;

    pub fn new(degree: usize, bits: usize) -> SweepPlan {
        let (n, speed) = (degree as f64, if sweeps_in_lanes(degree, bits) { 20.0 } else { 200.0 });
        SweepPlan { degree: n, each: 200.0 + speed * n * n + n * bits as f64 / 32.0 }
    }

    /// The primes of a task. They fill the widest lanes, unless each takes long.
    pub fn task_len(self) -> usize {
        let len = (Self::TASK / self.each) as usize + 1;
        if self.degree <= SWEPT_DEGREE as f64 {
            len.next_multiple_of(32)
        } else {
            len
        }
    }

    /// The least memory: the sieve.
    pub fn bytes(self) -> f64 {
        6e6
    }

    /// The work of a block, and its primes. Their factors and the lanes' matrices fit the `budget`.
    pub fn block(self, settings: Settings, budget: f64) -> (Work, usize) {
        let work = settings.work(Self::TASKS as f64 * Self::TASK);
        let lanes = 2048.0 * self.degree.min(SWEPT_DEGREE as f64).powi(2);
        let task_bytes = self.task_len() as f64 * (512.0 + 64.0 * self.degree) + lanes;
        let tasks = (Self::TASKS * work.threads()).min((budget / task_bytes) as usize).max(1);
        (work, tasks * self.task_len())
    }
}
