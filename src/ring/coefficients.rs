//! What the integers modulo some number supply to `Dense`.

use super::dots::Dots;
use super::native::{Base, Native};
use super::{Elem, Polynomial, Tableau};
use crate::kernels::residue::Codecs;
use crate::numbers::WordPrime;
use crate::runtime::Natural;
use crate::simd::zeroed_words;
use std::ops::Range;
use std::sync::Arc;

/// Arithmetic on runs of coefficients. Binary operations stop at the shorter run.
pub trait Coefficients: Send + Sync + 'static {
    fn characteristic(&self) -> Natural;
    fn limbs(&self) -> usize;
    fn codecs(&self) -> Arc<dyn Codecs>;
    /// The crossover to transforms whose points have this `Load::weight`.
    fn transform_crossover(&self, weight: f64) -> usize;
    /// Nanoseconds for a multiply-add in `convolve`.
    fn multiply_add_cost(&self) -> f64;

    fn encode(&self, value: &Natural) -> Elem;
    fn decode(&self, a: &Elem) -> Natural;
    /// `a` is a unit.
    fn invert(&self, a: &Elem) -> Elem;
    fn add(&self, a: &mut [u64], b: &[u64]);
    fn sub(&self, a: &mut [u64], b: &[u64]);
    fn scale(&self, a: &mut [u64], factor: &[u64]);
    /// Sets `out` to the sum of the products of `a` with `b` reversed.
    fn reversed_dot(&self, out: &mut [u64], a: &[u64], b: &[u64]);

    /// Whether its codecs serve. If not, `convolve` takes products of every length.
    fn has_residues(&self) -> bool {
        true
    }

    fn integer(&self, value: u64) -> Elem {
        self.encode(&value.into())
    }

    fn scaled(&self, a: &[u64], factor: &[u64]) -> Vec<u64> {
        let mut multiple = a.to_vec();
        self.scale(&mut multiple, factor);
        multiple
    }

    fn sub_multiple(&self, a: &mut [u64], b: &[u64], factor: &[u64]) {
        self.sub(a, &self.scaled(b, factor));
    }

    /// Subtracts `factor` times `b` from `a`, which is as long as `b`, and drops the last term of that
    /// product. Returns false, having done nothing, unless the factor is linear and one pass will do.
    fn sub_linear_multiple(&self, _a: &mut [u64], _b: &[u64], _factor: &[u64]) -> bool {
        false
    }

    /// See `Multiplication`.
    fn classical_reach(&self) -> usize {
        1
    }

    /// Multiplies the first `used` coefficients of each `slot` by its place, counted from 1.
    fn scale_by_place(&self, a: &mut [u64], slot: usize, used: usize) {
        let (limbs, one) = (self.limbs(), self.integer(1));
        let mut place = zeroed_words(limbs);
        for run in a.chunks_mut(slot * limbs) {
            let end = run.len().min(used * limbs);
            self.add(&mut place, one.words());
            self.scale(&mut run[..end], &place);
        }
    }

    /// The coefficients `window` of the product, which lie within it, by the schoolbook method.
    fn convolve(&self, a: &[u64], b: &[u64], window: Range<usize>) -> Vec<u64> {
        convolve_by_dots(self, a, b, window)
    }

    /// The sum of the rows, each times its weight.
    fn combine_rows<'a>(
        &self,
        rows: impl Iterator<Item = &'a Polynomial> + Clone,
        weights: &[u64],
    ) -> Vec<u64> {
        let mut sum = zeroed_words(rows.clone().map(|row| row.0.len()).max().unwrap_or(0));
        let mut term = Vec::new();
        for (row, weight) in rows.zip(weights.chunks_exact(self.limbs())) {
            term.clone_from(&row.0);
            self.scale(&mut term, weight);
            self.add(&mut sum, &term);
        }
        sum
    }

    /// The kernel for `Multiplication::middle_terms`, if there is one that beats a matrix product.
    fn dots(&self) -> Option<Dots> {
        None
    }

    fn tableau(&self, _rows: &[Polynomial], _shape: [usize; 2]) -> Option<Box<dyn Tableau>> {
        None
    }

    fn word_prime(&self) -> Option<WordPrime> {
        None
    }

    fn native(&self) -> Option<Native> {
        None
    }

    fn native_base(&self) -> Option<Base> {
        None
    }
}

/// Coefficients on which Euclid's algorithm runs.
pub trait EuclideanCoefficients: Coefficients {
    fn half_gcd_crossover(&self) -> usize;
    /// Otherwise a coefficient may have no inverse.
    fn is_known_prime(&self) -> bool;
}

#[inline]
pub fn convolve_by_dots<K: Coefficients + ?Sized>(
    field: &K,
    a: &[u64],
    b: &[u64],
    window: Range<usize>,
) -> Vec<u64> {
    let n = field.limbs();
    let mut out = zeroed_words(window.len() * n);
    for (k, out) in window.zip(out.chunks_exact_mut(n)) {
        let (first, end) = (((k + 1) * n).saturating_sub(b.len()), a.len().min((k + 1) * n));
        field.reversed_dot(out, &a[first..end], &b[(k + 1) * n - end..(k + 1) * n - first]);
    }
    out
}
