//! Making extension fields.

use super::{Field, Poly};
use crate::factor::search;
use crate::numbers::as_perfect_power;
use crate::ring::Polynomial;
use crate::runtime::{limits, Context, Error, Natural, Result};
use crate::univariate::flattening::flatten;
use crate::univariate::ExtensionRing;
use std::sync::Arc;

impl Field {
    /// The field of `modulus`, extended by a root of that irreducible polynomial. A reducible one is
    /// refused, with a factor named.
    ///
    /// Over GF(p), the root is `a`. Over an extension, this makes a *tower*, and the root gets the
    /// first letter that is free. A tower is read and printed in its letters, and computes as fast
    /// as any field of its size.
    ///
    /// ```
    /// use splitfield::Field;
    ///
    /// let four = Field::with_order(4)?;
    /// let sixteen = Field::extension(&four.parse("x^2 + x + a")?)?;
    /// assert_eq!(sixteen.parse("x^2 + x + a")?.factor()?.to_string(), "(x + b) * (x + b + 1)");
    /// assert_eq!((four.element(2)? * sixteen.element(4)?)?.to_string(), "a*b");
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn extension(modulus: &Poly) -> Result<Field> {
        Field::extension_with(modulus, &Context::new())
    }

    /// [`extension`](Field::extension) in a context, which the test of the modulus obeys.
    pub fn extension_with(modulus: &Poly, context: &Context) -> Result<Field> {
        let letter = ('a'..'x').find(|&letter| !modulus.field.has_letter(letter));
        Field::extension_named_with(modulus, letter.unwrap_or_default(), context)
    }

    /// [`extension`](Field::extension) with an ASCII letter for the root, other than `x` and those of
    /// the field below.
    pub fn extension_named(modulus: &Poly, letter: char) -> Result<Field> {
        Field::extension_named_with(modulus, letter, &Context::new())
    }

    /// [`extension_named`](Field::extension_named) in a context.
    pub fn extension_named_with(modulus: &Poly, letter: char, context: &Context) -> Result<Field> {
        let below = modulus.field();
        below.check_extension(modulus.degree().unwrap_or(0))?;
        below.check_letter(letter)?;
        if !modulus.is_irreducible_with(context)? {
            let factor = modulus.factor_with(context)?.into_factors().swap_remove(0).0;
            return Err(Error::ReducibleModulus(
                factor.in_variable(&letter.to_string()).to_string(),
            ));
        }
        if below.ring.base().is_none() && letter == 'a' {
            return Ok(below.extended(modulus.monic().terms, false));
        }
        let flat = flatten(&below.ring, modulus.monic().terms, letter, context)?;
        Ok(Field { ring: Arc::new(flat) })
    }

    fn has_letter(&self, letter: char) -> bool {
        self.steps().iter().any(|step| step.0 == letter)
    }

    fn check_letter(&self, letter: char) -> Result<()> {
        Error::check_limit("the height of a tower", self.steps().len() + 1, limits::TOWER_STEPS)?;
        let fault = match letter {
            _ if !letter.is_ascii_alphabetic() => "it is no ASCII letter",
            'x' => "it names the variable of a polynomial",
            _ if self.has_letter(letter) => "it names a root in the field below",
            _ => return Ok(()),
        };
        Err(Error::invalid(format!("{letter:?} cannot name the root of a modulus: {fault}")))
    }

    /// The field with `order` elements. For p^k with k > 1, the modulus is the Conway polynomial
    /// if the order is at most 2^20, and otherwise the first sparse irreducible polynomial, in
    /// the order that `docs/formats.md` defines.
    ///
    /// ```
    /// let field = splitfield::Field::with_order(256)?;
    /// assert_eq!(field.modulus().unwrap().to_string(), "x^8 + x^4 + x^3 + x^2 + 1");
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn with_order(order: impl Into<Natural>) -> Result<Field> {
        Field::with_order_with(order, &Context::new())
    }

    /// [`with_order`](Field::with_order) in a context, which the search for a modulus obeys.
    pub fn with_order_with(order: impl Into<Natural>, context: &Context) -> Result<Field> {
        let (base, degree) = Field::split_order(&order.into(), context)?;
        if degree == 1 {
            return Ok(base);
        }
        base.check_extension(degree)?;
        let search = |context: &Context| search::default_modulus(&base.ring, degree, context);
        Ok(base.extended(context.run(0.0, search)?, true))
    }

    /// GF(p), for an `order` that is a power of the prime p.
    pub fn prime_field_of_order(order: impl Into<Natural>) -> Result<Field> {
        Field::prime_field_of_order_with(order, &Context::new())
    }

    /// [`prime_field_of_order`](Field::prime_field_of_order) in a context.
    pub fn prime_field_of_order_with(
        order: impl Into<Natural>,
        context: &Context,
    ) -> Result<Field> {
        Field::split_order(&order.into(), context).map(|(base, _)| base)
    }

    fn split_order(order: &Natural, context: &Context) -> Result<(Field, usize)> {
        Error::check_limit("the size of the field in bits", order.bits(), limits::FIELD_BITS)?;
        match Field::new_with(order, context) {
            Err(Error::NotPrime(_) | Error::Limit { .. }) => {}
            prime => return Ok((prime?, 1)),
        }
        let (p, degree) = as_perfect_power(order.clone());
        match Field::new_with(p, context) {
            Err(Error::NotPrime(_)) => Err(Error::NotPrimePower(order.abbreviated())),
            base => Ok((base?, degree)),
        }
    }

    pub(super) fn check_extension(&self, degree: usize) -> Result<()> {
        if degree == 0 {
            return Err(Error::invalid("the modulus of an extension must not be constant"));
        }
        Error::check_limit(
            "the degree of the extension",
            degree.saturating_mul(self.degree()),
            limits::EXTENSION_DEGREE,
        )?;
        let least_bits = (self.order().bits() - 1) * degree;
        let bits = if least_bits > limits::FIELD_BITS {
            least_bits
        } else {
            self.order().pow(degree).bits()
        };
        Error::check_limit("the size of the field in bits", bits, limits::FIELD_BITS)
    }

    /// `modulus` is monic and irreducible.
    fn extended(&self, modulus: Polynomial, is_default: bool) -> Field {
        Field { ring: Arc::new(ExtensionRing::new(self.ring.clone(), modulus, is_default)) }
    }
}
