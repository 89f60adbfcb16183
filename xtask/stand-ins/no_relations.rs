//! A method for Frobenius maps that never offers itself.

use super::{Demand, Map, Method, RelationMatrix};
use crate::ring::Terms;
use crate::runtime::{Context, Result};
use crate::strategy::Estimate;
use crate::univariate::quotient::Modulus;
use std::sync::Arc;

pub struct Relations(pub Option<Arc<RelationMatrix>>);

impl Method for Relations {
    fn estimate(&self, _: &Modulus, _: Demand) -> Option<Estimate> {
        None
    }

    fn prepare(
        &self,
        _: &Arc<Modulus>,
        _: &Terms,
        _: Demand,
        _: &Context,
    ) -> Result<Option<Box<dyn Map>>> {
        Ok(None)
    }
}
