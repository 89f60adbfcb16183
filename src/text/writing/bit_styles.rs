//! Writing the notations for polynomials whose coefficients are bits.

use crate::api::{Element, Factorization, Poly};
use crate::ring::Operations;
use crate::runtime::{Error, Natural, Result};
use crate::text::Style;

/// The number whose set bits stand at `places`, which are below `width`.
fn number(places: impl Iterator<Item = usize>, width: usize) -> Natural {
    let mut bytes = vec![0u8; width.div_ceil(8)];
    places.for_each(|place| bytes[place / 8] |= 1 << (place % 8));
    Natural::from_le_bytes(&bytes)
}

/// Enough digits of `digit_bits` each for `width` bits, and at least one.
fn digits(value: &Natural, width: usize, digit_bits: usize) -> impl Iterator<Item = char> + '_ {
    (0..width.div_ceil(digit_bits).max(1)).rev().map(move |place| {
        let digit = (0..digit_bits).map(|i| usize::from(value.bit(place * digit_bits + i)) << i);
        char::from(b"0123456789abcdef"[digit.sum::<usize>()])
    })
}

impl Style {
    pub(super) fn is_bitwise(self) -> bool {
        use Style::*;
        matches!(
            self,
            Hex | Exponents | Binary | Decimal | Taps | Crc | CrcReflected | Koopman | Octal
        )
    }

    fn word(self, value: &Natural, width: usize) -> String {
        match self {
            Style::Decimal => value.to_string(),
            Style::Binary => "0b".chars().chain(digits(value, width, 1)).collect(),
            Style::Octal => "0o".chars().chain(digits(value, width, 3)).collect(),
            _ => "0x".chars().chain(digits(value, width, 4)).collect(),
        }
    }

    /// The element's integer, where the style has a form for any number.
    pub(super) fn element_bits(self, element: &Element) -> String {
        match (self, element.to_natural()) {
            (Style::Hex | Style::Binary | Style::Octal | Style::Decimal, value) => {
                self.word(&value, value.bits())
            }
            _ => element.to_string(),
        }
    }

    pub(super) fn poly_bits(self, poly: &Poly) -> Result<String> {
        let (ring, degree) = (poly.ring(), poly.degree().unwrap_or(0));
        let terms =
            || ring.coefficients(&poly.terms).enumerate().rev().filter(|(_, c)| !c.is_zero());
        if terms().any(|(_, c)| c != *ring.one()) {
            return Err(Error::invalid(
                "this form has only the coefficients 0 and 1, and the result has others",
            ));
        }
        let exponents = || terms().map(|(exponent, _)| exponent);
        let implies_one = matches!(self, Style::Taps | Style::Koopman);
        if implies_one && poly.coefficient(0).is_zero() {
            return Err(Error::invalid("this form implies a constant term, which the result lacks: choose `exponents` or `hex` (--to)"));
        }
        if degree == 0 && (implies_one || matches!(self, Style::Crc | Style::CrcReflected)) {
            return Err(Error::invalid(
                "this form has no constants: choose `exponents` or `hex` (--to)",
            ));
        }
        let written = exponents().filter(|&exponent| exponent > 0 || !implies_one);
        Ok(match self {
            Style::Exponents if poly.is_zero() => "[]".into(),
            Style::Exponents | Style::Taps => {
                written.map(|exponent| exponent.to_string()).collect::<Vec<_>>().join(", ")
            }
            Style::Crc => self.word(&number(written.skip(1), degree), degree),
            Style::CrcReflected => {
                self.word(&number(written.skip(1).map(|i| degree - 1 - i), degree), degree)
            }
            Style::Koopman => self.word(&number(written.map(|i| i - 1), degree), degree),
            _ => self.word(&number(written, degree + 1), degree + 1),
        })
    }

    /// A list, since a product of these numbers would read back as a constant.
    pub(super) fn factorization_bits(self, factorization: &Factorization) -> Result<String> {
        let unit = Poly::from(factorization.unit().clone());
        if factorization.factors().is_empty() || !factorization.unit().to_natural().is_one() {
            return self.poly_bits(&unit);
        }
        let item = |(factor, multiplicity): &(Poly, usize)| {
            let (text, degree) = (self.poly_bits(factor)?, factor.degree().unwrap_or(0));
            let text = match self {
                Style::Exponents | Style::Taps => format!("[{text}]"),
                Style::Crc | Style::CrcReflected => format!("{text} (width {degree})"),
                _ => text,
            };
            Ok(if *multiplicity > 1 {
                format!("{text} (multiplicity {multiplicity})")
            } else {
                text
            })
        };
        Ok(factorization.factors().iter().map(item).collect::<Result<Vec<_>>>()?.join(", "))
    }
}
