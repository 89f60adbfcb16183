//! The largest inputs that are accepted. A later release may raise them.

/// The degree of a polynomial.
pub const DEGREE: usize = 1 << 26;
/// The 64-bit words that hold one polynomial (2 GiB), which bounds the degree in large fields.
/// It also bounds the unfinished parts of an expression that is being read. Where `usize` has 32
/// bits it is 128 MiB, so that the bits of a product can be counted.
pub const POLYNOMIAL_WORDS: usize = if usize::BITS > 32 { 1 << 28 } else { 1 << 24 };
/// The bits of a characteristic p.
pub const CHARACTERISTIC_BITS: usize = 8192;
/// The degree k of an extension GF(p^k).
pub const EXTENSION_DEGREE: usize = 4096;
/// The extensions in a tower.
pub const TOWER_STEPS: usize = 16;
/// The bits of a field's size p^k.
pub const FIELD_BITS: usize = 16384;
/// The bits of any other integer: a coefficient, an exponent, a modulus p^k for lifting.
pub const INTEGER_BITS: usize = 1 << 22;
/// The degree of a polynomial over the rationals.
pub const RATIONAL_DEGREE: usize = 1 << 22;
/// The bits of a numerator or a denominator in such a polynomial, and of their common denominator.
pub const RATIONAL_BITS: usize = 1 << 20;
/// The terms of a sparse polynomial that is read from text, and of each product on the way.
pub const SPARSE_TERMS: usize = 1 << 22;
/// The variables of a polynomial.
pub const VARIABLES: usize = 4096;
/// The terms of a polynomial in several variables, and of each product on the way.
pub const MULTIVARIATE_TERMS: usize = POLYNOMIAL_WORDS / 2;
/// Brackets open at once in an expression.
pub const NESTING: usize = 200;
/// The bytes of one polynomial's text (2 GiB).
pub const TEXT_BYTES: usize = 1 << 31;
/// The solutions that are listed one by one.
pub const LISTED_ROOTS: usize = 1_000_000;
/// The bits of a prime in whose subgroup a discrete logarithm is searched for, without index calculus.
pub const LOGARITHM_BITS: usize = 64;
/// Worker threads.
pub const THREADS: usize = 1024;
