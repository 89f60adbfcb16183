//! GF(2^k) for k up to 128, in `W` words, with a coefficient in each lane of a vector.
//!
//! Elements are in Montgomery form with the radix x^(64 W), which needs no shift by k and no
//! final correction.

use super::arithmetic::{Arithmetic, Single};
use super::kernels::{run, Task};
use super::{Family, Form};
use crate::runtime::Natural;
use crate::simd::{dispatch, Backend, Carryless, MAX_LANES};

pub fn family(modulus: &[u64], k: usize, backend: Backend) -> Box<dyn Family> {
    match k {
        0..=64 => Box::new(Binary::<1>::new(modulus, k, backend)),
        _ => Box::new(Binary::<2>::new(modulus, k, backend)),
    }
}

struct Binary<const W: usize> {
    backend: Backend,
    k: usize,
    /// The modulus m without x^(64 W), which it has if `is_full`.
    modulus: [u64; W],
    is_full: bool,
    /// 1 / m modulo x^64.
    inverse: u64,
    radix_squared: [u64; W],
}

pub fn words_in_vector<C: Carryless>(_: C) -> usize {
    C::WORDS
}

fn joined(words: &[u64]) -> u128 {
    words.iter().rev().fold(0, |value, &word| value << 64 | u128::from(word))
}

fn parted<const W: usize>(value: u128) -> [u64; W] {
    std::array::from_fn(|i| (value >> (64 * i)) as u64)
}

impl<const W: usize> Binary<W> {
    fn new(modulus: &[u64], k: usize, backend: Backend) -> Self {
        let (mut inverse, mut error) = (0, 1);
        for bit in 0..64 {
            if error >> bit & 1 == 1 {
                (inverse, error) = (inverse | 1 << bit, error ^ modulus[0] << bit);
            }
        }
        let whole = joined(&modulus[..modulus.len().min(2)]);
        let times_x = |a: u128, _| a << 1 ^ if a >> (k - 1) & 1 == 1 { whole } else { 0 };
        let radix_squared = parted((0..128 * W).fold(1, times_x));
        Binary { backend, k, modulus: parted(whole), is_full: k == 64 * W, inverse, radix_squared }
    }

    fn mul(&self, a: &[u64], b: &[u64], out: &mut [u64]) {
        self.run(Task::Mul { out, a, b });
    }
}

impl<const W: usize> Family for Binary<W> {
    fn shape(&self) -> (usize, usize) {
        (W, dispatch!(self.backend, c => words_in_vector(c)))
    }

    fn run(&self, task: Task) {
        dispatch!(self.backend, c => run(BinaryLanes::<_, W, false>::new(c, self), BinaryLanes::<_, W, true>::new(c, self), task))
    }

    fn encode(&self, plain: &[u64], out: &mut [u64]) {
        self.mul(&parted::<W>(joined(plain)), &self.radix_squared, out);
    }

    fn encode_row(&self, form: Form, poly: &[u64], out: &mut [u64]) {
        form.unpack(poly, (out, W), |plain, out| out.copy_from_slice(&parted::<W>(joined(plain))));
        self.run(Task::Scale { a: out, len: form.terms(poly), factor: &self.radix_squared });
    }

    fn decode(&self, a: &[u64], plain: &mut [u64]) {
        self.mul(a, &parted::<W>(1), plain);
    }

    /// Windows would not pay for a short exponent.
    fn pow(&self, out: &mut [u64], base: &[u64], exponent: &Natural) -> bool {
        let Some(exponent) = exponent.to_u64().filter(|&e| e <= u16::MAX.into()) else {
            return false;
        };
        out[..W].copy_from_slice(&base[..W]);
        dispatch!(self.backend, c => {
            let field = BinaryLanes::<_, W, true>::new(c, self);
            let sum = &mut field.sum();
            for bit in (0..exponent.ilog2()).rev() {
                field.conjugate(sum, out);
                if exponent >> bit & 1 == 1 {
                    field.add_products(sum, base, out);
                    field.reduce(sum, out);
                }
            }
        });
        true
    }

    /// Euclid's algorithm, in which m's highest term cancels at the first step.
    fn invert(&self, a: &mut [u64]) -> bool {
        let mut plain = [0; W];
        self.decode(a, &mut plain);
        let (value, full) = (joined(&plain), u128::from(self.is_full && W == 1) << 64);
        if value != 1 {
            let shift = self.k as u32 - value.ilog2();
            let (mut r, mut t) =
                ([(joined(&self.modulus) | full) ^ value << shift, value], [1 << shift, 1u128]);
            while r[0] != 1 {
                if r[0] < r[1] {
                    (r, t) = ([r[1], r[0]], [t[1], t[0]]);
                }
                let shift = r[1].leading_zeros() - r[0].leading_zeros();
                (r[0], t[0]) = (r[0] ^ r[1] << shift, t[0] ^ t[1] << shift);
            }
            self.encode(&parted::<W>(t[0]), a);
        }
        true
    }
}

/// With `SINGLE`, every lane holds the same element.
#[derive(Clone, Copy)]
struct BinaryLanes<'a, C: Carryless, const W: usize, const SINGLE: bool> {
    lanes: C,
    field: &'a Binary<W>,
}

impl<'a, C: Carryless, const W: usize, const SINGLE: bool> BinaryLanes<'a, C, W, SINGLE> {
    #[inline(always)]
    fn new(lanes: C, field: &'a Binary<W>) -> Self {
        BinaryLanes { lanes, field }
    }

    /// A vector for each word of the block's elements.
    #[inline(always)]
    fn load(self, row: &[u64]) -> [C::Wide; 2] {
        let c = self.lanes;
        match (SINGLE, W) {
            (true, _) => [c.splat_word(row[0]), c.splat_word(row[W - 1])],
            (false, 1) => [c.load_words(row); 2],
            (false, _) => c.pair_words(c.load_words(row), c.load_words(&row[C::WORDS..])),
        }
    }

    #[inline(always)]
    fn store(self, out: &mut [u64], words: [C::Wide; 2]) {
        let c = self.lanes;
        let [first, second] = if W == 1 { words } else { c.pair_words(words[0], words[1]) };
        if SINGLE {
            let mut all = [0; MAX_LANES / 2];
            c.store_words(&mut all, first);
            return out[..W].copy_from_slice(&all[..W]);
        }
        c.store_words(out, first);
        if W == 2 {
            c.store_words(&mut out[C::WORDS..], second);
        }
    }

    /// The products of the even lanes, and of the odd ones.
    #[inline(always)]
    fn mul(self, a: C::Wide, b: C::Wide) -> [C::Wide; 2] {
        let products = self.lanes.carryless_mul(a, b);
        if SINGLE {
            [products[0]; 2]
        } else {
            products
        }
    }

    #[inline(always)]
    fn xor(self, a: [C::Wide; 2], b: [C::Wide; 2]) -> [C::Wide; 2] {
        [self.lanes.xor(a[0], b[0]), self.lanes.xor(a[1], b[1])]
    }

    /// Adds the products of elements that are given by their low and their high words.
    #[inline(always)]
    fn accumulate(self, sum: &mut [[C::Wide; 2]; 3], a: [C::Wide; 2], b: [C::Wide; 2]) {
        sum[0] = self.xor(sum[0], self.mul(a[0], b[0]));
        if W == 2 {
            let c = self.lanes;
            sum[1] = self.xor(sum[1], self.mul(a[1], b[1]));
            sum[2] = self.xor(sum[2], self.mul(c.xor(a[0], a[1]), c.xor(b[0], b[1])));
        }
    }

    /// The low words of products, and the high ones.
    #[inline(always)]
    fn halves(self, [even, odd]: [C::Wide; 2]) -> [C::Wide; 2] {
        self.lanes.pair_words(even, odd)
    }
}

impl<C: Carryless, const W: usize, const SINGLE: bool> Arithmetic
    for BinaryLanes<'_, C, W, SINGLE>
{
    /// Karatsuba's three products: of the low words, of the high words, and of their sums.
    type Sum = [[C::Wide; 2]; 3];
    const BLOCK: usize = if SINGLE { 1 } else { C::WORDS };
    const IS_BRIEF: bool = W == 1 && !SINGLE;

    #[inline(always)]
    fn width(self) -> usize {
        W
    }

    #[inline(always)]
    fn sum(self) -> Self::Sum {
        [[self.lanes.splat_word(0); 2]; 3]
    }

    #[inline(always)]
    fn add_products(self, sum: &mut Self::Sum, weight: &[u64], row: &[u64]) {
        let weights = [self.lanes.splat_word(weight[0]), self.lanes.splat_word(weight[W - 1])];
        self.accumulate(sum, self.load(row), weights);
    }

    #[inline(always)]
    fn add_lanewise(self, sum: &mut Self::Sum, a: &[u64], b: &[u64]) {
        self.accumulate(sum, self.load(a), self.load(b));
    }

    #[inline(always)]
    fn reduce(self, sum: &mut Self::Sum, out: &mut [u64]) {
        let (c, field, [low, high, both]) =
            (self.lanes, self.field, std::mem::replace(sum, self.sum()));
        let ([t0, t1], [t2, t3]) = (self.halves(low), self.halves(high));
        let mut t = [t0, t1, t2, t3];
        if W == 2 {
            [t[1], t[2]] = self.xor([t1, t2], self.halves(self.xor(both, self.xor(low, high))));
        }
        for i in 0..W {
            let q = self.halves(self.mul(t[i], c.splat_word(field.inverse)))[0];
            for j in 0..W {
                let multiple = self.halves(self.mul(q, c.splat_word(field.modulus[j])));
                [t[i + j], t[i + j + 1]] = self.xor([t[i + j], t[i + j + 1]], multiple);
            }
            if field.is_full {
                t[i + W] = c.xor(t[i + W], q);
            }
        }
        self.store(out, [t[W], t[W + 1]]);
    }

    #[inline(always)]
    fn conjugate(self, sum: &mut Self::Sum, block: &mut [u64]) {
        let [low, high] = self.load(block);
        sum[0] = self.mul(low, low);
        if W == 2 {
            sum[1] = self.mul(high, high);
            sum[2] = self.xor(sum[0], sum[1]);
        }
        self.reduce(sum, block);
    }
}

impl<C: Carryless, const W: usize> Single for BinaryLanes<'_, C, W, true> {
    #[inline(always)]
    fn add(self, a: &mut [u64], b: &[u64]) {
        a[..W].iter_mut().zip(&b[..W]).for_each(|(a, b)| *a ^= b);
    }

    #[inline(always)]
    fn sub(self, a: &mut [u64], b: &[u64]) {
        self.add(a, b);
    }
}
