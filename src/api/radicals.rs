//! Square roots and other roots of field elements.

use super::running::unbudgeted;
use super::{Element, Field};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::interrupt::guard;
use crate::limits;
use crate::natural::Natural;
use crate::scalar::jacobi;
use crate::scalar::prime_divisors;

impl Element {
    /// Whether it is a square, by Euler's criterion on its norm.
    pub fn is_square(&self) -> bool {
        if self.is_zero() || self.field.ring.is_characteristic_two() {
            return true;
        }
        let Element { field: Field { ring }, value } = self.norm();
        ring.pow_elem(&value, &ring.order().shr(1)) == *ring.one()
    }

    /// The Legendre symbol, or in GF(p^k) the quadratic character: 0 for zero, 1 for any other
    /// square, and -1 otherwise. It uses reciprocity, not a power.
    pub fn legendre(&self) -> i8 {
        match self.field.ring.is_characteristic_two() {
            true => i8::from(!self.is_zero()),
            false => jacobi(&self.norm().to_natural(), self.field.characteristic()),
        }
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
        self.field.ring.sqrt_elem(&self.value).map(|root| self.field.wrap_elem(root))
    }

    /// [`sqrt`](Element::sqrt) in a context.
    pub fn sqrt_with(&self, context: &Context) -> Result<Option<Element>> {
        guard(context, || Ok(self.sqrt()))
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
        guard(context, || self.all_roots(&degree, context))
    }

    fn all_roots(&self, degree: &Natural, context: &Context) -> Result<Vec<Element>> {
        let ring = &*self.field.ring;
        if degree.is_zero() {
            return Err(Error::invalid("a root must have a degree of at least 1"));
        }
        let units = ring.order().sub(&1.into());
        let count = degree.gcd(&units);
        let index = units.div(&count);
        if self.is_zero() || ring.pow_elem(&self.value, &index) != *ring.one() {
            return Ok(self.is_zero().then(|| self.clone()).into_iter().collect());
        }
        let listed = count.to_usize().unwrap_or(usize::MAX);
        Error::check_limit("the number of roots", listed, limits::LISTED_ROOTS)?;
        context.reserve(2.0 * ring.bytes(listed), "")?;
        // Raising to degree / count permutes the count-th powers, so undo that first.
        let undo = if index.is_one() { None } else { degree.div(&count).inverse_mod(&index) };
        let mut root =
            undo.map_or(self.value.clone(), |exponent| ring.pow_elem(&self.value, &exponent));
        let primes: Vec<u64> =
            prime_divisors(listed).into_iter().map(|prime| prime as u64).collect();
        for &prime in &primes {
            root = ring
                .prime_power_root(&root, prime, count.remove(&prime.into()).0)
                .expect("the criterion above holds");
        }
        let unity =
            ring.root_of_unity(&count, &primes.into_iter().map(Natural::from).collect::<Vec<_>>());
        let mut roots: Vec<_> =
            std::iter::successors(Some(root), |root| Some(ring.mul_elems(root, &unity)))
                .take(listed)
                .collect();
        roots.sort_by_cached_key(|root| ring.index(root));
        Ok(roots.into_iter().map(|root| self.field.wrap_elem(root)).collect())
    }
}
