//! Reading the notations for polynomials whose coefficients are bits.

use super::lists;
use crate::api::{Field, Poly};
use crate::ring::{Operations, Polynomial};
use crate::runtime::{Error, Natural, Result};
use crate::text::syntax::lexer::error_at;
use crate::text::syntax::words::Word;
use crate::text::syntax::Hint;
use crate::text::{Format, Reader};

impl Format {
    /// The base of a format that is one number.
    pub(super) fn radix(self) -> Option<u32> {
        match self {
            Format::Binary => Some(2),
            Format::Octal => Some(8),
            Format::Decimal => Some(10),
            Format::Hex | Format::Crc | Format::CrcReflected | Format::Koopman => Some(16),
            _ => None,
        }
    }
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

    /// Reads a text that is one number.
    pub(super) fn number(&mut self, text: &str, radix: u32) -> Result<Word> {
        let word = Word::read(text, radix)?;
        if word.may_be_several {
            self.note(
                "digits with spaces between them are read as one number; give several a line each",
            );
        }
        Ok(word)
    }

    /// Reads a format that is one number in base `radix`.
    pub(super) fn word(&mut self, text: &str, format: Format, radix: u32) -> Result<Poly> {
        let (field, word) = (self.binary_field(text)?, self.number(text, radix)?);
        let value = word.value();
        if !matches!(format, Format::Crc | Format::CrcReflected | Format::Koopman) {
            if word.is_verilog && self.format == Format::Auto {
                self.note("a Verilog literal is read as all the bits of a polynomial; a word without its top term has the format `crc` (--from)");
            }
            return self.sum_of_powers(&field, places(&value).rev());
        }
        if word.may_be_decimal() {
            self.note(
                "a CRC word is read as hex, even if all its digits are decimal: start it with 0x, \
                 or write a decimal word with its width, as in 32'd79764919",
            );
        }
        match (word.width, self.width) {
            (Some(own), Some(given)) if own != given => Err(error_at(
                text,
                0,
                format!("this literal has {own} bits, but the width is {given} (--width)"),
            )),
            (own, given) if format == Format::Koopman => {
                self.koopman(&field, text, &value, own.or(given))
            }
            (own, given) => self.crc(&field, text, format, &value, own.or(given)),
        }
    }

    fn koopman(
        &self,
        field: &Field,
        text: &str,
        word: &Natural,
        width: Option<usize>,
    ) -> Result<Poly> {
        if word.is_zero() || width.is_some_and(|width| width != word.bits()) {
            let message = "the top bit of Koopman's word is the top term, and must be set";
            return Err(error_at(
                text,
                0,
                format!("{message}: this word has {} bits", word.bits()),
            ));
        }
        self.sum_of_powers(field, places(word).rev().map(|i| i + 1).chain([0]))
    }

    fn crc(
        &mut self,
        field: &Field,
        text: &str,
        format: Format,
        word: &Natural,
        width: Option<usize>,
    ) -> Result<Poly> {
        let width = width.filter(|&width| width > 0).ok_or_else(|| {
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
