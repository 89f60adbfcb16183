//! Primality: exact below 2^64, and by the Baillie-PSW test above.

use super::{baillie_psw, stein, word, WordPrime};
use crate::runtime::Natural;

pub fn is_prime(n: &Natural) -> bool {
    match n.to_u64() {
        Some(word) => WordPrime::checked(word).is_some(),
        None => baillie_psw::passes(n),
    }
}

/// The Jacobi symbol (a / n), for odd n.
pub fn jacobi(a: &Natural, n: &Natural) -> i8 {
    match n.to_u64() {
        Some(n) => word::jacobi(a.rem_word(n), n),
        None => stein::jacobi(&a.rem(n).to_words(), &n.to_words()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_trial_division(n: u64) -> bool {
        n > 1 && (2..).take_while(|d| d * d <= n).all(|d| n % d != 0)
    }

    #[test]
    fn words_agree_with_trial_division() {
        for n in (0..70_000).chain((1 << 32) - 500..(1 << 32) + 500) {
            assert_eq!(is_prime(&n.into()), by_trial_division(n), "{n}");
        }
    }

    #[test]
    #[ignore = "takes a minute"]
    fn every_odd_number_below_2_to_the_30_agrees_with_a_sieve() {
        let mut composite = vec![false; 1 << 29];
        for i in 1..composite.len() {
            let n = 2 * i + 1;
            assert_eq!(WordPrime::checked(n as u64).is_none(), composite[i], "{n}");
            if !composite[i] {
                composite.iter_mut().skip(n * n / 2).step_by(n).for_each(|mark| *mark = true);
            }
        }
    }

    #[test]
    fn strong_pseudoprimes_are_refused() {
        let words = [
            3277,
            25326001,
            840749761,
            161304001,
            960946321,
            1157839381,
            3215031751,
            4759123141,
            341550071728321,
            3825123056546413051,
            u64::MAX,
        ];
        assert!(words.into_iter().all(|n| !is_prime(&n.into())));
        assert!(!is_prime(&Natural::from(u64::MAX - 58).pow(2)));
    }

    #[test]
    fn mersenne_primes_are_found() {
        let exponents = (2..1300).filter(|&e| is_prime(&Natural::from(1).shl(e).sub(&1.into())));
        assert_eq!(
            exponents.collect::<Vec<_>>(),
            [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279]
        );
    }
}
