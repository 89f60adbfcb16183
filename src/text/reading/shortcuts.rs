//! Reading one text without a [`Reader`] of one's own.

use crate::api::{
    BivariatePoly, Field, IntegersModulo, MultivariatePoly, Poly, PrimePower, Rational,
    RationalPoly, ResidueRing, SparsePoly,
};
use crate::runtime::{Context, Error, Natural, Result};
use crate::text::syntax::constants::named_prime;
use crate::text::syntax::integers::parse_integer;
use crate::text::syntax::lexer::error_at;
use crate::text::syntax::Signed;
use crate::text::{Format, Reader, Reading};
use std::str::FromStr;

impl Field {
    /// Reads a polynomial in any form that [`Format::Auto`](crate::text::Format::Auto) detects.
    ///
    /// ```
    /// let field = splitfield::Field::new(7)?;
    /// assert_eq!(field.parse("(x + 1)² − 2·x")?, field.parse("[1 0 1]")?);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> Result<Poly> {
        Reader::new().field(self).poly(text)
    }
}

impl SparsePoly {
    /// Reads any text that [`Field::parse`] does, and a sum of few terms of any degree.
    pub fn parse(field: &Field, text: &str) -> Result<SparsePoly> {
        Ok(match Reader::new().field(field).poly_or_sparse(text)? {
            Reading::Dense(f) => SparsePoly::from(&f),
            Reading::Sparse(f) => f,
        })
    }
}

impl BivariatePoly {
    /// Reads an expression in which `eliminated` is the name of y.
    pub fn parse(field: &Field, text: &str, eliminated: &str) -> Result<BivariatePoly> {
        Reader::new().field(field).bivariate(text, eliminated)
    }
}

impl MultivariatePoly {
    /// Reads an expression, and sorts its variables. [`Reader::variables`] gives them another order.
    pub fn parse(field: &Field, text: &str) -> Result<MultivariatePoly> {
        Reader::new().field(field).multivariate_poly(text)
    }
}

impl PrimePower {
    /// Reads an integer polynomial.
    pub fn parse(&self, text: &str) -> Result<Vec<Natural>> {
        Reader::new().context(self.context()).residues(text, self)
    }
}

impl IntegersModulo {
    /// Reads an integer polynomial.
    pub fn parse(&self, text: &str) -> Result<Vec<Natural>> {
        self.whole.parse(text)
    }
}

impl ResidueRing {
    /// Reads an integer polynomial.
    pub fn parse(&self, text: &str) -> Result<Vec<Natural>> {
        Reader::new().residues_in(text, self)
    }
}

/// Reads an expression such as `x^2/2 - 3`, or a list in NTL's or FLINT's form.
impl FromStr for RationalPoly {
    type Err = Error;

    fn from_str(text: &str) -> Result<RationalPoly> {
        Reader::new().rational_poly(text)
    }
}

/// Reads an expression such as `-3/2` or `2^-10`.
impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Rational> {
        match Reader::new().format(Format::Expression).rational_poly(text)? {
            constant if constant.degree() < Some(1) => Ok(constant.content),
            _ => Err(error_at(text, 0, "expected a constant, without a variable")),
        }
    }
}

/// Reads a text that names its own field, such as `Mod(1, 7)*x + 2`.
impl FromStr for Poly {
    type Err = Error;

    fn from_str(text: &str) -> Result<Poly> {
        Reader::new().poly(text)
    }
}

/// Reads decimal, hex with `0x`, an expression such as `2^255 - 19` or `(19 - 1)/2`, or the name of a
/// well-known prime such as `goldilocks`.
impl FromStr for Natural {
    type Err = Error;

    fn from_str(text: &str) -> Result<Natural> {
        // A name may hold a hyphen, which an expression takes for a minus sign.
        if let Some(prime) = named_prime(text.trim()) {
            return Ok(prime);
        }
        match parse_integer(text, "this", None, &Context::new())? {
            Signed { negative: false, size } => Ok(size),
            _ => Err(error_at(text, 0, "expected a whole number, not negative")),
        }
    }
}
