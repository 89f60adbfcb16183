//! Montgomery arithmetic modulo one word: a value a is held as a 2^64 mod p.

mod miller_rabin;
mod sqrt;

pub use sqrt::jacobi;

use super::limbs::word_inverse;
use std::hint::select_unpredictable as select;

/// An odd modulus, or 2. For 2 the values are held as they are, and reduction keeps the lowest bit.
#[derive(Clone, Copy, Debug)]
pub struct WordPrime {
    pub p: u64,
    /// 1 / p modulo 2^64, or 2^63 for p = 2.
    pub inverse: u64,
    pub one: u64,
    /// 2^128 mod p.
    one_squared: u64,
}

impl WordPrime {
    #[inline]
    pub fn new(p: u64) -> WordPrime {
        if p == 2 {
            return WordPrime { p, inverse: 1 << 63, one: 1, one_squared: 1 };
        }
        let one = p.wrapping_neg() % p;
        let one_squared = match one.checked_mul(one) {
            Some(square) => square % p,
            None => (u128::from(one).pow(2) % u128::from(p)) as u64,
        };
        WordPrime { p, inverse: word_inverse(p), one, one_squared }
    }

    /// `value` / 2^64, for a value below 2^64 p.
    #[inline(always)]
    pub fn reduce(self, value: u128) -> u64 {
        let multiple = u128::from((value as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        self.sub((value >> 64) as u64, (multiple >> 64) as u64)
    }

    /// a + b modulo 2^64 p, for both below that.
    #[inline(always)]
    pub fn add_wide(self, a: u128, b: u128) -> u128 {
        let (low, carry) = (a as u64).overflowing_add(b as u64);
        u128::from(self.add((a >> 64) as u64, (b >> 64) as u64 + u64::from(carry))) << 64
            | u128::from(low)
    }

    /// (`sum` + 2^128 `carries`) / 2^64.
    #[inline(always)]
    pub fn reduce_sum(self, sum: u128, carries: u64) -> u64 {
        // `one` is at most 2^63 and below p, so this fits, and its upper word is below 2p.
        let folded = u128::from(sum as u64)
            + (sum >> 64) * u128::from(self.one)
            + u128::from(carries) * u128::from(self.one_squared);
        let high = (folded >> 64) as u64;
        self.reduce(
            u128::from(high.min(high.wrapping_sub(self.p))) << 64 | u128::from(folded as u64),
        )
    }

    /// The sum of the products of the pairs, with one reduction.
    #[inline(always)]
    pub fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (mut sum, mut carries) = (0u128, 0u64);
        for (a, b) in pairs {
            let (total, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries) = (total, carries + u64::from(carry));
        }
        self.reduce_sum(sum, carries)
    }

    /// The value of a polynomial, by Horner's rule on runs of `RUN` terms, which are sums of products.
    #[inline]
    pub fn evaluate<const RUN: usize>(self, coefficients: &[u64], point: u64) -> u64 {
        let mut powers = [point; RUN];
        powers[0] = self.one;
        for i in 2..RUN {
            powers[i] = self.mul(powers[i / 2], powers[i - i / 2]);
        }
        let (leap, runs) = (self.mul(powers[RUN - 1], point), coefficients.chunks_exact(RUN));
        // Sixteen products below 2^60 fit a word, and the compiler takes such in lanes.
        let narrow_product = |(a, b): (u64, u64)| u64::from(a as u32) * u64::from(b as u32);
        let value_of = |run: &[u64]| {
            let pairs = run.iter().copied().zip(powers.iter().copied());
            match RUN <= 16 && self.p >> 30 == 0 {
                true => self.reduce(pairs.map(narrow_product).sum::<u64>().into()),
                false => self.dot(pairs),
            }
        };
        let top = value_of(runs.remainder());
        runs.rev().fold(top, |value, run| self.add(self.mul(value, leap), value_of(run)))
    }

    /// Any integer, into Montgomery form.
    #[inline]
    pub fn encode(self, value: u64) -> u64 {
        self.mul(value, self.one_squared)
    }

    #[inline]
    pub fn decode(self, a: u64) -> u64 {
        self.reduce(a.into())
    }

    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p - b)
    }

    #[inline(always)]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        // In a loop, the compiler would turn even a mask into a branch.
        difference.wrapping_add(select(borrow, self.p, 0))
    }

    #[inline(always)]
    pub fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline(always)]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// -a b / 2^64, for a product below 2^64. It needs no correction, and the sign is harmless:
    /// it takes negated values to their negated product.
    #[inline(always)]
    fn negated_mul(self, a: u64, b: u64) -> u64 {
        ((u128::from(a.wrapping_mul(b.wrapping_mul(self.inverse))) * u128::from(self.p)) >> 64)
            as u64
    }

    /// Several powers with one exponent, which take little longer than one.
    #[inline(always)]
    fn powers<const K: usize>(self, bases: [u64; K], exponent: u64) -> [u64; K] {
        #[inline(always)]
        fn ladder<const K: usize>(
            one: u64,
            mut bases: [u64; K],
            mut exponent: u64,
            mul: impl Fn(u64, u64) -> u64,
        ) -> [u64; K] {
            let mut powers = [one; K];
            while exponent > 0 {
                for (power, base) in powers.iter_mut().zip(&mut bases) {
                    *power = mul(*power, one ^ (one ^ *base) & (exponent & 1).wrapping_neg());
                    *base = mul(*base, *base);
                }
                exponent >>= 1;
            }
            powers
        }
        if self.p >> 32 != 0 {
            return ladder(self.one, bases, exponent, |a, b| self.mul(a, b));
        }
        let negated =
            ladder(self.neg(self.one), bases.map(|base| self.neg(base)), exponent, |a, b| {
                self.negated_mul(a, b)
            });
        negated.map(|power| self.neg(power))
    }

    #[inline]
    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        self.powers([base], exponent)[0]
    }

    /// `a` must be a unit. By the binary gcd, since many CPUs divide slowly.
    pub fn invert(self, mut a: u64) -> u64 {
        if a == self.one || a == 0 {
            return a;
        }
        // With k halvings, 2^k a and 2^k b are u and -v times the input, or both the negatives.
        let (mut b, mut u, mut v, mut halvings, mut is_negative) = (self.p, 1, 0, 0, false);
        let mut twos = a.trailing_zeros();
        loop {
            (a, v, halvings) = (a >> twos, v << twos, halvings + twos);
            if a == b {
                break;
            }
            (twos, is_negative) = (a.wrapping_sub(b).trailing_zeros(), is_negative ^ (a < b));
            (a, b, u, v) = (a.abs_diff(b), a.min(b), u + v, select(a < b, u, v));
        }
        let halve = |x: u64, times: u32| self.reduce(u128::from(x) << (64 - times));
        let scaled = self.encode(self.encode(if is_negative { self.p - u } else { u }));
        halve(halve(scaled, halvings / 2), halvings - halvings / 2)
    }

    /// The inverses of units, with one inversion.
    pub fn invert_all(self, values: &mut [u64]) {
        let mut product = self.one;
        let mut before = Vec::with_capacity(values.len());
        for &value in values.iter() {
            before.push(product);
            product = self.mul(product, value);
        }
        let mut inverse = self.invert(product);
        for (value, before) in values.iter_mut().zip(before).rev() {
            (*value, inverse) = (self.mul(inverse, before), self.mul(inverse, *value));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::WordPrime;

    #[test]
    fn inverses_hold_for_the_fewest_and_the_most_halvings() {
        for p in [3, 5, 251, 65537, (1 << 32) + 15, (1 << 63) + 29, u64::MAX - 58] {
            let prime = WordPrime::new(p);
            let near_powers =
                (0..64).flat_map(|bits| [1 << bits, (1u64 << bits) + 1]).map(|a| a % p);
            for a in near_powers.chain(1..p.min(300)).filter(|&a| a > 0).flat_map(|a| [a, p - a]) {
                assert_eq!(prime.mul(a, prime.invert(a)), prime.one, "{a} {p}");
            }
        }
    }
}
