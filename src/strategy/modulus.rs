//! What operations modulo one polynomial cost.

use super::tuning::{self, Costs, Crossovers};
use crate::runtime::Natural;

/// What the costs depend on, besides the ring's own.
#[derive(Clone, Copy)]
pub struct ModulusSize {
    pub degree: usize,
    /// Of one residue.
    pub bytes: f64,
    /// The most products that one reduction takes.
    pub batch: usize,
    pub is_sparse: bool,
    pub is_transformed: bool,
    /// Linear forms read its residues where they lie, with no transposed copy.
    pub has_direct_forms: bool,
}

#[derive(Clone, Copy)]
pub struct ModulusCosts {
    pub size: ModulusSize,
    pub crossovers: &'static Crossovers,
    pub ring: Costs,
    pub mul: f64,
    pub square: f64,
    pub prepared_mul: f64,
    /// Removing n terms from a polynomial that is not transformed yet.
    pub reduce: f64,
    /// One more product in a sum that is reduced once.
    pub summand: f64,
    /// The same, where both factors are operands already.
    pub pointwise: f64,
    pub gcd: f64,
}

impl ModulusCosts {
    pub fn new(size: ModulusSize, ring: Costs, crossovers: &'static Crossovers) -> ModulusCosts {
        let (product, linear) =
            (ring.product, tuning::SPARSE_CALLS * tuning::CALL_COST + size.bytes / 2.0);
        let (reduction, prepared_mul) = match (size.is_sparse, size.is_transformed) {
            (true, _) => (linear, tuning::SPARSE_PREPARED * product + linear),
            (false, true) => {
                (tuning::TRANSFORMED_REDUCTION * product, ring.shares.prepared * product)
            }
            (false, false) => (tuning::PLAIN_REDUCTION * product, tuning::PLAIN_PREPARED * product),
        };
        let transformed = |share: f64| if size.is_transformed { share * product } else { product };
        ModulusCosts {
            size,
            crossovers,
            ring,
            mul: product + reduction,
            square: ring.square + reduction,
            prepared_mul,
            reduce: match size.is_transformed && !size.is_sparse {
                true => tuning::TRANSFORMED_REMAINDER * product,
                false => reduction,
            },
            summand: transformed(ring.shares.summand),
            pointwise: transformed(ring.shares.pointwise),
            gcd: tuning::gcd_in_products(size.degree) * product,
        }
    }

    /// A power of a dense base.
    pub fn power(&self, exponent: &Natural) -> f64 {
        let squarings = exponent.bits().saturating_sub(1);
        let products = if exponent.trailing_zeros() == squarings { 0 } else { 1 + squarings / 3 };
        squarings as f64 * self.square + products as f64 * self.mul
    }

    /// Reducing a sum of products.
    pub fn closing(&self) -> f64 {
        tuning::CLOSING_SUM * self.mul
    }

    /// Of one residue in a table for linear forms.
    pub fn form_table_bytes(&self) -> f64 {
        let transposed = self.size.degree as f64 * self.ring.entry_bytes;
        self.size.bytes + if self.size.has_direct_forms { 0.0 } else { transposed }
    }
}

/// The bits in a sliding window over this exponent.
pub fn window_width(exponent: &Natural) -> usize {
    let bits = exponent.bits() - exponent.trailing_zeros();
    1 + tuning::WINDOW_BITS.iter().filter(|&&least| bits > least).count()
}

/// Whether a modulus of this `degree` is sparse enough, with this many `terms` below the leading one
/// and this `gap` above them.
pub fn reduces_by_shifts(degree: usize, terms: usize, gap: usize) -> bool {
    let [long_gap, parts] = tuning::SPARSE_GAP;
    terms <= tuning::SPARSE_MODULUS_TERMS && (gap >= long_gap || parts * gap >= degree)
}
