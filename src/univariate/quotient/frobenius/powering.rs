//! The Frobenius map as a power, which needs no table.

use super::{Demand, Map, Method};
use crate::ring::{Operations, Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::Estimate;
use crate::univariate::quotient::Modulus;
use std::sync::Arc;

pub struct Powering;

struct Powers {
    modulus: Arc<Modulus>,
    steps: usize,
}

impl Method for Powering {
    fn estimate(&self, modulus: &Modulus, demand: Demand) -> Option<Estimate> {
        let each = demand.steps as f64 * modulus.costs.power(modulus.ring().order());
        Some(Estimate { setup: 0.0, each })
    }

    fn prepare(
        &self,
        modulus: &Arc<Modulus>,
        _: &Terms,
        demand: Demand,
        _: &Context,
    ) -> Result<Option<Box<dyn Map>>> {
        Ok(Some(Box::new(Powers { modulus: modulus.clone(), steps: demand.steps })))
    }
}

impl Map for Powers {
    fn apply(&self, g: &Terms, context: &Context) -> Result<Polynomial> {
        let q = self.modulus.ring().order();
        (0..self.steps).try_fold(g.to_poly(), |g, _| self.modulus.pow(&g, q, context))
    }
}
