//! The seam between algorithms and coefficients: the polynomial ring R\[x\].
//!
//! A ring owns the representation of its polynomials and their product. Everything above this
//! module is written once: against `Ring` if it needs no inverse, and otherwise against
//! `dyn FieldRing`. Each call does a whole polynomial's work, so the indirection does not show.

mod binary;
mod coefficients;
mod dense;
mod dots;
mod families;
mod multi;
pub mod native;
pub mod natively;
mod operations;
mod parts;
mod plain;
mod residues;
pub mod runs;
mod schoolbook;
mod short_resultant;
mod tableau;
mod terms;
pub mod tower;
mod values;
pub mod weights;
mod word;

pub use families::{prime_field, word_field};
pub use operations::{balanced_halves, prime_ring, FieldOperations, Operations};
pub use parts::{
    Elements, EuclidRows, FastPaths, Matrices, Multiplication, Slab, Storage, Tableau,
};
pub use residues::integers_modulo;
pub use short_resultant::short_resultant;
pub use terms::Terms;
pub use values::{borrowed, Elem, Polynomial};
#[cfg(test)]
pub use {
    coefficients::Coefficients, dense::Dense, multi::MultiCoefficients, word::WordCoefficients,
};

use crate::runtime::{Natural, Result};
use crate::strategy::tuning::Settings;
use std::sync::Arc;

pub type RingRef = Arc<dyn FieldRing>;

/// Facts about the coefficients. For GF(p^k), the first three are p, k and p^k.
pub struct Facts {
    pub characteristic: Natural,
    pub degree: usize,
    pub order: Natural,
    pub one: Elem,
    pub settings: Settings,
    pub coefficient_bytes: f64,
}

/// R\[x\], for a finite commutative ring R.
pub trait Ring:
    Elements + Storage + Multiplication + Matrices + FastPaths + Send + Sync + 'static
{
    fn facts(&self) -> &Facts;

    /// How many of a plan's coefficients make one of this ring's.
    fn slot(&self) -> usize {
        1
    }

    /// How an extension is written, unless that is as polynomials in `a` over GF(p).
    fn tower(&self) -> Option<&tower::Tower> {
        None
    }
}

/// F\[x\], for a finite field F, or for the integers modulo a number that is not known to be prime.
pub trait FieldRing: Ring {
    /// `a` must be a unit.
    fn invert(&self, a: &Elem) -> Elem;
    /// The terms from which half-GCD recurses.
    fn half_gcd_crossover(&self) -> usize;

    /// Fails if `a`, which is not zero, has no inverse. In a field it always has.
    fn check_unit(&self, _a: &Elem) -> Result<()> {
        Ok(())
    }

    /// The ring over GF(p) in whose polynomials an extension holds its own, `slot` places apart.
    fn base(&self) -> Option<&RingRef> {
        None
    }

    /// The defining polynomial of an extension, in its base ring. Zero for a prime field.
    fn modulus(&self) -> &Terms {
        Terms::new(&[])
    }

    /// Whether the modulus came from the order alone, so that nobody chose it.
    fn modulus_is_default(&self) -> bool {
        false
    }
}

/// Drops the leading zero coefficients of `limbs` words each.
#[inline]
fn normalize(a: &mut Vec<u64>, limbs: usize) {
    let used = a.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
    a.truncate(if limbs == 1 { used } else { used.next_multiple_of(limbs) });
}

/// The rows of slabs that were made as `Slab::Rows`.
pub fn plain_rows(slabs: &[Slab]) -> impl Iterator<Item = &Polynomial> + Clone {
    slabs.iter().flat_map(|slab| match slab {
        Slab::Rows(rows) => &rows[..],
        Slab::Packed(_) => &[],
    })
}

/// The slabs that were made as `Slab::Packed`.
fn packed(slabs: &[Slab]) -> Vec<&crate::kernels::matrix::PackedSlab> {
    let packed = slabs.iter().filter_map(|slab| match slab {
        Slab::Rows(_) => None,
        Slab::Packed(slab) => Some(slab),
    });
    packed.collect()
}
