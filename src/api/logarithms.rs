//! Discrete logarithms.

use super::Element;
use crate::factor::embedding::{least_subfield, FieldMap};
use crate::factor::index_calculus::cancelling_exponent;
use crate::group::bounded::logarithm;
use crate::ring::{Elem, Operations, RingRef};
use crate::runtime::{Context, Error, Natural, Result};
use crate::strategy::tuning;

impl Element {
    /// The least e >= 0 for which `base`^e equals it, if there is one.
    ///
    /// It needs the prime factors of the order of `base`, and takes about the square root of the
    /// largest in products. Index calculus takes far less, in a prime field below 2^64 and in small
    /// characteristic: GF(2^127) needs about a second. Where that does not reach, a prime past
    /// [`LOGARITHM_BITS`](crate::limits::LOGARITHM_BITS) is refused, unless the smaller ones settle
    /// the answer or it is below 2^32. Only the least subfield that holds `base` counts.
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
        self.logarithm(base, None, known_factors, context)
    }

    /// The least e below `bound` for which `base`^e equals it, if there is one. In any group, that
    /// takes at most about the square root of the bound in products.
    ///
    /// ```
    /// let two = splitfield::Field::new("2^255 - 19".parse::<splitfield::Natural>()?)?.element(2)?;
    /// assert_eq!(two.pow(9876543210u64).log_below(&two, 1u64 << 34)?, Some(9876543210.into()));
    /// assert_eq!(two.pow(1000).log_below(&two, 1000)?, None);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn log_below(&self, base: &Element, bound: impl Into<Natural>) -> Result<Option<Natural>> {
        self.log_below_with(base, bound, &[], &Context::new())
    }

    /// [`log_below`](Element::log_below) in a context, given some factors of q - 1.
    pub fn log_below_with(
        &self,
        base: &Element,
        bound: impl Into<Natural>,
        known_factors: &[Natural],
        context: &Context,
    ) -> Result<Option<Natural>> {
        self.logarithm(base, Some(&bound.into()), known_factors, context)
    }

    fn logarithm(
        &self,
        base: &Element,
        bound: Option<&Natural>,
        hints: &[Natural],
        context: &Context,
    ) -> Result<Option<Natural>> {
        if let Some([a, base]) = self.coerced_with(base)? {
            return a.logarithm(&base, bound, hints, context);
        }
        if base.is_zero() {
            return Err(Error::NotInvertible("zero is not the base of a logarithm"));
        }
        if self.is_zero() {
            return Ok(None);
        }
        context.run(0.0, |context| {
            let in_field = |ring: &RingRef, pair: [&Elem; 2]| {
                let faster = |pair: [&Elem; 2], prime: &Natural| {
                    cancelling_exponent(ring, pair, prime, context)
                };
                logarithm(&**ring, pair, bound, hints, &faster, context)
            };
            let (ring, pair) = (&self.field.ring, [&self.value, &base.value]);
            let is_large = ring.order().bits() > tuning::EASY_PRIME_BITS;
            let lower = is_large.then(|| least_subfield(ring, &base.value, context)).transpose()?;
            let Some((subfield, image)) = lower.flatten() else {
                return in_field(ring, pair);
            };
            let map = FieldMap { source: &*subfield, target: &**ring, image: &image };
            match pair.map(|a| map.preimage(a)) {
                [Some(a), Some(base)] => in_field(&subfield, [&a, &base]),
                _ => Ok(None),
            }
        })
    }
}
