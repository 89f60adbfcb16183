//! Estimates of what the kernels cost: counts of operations, times what one takes. They are to be
//! compared with the times of `cargo bench -p micro`.

use crate::simd::Backend;

/// Estimates that size the tables and order the work. Only their ratios matter.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// Nanoseconds for a product of two polynomials of the given length.
    pub product: f64,
    /// Nanoseconds for one of their squares.
    pub square: f64,
    pub shares: TransformShares,
    /// Nanoseconds for a multiply-add in a matrix product.
    pub multiply_add: f64,
    /// Bytes for an entry of a matrix.
    pub entry_bytes: f64,
    /// Bytes for one operand of that product, transformed.
    pub operand_bytes: f64,
}

/// What steps modulo f cost with transforms, in plain products of the same length.
#[derive(Clone, Copy, Debug)]
pub struct TransformShares {
    /// A product by a prepared multiplier.
    pub prepared: f64,
    /// One more product in a sum, with one factor still to transform and with none.
    pub summand: f64,
    pub pointwise: f64,
}

pub const RESIDUE_SHARES: TransformShares =
    TransformShares { prepared: 1.15, summand: 0.4, pointwise: 0.08 };
/// The additive transform seldom wraps, and multiplies its values in a single field.
pub const ADDITIVE_SHARES: TransformShares =
    TransformShares { prepared: 1.45, summand: 0.33, pointwise: 0.035 };

/// Nanoseconds to allocate a result and reach a kernel.
pub const CALL_COST: f64 = 40.0;

/// Nanoseconds of work past which a look at the clock does not show.
pub const CHECKED_WORK: f64 = 1e3;

/// Nanoseconds for each word of fresh memory.
pub const ZEROING_COST: f64 = 0.5;

/// Nanoseconds for each byte of a vector that is read from the caches.
pub const READ_COST: f64 = 0.02;

/// Nanoseconds for a product of two `len`-term polynomials by transforms whose points have this
/// `weight`. One prime below 2^30 weighs 1.
pub fn transform_product_cost(backend: Backend, len: usize, weight: f64, limbs: usize) -> f64 {
    let per_point = 1.5 * f64::from((2 * len).ilog2()) + 6.0 + 2.5 * limbs as f64;
    weight * (6.0 * len as f64 * per_point / vector_speed(backend) + 5.0 * CALL_COST)
}

/// The weights of transforms modulo one larger prime.
pub struct PrimeWeights {
    pub bits31: f64,
    pub bits32: f64,
    /// Only with IFMA.
    pub bits50: f64,
    pub bits62: f64,
    pub bits64: f64,
    pub goldilocks: f64,
}

/// Those of NEON are counts of operations, not measurements.
pub fn prime_weights(backend: Backend) -> PrimeWeights {
    let [bits31, bits32, bits62, bits64, goldilocks] = match backend.lanes() {
        16 => [1.1, 1.5, 2.3, 4.0, 3.5],
        8 => [1.1, 1.8, 3.9, 6.0, 4.8],
        4 => [1.2, 1.8, 5.5, 9.0, 6.0],
        _ => [1.2, 1.5, 1.2, 1.3, 1.6],
    };
    PrimeWeights { bits31, bits32, bits50: 1.5, bits62, bits64, goldilocks }
}

/// The weight of each fixed 50-bit prime, for coefficients of this many bits. Those of several
/// words gain most in the conversions.
pub fn ifma_residue_weight(bits: f64) -> f64 {
    if bits <= 64.0 {
        return 1.7;
    }
    1.15
}

/// A modulus orders its engines by their weights for sums of this many products.
pub const TYPICAL_TERMS: usize = 1 << 12;

/// A transform modulo a prime above 2^30 has one row, and may be this many times longer than
/// `Crossovers::longest_transform`.
pub const DIRECT_REACH: usize = 16;

/// Nanoseconds for a vector multiply-add of 32-bit residues, for each residue.
pub fn residue_multiply_add_cost(backend: Backend) -> f64 {
    0.8 / vector_speed(backend)
}

/// The crossover from scalar schoolbook products to transforms of this `weight`, given the one
/// for four or five primes below 2^30.
pub fn wide_transform_crossover(heavy: usize, weight: f64) -> usize {
    if weight >= 4.0 {
        return heavy;
    }
    heavy / 2 + 1
}

/// The crossover from native kernels to the pipeline for a prime of `limbs` words, given the one for
/// four. Their products are quadratic in the words, and its transforms are linear.
pub fn short_multi_crossover(four_words: usize, limbs: usize) -> usize {
    four_words / 2 + 2 * four_words / limbs.max(3)
}

/// Nanoseconds for a scalar multiply-add of `limbs`-word values.
pub fn scalar_multiply_add_cost(limbs: usize) -> f64 {
    0.7 * (limbs * limbs) as f64
}

/// Nanoseconds for the carry-less product of two words, among many.
fn word_product_cost(backend: Backend) -> f64 {
    match backend.lanes() {
        16 => 0.15,
        2 => 10.0,
        _ => 0.5,
    }
}

/// Nanoseconds for a carry-less product of two polynomials of `words` words.
pub fn carryless_product_cost(backend: Backend, words: usize) -> f64 {
    let base = words.clamp(1, 32) as f64;
    CALL_COST + 1.3 * word_product_cost(backend) * base * base * (words as f64 / base).powf(1.585)
}

/// The same by three additive transforms, which have four points for each word.
pub fn additive_product_cost(backend: Backend, words: usize) -> f64 {
    let (points, butterfly) = (4.0 * words as f64, word_product_cost(backend) + 0.08);
    6.0 * CALL_COST + 3.0 * points * (points.log2() / 2.0) * butterfly
}

/// A square modulo f, less its reduction, as a share of such a product.
pub const ADDITIVE_SQUARE: f64 = 0.67;

/// Over GF(2^k), the pointwise product of two planes, as a share of a whole product of one.
pub const PLANE_PAIR_SHARE: f64 = 0.06;

/// A single product turns to the additive transform at this multiple of its crossover.
pub const UNPREPARED_MULTIPLE: usize = 2;

/// Nanoseconds for a multiply-add in a matrix product over GF(2) with this many columns.
pub fn bit_multiply_add_cost(backend: Backend, columns: usize) -> f64 {
    word_product_cost(backend) / 2048.0 + 0.1 / columns.max(1) as f64
}

/// A gcd of two polynomials of `len` terms, in products of that length.
pub fn gcd_in_products(len: usize) -> f64 {
    2.5 * f64::from(len.max(2).ilog2())
}

fn vector_speed(backend: Backend) -> f64 {
    match backend.lanes() {
        16 => 16.0,
        8 => 12.0,
        lanes => lanes as f64,
    }
}

/// Nanoseconds for the carry-less product of two words, in reducing the slots of GF(2^k).
pub const SLOT_WORD_COST: f64 = 0.5;

/// What a multiply-add in the matrix kernels with IFMA is worth, in those of 32-bit residues.
/// Halves take three products where a whole value takes one.
pub const PAIRED_WORK: f64 = 0.8;
pub const HALVED_WORK: f64 = 3.0 * PAIRED_WORK;
/// The same for bytes and for signed halves, of which a lane holds four and two.
pub const BYTE_WORK: f64 = 0.125;
pub const HALF_WORK: f64 = 0.3;
