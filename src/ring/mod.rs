//! The seam between algorithms and fields: the polynomial ring F\[x\].
//!
//! A ring owns the representation of its polynomials and their product. Everything above this
//! module is written once, against `dyn Ring`; each call does a whole polynomial's work, so
//! the indirection costs nothing that shows.

#[cfg(not(bundle))]
mod binary;
mod coefficients;
mod dense;
mod families;
mod multi;
pub mod native;
pub mod natively;
mod parts;
mod schoolbook;
mod terms;
mod values;
mod word;

pub use families::prime_field;
pub use parts::{Elements, EuclidRows, Matrices, Multiplication, Shortcuts, Slab, Storage};
pub use terms::Terms;
pub use values::{Elem, Polynomial};
#[cfg(test)]
pub use {dense::Dense, multi::MultiCoefficients, word::WordCoefficients};

use crate::runtime::Natural;
use crate::strategy::tuning::Settings;
use std::sync::Arc;

pub type RingRef = Arc<dyn Ring>;

/// Facts about the coefficient field GF(p^k).
pub struct Facts {
    pub characteristic: Natural,
    pub degree: usize,
    pub order: Natural,
    pub one: Elem,
    pub settings: Settings,
    pub coefficient_bytes: f64,
    /// The crossover to recursion in half-GCD.
    pub half_gcd: usize,
}

pub trait Ring:
    Elements + Storage + Multiplication + Matrices + Shortcuts + Send + Sync + 'static
{
    fn facts(&self) -> &Facts;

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

    /// How many of a plan's coefficients make one of this ring's.
    fn slot(&self) -> usize {
        1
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
fn packed(slabs: &[Slab]) -> Vec<&crate::kernels::matrix::Slab> {
    let packed = slabs.iter().filter_map(|slab| match slab {
        Slab::Rows(_) => None,
        Slab::Packed(slab) => Some(slab),
    });
    packed.collect()
}
