//! The Frobenius map as a composition with its image of x, by a Brent-Kung table.

use super::{Demand, Map, Method};
use crate::ring::{Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::composition::Sizing;
use crate::strategy::Estimate;
use crate::univariate::quotient::{Composer, Modulus};
use std::sync::Arc;

pub struct BrentKung;

fn sizing(modulus: &Modulus, demand: Demand) -> Sizing {
    Sizing::new(&modulus.costs, demand.uses, demand.bytes)
}

impl Method for BrentKung {
    fn estimate(&self, modulus: &Modulus, demand: Demand) -> Option<Estimate> {
        Some(sizing(modulus, demand).estimate)
    }

    fn prepare(
        &self,
        modulus: &Arc<Modulus>,
        image: &Terms,
        demand: Demand,
        context: &Context,
    ) -> Result<Option<Box<dyn Map>>> {
        Ok(Some(Box::new(Composer::new(modulus, image, sizing(modulus, demand), context)?)))
    }
}

impl Map for Composer {
    fn apply(&self, g: &Terms, context: &Context) -> Result<Polynomial> {
        Composer::apply(self, g, context)
    }
}
