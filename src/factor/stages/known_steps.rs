//! Work of the distinct-degree stage that shows in no factor yet. A job keeps it, and goes on from it.

use crate::ring::{Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::scan::resumed_steps;
use crate::univariate::quotient::{Images, Modulus, RelationMatrix};
use crate::univariate::Division;
use std::sync::Arc;

#[derive(Clone)]
pub struct KnownSteps {
    /// A multiple of the polynomial whose factors are being separated.
    pub modulus: Arc<Modulus>,
    /// x^q is among them.
    pub images: Images,
    /// Those of the degree pattern. They hold until a factor is taken out.
    pub traces: Sequence,
    /// Of the map that takes the next steps.
    pub relations: Option<Arc<RelationMatrix>>,
}

/// The first `len` matrices of a sequence, each `width` by `width`. Their entries are the
/// coefficients of `terms`, column by column.
#[derive(Clone, Default)]
pub struct Sequence {
    pub terms: Polynomial,
    pub len: usize,
    pub width: usize,
}

impl KnownSteps {
    /// x^q alone.
    pub fn first(modulus: Modulus, context: &Context) -> Result<KnownSteps> {
        let modulus = Arc::new(modulus);
        let images = Images::from([(1, Arc::new(modulus.frobenius_image(context)?))]);
        Ok(KnownSteps { modulus, images, traces: Sequence::default(), relations: None })
    }

    /// As many of them as fit the budget, if they were taken for `f`.
    pub fn resumed_for(&self, f: &Terms, context: &Context) -> Option<KnownSteps> {
        let whole = self.modulus.poly();
        self.modulus.ring().remainder(whole.clone(), f).is_zero().then(|| {
            // The earlier run may have restricted its modulus to one method.
            let modulus = Arc::new(Modulus::new(self.modulus.shared_ring(), whole.clone()));
            let fitting = resumed_steps(&modulus.costs, context.budget());
            let images = self.images.clone().into_iter().take(fitting).collect();
            KnownSteps {
                modulus,
                images,
                traces: self.traces.clone(),
                relations: self.relations.clone(),
            }
        })
    }

    /// x^q.
    pub fn image(&self) -> &Arc<Polynomial> {
        &self.images[&1]
    }

    /// The last k for which x^(q^k) is known.
    pub fn reach(&self) -> usize {
        self.images.keys().next_back().copied().unwrap_or(1)
    }
}
