//! Generators of the multiplicative group, and the orders of elements.

use super::{Element, Field};
use crate::group::{least_generator, GroupOrder};
use crate::ring::Operations;
use crate::runtime::{Context, Error, Natural, Result};

impl Field {
    /// The least generator of the multiplicative group.
    ///
    /// ```
    /// let root = splitfield::Field::new(998244353)?.primitive_root()?;
    /// assert_eq!(root.to_u64(), Some(3));
    /// assert_eq!(root.pow(119).multiplicative_order()?.to_u64(), Some(1 << 23));
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn primitive_root(&self) -> Result<Element> {
        self.primitive_root_with(&[], &Context::new())
    }

    /// [`primitive_root`](Field::primitive_root) in a context, given some factors of q - 1.
    pub fn primitive_root_with(
        &self,
        known_factors: &[Natural],
        context: &Context,
    ) -> Result<Element> {
        let root =
            context.run(0.0, |context| least_generator(&*self.ring, known_factors, context))?;
        Ok(self.wrap_elem(root))
    }
}

impl Element {
    /// The least e > 0 with a^e = 1. It needs the prime factors of q - 1.
    pub fn multiplicative_order(&self) -> Result<Natural> {
        self.multiplicative_order_with(&[], &Context::new())
    }

    /// [`multiplicative_order`](Element::multiplicative_order) in a context, given some factors
    /// of q - 1.
    pub fn multiplicative_order_with(
        &self,
        known_factors: &[Natural],
        context: &Context,
    ) -> Result<Natural> {
        if self.is_zero() {
            return Err(Error::NotInvertible("zero has no multiplicative order"));
        }
        let ring = &self.field.ring;
        let is_one = |exponent: &Natural| Ok(ring.pow_elem(&self.value, exponent) == *ring.one());
        context.run(0.0, |context| {
            GroupOrder::new(ring.facts(), 1, known_factors, context)?
                .settle(context, |group| group.element_order(&is_one))
        })
    }
}
