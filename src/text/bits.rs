//! Reading the notations for polynomials whose coefficients are bits.

use super::lexer::error_at;
use super::syntax::Hint;
use super::{lists, Format, Reader};
use crate::api::{Field, Poly};
use crate::error::{Error, Result};
use crate::limits;
use crate::natural::Natural;
use crate::ring::Polynomial;

impl Format {
    /// The base of a format that is one number.
    pub(super) fn radix(self) -> Option<u32> {
        match self {
            Format::Binary => Some(2),
            Format::Decimal => Some(10),
            Format::Hex | Format::Crc | Format::CrcReflected | Format::Koopman => Some(16),
            _ => None,
        }
    }
}

/// The digits of a text that is one number, without prefix, quotes, closing marks or comment.
fn digits(text: &str, radix: u32) -> Result<&str> {
    let code = text.split('#').next().unwrap_or_default();
    let mut code = code.trim_end_matches(|c: char| c.is_whitespace() || c == ';' || c == ',');
    let mut digits = code.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    if let Some(quoted) = digits.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        (digits, code) = (quoted, &code[..code.len() - 1]);
    }
    if let (16, [b'0', b'x' | b'X', ..]) | (2, [b'0', b'b' | b'B', ..]) = (radix, digits.as_bytes())
    {
        digits = &digits[2..];
    }
    let bits = (digits.len().saturating_sub(1) as f64 * f64::from(radix).log2()) as usize;
    match radix {
        10 => Error::check_limit("the size of an integer in bits", bits, limits::INTEGER_BITS)?,
        _ => Error::check_limit("the degree", bits, limits::DEGREE)?,
    }
    match digits.find(|c: char| !c.is_digit(radix)).or(digits.is_empty().then_some(0)) {
        None => Ok(digits),
        Some(stray) => {
            let kind = match radix {
                2 => "binary",
                10 => "decimal",
                _ => "hexadecimal",
            };
            let position = code.len() - digits.len() + stray;
            Err(error_at(text, position, format!("expected a {kind} digit")))
        }
    }
}

/// The value of a text that is one number.
pub fn number(text: &str, radix: u32) -> Result<Natural> {
    Ok(Natural::from_digits(digits(text, radix)?, radix).expect("the digits were checked"))
}

/// The places of the set bits, ascending.
fn places(word: &Natural) -> impl DoubleEndedIterator<Item = usize> + '_ {
    (0..word.bits()).filter(|&i| word.bit(i))
}

impl Reader {
    /// The field given, which must have characteristic 2, or else GF(2).
    pub(super) fn binary_field(&mut self, text: &str) -> Result<Field> {
        self.resolve(text, &[Hint { size: 2.into(), is_order: false, position: 0 }])
    }

    /// Reads a list of exponents, or taps.
    pub(super) fn exponents(&mut self, text: &str, format: Format) -> Result<Poly> {
        let field = self.binary_field(text)?;
        let mut exponents = lists::exponents(text, &self.context)?;
        match exponents.first() {
            None if format == Format::Taps => return Err(error_at(text, 0, "expected a tap")),
            Some(1..) if format == Format::Taps => exponents.insert(0, 0),
            _ => {}
        }
        self.sum_of_powers(&field, exponents.into_iter().rev())
    }

    /// Reads a format that is one number in base `radix`.
    pub(super) fn word(&mut self, text: &str, format: Format, radix: u32) -> Result<Poly> {
        let (field, word) = (self.binary_field(text)?, number(text, radix)?);
        match format {
            Format::Crc | Format::CrcReflected => self.crc(&field, text, format, &word),
            Format::Koopman => {
                if word.is_zero() || self.width.is_some_and(|width| width != word.bits()) {
                    let message = "the top bit of Koopman's word is the top term, and must be set";
                    return Err(error_at(
                        text,
                        0,
                        format!("{message}: this word has {} bits", word.bits()),
                    ));
                }
                self.sum_of_powers(&field, places(&word).rev().map(|i| i + 1).chain([0]))
            }
            _ => self.sum_of_powers(&field, places(&word).rev()),
        }
    }

    fn crc(&mut self, field: &Field, text: &str, format: Format, word: &Natural) -> Result<Poly> {
        let width = self.width.filter(|&width| width > 0).ok_or_else(|| {
            Error::invalid(
                "a CRC word does not say its degree: give a width of at least 1 (--width)",
            )
        })?;
        if word.bits() > width {
            let advice = "a word that includes the top term has the format `hex` (--from)";
            return Err(error_at(
                text,
                0,
                format!("this word is wider than {width} bits; {advice}"),
            ));
        }
        let top = std::iter::once(width);
        let poly = match format {
            Format::Crc => self.sum_of_powers(field, top.chain(places(word).rev())),
            _ => self.sum_of_powers(field, top.chain(places(word).map(|i| width - 1 - i))),
        }?;
        if poly.coefficient(0).is_zero() {
            self.note(
                "this CRC polynomial has no constant term: check the width, and whether the format \
                 is `crc`, `crc-reflected` or `koopman` (--from)",
            );
        }
        Ok(poly)
    }

    /// `exponents` descend.
    fn sum_of_powers(&self, field: &Field, exponents: impl Iterator<Item = usize>) -> Result<Poly> {
        let (mut exponents, mut words) = (exponents.peekable(), Polynomial::ZERO);
        self.admit(field, exponents.peek().copied().unwrap_or(0))?;
        exponents.for_each(|exponent| field.ring.add_at(&mut words, field.ring.one(), exponent));
        Ok(field.wrap(words))
    }
}
