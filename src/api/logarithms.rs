//! Discrete logarithms.

use super::radicals::searchable;
use super::Element;
use crate::group::logarithms::cancelling_exponent;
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
            is_power.then(|| self.pohlig_hellman(base, &order, group.primes())).transpose()
        })
    }

    /// The logarithm modulo each prime power in the `order` of `base`, from the least prime on.
    fn pohlig_hellman(
        &self,
        base: &Element,
        order: &Natural,
        primes: &[Natural],
    ) -> Result<Natural> {
        let ring = &*self.field.ring;
        // The logarithm is `known` modulo `step`, and `rest` is base^known / self.
        let (mut known, mut step) = (Natural::default(), Natural::from(1));
        let (mut rest, mut generator) = (ring.invert(&self.value), base.value.clone());
        for prime in primes.iter().filter(|prime| order.rem(prime).is_zero()) {
            if rest == *ring.one() {
                break;
            }
            let (depth, cofactor) = order.div(&step).remove(prime);
            let [a, g] = [&rest, &generator].map(|x| ring.pow_elem(x, &cofactor));
            let digits = match a == *ring.one() {
                true => Natural::default(),
                false => cancelling_exponent(ring, a, g, searchable(prime)?, depth),
            };
            rest = ring.mul_elems(&rest, &ring.pow_elem(&generator, &digits));
            generator = ring.pow_elem(&generator, &prime.pow(depth));
            (known, step) = (known.add(&step.mul(&digits)), step.mul(&prime.pow(depth)));
        }
        Ok(known)
    }
}
