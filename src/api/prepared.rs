//! Precomputations for repeated work modulo one polynomial.

use super::{Field, Poly};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::natural::Natural;
use crate::quotient::{Composer, Iterates, Modulus, Sizing};
use crate::ring::Words;
use std::fmt;
use std::sync::Arc;

/// A polynomial f, prepared for arithmetic modulo it. Operands need not be reduced.
///
/// ```
/// use splitfield::{Field, PreparedModulus};
///
/// let field = Field::new(101)?;
/// let modulus = PreparedModulus::new(&field.parse("x^5 + x + 3")?)?;
/// let image = modulus.pow(&field.x(), 101)?;
/// assert_eq!(image, modulus.frobenius(1)?);
/// assert_eq!(modulus.composition(&image, 1)?.apply(&image)?, modulus.frobenius(2)?);
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone)]
pub struct PreparedModulus {
    field: Field,
    modulus: Arc<Modulus>,
    context: Context,
}

impl PreparedModulus {
    /// `f` must not be constant.
    pub fn new(f: &Poly) -> Result<PreparedModulus> {
        PreparedModulus::new_with(f, &Context::new())
    }

    /// [`new`](PreparedModulus::new) with a context, which all its methods then obey.
    pub fn new_with(f: &Poly, context: &Context) -> Result<PreparedModulus> {
        if f.degree().ok_or(Error::DivisionByZero)? == 0 {
            return Err(Error::invalid("a prepared modulus must not be constant"));
        }
        let context = context.less(f.ring().working_bytes(f.len()))?.into_owned();
        Ok(PreparedModulus {
            field: f.field.clone(),
            modulus: Arc::new(Modulus::new(&f.field.ring, f.monic().words)),
            context,
        })
    }

    fn reduced(&self, a: &Poly) -> Result<Words> {
        self.field.check_same(&a.field).map(|()| self.modulus.reduce(a.words.clone()))
    }

    /// a modulo f.
    pub fn reduce(&self, a: &Poly) -> Result<Poly> {
        Ok(self.field.wrap(self.reduced(a)?))
    }

    /// a b modulo f.
    pub fn mul(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        Ok(self.field.wrap(self.modulus.mul(&self.reduced(a)?, &self.reduced(b)?)))
    }

    /// A power modulo f.
    pub fn pow(&self, base: &Poly, exponent: impl Into<Natural>) -> Result<Poly> {
        Ok(self.field.wrap(self.modulus.pow(
            &self.reduced(base)?,
            &exponent.into(),
            &self.context,
        )?))
    }

    /// x^(q^`times`) modulo f, where q is the field's order, in about log(`times`) compositions.
    pub fn frobenius(&self, times: usize) -> Result<Poly> {
        let (modulus, context) = (&self.modulus, &self.context);
        let image = context.install(|| {
            Iterates::single(modulus, modulus.frobenius_image(context)?, 1, times, context)
        })?;
        Ok(self.field.wrap(image))
    }

    /// The map from g to g(`inner`) modulo f, with a table sized for about `uses` of them.
    pub fn composition(&self, inner: &Poly, uses: usize) -> Result<Composition> {
        let (inner, sizing) =
            (self.reduced(inner)?, Sizing::new(&self.modulus, uses, self.context.budget()));
        let composer =
            self.context.install(|| Composer::new(&self.modulus, &inner, sizing, &self.context))?;
        Ok(Composition { prepared: self.clone(), inner, composer })
    }
}

impl fmt::Debug for PreparedModulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PreparedModulus")
            .field(&self.field.wrap(self.modulus.poly().clone()))
            .finish()
    }
}

/// A Brent-Kung table for composing with one polynomial; see [`PreparedModulus::composition`].
pub struct Composition {
    prepared: PreparedModulus,
    inner: Words,
    composer: Composer,
}

impl Composition {
    /// `outer`(inner) modulo f. `outer` may have any degree.
    pub fn apply(&self, outer: &Poly) -> Result<Poly> {
        let PreparedModulus { field, modulus, context } = &self.prepared;
        field.check_same(&outer.field)?;
        let (ring, n) = (modulus.ring(), modulus.degree());
        let blocks = outer.len().div_ceil(n);
        let leap = if blocks > 1 {
            modulus.pow(&self.inner, &(n as u64).into(), context)?
        } else {
            Words::new()
        };
        let value = (0..blocks).rev().try_fold(Words::new(), |value, block| {
            let part = context.install(|| {
                self.composer.apply(&ring.slice(&outer.words, block * n..(block + 1) * n), context)
            })?;
            Ok(ring.add(&modulus.mul(&value, &leap), &part))
        });
        value.map(|value| field.wrap(value))
    }
}

impl fmt::Debug for Composition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Composition").field("modulus", &self.prepared).finish_non_exhaustive()
    }
}
