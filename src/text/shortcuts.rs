//! Reading one text without a [`Reader`] of one's own.

use super::lexer::error_at;
use super::parser::parse;
use super::syntax::Signed;
use super::Reader;
use crate::api::{BivariatePoly, Field, Poly, PrimePower};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::natural::Natural;
use std::str::FromStr;

impl Field {
    /// Reads a polynomial in any form that [`Format::Auto`](super::Format::Auto) detects.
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

impl BivariatePoly {
    /// Reads an expression in which `eliminated` is the name of y.
    pub fn parse(field: &Field, text: &str, eliminated: &str) -> Result<BivariatePoly> {
        Reader::new().field(field).bivariate(text, eliminated)
    }
}

impl PrimePower {
    /// Reads an integer polynomial.
    pub fn parse(&self, text: &str) -> Result<Vec<Natural>> {
        Reader::new().context(self.context()).residues(text, self)
    }
}

/// Reads a text that names its own field, such as `Mod(1, 7)*x + 2`.
impl FromStr for Poly {
    type Err = Error;

    fn from_str(text: &str) -> Result<Poly> {
        Reader::new().poly(text)
    }
}

/// Reads decimal, hex with `0x`, or an expression such as `2^255 - 19`.
impl FromStr for Natural {
    type Err = Error;

    fn from_str(text: &str) -> Result<Natural> {
        let context = Context::new();
        let (node, mentions) = parse(text, &[], &context)?;
        let is_bare =
            mentions.hints.is_empty() && mentions.defining.is_none() && mentions.left.is_none();
        match node.integer(&context)? {
            Some(Signed { negative: false, size }) if is_bare => Ok(size),
            _ => Err(error_at(
                text,
                mentions.names.first().map_or(0, |name| name.position),
                "expected a whole number, not negative",
            )),
        }
    }
}
