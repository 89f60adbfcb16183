//! Discrete logarithms.

use super::Element;
use crate::group::logarithms::pohlig_hellman;
use crate::ring::Operations;
use crate::runtime::{Context, Error, Natural, Result};

impl Element {
    /// The least e >= 0 for which `base`^e equals it, if there is one.
    ///
    /// It needs the prime factors of the order of `base`, and takes about the square root of the
    /// largest in products; in a prime field below 2^64, index calculus takes far less. A prime past
    /// [`LOGARITHM_BITS`](crate::limits::LOGARITHM_BITS) is refused, unless the smaller ones settle
    /// the answer.
    ///
    /// ```
    /// let field = splitfield::Field::new(998244353)?;
    /// let (three, nine) = (field.element(3)?, field.element(9)?);
    /// assert_eq!(three.pow(123456789).log(&three)?, Some(123456789.into()));
    /// assert_eq!(three.log(&nine)?, None);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn log(&self, base: &Element) -> Result<Option<Natural>> {
        self.log_with(base, &[], &Context::new())
    }

    /// [`log`](Element::log) in a context, given some factors of q - 1.
    pub fn log_with(
        &self,
        base: &Element,
        known_factors: &[Natural],
        context: &Context,
    ) -> Result<Option<Natural>> {
        self.field.check_same(&base.field)?;
        if base.is_zero() {
            return Err(Error::NotInvertible("zero is not the base of a logarithm"));
        }
        if self.is_zero() {
            return Ok(None);
        }
        context.run(0.0, |context| {
            let (order, group) = base.order_in_group(known_factors, context)?;
            // A cyclic group has only one subgroup of each order.
            let is_power = self.pow(&order).value == *self.field.ring.one();
            is_power
                .then(|| {
                    pohlig_hellman(
                        &*self.field.ring,
                        &self.value,
                        &base.value,
                        &order,
                        group.primes(),
                    )
                })
                .transpose()
        })
    }
}
