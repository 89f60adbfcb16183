//! The primes 2^n - 1 up to the limit on integers. Proving the longest would take days.

use crate::runtime::Natural;

/// The usual tests prove those below 12,000. All agree with SymPy's table.
const EXPONENTS: [usize; 37] = [
    2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279, 2203, 2281, 3217, 4253, 4423,
    9689, 9941, 11213, 19937, 21701, 23209, 44497, 86243, 110503, 132049, 216091, 756839, 859433,
    1257787, 1398269, 2976221, 3021377,
];

pub fn is_mersenne_prime(n: &Natural) -> bool {
    EXPONENTS.contains(&n.bits()) && n.add(&1.into()).bits() > n.bits()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::primes_up_to;

    /// For an odd prime `n`.
    fn passes_lucas_lehmer(n: usize) -> bool {
        let number = Natural::from(1).shl(n).sub(&1.into());
        let folded = |a: Natural| a.sub(&a.shr(n).mul(&number));
        let next = |s: Natural, _| {
            let square = s.mul(&s).add(&number).sub(&2.into());
            square.shr(n).add(&square.sub(&square.shr(n).shl(n)))
        };
        (2..n).fold(4.into(), |s, i| folded(next(s, i))).rem(&number).is_zero()
    }

    #[test]
    fn the_table_agrees_with_lucas_and_lehmer() {
        for n in primes_up_to(700).into_iter().skip(1) {
            let number = Natural::from(1).shl(n).sub(&1.into());
            assert_eq!(is_mersenne_prime(&number), passes_lucas_lehmer(n), "{n}");
            assert!(!is_mersenne_prime(&number.sub(&2.into())));
        }
        assert!(EXPONENTS
            .into_iter()
            .filter(|n| (700..12_000).contains(n))
            .all(passes_lucas_lehmer));
    }

    #[test]
    #[ignore = "takes minutes"]
    fn longer_entries_pass_too() {
        assert!(EXPONENTS
            .into_iter()
            .filter(|n| (12_000..250_000).contains(n))
            .all(passes_lucas_lehmer));
    }
}
