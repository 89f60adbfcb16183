//! Reads a sequence of elements. Unlike a list of coefficients, it keeps the zeros at its end.

use super::fields::is_binary_extension;
use super::lists::GROUPED_DIGITS;
use crate::api::{Element, Field};
use crate::runtime::{limits, Error, Natural, Result};
use crate::text::syntax::cells::{blanked, cells, offset, unbracketed, unquoted};
use crate::text::syntax::lexer::{braced_byte, error_at, BRACED_BYTE_LEN};
use crate::text::syntax::words::{prefix_radix, verilog, Word};
use crate::text::{Format, Reader};

/// Terms between two looks at the context.
const UNCHECKED_TERMS: usize = 4096;
/// A number that is shorter is more likely an unreduced term than a group of terms.
const SHORTEST_GROUP: usize = 3;

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the field has at most ten elements, and each character names one.
fn is_run(text: &str, field: &Field) -> bool {
    let order = field.order().to_u64().filter(|&order| order <= 10);
    order.is_some_and(|order| {
        is_digits(text) && text.bytes().all(|byte| u64::from(byte - b'0') < order)
    })
}

/// The element that a decimal integer names, if the cell is one. Spreadsheets write 6 as `6.0`.
fn integer(cell: &str, field: &Field) -> Option<Result<Element>> {
    let size = cell.strip_prefix(['-', '+']).unwrap_or(cell);
    let whole =
        size.strip_suffix(".0").or(size.strip_suffix(".00")).filter(|whole| whole.len() < 16);
    let digits = Some(whole.unwrap_or(size)).filter(|digits| is_digits(digits))?;
    let element = match digits.parse::<u64>() {
        Ok(word) => field.element(word),
        Err(_) => digits.parse::<Natural>().and_then(|value| field.element(value)),
    };
    Some(element.map(|element| if cell.starts_with('-') { -element } else { element }))
}

impl Reader {
    /// Reads the terms of a sequence, first term first. Zeros at its end count.
    ///
    /// ```
    /// let field = splitfield::Field::new(2)?;
    /// let terms = splitfield::text::Reader::new().field(&field).sequence("0b0010111")?;
    /// assert_eq!(field.berlekamp_massey(terms)?.to_string(), "x^3 + x + 1");
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn sequence(&mut self, text: &str) -> Result<Vec<Element>> {
        if self.format == Format::Descending {
            return Err(Error::invalid("a sequence is read from its first term on"));
        }
        Error::check_limit("the length of the text in bytes", text.len(), limits::TEXT_BYTES)?;
        self.context.check()?;
        let code = &blanked(text)?;
        // PARI/GP ends a column vector with `~`.
        let bare = code.trim().trim_end_matches([';', ',', '~']);
        let is_byte = bare.len() == BRACED_BYTE_LEN
            && braced_byte(bare).is_some()
            && self.format.radix().is_none()
            && self.field.as_ref().is_some_and(is_binary_extension);
        let cells = cells(if is_byte { bare } else { unbracketed(bare) });
        let field = self.field_of_terms(code, &cells)?;
        let terms = match self.digit_terms(code, &cells, &field)? {
            Some(digits) => self.each(digits.into_iter(), |_, _, digit| field.element(digit))?,
            None => self.each(cells.into_iter(), |reader, index, cell| {
                reader.term(cell, &field).map_err(|error| in_term(error, index, code, cell))
            })?,
        };
        if terms.len() == 1 {
            self.note("the sequence has a single term: put commas or spaces between terms");
        }
        Ok(terms)
    }

    /// The field given, or else the one that a term such as `Mod(3, 7)` names.
    fn field_of_terms(&mut self, code: &str, cells: &[&str]) -> Result<Field> {
        if self.field.is_none() {
            if let Some(index) = cells.iter().position(|cell| cell.contains(char::is_alphabetic)) {
                let term = self
                    .element(cells[index])
                    .map_err(|error| in_term(error, index, code, cells[index]))?;
                self.field = Some(term.field);
            }
        }
        self.resolve(code, &[])
    }

    /// Makes a term of each item, within the limits and the context.
    fn each<T>(
        &mut self,
        items: impl ExactSizeIterator<Item = T>,
        term: impl Fn(&mut Reader, usize, T) -> Result<Element>,
    ) -> Result<Vec<Element>> {
        Error::check_limit("the number of terms", items.len(), limits::DEGREE + 1)?;
        self.context.reserve(items.len() as f64 * size_of::<Element>() as f64, "")?;
        let mut terms = Vec::with_capacity(items.len());
        for (index, item) in items.enumerate() {
            if index % UNCHECKED_TERMS == 0 {
                self.context.check()?;
            }
            terms.push(term(self, index, item)?);
        }
        Ok(terms)
    }

    /// Whether an integer names an element as it does in a list.
    fn lists_integers(&self) -> bool {
        matches!(self.format, Format::Auto | Format::Ascending | Format::Ntl)
    }

    fn term(&mut self, cell: &str, field: &Field) -> Result<Element> {
        let bare = unquoted(cell);
        if bare.is_empty() {
            return Err(error_at(cell, 0, "this cell is empty: write 0 for zero"));
        }
        if let Some(element) = self.lists_integers().then(|| integer(bare, field)).flatten() {
            return element;
        }
        if bare.len() < cell.len()
            && bare.split([',', ' ']).filter(|part| is_digits(part)).count() > 1
            && !bare.contains(['(', '+'])
        {
            return Err(error_at(cell, 0, GROUPED_DIGITS));
        }
        self.element(cell)
    }

    /// The terms, if they are written as digits or bits with nothing between them.
    fn digit_terms(
        &mut self,
        code: &str,
        cells: &[&str],
        field: &Field,
    ) -> Result<Option<Vec<u8>>> {
        let is_binary = field.order().to_u64() == Some(2);
        if let Some(radix) = self.radix_of_bits(cells).filter(|_| is_binary) {
            return self.bits(code, cells, radix).map(Some);
        }
        let is_group = |cell: &&str| unquoted(cell).split('_').all(|group| is_run(group, field));
        if !self.lists_integers() || !cells.iter().all(is_group) {
            return Ok(None);
        }
        if is_binary && !code.trim_end().trim_end_matches([',', ';']).contains([',', ';']) {
            return Ok(Some(digits_of(cells)));
        }
        if matches!(cells, [only] if unquoted(only).len() > 1) {
            self.note("a run of digits is read as one term a digit");
            return Ok(Some(digits_of(cells)));
        }
        if cells.iter().any(|cell| unquoted(cell).len() >= SHORTEST_GROUP) {
            self.note("each number is read as one term; for one term a digit, leave out all commas and spaces");
        }
        Ok(None)
    }

    /// The radix that the format or the first cell names, unless every cell is a lone 0 or 1.
    fn radix_of_bits(&self, cells: &[&str]) -> Option<u32> {
        let first = unquoted(cells.first()?);
        let radix = match self.format {
            Format::Hex | Format::Octal | Format::Binary => self.format.radix()?,
            Format::Auto => prefix_radix(first).or(verilog(first).map(|literal| literal.1))?,
            _ => return None,
        };
        let is_bit = |cell: &&str| {
            let cell = unquoted(cell);
            matches!(
                if prefix_radix(cell) == Some(radix) { &cell["0x".len()..] } else { cell },
                "0" | "1"
            )
        };
        (!cells.iter().all(is_bit)).then_some(radix)
    }

    /// The bits of words in the order written, with their leading zeros.
    fn bits(&self, code: &str, cells: &[&str], radix: u32) -> Result<Vec<u8>> {
        let mut bits = Vec::new();
        for cell in cells.iter().map(|cell| unquoted(cell)) {
            self.context.check()?;
            let start = offset(code, cell);
            let word = Word::within(code, start..start + cell.len(), radix)?;
            if word.width.is_none() && word.radix == 10 {
                return Err(error_at(
                    code,
                    start,
                    "decimal digits do not say how many bits they are: write the width, as in 8'd5",
                ));
            }
            let width = word.width.unwrap_or(word.digits.len() * word.radix.ilog2() as usize);
            Error::check_limit("the number of terms", bits.len() + width, limits::DEGREE + 1)?;
            let value = word.value();
            bits.extend((0..width).rev().map(|place| u8::from(value.bit(place))));
        }
        Ok(bits)
    }
}

fn digits_of(cells: &[&str]) -> Vec<u8> {
    let digits = cells.iter().flat_map(|cell| cell.bytes()).filter(u8::is_ascii_digit);
    digits.map(|digit| digit - b'0').collect()
}

/// Places an error in `cell`, which is term `index` of `code`.
fn in_term(error: Error, index: usize, code: &str, cell: &str) -> Error {
    let message = match error {
        Error::Parse(place) => place.message,
        Error::InvalidArgument(message) => message,
        other => return other,
    };
    error_at(code, offset(code, cell), format!("term {}: {message}", index + 1))
}
