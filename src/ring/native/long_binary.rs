//! GF(2^k) for k above 128, with the words of one element in the lanes of vectors.
//!
//! Each pair of words of a weight meets every pair of the other element in Karatsuba's three
//! products. Those are summed as they are, and shifted into place only for the reduction. That is
//! Barrett's, whose two products are a few shifts for the usual sparse moduli.

use super::arithmetic::{Arithmetic, Single};
use super::binary::words_in_vector;
use super::kernels::{run, Task};
use super::Family;
use crate::runtime::cache::Lazy;
use crate::simd::{dispatch, zeroed_words, Backend, Carryless, MAX_LANES};
use crate::strategy::tuning::{LONG_BINARY_WORDS, SHIFTED_TERMS};

/// Words in the widest vector.
const VECTOR: usize = MAX_LANES / 2;

pub fn family(modulus: &[u64], k: usize, backend: Backend) -> Option<Box<dyn Family>> {
    let words = Some(k.div_ceil(64)).filter(|&words| words <= LONG_BINARY_WORDS)?;
    // Long division of x^2k by the modulus, on a remainder of k + 1 bits.
    let (mut remainder, mut reciprocal) = (vec![0; modulus.len()], vec![0; modulus.len()]);
    remainder[k / 64] = 1 << (k % 64);
    for bit in (0..=k).rev() {
        if remainder[k / 64] >> (k % 64) & 1 == 1 {
            reciprocal[bit / 64] |= 1 << (bit % 64);
            remainder.iter_mut().zip(modulus).for_each(|(a, b)| *a ^= b);
        }
        remainder
            .iter_mut()
            .fold(0, |carry, word| std::mem::replace(word, *word << 1 | carry) >> 63);
    }
    let width = words.next_multiple_of(VECTOR);
    let [tail, reciprocal] = [modulus.to_vec(), reciprocal].map(|mut poly| {
        poly[k / 64] ^= 1 << (k % 64);
        poly.resize(width, 0);
        let terms: Vec<usize> =
            (0..k).filter(|bit| poly[bit / 64] >> (bit % 64) & 1 == 1).collect();
        if terms.len() <= SHIFTED_TERMS {
            Factor::Sparse(terms)
        } else {
            Factor::Dense(poly)
        }
    });
    Some(Box::new(LongBinary { backend, k, words, width, tail, reciprocal, leaps: Lazy::new() }))
}

/// A polynomial of degree k, without its leading term.
enum Factor {
    Sparse(Vec<usize>),
    Dense(Vec<u64>),
}

struct LongBinary {
    backend: Backend,
    k: usize,
    /// The words that an element uses, and those up to whole vectors.
    words: usize,
    width: usize,
    /// The modulus, and x^2k over it.
    tail: Factor,
    reciprocal: Factor,
    /// For each four bits of an element, the leap of each of their values.
    leaps: Lazy<Vec<u64>>,
}

impl Family for LongBinary {
    fn shape(&self) -> (usize, usize) {
        (self.width, 1)
    }

    fn run(&self, task: Task) {
        run(self, self, task);
    }
}

impl LongBinary {
    /// The words of the three products for each pair of a weight's words.
    fn products_len(&self) -> usize {
        3 * self.width * self.words.div_ceil(2)
    }

    #[inline(always)]
    fn accumulate<C: Carryless>(
        &self,
        c: C,
        products: &mut [u64],
        weight: &[u64],
        element: &[u64],
    ) {
        for i in (0..self.words).step_by(C::WORDS) {
            let pairs = c.load_words(&element[i..]);
            let [low, high] = c.pair_words(pairs, pairs);
            for j in 0..self.words.div_ceil(2) {
                let weights = [c.splat_word(weight[2 * j]), c.splat_word(weight[2 * j + 1])];
                let factors = [
                    (low, weights[0]),
                    (c.xor(low, high), c.xor(weights[0], weights[1])),
                    (high, weights[1]),
                ];
                for (part, (a, b)) in factors.into_iter().enumerate() {
                    let sum = &mut products[(3 * j + part) * self.width + i..];
                    c.store_words(sum, c.xor(c.load_words(sum), c.carryless_mul(a, b)[0]));
                }
            }
        }
    }

    /// Adds the products to `whole`, by Horner's rule in x^64, and clears them.
    #[inline(always)]
    fn collapse<C: Carryless>(&self, c: C, products: &mut [u64], whole: &mut [u64]) {
        let (zero, pairs) = (c.splat_word(0), self.words.div_ceil(2));
        // What each step shifts out of one vector and into the next.
        let mut carried = [zero; LONG_BINARY_WORDS + 1];
        for i in (0..2 * self.words).step_by(C::WORDS) {
            let mut value = zero;
            for j in (0..pairs).rev() {
                let mut parts = [zero; 3];
                for (part, taken) in parts.iter_mut().enumerate().filter(|_| i < self.words) {
                    let sum = &mut products[(3 * j + part) * self.width + i..];
                    *taken = c.load_words(sum);
                    c.store_words(sum, zero);
                }
                let [low, both, high] = parts;
                value = c.xor(value, high);
                for (step, term) in [c.xor(both, c.xor(low, high)), low].into_iter().enumerate() {
                    let below = std::mem::replace(&mut carried[2 * j + step], value);
                    value = c.xor(c.shift_in(below, value), term);
                }
            }
            let sum = &mut whole[i..];
            c.store_words(sum, c.xor(c.load_words(sum), value));
        }
    }

    /// Adds `factor` times an element to `whole`. `products` are zero, before and after.
    fn add_multiple(
        &self,
        whole: &mut [u64],
        factor: &Factor,
        element: &[u64],
        products: &mut [u64],
    ) {
        match factor {
            Factor::Sparse(terms) => {
                for term in terms {
                    let (to, mut below) = (&mut whole[term / 64..][..=self.words], 0);
                    for (to, &word) in to.iter_mut().zip(&element[..self.words]) {
                        (*to, below) =
                            (*to ^ word << (term % 64) ^ below, word >> 1 >> (63 - term % 64));
                    }
                    to[self.words] ^= below;
                }
            }
            Factor::Dense(factor) => dispatch!(self.backend, c => {
                self.accumulate(c, products, factor, element);
                self.collapse(c, products, whole);
            }),
        }
    }

    /// Adds `whole` / x^k to an element.
    fn add_high(&self, element: &mut [u64], whole: &[u64]) {
        for (to, pair) in element[..self.words].iter_mut().zip(whole[self.k / 64..].windows(2)) {
            *to ^= pair[0] >> (self.k % 64) | pair[1] << 1 << (63 - self.k % 64);
        }
    }

    /// Reduces the whole product that follows the products in a sum, and clears all that.
    fn reduce_whole(&self, sum: &mut [u64], out: &mut [u64]) {
        let (products, rest) = sum.split_at_mut(self.products_len());
        let (whole, scratch) = rest.split_at_mut(2 * self.width + VECTOR);
        let (quotient, estimate) = scratch.split_at_mut(self.width);
        self.add_high(quotient, whole);
        self.add_multiple(estimate, &self.reciprocal, quotient, products);
        self.add_high(quotient, estimate);
        self.add_multiple(whole, &self.tail, quotient, products);
        whole[self.words - 1] &= u64::MAX >> (64 * self.words - self.k);
        out[..self.words].copy_from_slice(&whole[..self.words]);
        rest.fill(0);
    }

    fn leap_table(&self, times: usize) -> Vec<u64> {
        let (width, sum) = (self.width, &mut self.sum());
        let (mut image, mut power) = (vec![0; width], vec![0; width]);
        (image[0], power[0]) = (2, 1);
        (0..times).for_each(|_| self.conjugate(sum, &mut image));
        let mut table = vec![0; 16 * self.k.div_ceil(4) * width];
        for bit in 0..self.k {
            let (rows, known) = (&mut table[16 * (bit / 4) * width..], (1 << (bit % 4)) * width);
            for i in 0..known {
                rows[known + i] = rows[i] ^ power[i % width];
            }
            self.add_products(sum, &image, &power);
            self.reduce(sum, &mut power);
        }
        table
    }

    /// Adds a square, which has no cross terms, to a whole product.
    #[inline(always)]
    fn add_spread<C: Carryless>(&self, c: C, whole: &mut [u64], a: &[u64]) {
        let mut squares = [[0; VECTOR]; 2];
        for i in (0..self.words).step_by(C::WORDS) {
            let [even, odd] = c.carryless_mul(c.load_words(&a[i..]), c.load_words(&a[i..]));
            c.store_words(&mut squares[0], even);
            c.store_words(&mut squares[1], odd);
            for (j, to) in whole[2 * i..][..2 * C::WORDS].iter_mut().enumerate() {
                *to ^= squares[j / 2 % 2][j / 4 * 2 + j % 2];
            }
        }
    }
}

impl Arithmetic for &LongBinary {
    /// The products, a whole product, and scratch for an element and another whole product.
    type Sum = Vec<u64>;

    fn width(self) -> usize {
        self.width
    }

    fn sum(self) -> Vec<u64> {
        zeroed_words(self.products_len() + 5 * self.width + 2 * VECTOR)
    }

    fn add_products(self, sum: &mut Vec<u64>, weight: &[u64], row: &[u64]) {
        dispatch!(self.backend, c => self.accumulate(c, sum, weight, row));
    }

    fn add_square(self, sum: &mut Vec<u64>, a: &[u64]) {
        dispatch!(self.backend, c => self.add_spread(c, &mut sum[self.products_len()..], a));
    }

    fn reduce(self, sum: &mut Vec<u64>, out: &mut [u64]) {
        let (products, whole) = sum.split_at_mut(self.products_len());
        dispatch!(self.backend, c => self.collapse(c, products, whole));
        self.reduce_whole(sum, out);
    }

    fn conjugate(self, sum: &mut Vec<u64>, a: &mut [u64]) {
        self.add_square(sum, a);
        self.reduce_whole(sum, a);
    }

    /// The map is linear over GF(2), so it is a sum of rows from a table.
    fn leap(self, sum: &mut Vec<u64>, a: &mut [u64], times: usize) {
        let (table, image) = (self.leaps.get(|| self.leap_table(times)), &mut sum[..self.width]);
        dispatch!(self.backend, c => for i in (0..self.words).step_by(words_in_vector(c)) {
            let mut total = c.splat_word(0);
            for group in 0..self.k.div_ceil(4) {
                let bits = (a[group / 16] >> (group % 16 * 4) & 15) as usize;
                total = c.xor(total, c.load_words(&table[(16 * group + bits) * self.width + i..]));
            }
            c.store_words(&mut image[i..], total);
        });
        a[..self.width].copy_from_slice(image);
        image.fill(0);
    }
}

impl Single for &LongBinary {
    fn add(self, a: &mut [u64], b: &[u64]) {
        a[..self.width].iter_mut().zip(b).for_each(|(a, b)| *a ^= b);
    }

    fn sub(self, a: &mut [u64], b: &[u64]) {
        self.add(a, b);
    }
}
