//! The logarithm of any element, from those of the factor base.
//!
//! The element is written as a product of irreducibles of moderate degree. Each that the table lacks
//! divides the C of some pair whose other factors are shorter, and so on down.

use super::coppersmith::Pairs;
use super::model::Product;
use super::Table;
use crate::ring::{Elem, Operations, Polynomial};
use crate::runtime::{Context, Natural, Result};

impl Table {
    /// Of a unit of the model.
    pub(super) fn logarithm(&self, a: &Elem, context: &Context) -> Result<Natural> {
        let p = self.model.base.order().to_usize().unwrap_or(usize::MAX);
        let (bound, mut task) = (self.plan.start_bound(p, self.model.field.facts().degree), 0);
        loop {
            for product in self.model.fractions(a, task, bound, context)? {
                if let Some(value) = self.of_product(&product, context)? {
                    return Ok(value);
                }
            }
            task += 1;
        }
    }

    /// None if the descent from a factor finds no step.
    fn of_product(&self, product: &Product, context: &Context) -> Result<Option<Natural>> {
        let (prime, mut sum) = (&self.model.prime, Natural::default());
        for (factor, times) in product {
            let known = self.logarithms.get(factor).cloned();
            let Some(value) =
                known.map_or_else(|| self.descend(factor, context), |known| Ok(Some(known)))?
            else {
                return Ok(None);
            };
            let signed = if *times < 0 { prime.sub(&value) } else { value };
            sum = sum.add(&signed.mul(&times.unsigned_abs().into())).rem(prime);
        }
        Ok(Some(sum))
    }

    fn descend(&self, factor: &Polynomial, context: &Context) -> Result<Option<Natural>> {
        let Some(power) = self.plan.power else { return Ok(None) };
        let (ring, prime) = (&self.model.base, &self.model.prime);
        let (pairs, degree) =
            (Pairs::new(&self.model, power, factor, context)?, ring.degree(factor));
        let is_nearer = |(other, _): &(Polynomial, i64)| {
            ring.degree(other) < degree || self.logarithms.contains_key(other)
        };
        for task in 0..Table::patience(self.plan) {
            let relations = pairs.relations(task, self.plan.descent_bound(degree), context)?;
            if let Some(product) = relations.iter().find(|product| product.iter().all(is_nearer)) {
                let root = prime.sub(&(power as u64).into()).inverse_mod(prime);
                let value = self.of_product(product, context)?.zip(root);
                return Ok(value.map(|(value, root)| value.mul(&root).rem(prime)));
            }
        }
        Ok(None)
    }
}
