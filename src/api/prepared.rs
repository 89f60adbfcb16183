//! Precomputations for repeated work modulo one polynomial.

use super::{Field, Poly};
use crate::factor::square_roots::sqrt_modulo;
use crate::ring::{Operations, Polynomial};
use crate::runtime::{Context, Error, Natural, Result};
use crate::strategy::composition::Sizing;
use crate::univariate::quotient::{Composer, Iterates, Modulus};
use crate::univariate::Gcd;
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
        let modulus = context.run(0.0, |_| Ok(Modulus::new(&f.field.ring, f.monic().terms)))?;
        Ok(PreparedModulus { field: f.field.clone(), modulus: Arc::new(modulus), context })
    }

    /// The same modulus, whose methods obey another context. The tables are shared.
    pub fn in_context(&self, context: &Context) -> Result<PreparedModulus> {
        let context =
            context.less(self.field.ring.working_bytes(self.modulus.degree() + 1))?.into_owned();
        Ok(PreparedModulus { field: self.field.clone(), modulus: self.modulus.clone(), context })
    }

    fn reduced(&self, a: &Poly) -> Result<Polynomial> {
        Ok(self.modulus.reduce(a.over(&self.field)?.terms))
    }

    fn residue(&self, work: impl FnOnce(&Context) -> Result<Polynomial> + Send) -> Result<Poly> {
        self.context.run(0.0, work).map(|terms| self.field.wrap(terms))
    }

    /// a modulo f.
    pub fn reduce(&self, a: &Poly) -> Result<Poly> {
        Ok(self.field.wrap(self.context.run(0.0, |_| self.reduced(a))?))
    }

    /// a b modulo f.
    pub fn mul(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        let product = |_: &Context| Ok(self.modulus.mul(&self.reduced(a)?, &self.reduced(b)?));
        Ok(self.field.wrap(self.context.run(0.0, product)?))
    }

    /// A power modulo f.
    pub fn pow(&self, base: &Poly, exponent: impl Into<Natural>) -> Result<Poly> {
        let exponent = exponent.into();
        let power = |context: &Context| self.modulus.pow(&self.reduced(base)?, &exponent, context);
        Ok(self.field.wrap(self.context.run(0.0, power)?))
    }

    /// The inverse of `a` modulo f, if they are coprime.
    pub fn inverse(&self, a: &Poly) -> Result<Poly> {
        let (ring, f) = (self.modulus.ring(), self.modulus.poly());
        self.residue(|context| ring.inverse_modulo(&self.reduced(a)?, f, context))
    }

    /// A square root of `a` modulo f, if there is one. f must have no repeated factor.
    ///
    /// In characteristic 2 there is always exactly one. Otherwise f is factored, and modulo each
    /// factor the root is the lesser of the two.
    ///
    /// ```
    /// use splitfield::{Field, PreparedModulus};
    ///
    /// let field = Field::new(7)?;
    /// let modulus = PreparedModulus::new(&field.parse("x^2 + 1")?)?;
    /// assert_eq!(modulus.sqrt(&field.poly([-1])?)?, Some(field.x()));
    /// assert_eq!(modulus.inverse(&field.x())?, -field.x());
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn sqrt(&self, a: &Poly) -> Result<Option<Poly>> {
        let root = |context: &Context| sqrt_modulo(&self.modulus, &self.reduced(a)?, context);
        Ok(self.context.run(0.0, root)?.map(|root| self.field.wrap(root)))
    }

    /// x^(q^`times`) modulo f, where q is the field's order, in about log(`times`) compositions.
    pub fn frobenius(&self, times: usize) -> Result<Poly> {
        let modulus = &self.modulus;
        self.residue(|context| {
            Iterates::single(modulus, modulus.frobenius_image(context)?, 1, times, context)
        })
    }

    /// The monic polynomial m of least degree for which f divides m(`a`).
    ///
    /// ```
    /// use splitfield::{Field, PreparedModulus};
    ///
    /// let field = Field::new(7)?;
    /// let modulus = PreparedModulus::new(&field.parse("x^4 + 1")?)?;
    /// assert_eq!(modulus.minimal_polynomial(&field.parse("x^2")?)?, field.parse("x^2 + 1")?);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn minimal_polynomial(&self, a: &Poly) -> Result<Poly> {
        self.residue(|context| self.modulus.minimal_polynomial(&self.reduced(a)?, context))
    }

    /// The map from g to g(`inner`) modulo f, with a table sized for about `uses` of them.
    pub fn composition(&self, inner: &Poly, uses: usize) -> Result<Composition> {
        self.context.run(0.0, |context| {
            let (inner, sizing) =
                (self.reduced(inner)?, Sizing::new(&self.modulus.costs, uses, context.budget()));
            let composer = Composer::new(&self.modulus, &inner, sizing, context)?;
            Ok(Composition { prepared: self.clone(), inner, composer })
        })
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
    inner: Polynomial,
    composer: Composer,
}

impl Composition {
    /// `outer`(inner) modulo f. `outer` may have any degree.
    pub fn apply(&self, outer: &Poly) -> Result<Poly> {
        self.apply_in(&self.prepared, outer)
    }

    /// [`apply`](Composition::apply) in another context than that of its modulus.
    pub fn apply_with(&self, outer: &Poly, context: &Context) -> Result<Poly> {
        self.apply_in(&self.prepared.in_context(context)?, outer)
    }

    fn apply_in(&self, prepared: &PreparedModulus, outer: &Poly) -> Result<Poly> {
        let PreparedModulus { field, modulus, .. } = prepared;
        let outer = field.coerce(outer)?;
        let (ring, n) = (modulus.ring(), modulus.degree());
        let blocks = outer.len().div_ceil(n);
        prepared.residue(|context| {
            let leap = match blocks {
                0 | 1 => Polynomial::ZERO,
                _ => modulus.pow(&self.inner, &(n as u64).into(), context)?,
            };
            (0..blocks).rev().try_fold(Polynomial::ZERO, |value, block| {
                let block = ring.slice(&outer.terms, block * n..(block + 1) * n);
                Ok(ring.add(&modulus.mul(&value, &leap), &self.composer.apply(&block, context)?))
            })
        })
    }
}

impl fmt::Debug for Composition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Composition").field("modulus", &self.prepared).finish_non_exhaustive()
    }
}
