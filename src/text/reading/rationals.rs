//! Reading polynomials over the rationals.

use super::algebra::{Algebra, Quotient};
use super::evaluate::Evaluator;
use super::lists::{self, HexDigits, List};
use super::Reader;
use crate::api::rationals::over_integers;
use crate::api::{Rational, RationalPoly};
use crate::integral::rational::polys::inflate;
use crate::integral::rational::Integers;
use crate::runtime::{Context, Integer, Natural, Result};
use crate::text::syntax::lexer::{error_at, Lexer, Token};
use crate::text::syntax::{Hint, Signed};
use crate::text::Format;

/// The memory of a coefficient of up to two words.
const TERM_BYTES: usize = size_of::<Integer>();

impl Reader {
    /// Reads a polynomial over the rationals. A list may hold fractions, and FLINT's form has no modulus.
    ///
    /// ```
    /// let mut reader = splitfield::text::Reader::new();
    /// assert_eq!(reader.rational_poly("3  1/2 0 -1")?, reader.rational_poly("1/2 - t^2")?);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn rational_poly(&mut self, text: &str) -> Result<RationalPoly> {
        let context = self.context.clone();
        over_integers(&context, |integers| self.read_rational(text, integers))
    }

    fn read_rational(&mut self, text: &str, integers: &Integers) -> Result<RationalPoly> {
        let refuse = |hint: &Hint| {
            Err(error_at(text, hint.position, "over the rationals there is no modulus"))
        };
        let format = match self.format {
            Format::Auto if starts_as_flint(text) => Format::Flint,
            _ => self.format_of(text, None)?,
        };
        let is_list = matches!(format, Format::Ntl | Format::Ascending | Format::Descending);
        if format == Format::Flint || is_list && text.contains('/') {
            return RationalPoly::new(fractions(text, format, integers.context)?);
        }
        if format != Format::Expression {
            let List { entries, hint } = self.list(text, format, HexDigits::HighestFirst)?;
            hint.iter().try_for_each(refuse)?;
            let values = entries.into_iter().map(|entry| entry.integer(text).map(whole));
            return RationalPoly::new(values.collect::<Result<Vec<_>>>()?);
        }
        let (node, names) = self.integer_expression(text, &refuse)?;
        RationalPoly::check_size(node.degree_bound(&vec![1; names]), 0)?;
        let (algebra, context) = (&OverRationals(integers), integers.context);
        Evaluator { algebra, text, context, names: vec![(1, 1.into()); names] }.poly(&node)
    }
}

fn whole(Signed { negative, size }: Signed) -> Rational {
    Rational::whole(Integer::new(size, negative))
}

/// FLINT puts two spaces after the length, and one between coefficients. A sum has spaces around its signs.
fn starts_as_flint(text: &str) -> bool {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let is_entry = |entry: &str| entry.strip_prefix('-').unwrap_or(entry).split('/').all(is_digits);
    text.trim().split_once("  ").is_some_and(|(length, rest)| {
        is_digits(length)
            && rest.split(' ').all(is_entry)
            && length.parse() == Ok(rest.split(' ').count())
    })
}

/// A list whose entries may be fractions, constant term first.
fn fractions(text: &str, format: Format, context: &Context) -> Result<Vec<Rational>> {
    let mut lexer = Lexer::new(text, &[], context)?;
    let (start, is_bracketed) = (lexer.start, lexer.eat('[')?);
    let (mut entries, mut has_commas) = (Vec::new(), None);
    while !(lexer.is(']') || lexer.token == Token::End) {
        RationalPoly::check_size(entries.len().saturating_sub(1), 0)?;
        if !entries.is_empty() && *has_commas.get_or_insert(lexer.is(',') && format != Format::Ntl)
        {
            lexer.expect(',')?;
        }
        let top = lists::integer(&mut lexer)?;
        let position = lexer.start;
        let bottom = if lexer.eat('/')? {
            lists::integer(&mut lexer)?
        } else {
            Signed { negative: false, size: 1.into() }
        };
        if bottom.size.is_zero() {
            return Err(error_at(text, position, "division by zero"));
        }
        let size = Rational::new(top.size, bottom.size)?;
        entries.push(if top.negative == bottom.negative { size } else { -size });
    }
    if is_bracketed {
        lexer.expect(']')?;
    }
    lexer.finish()?;
    match format {
        Format::Descending => entries.reverse(),
        Format::Flint
            if entries.first().and_then(Rational::to_i64) == Some(entries.len() as i64 - 1) =>
        {
            entries.remove(0);
        }
        Format::Flint => {
            let fault = "over the rationals, FLINT's form is a length and that many coefficients, with no modulus";
            return Err(error_at(text, start, fault));
        }
        _ => {}
    }
    Ok(entries)
}

struct OverRationals<'a>(&'a Integers<'a>);

impl Algebra for OverRationals<'_> {
    type Scalar = Rational;
    type Poly = RationalPoly;

    fn integer(&self, value: &Natural) -> Result<Rational> {
        Rational::new(value, 1)
    }

    fn admit(&self, a: &Rational) -> Result<()> {
        self.0.context.check().and_then(|()| RationalPoly::check_size(0, a.bits()))
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a.add(b)
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a.clone()
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a.mul(b)
    }

    fn pow(&self, a: &Rational, exponent: &Natural, context: &Context) -> Result<Rational> {
        context.check().and_then(|()| a.pow(exponent))
    }

    fn invert(&self, a: &Rational) -> Option<Rational> {
        a.inverse()
    }

    fn assemble(&self, terms: Vec<(usize, Rational)>) -> Result<RationalPoly> {
        RationalPoly::from_terms(terms)
    }

    fn cyclotomic(&self, index: usize, stride: usize, _: &Context) -> Result<RationalPoly> {
        Ok(RationalPoly::of_primitive(inflate(&self.0.cyclotomic(index), stride)))
    }

    fn add_polys(&self, a: RationalPoly, b: &RationalPoly) -> Result<RationalPoly> {
        a.add(b)
    }

    fn neg_poly(&self, a: &RationalPoly) -> RationalPoly {
        RationalPoly { content: -a.content.clone(), primitive: a.primitive.clone() }
    }

    fn product(&self, factors: &[RationalPoly], context: &Context) -> Result<RationalPoly> {
        match factors.split_at(factors.len() / 2) {
            ([], only) => Ok(only[0].clone()),
            (left, right) => {
                let integers = Integers { context, ..*self.0 };
                self.product(left, context)?.mul(&self.product(right, context)?, &integers)
            }
        }
    }

    fn power(
        &self,
        base: &RationalPoly,
        exponent: usize,
        context: &Context,
    ) -> Result<RationalPoly> {
        base.pow(exponent, &Integers { context, ..*self.0 })
    }

    fn divide(
        &self,
        a: &RationalPoly,
        b: &RationalPoly,
        context: &Context,
    ) -> Result<Quotient<RationalPoly>> {
        if b.degree().is_none() {
            return Ok(Quotient::Undefined);
        }
        Ok(a.div_exact(b, &Integers { context, ..*self.0 })?
            .map_or(Quotient::Inexact, Quotient::Exact))
    }

    fn words(&self, poly: &RationalPoly) -> usize {
        poly.primitive.iter().map(|c| TERM_BYTES / 8 + c.bits() / 64).sum()
    }

    fn bytes(&self, len: usize) -> f64 {
        (len * TERM_BYTES) as f64
    }
}
