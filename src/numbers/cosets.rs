//! The units modulo n: their number, the order of one, and the orbits of multiplying by it.

use super::{divisors, prime_divisors, WordPrime};
use crate::runtime::{interrupt, Natural};

/// Euler's function.
pub fn totient(n: usize) -> usize {
    prime_divisors(n).into_iter().fold(n, |count, prime| count / prime * (prime - 1))
}

/// Every n whose totient is `count`, in no order.
pub fn inverse_totients(count: usize) -> Vec<usize> {
    let is_prime = |&p: &usize| WordPrime::checked(p as u64).is_some();
    // Each is an n so far, and the part of `count` that its primes leave.
    let mut partial = vec![(1usize, count)];
    for prime in divisors(count).map(|d| d + 1).filter(is_prime) {
        for i in 0..partial.len() {
            let ((mut n, mut left), mut share) = (partial[i], prime - 1);
            while left % share == 0 {
                (n, left, share) = (n * prime, left / share, prime);
                partial.push((n, left));
            }
        }
    }
    partial.into_iter().filter(|&(_, left)| left == 1).map(|(n, _)| n).collect()
}

/// A unit modulo `n`, which is below 2^32.
#[derive(Clone, Copy)]
pub struct Unit {
    pub value: usize,
    pub n: usize,
}

impl Unit {
    /// `value` is prime to `n`.
    pub fn new(value: &Natural, n: usize) -> Unit {
        Unit { value: value.rem_word(n as u64) as usize, n }
    }

    pub fn times(self, a: usize) -> usize {
        (self.value as u64 * a as u64 % self.n as u64) as usize
    }

    pub fn power(self, exponent: usize) -> usize {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(1 % self.n, |power, bit| {
            let square = Unit { value: power, ..self }.times(power);
            if exponent >> bit & 1 == 1 {
                self.times(square)
            } else {
                square
            }
        })
    }

    pub fn order(self) -> usize {
        let mut order = totient(self.n);
        for prime in prime_divisors(order) {
            while order % prime == 0 && self.power(order / prime) == 1 {
                order /= prime;
            }
        }
        order
    }

    /// a, a times the unit, and so on until it returns.
    pub fn orbit(self, a: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(a), move |&b| Some(self.times(b)).filter(|&next| next != a))
    }

    pub fn cosets(self) -> Cosets {
        let (mut leaders, mut places) = (Vec::new(), vec![u32::MAX; self.n]);
        for a in 0..self.n {
            if places[a] == u32::MAX {
                for b in self.orbit(a) {
                    interrupt::poll(1);
                    places[b] = leaders.len() as u32;
                }
                leaders.push(a);
            }
        }
        Cosets { leaders, places }
    }
}

/// The orbits of a unit.
pub struct Cosets {
    /// The least member of each, ascending.
    pub leaders: Vec<usize>,
    places: Vec<u32>,
}

impl Cosets {
    /// Where the leader of `a` stands.
    pub fn place(&self, a: usize) -> usize {
        self.places[a] as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::gcd;

    #[test]
    fn totients_and_their_inverses_agree_with_counting() {
        let counts: Vec<usize> =
            (0..1100).map(|n| (1..=n).filter(|&a| gcd(a, n) == 1).count()).collect();
        assert!((1..1100).all(|n| totient(n) == counts[n]));
        for count in 1..200 {
            let mut found = inverse_totients(count);
            found.sort_unstable();
            assert!(found.into_iter().eq((1..1100).filter(|&n| counts[n] == count)), "{count}");
        }
    }

    #[test]
    fn the_order_is_the_length_of_the_orbit_of_one() {
        for n in 1..200 {
            for value in (0..n).filter(|&value| gcd(value, n) == 1) {
                let unit = Unit { value, n };
                assert_eq!(unit.order(), unit.orbit(1 % n).count());
            }
        }
    }
}
