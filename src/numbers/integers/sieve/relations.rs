//! Collects relations, pairs those that share a large prime, and multiplies them to squares.

use super::kernel;
use crate::runtime::{interrupt, Natural, Random};
use crate::simd::Backend;
use std::collections::hash_map::{Entry, HashMap};
use std::collections::HashSet;

/// The rows of the factors -1 and 2, and that of the first prime of the base.
const SIGN: u32 = 0;
const TWO: u32 = 1;
const FIRST_ODD: u32 = 2;

/// Modulo n, y^2 is the product of the factors and of `large`; or, once paired, of its square.
pub struct Relation {
    y: Natural,
    /// The row of each, as often as it divides.
    factors: Vec<u32>,
    pub large: u64,
}

impl Relation {
    pub fn new(y: Natural, is_negative: bool, twos: usize) -> Relation {
        let mut factors = Vec::with_capacity(32);
        factors.extend(std::iter::repeat_n(TWO, twos).chain(is_negative.then_some(SIGN)));
        Relation { y, factors, large: 1 }
    }

    /// Multiplies by the prime of the base that has this index.
    pub fn push(&mut self, index: usize) {
        self.factors.push(FIRST_ODD + index as u32);
    }
}

pub struct Relations<'a> {
    n: &'a Natural,
    paired: Vec<Relation>,
    /// The first relation with each large prime.
    single: HashMap<u64, Relation>,
    /// Two families may find the same y, whose square would tell nothing.
    seen: HashSet<Natural>,
}

impl<'a> Relations<'a> {
    /// The memory for a base of this many primes: the matrix, and some twelve relations for each.
    pub fn bytes(primes: usize) -> f64 {
        primes as f64 * (primes as f64 / 8.0 + 12.0 * 400.0)
    }

    pub fn new(n: &'a Natural) -> Relations<'a> {
        Relations { n, paired: Vec::new(), single: HashMap::new(), seen: HashSet::new() }
    }

    pub fn len(&self) -> usize {
        self.paired.len()
    }

    pub fn insert(&mut self, mut relation: Relation) {
        if !self.seen.insert(relation.y.clone()) {
            return;
        }
        match self.single.entry(relation.large) {
            _ if relation.large == 1 => self.paired.push(relation),
            Entry::Occupied(first) => {
                relation.y = relation.y.mul(&first.get().y).rem(self.n);
                relation.factors.extend(&first.get().factors);
                self.paired.push(relation);
            }
            Entry::Vacant(place) => drop(place.insert(relation)),
        }
    }

    /// A proper divisor of n, unless each square that is tried fails to give one.
    pub fn divisor(
        &self,
        primes: &[u32],
        backend: Backend,
        random: &mut Random,
    ) -> Option<Natural> {
        let values: Vec<u32> = [1, 2].iter().chain(primes).copied().collect();
        let columns: Vec<&[u32]> = self.paired.iter().map(|each| &each.factors[..]).collect();
        let choices = kernel::vectors(&columns, values.len(), backend, random);
        let divisor = |vector: u32| {
            let chosen = self.paired.iter().zip(&choices).filter(|pair| pair.1 >> vector & 1 == 1);
            let [x, y] = self.square_roots(chosen.map(|pair| pair.0), &values);
            self.n.gcd(&x.add(&y))
        };
        (0..u64::BITS).map(divisor).find(|divisor| !divisor.is_one() && divisor != self.n)
    }

    /// Two roots of the product of `chosen`, in which each factor occurs an even number of times.
    fn square_roots<'r>(
        &self,
        chosen: impl Iterator<Item = &'r Relation>,
        values: &[u32],
    ) -> [Natural; 2] {
        let (mut x, mut y) = (Natural::from(1), Natural::from(1));
        let mut is_odd = vec![false; values.len()];
        for relation in chosen {
            interrupt::poll(relation.factors.len());
            x = x.mul(&relation.y).rem(self.n);
            for row in relation.factors.iter().map(|&row| row as usize) {
                if is_odd[row] {
                    y = y.mul(&u64::from(values[row]).into());
                }
                is_odd[row] ^= true;
            }
            y = y.mul(&relation.large.into()).rem(self.n);
        }
        [x, y]
    }
}
