//! Field elements, and the values that convert to them.

use super::{Field, Poly};
use crate::factor::embedding::minimal_polynomial;
use crate::ring::tower::digits;
use crate::ring::{Elem, FieldOperations, Operations};
use crate::runtime::{Context, Error, Natural, Result};
use crate::univariate::resultant::resultant;
use crate::univariate::Division;
use std::fmt;
use std::hash::{Hash, Hasher};

/// A value that stands for a field element: an [`Element`], a [`Natural`] or a primitive integer.
///
/// In GF(p), an integer is reduced modulo p. In GF(p^k), it must be below p^k in size, and its
/// base-p digits are the coefficients of 1, a, a^2, ...: in GF(9), 5 is `a + 2`. A negative
/// integer stands for the negative of that element. In a tower, the digits are the coefficients over
/// the field below.
///
/// An element may also lie in a field that this one was made from, such as GF(p).
pub trait Coefficient: Convert {}

/// Seals `Coefficient`: it cannot be named outside the crate.
pub trait Convert {
    #[doc(hidden)]
    fn convert(&self, field: &Field) -> Result<Converted>;

    #[doc(hidden)]
    fn own_field(&self) -> Option<&Field> {
        None
    }
}

pub struct Converted(pub(crate) Elem);

impl Coefficient for Natural {}
impl Convert for Natural {
    fn convert(&self, field: &Field) -> Result<Converted> {
        if field.degree() > 1 && self >= field.order() {
            return Err(Error::invalid(format!(
                "{} is too large to be an element of {field}",
                self.abbreviated()
            )));
        }
        Ok(Converted(
            field.ring.base().filter(|_| field.degree() == 1).unwrap_or(&field.ring).element(self),
        ))
    }
}

impl Coefficient for Element {}
impl Convert for Element {
    fn convert(&self, field: &Field) -> Result<Converted> {
        if *field == self.field {
            return Ok(Converted(self.value.clone()));
        }
        Ok(Converted(Poly::from(self.clone()).over(field)?.coefficient(0).value))
    }

    fn own_field(&self) -> Option<&Field> {
        Some(&self.field)
    }
}

impl<C: Coefficient> Coefficient for &C {}
impl<C: Coefficient> Convert for &C {
    fn convert(&self, field: &Field) -> Result<Converted> {
        (*self).convert(field)
    }

    fn own_field(&self) -> Option<&Field> {
        (*self).own_field()
    }
}

macro_rules! integer_coefficients {
    ($($integer:ty)*) => {$(
        impl Coefficient for $integer {}
        impl Convert for $integer {
            #[inline(always)]
            fn convert(&self, field: &Field) -> Result<Converted> {
                if let (Ok(word), Some(prime)) = (u64::try_from(*self), field.ring.word_prime()) {
                    return Ok(Converted(Elem::Word(prime.encode(word))));
                }
                let size = match u64::try_from(self.abs_diff(0)) {
                    Ok(word) if field.degree() == 1 => Converted(field.ring.integer(word)),
                    _ => Natural::from_u128(self.abs_diff(0) as u128).convert(field)?,
                };
                Ok(if *self > 0 { size } else { Converted(field.ring.neg_elem(&size.0)) })
            }
        }
    )*};
}
integer_coefficients!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// An element of a [`Field`]. The operators `+ - * /` give a `Result`, as they do for [`Poly`],
/// and take [integers](crate::Multiple) too.
///
/// ```
/// use splitfield::Field;
///
/// let field = Field::with_order(9)?;
/// let a = field.generator().unwrap();
/// assert_eq!((&a * &a)?.to_string(), "a + 1");
/// assert_eq!(a.frobenius(1), a.pow(3));
/// assert_eq!(a.norm(), field.prime_field().element(2)?);
/// assert_eq!(Some(a.minimal_polynomial()), field.modulus());
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Element {
    pub(crate) field: Field,
    pub(crate) value: Elem,
}

impl Element {
    /// The field that it lies in.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// Whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    /// Whether it is 1.
    pub fn is_one(&self) -> bool {
        self.value == *self.field.ring.one()
    }

    /// The k digits of its integer, in GF(p): the coefficients of 1, a, a^2, ... In a tower, they are
    /// those of each coefficient over the field below in turn.
    pub fn coefficients(&self) -> Vec<Element> {
        let digits = self.field.prime_field().wrap(digits(&*self.field.ring, &self.value));
        (0..self.field.degree()).map(|place| digits.coefficient(place)).collect()
    }

    /// The integer below the field's order that stands for it, as described at [`Coefficient`].
    #[inline]
    pub fn to_natural(&self) -> Natural {
        self.field.ring.index(&self.value)
    }

    /// That integer, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match self.field.ring.word_prime() {
            Some(prime) => Some(prime.decode(self.value.word())),
            None => self.to_natural().to_u64(),
        }
    }

    /// The multiplicative inverse.
    pub fn inverse(&self) -> Result<Element> {
        match self.is_zero() {
            true => Err(Error::DivisionByZero),
            false => Ok(self.field.wrap_elem(self.field.ring.invert(&self.value))),
        }
    }

    /// A power; that of zero to the exponent zero is one.
    #[must_use]
    pub fn pow(&self, exponent: impl Into<Natural>) -> Element {
        self.field.wrap_elem(self.field.ring.field_power(&self.value, &exponent.into()))
    }

    /// [`pow`](Element::pow) in a context.
    pub fn pow_with(&self, exponent: impl Into<Natural>, context: &Context) -> Result<Element> {
        let exponent = exponent.into();
        context.run_on_elements(|| Ok(self.pow(exponent)))
    }

    /// The power p^`times`.
    #[must_use]
    pub fn frobenius(&self, times: usize) -> Element {
        self.pow(self.field.characteristic().pow(times % self.field.degree()))
    }

    /// [`frobenius`](Element::frobenius) in a context.
    pub fn frobenius_with(&self, times: usize, context: &Context) -> Result<Element> {
        context.run_on_elements(|| Ok(self.frobenius(times)))
    }

    /// The sum of its conjugates, in GF(p).
    pub fn trace(&self) -> Element {
        let base = match self.field.ring.base() {
            Some(base) => base,
            None => return self.clone(),
        };
        // The sum of the residues of a m' / m is the coefficient of 1/x in its expansion.
        let modulus = self.field.ring.modulus();
        let numerator = base.remainder(base.mul(&self.value, &base.derivative(modulus)), modulus);
        self.field.prime_field().wrap_elem(base.coeff(&numerator, self.field.degree() - 1))
    }

    /// The product of its conjugates, in GF(p).
    pub fn norm(&self) -> Element {
        let base = match self.field.ring.base() {
            Some(base) => base,
            None => return self.clone(),
        };
        let norm = resultant(&**base, self.field.ring.modulus(), &self.value, &Context::new());
        self.field.prime_field().wrap_elem(norm.expect("the default context never cancels"))
    }

    /// The monic polynomial of least degree over GF(p) that has it as a root.
    pub fn minimal_polynomial(&self) -> Poly {
        let minimal = minimal_polynomial(&*self.field.ring, &self.value, &Context::new());
        self.field.prime_field().wrap(minimal.expect("the default context never cancels"))
    }

    /// [`minimal_polynomial`](Element::minimal_polynomial) in a context.
    pub fn minimal_polynomial_with(&self, context: &Context) -> Result<Poly> {
        context.run_on_elements(|| Ok(self.minimal_polynomial()))
    }
}

impl Eq for Element {}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.field, &*self.value).hash(state);
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {}", self.field)
    }
}
