//! Polynomials over the rationals, as a content times a primitive polynomial.

use super::number::check_bits;
use super::{over_integers, Rational};
use crate::integral::rational::polys::{combination, height, split_content, trimmed, IntegerPoly};
use crate::integral::rational::Integers;
use crate::runtime::{interrupt, limits, Context, Error, Integer, Result};

/// A polynomial with rational coefficients, or with integer ones.
///
/// ```
/// use splitfield::RationalPoly;
///
/// let f: RationalPoly = "-3x^3/2 + 3x/2".parse()?;
/// assert_eq!(f.factor()?.to_string(), "-3/2 * (x - 1) * x * (x + 1)");
/// assert_eq!(f.gcd(&RationalPoly::new([-2, 0, 2])?)?.to_string(), "x^2 - 1");
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RationalPoly {
    pub(crate) content: Rational,
    /// With a positive leading coefficient. Zero has no terms, and the content 0.
    pub(crate) primitive: IntegerPoly,
}

impl RationalPoly {
    /// From its `coefficients`, constant term first. Their common denominator counts against
    /// [`RATIONAL_BITS`](limits::RATIONAL_BITS).
    pub fn new(
        coefficients: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<RationalPoly> {
        let mut terms = Vec::new();
        for (degree, c) in coefficients.into_iter().enumerate() {
            RationalPoly::check_size(degree, 0)?;
            terms.push((degree, c.into()));
        }
        RationalPoly::from_terms(terms)
    }

    /// The degrees ascend.
    pub(crate) fn from_terms(terms: Vec<(usize, Rational)>) -> Result<RationalPoly> {
        let (len, mut bottom) = (terms.last().map_or(0, |term| term.0 + 1), Integer::ONE);
        for (degree, c) in &terms {
            RationalPoly::check_size(*degree, c.bits())?;
            if !c.bottom.is_one() {
                interrupt::poll(bottom.bits());
                bottom = bottom.mul(&Rational::reduced(bottom.clone(), c.bottom.clone()).bottom);
                RationalPoly::check_size(len - 1, bottom.bits())?;
            }
        }
        let mut poly = vec![Integer::ZERO; len];
        for (degree, c) in terms {
            poly[degree] =
                if c.bottom == bottom { c.top } else { c.top.mul(&bottom.div(&c.bottom)) };
        }
        RationalPoly::over(trimmed(poly), bottom).checked()
    }

    /// `poly` / `bottom`, which is positive.
    fn over(poly: IntegerPoly, bottom: Integer) -> RationalPoly {
        let (top, primitive) = split_content(poly);
        RationalPoly { content: Rational::reduced(top, bottom), primitive }
    }

    pub(crate) fn of_primitive(primitive: IntegerPoly) -> RationalPoly {
        RationalPoly { content: i64::from(!primitive.is_empty()).into(), primitive }
    }

    /// Refuses a polynomial of this `degree`, with coefficients of these `bits`, if it is past the limits.
    pub(crate) fn check_size(degree: usize, bits: usize) -> Result<()> {
        Error::check_limit("the degree over the rationals", degree, limits::RATIONAL_DEGREE)?;
        check_bits(bits)?;
        let words = degree.saturating_mul(bits / 64);
        Error::check_limit("the size of the polynomial in words", words, limits::POLYNOMIAL_WORDS)
    }

    fn checked(self) -> Result<RationalPoly> {
        check_bits(self.content.bits())?;
        RationalPoly::check_size(self.degree().unwrap_or(0), height(&self.primitive)).map(|()| self)
    }

    /// None for zero.
    pub fn degree(&self) -> Option<usize> {
        self.primitive.len().checked_sub(1)
    }

    /// Constant term first, up to the leading one.
    pub fn coefficients(
        &self,
    ) -> impl DoubleEndedIterator<Item = Rational> + ExactSizeIterator + '_ {
        self.primitive.iter().map(|c| self.content.mul(&Rational::whole(c.clone())))
    }

    /// The number by which it is a multiple of its [`primitive_part`](RationalPoly::primitive_part).
    pub fn content(&self) -> &Rational {
        &self.content
    }

    /// Its multiple whose coefficients are coprime integers, with a positive leading one. Zero stays zero.
    pub fn primitive_part(&self) -> RationalPoly {
        RationalPoly::of_primitive(self.primitive.clone())
    }

    /// The greatest common divisor, as a primitive integer polynomial with a positive leading
    /// coefficient. It is zero for two zeros.
    pub fn gcd(&self, other: &RationalPoly) -> Result<RationalPoly> {
        self.gcd_with(other, &Context::new())
    }

    /// [`gcd`](RationalPoly::gcd) in a context.
    pub fn gcd_with(&self, other: &RationalPoly, context: &Context) -> Result<RationalPoly> {
        let gcd =
            over_integers(context, |integers| match (&self.primitive[..], &other.primitive[..]) {
                ([], only) | (only, []) => Ok(only.to_vec()),
                (a, b) => integers.gcd(a, b),
            });
        gcd.map(RationalPoly::of_primitive)
    }

    pub(crate) fn add(&self, other: &RationalPoly) -> Result<RationalPoly> {
        let (a, b) = (&self.content, &other.content);
        let (s, t) = (a.top.mul(&b.bottom), b.top.mul(&a.bottom));
        let len = self.primitive.len().max(other.primitive.len());
        RationalPoly::check_size(len, s.bits().max(t.bits()))?;
        let sum = combination(&s, &self.primitive, &t, &other.primitive);
        RationalPoly::over(sum, a.bottom.mul(&b.bottom)).checked()
    }

    /// By Gauss's lemma, a product of primitive polynomials is primitive.
    pub(crate) fn mul(&self, other: &RationalPoly, integers: &Integers) -> Result<RationalPoly> {
        let primitive = integers.mul(&self.primitive, &other.primitive)?;
        RationalPoly { content: self.content.mul(&other.content), primitive }.checked()
    }

    pub(crate) fn pow(&self, exponent: usize, integers: &Integers) -> Result<RationalPoly> {
        // Some coefficient of the power is at least its value on the unit circle, over the degree.
        let norm = self.primitive.iter().fold(Integer::ZERO, |sum, c| sum.add(&c.mul(c)));
        let bits = (norm.bits().saturating_sub(1).saturating_mul(exponent) / 2).saturating_sub(64);
        RationalPoly::check_size(self.degree().unwrap_or(0).saturating_mul(exponent), bits)?;
        let content = self.content.pow(&(exponent as u64).into())?;
        RationalPoly { content, primitive: integers.pow(&self.primitive, exponent)? }.checked()
    }

    /// None unless `other` is not zero, and divides it.
    pub(crate) fn div_exact(
        &self,
        other: &RationalPoly,
        integers: &Integers,
    ) -> Result<Option<RationalPoly>> {
        let Some(inverse) = other.content.inverse() else { return Ok(None) };
        let quotient = integers.div_exact(&self.primitive, &other.primitive)?;
        let scaled =
            |primitive| RationalPoly { content: self.content.mul(&inverse), primitive }.checked();
        quotient.map(scaled).transpose()
    }
}
