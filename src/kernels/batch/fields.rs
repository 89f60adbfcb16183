//! Several prime fields side by side. Values are below p, in Montgomery form.

use crate::numbers::WordPrime;
use crate::simd::{Lanes, MAX_LANES};

/// Vectors or words that are worked on together, since each reduction waits for the one before.
pub const VECTORS: usize = 4;

/// A word for each field, in the form of `WordPrime`. Spare ones are ignored.
pub type Words = [u64; VECTORS * MAX_LANES / 2];

pub trait Fields: Copy {
    /// One element of each field.
    type Value: Copy;
    /// Sums of products that are not yet reduced.
    type Sum: Copy;
    /// Some of the fields.
    type Choice;

    fn zero(&self) -> Self::Value;
    fn one(&self) -> Self::Value;
    fn empty_sum(&self) -> Self::Sum;
    /// It serves only as one factor of a product.
    fn doubled(&self, a: &Self::Value) -> Self::Value;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Value, b: &Self::Value);
    fn reduce(&self, sum: Self::Sum) -> Self::Value;
    fn load_negated(&self, words: &Words) -> Self::Value;
    fn store(&self, a: &Self::Value) -> Words;
    /// The fields whose exponent has this `bit` set.
    fn with_bit(&self, exponents: &Words, bit: u32) -> Self::Choice;
    /// The first sum in the chosen fields, and the second in the others.
    fn select(&self, choice: &Self::Choice, sums: [Self::Sum; 2]) -> Self::Sum;
}

/// A word for each field. Where there are fewer `items`, the last one repeats.
#[inline(always)]
pub fn padded<T>(items: &[T], word: impl Fn(&T) -> u64) -> Words {
    std::array::from_fn(|i| word(&items[i.min(items.len() - 1)]))
}

/// Odd primes below 2^31 in 64-bit lanes, for the radix 2^32. A sum stays below 2^32 p: by itself if the
/// primes are `SMALL` enough for its length, and otherwise by a subtraction for each term.
#[derive(Clone, Copy)]
pub struct Narrow<L: Lanes, const SMALL: bool> {
    l: L,
    p: [L::V; VECTORS],
    /// 2^32 p.
    bound: [L::V; VECTORS],
    /// -1 / p modulo 2^32.
    negated_inverse: [L::V; VECTORS],
    /// 2^64 modulo p.
    word_radix: [L::V; VECTORS],
}

#[inline(always)]
fn vectors<L: Lanes>(l: L, words: &Words) -> [L::V; VECTORS] {
    let mut vectors = [l.splat64(0); VECTORS];
    for (i, vector) in vectors.iter_mut().enumerate() {
        *vector = l.load(&words[i * L::N / 2..]);
    }
    vectors
}

impl<L: Lanes, const SMALL: bool> Narrow<L, SMALL> {
    #[inline(always)]
    pub fn new(l: L, primes: &[WordPrime]) -> Self {
        Narrow {
            l,
            p: vectors(l, &padded(primes, |prime| prime.p)),
            bound: vectors(l, &padded(primes, |prime| prime.p << 32)),
            negated_inverse: vectors(l, &padded(primes, |prime| prime.inverse.wrapping_neg())),
            word_radix: vectors(l, &padded(primes, |prime| prime.one)),
        }
    }
}

impl<L: Lanes, const SMALL: bool> Fields for Narrow<L, SMALL> {
    type Value = [L::V; VECTORS];
    type Sum = [L::V; VECTORS];
    type Choice = [L::V; VECTORS];

    #[inline(always)]
    fn zero(&self) -> Self::Value {
        [self.l.splat64(0); VECTORS]
    }

    #[inline(always)]
    fn one(&self) -> Self::Value {
        self.reduce(self.word_radix)
    }

    #[inline(always)]
    fn empty_sum(&self) -> Self::Sum {
        self.zero()
    }

    #[inline(always)]
    fn doubled(&self, a: &Self::Value) -> Self::Value {
        let mut twice = *a;
        for vector in &mut twice {
            *vector = self.l.add64(*vector, *vector);
        }
        twice
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Value, b: &Self::Value) {
        let l = self.l;
        for i in 0..VECTORS {
            let total = l.add64(sum[i], l.mul_even(a[i], b[i]));
            sum[i] = if SMALL { total } else { l.min32(total, l.sub32(total, self.bound[i])) };
        }
    }

    #[inline(always)]
    fn reduce(&self, mut sum: Self::Sum) -> Self::Value {
        let l = self.l;
        for (i, sum) in sum.iter_mut().enumerate() {
            let multiple = l.mul_even(l.mul_low32(*sum, self.negated_inverse[i]), self.p[i]);
            let below_twice = l.shr64(l.add64(*sum, multiple), 32);
            *sum = l.min32(below_twice, l.sub32(below_twice, self.p[i]));
        }
        sum
    }

    #[inline(always)]
    fn load_negated(&self, words: &Words) -> Self::Value {
        let mut sum = vectors(self.l, words);
        for (sum, p) in sum.iter_mut().zip(self.p) {
            *sum = self.l.sub64(p, *sum);
        }
        self.reduce(sum)
    }

    #[inline(always)]
    fn store(&self, a: &Self::Value) -> Words {
        let (mut words, mut sum) = (Words::default(), self.empty_sum());
        self.add_product(&mut sum, a, &self.word_radix);
        for (i, vector) in self.reduce(sum).into_iter().enumerate() {
            self.l.store(&mut words[i * L::N / 2..], vector);
        }
        words
    }

    #[inline(always)]
    fn with_bit(&self, exponents: &Words, bit: u32) -> Self::Choice {
        let (l, mut masks) = (self.l, vectors(self.l, exponents));
        for mask in &mut masks {
            *mask = l.sub64(l.splat64(0), l.and(l.shr64(*mask, bit), l.splat64(1)));
        }
        masks
    }

    #[inline(always)]
    fn select(&self, choice: &Self::Choice, [chosen, mut sum]: [Self::Sum; 2]) -> Self::Sum {
        let l = self.l;
        for i in 0..VECTORS {
            sum[i] = l.add64(sum[i], l.and(choice[i], l.sub64(chosen[i], sum[i])));
        }
        sum
    }
}

/// Odd primes in scalar words. A sum stays below 2^64 p, in the same two ways.
#[derive(Clone, Copy)]
pub struct Wide<const SMALL: bool>([WordPrime; Wide::<true>::WIDTH]);

impl<const SMALL: bool> Wide<SMALL> {
    /// More sums would not stay in registers.
    pub const WIDTH: usize = 2;

    #[inline(always)]
    pub fn new(primes: &[WordPrime]) -> Self {
        Wide([primes[0], primes[primes.len() - 1]])
    }
}

impl<const SMALL: bool> Fields for Wide<SMALL> {
    type Value = [u64; 2];
    type Sum = [u128; 2];
    type Choice = [bool; 2];

    #[inline(always)]
    fn zero(&self) -> [u64; 2] {
        [0; 2]
    }

    #[inline(always)]
    fn one(&self) -> [u64; 2] {
        [self.0[0].one, self.0[1].one]
    }

    #[inline(always)]
    fn empty_sum(&self) -> [u128; 2] {
        [0; 2]
    }

    #[inline(always)]
    fn doubled(&self, a: &[u64; 2]) -> [u64; 2] {
        [0, 1].map(|i| if SMALL { 2 * a[i] } else { self.0[i].add(a[i], a[i]) })
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut [u128; 2], a: &[u64; 2], b: &[u64; 2]) {
        for (i, sum) in sum.iter_mut().enumerate() {
            let product = u128::from(a[i]) * u128::from(b[i]);
            *sum = if SMALL { *sum + product } else { self.0[i].add_wide(*sum, product) };
        }
    }

    #[inline(always)]
    fn reduce(&self, sum: [u128; 2]) -> [u64; 2] {
        [self.0[0].reduce(sum[0]), self.0[1].reduce(sum[1])]
    }

    #[inline(always)]
    fn load_negated(&self, words: &Words) -> [u64; 2] {
        [self.0[0].neg(words[0]), self.0[1].neg(words[1])]
    }

    #[inline(always)]
    fn store(&self, a: &[u64; 2]) -> Words {
        padded(a, |&word| word)
    }

    #[inline(always)]
    fn with_bit(&self, exponents: &Words, bit: u32) -> [bool; 2] {
        [exponents[0] >> bit & 1 == 1, exponents[1] >> bit & 1 == 1]
    }

    #[inline(always)]
    fn select(&self, choice: &[bool; 2], [chosen, other]: [[u128; 2]; 2]) -> [u128; 2] {
        [0, 1].map(|i| std::hint::select_unpredictable(choice[i], chosen[i], other[i]))
    }
}
