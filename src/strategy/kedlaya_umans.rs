//! The number of variables in Kedlaya and Umans's composition, and what follows from it, by counts
//! of operations. The constants show in `splitfield bench --algorithm kedlaya-umans`.

use super::Estimate;
use crate::runtime::{parallel, Natural};
use std::f64::consts::LN_2;

/// With more variables, no machine holds a table.
const MOST_VARIABLES: u32 = 6;

/// Nanoseconds for a multiply-add in a table, and for a point's share of one pass through the tree.
const MULTIPLY_ADD_COST: f64 = 0.15;
const COORDINATE_COST: f64 = 2000.0;

/// The exponents of a polynomial in several variables: each is below `side`.
#[derive(Clone, Copy)]
pub struct Grid {
    pub variables: u32,
    pub side: usize,
}

impl Grid {
    pub fn terms(self) -> usize {
        self.side.pow(self.variables)
    }

    /// The most factors in a term: its coefficient, and the variables.
    pub fn factors(self) -> usize {
        self.variables as usize * (self.side - 1) + 1
    }

    /// A bound on the bits of a value, where coefficients and coordinates are at most 2^`bits`.
    pub fn value_bits(self, bits: f64) -> f64 {
        (self.terms() as f64).log2() + self.factors() as f64 * bits + 1.0
    }

    /// The multiply-adds in a table of all values modulo a prime, and in reading it at `points`.
    pub fn table_cost(self, prime: f64, points: f64) -> f64 {
        prime.powi(self.variables as i32) * self.side as f64 + 100.0 * points
    }
}

#[derive(Clone, Copy)]
pub struct Sizes {
    pub grid: Grid,
    pub points: u64,
    /// The degree of the least extension that has as many elements.
    pub extension: usize,
    /// The bits of p, and the degree of that extension over GF(p).
    digit_bits: f64,
    digits: f64,
}

/// About the largest of the first primes whose product has these `bits`, and their number.
fn primes(bits: f64) -> (f64, f64) {
    let largest = 1.1 * LN_2 * bits + 16.0;
    (largest, 1.2 * largest / largest.ln())
}

impl Sizes {
    /// For a modulus of this `degree` over GF(p^k).
    pub fn new((p, k): (&Natural, usize), degree: usize, variables: u32) -> Sizes {
        let side = (2..).find(|side: &usize| side.pow(variables) >= degree).unwrap_or(degree);
        let grid = Grid { variables, side };
        let points = (grid.factors() as u64 - 1) * (degree as u64 - 1) + 1;
        let extension = (1..).find(|&e| p.pow(k * e) >= points.into()).unwrap_or(1);
        Sizes {
            grid,
            points,
            extension,
            digit_bits: p.bits() as f64,
            digits: (k * extension) as f64,
        }
    }

    pub fn cheapest((p, k): (&Natural, usize), degree: usize) -> Sizes {
        let options = (2..=MOST_VARIABLES).map(|variables| Sizes::new((p, k), degree, variables));
        options.min_by(|a, b| a.cost().total_cmp(&b.cost())).expect("there are options")
    }

    /// Of a lifted coordinate, and of a value.
    fn bits(self) -> (f64, f64) {
        let (k, bits) = (self.digits, self.digit_bits);
        let digit = self.grid.value_bits(k.log2() + bits);
        (digit * (k - 1.0) + bits, digit * ((k - 1.0) * self.grid.factors() as f64 + 1.0))
    }

    /// The largest prime that gets a table, and the cost of the values modulo one of the first round.
    fn tables(self, largest: f64) -> (f64, f64) {
        let (inner, count) = primes(self.grid.value_bits(largest.log2()));
        let cost = |prime: f64| self.grid.table_cost(prime, self.points as f64);
        let tabled = largest.min(inner * count.powf(1.0 / f64::from(self.grid.variables)));
        (tabled, cost(largest).min(count * cost(0.7 * inner)))
    }

    fn cost(self) -> f64 {
        let (largest, count) = primes(self.bits().1);
        count * self.tables(largest).1
    }

    pub fn estimate(self) -> Estimate {
        let setup = self.points as f64 * f64::from(self.grid.variables) * COORDINATE_COST;
        Estimate { setup, each: setup + MULTIPLY_ADD_COST * self.cost() }
    }

    /// For the set-up, and for a composition on each thread.
    pub fn bytes(self, tree_bytes: impl Fn(usize) -> f64) -> f64 {
        let (points, variables) = (self.points as f64, f64::from(self.grid.variables));
        let (coordinate_bits, value_bits) = self.bits();
        let (largest, count) = primes(value_bits);
        let tree = tree_bytes(points.min(1e8) as usize) * (points / 1e8).max(1.0);
        let tree = 2.0 * self.extension as f64 * tree;
        let coordinates = points * variables * (32.0 + coordinate_bits / 8.0 + 4.0 * count);
        let table = 12.0 * self.tables(largest).0.powf(variables);
        let each = table + points * (4.0 * count + 64.0);
        tree + coordinates + count * value_bits / 8.0 + parallel::threads() as f64 * each
    }
}
