//! Small primes, divisors of sizes, and perfect powers.

use super::WordPrime;
use crate::runtime::{interrupt, Natural};

/// In ascending order, by trial division.
pub fn prime_divisors(mut n: usize) -> Vec<usize> {
    let (mut primes, mut candidate) = (Vec::new(), 2);
    while candidate * candidate <= n {
        if n % candidate == 0 {
            primes.push(candidate);
            while n % candidate == 0 {
                n /= candidate;
            }
        }
        candidate += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}

/// All of them, in no order.
pub fn divisors(n: usize) -> impl Iterator<Item = usize> {
    let small = (1..).take_while(move |&d| d <= n / d).filter(move |d| n % d == 0);
    small.flat_map(move |d| std::iter::once(d).chain((d != n / d).then(|| n / d)))
}

/// The square-free divisors d of n, with whether the Mobius function is negative at d.
pub fn mobius_divisors(n: usize) -> Vec<(usize, bool)> {
    prime_divisors(n).into_iter().fold(vec![(1, false)], |divisors, prime| {
        divisors
            .into_iter()
            .flat_map(|(d, negative)| [(d, negative), (d * prime, !negative)])
            .collect()
    })
}

pub fn gcd(a: usize, b: usize) -> usize {
    if b == 0 {
        a
    } else {
        gcd(b, a % b)
    }
}

/// In ascending order, by the sieve of Eratosthenes. `bound` is at least 2.
pub fn primes_up_to(bound: usize) -> Vec<usize> {
    let (mut primes, mut is_composite) = (vec![2], vec![false; bound / 2 + 1]);
    for odd in (3..=bound).step_by(2) {
        if !is_composite[odd / 2] {
            primes.push(odd);
            for multiple in (odd.saturating_mul(odd)..=bound).step_by(2 * odd) {
                is_composite[multiple / 2] = true;
            }
        }
    }
    primes
}

/// The least base of which `n` is a power, and the exponent.
pub fn as_perfect_power(mut n: Natural) -> (Natural, usize) {
    let mut exponent = 1;
    for prime in primes_up_to(n.bits().max(2)) {
        while prime < n.bits() && may_be_power(&n, prime) {
            match n.root(prime) {
                root if root.pow(prime) == n => (n, exponent) = (root, exponent * prime),
                _ => break,
            }
        }
    }
    (n, exponent)
}

/// Whether `n` has a root of this degree modulo a few primes. That is far quicker than a root.
fn may_be_power(n: &Natural, degree: usize) -> bool {
    interrupt::poll(n.bits() / 16);
    let fields =
        (1..).filter_map(|k| Some((2 * k, WordPrime::checked(2 * k * degree as u64 + 1)?)));
    fields.take(3).all(|(index, field)| {
        [0, field.one].contains(&field.pow(field.encode(n.rem_word(field.p)), index))
    })
}
