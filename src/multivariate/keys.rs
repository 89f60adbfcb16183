//! Monomials as keys, and tables of sums under them.

use super::Multi;
use crate::ring::runs::{Run, Runs};
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};

/// A field of bits for each variable, the first highest.
pub struct Packing {
    bits: Vec<u32>,
}

impl Packing {
    pub fn new(degrees: &[u32]) -> Packing {
        Packing { bits: degrees.iter().map(|degree| u32::BITS - degree.leading_zeros()).collect() }
    }

    pub fn total_bits(&self) -> u32 {
        self.bits.iter().sum()
    }
}

/// In the order of its monomials.
pub trait Key: Clone + Ord + Hash {
    fn new(monomial: &[u32], packing: &Packing) -> Self;
    fn read(&self, packing: &Packing, monomial: &mut [u32]);
    /// The packing must hold the product.
    fn times(&self, other: &Self) -> Self;

    fn all_of(f: &Multi, packing: &Packing) -> Vec<Self> {
        f.monomials().map(|monomial| Self::new(monomial, packing)).collect()
    }
}

/// Evaluates `$body` with `$key` as the shortest type that holds a `$packing`.
macro_rules! with_key {
    ($packing:expr, $key:ident => $body:expr) => {
        match $packing.total_bits() {
            ..=64 => {
                type $key = u64;
                $body
            }
            65..=128 => {
                type $key = u128;
                $body
            }
            _ => {
                type $key = Vec<u32>;
                $body
            }
        }
    };
}
pub(super) use with_key;

macro_rules! packed_key {
    ($word:ty) => {
        impl Key for $word {
            fn new(monomial: &[u32], packing: &Packing) -> $word {
                let fields = monomial.iter().zip(&packing.bits);
                fields.fold(0, |key, (&exponent, bits)| key << bits | <$word>::from(exponent))
            }

            fn read(&self, packing: &Packing, monomial: &mut [u32]) {
                let mut rest = *self;
                for (exponent, bits) in monomial.iter_mut().zip(&packing.bits).rev() {
                    (*exponent, rest) = (rest as u32 & ((1 << bits) - 1), rest >> bits);
                }
            }

            fn times(&self, other: &$word) -> $word {
                self + other
            }
        }
    };
}

packed_key!(u64);
packed_key!(u128);

/// For what no packing fits.
impl Key for Vec<u32> {
    fn new(monomial: &[u32], _: &Packing) -> Vec<u32> {
        monomial.to_vec()
    }

    fn read(&self, _: &Packing, monomial: &mut [u32]) {
        monomial.copy_from_slice(self);
    }

    fn times(&self, other: &Vec<u32>) -> Vec<u32> {
        self.iter().zip(other).map(|(a, b)| a + b).collect()
    }
}

/// One wide product for each word. The standard hasher would take longer than the arithmetic.
#[derive(Default)]
pub struct Mixer(u64);

impl Hasher for Mixer {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        for word in bytes.chunks(8) {
            self.write_u64(word.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)));
        }
    }

    fn write_u64(&mut self, word: u64) {
        // The odd number nearest to 2^64 over the golden ratio.
        let product = u128::from(self.0 ^ word) * 0x9e37_79b9_7f4a_7c15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    fn write_u128(&mut self, key: u128) {
        self.write_u64(key as u64);
        self.write_u64((key >> 64) as u64);
    }
}

/// A sum for each key that has been met.
pub struct Table<'a, K> {
    runs: &'a Runs<'a>,
    pub places: HashMap<K, usize, BuildHasherDefault<Mixer>>,
    pub sums: Run,
    /// Scratch for one row of products.
    row: (Vec<usize>, Run),
}

impl<'a, K: Key> Table<'a, K> {
    /// It starts with these distinct `keys` and their `sums`.
    pub fn new(runs: &'a Runs, keys: &[K], sums: Run) -> Table<'a, K> {
        Table {
            runs,
            places: keys.iter().cloned().zip(0..).collect(),
            sums,
            row: Default::default(),
        }
    }

    /// Adds one term times many. `on_new` is told of each key that is met for the first time.
    pub fn add_multiple(
        &mut self,
        (key, words): (&K, &[u64]),
        (keys, coefficients): (&[K], &Run),
        mut on_new: impl FnMut(&K, usize),
    ) {
        let (places, products) = &mut self.row;
        places.clear();
        for other in keys {
            let next = self.places.len();
            places.push(*self.places.entry(key.times(other)).or_insert_with_key(|key| {
                on_new(key, next);
                next
            }));
        }
        self.runs.resize(&mut self.sums, self.places.len());
        self.runs.scale_into(products, coefficients, words);
        self.runs.add_at(&mut self.sums, places.iter().copied(), products);
    }
}
