//! The sizes and costs of products, in each kind of ring.

use super::tuning::{self, Costs, CALL_COST};
use crate::simd::Backend;

/// What a plan must be able to compute.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The length of the longest single product.
    pub product: usize,
    /// Wrapping around at this length or more does not harm the wanted coefficients.
    pub cycle: usize,
    /// Whether the whole sum, modulo p, is no longer than `cycle`.
    pub cancels: bool,
    /// The most products of coefficients in one coefficient of the sum, wrapped ones included.
    pub terms: usize,
}

impl Shape {
    pub fn full(product: usize, terms: usize) -> Shape {
        Shape { product, cycle: product, cancels: false, terms }
    }
}

/// The points of each transform in a product of a `short` and a `long` factor. Where the second is
/// much longer, it goes in blocks.
pub fn block_points(short: usize, long: usize) -> usize {
    let len = long + short - 1;
    if long > tuning::UNBALANCED * short {
        (4 * short).next_power_of_two().max(tuning::SHORTEST_BLOCK).min(len)
    } else {
        len
    }
}

/// Whether an operand that is kept is transformed. It serves several products, so that pays at
/// three quarters of the `crossover` for one.
pub fn keeps_transform(len: usize, crossover: usize) -> bool {
    4 * len >= 3 * crossover
}

/// A schoolbook product of `len` terms. Reducing a coefficient is worth 16 multiply-adds.
pub fn schoolbook_cost(len: usize, multiply_add: f64) -> f64 {
    CALL_COST + len as f64 * (len + 16) as f64 * multiply_add
}

/// Over GF(2), with 64 terms in a word.
pub fn binary_costs(backend: Backend, len: usize, is_transformed: bool) -> Costs {
    let words = len.div_ceil(64);
    let (product, square, operand_words) = if is_transformed {
        let product = tuning::additive_product_cost(backend, words);
        (product, tuning::ADDITIVE_SQUARE * product, 4.0 * words as f64)
    } else {
        // A square only spreads the bits.
        let square = CALL_COST + words as f64 / 4.0;
        (tuning::carryless_product_cost(backend, words), square, words as f64)
    };
    Costs {
        product,
        square,
        shares: tuning::ADDITIVE_SHARES,
        multiply_add: tuning::bit_multiply_add_cost(backend, len),
        entry_bytes: 0.125,
        operand_bytes: 8.0 * operand_words,
    }
}

/// How an extension of degree `k` lies in its base ring.
#[derive(Clone, Copy)]
pub struct Slots {
    pub k: usize,
    /// The places of one coefficient.
    pub slot: usize,
    /// Whether a place is a bit.
    pub is_packed: bool,
}

impl Slots {
    /// Over GF(2^k) by planes: m forward transforms for each factor, and 2m - 1 inverse ones. Each has
    /// the points of a product in GF(2) with 32 bits for each term.
    pub fn planar_costs(self, backend: Backend, len: usize) -> Costs {
        let (plane, m) = (binary_costs(backend, 32 * len, true), self.k.div_ceil(32) as f64);
        let product = plane.product * ((4.0 * m - 1.0) / 3.0 + tuning::PLANE_PAIR_SHARE * m * m);
        Costs {
            product,
            square: tuning::ADDITIVE_SQUARE * product,
            operand_bytes: plane.operand_bytes * m,
            ..self.costs(len, |len| binary_costs(backend, len, true))
        }
    }

    /// A product in the base ring, and then Barrett's reduction of all slots: six calls, and three
    /// passes that are each worth a product by the modulus.
    pub fn costs(self, len: usize, base_costs: impl Fn(usize) -> Costs) -> Costs {
        let (base, k, slot) = (base_costs(len * self.slot), self.k as f64, self.slot as f64);
        let per_slot = if self.is_packed {
            slot / 64.0 * (1.0 + k / 64.0) * tuning::SLOT_WORD_COST
        } else {
            2.0 * (base_costs(self.k).product - CALL_COST).min(k * k) + slot
        };
        let reduction = 6.0 * CALL_COST + 3.0 * per_slot * len as f64;
        Costs {
            product: base.product + reduction,
            square: base.square + reduction,
            multiply_add: if self.is_packed { per_slot } else { base.multiply_add * k * k },
            entry_bytes: base.entry_bytes * if self.is_packed { slot } else { k },
            ..base
        }
    }
}

/// The first half of a half-GCD: near half of `drop`, and if possible one of 2, 5, 10, 21,
/// 42, ...: two thirds of a power of two. Applying a matrix then fills a power-of-two transform,
/// the only kind in which several primes can wrap.
pub fn first_drop(drop: usize) -> usize {
    let candidates = (1..usize::BITS - 2).map(|level| (2usize << level) / 3);
    let fitting = candidates.take_while(|&candidate| candidate < drop).last().unwrap_or(1);
    if 8 * fitting > 7 * drop {
        drop.div_ceil(2)
    } else {
        fitting
    }
}
