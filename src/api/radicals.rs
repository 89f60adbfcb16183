//! Square roots and other roots of field elements.

use super::running::unbudgeted;
use super::{Element, Field};
use crate::group::radicals::{nth_root, root_of_unity, sqrt_elem};
use crate::numbers::integers::Factors;
use crate::numbers::jacobi;
use crate::ring::{Elem, Operations};
use crate::runtime::{interrupt, limits, Context, Error, Natural, Result};

impl Element {
    /// Whether it is a square, by the Jacobi symbol of its norm.
    pub fn is_square(&self) -> bool {
        self.legendre() >= 0
    }

    /// The Legendre symbol, or in GF(p^k) the quadratic character: 0 for zero, 1 for any other
    /// square, and -1 otherwise. It uses reciprocity, not a power.
    pub fn legendre(&self) -> i8 {
        match self.field.ring.is_characteristic_two() {
            true => i8::from(!self.is_zero()),
            false => jacobi(&self.norm().to_natural(), self.field.characteristic()),
        }
    }

    /// [`legendre`](Element::legendre) in a context.
    pub fn legendre_with(&self, context: &Context) -> Result<i8> {
        context.run_on_elements(|| Ok(self.legendre()))
    }

    /// The smaller square root, if there is one. The other is its negative.
    ///
    /// ```
    /// let root = splitfield::Field::new(97)?.element(86)?.sqrt().unwrap();
    /// assert_eq!((root.to_u64(), (-root).to_u64()), (Some(38), Some(59)));
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    #[inline(always)]
    pub fn sqrt(&self) -> Option<Element> {
        sqrt_elem(&*self.field.ring, &self.value).map(|root| self.field.wrap_elem(root))
    }

    /// [`sqrt`](Element::sqrt) in a context.
    pub fn sqrt_with(&self, context: &Context) -> Result<Option<Element>> {
        context.run_on_elements(|| Ok(self.sqrt()))
    }

    /// Every x with x^`degree` equal to it, in ascending order. More than
    /// [`LISTED_ROOTS`](limits::LISTED_ROOTS) are refused.
    ///
    /// ```
    /// let roots = splitfield::Field::new(13)?.element(8)?.nth_roots(3)?;
    /// assert_eq!(roots.iter().map(|root| root.to_string()).collect::<Vec<_>>(), ["2", "5", "6"]);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn nth_roots(&self, degree: impl Into<Natural>) -> Result<Vec<Element>> {
        self.nth_roots_with(degree, &unbudgeted())
    }

    /// [`nth_roots`](Element::nth_roots) in a context.
    pub fn nth_roots_with(
        &self,
        degree: impl Into<Natural>,
        context: &Context,
    ) -> Result<Vec<Element>> {
        let degree = degree.into();
        context.run_on_elements(|| self.all_roots(&degree, context))
    }

    /// One x with x^`degree` equal to it, if there is any, however many there are. It is always
    /// the same one, but need not be the least.
    ///
    /// ```
    /// let a = splitfield::Field::new(998244353)?.element(5)?.pow(1 << 22);
    /// assert_eq!(a.nth_root(1 << 22)?.unwrap().pow(1 << 22), a);
    /// assert_eq!(a.nth_root(1 << 23)?, None);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn nth_root(&self, degree: impl Into<Natural>) -> Result<Option<Element>> {
        self.nth_root_with(degree, &unbudgeted())
    }

    /// [`nth_root`](Element::nth_root) in a context.
    pub fn nth_root_with(
        &self,
        degree: impl Into<Natural>,
        context: &Context,
    ) -> Result<Option<Element>> {
        let degree = degree.into();
        context.run(0.0, |context| match self.root_count(&degree)? {
            Some(count) => Ok(Some(self.field.wrap_elem(self.one_root(&degree, &count, context)?))),
            None => Ok(None),
        })
    }

    /// The number of its roots of this degree, if it has any.
    pub(super) fn root_count(&self, degree: &Natural) -> Result<Option<Natural>> {
        check_root_degree(degree)?;
        if self.is_zero() {
            return Ok(Some(1.into()));
        }
        let (ring, units) = (&*self.field.ring, self.field.order().sub(&1.into()));
        let count = degree.gcd(&units);
        Ok((ring.pow_elem(&self.value, &units.div(&count)) == *ring.one()).then_some(count))
    }

    /// One of its `count` roots.
    pub(super) fn one_root(
        &self,
        degree: &Natural,
        count: &Natural,
        context: &Context,
    ) -> Result<Elem> {
        nth_root(&*self.field.ring, &self.value, degree, count, context)
    }

    fn all_roots(&self, degree: &Natural, context: &Context) -> Result<Vec<Element>> {
        let ring = &*self.field.ring;
        let Some(count) = self.root_count(degree)? else { return Ok(Vec::new()) };
        let listed = count.to_usize().unwrap_or(usize::MAX);
        Error::check_limit("the number of roots", listed, limits::LISTED_ROOTS)?;
        // Each root is an element and a key to sort it by, and either may own a block of words.
        let each = std::mem::size_of::<(Element, Natural, usize)>() as f64 + 2.0 * ring.bytes(1);
        context.run(listed as f64 * each, |context| {
            let root = self.one_root(degree, &count, context)?;
            let unity = self.field.root_of_unity(listed, context)?;
            let next = |root: &Elem| Some(ring.mul_elems(root, &unity));
            let mut roots = Vec::with_capacity(listed);
            for root in std::iter::successors(Some(root), next).take(listed) {
                interrupt::poll(root.words().len());
                roots.push(self.field.wrap_elem(root));
            }
            roots.sort_by_cached_key(Element::to_natural);
            Ok(roots)
        })
    }
}

impl Field {
    /// An element of exactly this order, which divides q - 1.
    pub(super) fn root_of_unity(&self, order: usize, context: &Context) -> Result<Elem> {
        let order = Natural::from(order as u64);
        Ok(root_of_unity(&*self.ring, &order, &Factors::all_of(&order, &[], context)?))
    }
}

pub fn check_root_degree(degree: &Natural) -> Result<()> {
    match degree.is_zero() {
        true => Err(Error::invalid("a root must have a degree of at least 1")),
        false => Ok(()),
    }
}
