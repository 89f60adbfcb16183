//! Finite fields, and the choice of representation for each.

use super::running::unbudgeted;
use super::{Coefficient, Element, Poly};
use crate::factor::embedding;
use crate::ring::tower::from_digits;
use crate::ring::{prime_field, Elem, Operations, Polynomial, RingRef};
use crate::runtime::{Context, Error, Natural, Random, Result};
use crate::simd::Backend;
use crate::strategy::tuning::Settings;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// The name of the SIMD back end in use: `scalar`, `avx2`, `avx512` or `neon`.
///
/// It is the widest that the CPU has, unless the environment variable `SPLITFIELD_BACKEND`
/// names another. A name that the CPU lacks is an error, here and for every new field.
pub fn backend() -> Result<&'static str> {
    Backend::selected().map(Backend::name)
}

/// A finite field GF(p) or GF(p^k). It is a cheap handle: clones share their tables.
///
/// ```
/// use splitfield::Field;
///
/// let small = Field::new(7)?;
/// assert_eq!(small.poly([1, 0, -1])?.to_string(), "6*x^2 + 1");
///
/// let large = Field::new("2^255 - 19".parse::<splitfield::Natural>()?)?;
/// assert_eq!(large.characteristic().bits(), 255);
///
/// let aes = Field::extension(&Field::new(2)?.parse("a^8 + a^4 + a^3 + a + 1")?)?;
/// assert_eq!((aes.element(0x53)? * aes.element(0xca)?)?, aes.element(1)?);
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone)]
pub struct Field {
    pub(crate) ring: RingRef,
}

impl Field {
    /// The prime field GF(p). Primality is proved below 2^64, and tested by Baillie-PSW above.
    #[inline(always)]
    pub fn new(p: impl Into<Natural>) -> Result<Field> {
        Field::with_settings(p.into(), Settings::detect()?)
    }

    /// [`new`](Field::new) in a context, which the test of a long p obeys.
    pub fn new_with(p: impl Into<Natural>, context: &Context) -> Result<Field> {
        let p = p.into();
        context.run_on_elements(|| Field::new(p))
    }

    #[inline(always)]
    pub(crate) fn with_settings(p: Natural, settings: Settings) -> Result<Field> {
        let ring = prime_field(&p, settings)?;
        ring.map(|ring| Field { ring }).ok_or_else(|| Error::NotPrime(p.abbreviated()))
    }

    /// The prime p.
    pub fn characteristic(&self) -> &Natural {
        &self.ring.facts().characteristic
    }

    /// The k of GF(p^k).
    #[inline]
    pub fn degree(&self) -> usize {
        self.ring.facts().degree
    }

    /// The number of elements, p^k.
    pub fn order(&self) -> &Natural {
        self.ring.order()
    }

    /// The subfield GF(p).
    pub fn prime_field(&self) -> Field {
        Field { ring: self.ring.base().unwrap_or(&self.ring).clone() }
    }

    /// The monic polynomial over GF(p) that defines an extension. For a tower, it defines the flat
    /// field that this computes in, and [`steps`](Field::steps) has the moduli that were given.
    pub fn modulus(&self) -> Option<Poly> {
        self.ring.base().map(|_| self.prime_field().wrap(self.ring.modulus().to_poly()))
    }

    /// The root of [`modulus`](Field::modulus) that generates an extension: `a`, unless it is a tower.
    pub fn generator(&self) -> Option<Element> {
        self.ring.base().map(|_| self.wrap_elem(embedding::generator(&*self.ring)))
    }

    /// The element that an integer stands for, as described at [`Coefficient`].
    #[inline(always)]
    pub fn element(&self, value: impl Coefficient) -> Result<Element> {
        Ok(self.wrap_elem(value.convert(self)?.0))
    }

    /// The element 0.
    pub fn zero(&self) -> Element {
        self.wrap_elem(Elem::ZERO)
    }

    /// The element 1.
    pub fn one(&self) -> Element {
        self.wrap_elem(self.ring.one().clone())
    }

    /// The element with these [`coefficients`](Element::coefficients) in GF(p). There are at most k.
    pub fn element_from_coefficients<C: Coefficient>(
        &self,
        coefficients: impl IntoIterator<Item = C>,
    ) -> Result<Element> {
        let prime = self.prime_field();
        let (digits, k) = (prime.elems(coefficients)?, self.degree());
        if digits.len() > k {
            let count = digits.len();
            return Err(Error::invalid(format!(
                "there are {count} coefficients, and {self} has the degree {k}"
            )));
        }
        Ok(self.wrap_elem(from_digits(&*self.ring, prime.ring.collect(&mut digits.into_iter()))))
    }

    /// All its elements, in ascending order.
    pub fn elements(&self) -> impl Iterator<Item = Element> + '_ {
        let indices = std::iter::successors(Some(Natural::default()), |i| Some(i.add(&1.into())));
        let indices = indices.take_while(move |index| index < self.order());
        indices.map(move |index| self.wrap_elem(self.ring.element(&index)))
    }

    /// A random element, which the seed determines.
    pub fn random_element(&self, seed: u64) -> Element {
        self.wrap(self.ring.random(1, &mut Random::new(seed))).coefficient(0)
    }

    /// The polynomial with these coefficients, constant term first.
    pub fn poly<C: Coefficient>(&self, coefficients: impl IntoIterator<Item = C>) -> Result<Poly> {
        let (mut failure, coefficients) = (None, coefficients.into_iter());
        self.ring.check_degree(coefficients.size_hint().0.saturating_sub(1))?;
        let mut converted = coefficients.enumerate().map_while(|(degree, c)| {
            let checked = if degree % 1024 == 1 { self.ring.check_degree(degree) } else { Ok(()) };
            checked
                .and_then(|()| c.convert(self))
                .map(|c| c.0)
                .map_err(|error| failure = Some(error))
                .ok()
        });
        let terms = self.ring.collect(&mut converted);
        failure.map_or_else(|| Ok(self.wrap(terms)), Err)
    }

    /// The polynomial x.
    pub fn x(&self) -> Poly {
        self.wrap(self.ring.monomial(1))
    }

    /// A random monic polynomial of this degree, which the seed determines.
    pub fn random_poly(&self, degree: usize, seed: u64) -> Result<Poly> {
        self.ring.check_degree(degree)?;
        let mut terms = self.ring.random(degree, &mut Random::new(seed));
        self.ring.add_at(&mut terms, self.ring.one(), degree);
        Ok(self.wrap(terms))
    }

    /// The product of many polynomials over this field, by a balanced tree.
    pub fn product<'a>(&self, factors: impl IntoIterator<Item = &'a Poly>) -> Result<Poly> {
        self.product_with(factors, &unbudgeted())
    }

    /// [`product`](Field::product) in a context.
    pub fn product_with<'a>(
        &self,
        factors: impl IntoIterator<Item = &'a Poly>,
        context: &Context,
    ) -> Result<Poly> {
        let factors = factors.into_iter().map(|factor| Ok(factor.over(self)?.terms));
        let factors = factors.collect::<Result<Vec<Polynomial>>>()?;
        let degree = factors.iter().map(|f| self.ring.degree(f)).fold(0, usize::saturating_add);
        self.ring.check_degree(degree)?;
        let bytes = self.ring.bytes(degree) + self.ring.product_bytes(degree / 2, degree / 2);
        context.run(bytes, |_| Ok(self.wrap(self.ring.product(&factors))))
    }

    pub(crate) fn elems<C: Coefficient>(
        &self,
        values: impl IntoIterator<Item = C>,
    ) -> Result<Vec<Elem>> {
        let elem = |(i, value): (usize, C)| {
            self.ring.check_degree(i).and_then(|()| Ok(value.convert(self)?.0))
        };
        values.into_iter().enumerate().map(elem).collect()
    }

    pub(crate) fn wrap(&self, terms: Polynomial) -> Poly {
        Poly { field: self.clone(), terms }
    }

    #[inline]
    pub(crate) fn wrap_elem(&self, value: Elem) -> Element {
        Element { field: self.clone(), value }
    }

    pub(crate) fn check_same(&self, other: &Field) -> Result<()> {
        match self == other {
            true => Ok(()),
            false => Err(self.mismatch(other)),
        }
    }
}

/// By their moduli. The letters of a tower do not count.
impl PartialEq for Field {
    #[inline]
    fn eq(&self, other: &Field) -> bool {
        std::ptr::eq(Arc::as_ptr(&self.ring) as *const u8, Arc::as_ptr(&other.ring) as *const u8)
            || (self.characteristic() == other.characteristic()
                && self.ring.modulus() == other.ring.modulus()
                && self.upper_modulus() == other.upper_modulus())
    }
}

impl Eq for Field {}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.characteristic(), self.ring.modulus()).hash(state);
    }
}

/// `GF(7)` or `GF(2^8)`.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.ring.base() {
            Some(_) => write!(f, "GF({}^{})", self.characteristic(), self.degree()),
            None => write!(f, "GF({})", self.characteristic()),
        }
    }
}

/// Also shows the moduli of an extension.
impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")?;
        self.steps().iter().enumerate().try_for_each(|(i, (letter, modulus))| {
            write!(
                f,
                "{} {}",
                if i == 0 { " modulo" } else { "," },
                modulus.in_variable(&letter.to_string())
            )
        })
    }
}
