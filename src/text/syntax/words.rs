//! A text that is one number: digits in groups, perhaps after a prefix or as a Verilog literal.

use super::comments::end_of_code;
use super::lexer::error_at;
use crate::runtime::{limits, Error, Natural, Result};
use std::ops::Range;

/// What may stand between groups of digits. A tab parts the cells of a table instead.
const GAPS: [char; 5] = [' ', '_', '\u{a0}', '\u{2009}', '\u{202f}'];

pub struct Word {
    /// Without prefix or gaps.
    pub digits: String,
    pub radix: u32,
    /// Whether the text names the radix.
    pub is_prefixed: bool,
    pub is_verilog: bool,
    /// The number of bits that a Verilog literal names.
    pub width: Option<usize>,
    /// Whether it has spaces that fall elsewhere than between bytes and the like.
    pub may_be_several: bool,
}

/// The radix that `0x`, `0o` or `0b` at the start of `text` names.
pub fn prefix_radix(text: &str) -> Option<u32> {
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => Some(16),
        [b'0', b'o' | b'O', ..] => Some(8),
        [b'0', b'b' | b'B', ..] => Some(2),
        _ => None,
    }
}

/// The digits of the width, the radix and the rest of a literal such as `16'hD008`.
pub fn verilog(code: &str) -> Option<(&str, u32, &str)> {
    let (width, rest) = code.split_at(code.find(|c: char| !c.is_ascii_digit())?);
    let rest = rest.strip_prefix(['\'', '’'])?;
    let radix = match rest.bytes().next()?.to_ascii_lowercase() {
        b'h' => 16,
        b'd' => 10,
        b'o' => 8,
        b'b' => 2,
        _ => return None,
    };
    // `'b + 1'` is an expression in quotes.
    let is_quoted = rest.contains(['\'', '’', '"']);
    (!is_quoted).then(|| (width, radix, &rest[1..]))
}

/// Where the number stands in `text`, without quotes, closing marks or comment.
fn code(text: &str) -> Result<Range<usize>> {
    let code = &text[..end_of_code(text, 0, text.len())?];
    let code = code.trim_end_matches(|c: char| c.is_whitespace() || c == ';' || c == ',');
    let number = code.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let quotes = usize::from(number.len() > 1 && number.starts_with('"') && number.ends_with('"'));
    Ok(code.len() - number.len() + quotes..code.len() - quotes)
}

/// Whether groups of these lengths are how one long number is usually spaced.
fn is_usual_spacing(lengths: &[usize], radix: u32) -> bool {
    let usual: &[usize] = match radix {
        16 => &[2, 4, 8],
        2 => &[1, 4, 8],
        _ => &[],
    };
    match lengths {
        [] | [_] => true,
        [first, second, rest @ ..] => {
            first <= second && usual.contains(second) && rest.iter().all(|len| len == second)
        }
    }
}

impl Word {
    /// Reads all of `text`, in base `radix` unless it is a Verilog literal.
    pub fn read(text: &str, radix: u32) -> Result<Word> {
        Word::within(text, code(text)?, radix)
    }

    /// Reads one part of `text`, which has nothing around the number.
    pub fn within(text: &str, part: Range<usize>, radix: u32) -> Result<Word> {
        let code = &text[part.clone()];
        let literal = verilog(code);
        let (width, radix, body) = literal.unwrap_or(("", radix, code));
        let width = (!width.is_empty()).then(|| width.parse().unwrap_or(usize::MAX));
        Error::check_limit("the degree", width.unwrap_or(0), limits::DEGREE)?;
        let is_verilog = literal.is_some();
        let is_prefixed = is_verilog || prefix_radix(body) == Some(radix);
        let digits = String::with_capacity(body.len());
        let mut word =
            Word { digits, radix, is_prefixed, is_verilog, width, may_be_several: false };
        word.take_groups(text, part.end - body.len()..part.end)?;
        let bits = ((word.digits.len() - 1) as f64 * f64::from(radix).log2()) as usize;
        match radix {
            10 => Error::check_limit("the size of an integer in bits", bits, limits::INTEGER_BITS)?,
            _ => Error::check_limit("the degree", bits, limits::DEGREE)?,
        }
        match width.filter(|&width| word.value().bits() > width) {
            Some(width) => Err(error_at(
                text,
                part.start,
                format!("this literal is wider than its {width} bits"),
            )),
            None => Ok(word),
        }
    }

    fn take_groups(&mut self, text: &str, body: Range<usize>) -> Result<()> {
        let (radix, mut position) = (self.radix, body.start);
        let stray = |position: usize| {
            let kind = match radix {
                2 => "a binary",
                8 => "an octal",
                10 => "a decimal",
                _ => "a hexadecimal",
            };
            error_at(text, position, format!("expected {kind} digit"))
        };
        // The digits between spaces. One is kept of each run of equal lengths, and the first.
        let mut lengths: Vec<usize> = Vec::new();
        let mut len = 0;
        for piece in text[body.clone()].split_inclusive(GAPS) {
            let group = piece.trim_end_matches(GAPS);
            let prefix = if prefix_radix(group) == Some(radix) { "0x".len() } else { 0 };
            let digits = &group[prefix..];
            if let Some(offset) = digits.find(|c: char| !c.is_digit(radix)) {
                return Err(stray(position + prefix + offset));
            }
            // Only whole bytes repeat their prefix: `0x3 0x7` is two numbers.
            let digit_bits = radix.ilog2() as usize;
            let is_byte = digits.len() * digit_bits == 8 && self.digits.len() * digit_bits % 8 == 0;
            if prefix > 0 && !self.digits.is_empty() && !is_byte {
                return Err(error_at(
                    text,
                    position,
                    "a second number starts here: give each on its own line",
                ));
            }
            self.digits.push_str(digits);
            (position, len) = (position + piece.len(), len + digits.len());
            if len > 0 && (!piece.ends_with('_') || position == body.end) {
                if lengths.len() < 2 || lengths.last() != Some(&len) {
                    lengths.push(len);
                }
                len = 0;
            }
        }
        self.may_be_several = !is_usual_spacing(&lengths, radix);
        if self.digits.is_empty() {
            Err(stray(body.end))
        } else {
            Ok(())
        }
    }

    pub fn value(&self) -> Natural {
        Natural::from_digits(&self.digits, self.radix).expect("the digits were checked")
    }

    /// Whether it was read as hex, but would do as a decimal number of another value.
    pub fn may_be_decimal(&self) -> bool {
        self.radix == 16
            && !self.is_prefixed
            && self.digits.len() > 1
            && !self.digits.starts_with('0')
            && self.digits.bytes().all(|byte| byte.is_ascii_digit())
    }
}
