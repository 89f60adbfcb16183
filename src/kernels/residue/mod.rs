//! Residue number systems: coefficients as residues modulo several primes that fit a lane.
//!
//! Transforms and matrix products have one row for each prime. A sum of products
//! of coefficients is an integer X >= 0, and is recovered modulo p by the explicit Chinese
//! remainder theorem: with M the product of the primes m_i and y_i = X / (M / m_i) mod m_i,
//! X = sum y_i M / m_i - k M, where k is the integer part of sum y_i / m_i.

mod direct;
mod ifma;
pub mod large;
mod modular;
mod multi;
mod prime;
mod word;

pub use direct::DirectCodec;
pub use ifma::{IfmaCodec, IFMA_PRIMES};
pub use modular::{Modular, Word};
pub use multi::MultiCodec;
pub use prime::{Factor, Narrow, NarrowLanes};
pub use word::WordCodec;

use std::ops::Range;

/// The primes that `build.rs` derives.
pub struct PrimeLists {
    pub transform: &'static [u64],
    pub matrix: &'static [u64],
}

/// Gives the row of each prime.
pub type Rows<'a> = &'a dyn Fn(usize) -> &'a [u32];

/// Moves coefficients to and from residues. Each row has room for one vector past its last residue.
pub trait Codec: Send + Sync {
    /// Words in one coefficient.
    fn limbs(&self) -> usize;
    /// Writes a row for each of the `primes`, `stride` lanes apart: loose residues, and zeros up
    /// to the next multiple of `MAX_LANES` coefficients.
    fn split(&self, coefficients: &[u64], primes: Range<usize>, rows: &mut [u32], stride: usize);
    /// Recovers the columns `window`, from loose residues. It reuses the memory of `out`.
    fn join(&self, rows: Rows, window: Range<usize>, out: Vec<u64>) -> Vec<u64>;
}

/// Makes the codecs of one modulus.
pub trait Codecs: Send + Sync {
    fn lists(&self) -> &'static PrimeLists;
    /// The modulus and the scale of recovered values, if that is a prime of one word.
    fn word_prime(&self) -> Option<(u64, u64)>;
    /// The modulus and the scale of recovered values.
    fn modulus_and_scale(&self) -> [crate::runtime::Natural; 2];
    /// At least log2 of the largest coefficient.
    fn bits(&self) -> f64;
    /// A codec whose `join` first multiplies residue i by `corrections[i]`.
    fn codec(&self, primes: &[u64], corrections: &[u64]) -> Box<dyn Codec>;

    /// The modulus itself, if it is a prime below 2^30.
    fn narrow_prime(&self) -> Option<u64> {
        self.word_prime().map(|(p, _)| p).filter(|&p| p < Narrow::LIMIT)
    }

    /// How many of `primes` hold a sum of `terms` products, with room for the estimate of k.
    fn primes_needed(&self, primes: &[u64], terms: usize) -> Option<usize> {
        // Counted in floating point with a running exponent, which is far cheaper than logarithms.
        let bits = 2.0 * self.bits();
        let mut whole = bits as i32;
        let mut ratio = (terms.max(1) as f64) * 1.01 * (1.0 + bits - f64::from(whole));
        for (index, &prime) in primes.iter().enumerate() {
            ratio /= prime as f64;
            let taken = if ratio < 1.0 { whole.min(60) } else { 0 };
            (ratio, whole) = (ratio * (1i64 << taken) as f64, whole - taken);
            if whole == 0 && ratio < 1.0 {
                return Some(index + 1);
            }
        }
        None
    }
}

/// For each prime m_i, `corrections[i] / (M / m_i)` modulo m_i: what turns a residue into y_i.
fn weights(primes: &[Narrow], corrections: &[u64]) -> Vec<Factor> {
    let weight = |(prime, &correction): (&Narrow, &u64)| {
        let others = primes.iter().filter(|other| other.value != prime.value);
        let cofactor = others.fold(1, |product, other| prime.mul(product, other.value));
        prime.factor(prime.mul(prime.inverse_of(cofactor), correction as u32))
    };
    primes.iter().zip(corrections).map(weight).collect()
}
