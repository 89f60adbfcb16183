//! The values of an integer polynomial in several variables at many points.
//!
//! They are found modulo the first primes, and joined by Chinese remaindering. Modulo a small prime
//! the polynomial is tabled at every point there is, and the wanted values are looked up. A prime
//! whose table would be too large takes a second round: its residues are integers again, with much
//! smaller values, and so need smaller primes.

use crate::numbers::prime_divisors;
use crate::runtime::{parallel, Context, Natural, Result};
use crate::simd::{dispatch, zeroed_words};
use crate::strategy::kedlaya_umans::Grid;
use crate::strategy::tuning::Settings;

/// Residues modulo one prime: a row for each variable, with an entry for each point.
type Coordinates = Vec<Vec<u32>>;

pub struct Points {
    grid: Grid,
    settings: Settings,
    count: usize,
    first: Basis,
    second: Basis,
    /// For each prime of the first round.
    coordinates: Vec<Coordinates>,
}

impl Points {
    /// `coordinates` has a row for each variable. No value will have more than `bits`.
    pub fn new(
        grid: Grid,
        coordinates: Vec<Vec<Natural>>,
        bits: usize,
        settings: Settings,
        context: &Context,
    ) -> Result<Points> {
        let (first, count) = (Basis::new(bits, context)?, coordinates[0].len());
        let largest = f64::from(first.primes[first.primes.len() - 1]);
        let second = Basis::new(grid.value_bits(largest.log2()).ceil() as usize, context)?;
        let reduced = |&prime: &u32| {
            context.check().map(|()| coordinates.iter().map(|row| residues(row, prime)).collect())
        };
        let coordinates = first.primes.iter().map(reduced).collect::<Result<_>>()?;
        Ok(Points { grid, settings, count, first, second, coordinates })
    }

    /// What `finish` makes of each value. The first variable runs fastest in `coefficients`.
    pub fn values<T: Send>(
        &self,
        coefficients: &[Natural],
        finish: impl Fn(Natural) -> T + Sync,
        context: &Context,
    ) -> Result<Vec<T>> {
        let Basis { primes, product, cofactors, inverses } = &self.first;
        let work = self.settings.work(20.0 * self.count as f64 * primes.len() as f64);
        let rows = parallel::try_map(work, primes.len(), |i| {
            self.modulo(
                primes[i],
                &residues(coefficients, primes[i]),
                &self.coordinates[i],
                context,
            )
        })?;
        parallel::try_map(work, self.count, |point| {
            context.check()?;
            let term = |i: usize| {
                let weight = u64::from(rows[i][point]) * inverses[i] % u64::from(primes[i]);
                cofactors[i].mul(&weight.into())
            };
            let sum = (0..primes.len()).fold(Natural::default(), |sum, i| sum.add(&term(i)));
            Ok(finish(sum.rem(product)))
        })
    }

    /// The values modulo a `prime` of the first round.
    fn modulo(
        &self,
        prime: u32,
        coefficients: &[u32],
        coordinates: &Coordinates,
        context: &Context,
    ) -> Result<Vec<u32>> {
        let Basis { primes, product, cofactors, inverses } = &self.second;
        let cost = |prime: &u32| self.grid.table_cost(f64::from(*prime), self.count as f64);
        if cost(&prime) <= primes.iter().map(cost).sum() {
            return self.looked_up(prime, coefficients, coordinates, context);
        }
        // A value is the sum of w P / r over the primes r, less P times the whole part of the sum of
        // the w / r. The fractional part is below one half, so rounding errors cannot hide which.
        let (prime, mut sums) = (u64::from(prime), vec![(0, 0.25); self.count]);
        for (i, &small) in primes.iter().enumerate() {
            let values = self.looked_up(small, coefficients, coordinates, context)?;
            let cofactor = cofactors[i].rem_word(prime);
            for ((sum, fraction), value) in sums.iter_mut().zip(values) {
                let weight = u64::from(value) * inverses[i] % u64::from(small);
                *sum += weight * cofactor;
                *fraction += weight as f64 / f64::from(small);
            }
        }
        let negated = prime - product.rem_word(prime);
        let value =
            |(sum, fraction): (u64, f64)| ((sum + fraction as u64 * negated) % prime) as u32;
        Ok(sums.into_iter().map(value).collect())
    }

    fn looked_up(
        &self,
        prime: u32,
        coefficients: &[u32],
        coordinates: &Coordinates,
        context: &Context,
    ) -> Result<Vec<u32>> {
        let table = self.table(prime, coefficients, context)?;
        let place = |point: usize| {
            let digits = coordinates.iter().rev().map(|row| (row[point] % prime) as usize);
            digits.fold(0, |place, digit| place * prime as usize + digit)
        };
        Ok((0..self.count).map(|point| (table[place(point)] % u64::from(prime)) as u32).collect())
    }

    /// The values at all points modulo `prime`, not reduced. Each pass evaluates the slowest variable
    /// at every residue, and makes that the fastest index.
    fn table(&self, prime: u32, coefficients: &[u32], context: &Context) -> Result<Vec<u64>> {
        let (side, len, modulus) = (self.grid.side, prime as usize, u64::from(prime));
        let mut powers = vec![1u32; side * len];
        for i in len..side * len {
            powers[i] = (u64::from(powers[i - len]) * (i % len) as u64 % modulus) as u32;
        }
        let mut table: Vec<u64> = coefficients.iter().map(|&c| c.into()).collect();
        table.resize(self.grid.terms(), 0);
        for _ in 0..self.grid.variables {
            let others = table.len() / side;
            let mut next = zeroed_words::<u64>(others * len);
            for (other, values) in next.chunks_exact_mut(len).enumerate() {
                if other % 256 == 0 {
                    context.check()?;
                }
                let weights = table[other..].iter().step_by(others).map(|c| (c % modulus) as u32);
                dispatch!(self.settings.backend, _l => for (c, row) in weights.zip(powers.chunks(len)) {
                    for (value, &power) in values.iter_mut().zip(row) {
                        *value += u64::from(c) * u64::from(power);
                    }
                });
            }
            table = next;
        }
        Ok(table)
    }
}

fn residues(integers: &[Natural], prime: u32) -> Vec<u32> {
    integers.iter().map(|integer| integer.rem_word(prime.into()) as u32).collect()
}

/// The first primes, as many as make a product P past twice any number of some bits.
struct Basis {
    primes: Vec<u32>,
    product: Natural,
    /// P / r for each prime r, and its inverse modulo r.
    cofactors: Vec<Natural>,
    inverses: Vec<u64>,
}

impl Basis {
    fn new(bits: usize, context: &Context) -> Result<Basis> {
        let (mut primes, mut product) = (Vec::new(), Natural::from(1));
        let mut candidates = (2..).filter(|&n: &usize| prime_divisors(n) == [n]);
        while let Some(prime) = candidates.next().filter(|_| product.bits() < bits + 2) {
            context.check()?;
            product = product.mul(&(prime as u64).into());
            primes.push(prime as u32);
        }
        let (mut cofactors, mut inverses) = (Vec::new(), Vec::new());
        for prime in primes.iter().map(|&prime| Natural::from(u64::from(prime))) {
            context.check()?;
            let cofactor = product.div(&prime);
            let inverse = cofactor.rem(&prime).inverse_mod(&prime).and_then(|a| a.to_u64());
            inverses.push(inverse.expect("the primes are distinct"));
            cofactors.push(cofactor);
        }
        Ok(Basis { primes, product, cofactors, inverses })
    }
}
