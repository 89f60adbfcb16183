//! How a list of polynomials is cut up, and when some of them share the lanes of a vector.

use super::tuning::{self, Crossovers};

/// Whether x^p is worth computing in lanes, modulo polynomials of this degree. It must be a fair
/// part of the work, and only the shortcuts for short polynomials can take it over.
pub fn lanes_pay(p: u64, degree: usize, crossovers: &Crossovers) -> bool {
    let longest = tuning::BATCH_TERMS.min(crossovers.short.narrow.max(crossovers.unrolled));
    p >= tuning::BATCH_PRIME && degree >= 3 && degree < longest - 1
}

/// Whether `count` polynomials are enough for lanes that hold `width`.
pub fn fills_lanes(count: usize, width: usize) -> bool {
    2 * count >= width
}

/// Roughly the time to factor a polynomial of `len` terms, for q of this many `bits`.
pub fn short_factoring(len: usize, bits: usize) -> f64 {
    let (len, words) = (len as f64, bits.div_ceil(64) as f64);
    tuning::SHORT_FACTORING_PRODUCT * (len + bits as f64) * (len * words).powi(2)
}
